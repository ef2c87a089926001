package check_test

import (
	"cmp"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Each case is the table t, keyed by the choice c, the whole number n or the amount d, and perhaps by the choice k.
func TestFiguresAndRows(t *testing.T) {
	const inputs = `program { title = "Small" }|input "c" {|type = "choice"|values = ["a", "b", "c", "d", "e", "f", "g", "h"]|}|` +
		`input "k" {|type = "choice"|values = ["x", "y"]|}|input "n" { type = "integer" }|input "d" { type = "dollars" }`
	const sparse = `otherwise = "not_offered"`
	for _, c := range []struct{ name, keys, table, use, rows, later, want string }{
		{name: "25 for 0.25", keys: "c", rows: "a,0.05|b,0.10|c,25|d,0.15", want: "outlier t.csv:4 25 (c c) is about 167 times"},
		{name: "25 beside one other", keys: "k", rows: "x,25|y,0.10", want: "outlier t.csv:2 25"},
		{name: "a point slipped down", keys: "n", rows: "1,0.90|2,0.095|3,1.00|4,1.05", want: "outlier t.csv:3 ...1/9 of"},
		{name: "a whole row slipped", keys: "n, k", rows: "1,*,1.0|2,*,11|3,*,1.2", want: "outlier t.csv:3 11"},
		{name: "meant in a note", keys: "c", rows: "a,0.05|b,0.10|c,25,Meant: outlier|d,0.15"},
		{name: "meant in the block", keys: "c", table: "# meant: negative, outlier", rows: "a,0.05|b,0.10|c,25|d,0.15"},
		{name: "something else meant", keys: "c", rows: "a,0.05|b,0.10|c,25,meant: negative|d,0.15", want: "outlier"},
		{name: "a steep slope", keys: "n", rows: "1,1|2,10|3,100|4,1000"},
		{name: "a wide range", keys: "c", rows: "a,172|b,31|c,1690|d,2|e,0|f,420"},
		{name: "a rate and a minimum", keys: "c, k", rows: "a,x,0.5|a,y,50|b,x,0.6|b,y,75"},
		{name: "zeros", keys: "n", rows: "1,0|2,0|3,40|4,0"},
		{name: "tenfold in a year", keys: "n", rows: "1,50", later: "1,600", want: "outlier t.csv:2 ...the figure of edition 2024-01-01"},
		{name: "doubled in a year", keys: "n", rows: "1,50", later: "1,100"},

		{name: "a negative rate", keys: "k", rows: "x,-1.5|y,2", want: "negative t.csv:2 -1.5 (k x) in t is a negative rate"},
		{name: "credits", keys: "c", rows: "a,-5|b,-10|c,0"},
		{name: "a change to a factor", keys: "c", use: "1 + T", rows: "a,-0.1|b,0|c,0.1|d,0.2"},
		{name: "one charge with a sign", keys: "c", use: "1 + T", rows: "a,5|b,6|c,-7|d,8|e,9|f,10", want: "negative t.csv:4"},
		{name: "a discount over the whole", keys: "c", use: "1 - T", rows: "a,25", want: "negative t.csv:2 ...taken from 1"},
		{name: "a negative that is meant", keys: "k", rows: "x,-1.5,meant: negative|y,2"},

		{name: "one of a grid", keys: "c, k", table: sparse, rows: "a,x,1|a,y,1|b,x,1|c,x,1|c,y,1|d,x,1|d,y,1", want: "lost_row ...c b; k y, although"},
		{name: "said not to be offered", keys: "c, k", table: sparse, rows: "a,x,1|a,y,1|b,x,1|b,y,not_offered|c,x,1|c,y,1|d,x,1|d,y,1"},
		{name: "a ragged grid", keys: "c, k", table: sparse, rows: "a,x,1|a,y,1|b,x,1|c,y,1|d,x,1|d,y,1"},
		{name: "one of many values", keys: "c", table: sparse, rows: "a,1|b,1|c,1|e,1|f,1|g,1|h,1", want: "lost_row ...c d,"},
		{name: "a few of many values", keys: "c", table: sparse, rows: "a,1|b,1|c,1"},
		{name: "a band", keys: "n", table: sparse, rows: "0 to 4,1|5 to 9,1|15+,1", want: "lost_row ...n 10 to 14,"},
		{name: "a step of a curve", keys: "d", table: `between = "lower"|below = "first"`, rows: "10,1|20,1|30,1|50,1|60,1|70,1", want: "lost_row ...go up by 10"},
		{name: "steps that widen", keys: "d", table: `between = "lower"|below = "first"`, rows: "10,1|20,1|30,1|50,1|70,1|90,1"},
		{name: "usual deductibles", keys: "d", table: sparse, rows: "250,1|500,1|1000,1|2500,1"},
		{name: "a loss that is meant", keys: "n", table: sparse + " # meant: lost_row", rows: "0 to 4,1|5 to 9,1|15+,1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			use := strings.ReplaceAll(cmp.Or(c.use, "T * 2"), "T", "t("+c.keys+")")
			header := strings.ReplaceAll(c.keys, " ", "") + ",value,note|"
			files := []string{
				"program.hcl", inputs, "2024-01-01/tables/t.csv", header + c.rows,
				"2024-01-01/rules.hcl", `table "t" {|keys = [` + c.keys + `]|` + c.table + `|}|premium "p" {|step "s" { value = ` + use + ` }|}`,
			}
			if c.later != "" {
				files = append(files, "2025-01-01/tables/t.csv", header+c.later)
			}
			expectOf(t, program(t, files...), c.want, "outlier", "negative", "lost_row")
		})
	}
}

func TestSlipsInAnOverlayOfABundledManual(t *testing.T) {
	for _, c := range []struct{ name, file, text, code string }{
		{"95 for 0.95", "2019-02-01/tables/fire_building_deductible.csv", "deductible,building_limit,value\n1000,<=125000,95\n", check.CodeOutlier},
		{"500 for 50", "2019-02-01/tables/minimum_premium.csv", "value\n500\n", check.CodeOutlier},
		{"a capital", "2021-11-01/mine.hcl", "premium \"Fire\" {\ncite = \"1\"\nstep \"s\" { value = 1 }\n}\n", check.CodeNameCase},
	} {
		t.Run(c.name, func(t *testing.T) {
			dir := t.TempDir()
			save(t, filepath.Join(dir, "nc-ncrb", c.file), c.text)
			manuals, err := catalog.Open(dir)
			if err != nil {
				t.Fatal(err)
			}
			p, _ := manuals.Program("nc-ncrb")
			review, err := check.Check(p)
			if err != nil || len(review.Findings) != 1 || !strings.HasSuffix(review.Findings[0].File, c.file) || review.Findings[0].Code != c.code {
				t.Errorf("got %v, %v; want one %s in the overlay", review.Findings, err, c.code)
			}
		})
	}
}
