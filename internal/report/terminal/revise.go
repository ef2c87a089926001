package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/revise"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/report"
)

// Revision writes what a revision reached, and what to do next with the folder that it went to.
func Revision(w io.Writer, r *revise.Report, dir string) error {
	var p page
	percent := func(d *decimal.Decimal) string {
		if d == nil {
			return "none"
		}
		return report.Signed(*d, d.String()+"%")
	}
	p.line("Revision of %s, from edition %s to %s", r.Program, r.From, r.Edition)
	p.wrap("  Tables   ", strings.Join(r.Tables, ", "))
	counts := fmt.Sprintf("%s: %s of %s, in %s", r.Book, report.Grouped(r.Compared), report.GroupedCount(r.Policies, "risk"), report.Count(r.Trials, "trial"))
	if r.OtherPrograms > 0 {
		counts += fmt.Sprintf("; %s of other programs left out", report.Grouped(r.OtherPrograms))
	}
	p.wrap("  Book     ", counts)
	p.wrap("  Premium  ", fmt.Sprintf("%s to %s, %s", r.Premium.From.Dollars(), r.Premium.To.Dollars(), percent(r.Premium.Percent)))
	rows := [][]string{{"For", "Target", "Reached", "Factor", "From", "To"}}
	for _, t := range r.Targets {
		rows = append(rows, []string{t.Name, percent(&t.Target), percent(t.Reached), t.Factor.String(), t.From.Dollars(), t.To.Dollars()})
	}
	p.line("")
	p.figures(rows)
	p.line("")
	for _, note := range r.Notes {
		p.wrap("note: ", note)
	}
	for _, file := range r.Files {
		p.line("written %s", file)
	}
	if len(r.Findings) > 0 {
		p.heading("Findings of manual check, to put right before filing")
	}
	for _, f := range r.Findings {
		p.wrap("  ", fmt.Sprintf("%s:%d: %s: %s", f.File, f.Line, f.Code, f.Message))
	}
	if len(r.Reasons) > 0 {
		p.heading("Left out, since the current manual does not rate them")
		p.reasons(r.Source, r.Reasons)
	}
	file := r.Book
	if file == "stdin" {
		file = "-"
	}
	p.heading("For the filing's exhibit, with any options that fit the book:")
	p.line("  ratebook impact %s --manuals %s --from %s --to %s -o impact.pdf", argument(file), argument(dir), r.AsOf, r.Edition)
	return p.flush(w)
}
