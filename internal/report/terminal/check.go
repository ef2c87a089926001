package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/report"
)

// Reviews writes each program's marked rows, then the findings, and last a line for each program.
func Reviews(w io.Writer, reviews []check.Review) error {
	var p page
	summaries := make([]string, len(reviews))
	for i, r := range reviews {
		var counts []string
		for _, standing := range []manual.Standing{manual.Recovered, manual.Doubtful, manual.Missing} {
			n := p.marked(r, standing.String())
			if n > 0 {
				counts = append(counts, fmt.Sprintf("%d %s", n, standing))
			}
		}
		summaries[i] = r.Program + ": " + report.Count(len(r.Findings), "finding")
		if len(counts) > 0 {
			summaries[i] += "; figures marked as known: " + strings.Join(counts, ", ")
		}
	}
	for _, r := range reviews {
		for _, f := range r.Findings {
			for line := range strings.Lines(syntax.Fault{Pos: f.Pos, Message: f.Code + ": " + f.Message}.Error()) {
				p.line("%s", line)
			}
			p.line("")
		}
	}
	for _, summary := range summaries {
		p.line("%s", summary)
	}
	return p.flush(w)
}

// marked lists the rows of one standing file by file, and returns how many figures they have.
func (p *page) marked(r check.Review, standing string) (figures int) {
	file := ""
	note := ""
	for _, m := range r.Marked {
		if m.Standing != standing {
			continue
		}
		if figures == 0 {
			p.line("%s: %s", r.Program, standing)
		}
		if m.File != file {
			file = m.File
			note = ""
			p.line("  %s", file)
		}
		if m.Note != note {
			note = m.Note
			if note == "" {
				p.line("    (no note)")
			} else {
				p.wrap("    ", note)
			}
		}
		p.wrap(fmt.Sprintf("      line %d  ", m.Line), sharedKeys(m.Cells))
		figures += len(m.Cells)
	}
	if figures > 0 {
		p.line("")
	}
	return figures
}

// sharedKeys writes the cells of one row, which differ in one key: "territory 02; form DP1 | DP2".
func sharedKeys(cells []string) string {
	first := strings.Split(cells[0], "; ")
	keys := slices.Clone(first)
	for _, cell := range cells[1:] {
		others := strings.Split(cell, "; ")
		if len(others) != len(keys) {
			return strings.Join(cells, " | ")
		}
		for i, other := range others {
			if other != first[i] {
				_, value, _ := strings.Cut(other, " ")
				keys[i] += " | " + value
			}
		}
	}
	return strings.Join(keys, "; ")
}
