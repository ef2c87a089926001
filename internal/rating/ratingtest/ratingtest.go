// Package ratingtest compiles small made-up manuals for the tests of the rating stages.
package ratingtest

import (
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/compile"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// Compile compiles an undated edition. source is its rules, and then each table as "-- NAME.csv --" and its rows.
func Compile(source string) (*plan.Plan, error) {
	archive := txtar.Parse([]byte(source))
	files := fstest.MapFS{
		"program.hcl":       {Data: []byte(`program { title = "Test" }`)},
		"undated/rules.hcl": {Data: archive.Comment},
	}
	for _, f := range archive.Files {
		files["undated/tables/"+f.Name] = &fstest.MapFile{Data: f.Data}
	}
	program, faults := manual.Open("test", []manual.Layer{{FS: files, Path: "test"}})
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	edition, faults := program.Build(program.Editions[0], nil)
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	p, faults := compile.Edition(edition)
	return p, faults.Err()
}

// Plan is Compile for a manual that must have no faults.
func Plan(t testing.TB, source string) *plan.Plan {
	t.Helper()
	p, err := Compile(source)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Cells lays out a risk, written as "name=value name=value", for a general plan. Its effective date is 2024-01-31 unless given.
func Cells(t testing.TB, p *plan.Plan, risk string) []string {
	t.Helper()
	cells := make([]string, len(p.Inputs))
	cells[0] = "2024-01-31"
	for _, pair := range strings.Fields(risk) {
		name, text, _ := strings.Cut(pair, "=")
		in := p.Edition.Input(name)
		if in == nil {
			t.Fatalf("there is no input %s", name)
		}
		cells[in.Index] = text
	}
	return cells
}

// Rows lays out the elements of one list, each written as for Cells.
func Rows(t testing.TB, p *plan.Plan, elements ...string) []eval.Row {
	t.Helper()
	var rows []eval.Row
	for i, element := range elements {
		rows = append(rows, eval.Row{Number: i + 1, Cells: Cells(t, p, element)})
	}
	return rows
}

// Columns returns the columns of a book that has the effective date and just the named inputs, each in its own place.
func Columns(p *plan.Plan, names ...string) []int {
	columns := make([]int, len(p.Inputs))
	for i := 1; i < len(columns); i++ {
		columns[i] = -1
	}
	for _, name := range names {
		i := p.Edition.Input(name).Index
		columns[i] = i
	}
	return columns
}
