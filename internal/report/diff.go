package report

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// DiffSummary says in a line how much differs.
func DiffSummary(d *diff.Diff) string {
	title := fmt.Sprintf("%s, %s to %s", d.To.Program, d.From.Edition, d.To.Edition)
	if d.From.Edition == d.To.Edition {
		title = d.To.Program + ", " + d.To.Edition
	}
	if d.Same() {
		return title + ": no figure or rule differs"
	}
	cells := 0
	for _, t := range d.Tables {
		cells += len(t.Cells) - annotated(t)
	}
	return fmt.Sprintf("%s: changes to %s in %s, and to %s", title, Count(cells, "figure"), Count(len(d.Tables), "table"), Count(len(d.Rules), "rule"))
}

// TableSummary says how a table differs: "3 of 120 figures changed, by +2.00% to +4.55%".
func TableSummary(t diff.Table) string {
	if t.Change != diff.Changed {
		return fmt.Sprintf("%s, with %s", t.Change, Count(len(t.Cells), "figure"))
	}
	text := fmt.Sprintf("%d of %s changed", len(t.Cells)-annotated(t), Count(len(t.Cells)+t.Unchanged, "figure"))
	if t.Lowest != "" {
		text += ", by " + signedPercent(t.Lowest)
	}
	if t.Highest != t.Lowest {
		text += " to " + signedPercent(t.Highest)
	}
	n := annotated(t)
	if n > 0 {
		text += fmt.Sprintf("; %d more in standing or note alone", n)
	}
	return text
}

func annotated(t diff.Table) (n int) {
	for _, c := range t.Cells {
		if c.Change == diff.Annotated {
			n++
		}
	}
	return n
}

func signedPercent(percent string) string {
	if !strings.HasPrefix(percent, "-") {
		percent = "+" + percent
	}
	return percent + "%"
}

// Figure writes one side of a cell, with its standing unless it is printed.
func Figure(f *diff.Figure) string {
	switch {
	case f == nil:
		return "-"
	case f.Value == "":
		return f.Standing
	case f.Standing == manual.Printed.String():
		return f.Value
	}
	return phrase.Cited(f.Value, f.Standing)
}

// CellChange writes a cell's percentage, or else what became of it.
func CellChange(c diff.Cell) string {
	switch {
	case c.Percent != "":
		return signedPercent(c.Percent)
	case c.Change == diff.Annotated && c.From.Standing == c.To.Standing:
		return "note"
	case c.Change == diff.Annotated:
		return "standing"
	}
	return string(c.Change)
}
