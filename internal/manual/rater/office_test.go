package rater

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/risk"
)

// A job is a rater, and what to type into it for each risk, by a cell's name or its reference.
type job struct {
	File  string
	Risks []map[string]any
}

// A report is what LibreOffice made of a job.
type report struct {
	Sheets   map[string][][]any // as the file opens, once it is recalculated
	Outcomes []map[string]any
}

// pythonWithUNO returns a Python that can drive LibreOffice, or skips the test.
func pythonWithUNO(t *testing.T) string {
	t.Helper()
	if testing.Short() {
		t.Skip("LibreOffice is slow to start")
	}
	_, err := exec.LookPath("soffice")
	if err != nil {
		t.Skip("LibreOffice (soffice) is not installed")
	}
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(python, "-c", "import uno").Run() == nil {
			return python
		}
	}
	t.Skip("LibreOffice's Python module (python3-uno) is not installed")
	return ""
}

func recalculate(t *testing.T, python string, jobs []job) []report {
	t.Helper()
	input, err := json.Marshal(jobs)
	if err != nil {
		t.Fatal(err)
	}
	var messages bytes.Buffer
	cmd := exec.Command(python, "testdata/recalculate.py", t.TempDir())
	cmd.Stdin = bytes.NewReader(input)
	cmd.Stderr = &messages
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %s", err, &messages)
	}
	var reports []report
	err = json.Unmarshal(output, &reports)
	if err != nil {
		t.Fatal(err)
	}
	return reports
}

// asSpreadsheet returns a risk as it would be pasted in: whatever looks like a number or a date is one, so 02 is 2 and 2% is 0.02.
func asSpreadsheet(r risk.Risk) map[string]any {
	typed := map[string]any{}
	for name, text := range r {
		if text == "" {
			continue
		}
		typed[InputPrefix+name] = text
		day, isDate := civil.ParseISO(text)
		n, err := (&value.Domain{Type: value.Number}).ParseAny(text)
		switch {
		case isDate:
			typed[InputPrefix+name] = int(day) + calc.DayOffset
		case err == nil && text != "100%" && text != "1e3": // as numbers, these two slips are none
			typed[InputPrefix+name] = json.Number(n.Num.String())
		}
	}
	return typed
}

// written writes a trial's rater. The job's first risk, which has no outcome to check, empties the example's cells.
func written(t *testing.T, tr trial) (*builder, job) {
	t.Helper()
	var file bytes.Buffer
	b := mustBuild(t, &file, tr)
	b.enterExample()
	err := b.book.Close()
	if err != nil {
		t.Fatal(err)
	}
	j := job{File: filepath.Join(t.TempDir(), "rater.xlsx"), Risks: []map[string]any{{}}}
	err = os.WriteFile(j.File, file.Bytes(), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	for f, c := range b.entries {
		if c.Value.Kind != calc.Blank {
			j.Risks[0][InputPrefix+f.name()] = ""
		}
	}
	for e := range b.elementNames {
		j.Risks[0][InputPrefix+e.numbered().Field("id")] = ""
	}
	for _, r := range tr.risks {
		j.Risks = append(j.Risks, asSpreadsheet(r))
	}
	return b, j
}

// outcomeOf writes each amount with all the digits that it has in binary, so one with any noise is not Ratebook's.
func outcomeOf(outputs map[string]any) outcome {
	output := func(name string) string {
		n, isNumber := outputs[name].(float64)
		if isNumber {
			return strconv.FormatFloat(n, 'f', -1, 64)
		}
		return fmt.Sprint(outputs[name])
	}
	return outcome{output("status"), output("reason"), output("premium"), output("total")}
}

// compareSaved checks that each cell was saved with the value that LibreOffice works out.
func compareSaved(t *testing.T, tr trial, b *builder, sheets map[string][][]any) {
	t.Helper()
	for name, rows := range sheets {
		for r, row := range rows {
			for column, got := range row {
				cell := fmt.Sprintf("'%s'!%s", name, xlsx.CellName(column, r+1))
				saved := b.book.Evaluate(cell)
				n, isNumber := got.(float64)
				want, _ := strconv.ParseFloat(calc.Of(saved.Num).String(), 64)
				if isNumber && (saved.Kind == calc.Text || math.Abs(n-want) > 1e-9*max(1, math.Abs(want))) || !isNumber && got != saved.String() {
					t.Fatalf("%v: %s was saved as %q, and comes to %#v", tr, cell, saved, got)
				}
			}
		}
	}
}

// An edit changes cells of a table's sheet, after which a risk must have that status and total.
type edit struct {
	risk          risk.Risk
	cells         map[string]any
	status, total string
}

// edits are model-computed from testdata/language.txtar: a risk pays 51,000 and its expression.
func edits() []edit {
	try := func(expression string, pairs ...string) risk.Risk {
		return languageRisk(slices.Index(expressions, expression), pairs...)
	}
	banded := try("banded(kind, a)", "kind", "A", "a", "3")
	sloping := try("line(kind, a)", "kind", "A", "a", "1.75")
	town := try("by_town(town)", "town", "Troy")
	zone := try("is_coastal(zone_of(zip)) ? 1 : 2", "zip", "77002")
	return []edit{
		{banded, nil, "unrated", ""},
		{banded, map[string]any{"banded!C11": 1.25}, "rated", "51001.25"},
		{banded, map[string]any{"banded!C11": 0}, "rated", "51000"},
		{banded, map[string]any{"banded!C11": ""}, "unrated", ""},
		{banded, map[string]any{"banded!C11": "1.2 or so"}, "unrated", ""},
		{banded, map[string]any{"banded!C11": "not_offered"}, "invalid", ""},
		{sloping, nil, "unrated", ""},
		{sloping, map[string]any{"line!C9": 3.01}, "rated", "51003.01"},
		{try("tiered(a)", "a", "10"), map[string]any{"tiered!B5": 2.5}, "rated", "51000.97"},
		{town, nil, "unrated", ""},
		{town, map[string]any{"by_town!A9": "Troy", "by_town!B9": 4}, "rated", "51004"},
		{zone, nil, "unrated", ""},
		{zone, map[string]any{"zone_of!B7": "south"}, "rated", "51001"},
	}
}

func TestLibreOfficeAgrees(t *testing.T) {
	python := pythonWithUNO(t)
	trials := append(programTrials(t, 200), languageTrial(t, 8))
	builders := make([]*builder, len(trials))
	jobs := make([]job, len(trials))
	for i, tr := range trials {
		builders[i], jobs[i] = written(t, tr)
	}
	language := len(trials) - 1
	firstEdit := len(jobs[language].Risks)
	for _, e := range edits() {
		typed := asSpreadsheet(e.risk)
		maps.Copy(typed, e.cells)
		jobs[language].Risks = append(jobs[language].Risks, typed)
	}

	reports := recalculate(t, python, jobs)
	for i, tr := range trials {
		compareSaved(t, tr, builders[i], reports[i].Sheets)
		statuses := map[string]int{}
		for k, r := range tr.risks {
			got := outcomeOf(reports[i].Outcomes[k+1])
			tr.compare(t, r, got)
			statuses[got.status]++
		}
		t.Log(tr, statuses)
		if statuses["rated"] < len(tr.risks)/4 {
			t.Errorf("%v: too few risks are rated to show much: %v", tr, statuses)
		}
	}
	for k, e := range edits() {
		got := outcomeOf(reports[language].Outcomes[firstEdit+k])
		if got.status != e.status || got.total != e.total {
			t.Errorf("with %v, %v is %+v; want %s %s", e.cells, e.risk, got, e.status, e.total)
		}
	}
}
