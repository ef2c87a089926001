package book

import (
	"fmt"

	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/result"
)

// CodeBadRow is the code of a row whose cells cannot be told apart.
const CodeBadRow = "bad_row"

// mostReasons is how many reasons a summary lists.
const mostReasons = 10

// Source says how a book was read.
type Source struct {
	Book string `json:"book"`
	Unit string `json:"unit"` // what its line numbers count: "line", "row" or "record"
	fit.Report
	OtherLines []OtherLines `json:"other_lines"`
}

// A Summary counts a book's policies by status.
type Summary struct {
	Source
	Rows int `json:"rows"`

	// The three counts after Policies add up to it. It is less than Rows only if a program has lists.
	Policies int `json:"policies"`
	Rated    int `json:"rated"`
	Unrated  int `json:"unrated"`
	Invalid  int `json:"invalid"`

	// Over the rated policies. Taxes is nil unless a program in the book has any.
	Premium decimal.Decimal  `json:"premium"`
	Fees    decimal.Decimal  `json:"fees"`
	Taxes   *decimal.Decimal `json:"taxes,omitempty"`
	Total   decimal.Decimal  `json:"total"`

	// Reasons are the commonest reasons why rows have no premium.
	Reasons []Reason `json:"reasons"`
	// Warnings counts the rated rows that have a message.
	Warnings *Reason `json:"warnings,omitempty"`

	Listed Listed `json:"-"`
}

// A Reason counts the policies that have one kind of error, as Rows, and gives the first.
type Reason struct {
	Status  result.Status `json:"status"`
	Code    string        `json:"code,omitempty"`
	Field   string        `json:"field,omitempty"`
	Rows    int           `json:"rows"`
	Line    int           `json:"line"`
	Message string        `json:"message"`
}

// source describes the book once all of its rows are counted in w.
func (b *Book) source(w *workerState) Source {
	s := Source{Book: b.opts.Name, Unit: b.in.Unit, Report: b.fit.Report(w.converter.Counts(), b.in.Unit)}
	s.Notices = append(append([]string{}, b.in.Notices()...), s.Notices...)
	s.OtherLines = b.otherLines()
	notice := func(r Reason, format string) {
		if r.Rows > 0 {
			where := fmt.Sprintf("%d, from %s %d", r.Rows, s.Unit, r.Line)
			s.Notices = append(s.Notices, fmt.Sprintf(format, where))
		}
	}
	notice(w.short, "some rows have fewer cells than the header (%s), and the rest were read as empty")
	notice(w.outside, "some rows have text outside the header's columns (%s), which was not rated")
	return s
}
