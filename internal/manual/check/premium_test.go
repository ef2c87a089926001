package check_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// program writes a program's files, given as pairs of a path and a text in which | ends a line, and returns its folder.
func program(t *testing.T, files ...string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "small")
	for i := 0; i < len(files); i += 2 {
		save(t, filepath.Join(dir, files[i]), strings.ReplaceAll(files[i+1], "|", "\n")+"\n")
	}
	return dir
}

// expectOf compares the findings that have one of the codes with at most one that is wanted.
func expectOf(t *testing.T, dir, want string, codes ...string) {
	t.Helper()
	got := slices.DeleteFunc(findings(t, dir), func(f string) bool {
		code, _, _ := strings.Cut(f, " ")
		return code != "fault" && !slices.Contains(codes, code)
	})
	if want == "" {
		expect(t, got)
	} else {
		expect(t, got, want)
	}
}

func TestUnrounded(t *testing.T) {
	const inputs = `program { title = "Small" }|input "n" { type = "integer" }|input "m" { type = "money" }|input "x" { type = "number" }|` +
		`input "a" { type = "yes_no" }|input "b" { type = "yes_no" }|input "limit_k" {|type = "dollars"|values = [25000, 50000]|}|` +
		`table "tiers" {|keys = [n]|between = "tiers"|per = 1000|}|table "line" {|keys = [n]|between = "interpolate"|round = 2|}`
	for _, c := range []struct{ name, steps, more, want string }{
		{name: "cents by a whole number", steps: "value = 12.50 * n"},
		{name: "cents by a factor", steps: "value = m; times = 1.35", want: `...from step "s" (`},
		{name: "the places are counted", steps: "value = m; times = 1.35", want: "...up to 4 places"},
		{name: "rounded last", steps: "value = m; times = 1.35; round = 0"},
		{name: "rounded too finely", steps: "value = x|round = 3", want: "...up to 3 places"},
		{name: "a factor after the rounding", steps: "value = x|round = 0; times = 0.955", want: "...up to 3 places"},
		{name: "rounded only sometimes", steps: "value = x; when = a|round = 2", want: "...any number of places"},
		{name: "rounded under the same condition", steps: "value = m; when = a && n > 1|times = 1.35; when = n > 1|round = 2"},
		{name: "rounded under another condition", steps: "value = m; when = a|times = 1.35; when = a && b|round = 2", want: "...4 places"},
		{name: "rounded either way", steps: "value = x; when = a|round = 2; when = !a|round = 0"},
		{name: "one branch unrounded", steps: "value = a ? round(x) : x", want: "...any number"},
		{name: "a rate per thousand of listed limits", steps: "value = 1.25 * limit_k / 1000"},
		{name: "a rate per thousand of any limit", steps: "value = 1.25 * n / 1000", want: "...5 places"},
		{name: "a quotient", steps: "value = m / n", want: "...any number"},
		{name: "a rounded quotient", steps: "value = m / n|round = 2"},
		{name: "a floor that is not rounded", steps: "value = m; at_least = x", want: "...any number"},
		{name: "tiers", steps: "value = tiers(n)", want: "...5 places"},
		{name: "a curve", steps: "value = line(n)"},
		{name: "a fee", steps: "value = m", more: `fee "f" { amount = subtotal * 0.03 }`, want: `...fee "f" can come`},
		{name: "a rounded fee", steps: "value = m", more: `fee "f" { amount = round(subtotal * 0.03, 2) }`},
		{name: "a minimum", steps: "value = m", more: `minimum_premium { amount = x }`, want: "...minimum_premium can come"},
		{name: "one cause, one finding", steps: "value = x", more: `fee "f" { amount = sum_of("p") }`, want: `...premium "p"`},
		{name: "a tally keeps its places", steps: `value = x|tally = "t"; round = 0`, more: `fee "f" { amount = tally("t") }`, want: `...fee "f"`},
		{name: "a figure", steps: "value = m", more: `premium "q" {|figure "g" { value = x }|step "s" { value = g }|}`, want: `...premium "q"`},
		{name: "meant", steps: "value = x # meant: unrounded"},
	} {
		t.Run(c.name, func(t *testing.T) {
			rules := `premium "p" {|step "s" {|` + strings.ReplaceAll(c.steps, "; ", `|}|step "s" {|`) + "|}|}|" + c.more
			dir := program(t, "program.hcl", inputs, "undated/rules.hcl", rules,
				"undated/tables/tiers.csv", "n,value|0,4.25|1000,3.10", "undated/tables/line.csv", "n,value|0,1.5|7,2")
			expectOf(t, dir, c.want, "unrounded")
		})
	}
}

func TestNamesThatDifferInCase(t *testing.T) {
	const first = `premium "fire" {|step "s" { value = t() }|}|table "t" {}|fee "policy" { amount = 5 }|form "DP 01" { title = "One" }`
	for _, c := range []struct{ name, later, table, want string }{
		{name: "an override", later: `premium "fire" {|step "s" { value = 2 }|}`},
		{name: "a premium", later: `premium "Fire" {|step "s" { value = 2 }|}`, want: `name_case later.hcl:1 ...both are charged; spell it "fire"`},
		{name: "one that comes before", later: `premium "Fire" {|before = "fire"|step "s" { value = 2 }|}`, want: "name_case later.hcl:1"},
		{name: "an item", later: `premium "more" {|item = "FIRE"|step "s" { value = 2 }|}`, want: `name_case later.hcl:1 the item "FIRE"`},
		{name: "a fee", later: `fee "Policy" { amount = 6 }`, want: `name_case later.hcl:1 fee "Policy"`},
		{name: "a form", later: `form "dp 01" { title = "One" }`, want: "name_case later.hcl:1 ...both are in force"},
		{name: "a table", later: `table "T" {}`, table: "T", want: `name_case later.hcl:1 table "T"`},
		{name: "a table's file", table: "T", want: `fault T.csv:0 no table block is named "T"; did you mean "t"`},
		{name: "another type", later: `fee "Fire" { amount = 6 }`},
		{name: "renamed", later: `edition { remove = ["fee.policy"] }|fee "Policy" { amount = 6 }`},
		{name: "meant", later: `fee "Policy" {|amount = 6 # meant: name_case|}`},
	} {
		t.Run(c.name, func(t *testing.T) {
			files := []string{"program.hcl", `program { title = "Small" }`, "2024-01-01/rules.hcl", first, "2024-01-01/tables/t.csv", "value|1", "2025-01-01/later.hcl", c.later}
			if c.table != "" {
				files = append(files, "2025-01-01/tables/"+c.table+".csv", "value|2")
			}
			expectOf(t, program(t, files...), c.want, "name_case")
		})
	}
}
