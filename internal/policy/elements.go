package policy

import (
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// A field is an input of the policy, or of one of its elements.
type field struct {
	name    string // flat: "locations.2.dwelling"
	in      *manual.Input
	element manual.Element
}

// fields returns the policy's fields, and then each element's.
func (r *rating) fields() []field {
	var fields []field
	for _, element := range slices.Concat([]manual.Element{{}}, r.elements) {
		for _, in := range r.edition.Inputs {
			if in.List == element.List {
				fields = append(fields, field{element.Field(in.Name), in, element})
			}
		}
	}
	return fields
}

// has reports whether a rating has an element, which may be of another edition. Each has the policy itself.
func (r *rating) has(element manual.Element) bool {
	return element.List == nil || slices.ContainsFunc(r.elements, func(e manual.Element) bool {
		return e.Number == element.Number && e.List.Name == element.List.Name
	})
}

// fieldsOfEither returns a rating's fields, and then those of the elements that only the one before it has.
func fieldsOfEither(before, after *rating) []field {
	gone := slices.DeleteFunc(before.fields(), func(f field) bool { return after.has(f.element) })
	return append(after.fields(), gone...)
}

// elementsIn returns the elements to which some fields give a value.
func elementsIn(e *catalog.Edition, fields risk.Risk) map[manual.Element]bool {
	elements := map[manual.Element]bool{}
	for name, text := range fields {
		element, _ := e.CutElement(name)
		if element.List != nil && text != "" {
			elements[element] = true
		}
	}
	return elements
}

// numberFields gives an element's field that is set with no number to its list's only element.
// Where there are several, it is left for rating to refuse.
func numberFields(e *catalog.Edition, now, set risk.Risk) {
	if len(e.Lists) == 0 {
		return
	}
	elements := elementsIn(e, withFields(now, set))
	for _, in := range e.Inputs {
		text, isSet := set[in.Name]
		if !isSet || in.List == nil {
			continue
		}
		ofList := slices.DeleteFunc(slices.Collect(maps.Keys(elements)), func(element manual.Element) bool { return element.List != in.List })
		if len(ofList) == 0 {
			ofList = []manual.Element{{List: in.List, Number: 1}}
		}
		name := ofList[0].Field(in.Name)
		if len(ofList) == 1 && set[name] == "" {
			delete(set, in.Name)
			set[name] = text
		}
	}
}

// checkRemovals refuses a request that removes an element or interest that the risk does not have, as by a slip in its number.
func checkRemovals(e *catalog.Edition, now, fields risk.Risk) error {
	set, err := canonical(e, fields)
	if err != nil {
		return err
	}
	has := numberedIn(now)
	for _, name := range slices.Sorted(maps.Keys(set)) {
		_, element := cutNumbered(name)
		if name == element && set[name] == "" && !has[element] {
			return fieldErrorf(element, Refused, "no_element", "there is no %s to remove on that date; show the policy for the numbers that it has", element)
		}
	}
	return nil
}

// checkSameElements refuses to re-apply a request whose numbers would now mean other elements or interests than it meant.
// It was made on one risk, and would now be applied to another.
func checkSameElements(e *catalog.Edition, was, now, fields risk.Risk) error {
	set, err := canonical(e, fields)
	if err != nil {
		return err
	}
	had := numberedIn(was)
	has := numberedIn(now)
	for _, name := range slices.Sorted(maps.Keys(set)) {
		list, element := cutNumbered(name)
		_, isReplaced := set[list]
		switch {
		case element == "" || set[name] == "" || isReplaced || had[element] == has[element]:
		case has[element]:
			return fieldErrorf(element, Refused, "element_clash", "it adds %s, which would be there already; give the new one another number", element)
		default:
			return fieldErrorf(element, Refused, "element_clash", "it changes %s, which would be gone; void it first, or remove %[1]s from a later date", element)
		}
	}
	return nil
}

// numberedIn returns the flat names of a risk's elements and interests.
func numberedIn(r risk.Risk) map[string]bool {
	elements := map[string]bool{}
	for name := range r {
		_, element := cutNumbered(name)
		elements[element] = true
	}
	return elements
}

// cutNumbered returns the list and the element in a flat name: "locations" and "locations.2". Any other name has no element.
func cutNumbered(name string) (list, element string) {
	list, rest, _ := strings.Cut(name, ".")
	number, _, _ := strings.Cut(rest, ".")
	if !spelling.IsDigits(number) {
		return list, ""
	}
	return list, list + "." + number
}
