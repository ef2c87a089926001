package api

import (
	"encoding/json"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

type object = map[string]any

// riskSchema returns the JSON Schema of an edition's risks. It gives each
// field and value in its usual spelling, although a quote takes looser ones too.
func riskSchema(e *catalog.Edition) object {
	infos := e.InputInfos()
	properties, required := fieldSchemas(e, infos, "")
	properties[manual.FieldProgram] = object{"title": "Program", "const": e.Program.Name}
	required = append([]string{manual.FieldProgram}, required...)
	for _, l := range e.ListInfos() {
		properties[l.Name] = listSchema(e, infos, l)
		if l.Min > 0 {
			required = append(required, l.Name)
		}
	}
	return object{
		"$schema": "https://json-schema.org/draft/2020-12/schema", "title": e.Program.Title + ", edition " + e.Name,
		"type": "object", "properties": properties, "required": required,
	}
}

// fieldSchemas describes the fields of a list's elements, or with no list the policy's.
func fieldSchemas(e *catalog.Edition, infos []catalog.InputInfo, list string) (properties object, required []string) {
	properties = object{manual.FieldID: object{"title": "Your own reference", "type": []string{"string", "number"}}}
	required = []string{}
	for i, info := range infos {
		if info.List != list {
			continue
		}
		properties[info.Name] = inputSchema(e.Inputs[i], info)
		if info.Required {
			required = append(required, info.Name)
		}
	}
	return properties, required
}

func listSchema(e *catalog.Edition, infos []catalog.InputInfo, l catalog.ListInfo) object {
	properties, required := fieldSchemas(e, infos, l.Name)
	schema := object{
		"type": "array", "minItems": l.Min, "maxItems": l.Max,
		"items": object{"title": l.Label, "type": "object", "properties": properties, "required": required},
	}
	if l.Help != "" {
		schema["description"] = l.Help
	}
	return schema
}

func inputSchema(in *manual.Input, info catalog.InputInfo) object {
	schema := object{"title": info.Label, "x-role": info.Role}
	description := info.Help
	if info.Usual != "" {
		description = strings.TrimSpace(description + " Usually " + info.Usual + ".")
	}
	for name, text := range map[string]string{"description": description, "x-group": info.Group, "x-set-by": info.SetBy} {
		if text != "" {
			schema[name] = text
		}
	}
	if info.Default != "" {
		schema["default"] = jsonValues(in.Type, info.Default)[0]
	}
	t := in.Type
	switch {
	case len(in.Values) > 0:
		var values []any
		for _, m := range in.Values {
			values = append(values, jsonValues(t, m.Text)...)
		}
		schema["enum"] = values
	case t == value.YesNo:
		schema["enum"] = []any{true, false, "yes", "no"}
	case t == value.Date:
		schema["type"] = "string"
		schema["format"] = "date"
	case t == value.Text:
		schema["type"] = "string"
	case t == value.Integer || t == value.Dollars:
		schema["type"] = []string{"integer", "string"}
	default:
		schema["type"] = []string{"number", "string"}
	}
	for name, bound := range map[string]value.Value{"minimum": in.Min, "maximum": in.Max} {
		if bound.State == value.Known && in.Type.IsNumber() && len(in.Values) == 0 {
			schema[name] = json.Number(bound.Num.String())
		}
	}
	return schema
}

// jsonValues returns the ways to give a value in JSON, the most natural first.
func jsonValues(t value.Type, text string) []any {
	isNumber := text != "" && text[0] >= '0' && text[0] <= '9' && json.Valid([]byte(text))
	switch {
	case t == value.YesNo:
		return []any{text == "yes"}
	case isNumber && t.IsNumber():
		return []any{json.Number(text), text}
	case isNumber:
		return []any{text, json.Number(text)}
	}
	return []any{text}
}
