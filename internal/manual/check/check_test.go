package check_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/manuals"
)

// findings checks the program in a folder, and gives each finding as "code file:line message".
func findings(t *testing.T, dir string) []string {
	t.Helper()
	var review check.Review
	c, err := catalog.Open(dir)
	if faults, ok := errors.AsType[syntax.Faults](err); ok {
		review = check.Refusal(filepath.Base(dir), faults)
		err = nil
	} else if err == nil {
		p, _ := c.Program(filepath.Base(dir))
		review, err = check.Check(p)
	}
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	for _, f := range review.Findings {
		texts = append(texts, fmt.Sprintf("%s %s:%d %s", f.Code, filepath.Base(f.File), f.Line, f.Message))
	}
	return texts
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(got, want string) bool {
		start, end, _ := strings.Cut(want, "...")
		return strings.HasPrefix(got, start) && strings.Contains(got, end)
	}) {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func save(t *testing.T, name, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func TestSlipsPlantedInABundledManual(t *testing.T) {
	const premiums, row = "tables/dwelling_fire_key_premium.csv", "02,owner,*,masonry,98,107,146\n"
	for _, slip := range []struct{ name, file, old, new, want string }{
		{"146 typed as 416", premiums, "107,146", "107,416", "order dwelling_fire_key_premium.csv:2 416 (territory 02; occupancy owner; rated_as masonry; families 3 to 4) is above"},
		{"107 typed as 17", premiums, "98,107", "98,17", "order dwelling_fire_key_premium.csv:2 17 (...is below"},
		{"a point slipped on a curve", "tables/dwelling_fire_key_factor.csv", "3000,0.382", "3000,3.82", "order dwelling_fire_key_factor.csv:4 3.82 (limit 3000) is above the 0.419"},
		{"a credit that rises", "tables/all_perils_factor.csv", "0.95,0.76", "0.95,0.96", "order all_perils_factor.csv:...decreasing with deductible"},
		{"a row twice", premiums, row, row + row, "fault dwelling_fire_key_premium.csv:3 this row has the same keys as line 2"},
		{"overlapping bands", "tables/coastal_minimum_wind_deductible.csv", "0 to 199999", "0 to 200000", "fault coastal_minimum_wind_deductible.csv:3 this row's keys overlap"},
		{"gapped bands", "tables/inland_minimum_wind_deductible.csv", "to 124999", "to 123999", "gap inland_minimum_wind_deductible.csv:1 ...dwelling 124000 to 124999"},
		{"a lost row", premiums, row, "", "no_row dwelling_fire_key_premium.csv:0 ...territory 02; occupancy owner; rated_as masonry;"},
		{"a lost column", "tables/all_perils_factor.csv", "0.95,0.76", "0.95,", "no_row all_perils_factor.csv:0 ...deductible 1000; peril extended_coverage;"},
		{"a lost value", "tables/all_perils_factor.csv", "2500,*,missing,missing,\n", "", "no_row all_perils_factor.csv:0 ...deductible 2500;"},
		{"a curve cut short", "tables/dwelling_fire_key_factor.csv", "each 1000,0.016", "900000,15.09", "no_row dwelling_fire_key_factor.csv:0 ...limit 900001+;"},
		{"an unused table", "base.hcl", "times = seasonal_factor(coverage, form)", "times = 1", "unused base.hcl:...the table seasonal_factor"},
		{"an unused input", "base.hcl", `key "limit"`, "input \"pool\" { type = \"yes_no\" }\nkey \"limit\"", "unused base.hcl:...the input pool"},
		{"a step with no citation", "base.hcl", `cite  = "Rule 301; reading 2"`, "", `no_citation base.hcl:...step "Seasonal" has no citation`},
	} {
		t.Run(slip.name, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), "copy")
			bundled, _ := fs.Sub(manuals.FS, "ma-mpiua")
			if err := os.CopyFS(dir, bundled); err != nil {
				t.Fatal(err)
			}
			name := filepath.Join(dir, "2010-03-31", slip.file)
			text, err := os.ReadFile(name)
			if err != nil || !strings.Contains(string(text), slip.old) {
				t.Fatalf("%s does not have %q: %v", slip.file, slip.old, err)
			}
			save(t, name, strings.Replace(string(text), slip.old, slip.new, 1))
			expect(t, findings(t, dir), slip.want)
		})
	}
}

// Each case is the table t, keyed by x, in a program of one step.
func TestWhatIsAFinding(t *testing.T) {
	const abc, whole = "type = \"choice\"\nvalues = [\"a\", \"b\", \"c\"]", "type = \"integer\"\nmin = 1"
	const rising = `expect = { x = "increasing" }`
	for _, c := range []struct{ name, input, table, rows, step, more, want string }{
		{name: "a value with no row", input: abc, rows: "a,1|b,2", want: "no_row ...x c;"},
		{name: "marked missing", input: abc, rows: "a,1|b,2|c,missing"},
		{name: "marked not offered", input: abc, table: `otherwise = "not_offered"`, rows: "a,1"},
		{name: "a star", input: abc, rows: "a,1|*,2"},
		{name: "kept out by the step", input: abc, rows: "a,1|b,2", step: "when = x != \"c\"\nvalue = t(x)"},
		{name: "another value kept out", input: abc, rows: "a,1|b,2", step: "when = x != \"a\"\nvalue = t(x)", want: "no_row ...x c;"},
		{name: "kept out by listed", input: abc, rows: "a,1", step: "value = listed(t(x)) ? t(x) : 1"},
		{name: "kept out of only one look-up", input: abc, rows: "a,1|b,2", step: `value = (x == "c" ? 1 : t(x)) + t(x)`, want: "no_row ...x c;"},
		{name: "never passed", input: abc, rows: "a,1|b,2", step: `value = t(x == "c" ? "b" : "a")`},
		{name: "rejected", input: whole, rows: "1 to 4,1", more: "reject \"r\" {\nwhen = x > 4\nmessage = \"no\"\n}"},
		{name: "rejected too late", input: whole, rows: "1 to 4,1", more: "reject \"r\" {\nwhen = x > 5\nmessage = \"no\"\n}", want: "no_row ...x 5+;"},
		{name: "capped", input: whole, rows: "1 to 4,1", step: "value = t(min(x, 4))"},
		{name: "the first band lost", input: whole, rows: "3+,1", want: "no_row ...x 1 to 2;"},
		{name: "whole bands meet", input: whole, rows: "1 to 4,1|5+,2"},
		{name: "cents fall between dollars", input: `type = "money"`, rows: "0 to 99,1|100+,2", want: "gap t.csv:3 ...x 99.01 to 99.99;"},
		{name: "open ends meet", input: `type = "number"`, rows: "<5,1|5+,2"},
		{name: "open ends miss a point", input: `type = "number"`, rows: "<5,1|>5,2", want: "gap t.csv:3 ...x 5;"},
		{name: "a day lost", input: `type = "date"`, rows: "<=2020-06-29,1|2020-07-01+,2", want: "gap t.csv:3 ...x 2020-06-30;"},
		{name: "single amounts", input: `type = "dollars"`, rows: "500,1|1000,2"},
		{name: "any text", input: `type = "text"`, rows: "here,1"},
		{name: "no rows", input: abc, want: "no_row t.csv:0 the table t has no rows"},
		{name: "equal neighbours", input: abc, table: rising, rows: "a,1|b,1.0|c,2"},
		{name: "a choice rises as listed", input: abc, table: rising, rows: "c,3|a,1|b,4", want: "order t.csv:"},
		{name: "order across a gap", input: abc, table: rising, rows: "a,3|b,missing|c,2", want: "order t.csv:4 2 (x c) is below the 3"},
		{name: "doubtful is known", input: abc, table: rising, rows: "a,1|b,9,doubtful|c,2"},
		{name: "recovered is not", input: abc, table: rising, rows: "a,3|b,1,recovered|c,4", want: "order t.csv:3 1 (x b)"},
		{name: "dollars and shares apart", input: `type = "dollars_or_percent"`, table: rising, rows: "1%,5|2%,6|500,1|1000,2"},
		{name: "shares among shares", input: `type = "dollars_or_percent"`, table: rising, rows: "1%,7|2%,6|500,1|1000,2", want: "order t.csv:3 6 (x 2%)"},
		{name: "dollars among dollars", input: `type = "dollars_or_percent"`, table: rising, rows: "1%,5|2%,6|500,3|1000,2", want: "order t.csv:5 2 (x 1000)"},
		{name: "a fact that is only accepted", input: abc, rows: "*,1", more: "input \"y\" {\ntype = \"text\"\nwhen = false\n}"},
		{name: "an option that is never charged", input: abc, rows: "*,1", more: "input \"y\" {\ntype = \"yes_no\"\nrole = \"option\"\n}", want: "unused ...the option y"},
		{name: "a fee with no citation", input: abc, rows: "*,1", more: `fee "f" { amount = 1 }`, want: `no_citation ...fee "f"`},
		{name: "brackets too deep", input: abc, rows: "*,1", step: "value = " + strings.Repeat("(", 1e5), want: "fault ...nest more than 100 deep"},
		{name: "a file too large", input: abc, rows: "*,1", more: strings.Repeat("#\n", manual.MaxRuleFileSize), want: "fault ...larger than 1 MiB"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.step == "" {
				c.step = "value = t(x)"
			}
			dir := filepath.Join(t.TempDir(), "small")
			save(t, filepath.Join(dir, "program.hcl"), fmt.Sprintf(
				"program { title = \"Small\" }\ninput \"x\" {\n%s\n}\ntable \"t\" {\nkeys = [x]\n%s\n}\npremium \"p\" {\ncite = \"1\"\nstep \"s\" {\n%s\n}\n}\n%s\n",
				c.input, c.table, c.step, c.more))
			save(t, filepath.Join(dir, "undated/tables/t.csv"), "x,value,standing\n"+strings.ReplaceAll(c.rows, "|", "\n"))
			expect(t, findings(t, dir), slices.DeleteFunc([]string{c.want}, func(s string) bool { return s == "" })...)
		})
	}
}
