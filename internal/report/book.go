package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// Grouped writes a count as "1,250".
func Grouped(n int) string { return strings.TrimPrefix(decimal.Int(int64(n)).Dollars(), "$") }

// many is count for numbers that may be large.
func many(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

func signed(d decimal.Decimal, text string) string {
	if d.Sign() > 0 {
		return "+" + text
	}
	return text
}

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
		{"matched", Grouped(s.Matched), ""},
		{"overcharged", Grouped(s.Overcharged.Rows), s.Overcharged.Amount.Dollars()},
		{"undercharged", Grouped(s.Undercharged.Rows), s.Undercharged.Amount.Dollars()},
		{"not checked", Grouped(s.Unchecked), ""},
		{"net", "", signed(s.Net, s.Net.Dollars())},
	})
	if len(s.Causes) > 0 {
		p.heading("What would give the charged amount (more than one thing may fit a row)")
		var rows [][]string
		for _, c := range s.Causes {
			rows = append(rows, []string{c.Cause, Grouped(c.Rows), signed(c.Difference, c.Difference.Dollars())})
		}
		p.figures(rows)
	}
	return p.flush(w)
}

func (p *page) bookSummary(s *book.Summary) {
	p.sourceNotes(s.Source)
	p.line("%s: %s rated, %s unrated, %s invalid", many(s.Rows, "row"), Grouped(s.Rated), Grouped(s.Unrated), Grouped(s.Invalid))
	if s.Rated > 0 {
		p.line("premium %s, fees %s, total %s", s.Premium.Dollars(), s.Fees.Dollars(), s.Total.Dollars())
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
	widest := width(Grouped(reasons[0].Rows))
	for _, r := range reasons {
		p.wrap(fmt.Sprintf("  %*s %-7s  ", widest, Grouped(r.Rows), r.Status), fmt.Sprintf("%s:%d: %s", source.Book, r.Line, r.Message))
	}
}

// SourceNotes writes what there is to know of how a book was read.
func SourceNotes(w io.Writer, s book.Source) error {
	var p page
	p.sourceNotes(s)
	return p.flush(w)
}

func (p *page) sourceNotes(s book.Source) {
	for _, note := range BookNotes(s) {
		p.wrap("note: ", note)
	}
}

// BookNotes words what there is to know of how a book was read.
func BookNotes(s book.Source) []string {
	var names []string
	for _, c := range s.UnknownColumns {
		name := phrase.Quote(c.Name)
		if c.Suggestion != "" {
			name += fmt.Sprintf(" (did you mean %s? use --map %s)", c.Suggestion, phrase.Quote(c.Name+"="+c.Suggestion))
		}
		names = append(names, name)
	}
	if names == nil {
		return s.Notices
	}
	return append([]string{"these columns are not fields, and were not rated: " + strings.Join(names, ", ")}, s.Notices...)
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
