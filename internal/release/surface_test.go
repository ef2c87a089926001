package release

import (
	"encoding/json"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
)

// A surface is a set of lines, each naming one thing that an outside program may rely on.
type surface map[string]bool

func (s surface) add(words ...string) {
	s[strings.Join(strings.Fields(strings.Join(words, " ")), " ")] = true
}

// flagLine matches a flag in a command's help: its shorthand, its name, and the start of its value's name.
var flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S)?`)

// addCommands adds a command with its flags, and those under it.
func (s surface) addCommands(p *product, path ...string) {
	p.t.Helper()
	name := strings.Join(append([]string{"ratebook"}, path...), " ")
	help := string(p.run(slices.Concat(path, []string{"--help"})...).body)
	s.add("command", name)
	_, flags, _ := strings.Cut(help, "Flags:\n")
	for _, match := range flagLine.FindAllStringSubmatch(flags, -1) {
		takes := ""
		if match[3] != "" {
			takes = "VALUE"
		}
		s.add("flag", name, match[2], takes)
		if match[1] != "" {
			s.add("shorthand", name, match[1], match[2])
		}
	}
	if !strings.Contains(help, name+" [command]") {
		return
	}
	completions := p.run(slices.Concat([]string{"__complete"}, path, []string{""})...)
	for line := range strings.Lines(string(completions.body)) {
		command, _, isCommand := strings.Cut(line, "\t")
		if isCommand {
			s.addCommands(p, slices.Concat(path, []string{command})...)
		}
	}
}

// addOpenAPI adds the operations and schemas that the server describes.
func (s surface) addOpenAPI(p *product) {
	p.t.Helper()
	type content map[string]struct{ Schema any }
	var spec struct {
		Components struct{ Schemas map[string]any }
		Paths      map[string]map[string]struct {
			OperationID string
			Parameters  []struct {
				In, Name string
				Schema   any
			}
			RequestBody struct{ Content content }
			Responses   map[string]struct{ Content content }
		}
	}
	must(p.t, json.Unmarshal(p.request(http.MethodGet, "/openapi.json", "", "").body, &spec))
	for name, schema := range spec.Components.Schemas {
		s.addSchema("schema "+name, schema)
	}
	for path, operations := range spec.Paths {
		for method, operation := range operations {
			route := "operation " + strings.ToUpper(method) + " " + path
			s.add(route, "id", operation.OperationID)
			for _, parameter := range operation.Parameters {
				s.addSchema(route+" "+parameter.In+" "+parameter.Name, parameter.Schema)
			}
			for mediaType, body := range operation.RequestBody.Content {
				s.addSchema(route+" takes "+mediaType, body.Schema)
			}
			for status, response := range operation.Responses {
				for mediaType, body := range response.Content {
					s.addSchema(route+" gives "+status+" "+mediaType, body.Schema)
				}
			}
		}
	}
}

func (s surface) addSchema(path string, schema any) {
	object, isObject := schema.(map[string]any)
	if !isObject {
		return
	}
	for keyword, value := range object {
		switch keyword {
		case "type":
			for _, name := range asList(value) {
				if name != "null" {
					s.add(path, fmt.Sprint(name))
				}
			}
		case "$ref":
			s.add(path, strings.TrimPrefix(fmt.Sprint(value), "#/components/schemas/"))
		case "enum":
			for _, choice := range asList(value) {
				s.add(path, "may be", fmt.Sprint(choice))
			}
		case "items":
			s.addSchema(path+"[]", value)
		case "additionalProperties":
			s.addSchema(path+".*", value)
		case "oneOf", "anyOf", "allOf":
			for _, alternative := range asList(value) {
				s.addSchema(path, alternative)
			}
		case "properties":
			for name, property := range value.(map[string]any) {
				s.addSchema(path+"."+name, property)
			}
		}
	}
}

func asList(value any) []any {
	list, isList := value.([]any)
	if isList {
		return list
	}
	return []any{value}
}

// addAnswer adds a request's route, and a command's JSON fields or columns. The API's fields are in its schemas.
func (s surface) addAnswer(st step, a answer) {
	name := st.args[0]
	switch name {
	case http.MethodGet, http.MethodPost:
		path, _, _ := strings.Cut(st.args[1], "?")
		if a.Status != http.StatusNotFound && a.Status != http.StatusMethodNotAllowed {
			s.add("route", name, path)
		}
		return
	case "manual", "policy", "key", "FILE":
		name += " " + st.args[1]
	}
	// What a bundled manual gives may be mended, and with it which optional fields appear.
	if slices.ContainsFunc(st.args, isBundled) {
		return
	}
	s.addFields("json "+name+" $", a.JSON)
	rows, _ := a.Rows.([]any)
	for _, row := range rows {
		for column := range row.(map[string]any) {
			s.add("column", name, column)
		}
	}
}

// isBundled reports whether an argument is a risk or a policy of a bundled program.
func isBundled(arg string) bool {
	return slices.Contains([]string{"texas.json", "carolina.json", "P000007"}, arg)
}

func (s surface) addFields(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		s.add(path, "object")
		for name, field := range value {
			s.addFields(path+"."+name, field)
		}
	case []any:
		s.add(path, "array")
		for _, element := range value {
			s.addFields(path+"[]", element)
		}
	case string:
		s.add(path, "string")
	case json.Number:
		s.add(path, "number")
	case bool:
		s.add(path, "boolean")
	}
}
