package terminal

import (
	"fmt"
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/report"
)

// Diff writes what differs between two editions: each table's cells, then each rule.
func Diff(w io.Writer, d *diff.Diff) error {
	var p page
	p.diff(d)
	return p.flush(w)
}

func (p *page) diff(d *diff.Diff) {
	p.line("%s", report.DiffSummary(d))
	for _, t := range d.Tables {
		p.heading(fmt.Sprintf("table %s: %s", t.Name, phrase.Cited(t.Label, t.Rule)))
		p.line("  %s", report.TableSummary(t))
		rows := [][]string{append(slices.Clone(t.Keys), "from", "to", "change")}
		for _, c := range t.Cells {
			rows = append(rows, append(slices.Clone(c.Keys), report.Figure(c.From), report.Figure(c.To), report.CellChange(c)))
		}
		p.columns("    ", rows)
	}
	for _, r := range d.Rules {
		p.line("")
		p.rule("", r)
	}
}

func (p *page) rule(indent string, r diff.Rule) {
	title := r.Type
	if r.Name != "" {
		title += fmt.Sprintf(" %q", r.Name)
	}
	title = phrase.Cited(title, r.Rule) + ": " + string(r.Change)
	if indent == "" {
		title += ", " + r.Place
	}
	p.line("%s%s", indent, title)
	for _, a := range r.Attributes {
		if a.From != "" {
			p.wrap(indent+"  - "+a.Name+" = ", a.From)
		}
		if a.To != "" {
			p.wrap(indent+"  + "+a.Name+" = ", a.To)
		}
	}
	for _, step := range r.Steps {
		p.rule(indent+"  ", step)
	}
}
