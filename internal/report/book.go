package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// BookNotes words what there is to know of how a book was read. What may have changed a premium comes first.
func BookNotes(s book.Source) []string {
	var notes, names, nulls []string
	for _, d := range s.Doubts {
		notes = append(notes, fmt.Sprintf("use %s: the column %s was not read, but %s. %s may be mispriced, from %s %d",
			d.Fix, phrase.Quote(d.Column), d.Evidence, GroupedCount(d.Rows, "row"), s.Unit, d.Line))
	}
	for _, c := range s.UnknownColumns {
		name := phrase.Quote(c.Name)
		isDoubt := slices.ContainsFunc(s.Doubts, func(d fit.Doubt) bool { return d.Column == c.Name })
		if c.Suggestion != "" && !isDoubt {
			name += fmt.Sprintf(" (did you mean %s? use --map %s)", c.Suggestion, phrase.Quote(c.Name+"="+c.Suggestion))
		}
		names = append(names, name)
	}
	if names != nil {
		notes = append(notes, "these columns are not fields, and were not rated: "+strings.Join(names, ", "))
	}
	for _, n := range s.NullCells {
		nulls = append(nulls, Grouped(n.Cells)+" in "+phrase.Quote(n.Column))
	}
	if nulls != nil {
		notes = append(notes, "cells such as NULL or NA were read as empty: "+strings.Join(nulls, ", "))
	}
	return slices.Concat(notes, otherLinesNote(s), s.Notices)
}
