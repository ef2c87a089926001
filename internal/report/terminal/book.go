package terminal

import (
	"fmt"
	"io"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/report"
)

// BookSummary writes a rated book's counts by status, and the commonest reasons.
func BookSummary(w io.Writer, s *book.Summary) error {
	var p page
	p.bookSummary(s)
	return p.flush(w)
}

// AuditSummary writes what BookSummary does, and then what the audit found.
func AuditSummary(w io.Writer, s *book.AuditSummary) error {
	var p page
	p.bookSummary(&s.Summary)
	title := "Charged against filed"
	if !s.Tolerance.IsZero() {
		title += ", with a tolerance of " + s.Tolerance.Dollars()
	}
	p.heading(title)
	p.figures([][]string{
		{"matched", report.Grouped(s.Matched), ""},
		{"overcharged", report.Grouped(s.Overcharged.Rows), s.Overcharged.Amount.Dollars()},
		{"undercharged", report.Grouped(s.Undercharged.Rows), s.Undercharged.Amount.Dollars()},
		{"not checked", report.Grouped(s.Unchecked), ""},
		{"net", "", report.Signed(s.Net, s.Net.Dollars())},
	})
	if len(s.Causes) > 0 {
		p.heading("What would give the charged amount (more than one thing may fit a row)")
		var rows [][]string
		for _, c := range s.Causes {
			rows = append(rows, []string{c.Cause, report.Grouped(c.Rows), report.Signed(c.Difference, c.Difference.Dollars())})
		}
		p.figures(rows)
	}
	return p.flush(w)
}

func (p *page) bookSummary(s *book.Summary) {
	p.sourceNotes(s.Source)
	p.line("%s: %s rated, %s unrated, %s invalid", report.BookSize(s.Policies, s.Rows), report.Grouped(s.Rated), report.Grouped(s.Unrated), report.Grouped(s.Invalid))
	if s.Rated > 0 {
		taxes := ""
		if s.Taxes != nil {
			taxes = ", taxes " + s.Taxes.Dollars()
		}
		p.line("premium %s, fees %s%s, total %s", s.Premium.Dollars(), s.Fees.Dollars(), taxes, s.Total.Dollars())
	}
	if len(s.Reasons) > 0 {
		p.heading("Commonest reasons, each with its first row")
		p.reasons(s.Source, s.Reasons)
	}
	if s.Warnings != nil {
		p.heading("Warnings, with the first")
		p.reasons(s.Source, []book.Reason{*s.Warnings})
	}
}

func (p *page) reasons(source book.Source, reasons []book.Reason) {
	widest := width(report.Grouped(reasons[0].Rows))
	for _, r := range reasons {
		p.wrap(fmt.Sprintf("  %*s %-7s  ", widest, report.Grouped(r.Rows), r.Status), fmt.Sprintf("%s:%d: %s", source.Book, r.Line, r.Message))
	}
}

// SourceNotes writes what there is to know of how a book was read.
func SourceNotes(w io.Writer, s book.Source) error {
	var p page
	p.sourceNotes(s)
	return p.flush(w)
}

func (p *page) sourceNotes(s book.Source) {
	for _, note := range report.BookNotes(s) {
		p.wrap("note: ", note)
	}
}

// figures writes rows with the first cell to the left and the others to the right.
func (p *page) figures(rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], width(cell))
		}
	}
	for _, row := range rows {
		line := "  " + pad(row[0], widths[0])
		for i, cell := range row[1:] {
			line += pad("", 2+widths[i+1]-width(cell)) + cell
		}
		p.line("%s", line)
	}
}
