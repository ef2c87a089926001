package premiums_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/report/premiums"
)

// amounts takes cents.
func amounts(before, written, earned, lateWritten, lateEarned int64) premium.Amounts {
	return premium.Amounts{
		UnearnedBefore: decimal.New(before, 2),
		Written:        decimal.New(written, 2),
		Earned:         decimal.New(earned, 2),
		Unearned:       decimal.New(before+written-earned, 2),
		LateWritten:    decimal.New(lateWritten, 2),
		LateEarned:     decimal.New(lateEarned, 2),
	}
}

// sample has an empty January, and a February in which no two figures are alike.
func sample() *premium.Report {
	f := premium.Figures{
		Amounts:  amounts(10000, 300000, 276712, 0, -11000),
		Fees:     amounts(100, 2500, 2050, 300, 200),
		Taxes:    amounts(900, -50, 700, 40, 30),
		Policies: premium.Counts{New: 1, Renewed: 2, Cancelled: 3, Reinstated: 4, Expired: 5, InForce: 1200},
	}
	return &premium.Report{
		From: "2024-01-01", To: "2024-02-29", Figures: f,
		ByMonth:   []premium.Group{{Month: "2024-01"}, {Month: "2024-02", Figures: f}},
		ByProgram: []premium.Group{{Program: "plain", Figures: f}},
		ByAgent:   []premium.Group{{Agent: "=1+1", Figures: f}},
		Detail:    []premium.Group{{Month: "2024-02", Program: "plain", Agent: "=1+1", Figures: f}},
	}
}

func TestTablesForPeopleAlwaysShowCents(t *testing.T) {
	const february = "$3,000.00 $2,767.12 $332.88 $25.00 -$0.50 1,200"
	want := []string{
		"[[Premium $100.00 $3,000.00 $2,767.12 $332.88] [Fees $1.00 $25.00 $20.50 $5.50] [Taxes $9.00 -$0.50 $7.00 $1.50]]",
		"[[2024-01 $0.00 $0.00 $0.00 $0.00 $0.00 0] [2024-02 " + february + "]]",
		"[[plain " + february + "]]",
		"[[=1+1 " + february + "]]",
		"[[2024-01 0 0 0 0 0 0] [2024-02 1 2 3 4 5 1,200]]",
		"[[2024-02 $0.00 -$110.00]]", // only a month with a late entry
	}
	tables := append([]sheet.Table{premiums.Summary(sample())}, premiums.Breakdowns(sample())...)
	if len(tables) != len(want) {
		t.Fatalf("there are %d tables, want %d", len(tables), len(want))
	}
	for i, table := range tables {
		if fmt.Sprint(table.Rows) != want[i] {
			t.Errorf("%s has %v, want %s", table.Name, table.Rows, want[i])
		}
	}
}

// sheetOf writes a report's workbook, and reads back one of its sheets.
func sheetOf(t *testing.T, r *premium.Report, name string) [][]string {
	t.Helper()
	var file bytes.Buffer
	err := premiums.Workbook(&file, r)
	if err != nil {
		t.Fatal(err)
	}
	workbook, err := sheet.OpenWorkbook(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := workbook.Rows(name)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestTheWorkbookHasEachFigureUnderItsHeading(t *testing.T) {
	rows := sheetOf(t, sample(), "Detail")
	if len(rows) != 2 || len(rows[0]) != len(rows[1]) {
		t.Fatalf("the detail is %q", rows)
	}
	got := map[string]string{}
	for i, heading := range rows[0] {
		got[heading] = rows[1][i]
	}
	for heading, want := range map[string]string{
		"Month": "2024-02", "Program": "plain", "Agent": "=1+1",
		"Premium unearned before": "100", "Premium written": "3000", "Premium earned": "2767.12", "Premium unearned": "332.88",
		"Premium earned, entered late": "-110", "Fees written": "25", "Fees written, entered late": "3", "Taxes earned": "7",
		"New": "1", "Renewed": "2", "Cancelled": "3", "Reinstated": "4", "Expired": "5", "In force": "1200",
	} {
		if strings.TrimSuffix(got[heading], ".00") != want {
			t.Errorf("%s is %q, want %q", heading, got[heading], want)
		}
	}
}

func TestAnEmptyReportsWorkbookStillSaysWhatItCovers(t *testing.T) {
	got := fmt.Sprint(sheetOf(t, &premium.Report{From: "2024-02-01", To: "2024-02-29"}, "Summary"))
	for _, want := range []string{"From 2024-02-01", "To 2024-02-29", "Entered by any day"} {
		if !strings.Contains(got, want) {
			t.Errorf("the summary lacks %q: %s", want, got)
		}
	}
}
