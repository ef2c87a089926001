package web

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/report"
)

// listedRows is how many policies of each outcome a result's page lists.
const listedRows = 200

// A rowList is the first policies of a run that have one outcome.
type rowList struct {
	ID, Title string
	Count     int // of all such policies, or 0 if only those listed are counted
	Rows      []book.Outcome
}

// More returns how many are not listed.
func (l rowList) More() int { return max(0, l.Count-len(l.Rows)) }

// IsFull reports whether there may be others.
func (l rowList) IsFull() bool { return len(l.Rows) == listedRows }

// rowLists returns a run's lists that have any rows, with labels in their messages.
func (s *Site) rowLists(run *bookRun) []rowList {
	if run.Summary == nil {
		return nil
	}
	listed := run.Summary.Listed
	lists := []rowList{
		{"mismatches", "Mismatches", 0, listed.Mismatched},
		{"not-rated", "Not rated", run.Summary.Unrated + run.Summary.Invalid, listed.NotRated},
		{"warned", "Rated with a warning", 0, listed.Warned},
		{"rated", "Rated", 0, listed.Plain},
	}
	if run.Audit != nil {
		lists[0].Count = run.Audit.Overcharged.Rows + run.Audit.Undercharged.Rows
	}
	labels := map[[2]string]report.Labels{}
	for i := range lists {
		lists[i].Rows = slices.Clone(lists[i].Rows)
		for k := range lists[i].Rows {
			row := &lists[i].Rows[k]
			key := [2]string{row.Program, row.Edition}
			_, known := labels[key]
			if !known {
				labels[key] = report.LabelsOf(s.Manuals, row.Program, row.Edition)
			}
			row.Message = outsideQuotes(row.Message, labels[key].Message)
			row.Cause = labels[key].Message(row.Cause)
		}
	}
	return slices.DeleteFunc(lists, func(l rowList) bool { return len(l.Rows) == 0 })
}

// outsideQuotes rewords a message but for what it quotes, which is the book's own text.
func outsideQuotes(message string, reword func(string) string) string {
	parts := strings.Split(message, `"`)
	for i := 0; i < len(parts); i += 2 {
		parts[i] = reword(parts[i])
	}
	return strings.Join(parts, `"`)
}

// spaced writes the names in a message as words, where the program that has their labels is not known.
func spaced(message string) string { return outsideQuotes(message, report.Labels{}.Message) }

// pageNotes is report.BookNotes for a page, whose menus take the place of a command's flags.
func pageNotes(s book.Source) []string {
	var notes []string
	for _, d := range s.Doubts {
		notes = append(notes, "The column "+phrase.Quote(d.Column)+" was not read, but "+d.Evidence+". "+
			report.GroupedCount(d.Rows, "row")+" may be mispriced. Give it a field, and run the book again.")
	}
	s.Doubts = nil
	s.UnknownColumns = slices.Clone(s.UnknownColumns)
	for i := range s.UnknownColumns {
		s.UnknownColumns[i].Suggestion = ""
	}
	s.Notices = slices.Clone(s.Notices)
	for i, notice := range s.Notices {
		fact, _, hasFlag := strings.Cut(notice, "; if they are the book's own codes")
		if hasFlag {
			s.Notices[i] = fact + "; map them, and run the book again"
		}
	}
	return append(notes, report.BookNotes(s)...)
}
