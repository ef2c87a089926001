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
	// direct is the class of each symbol or, if the points are small, of each whole number from 0. Its last is that of all the rest.
	direct []int32
	// points is, for numbers, every end of a span, in order. Point i is class 2i+2, and the gap below it 2i+1.
	points      []decimal.Decimal
	breakpoints breakpointIndex
	takesEmpty  bool
}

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
		a.direct = a.wholeClasses()
		return a
	}
	for _, symbol := range a.points {
		for int64(len(a.direct)) < symbol.Coef() {
			a.direct = append(a.direct, 1)
		}
		a.direct = append(a.direct, int32(a.size))
		a.size++
	}
	a.direct = append(a.direct, 1)
	return a
}

// mostDirect bounds the whole numbers whose classes are listed.
const mostDirect = 1 << 14

// wholeClasses returns the class of each whole number from 0 to just past the last point, or nil if they are too many.
func (a *axis) wholeClasses() []int32 {
	if len(a.points) > 0 && a.points[len(a.points)-1].Cmp(decimal.Int(mostDirect)) > 0 {
		return nil
	}
	var classes []int32
	if len(a.points) > 0 {
		last, _ := a.points[len(a.points)-1].Round(0, decimal.Ceiling)
		classes = make([]int32, 0, max(0, last.Coef())+2)
	}
	for i, point := range a.points {
		above, _ := point.Round(0, decimal.Ceiling)
		for int64(len(classes)) < above.Coef() {
			classes = append(classes, int32(2*i+1))
		}
		if above.Sign() >= 0 && above.Cmp(point) == 0 {
			classes = append(classes, int32(2*i+2))
		}
	}
	return append(classes, int32(a.size-1))
}

func (a *axis) class(d decimal.Decimal) int32 {
	if a.isText {
		return a.direct[min(uint64(d.Coef()), uint64(len(a.direct)-1))]
	}
	if n, ok := a.breakpoints.scaled(d); ok {
		return a.breakpoints.class(n)
	}
	return a.bisect(d)
}

// descend takes each cursor one level down the tree, by its row's key.
func (a *axis) descend(tree []int32, cursors []cursor, keys *decimal.Column) {
	direct := a.direct
	if a.isText {
		for k := range cursors {
			c := &cursors[k]
			symbol := uint64(keys.At(int(c.row)).Coef())
			c.at = tree[c.at+direct[min(symbol, uint64(len(direct)-1))]]
		}
		return
	}
	for k := range cursors {
		c := &cursors[k]
		key := keys.At(int(c.row))
		var class int32
		switch n := key.Coef(); {
		case len(direct) > 0 && key.Scale() == 0 && n >= 0:
			class = direct[min(int(n), len(direct)-1)]
		case a.breakpoints.takesAsItIs(key):
			class = a.breakpoints.class(n)
		default:
			class = a.class(key)
		}
		c.at = tree[c.at+class]
	}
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
