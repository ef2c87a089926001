package catalog

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A layout is a risk put in cells, in the order of an edition's inputs.
type layout struct {
	catalog  *Catalog
	edition  *Edition
	cells    []string                    // the policy's
	elements map[manual.Element][]string // those that the risk gives anything for
	refused  []result.Error              // what has no place there
}

// add lays out a risk's fields, whose names are given in order.
func (l *layout) add(r risk.Risk, names []string) {
	var unnumbered []string
	for _, name := range names {
		element, field := l.edition.CutElement(name)
		switch in := l.edition.Field(field); {
		case element.List != nil:
			l.addToElement(element, field, name, r[name])
		case in != nil && in.List != nil:
			unnumbered = append(unnumbered, name)
		case in != nil:
			l.put(l.cells, element, in, r[name])
		default:
			l.addOther(name, r[name])
		}
	}
	l.addUnnumbered(r, unnumbered)
}

func (l *layout) put(cells []string, element manual.Element, in *manual.Input, text string) {
	switch earlier := cells[in.Index]; {
	case isBlank(earlier):
		cells[in.Index] = text
	case !isBlank(text) && !in.Same(earlier, text):
		l.refused = append(l.refused, givenTwice(element.Field(in.Name), earlier, text))
	}
}

func (l *layout) cellsOf(element manual.Element) []string {
	if l.elements == nil {
		l.elements = map[manual.Element][]string{}
	}
	if l.elements[element] == nil {
		l.elements[element] = make([]string, len(l.cells))
	}
	return l.elements[element]
}

// addToElement lays out a field whose flat name has an element in it.
func (l *layout) addToElement(element manual.Element, field, name, text string) {
	switch in := l.edition.Field(field); {
	case isBlank(text) || field == "" && value.IsNothing(text):
	case element.Number < 1:
		l.refuse(element, name, "%s are counted from 1, as in %s.1", element.List.Name, element.List.Name)
	case field == "" || CommonField(field) == manual.FieldID:
		l.cellsOf(element) // it is there, whatever else it gives
	case in == nil:
		l.refuse(element, name, "%s is not a field of the %s%s", phrase.Quote(field), element.List.Name, phrase.Hint(field, l.edition.fieldsOf(element.List)))
	case in.List == nil:
		l.refuse(element, name, "%s belongs to the policy; give it once, outside the %s", in.Name, element.List.Name)
	case in.List != element.List:
		l.refuse(element, name, "%s belongs to the %s, and not to the %s", in.Name, in.List.Name, element.List.Name)
	default:
		l.put(l.cellsOf(element), element, in, text)
	}
}

func (l *layout) refuse(element manual.Element, name, format string, args ...any) {
	message := element.Says(fmt.Sprintf(format, args...))
	l.refused = append(l.refused, result.Error{Code: CodeUnknownField, Field: name, Element: element.String(), Message: message})
}

// addUnnumbered lays out elements' fields that came without a number. They make a list of one, if it has no others.
func (l *layout) addUnnumbered(r risk.Risk, names []string) {
	numbered := map[*manual.List]bool{}
	for element := range l.elements {
		numbered[element.List] = true
	}
	for _, name := range names {
		in := l.edition.Field(name)
		first := manual.Element{List: in.List, Number: 1}
		switch {
		case isBlank(r[name]):
		case numbered[in.List]:
			l.refuse(manual.Element{}, name, "each of the %s has its own %s; say which is meant, as in %s", in.List.Name, in.Name, first.Field(in.Name))
		default:
			l.put(l.cellsOf(first), first, in, r[name])
		}
	}
}

// addOther checks a name that is none of the edition's inputs.
func (l *layout) addOther(name, text string) {
	e := l.edition
	if list := e.List(name); list != nil {
		if !isBlank(text) {
			l.refuse(manual.Element{}, name, "%s is a list; give an array of objects, or flat names such as %s.1.FIELD", list.Name, list.Name)
		}
		return
	}
	if isBusiness(name) { // the program treats renewals as it does new business
		if !isBlank(text) && !manual.IsRenewal(text) && !manual.IsNewBusiness(text) {
			message := fmt.Sprintf("business %s is not an allowed value; use new or renewal", phrase.Quote(text))
			l.refused = append(l.refused, result.Error{Code: plan.CodeBadValue, Field: name, Message: message})
		}
		return
	}
	if parts := strings.SplitN(name, ".", 3); len(parts) > 1 && spelling.IsDigits(parts[1]) {
		name = parts[0] // a list that the program lacks is reported once, and not for each field
	} else if l.catalog.Knows(name) {
		if CommonField(name) == "" && l.catalog.isOption(name) && !value.IsNothing(text) {
			l.refused = append(l.refused, e.notOffered(name, text))
		}
		return
	}
	if !slices.ContainsFunc(l.refused, func(earlier result.Error) bool { return earlier.Field == name }) {
		l.refused = append(l.refused, e.unknownField(name))
	}
}

// lists returns the rows of each of the edition's lists, in order of number.
func (l *layout) lists() [][]eval.Row {
	if len(l.elements) == 0 {
		return nil
	}
	lists := make([][]eval.Row, len(l.edition.Lists))
	for _, element := range slices.SortedFunc(maps.Keys(l.elements), func(a, b manual.Element) int { return a.Number - b.Number }) {
		i := element.List.Index
		lists[i] = append(lists[i], eval.Row{Number: element.Number, Cells: l.elements[element]})
	}
	return lists
}

// fieldsOf returns the names of a list's inputs.
func (e *Edition) fieldsOf(list *manual.List) []string {
	var names []string
	for _, in := range e.Inputs {
		if in.List == list {
			names = append(names, in.Name)
		}
	}
	return names
}

// isBusiness reports whether a name is some spelling of the field that tells a renewal from new business.
func isBusiness(name string) bool {
	return strings.EqualFold(strings.TrimSpace(name), manual.FieldBusiness)
}
