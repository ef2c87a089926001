package report

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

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
