package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/report/impact"
)

// ImpactHeadline writes the two sides and the overall change.
func ImpactHeadline(w io.Writer, r *book.ImpactReport) error {
	var p page
	p.impactHeadline(r)
	return p.flush(w)
}

func (p *page) impactHeadline(r *book.ImpactReport) {
	p.line("Rate impact on %s", r.Book)
	p.wrap("  From  ", impact.DescribeSide(r.From))
	p.wrap("  To    ", impact.DescribeSide(r.To))
	p.wrap("  Book  ", impact.DescribeRows(r))
	for _, note := range impact.Notes(r) {
		p.wrap("  Note  ", note)
	}
	if r.Compared > 0 {
		p.table(impact.Notation{}.Overall(r))
	}
}

func (p *page) table(t sheet.Table) {
	if len(t.Rows) > 0 {
		p.heading(t.Name)
		p.figures(append([][]string{t.Header}, t.Rows...))
	}
}

// section writes a table and its note. A column of running text goes to the left, as the first does.
func (p *page) section(s impact.Section) {
	if s.Prose > 0 {
		rows := append([][]string{s.Header}, s.Rows...)
		widest := 0
		for _, row := range rows {
			widest = max(widest, width(row[s.Prose]))
		}
		for _, row := range rows {
			row[s.Prose] = pad(row[s.Prose], widest)
		}
	}
	p.table(s.Table)
	if s.Note != "" {
		p.wrap("  ", s.Note)
	}
}

// Impact writes an impact report for a terminal.
func Impact(w io.Writer, r *book.ImpactReport) error {
	var p page
	var n impact.Notation
	p.impactHeadline(r)
	for _, s := range n.Sections(r) {
		p.section(s)
	}
	const most = 10
	for i, o := range r.OneSided[:min(most, len(r.OneSided))] {
		if i == 0 {
			p.heading(n.OneSided(r).Name)
		}
		p.line("  %s", strings.TrimSpace(fmt.Sprintf("%s (%s %d) is %s on the %s side, and %s on the other:", o.ID, r.Unit, o.Line, o.Total.Dollars(), o.Side, o.Status)))
		p.wrap("    ", o.Message)
	}
	more := impact.LeftOff(r, most)
	if more != "" {
		p.line("  %s", more)
	}
	if len(r.Reasons) > 0 {
		p.heading(n.Neither(r).Name)
		p.reasons(r.Source, r.Reasons)
	}
	return p.flush(w)
}
