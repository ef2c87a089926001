package rater

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
	"github.com/ratebook-go/ratebook/risk"
)

// A trial is an edition with risks on which its rater must agree with Ratebook.
type trial struct {
	catalog *catalog.Catalog
	edition *catalog.Edition
	risks   []risk.Risk
}

func (tr trial) String() string { return tr.edition.Program.Name + "/" + tr.edition.Name }

// An outcome is what a rater shows.
type outcome struct{ status, reason, premium, total string }

// compare reports an outcome that is not Ratebook's. A risk that goes to another edition is invalid here.
func (tr trial) compare(t *testing.T, r risk.Risk, got outcome) {
	t.Helper()
	res := tr.catalog.Quote(r)
	want := outcome{status: string(res.Status)}
	if res.Edition != tr.edition.Name {
		want.status = string(result.Invalid)
	} else if res.Status == result.Rated {
		want.premium = trimmed(res.Premium)
		want.total = trimmed(res.Total)
	}
	if (got.reason == "") != (got.status == string(result.Rated)) {
		t.Errorf("%v: %v is %s, with the reason %q", tr, r, got.status, got.reason)
	}
	want.reason = got.reason
	if got != want {
		t.Errorf("%v: %v\n got %+v\nwant %+v %v", tr, r, got, want, res.Errors)
	}
}

// trimmed takes the zeros off the end of an amount's cents.
func trimmed(amount string) string {
	if !strings.Contains(amount, ".") {
		return amount
	}
	return strings.TrimSuffix(strings.TrimRight(amount, "0"), ".")
}

func openCatalog(t *testing.T, dirs ...string) *catalog.Catalog {
	t.Helper()
	c, err := catalog.Open(dirs...)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// programTrials returns each edition of the bundled and sample programs, with its examples and so many seeded risks.
// RATEBOOK_TEST_RATER_MANUALS names a folder of further programs to try.
func programTrials(t *testing.T, seeded int) []trial {
	t.Helper()
	c := openCatalog(t, append(filepath.SplitList(os.Getenv("RATEBOOK_TEST_RATER_MANUALS")), "../../../samples/manuals")...)
	programs, err := c.Programs()
	if err != nil {
		t.Fatal(err)
	}
	var trials []trial
	for _, p := range programs {
		examples, _ := p.Examples()
		for i := range p.Editions {
			e, err := p.Edition(i)
			if err != nil {
				t.Fatal(err)
			}
			tr := trial{catalog: c, edition: e}
			var models []risk.Risk
			for _, x := range examples {
				if !hasCells(e, x.Risk) {
					continue
				}
				if x.Source == e.Source {
					tr.risks = append(tr.risks, x.Risk)
				}
				if c.Quote(x.Risk).Status == result.Rated {
					models = append(models, x.Risk)
				}
			}
			if len(models) == 0 {
				t.Fatalf("%v has no rated example to vary", tr)
			}
			random := rand.New(rand.NewPCG(16, uint64(i)))
			for range seeded {
				tr.risks = append(tr.risks, varied(random, e, models))
			}
			trials = append(trials, tr)
		}
	}
	return trials
}

// hasCells reports whether a risk has only the edition's own fields, and so can be typed in.
func hasCells(e *catalog.Edition, r risk.Risk) bool {
	for name, text := range r {
		_, own := e.CutElement(name)
		if e.Input(own) == nil && name != manual.FieldProgram && text != "" {
			return false
		}
	}
	return true
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

// varied returns one of the models, moved to the edition, with new amounts and a few other fields changed.
func varied(random *rand.Rand, e *catalog.Edition, models []risk.Risk) risk.Risk {
	r := maps.Clone(pick(random, models))
	if e.From > civil.Min {
		days, _ := daysOf(e.Edition)
		length := min(int(days.to-days.from), 400)
		r[manual.FieldEffectiveDate] = (e.From + civil.Date(random.IntN(length+10)-5)).String() // a few are outside it
	}
	for _, name := range slices.Sorted(maps.Keys(r)) {
		_, own := e.CutElement(name)
		in := e.Input(own)
		amount, err := strconv.Atoi(r[name])
		if in != nil && in.Type == value.Dollars && len(in.Values) == 0 && err == nil && amount >= 5000 {
			r[name] = strconv.Itoa((amount/100 + random.IntN(amount/200)) * 100)
		}
	}
	for range random.IntN(5) {
		in := pick(random, e.Inputs[1:])
		if in.Role == manual.Question {
			in = pick(random, e.Inputs[1:])
		}
		name := manual.Element{List: in.List, Number: 1 + random.IntN(2)}.Field(in.Name)
		switch {
		case random.IntN(12) == 0:
			r[name] = pick(random, []string{"", "", "0", "none", "junk", "3"})
		case len(in.Values) > 0:
			r[name] = pick(random, in.Texts())
		case in.Type == value.YesNo:
			r[name] = pick(random, []string{"yes", "no"})
		default:
			for range models {
				if other := pick(random, models)[name]; other != "" {
					r[name] = other
				}
			}
		}
	}
	return r
}

// expressions try what the programs do not. Each function of numbers and dates is added to them, from its definition.
var expressions = []string{
	"a + b", "a - b", "a * b", "a / b", "a % b", "a / 8", "round(a / b, 2)", "round(a * b, 1)", "floor(a * b, 1)", "ceil(a * b, 2)",
	"a + 0.1 == b ? 1 : 2", "a * 3 <= b ? 1 : 2", "a != b && a >= 1 || a < 0 ? 1 : 2", "p && q ? 1 : 2", "p || q ? 1 : 2", "!p ? 1 : 2",
	"first(a, b, null)", "first(a, 1 / b)", "known(a / b) ? 1 : 2", "given(size) ? size : 2", "chosen(a) ? 1 : 2", "first(share, 0.5)",
	"one_of(a, [1, b, 1 / b]) ? 1 : 2", `one_of(kind, ["02", "A"]) ? 1 : 2`, `kind == "2%" ? 1 : 2`, `town == "Lee" ? 1 : 2`,
	"in_dollars(retained, size)", "cents", `tally("credits") + sum_of("base") + subtotal`,
	"banded(kind, a)", "banded(kind, a * 3)", "wide(a, p)", "banded(kind, a) + wide(b, p)", "banded(kind, a) > 1 && p ? 1 : 2", "p ? banded(kind, a) : 1",
	"is_coastal(zone_of(zip)) ? 1 : 2", "by_town(town)", "listed(wide(a, p)) ? 1 : 2", "listed(line(kind, 1 / a)) ? 1 : 2",
	"line(kind, a)", "line(kind, a * b)", "lower(b, a)", "higher(a)", "held(a)", "tiered(a)", "surface(b, a)", "surface(a, b)",
	"count(cars)", "count(cars, old)", "sum(cars, cost * position(cars))", "sum(cars, 1 / cost, old)", "mean(cars, cost, !old)",
	"min(cars, cost)", "first(max(cars, cost, old), 7)", "any(cars, old || 10 / cost > 1) ? 1 : 2", "all(cars, old) ? 1 : 2",
	"sum(cars, rank(cars, cost) * position(cars))", "at_rank(cars, cost, a, 30 / cost + position(cars))",
}

func allExpressions() []string {
	all := slices.Clone(expressions)
	for _, op := range plan.Ops() {
		d := op.Definition()
		if d.Apply == nil || !spelling.IsName(d.Name) {
			continue
		}
		var args []string
		for i, param := range d.Params {
			switch param.Takes {
			case plan.Number, plan.NumberOrDate:
				args = append(args, []string{"a", "b"}[i])
			case plan.Date:
				args = append(args, []string{"since", "until"}[i])
			}
		}
		call := d.Name + "(" + strings.Join(args, ", ") + ")"
		switch gives := d.Gives(value.Number, value.Number); {
		case len(args) == 0:
		case gives == value.YesNo:
			all = append(all, call+" ? 1 : 2")
		case gives == value.Date:
			all = append(all, "days_between(effective_date, "+call+")")
		default:
			all = append(all, "min(max("+call+", -900), 900000)")
		}
	}
	return all
}

// languageTrial returns the made-up program, with so many risks for each of its expressions and rules.
func languageTrial(t *testing.T, each int) trial {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/language.txtar")
	if err != nil {
		t.Fatal(err)
	}
	selectors := []int{900, 901, 902, 903, 904, 905, 906, 907, 908, 909}
	steps := "premium \"tried\" {\nstep \"Start\" { value = which < 900 ? 50000 : 0 }\n"
	for i, expression := range allExpressions() {
		steps += fmt.Sprintf("step \"%d\" {\nwhen = which == %[1]d\nplus = round(%s, 6)\n}\n", i, expression)
		selectors = append(selectors, i)
	}
	archive.Files = append(archive.Files, txtar.File{Name: "2024-01-01/tried.hcl", Data: []byte(steps + "}\n")})
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	err = os.CopyFS(filepath.Join(dir, "language"), files)
	if err != nil {
		t.Fatal(err)
	}
	tr := trial{catalog: openCatalog(t, dir)}
	_, tr.edition, err = tr.catalog.Edition("language", "2024-01-01")
	if err != nil {
		t.Fatal(err)
	}

	random := rand.New(rand.NewPCG(16, 4))
	numbers := []string{"", "0", "0.1", "0.2", "0.3", "0.58", "1", "1", "2", "2", "2.5", "3", "3.3", "4", "7", "10", "25", "-1", "-2.5"}
	answers := []string{"", "yes", "no", "Y", "0"}
	dates := []string{"", "2020-02-29", "2021-02-28", "2024-02-28", "2024-02-29", "1999-12-31", "2025-03-01"}
	pools := map[string][]string{
		"a": numbers, "b": numbers, "p": answers, "q": answers, "since": dates, "until": dates,
		"kind":     {"", "02", "2", "DP 00 01", "basic form", "a", "A-", "Non-Owner", "A County", "2%", `say "*"`},
		"zip":      {"", "02134", "2134", "77001-1234", "770010000", "77002", "10001"},
		"town":     {"", "st marys", "LEE", "Avon", "Lee|Avon", "*", "‹failed›"},
		"size":     {"", "250000", "$1,000"},
		"share":    {"", "5%", "10", "0.1", "none", "0"},
		"retained": {"", "2%", "0.015", "500"},
		"cents":    {"", "10.25", "3"},
	}
	for car := 1; car <= 3; car++ {
		pools[fmt.Sprintf("cars.%d.cost", car)] = []string{"", "0", "10", "10", "30", "30", "5"}
		pools[fmt.Sprintf("cars.%d.old", car)] = []string{"", "yes", "no", "yes", "no"}
	}
	for _, which := range selectors {
		for range each {
			r := languageRisk(which)
			for _, name := range slices.Sorted(maps.Keys(pools)) {
				r[name] = pick(random, pools[name])
			}
			if gone := random.IntN(6); gone >= 1 && gone <= 3 {
				r = r.With(risk.Risk{fmt.Sprint("cars.", gone): ""})
			}
			tr.risks = append(tr.risks, r)
		}
	}
	tr.risks = slices.Concat(tr.risks, ties(), slips())
	return tr
}

func languageRisk(which int, pairs ...string) risk.Risk {
	r := risk.Risk{"program": "language", "effective_date": "2024-06-01", "which": strconv.Itoa(which)}
	for pair := range slices.Chunk(pairs, 2) {
		r[pair[0]] = pair[1]
	}
	return r
}

// ties are products that end in exactly one half, and fall short of it in binary.
func ties() []risk.Risk {
	var risks []risk.Risk
	for _, amount := range []int{25, 50, 90, 150, 250, 750, 1450, 87650, 52345650} {
		for cents := 1; cents < 200; cents++ {
			if amount*cents%100 == 50 && float64(amount)*(float64(cents)/100) < float64(amount*cents)/100 {
				factor := decimal.New(int64(cents), 2).String()
				risks = append(risks, languageRisk(904+len(risks)%2, "a", strconv.Itoa(amount), "b", factor))
			}
		}
	}
	return risks
}

// slips are risks with one value that is wrong, or near to it.
func slips() []risk.Risk {
	var risks []risk.Risk
	for _, pair := range [][]string{
		{"kind", "*"}, {"kind", "20"}, {"kind", "DP"}, {"kind", "0.2"}, {"p", "maybe"}, {"p", "2"}, {"a", "-101"}, {"a", "1/2"}, {"a", "ten"},
		{"size", "10.5"}, {"size", "-1"}, {"size", "100%"}, {"cents", "1.234"}, {"retained", "1.5"}, {"share", "7%"}, {"since", "2015"}, {"since", "soon"},
		{"zip", "12"}, {"zip", "123456"}, {"zip", "-1234"}, {"zip", "1e3"}, {"size", "  "}, {"program", "ma-mpiua"}, {"business", "old"},
		{"effective_date", ""}, {"effective_date", "2023-12-31"}, {"effective_date", "2029-12-31"}, {"effective_date", "2030-01-01"},
		{"effective_date", "2030-02-28", "business", "renewal"}, {"effective_date", "2030-03-01", "business", "renewal"},
	} {
		risks = append(risks, languageRisk(903, pair...))
	}
	return risks
}
