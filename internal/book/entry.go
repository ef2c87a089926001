package book

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// An entry is one policy of the book, ready to be rated. If it has several rows, its cells are the first that each column has.
type entry struct {
	fit.Row
	policy *catalog.Policy // nil unless its program may have lists
	more   []sheet.Row     // the rows after its first
}

// rate rates the policy on the edition in force on a date, or if that is nil on its own.
func (e *entry) rate(rater *catalog.Rater, on *civil.Date) *catalog.Row {
	switch {
	case e.policy != nil:
		return rater.RatePolicy(e.policy, on)
	case on != nil:
		return rater.RateOn(e.Cells, *on)
	}
	return rater.Rate(e.Cells)
}

// hold takes the policies whose first rows come next.
func (s *workerState) hold(groups []*group) { s.groups = groups }

// complete adds the rest of a group to the entry that has its first row.
func (s *workerState) complete(e *entry, g *group) {
	e.more = g.rows[1:]
	e.policy = nil
	if g.form == formPlain {
		return
	}
	b := s.book
	p := &catalog.Policy{Rows: [][]string{e.Cells}, Lines: []int{g.line}, Unit: b.in.Unit, Set: len(b.fit.Columns) - len(b.in.Header)}
	e.Errors = append(e.Errors, g.errors...)
	doubts := []string{e.Warning}
	var converted fit.Row
	for i := range e.more {
		row := &e.more[i]
		s.convert(&converted, row)
		p.Rows = append(p.Rows, converted.Cells)
		p.Lines = append(p.Lines, row.Line)
		if row.Fault != "" {
			continue
		}
		for _, problem := range converted.Errors {
			problem.Message = fmt.Sprintf("on %s %d, %s", p.Unit, row.Line, problem.Message)
			e.Errors = append(e.Errors, problem)
		}
		if !slices.Contains(doubts, converted.Warning) {
			doubts = append(doubts, converted.Warning)
		}
	}
	var warning []byte
	for _, doubt := range append(doubts, g.doubts...) {
		warning = appendPart(warning, doubt)
	}
	e.Warning = string(warning)
	e.Cells = p.Cells()
	e.policy = p
}

// endPolicy ends a policy's first row of output, and appends its others.
func (s *workerState) endPolicy(dst []byte, e *entry) []byte {
	dst = s.end(dst)
	if len(e.more) > 0 {
		dst = s.bare(dst, e.more)
	}
	return dst
}

// bare appends rows with nothing in the added columns but a row's own note.
func (w *rowWriter) bare(dst []byte, rows []sheet.Row) []byte {
	header := w.out.Header()
	for i := range rows {
		dst = w.begin(dst, &rows[i])
		for _, name := range header[w.column:] {
			if name == "message" {
				dst = w.text(dst, rows[i].Note)
			} else {
				dst = w.word(dst, "")
			}
		}
		dst = w.end(dst)
	}
	return dst
}
