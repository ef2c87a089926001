package report

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// otherLinesNote accounts for a book's lines that are not policies. It gives no note for a lone header.
func otherLinesNote(s book.Source) []string {
	var parts []string
	all := 0
	for _, l := range s.OtherLines {
		all += l.Lines
		part := GroupedCount(l.Lines, l.Kind)
		where := fmt.Sprintf("%s %d", s.Unit, l.Line)
		if l.Lines > 1 {
			where = "from " + where
		}
		switch sheet.LineKind(l.Kind) {
		case sheet.Blank:
			part = Grouped(l.Lines) + " blank"
		case sheet.Title, sheet.Footer:
			part += fmt.Sprintf(" (%s: %s)", where, phrase.Quote(l.Text))
		case sheet.Header, sheet.Rule:
			part += fmt.Sprintf(" (%s)", where)
		}
		parts = append(parts, part)
	}
	if all == 0 || all == 1 && s.OtherLines[0].Kind == string(sheet.Header) {
		return nil
	}
	return []string{"not read as policies: " + strings.Join(parts, ", ")}
}
