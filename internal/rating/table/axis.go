package table

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// An axis sorts one key's values into classes. Class 0 is an empty value.
type axis struct {
	size   int // how many classes there are
	isText bool
	// direct is the class of each symbol, or of each small whole number. Any other symbol is class 1.
	direct []int32
	// points is, for numbers, every end of a span, in order. Point i is class 2i+2, and the gap below it 2i+1.
	points      []decimal.Decimal
	breakpoints breakpointIndex
	takesEmpty  bool
}

// smallNumbers is how many whole numbers, from 0, have their class listed.
const smallNumbers = 128

func newAxis(key *value.Domain, patterns []*value.Pattern) axis {
	a := axis{isText: key.Type.IsText(), size: 2}
	for _, p := range patterns {
		a.takesEmpty = a.takesEmpty || p.Empty
		for _, span := range p.Spans {
			for _, end := range []value.Value{span.Low, span.High} {
				if end.State == value.Known {
					a.points = append(a.points, end.Num)
				}
			}
		}
	}
	slices.SortFunc(a.points, decimal.Decimal.Cmp)
	a.points = slices.CompactFunc(a.points, func(x, y decimal.Decimal) bool { return x.Cmp(y) == 0 })
	if !a.isText {
		a.breakpoints = newBreakpointIndex(a.points)
		a.size = 2*len(a.points) + 2
		for n := range int64(smallNumbers) {
			a.direct = append(a.direct, a.search(decimal.Int(n)))
		}
		return a
	}
	for _, symbol := range a.points {
		for int64(len(a.direct)) < symbol.Coef() {
			a.direct = append(a.direct, 1)
		}
		a.direct = append(a.direct, int32(a.size))
		a.size++
	}
	return a
}

func (a *axis) class(d decimal.Decimal) int32 {
	if class, ok := a.directClass(d); ok {
		return class
	}
	return a.search(d)
}

func (a *axis) directClass(d decimal.Decimal) (int32, bool) {
	if n := d.Coef(); d.Scale() == 0 && uint64(n) < uint64(len(a.direct)) {
		return a.direct[n], true
	}
	return 0, false
}

func (a *axis) search(d decimal.Decimal) int32 {
	if a.isText {
		return 1
	}
	if n, ok := a.breakpoints.scaled(d); ok {
		return a.breakpoints.class(n)
	}
	return a.bisect(d)
}

func (a *axis) bisect(d decimal.Decimal) int32 {
	i, found := slices.BinarySearchFunc(a.points, d, decimal.Decimal.Cmp)
	if found {
		return int32(2*i + 2)
	}
	return int32(2*i + 1)
}

// classes calls visit once for each class that a pattern takes in, or more often if its spans overlap.
func (a *axis) classes(p *value.Pattern, visit func(class int32)) {
	if p.Any || p.Empty {
		visit(0)
	}
	spans := p.Spans
	if p.Any {
		spans = []value.Span{{}}
	}
	for _, span := range spans {
		low, high := int32(1), int32(a.size-1)
		if span.Low.State == value.Known {
			low = a.class(span.Low.Num)
			if span.LowOpen {
				low++
			}
		}
		if span.High.State == value.Known {
			high = a.class(span.High.Num)
			if span.HighOpen {
				high--
			}
		}
		for class := low; class <= high; class++ {
			visit(class)
		}
	}
}
