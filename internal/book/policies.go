package book

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A Policy is one risk of a book, with what the book has beside it. It is the caller's to keep.
type Policy struct {
	// Risk has the program, any id, and the program's fields under their own names. Lists are flat names.
	Risk risk.Risk
	// Other has the cells that are no part of the risk: those of [Options.Own] and charged by the
	// field's name, and the rest by their headings. Each is the first among the rows that is not blank.
	Other map[string]string
	// Varies names those of Other for which the rows have different values.
	Varies []string
	// Rows are the policy's rows as they came. Each has its line.
	Rows []sheet.Row
	// Errors say why the rows do not make a risk. If there are any, Risk is not to be used.
	Errors []result.Error
	// Warning is what is in doubt about how the rows were read.
	Warning string
}

// Line returns where the policy starts in the book.
func (p *Policy) Line() int { return p.Rows[0].Line }

// Policies yields the book's policies in order, without rating them. An error is that of the
// file as a whole, and comes last. Afterwards, [Book.Source] says how the book was read.
func (b *Book) Policies(ctx context.Context) iter.Seq2[*Policy, error] {
	return func(yield func(*Policy, error) bool) {
		err := b.survey(ctx)
		if err != nil {
			yield(nil, err)
			return
		}
		s := b.newWorkerState(nil)
		b.reading = &s
		rater := b.catalog.NewRater(b.fit.Columns)
		others := b.otherColumns()
		grouper := b.newGrouper()
		for ctx.Err() == nil {
			g, err := grouper.next()
			if errors.Is(err, io.EOF) {
				return
			}
			if err != nil {
				yield(nil, b.named(err))
				return
			}
			if !g.continues && !yield(s.policyOf(g, rater, others), nil) {
				return
			}
		}
		yield(nil, context.Cause(ctx))
	}
}

// Source says how the book has been read by [Book.Policies].
func (b *Book) Source() Source {
	if b.reading == nil {
		b.reading = new(b.newWorkerState(nil))
	}
	return b.source(b.reading)
}

// otherColumns returns each column's key in [Policy.Other], or "" if it is part of the risk.
func (b *Book) otherColumns() []string {
	keys := make([]string, len(b.fit.Columns))
	for column, name := range b.fit.Columns {
		switch {
		case b.fit.OwnField(name) != "":
			keys[column] = b.fit.OwnField(name)
		case column < len(b.in.Header) && (name == "" || !b.fit.Knows(name)):
			keys[column] = b.in.Header[column]
		}
	}
	return keys
}

func (s *workerState) policyOf(g *group, rater *catalog.Rater, others []string) *Policy {
	s.hold([]*group{g})
	s.riskCells(g.rows[:1])
	e := &s.risks[0]
	rows := cmp.Or(e.policy, &catalog.Policy{Rows: [][]string{e.Cells}})
	p := &Policy{Rows: g.rows, Other: map[string]string{}}
	var doubts []result.Warning
	p.Risk, p.Errors, doubts = rater.Risk(rows)
	if isBad(&g.rows[0], e) {
		p.Errors = errorsOf(&g.rows[0], e, badRow)
	}
	warning := appendDoubts(nil, &g.rows[0], e)
	for _, doubt := range doubts {
		warning = appendPart(warning, doubt.Message)
	}
	for _, row := range g.rows {
		warning = appendPart(warning, row.Note)
	}
	p.Warning = string(warning)
	id := s.book.idColumn()
	if id >= 0 && strings.TrimSpace(e.Cells[id]) != "" {
		p.Risk[manual.FieldID] = strings.Clone(strings.TrimSpace(e.Cells[id]))
	}
	for column, key := range others {
		for _, cells := range rows.Rows {
			text := strings.TrimSpace(cells[column])
			switch {
			case key == "" || text == "" || text == p.Other[key]:
			case p.Other[key] == "":
				p.Other[key] = strings.Clone(text)
			case !slices.Contains(p.Varies, key):
				p.Varies = append(p.Varies, key)
			}
		}
	}
	return p
}

// Rows lays a risk out as the rows of a book, each a map from column to cell: one row for each element of
// its lists, or a single row if it has none. Every row has the policy's own fields. The rows of a risk with lists
// have a part, and the id given here. A caller adds its own columns, with any amount on the first row only.
func Rows(r risk.Risk, id string) []map[string]string {
	own, lists := splitLists(r)
	if len(lists) == 0 {
		return []map[string]string{own}
	}
	maps.DeleteFunc(own, func(name, _ string) bool { return catalog.CommonField(name) == manual.FieldID })
	own[manual.FieldID] = id
	var rows []map[string]string
	for _, name := range slices.Sorted(maps.Keys(lists)) {
		for _, element := range lists[name] {
			maps.Copy(element, own)
			element[catalog.ColumnPart] = name
			rows = append(rows, element)
		}
	}
	return rows
}

// splitLists returns a risk's own fields, and the elements of each of its lists in order of number.
func splitLists(r risk.Risk) (own map[string]string, lists map[string][]map[string]string) {
	own = map[string]string{}
	numbered := map[string]map[int]map[string]string{}
	for name, text := range r {
		list, rest, _ := strings.Cut(name, ".")
		digits, field, _ := strings.Cut(rest, ".")
		number, err := strconv.Atoi(digits)
		switch {
		case strings.TrimSpace(text) == "":
			continue
		case err != nil:
			own[name] = text
			continue
		case field == "" && value.IsNothing(text):
			continue
		}
		if numbered[list] == nil {
			numbered[list] = map[int]map[string]string{}
		}
		if numbered[list][number] == nil {
			numbered[list][number] = map[string]string{}
		}
		if field != "" {
			numbered[list][number][field] = text
		}
	}
	lists = map[string][]map[string]string{}
	for list, elements := range numbered {
		for _, number := range slices.Sorted(maps.Keys(elements)) {
			lists[list] = append(lists[list], elements[number])
		}
	}
	return own, lists
}
