package catalog

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

const fleetRules = `
program { title = "Fleet" }
list "trucks" {
  label = "Truck"
  min   = 1
  max   = 3
}
list "trailers" { label = "Trailer" }
input "zone" {
  type    = "integer"
  default = 1
}
input "tons" {
  list = trucks
  type = "integer"
}
input "make" {
  list = trucks
  type = "text"
}
input "deductible" {
  list    = trucks
  type    = "dollars"
  values  = [250, 500]
  default = 500
}
input "axles" {
  list    = trailers
  type    = "integer"
  default = 2
}
table "factor" {
  keys = [deductible]
  try  = [deductible]
}
coverage "liability" {}
premium "truck" {
  each     = trucks
  coverage = liability
  step "Base" { value = 100 * tons * zone }
  step "Deductible" { times = factor(deductible) }
}
premium "trailer" {
  each = trailers
  step "Base" { value = 10 * axles }
}
premium "fleet" {
  step "Credit" { minus = sum_of("truck") / 100 }
}
reject "too_heavy" {
  when    = tons > 40
  field   = tons
  message = "${tons} tons is too heavy"
}
warning "make" {
  when    = known(make)
  message = "it is a ${make}"
}
question "hazardous" {
  list     = trucks
  label    = "Hazardous loads?"
  decision = "refer"
  message  = "it carries hazardous loads"
}
`

func quoteFleet(t *testing.T, fields string) *result.Result {
	t.Helper()
	c := openFolders(t, "-- fleet/program.hcl --"+fleetRules+"-- fleet/undated/tables/factor.csv --\ndeductible,value\n250,missing\n500,1\n")
	var r risk.Risk
	if err := json.Unmarshal([]byte(`{"program": "fleet", "effective_date": "2024-01-01", `+fields+`}`), &r); err != nil {
		t.Fatal(err)
	}
	return c.Quote(r)
}

func TestAResultNamesEachElement(t *testing.T) {
	res := quoteFleet(t, `"trucks": [{"tons": 1, "hazardous": true, "make": "Ajax"}, {"tons": 2, "make": "Bolt"}], "trailers": [{}]`)
	var got []string
	for _, it := range res.Items {
		got = append(got, fmt.Sprintf("%s|%s|%s %s", it.Element, it.ElementLabel, it.Name, it.Premium))
	}
	for _, w := range res.Warnings {
		got = append(got, w.Message)
	}
	for _, r := range res.Underwriting.Reasons {
		got = append(got, fmt.Sprint(r.Message, r.Fields))
	}
	for _, a := range res.Assumptions {
		got = append(got, a.Field)
	}
	want := []string{
		"trucks.1|Truck 1|truck 100", "trucks.2|Truck 2|truck 200", "trailers.1|Trailer 1|trailer 20", "||fleet -3.00",
		"Truck 1: it is a Ajax", "Truck 2: it is a Bolt",
		"Truck 1: it carries hazardous loads[]", "unanswered: Truck 2: Hazardous loads?[trucks.2.hazardous]",
		"zone", "trucks.1.deductible", "trucks.2.deductible", "trailers.1.axles",
	}
	if !slices.Equal(got, want) || res.Worksheet[2].Element != "trucks.2" || res.Worksheet[2].Working != "100 × 2 × 1" {
		t.Errorf("got %q with the steps %v\nwant %q", got, res.Worksheet, want)
	}
}

func TestTheWaysToGiveAList(t *testing.T) {
	for fields, want := range map[string]string{
		`"trucks": [{"tons": 1}, {"tons": 3}]`:    "396.00",
		`"trucks.1.tons": 1, "Trucks.7.Tons": 3`:  "396.00",
		`"trucks.1.tons": 1, "trucks.2.tons": ""`: "99.00",
		`"tons": 1`: "99.00",
		`"trucks": [{"id": "A", "tons": 1}], "zone": 2`: "198.00",
	} {
		if res := quoteFleet(t, fields); res.Total != want {
			t.Errorf("%s: got %q with %v, want %s", fields, res.Total, res.Errors, want)
		}
	}
}

func TestAnErrorNamesItsElement(t *testing.T) {
	for fields, want := range map[string]string{
		`"trucks": []`:                                            "required trucks: a risk needs 1 or more trucks",
		`"trucks": [{"tons": 1}, {}, {}, {}]`:                     "not_offered trucks: a risk may have at most 3 trucks",
		`"trucks": [{"tons": 1}, {"make": "Ajax"}]`:               "required trucks.2.tons: Truck 2: tons is required",
		`"trucks": [{"tons": 1}, {"tons": "x"}]`:                  `bad_value trucks.2.tons: Truck 2: tons "x" is not a number`,
		`"trucks.1.tons": 1, "trucks.5.tons": 50`:                 "too_heavy trucks.5.tons: Truck 5: 50 tons is too heavy",
		`"trucks": [{"tons": 1, "tonz": 2}]`:                      `unknown_field trucks.1.tonz: Truck 1: "tonz" is not a field of the trucks; did you mean "tons"?`,
		`"trucks": [{"tons": 1, "zone": 2}]`:                      "unknown_field trucks.1.zone: Truck 1: zone belongs to the policy",
		`"trucks": [{"tons": 1, "axles": 2}]`:                     "unknown_field trucks.1.axles: Truck 1: axles belongs to the trailers",
		`"trucks": [{"tons": 1}], "deductible": 250`:              "unknown_field deductible: each of the trucks has its own deductible",
		`"trucks.1.tons": 1, "trucks.0.tons": 1`:                  "unknown_field trucks.0.tons: Truck 0: trucks are counted from 1",
		`"tons": 1, "trailer": [{"axles": 1}, {"axles": 2}]`:      `unknown_field trailer: "trailer" is not a field of fleet; did you mean "trailers"?`,
		`"trucks": [{"tons": 1}, {"tons": 1, "deductible": 250}]`: "missing_figure trucks.2.deductible: Truck 2: this copy of the manual has no figure",
	} {
		res := quoteFleet(t, fields)
		if len(res.Errors) != 1 || !strings.HasPrefix(fmt.Sprintf("%s %s: %s", res.Errors[0].Code, res.Errors[0].Field, res.Errors[0].Message), want) {
			t.Errorf("%s:\n got %v\nwant %s", fields, res.Errors, want)
		}
	}
}

func TestAnAlternativeChangesOnlyTheElementThatLacksAFigure(t *testing.T) {
	res := quoteFleet(t, `"trucks": [{"tons": 1}, {"tons": 2, "deductible": 250}]`)
	if got, want := fmt.Sprint(res.Alternatives), "[{map[trucks.2.deductible:500] deductible $500 297.00}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
