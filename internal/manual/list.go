package manual

import (
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A List is something that a policy has several of, such as locations or drivers. Each is an element, with inputs of its own.
type List struct {
	Block *syntax.Block
	Name  string
	Label string // of one element: "Location"
	Index int    // its place in Edition.Lists
	// Least and Most bound how many elements a risk has.
	Least, Most int
}

// An Element is one of a list's elements, by the number that the risk gives it. The zero Element is the policy itself.
type Element struct {
	List   *List
	Number int // from 1
}

// String returns the element's flat name, "locations.2", or "" for the policy.
func (e Element) String() string {
	if e.List == nil {
		return ""
	}
	return e.List.Name + "." + strconv.Itoa(e.Number)
}

// Label returns the element's name for people, "Location 2", or "" for the policy.
func (e Element) Label() string {
	if e.List == nil {
		return ""
	}
	return e.List.Label + " " + strconv.Itoa(e.Number)
}

// Field returns the flat name of one of the element's fields: "locations.2.dwelling".
func (e Element) Field(name string) string {
	if e.List == nil {
		return name
	}
	return e.String() + "." + name
}

// Says starts a message with the element that it is about.
func (e Element) Says(message string) string {
	if e.List == nil || message == "" {
		return message
	}
	return e.Label() + ": " + message
}

// List returns the list of that name in any spelling, or nil.
func (e *Edition) List(name string) *List {
	for _, l := range e.Lists {
		if l.Name == name || spelling.Fold(l.Name) == spelling.Fold(name) {
			return l
		}
	}
	return nil
}

// CutElement splits a flat name such as "locations.2.dwelling" into its element and the rest,
// which is "" for "locations.2". Any other name is the policy's, and comes back whole.
func (e *Edition) CutElement(name string) (element Element, field string) {
	listName, rest, _ := strings.Cut(name, ".")
	digits, field, _ := strings.Cut(rest, ".")
	if !spelling.IsDigits(digits) {
		return Element{}, name
	}
	number, err := strconv.Atoi(digits)
	list := e.List(listName)
	if err != nil || list == nil {
		return Element{}, name
	}
	return Element{list, number}, field
}

func (b *builder) lists() {
	for _, block := range b.edition.BlocksOf("list") {
		l := &List{Block: block, Name: block.Name, Label: block.Label(), Index: len(b.edition.Lists), Most: syntax.MaxElements}
		l.Least, _ = block.Int("min")
		if most, ok := block.Int("max"); ok {
			l.Most = most
		}
		if l.Least > l.Most {
			b.faults.Add(block.Pos, "this list's min is above its max")
		}
		b.edition.Lists = append(b.edition.Lists, l)
	}
}

// ListNamedBy returns the list that an attribute names. It is nil if the attribute is absent, or after a fault.
func (e *Edition) ListNamedBy(attr *syntax.Expr, faults *syntax.Faults) *List {
	if attr == nil || attr.Op == syntax.OpBad {
		return nil
	}
	var names []string
	for _, l := range e.Lists {
		if l.Name == attr.Text {
			return l
		}
		names = append(names, l.Name)
	}
	faults.Add(attr.Pos, "there is no list block named %q%s", attr.Text, phrase.DidYouMean(attr.Text, names))
	return nil
}
