package rater

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
)

func mustBuild(t *testing.T, out io.Writer, tr trial) *builder {
	t.Helper()
	b, err := build(out, tr.edition.Plan, UsualRows)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// saved returns the outcome that the workbook would be saved with.
func (b *builder) saved() outcome {
	output := func(name string) string { return b.book.ValueOf(b.book.Named(OutputPrefix + name)).String() }
	return outcome{output("status"), output("reason"), output("premium"), output("total")}
}

func TestEveryOperationCanBeWritten(t *testing.T) {
	tried := map[plan.Op]bool{}
	for _, n := range languageTrial(t, 0).edition.Plan.Nodes {
		tried[n.Op] = true
	}
	for _, op := range plan.Ops() {
		d := op.Definition()
		if !canWrite(op) {
			t.Errorf("operation %d, %s, has no form in a spreadsheet; give its definition a Formula, or add it to writerOf", op, d.Usage())
		}
		if !tried[op] {
			t.Errorf("operation %d, %s, is not tried; add it to expressions", op, d.Usage())
		}
	}
}

func TestSavedValuesAreRatebooks(t *testing.T) {
	for _, tr := range append(programTrials(t, 10), languageTrial(t, 6)) {
		b := mustBuild(t, io.Discard, tr)
		program := b.book.Named(InputPrefix + "program")
		for _, r := range tr.risks {
			program.Value = calc.OfText(r["program"])
			if !b.enter(r) {
				t.Fatalf("%v: %v cannot be typed in", tr, r)
			}
			tr.compare(t, r, b.saved())
		}
	}
}

func TestReasons(t *testing.T) {
	b := mustBuild(t, io.Discard, languageTrial(t, 0))
	for want, pairs := range map[string][]string{
		`2 of $100,000 on 2020-02-29 is "too many"`:                {"which", "900", "a", "2", "since", "2020-02-29"},
		"Cars 3: it costs $30":                                     {"which", "902", "cars.3.cost", "30"},
		"A is required; use a number, -100 or more":                {"which", "904", "b", "1"},
		"Cars 1: it costs $21; and 1 more on the sheet Checks":     {"which", "902", "cars.1.cost", "21", "cars.2.cost", "22"},
		`Size "ten" is not allowed; use whole dollars, $0 or more`: {"size", "ten"},
		"Cars 3: this copy of the manual has no figure on the sheet banded for kind A, x 3": {
			"which", "909", "cars.1.old", "yes", "cars.2.old", "yes", "cars.3.old", "no", "cars.3.cost", "1",
		},
		"the effective date is outside edition 2024-01-01, which is in force from 2024-01-01 to 2029-12-31; use the rater of the edition for that date": {
			"effective_date", "2030-01-01",
		},
	} {
		b.enter(languageRisk(903, pairs...))
		got := b.saved().reason
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestAnotherReaderFindsTheExampleAndNames(t *testing.T) {
	for _, tr := range programTrials(t, 0) {
		var file bytes.Buffer
		err := Write(&file, tr.edition.Plan, 3)
		if err != nil {
			t.Fatal(err)
		}
		book, err := excelize.OpenReader(&file, excelize.Options{RawCellValue: true})
		if err != nil {
			t.Fatal(err)
		}
		values := map[string]string{}
		example := map[string]string{}
		for _, name := range book.GetDefinedName() {
			sheet, cell, _ := strings.Cut(strings.NewReplacer("'", "", "$", "").Replace(name.RefersTo), "!")
			values[name.Name], _ = book.GetCellValue(sheet, cell) // a name for whole rows has none
			field, isInput := strings.CutPrefix(name.Name, InputPrefix)
			if isInput && values[name.Name] != "" {
				example[field] = values[name.Name]
			}
			f, _ := book.GetCellFormula(sheet, cell)
			if name.Name == "Xoutput_total" && f == "" {
				t.Errorf("%v: the total is no formula", tr)
			}
		}
		if values["Xoutput_status"] != "rated" || values["Xoutput_edition_hash"] != tr.edition.Hash() {
			t.Errorf("%v opens as %q, with the hash %q", tr, values["Xoutput_status"], values["Xoutput_edition_hash"])
		}
		tr.compare(t, example, outcome{values["Xoutput_status"], values["Xoutput_reason"], values["Xoutput_premium"], values["Xoutput_total"]})
	}
}

func TestTextStaysText(t *testing.T) {
	var file bytes.Buffer
	err := Write(&file, languageTrial(t, 0).edition.Plan, 1)
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := book.GetRows("Risk") // a formula would show as its value
	for _, text := range []string{`=HYPERLINK("x")`, "+1 'Risk'!A1", `Every feature, "quoted" & =1+1`} {
		if !slices.Contains(slices.Concat(rows...), text) {
			t.Errorf("no cell has the text %s", text)
		}
	}
	dropDowns, _ := book.GetDataValidations("Risk")
	if len(dropDowns) != 5 { // p, q, kind, share and business
		t.Errorf("there are %d drop-down lists", len(dropDowns))
	}
}

func TestRowsOutOfRange(t *testing.T) {
	for _, rows := range []int{0, MostRows + 1} {
		err := Write(io.Discard, languageTrial(t, 0).edition.Plan, rows)
		if err == nil || !strings.Contains(err.Error(), "ask for 1 to 100") {
			t.Errorf("%d rows: %v", rows, err)
		}
	}
}

func TestAProgramWithNoExampleOpensOnAMadeUpRisk(t *testing.T) {
	p := ratingtest.Plan(t, `
list "sheds" {}
input "zone" { type = "text" }
input "spare" { type = "number" }
input "cost" {
  list = sheds
  type = "dollars"
}
table "rate" { keys = [zone] }
premium "shed" {
  each = sheds
  step "Base" { value = rate(zone) * cost }
}
-- rate.csv --
zone,value
east,missing
west,0.002
`)
	b := mustBuild(t, io.Discard, trial{edition: &catalog.Edition{Plan: p}})
	b.enterExample()
	got := b.saved()
	if got.total != "200" || b.book.Named(InputPrefix+"spare").Value.Kind != calc.Blank {
		t.Errorf("it opens as %+v", got)
	}
}

// The manual's third worksheet has 0.76 for the deductible, which a test of the windstorm deductible leads to.
func TestStepsNameTheirFigures(t *testing.T) {
	_, e, err := openCatalog(t).Edition("ma-mpiua", "")
	if err != nil {
		t.Fatal(err)
	}
	b := mustBuild(t, io.Discard, trial{edition: e})
	b.enterExample()
	steps := 0
	for row := 1; row <= b.worksheet.Rows(); row++ {
		cell := func(column string) string { return b.book.Evaluate(fmt.Sprint("'Worksheet'!", column, row)).String() }
		if cell("E") != "0.76" {
			continue
		}
		steps++
		if !strings.Contains(cell("I"), "Deductible factor (Rule 406.B.1): 0.76.") {
			t.Errorf("row %d has the sources %q", row, cell("I"))
		}
	}
	if steps == 0 {
		t.Error("no step has the figure")
	}
}
