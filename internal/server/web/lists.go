package web

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// A formList is the part of a form that holds a list's elements.
type formList struct {
	catalog.ListInfo
	Elements []*section
}

// CanAdd reports whether the list has room for another element.
func (l *formList) CanAdd() bool { return len(l.Elements) < l.Max }

// CanRemove reports whether it can do with one fewer.
func (l *formList) CanRemove() bool { return len(l.Elements) > l.Min }

// The buttons of a list send these, with the name of the list or of the element.
const (
	addButton    = "_add"
	removeButton = "_remove"
)

// present is the value of an element's own name, "locations.2", which says that it is there even if its fields are empty.
const present = "yes"

// inputNamed returns the input that a risk's field is for, or nil, and its element. A list's field with no number is its first element's.
func inputNamed(e *catalog.Edition, name string) (manual.Element, *manual.Input) {
	element, field := e.CutElement(name)
	in := e.Field(field)
	if in != nil && in.List != nil && element.List == nil {
		element = manual.Element{List: in.List, Number: 1}
	}
	return element, in
}

// elementsOf returns the elements that a risk has in a list, in order of number.
func elementsOf(e *catalog.Edition, list *manual.List, r risk.Risk) []manual.Element {
	found := map[manual.Element]bool{}
	for name, text := range r {
		element, _ := inputNamed(e, name)
		if element.List == list && element.Number > 0 && text != "" {
			found[element] = true
		}
	}
	return slices.SortedFunc(maps.Keys(found), func(a, b manual.Element) int { return cmp.Compare(a.Number, b.Number) })
}

// editLists returns a risk after the add or remove button that sent a form, if one did, with blank elements up to
// each list's minimum. Elements keep their numbers, and a new one takes none that the earlier risks have used.
func editLists(e *catalog.Edition, r risk.Risk, sent url.Values, earlier ...risk.Risk) risk.Risk {
	removed, field := e.CutElement(sent.Get(removeButton))
	edited := maps.Clone(r)
	if removed.List != nil && field == "" {
		maps.DeleteFunc(edited, func(name, _ string) bool {
			element, _ := inputNamed(e, name)
			return element == removed
		})
	}
	for _, list := range e.Lists {
		last := 0
		for _, used := range append([]risk.Risk{r}, earlier...) {
			for _, element := range elementsOf(e, list, used) {
				last = max(last, element.Number)
			}
		}
		count := len(elementsOf(e, list, edited))
		wanted := list.Least
		if sent.Get(addButton) == list.Name {
			wanted = max(wanted, min(count+1, list.Most))
		}
		for i := range wanted - count {
			edited[manual.Element{List: list, Number: last + 1 + i}.String()] = present
		}
	}
	return edited
}

// renumbered returns a risk whose elements count from 1 with no gaps.
func renumbered(e *catalog.Edition, r risk.Risk) risk.Risk {
	moved := map[manual.Element]manual.Element{}
	for _, list := range e.Lists {
		for i, element := range elementsOf(e, list, r) {
			moved[element] = manual.Element{List: list, Number: i + 1}
		}
	}
	out := risk.Risk{}
	for name, text := range r {
		element, field := e.CutElement(name)
		to, found := moved[element]
		if found {
			name = strings.TrimSuffix(to.Field(field), ".")
		}
		out[name] = text
	}
	return out
}

// withoutMarkers returns a risk less the names of those elements whose fields already show that they are there.
func withoutMarkers(e *catalog.Edition, r risk.Risk) risk.Risk {
	out := maps.Clone(r)
	for name, text := range r {
		element, in := inputNamed(e, name)
		if in != nil && element.List != nil && text != "" {
			delete(out, element.String())
		}
	}
	return out
}

// editionOf returns the edition whose form a risk gets, or nil if it reaches none.
func (s *Site) editionOf(r risk.Risk) *catalog.Edition {
	var e *catalog.Edition
	dated := risk.Risk{}
	for name, text := range r {
		if catalog.CommonField(name) != "" || name == manual.FieldBusiness {
			dated[name] = text
		}
	}
	s.Manuals.Examine(dated, nil, func(rated catalog.Rating) { e = rated.Edition })
	return e
}
