package listing_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/report/listing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAListOfAnyLengthIsOneJSONObject(t *testing.T) {
	type summary struct {
		Count int `json:"count"`
	}
	for want, items := range map[string][]string{
		`{"policies":[],"count":0}`:                  nil,
		`{"policies":["P1"],"count":1}`:              {"P1"},
		`{"policies":["P1","\"],","=P3"],"count":3}`: {"P1", `"],`, "=P3"},
	} {
		var out, compact bytes.Buffer
		list := listing.NewJSON[string](&out)
		if out.Len() > 0 {
			t.Errorf("%q is written before the first policy", &out)
		}
		for _, item := range items {
			check(t, list.Add(item))
		}
		check(t, list.End(summary{len(items)}))
		check(t, json.Compact(&compact, out.Bytes()))
		if compact.String() != want {
			t.Errorf("got %s, want %s", &compact, want)
		}
	}
}

// checkColumns checks that an item's row has each of its JSON fields, under the same name.
func checkColumns[T any](t *testing.T, columns listing.Columns[T], item T) {
	t.Helper()
	text, err := json.Marshal(item)
	check(t, err)
	var fields map[string]json.RawMessage
	check(t, json.Unmarshal(text, &fields))
	var out bytes.Buffer
	check(t, columns.Table(&out, sheet.JSONLines, func(add func(T) error) error { return add(item) }))
	var row map[string]string
	check(t, json.Unmarshal(out.Bytes(), &row))
	if !maps.EqualFunc(row, fields, func(cell string, field json.RawMessage) bool { return cell == strings.Trim(string(field), `"`) }) {
		t.Errorf("the row is %s, and the JSON %s", &out, text)
	}
}

func TestATableHasTheSameFieldsAsTheJSON(t *testing.T) {
	checkColumns(t, listing.Arrivals, ledger.Arrival{
		Line: 2, Number: "P1", Outcome: "imported", Charged: "990", Filed: "1000", Difference: "-10", Message: "differs",
	})
	checkColumns(t, listing.Renewals, ledger.Renewal{
		Number: "P1", NamedInsured: "Sample", Program: "plain", Agent: "agent-1", Due: "2024-02-29", Outcome: "renewed",
		OldPremium: "200", NewPremium: "210", Difference: "10", Percent: "5", Message: "capped",
	})
}

func TestTextStaysTextAndAReturnStaysANumber(t *testing.T) {
	const header = "line,number,outcome,charged,filed,difference,message\n"
	for want, arrivals := range map[string][]ledger.Arrival{
		header: nil,
		header + "2,'=1+1,imported,990,1000,-10,\"not $1,000\"\n": {
			{Line: 2, Number: "=1+1", Outcome: "imported", Charged: "990", Filed: "1000", Difference: "-10", Message: "not $1,000"},
		},
	} {
		var out strings.Builder
		check(t, listing.Arrivals.Table(&out, sheet.CSV, func(add func(ledger.Arrival) error) error {
			for _, a := range arrivals {
				check(t, add(a))
			}
			return nil
		}))
		if out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	}
}

func TestNothingRunsForAnUnknownFormatAndAFailedRunIsNotEnded(t *testing.T) {
	stopped := errors.New("stopped")
	run := func(func(ledger.Renewal) error) error { return stopped }
	var out strings.Builder
	err := listing.Renewals.Table(&out, "doc", run)
	if err == nil || errors.Is(err, stopped) {
		t.Errorf("an unknown format gave %v", err)
	}
	err = listing.Renewals.Table(&out, sheet.JSON, run)
	if !errors.Is(err, stopped) || out.Len() > 0 {
		t.Errorf("a failed run gave %v and wrote %q", err, &out)
	}
}
