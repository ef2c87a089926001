package revise_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/revise"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// shop is small enough to check without the engine. Its book comes to 1,000 + 2,000 + 2,000 for fire and 100 each for wind.
var shop = map[string]string{
	"shop/program.hcl": `program {
  title     = "Shop"
  publisher = "Example Mutual"
}
input "territory" {
  type   = "choice"
  values = ["A", "B", "C", "D", "E"]
}`,
	"shop/2020-01-01/rules.hcl": `table "fire_rate" {
  cite = "Rule 1"
  keys = [territory]
}
table "wind_rate" { cite = "Rule 2" }
premium "fire" {
  cite = "Rule 1"
  step "Base" {
    value = fire_rate(territory) * 100
    round = 0
  }
}
premium "wind" {
  cite = "Rule 2"
  step "Base" {
    value = wind_rate() * 10
    round = 0
  }
}
minimum_premium {
  cite   = "Rule 3"
  amount = 1100
}`,
	"shop/2020-01-01/tables/fire_rate.csv": "territory,value,standing,note\nA,10.00,,\n\"B, C\",20.00,,\nD,missing,,\nE,30,doubtful,Smudged\n",
	"shop/2020-01-01/tables/wind_rate.csv": "value\n10\n",
}

const shopBook = "program,effective_date,territory\nshop,2021-01-01,A\nshop,2021-01-01,B\nshop,2030-01-01,C\nshop,2021-01-01,D\n"

var firstDay, _ = civil.ParseISO("2027-01-01")

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		must(0, os.MkdirAll(filepath.Dir(path), 0o777))
		must(0, os.WriteFile(path, []byte(text), 0o666))
	}
	return dir
}

// run revises a book and writes the edition. The targets are a percentage, or the text of a file.
// It checks the report against an impact study of what was written, and returns it with the edition's folder.
func run(t *testing.T, manuals, rows, targets string, opts revise.Options) (*revise.Revision, string, error) {
	t.Helper()
	opts.Edition = firstDay + 365
	if strings.Contains(targets, "\n") {
		var err error
		opts.Targets, err = revise.ReadTargets("targets.csv", strings.NewReader(targets))
		if err != nil {
			return nil, "", err
		}
	} else {
		opts.Targets.Rest = new(must(book.ParsePercent(targets)))
	}
	b := must(book.Open(must(catalog.Open(manuals)), strings.NewReader(rows), book.Options{}))
	defer b.Close()
	r, err := revise.Solve(t.Context(), b, opts)
	if err != nil {
		return nil, "", err
	}
	out := t.TempDir()
	must(0, r.Write(scaffold.In(out, []string{manuals})))
	again := must(book.Open(must(catalog.Open(manuals, out)), strings.NewReader(rows), book.Options{}))
	defer again.Close()
	study := must(again.Impact(t.Context(), book.ImpactOptions{From: new(opts.Edition - 1), To: &opts.Edition}))
	if fmt.Sprint(study.Premium.From, study.Premium.To) != fmt.Sprint(r.Premium.From, r.Premium.To) || len(r.Findings) > 0 {
		t.Errorf("the report has %+v and findings %v, and the written edition gives %+v", r.Premium, r.Findings, study.Premium)
	}
	return r, filepath.Join(out, r.Program, r.Edition), nil
}

func TestFiguresThatAreWritten(t *testing.T) {
	manuals := folder(t, shop)
	for _, c := range []struct{ name, targets, tables, want string }{
		// 5,300 x 10% = 530, on 5,000 of fire.
		{"one target", "10%", "fire_rate", "A,11.06,,\n\"B, C\",22.12,,\nD,missing,,\nE,33.18,doubtful,Smudged\n"},
		// A stays at the minimum, so 530 comes off the 4,000 of B and C.
		{"the minimum counts", "-10%", "fire_rate", "\"B, C\",17.35,,\n"},
		// 2,100 x 5% = 105, and B leaves the row that it shared.
		{"by territory", "Territory,target\nb,+5%\n", "fire_rate", "A,10.00,,\nB,21.05,,\nC,20.00,,\nD,missing,,\n"},
		{"by peril", "peril,target\nfire,4%\nwind,20%\n", "fire_rate wind_rate", "A,10.40,,\n"},
	} {
		r, dir, err := run(t, manuals, shopBook, c.targets, revise.Options{Tables: strings.Fields(c.tables)})
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		got := string(must(os.ReadFile(filepath.Join(dir, "tables", "fire_rate.csv"))))
		if !strings.Contains(got, c.want) || !r.Targets[0].Met || r.NotRated != 1 || r.Trials > 8 {
			t.Errorf("%s: got\n%s%+v", c.name, got, r.Report)
		}
	}
}

func TestCoarseRoundingIsSaid(t *testing.T) {
	// Each dollar of the wind rate is 30 of 5,300, or 0.57%.
	r, _, err := run(t, folder(t, shop), shopBook, "1%", revise.Options{Tables: []string{"wind_rate"}})
	if err != nil {
		t.Fatal(err)
	}
	if r.Targets[0].Met || r.Targets[0].Reached.String() != "1.13" || !strings.Contains(r.Notes[0], "steps from +0.57% to +1.13% at the factor 1.15") {
		t.Errorf("got %+v", r.Report)
	}
}

func TestOffBalance(t *testing.T) {
	manuals := folder(t, shop)
	proposed := folder(t, map[string]string{
		"shop/2028-01-01/tables/wind_rate.csv": "value\n20\n",
		"shop/2028-01-01/rules.hcl":            "edition { remove = [\"minimum_premium\"] }\nfee \"policy_fee\" {\n  cite = \"Rule 4\"\n  amount = 5\n}",
	})
	// Wind gains 300, which comes off 5,000 of fire.
	r, _, err := run(t, manuals, shopBook, "0", revise.Options{Tables: []string{"fire_rate"}, Proposed: must(catalog.Open(manuals, proposed))})
	if err != nil || r.Targets[0].Factor.String() != "0.94" || len(r.Files) != 4 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestTargetsByAnElementsField(t *testing.T) {
	const rows = "id,program,effective_date,territory,construction,dwelling,year_built\n" +
		"1,sample-landlord,2027-01-01,1,frame,400000,1990\n1,sample-landlord,2027-01-01,2,frame,300000,1990\n2,sample-landlord,2027-01-01,2,frame,500000,2000\n"
	r, _, err := run(t, "../../../samples/manuals", rows, "territory,target\n1,10%\n2,-5%\n", revise.Options{Tables: []string{"rate"}})
	if err != nil {
		t.Fatal(err)
	}
	if r.Compared != 2 || r.Targets[0].Reached.Sign() <= 0 || r.Targets[1].Reached.Sign() >= 0 {
		t.Errorf("got %+v", r.Report)
	}
}

func TestRefusals(t *testing.T) {
	manuals := folder(t, shop)
	for _, c := range []struct{ targets, table, want string }{
		// Wind at 2 saves 80 on B and on C; at 70 it adds 600 to each of three.
		{"50%", "wind_rate", "the range that can be reached is -3.02% to +33.96%"},
		{"-50%", "fire_rate", "the range that can be reached is -37.74% to +566.04%"},
		{"5%", "fire_rat", `did you mean "fire_rate"`},
		{"territory,target\nA,5%\n", "wind_rate", "has no key territory"},
		{"territory,target\nA,5%\na,6%\n", "fire_rate", "targets.csv:3: territory A has a target already"},
		{"territory,target\nA,0.05\n", "fire_rate", "with a percent sign"},
		{"peril,target\nwind,5%\n", "fire_rate", "no figure to multiply for peril wind"},
	} {
		_, _, err := run(t, manuals, shopBook, c.targets, revise.Options{Tables: []string{c.table}})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q on %s: got %v, want %q", c.targets, c.table, err, c.want)
		}
	}
}
