package catalog

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A column is what one of a book's columns is to an edition. With only a name, it is nothing.
type column struct {
	name    string
	in      *manual.Input  // a field of the policy's, or of the row's own element
	element manual.Element // that of a flat name,
	field   string         // and the rest of that name
	array   *manual.List   // the list that it holds as JSON
	joined  bool           // it is named as locations.dwelling, and has in for each of the row's elements with ; between, as Parquet's lists do
	isPart  bool
}

func (e *Edition) column(name string) column {
	c := column{name: name, in: e.Field(name)}
	if c.in != nil || !e.hasLists() {
		return c
	}
	list, field, _ := strings.Cut(name, ".")
	in := e.Field(field)
	if in != nil && in.List != nil && in.List == e.List(list) {
		return column{name: name, in: in, joined: true}
	}
	c.element, c.field = e.CutElement(name)
	c.array = e.List(name)
	c.isPart = IsPart(name)
	return c
}

// A policyLayout is the layout of a policy that comes from a book's rows.
type policyLayout struct {
	layout
	policy  *Policy
	columns []column // the book's own
	givenBy []int    // by input, the row that gave a field of the policy's
	counts  []int    // by list, the rows that were its elements
	rowOf   map[manual.Element]int
	doubts  []result.Warning
}

// layOut puts a policy's cells in the order of an edition's inputs.
func (r *Rater) layOut(b *binding, p *Policy) *policyLayout {
	e := b.edition
	r.checkRows(e, p)
	own := len(b.columns) - p.Set
	l := &policyLayout{
		layout: layout{catalog: r.catalog, edition: e, cells: make([]string, len(e.Inputs)), refused: r.row.refused},
		policy: p, columns: b.columns[:own],
		givenBy: make([]int, len(e.Inputs)), counts: make([]int, len(e.Lists)), rowOf: map[manual.Element]int{},
	}
	for _, foreign := range b.foreign {
		i := slices.IndexFunc(p.Rows, func(cells []string) bool { return asksFor(cells[foreign]) })
		if i >= 0 {
			l.refused = append(l.refused, e.notOffered(r.columns[foreign], p.Rows[i][foreign]))
		}
	}
	for i, cells := range p.Rows {
		for j := range l.columns {
			l.addCell(i, &l.columns[j], cells[j])
		}
	}
	numbered := len(l.elements) > 0
	for i := range p.Rows {
		l.addRowElements(i, numbered)
	}
	for j := own; j < len(b.columns); j++ {
		l.addSet(&b.columns[j], p.Rows[0][j])
	}
	return l
}

// addCell lays out a cell, unless it is a field of the row's own element.
func (l *policyLayout) addCell(row int, c *column, text string) {
	switch {
	case isBlank(text):
	case c.element.List != nil:
		l.addNumbered(c.element, c.field, c.name, text)
	case c.array != nil:
		l.addArray(c.array, text)
	case c.in != nil && c.in.List == nil:
		l.addToPolicy(row, c.in, text)
	}
}

func (l *policyLayout) addToPolicy(row int, in *manual.Input, text string) {
	earlier := l.cells[in.Index]
	if earlier == "" || l.givenBy[in.Index] == row {
		l.givenBy[in.Index] = row
		l.put(l.cells, manual.Element{}, in, text)
		return
	}
	isReported := func(e result.Error) bool { return e.Code == CodeContradiction && e.Field == in.Name }
	if earlier != text && !in.Same(earlier, text) && !slices.ContainsFunc(l.refused, isReported) {
		l.refused = append(l.refused, l.policy.contradiction(in.Name, l.givenBy[in.Index], earlier, row, text))
	}
}

// addNumbered lays out a flat name. A book may carry what is no field, so that draws only a warning.
func (l *policyLayout) addNumbered(element manual.Element, field, name, text string) {
	isUnread := element.Number > 0 && field != "" && CommonField(field) == "" && l.edition.Field(field) == nil
	if !isUnread || l.catalog.isOption(field) {
		l.addToElement(element, field, name, text)
		return
	}
	l.cellsOf(element)
	hint := phrase.DidYouMean(field, l.edition.fieldsOf(element.List))
	l.doubt(CodeUnknownField, fmt.Sprintf("%s is not a field of the %s, and was not read%s", phrase.Quote(field), element.List.Name, hint))
}

func (l *policyLayout) doubt(code, message string) {
	warning := result.Warning{Code: code, Message: message}
	if !slices.Contains(l.doubts, warning) {
		l.doubts = append(l.doubts, warning)
	}
}

// addArray lays out a cell that holds a whole list as JSON.
func (l *policyLayout) addArray(list *manual.List, text string) {
	if !strings.HasPrefix(strings.TrimSpace(text), "[") || !json.Valid([]byte(text)) {
		l.addOther(list.Name, text)
		return
	}
	var flat risk.Risk
	err := flat.UnmarshalJSON(fmt.Appendf(nil, "{%q:%s}", list.Name, text))
	if err != nil {
		l.refused = append(l.refused, result.Error{Code: plan.CodeBadValue, Field: list.Name, Message: err.Error()})
		return
	}
	for _, name := range slices.Sorted(maps.Keys(flat)) {
		element, field := l.edition.CutElement(name)
		if element.List != nil && !isBlank(flat[name]) {
			l.addNumbered(element, field, name, flat[name])
		}
	}
}

// addRowElements lays out the element that a row is. With numbered, the policy has elements by number already.
func (l *policyLayout) addRowElements(row int, numbered bool) {
	for _, list := range l.listsOf(row) {
		if numbered && l.hasElementOf(list) {
			l.refusePart("%s gives the %s both by number and in columns with no number; keep one way", l.policy.place(row), list.Name)
			continue
		}
		l.addElements(row, list)
	}
}

// addElements lays out what a row gives of one list: an element, or as many as its joined cells have values.
func (l *policyLayout) addElements(row int, list *manual.List) {
	cells := l.policy.Rows[row]
	count := 0
	for j, c := range l.columns {
		if !c.joined || c.in.List != list || isBlank(cells[j]) {
			continue
		}
		values := strings.Count(cells[j], ";") + 1
		if count > 0 && values != count {
			l.refusePart("%s does not have %d values on %s, as the list's other columns do; give each element one, with ; between", c.name, count, l.policy.place(row))
			return
		}
		count = values
	}
	before := l.counts[list.Index]
	add := func(place int, in *manual.Input, text string) {
		element := manual.Element{List: list, Number: before + place + 1}
		l.put(l.cellsOf(element), element, in, text)
	}
	count = max(count, 1)
	if count > list.Most {
		l.refusePart("%s has %d %s, and the limit is %d", l.policy.place(row), count, list.Name, list.Most)
		return
	}
	l.counts[list.Index] += count
	for place := range count {
		element := manual.Element{List: list, Number: before + place + 1}
		l.cellsOf(element)
		l.rowOf[element] = row
	}
	for j, c := range l.columns {
		switch {
		case c.in == nil || c.in.List != list:
		case c.joined:
			for place, text := range strings.Split(cells[j], ";") {
				add(place, c.in, strings.TrimSpace(text))
			}
		default:
			for place := range count {
				add(place, c.in, cells[j])
			}
		}
	}
}

func (l *policyLayout) hasElementOf(list *manual.List) bool {
	for element := range l.elements {
		if element.List == list {
			return true
		}
	}
	return false
}

// listsOf returns the list that a row is an element of, by its part or else by its fields. A policy of one row may have one of each.
func (l *policyLayout) listsOf(row int) (lists []*manual.List) {
	part := ""
	for j, c := range l.columns {
		cell := l.policy.Rows[row][j]
		switch {
		case isBlank(cell):
		case c.isPart:
			part = cell
		case c.in != nil && c.in.List != nil && !slices.Contains(lists, c.in.List):
			lists = append(lists, c.in.List)
		}
	}
	if part != "" {
		return l.listsOfPart(row, part, lists)
	}
	if len(lists) == 1 || len(l.policy.Rows) == 1 || !l.edition.hasLists() {
		return lists
	}
	place := l.policy.place(row)
	switch {
	case len(lists) > 1:
		l.refusePart("%s has fields of both the %s and the %s; give each its own row, and name its list in a column part", place, lists[0].Name, lists[1].Name)
	case row == 0:
		l.doubt(CodeBadPart, place+" has no element's fields, so it was read as the policy's alone; to confirm that, put policy in a column part")
	default:
		l.refusePart("%s has no element's fields; fill them in, delete the row, or put %s in a column part", place, l.parts())
	}
	return nil
}

// listsOfPart returns the list that a row's part names, if any. given are the lists whose fields the row has.
func (l *policyLayout) listsOfPart(row int, part string, given []*manual.List) []*manual.List {
	named := l.edition.List(part)
	for _, list := range l.edition.Lists {
		if named == nil && spelling.Fold(list.Label) == spelling.Fold(part) {
			named = list
		}
	}
	if named == nil && spelling.Fold(part) != PartPolicy {
		l.refusePart("part %s on %s is not a list of %s; use %s", phrase.Quote(part), l.policy.place(row), l.edition.Program.Name, l.parts())
		return given
	}
	for _, list := range given {
		if list != named {
			l.refusePart("part is %s on %s, which has fields of the %s; give those a row of their own", phrase.Quote(part), l.policy.place(row), list.Name)
		}
	}
	if named == nil {
		return nil
	}
	return []*manual.List{named}
}

// parts words what the column part may hold.
func (l *policyLayout) parts() string {
	var names []string
	for _, list := range l.edition.Lists {
		names = append(names, list.Name)
	}
	return phrase.Or(append(names, PartPolicy))
}

func (l *policyLayout) refusePart(format string, args ...any) {
	l.refused = append(l.refused, result.Error{Code: CodeBadPart, Field: ColumnPart, Message: fmt.Sprintf(format, args...)})
}

// addSet lays out a value that is given for every row.
func (l *policyLayout) addSet(c *column, text string) {
	if c.in == nil || c.in.List == nil {
		l.addCell(0, c, text)
		return
	}
	if len(l.policy.Rows) == 1 && !l.hasElementOf(c.in.List) && !isBlank(text) && c.in.List.Least > 0 {
		l.cellsOf(manual.Element{List: c.in.List, Number: 1})
	}
	for element, cells := range l.elements {
		if element.List == c.in.List {
			cells[c.in.Index] = text
		}
	}
}
