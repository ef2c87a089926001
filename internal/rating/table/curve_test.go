package table

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

func decimals(least, most int64, places int) *rapid.Generator[decimal.Decimal] {
	return rapid.Custom(func(t *rapid.T) decimal.Decimal {
		return decimal.New(rapid.Int64Range(least, most).Draw(t, "digits"), rapid.IntRange(0, places).Draw(t, "places"))
	})
}

func axisOf(points []decimal.Decimal) axis {
	slices.SortFunc(points, decimal.Decimal.Cmp)
	points = slices.CompactFunc(points, func(x, y decimal.Decimal) bool { return x.Cmp(y) == 0 })
	return axis{points: points, breakpoints: newBreakpointIndex(points)}
}

func TestTheBreakpointIndexAgreesWithBisection(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := axisOf(rapid.SliceOfN(decimals(0, 1<<40, 2), 1, 12).Draw(t, "points"))
		for _, x := range append(rapid.SliceOfN(decimals(-5, 1<<62, 3), 20, 20).Draw(t, "keys"), a.points...) {
			if got, want := a.class(x), a.bisect(x); got != want {
				t.Fatalf("%v among %v is class %d, not %d", x, a.points, want, got)
			}
		}
	})
}

func TestDescendingAgreesWithBisection(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := axisOf(rapid.SliceOfN(decimals(-3, 40_000, 2), 0, 8).Draw(t, "points"))
		a.size = 2*len(a.points) + 2
		a.direct = a.wholeClasses()
		var classes []int32 // as a tree, it leads each class to itself
		for class := range int32(a.size) {
			classes = append(classes, class)
		}
		for _, x := range append(rapid.SliceOfN(decimals(-5, 50_000, 1), 20, 20).Draw(t, "keys"), a.points...) {
			cursors := []cursor{{}}
			var keys decimal.Column
			keys.Set(0, x)
			a.descend(classes, cursors, &keys)
			if got, want := cursors[0].at, a.bisect(x); got != want {
				t.Fatalf("%v among %v is class %d, not %d", x, a.points, want, got)
			}
		}
	})
}

func TestSegmentsAgreeWithInterpolation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := func(at decimal.Decimal) *manual.Entry {
			key := &value.Pattern{Spans: []value.Span{{Low: value.Of(at), High: value.Of(at)}}}
			return &manual.Entry{Keys: []*value.Pattern{key}, Value: value.Of(decimals(-50, 1<<31, 4).Draw(t, "figure"))}
		}
		c := &curve{
			Reading: Reading{Places: rapid.IntRange(0, 4).Draw(t, "round")},
			axis:    axisOf(rapid.SliceOfN(decimals(0, 5000, 0), 1, 6).Draw(t, "points")),
			each:    row(decimal.Int(1)), step: decimals(1, 1000, 1).Draw(t, "step"),
		}
		for _, at := range c.axis.points {
			c.rows = append(c.rows, row(at))
		}
		c.segments = newSegments(c)
		for _, x := range append(rapid.SliceOfN(decimals(0, 8000, 0), 50, 50).Draw(t, "keys"), c.axis.points...) {
			got, ok := c.onSegment(x)
			want := c.read(x).match(c.Places).Value
			if ok && value.Of(got) != want {
				t.Fatalf("at %v got %v, want %v", x, got, want)
			}
		}
	})
}
