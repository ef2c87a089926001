package api_test

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
	"github.com/ratebook-go/ratebook/result"
	"github.com/ratebook-go/ratebook/risk"
)

func startWithSamples(t *testing.T) (*servertest.Server, *catalog.Catalog) {
	manuals, err := catalog.Open("../../../samples/manuals")
	if err != nil {
		t.Fatal(err)
	}
	return servertest.Start(t, func(c *server.Config) { c.Manuals = manuals }), manuals
}

// nested writes a risk as JSON, with an array for each list.
func nested(t *testing.T, r risk.Risk) string {
	out := map[string]any{}
	for name, text := range r {
		parts := strings.Split(name, ".")
		if text == "" {
			continue
		}
		if len(parts) < 3 {
			out[name] = text
			continue
		}
		number, _ := strconv.Atoi(parts[1])
		elements, _ := out[parts[0]].([]map[string]string)
		for len(elements) < number {
			elements = append(elements, map[string]string{})
		}
		elements[number-1][parts[2]] = text
		out[parts[0]] = elements
	}
	data, err := json.Marshal(out)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestSchemasTakeTheRatedExamplesOfProgramsWithLists(t *testing.T) {
	s, manuals := startWithSamples(t)
	spec := parsed(t, s.Ask("GET /openapi.json", "").Expect(200).Body)
	anyRisk := compile(t, spec, "#/paths/~1v1~1quote/post/requestBody/content/application~1json/schema")
	for _, name := range []string{"sample-auto", "sample-landlord"} {
		schema := compile(t, parsed(t, s.Ask("GET /v1/programs/"+name+"/schema", "").Expect(200).Body), "")
		p, err := manuals.Program(name)
		if err != nil {
			t.Fatal(err)
		}
		examples, _ := p.Examples()
		checked := 0
		for _, x := range examples {
			if manuals.Quote(x.Risk).Status != result.Rated {
				continue
			}
			checked++
			body := nested(t, x.Risk)
			s.Ask("POST /v1/quote", body).Expect(200)
			if err := schema.Validate(parsed(t, body)); err != nil {
				t.Errorf("%s: %v", body, err)
			}
			if err := anyRisk.Validate(parsed(t, body)); err != nil {
				t.Errorf("OpenAPI, %s: %v", body, err)
			}
		}
		if checked == 0 {
			t.Errorf("%s has no rated example", name)
		}
	}
}

func TestASchemaRefusesSlipsInAList(t *testing.T) {
	s, _ := startWithSamples(t)
	s.Ask("GET /v1/programs/sample-landlord", "").Expect(200, `"name":"dwelling","list":"locations"`, `"lists":[{"name":"locations","label":"Location","min":1,`)
	schema := compile(t, parsed(t, s.Ask("GET /v1/programs/sample-landlord/schema", "").Expect(200).Body), "")
	const location = `{"territory": 1, "construction": "frame", "year_built": 1990, "dwelling": 100000}`
	for locations, valid := range map[string]bool{
		"[" + location + "]": true, "[]": false, location: false, `[{"territory": 1}]`: false,
		"[" + strings.Replace(location, "frame", "straw", 1) + "]": false,
	} {
		err := schema.Validate(parsed(t, `{"program": "sample-landlord", "effective_date": "2027-01-01", "locations": `+locations+`}`))
		if (err == nil) != valid {
			t.Errorf("locations %s: got %v", locations, err)
		}
	}
}
