package book

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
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

// add counts the rows of other too, and keeps the earlier example.
func (r *Reason) add(other Reason) {
	rows := r.Rows + other.Rows
	if other.Rows > 0 && (r.Rows == 0 || other.Line < r.Line) {
		*r = other
		r.Message = strings.Clone(r.Message)
	}
	r.Rows = rows
}

// addWarning counts a rated row if it has a message. A worker meets its rows in order.
func (r *Reason) addWarning(line int, message []byte) {
	if len(message) == 0 {
		return
	}
	if r.Rows++; r.Rows == 1 {
		r.Status, r.Line, r.Message = result.Rated, line, string(message)
	}
}

type reasonKey struct {
	status             result.Status
	code, field, table string
}

// A tally is one worker's count of what was wrong with its rows.
type tally struct {
	reasons                  map[reasonKey]*Reason
	short, outside, dayFirst Reason
}

func (t *tally) reason(key reasonKey) *Reason {
	if t.reasons[key] == nil {
		if t.reasons == nil {
			t.reasons = map[reasonKey]*Reason{}
		}
		t.reasons[key] = &Reason{}
	}
	return t.reasons[key]
}

func (t *tally) count(line int, status result.Status, errs []result.Error) {
	for _, e := range errs {
		key := reasonKey{status: status, code: e.Code, field: e.Field}
		if e.Row != nil {
			key.table = e.Row.Table
		}
		t.reason(key).add(Reason{status, e.Code, e.Field, 1, line, e.Message})
		if strings.Contains(e.Message, civil.ErrDayFirst.Error()) {
			t.dayFirst.add(Reason{Rows: 1, Line: line})
		}
	}
}

func (t *tally) merge(other *tally) {
	for key, r := range other.reasons {
		t.reason(key).add(*r)
	}
	t.short.add(other.short)
	t.outside.add(other.outside)
	t.dayFirst.add(other.dayFirst)
}

func (t *tally) commonest() []Reason {
	reasons := []Reason{}
	for r := range maps.Values(t.reasons) {
		reasons = append(reasons, *r)
	}
	slices.SortFunc(reasons, func(a, b Reason) int {
		return cmp.Or(b.Rows-a.Rows, a.Line-b.Line, strings.Compare(a.Message, b.Message))
	})
	return reasons[:min(len(reasons), mostReasons)]
}

// source describes the book once all of its rows are counted in t.
func (b *Book) source(t *tally) Source {
	s := Source{Book: b.opts.Name, Unit: b.in.Unit, UnknownColumns: b.unknownColumns(), Notices: []string{}}
	s.Notices = append(append(s.Notices, b.in.Notices()...), b.notices...)
	for _, n := range []struct {
		Reason
		text string
	}{
		{t.short, "some rows have fewer cells than the header (%s), and the rest were read as empty"},
		{t.outside, "some rows have text outside the header's columns (%s), which was not rated"},
		{t.dayFirst, "some dates have the day first (%s), so others such as 03/04/2021 may have been misread as month first; write them all as YYYY-MM-DD"},
	} {
		if n.Rows > 0 {
			s.Notices = append(s.Notices, fmt.Sprintf(n.text, fmt.Sprintf("%d, from %s %d", n.Rows, s.Unit, n.Line)))
		}
	}
	return s
}

// A calculator does arithmetic, and remembers whether any of it overflowed.
type calculator struct{ overflow bool }

func (k *calculator) keep(d decimal.Decimal, ok bool) decimal.Decimal {
	k.overflow = k.overflow || !ok
	return d
}

func (k *calculator) add(sum *decimal.Decimal, d decimal.Decimal) { *sum = k.keep(sum.Add(d)) }

func (k *calculator) err() error {
	if k.overflow {
		return errOverflow
	}
	return nil
}
