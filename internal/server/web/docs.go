package web

import (
	"cmp"
	"maps"
	"net/http"
	"path"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// The API's page is made from its OpenAPI description, so that the two cannot differ, and it loads nothing from elsewhere.
type docsPage struct {
	Description string
	Operations  []docsOperation
	Schemas     []docsSchema
}

type docsOperation struct {
	*huma.Operation
	Heading string // set on the first of each tag
	Rows    []docsRow
}

type docsSchema struct {
	Name string
	Rows []docsRow
}

// A docsRow is a parameter, a body, a response or a property.
type docsRow struct {
	Name, Where, Description string
	Type, Link               string // Link names a schema
	Required                 bool
}

func (s *Site) docs(w http.ResponseWriter, r *http.Request) error {
	page := docsPage{Description: s.API.Info.Description}
	for _, item := range s.API.Paths {
		for _, op := range []*huma.Operation{item.Get, item.Post} {
			if op != nil {
				page.Operations = append(page.Operations, docsOperation{Operation: op, Rows: operationRows(op)})
			}
		}
	}
	order := []string{"Quotes", "Books", "Programs", "Policies", "Suspensions"}
	slices.SortFunc(page.Operations, func(a, b docsOperation) int {
		return cmp.Or(slices.Index(order, a.Tags[0])-slices.Index(order, b.Tags[0]), strings.Compare(a.Path, b.Path), strings.Compare(a.Method, b.Method))
	})
	for i, op := range page.Operations {
		if i == 0 || page.Operations[i-1].Tags[0] != op.Tags[0] {
			page.Operations[i].Heading = op.Tags[0]
		}
	}
	schemas := s.API.Components.Schemas.Map()
	for _, name := range slices.Sorted(maps.Keys(schemas)) {
		d := docsSchema{Name: name}
		for _, property := range slices.Sorted(maps.Keys(schemas[name].Properties)) {
			row := schemaRow(property, schemas[name].Properties[property])
			row.Required = slices.Contains(schemas[name].Required, property)
			d.Rows = append(d.Rows, row)
		}
		page.Schemas = append(page.Schemas, d)
	}
	return s.show(w, r, view{template: "docs", Title: "API", Section: "api", Data: page})
}

func operationRows(op *huma.Operation) []docsRow {
	var rows []docsRow
	for _, p := range op.Parameters {
		row := schemaRow(p.Name, p.Schema)
		row.Where = p.In
		row.Required = p.Required
		row.Description = cmp.Or(row.Description, p.Description)
		rows = append(rows, row)
	}
	body := op.RequestBody
	if body != nil {
		row := contentRow("body", body.Description, body.Content)
		row.Where = "request"
		row.Required = body.Required
		rows = append(rows, row)
	}
	for _, status := range slices.Sorted(maps.Keys(op.Responses)) {
		row := contentRow(status, op.Responses[status].Description, op.Responses[status].Content)
		row.Where = "answer"
		rows = append(rows, row)
	}
	return rows
}

func contentRow(name, description string, content map[string]*huma.MediaType) docsRow {
	row := docsRow{Name: name}
	var files []string
	for _, mediaType := range slices.Sorted(maps.Keys(content)) {
		schema := content[mediaType].Schema
		if schema != nil && (mediaType == "application/json" || mediaType == problem.MediaType) {
			row = schemaRow(name, schema)
		} else {
			files = append(files, mediaType)
		}
	}
	row.Description = cmp.Or(description, row.Description)
	if files != nil {
		row.Type = cmp.Or(row.Type, "file")
		row.Description = strings.TrimSuffix(row.Description, ".") + ". As " + strings.Join(files, ", ") + "."
	}
	return row
}

func schemaRow(name string, schema *huma.Schema) docsRow {
	row := docsRow{Name: name, Description: schema.Description}
	for ; schema.Items != nil; schema = schema.Items {
		row.Type += "list of "
	}
	if schema.Ref != "" {
		row.Link = path.Base(schema.Ref)
	}
	row.Type += cmp.Or(row.Link, schema.Type)
	var values []string
	for _, value := range schema.Enum {
		if text, ok := value.(string); ok {
			values = append(values, text)
		}
	}
	if values != nil {
		row.Description = strings.TrimSpace("One of " + strings.Join(values, ", ") + ". " + row.Description)
	}
	return row
}
