package book

import (
	"fmt"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/result"
)

// CodeBadRow is the code of a row whose cells cannot be told apart.
const CodeBadRow = "bad_row"

// mostReasons is how many reasons a summary lists.
const mostReasons = 10

// Source says how a book was read.
type Source struct {
	Book           string          `json:"book"`
	Unit           string          `json:"unit"` // what its line numbers count: "line", "row" or "record"
	UnknownColumns []UnknownColumn `json:"unknown_columns"`
	Notices        []string        `json:"notices"`
}

// A Summary counts a book's rows by status.
type Summary struct {
	Source
	Rows    int `json:"rows"`
	Rated   int `json:"rated"`
	Unrated int `json:"unrated"`
	Invalid int `json:"invalid"`

	// Over the rated rows.
	Premium decimal.Decimal `json:"premium"`
	Fees    decimal.Decimal `json:"fees"`
	Total   decimal.Decimal `json:"total"`

	// Reasons are the commonest reasons why rows have no premium.
	Reasons []Reason `json:"reasons"`
	// Warnings counts the rated rows that have a message.
	Warnings *Reason `json:"warnings,omitempty"`
}

// A Reason counts the rows that have one kind of error, and gives the first.
type Reason struct {
	Status  result.Status `json:"status"`
	Code    string        `json:"code,omitempty"`
	Field   string        `json:"field,omitempty"`
	Rows    int           `json:"rows"`
	Line    int           `json:"line"`
	Message string        `json:"message"`
}

// source describes the book once all of its rows are counted in t.
func (b *Book) source(t *tally) Source {
	s := Source{Book: b.opts.Name, Unit: b.in.Unit, UnknownColumns: b.unknownColumns(), Notices: []string{}}
	s.Notices = append(s.Notices, b.in.Notices()...)
	s.Notices = append(s.Notices, b.notices...)
	notice := func(r Reason, format string) {
		if r.Rows > 0 {
			where := fmt.Sprintf("%d, from %s %d", r.Rows, s.Unit, r.Line)
			s.Notices = append(s.Notices, fmt.Sprintf(format, where))
		}
	}
	notice(t.short, "some rows have fewer cells than the header (%s), and the rest were read as empty")
	notice(t.outside, "some rows have text outside the header's columns (%s), which was not rated")
	notice(t.dayFirst, "some dates have the day first (%s), so others such as 03/04/2021 may have been misread as month first; write them all as YYYY-MM-DD")
	return s
}
