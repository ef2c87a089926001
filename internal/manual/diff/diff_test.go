package diff

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

const firstEdition = `
-- program.hcl --
program { title = "Made up" }
input "age" { type = "integer" }
input "size" { type = "integer" }
-- 2020-01-01/rules.hcl --
table "rate" { keys = [age] }
premium "a" {
  step "Base" { value = (age + 1) * 2 }
  step "Load" { plus = 1 }
  step "Credit" { minus = 1 }
}
premium "b" {
  step "Flat" { value = 1 }
}
-- 2020-01-01/tables/rate.csv --
age,value
0 to 9,1.10
10 to 19,2
20,missing
`

// changes compares the first edition with a second that has these rules and rates, where they are not empty.
func changes(t *testing.T, rules, rates string) *Diff {
	t.Helper()
	archive := firstEdition + "-- 2021-01-01/rules.hcl --\n" + rules + "\n"
	if rates != "" {
		archive += "-- 2021-01-01/tables/rate.csv --\n" + rates
	}
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	must(t, err)
	dir := filepath.Join(t.TempDir(), "p")
	must(t, os.CopyFS(dir, files))
	c, err := catalog.Open(dir)
	must(t, err)
	_, from, err := c.Edition("p", "2020-01-01")
	must(t, err)
	_, to, err := c.Edition("p", "2021-01-01")
	must(t, err)
	d, err := Editions(from, to)
	must(t, err)
	return d
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func cellLines(table Table) []string {
	var lines []string
	for _, c := range table.Cells {
		lines = append(lines, strings.TrimSpace(fmt.Sprint(c.Keys, " ", c.Change, " ", c.Percent)))
	}
	return lines
}

func ruleLines(rules []Rule) []string {
	var lines []string
	for _, r := range rules {
		lines = append(lines, fmt.Sprint(r.Change, " ", r.Type, " ", r.Name))
		for _, a := range r.Attributes {
			lines = append(lines, fmt.Sprint(a.Name, ": ", a.From, " -> ", a.To))
		}
		lines = append(lines, ruleLines(r.Steps)...)
	}
	return lines
}

func TestLayoutIsNoChange(t *testing.T) {
	d := changes(t, "premium \"b\" {\n # A comment\n step \"Flat\" {\n value = (1)\n }\n}", "value;age\nmissing;20\n2.00;10-19\n1.1;0 to 4\n1.1;5 to 9\n")
	if !d.Same() {
		t.Errorf("got %+v", d)
	}
}

func TestCells(t *testing.T) {
	for rates, want := range map[string][]string{
		"0 to 9,1.15\n10 to 19,1.8\n20,missing":                 {"[0 to 9] changed 4.55", "[10 to 19] changed -10.00"},
		"0 to 9,1.10\n10 to 14,2\n15 to 19,3\n20,missing":       {"[15 to 19] changed 50.00"},
		"0 to 9,1.10\n10 to 19,2\n20,5":                         {"[20] changed"},
		"0 to 9,1.10\n10 to 19,2\n20,not_offered":               {"[20] changed"},
		"0 to 9,1.10\n10 to 19,2\n21,5":                         {"[20] removed", "[21] added"},
		"0 to 9,1.10,doubtful\n10 to 19,2,,A note\n20,missing,": {"[0 to 9] annotated", "[10 to 19] annotated"},
	} {
		d := changes(t, "", "age,value,standing,note\n"+rates)
		if len(d.Tables) != 1 || !slices.Equal(cellLines(d.Tables[0]), want) {
			t.Errorf("%q: got %+v, want %q", rates, d.Tables, want)
		}
	}
}

func TestATablesSummary(t *testing.T) {
	table := changes(t, "", "age,value\n0 to 9,1.15\n10 to 19,1.8\n20,missing").Tables[0]
	if table.Lowest != "-10.00" || table.Highest != "4.55" || table.Unchanged != 1 {
		t.Errorf("got %+v", table)
	}
}

func TestATableWithOtherKeysIsRemovedAndAdded(t *testing.T) {
	d := changes(t, `table "rate" { keys = [size] }`, "size,value\n1,1\n")
	if len(d.Tables) != 2 || d.Tables[0].Change != Removed || len(d.Tables[0].Cells) != 3 || d.Tables[1].Change != Added {
		t.Errorf("got %+v", d.Tables)
	}
}

func TestRules(t *testing.T) {
	for rules, want := range map[string][]string{
		`edition { remove = ["premium.b"] }`:       {"removed premium b", "removed step Flat", "value: 1 -> "},
		`warning "w" { message = "${age} years" }`: {"added warning w", `message:  -> "${age} years"`},
		`premium "a" {
		   step "Credit" { minus = 1 }
		   step "Base" { value = (age * 2) - (size - 1) }
		   step "Load" { plus = 1 }
		 }`: {"changed premium a", "moved step Credit", "changed step Base", "value: (age + 1) * 2 -> age * 2 - (size - 1)"},
		`question "q" {
		   label    = "Q"
		   decision = "refer"
		   message  = "M"
		 }`: {"added question q", `decision:  -> "refer"`, `label:  -> "Q"`, `message:  -> "M"`},
	} {
		got := ruleLines(changes(t, rules, "").Rules)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", rules, got, want)
		}
	}
}
