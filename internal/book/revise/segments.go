package revise

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// segments cuts a book's premium, and the tables' figures, into a segment for each target.
//
// A class is a combination of the fields' values that some target names, counted from 1; class 0 is every other.
// A segment is a class, or one peril of it if the targets differ by peril.
type segments struct {
	fields  []*manual.Input
	list    *manual.List // whose elements each have their own class; nil if the policy has one
	byPeril bool
	perils  []string // those that have targets

	classes map[string]int // by the values, joined
	index   map[segmentKey]int
	names   []string
	targets []decimal.Decimal
	rest    int // the segment of all that no part names, or noSegment
}

type segmentKey struct {
	class int
	peril string
}

const (
	noSegment = -1
	joiner    = "\x00"
)

func newSegments(t Targets, current, base *catalog.Edition) (*segments, error) {
	s := &segments{classes: map[string]int{}, index: map[segmentKey]int{}, rest: noSegment}
	inputs := make([]*manual.Input, len(t.By)) // nil for the peril
	for i, name := range t.By {
		in := current.Field(name)
		switch {
		case spelling.Fold(name) == book.ByPeril && !s.byPeril:
			s.byPeril = true
			continue
		case in == nil || len(in.Values) == 0 || slices.Contains(s.fields, in):
			return nil, fmt.Errorf("targets cannot differ by %s; name the peril, or a field that lists its values, and each just once%s",
				phrase.Quote(name), phrase.Hint(name, listedFields(current)))
		case in.List != nil && s.list != nil && in.List != s.list:
			return nil, fmt.Errorf("targets cannot differ by fields of both the %s and the %s; revise by one, and then the other", s.list.Name, in.List.Name)
		case in.List != nil:
			s.list = in.List
		}
		inputs[i] = in
		s.fields = append(s.fields, in)
	}
	for _, part := range t.Parts {
		err := s.add(part, inputs, perilsOf(base, nil))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", part.Where, err)
		}
	}
	if t.Rest != nil {
		s.rest = len(s.targets)
		s.targets = append(s.targets, *t.Rest)
	}
	if len(s.targets) == 0 {
		return nil, errors.New("give the change to reach, as in --target 5%, or a file of them with --targets")
	}
	return s, nil
}

func listedFields(e *catalog.Edition) []string {
	names := []string{book.ByPeril}
	for _, in := range e.Inputs {
		if len(in.Values) > 0 {
			names = append(names, in.Name)
		}
	}
	return names
}

func (s *segments) add(part Target, inputs []*manual.Input, perils []string) error {
	var key segmentKey
	var values, words []string
	for i, text := range part.Values {
		in := inputs[i]
		if in == nil {
			key.peril = perilNamed(text, perils)
			if key.peril == "" {
				return fmt.Errorf("there is no peril %s; use %s", phrase.Quote(text), phrase.Or(perils))
			}
			s.perils = append(s.perils, key.peril)
			words = append(words, book.ByPeril+" "+key.peril)
			continue
		}
		v, err := in.Parse(text)
		if err != nil {
			return errors.New(in.Explain(text, err))
		}
		values = append(values, in.Values[in.Domain.Index(v)].Text)
		words = append(words, in.Name+" "+values[len(values)-1])
	}
	joined := strings.Join(values, joiner)
	if s.classes[joined] == 0 {
		s.classes[joined] = len(s.classes) + 1
	}
	key.class = s.classes[joined]
	name := strings.Join(words, ", ")
	_, twice := s.index[key]
	if twice {
		return fmt.Errorf("%s has a target already; keep one of the two", name)
	}
	s.index[key] = len(s.targets)
	s.names = append(s.names, name)
	s.targets = append(s.targets, part.Change)
	return nil
}

// perilNamed returns the peril of which text is a spelling, or "".
func perilNamed(text string, perils []string) string {
	for _, peril := range perils {
		if spelling.Fold(peril) == spelling.Fold(text) {
			return peril
		}
	}
	return ""
}

// perilsOf returns the perils whose steps read a table, or all of them if it is nil.
func perilsOf(e *catalog.Edition, t *plan.Table) (perils []string) {
	reads := make([]bool, len(e.Plan.Nodes))
	for _, n := range e.Plan.Nodes {
		reads[n.ID] = t == nil || n.Table == t || slices.ContainsFunc(n.Args, func(arg *plan.Node) bool { return reads[arg.ID] })
	}
	stepReads := func(step *plan.Step) bool { return step.Operand != nil && reads[step.Operand.ID] }
	for _, it := range e.Plan.Items {
		if it.Kind == plan.Premium && slices.ContainsFunc(it.Steps, stepReads) && !slices.Contains(perils, it.Name) {
			perils = append(perils, it.Name)
		}
	}
	return perils
}

// of returns the segment of a class and a peril, or noSegment. The peril is "" unless the targets differ by it.
func (s *segments) of(class int, peril string) int {
	i, ok := s.index[segmentKey{class, peril}]
	if !ok {
		return s.rest
	}
	return i
}

func (s *segments) name(i int) string {
	switch {
	case i != s.rest:
		return s.names[i]
	case i == 0:
		return "all"
	}
	return "all the rest"
}

// appendClasses appends the class of a risk on the current edition, and then that of each of the list's elements.
func (s *segments) appendClasses(classes []int, rated *catalog.Row) []int {
	classes = append(classes, s.classOf(rated, manual.Element{}))
	if s.list == nil {
		return classes
	}
	first := len(classes)
	for _, it := range rated.Items {
		if it.Scope.List == nil || it.Scope.List.Name != s.list.Name {
			continue
		}
		for len(classes) <= first+it.Scope.Place {
			classes = append(classes, 0)
		}
		classes[first+it.Scope.Place] = s.classOf(rated, it.Scope.Element)
	}
	return classes
}

func (s *segments) classOf(rated *catalog.Row, element manual.Element) int {
	key := make([]byte, 0, 64)
	for i, in := range s.fields {
		name := in.Name
		if in.List != nil {
			name = element.Field(name)
		}
		text, _ := rated.Value(name)
		if i > 0 {
			key = append(key, joiner...)
		}
		key = append(key, text...)
	}
	return s.classes[string(key)]
}

// sums is the premium of some risks, in all and by segment.
type sums struct {
	calc  decimal.Calculator
	risks int
	whole decimal.Decimal
	parts []decimal.Decimal
}

func (s *segments) newSums() *sums { return &sums{parts: make([]decimal.Decimal, len(s.targets))} }

// count adds a rated risk, whose classes are as appendClasses gave them.
func (s *segments) count(into *sums, classes []int, rated *catalog.Row) {
	into.risks++
	into.whole = into.calc.Add(into.whole, rated.Premium)
	if !s.byPeril && s.list == nil {
		into.add(s.of(classes[0], ""), rated.Premium)
		return
	}
	rated.Itemize()
	for i := range rated.Items {
		it := &rated.Items[i]
		key := segmentKey{class: classes[0]}
		if s.byPeril {
			key.peril = it.Name
		}
		isElement := s.list != nil && it.Scope.List != nil && it.Scope.List.Name == s.list.Name
		if isElement && 1+it.Scope.Place < len(classes) {
			key.class = classes[1+it.Scope.Place]
		}
		into.add(s.of(key.class, key.peril), it.Amount)
	}
}

func (s *sums) add(segment int, amount decimal.Decimal) {
	if segment != noSegment {
		s.parts[segment] = s.calc.Add(s.parts[segment], amount)
	}
}

func (s *sums) merge(other *sums) {
	s.risks += other.risks
	s.whole = s.calc.Add(s.whole, other.whole)
	for i, amount := range other.parts {
		s.add(i, amount)
	}
	s.calc.Overflow = s.calc.Overflow || other.calc.Overflow
}
