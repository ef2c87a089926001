// Package premiums arranges the premium report as tables, and writes them as a workbook.
package premiums

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/report"
)

// dollars writes an amount with its cents, even if there are none, so that a column lines up.
func dollars(d decimal.Decimal) string {
	text := d.Dollars()
	if !strings.Contains(text, ".") {
		text += ".00"
	}
	return text
}

// Summary returns the whole period's premium, fees and taxes, for people.
func Summary(r *premium.Report) sheet.Table { return summary(r, dollars) }

func summary(r *premium.Report, write func(decimal.Decimal) string) sheet.Table {
	t := sheet.Table{Name: "Summary", Header: []string{"", "Unearned before", "Written", "Earned", "Unearned after"}}
	add := func(name string, a premium.Amounts) {
		t.Rows = append(t.Rows, []string{name, write(a.UnearnedBefore), write(a.Written), write(a.Earned), write(a.Unearned)})
	}
	add("Premium", r.Amounts)
	add("Fees", r.Fees)
	add("Taxes", r.Taxes)
	return t
}

func nameOf(g premium.Group) string { return cmp.Or(g.Month, g.Program, g.Agent) }

// Breakdowns returns the tables by month, program and agent, and those of the counts and the late entries, for people.
func Breakdowns(r *premium.Report) []sheet.Table {
	money := func(name, heading string, groups []premium.Group) sheet.Table {
		t := sheet.Table{Name: name, Header: []string{heading, "Written", "Earned", "Unearned", "Fees written", "Taxes written", "In force"}}
		for _, g := range groups {
			t.Rows = append(t.Rows, []string{
				nameOf(g), dollars(g.Written), dollars(g.Earned), dollars(g.Unearned), dollars(g.Fees.Written), dollars(g.Taxes.Written), report.Grouped(g.Policies.InForce),
			})
		}
		return t
	}
	counts := sheet.Table{Name: "Policies", Header: slices.Concat([]string{"Month"}, countHeadings)}
	late := sheet.Table{Name: "Premium entered after its month had ended, and included above", Header: []string{"Month", "Written", "Earned"}}
	for _, g := range r.ByMonth {
		counts.Rows = append(counts.Rows, slices.Concat([]string{g.Month}, countCells(g.Policies, report.Grouped)))
		if !g.LateWritten.IsZero() || !g.LateEarned.IsZero() {
			late.Rows = append(late.Rows, []string{g.Month, dollars(g.LateWritten), dollars(g.LateEarned)})
		}
	}
	return []sheet.Table{money("By month", "Month", r.ByMonth), money("By program", "Program", r.ByProgram), money("By agent", "Agent", r.ByAgent), counts, late}
}

var countHeadings = []string{"New", "Renewed", "Cancelled", "Reinstated", "Expired", "In force"}

func countCells(c premium.Counts, write func(int) string) []string {
	return []string{write(c.New), write(c.Renewed), write(c.Cancelled), write(c.Reinstated), write(c.Expired), write(c.InForce)}
}

// Workbook writes a report as xlsx, with every figure of each group.
func Workbook(w io.Writer, r *premium.Report) error {
	first := summary(r, decimal.Decimal.String)
	for _, fact := range [][]string{{"", ""}, {"From", r.From}, {"To", r.To}, {"Entered by", cmp.Or(r.AsOf, "any day")}, {"Cursor", r.Cursor}} {
		first.Rows = append(first.Rows, append(fact, "", "", ""))
	}
	alone := func(g premium.Group) []string { return []string{nameOf(g)} }
	return sheet.WriteWorkbook(w, []sheet.Table{
		first,
		full("By month", []string{"Month"}, r.ByMonth, alone),
		full("By program", []string{"Program"}, r.ByProgram, alone),
		full("By agent", []string{"Agent"}, r.ByAgent, alone),
		full("Detail", []string{"Month", "Program", "Agent"}, r.Detail, func(g premium.Group) []string { return []string{g.Month, g.Program, g.Agent} }),
	})
}

func full(name string, headings []string, groups []premium.Group, names func(premium.Group) []string) sheet.Table {
	t := sheet.Table{Name: name, Header: headings}
	for _, kind := range []string{"Premium", "Fees", "Taxes"} {
		for _, figure := range []string{"unearned before", "written", "earned", "unearned", "written, entered late", "earned, entered late"} {
			t.Header = append(t.Header, kind+" "+figure)
		}
	}
	t.Header = append(t.Header, countHeadings...)
	for _, g := range groups {
		row := names(g)
		for _, a := range []premium.Amounts{g.Amounts, g.Fees, g.Taxes} {
			row = append(row, a.UnearnedBefore.String(), a.Written.String(), a.Earned.String(), a.Unearned.String(), a.LateWritten.String(), a.LateEarned.String())
		}
		t.Rows = append(t.Rows, append(row, countCells(g.Policies, strconv.Itoa)...))
	}
	return t
}
