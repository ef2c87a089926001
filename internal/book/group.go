package book

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// The codes of policies whose rows cannot be told for certain.
const (
	CodeBlankID     = "blank_id"
	CodeSplitPolicy = "split_policy"
	CodeLongPolicy  = "long_policy"
)

// mostPolicyBytes bounds the memory of one policy's rows.
const mostPolicyBytes = 16 << 20

// A form is how a row gives its policy.
type form uint8

const (
	formPlain   form = iota // its program has no list
	formWhole               // it has all of its lists, by number or as arrays
	formElement             // it is one element, and its neighbours may be others
	formUnknown             // it names no program, which a neighbour may do for it
)

// A group is the rows of one policy.
type group struct {
	rows       []sheet.Row
	form       form
	id         string
	line, last int  // of its first and last rows
	faulty     bool // its first row has a fault
	size       int  // of its rows, in bytes
	continues  bool // it is the rest of a policy that is too long to hold

	errors []result.Error
	doubts []string
}

func (g *group) refuse(code, field, message string) {
	g.errors = append(g.errors, result.Error{Code: code, Field: field, Message: message})
}

// isStray reports whether the group is one row that may have come from a policy beside it.
func (g *group) isStray() bool {
	return g.line == g.last && (g.form == formElement || g.form == formUnknown) && (g.faulty || g.id == "")
}

// A grouper gathers the rows of a book with lists into policies. It holds two at a time.
type grouper struct {
	book     *Book
	programs *programFinder
	forms    map[*catalog.Program]form
	id       int   // the column, or -1
	numbered []int // the columns that hold whole lists, or numbered elements
	heading  []int // the book's own columns for the program and the date
	skims    bool  // the groups need no rows

	source job // taken has the rows that are still to be gathered
	long   *group
	ahead  *group
}

func (b *Book) newGrouper() *grouper {
	g := &grouper{book: b, programs: b.newProgramFinder(), forms: map[*catalog.Program]form{nil: formUnknown}, id: b.policyColumn(), source: *b.first}
	own := b.fit.Columns[:len(b.in.Header)]
	lists := b.catalog.WithLists()
	listForm := formWhole
	if slices.ContainsFunc(lists, func(p *catalog.Program) bool {
		return slices.Contains(b.contents.programs, p) && p.HasElementColumn(own)
	}) {
		listForm = formElement
	}
	for _, p := range lists {
		g.forms[p] = listForm
	}
	for column, name := range own {
		field := catalog.CommonField(name)
		if field == manual.FieldProgram || field == manual.FieldEffectiveDate {
			g.heading = append(g.heading, column)
		}
		if b.catalog.NumbersElements(name) {
			g.numbered = append(g.numbered, column)
		}
	}
	return g
}

// policyColumn returns the column that the rows of a policy share, or -1.
func (b *Book) policyColumn() int {
	if b.opts.ID != "" && b.fit.Find(b.opts.ID) >= 0 {
		return b.fit.Find(b.opts.ID)
	}
	return b.idColumn()
}

// next returns the next policy, or [io.EOF].
func (g *grouper) next() (*group, error) {
	var err error
	this := g.ahead
	if this == nil {
		this, err = g.gather()
		if err != nil {
			return nil, err
		}
	}
	g.ahead, err = g.gather()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if g.ahead != nil && g.id >= 0 {
		g.doubtNeighbour(this, g.ahead, g.ahead.line)
		g.doubtNeighbour(g.ahead, this, this.last)
	}
	g.checkID(this)
	return this, nil
}

// peek returns the next row, which is good until it has been added to a group.
func (g *grouper) peek() (*sheet.Row, error) {
	j := &g.source
	for len(j.taken) == 0 {
		if j.err != nil {
			return nil, j.err
		}
		j.taken = j.chunk.Take(catalog.BatchSize)
		if len(j.taken) > 0 {
			break
		}
		j.err = j.chunk.Err()
		if j.err == nil {
			j.err = g.book.in.Next(&j.chunk)
		}
	}
	return &j.taken[0], nil
}

// gather returns the rows from here on that belong together, or [io.EOF].
func (g *grouper) gather() (*group, error) {
	row, err := g.peek()
	if err != nil {
		return nil, err
	}
	p := &group{form: g.formOf(row), id: strings.Clone(g.idOf(row)), line: row.Line, faulty: row.Fault != ""}
	if g.long != nil {
		p = &group{form: g.long.form, id: g.long.id, line: row.Line, continues: true}
		g.long = nil
	}
	for {
		g.add(p, row)
		row, err = g.peek()
		if err != nil || !g.belongs(p, row) {
			return p, nil //nolint:nilerr // the next call meets the error again
		}
		if p.size > mostPolicyBytes {
			p.refuse(CodeLongPolicy, manual.FieldID, fmt.Sprintf("the rows with the id %s take more than %d MiB, which is the limit for one policy; check that the id is the policy's own",
				phrase.Quote(p.id), mostPolicyBytes>>20))
			g.long = p
			return p, nil
		}
	}
}

func (g *grouper) idOf(row *sheet.Row) string {
	id := strings.TrimSpace(g.book.fit.Cell(row.Cells, g.id))
	if fit.IsEmpty(id) {
		return ""
	}
	return id
}

func (g *grouper) formOf(row *sheet.Row) form {
	f := g.forms[g.programs.of(row.Cells)]
	if f != formPlain && hasAny(row, g.numbered) {
		return formWhole
	}
	return f
}

func hasAny(row *sheet.Row, columns []int) bool {
	return slices.ContainsFunc(columns, func(column int) bool { return !fit.IsEmpty(row.Cells[column]) })
}

// belongs reports whether a row goes on with the policy above it. One with
// no id does so if it has no program or date either, and then spoils the policy.
func (g *grouper) belongs(p *group, row *sheet.Row) bool {
	if p.id == "" || p.form == formPlain || p.form == formWhole {
		return false
	}
	f := g.formOf(row)
	if f == formPlain || f == formWhole {
		return false
	}
	id := g.idOf(row)
	return id == p.id || id == "" && p.form == formElement && row.Fault == "" && !hasAny(row, g.heading)
}

// add moves the row that peek returned into a group.
func (g *grouper) add(p *group, row *sheet.Row) {
	const cellBytes, rowBytes = 16, 128
	g.source.taken = g.source.taken[1:]
	p.last = row.Line
	if p.form == formUnknown {
		p.form = g.formOf(row)
	}
	if g.skims {
		return
	}
	switch {
	case len(p.rows) == 0:
	case row.Fault != "":
		p.refuse(CodeBadRow, "", g.place(row.Line)+", which is part of the policy, cannot be read: "+row.Fault)
	case g.idOf(row) == "" && !slices.ContainsFunc(p.errors, func(e result.Error) bool { return e.Code == CodeBlankID }):
		p.refuse(CodeBlankID, manual.FieldID, g.place(row.Line)+" has no id, and seems to be part of this policy; give every row its policy's id")
	}
	p.rows = append(p.rows, row.Clone())
	p.size += rowBytes
	for _, cell := range row.Cells {
		p.size += cellBytes + len(cell)
	}
}

func (g *grouper) place(line int) string { return fmt.Sprintf("%s %d", g.book.in.Unit, line) }

// doubtNeighbour warns a policy of the row beside it, on that line, if it may be one of its own.
func (g *grouper) doubtNeighbour(p, other *group, line int) {
	switch {
	case p.form != formElement || p.id == "":
	case other.isStray() && other.faulty:
		p.doubts = append(p.doubts, g.place(line)+" cannot be read, and may be part of this policy; it was left out")
	case other.isStray():
		p.doubts = append(p.doubts, g.place(line)+" has no id, and may be part of this policy; it was left out")
	case other.id == p.id && other.form == formPlain:
		p.doubts = append(p.doubts, g.place(line)+" has the same id and another program, so it was rated apart")
	}
}

// checkID refuses a policy that may have rows elsewhere.
func (g *grouper) checkID(p *group) {
	if p.form != formElement && p.form != formWhole {
		return
	}
	line := g.book.contents.repeats.elsewhere(p.id, p.line)
	switch {
	case line > 0 && p.form == formWhole:
		p.doubts = append(p.doubts, fmt.Sprintf("the id %s is also on %s; this one has its own lists, and was rated apart", phrase.Quote(p.id), g.place(line)))
	case line > 0:
		p.refuse(CodeSplitPolicy, manual.FieldID, fmt.Sprintf(
			"the id %s is also on %s, apart from these rows; sort the book so that a policy's rows are together, or give each policy its own id", phrase.Quote(p.id), g.place(line)))
	case p.form == formWhole:
	case g.id < 0:
		p.doubts = append(p.doubts, `the book has no id column, so the row was rated as a whole policy; name the column that a policy's rows share with --map "Their Column=id"`)
	case p.id == "":
		p.refuse(CodeBlankID, manual.FieldID, "the row has no id, so there is no telling which policy it is part of; give every row its policy's id")
	}
}
