package table

import (
	"math/bits"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// A breakpointIndex places a number among an axis's points faster than bisection does.
// It cuts the number line into equal buckets, each with a few points at most.
type breakpointIndex struct {
	points []int64 // as integers of one scale; nil if they do not suit an index
	scale  int
	shift  int
	below  []int32 // for each bucket of 2^shift numbers from 0, how many points lie below it
}

const (
	// farthest is beyond every point, and can be subtracted from without overflow.
	farthest        = 1 << 62
	pointsPerBucket = 8
)

func newBreakpointIndex(points []decimal.Decimal) breakpointIndex {
	if len(points) == 0 {
		return breakpointIndex{}
	}
	var x breakpointIndex
	for _, p := range points {
		x.scale = max(x.scale, p.Trim().Scale())
	}
	for _, p := range points {
		scaled, ok := p.Round(x.scale, decimal.Floor)
		if !ok || scaled.Coef() < 0 || scaled.Coef() >= farthest {
			return breakpointIndex{}
		}
		x.points = append(x.points, scaled.Coef())
	}
	last := x.points[len(x.points)-1]
	x.shift = max(0, bits.Len64(uint64(last))-bits.Len(uint(len(points)))-3)
	for bucket := range last>>x.shift + 2 {
		below, _ := slices.BinarySearch(x.points, bucket<<x.shift)
		if bucket > 0 && below-int(x.below[bucket-1]) > pointsPerBucket {
			return breakpointIndex{} // the points are bunched, and bisection does better
		}
		x.below = append(x.below, int32(below))
	}
	x.points = append(x.points, farthest)
	return x
}

// scaled returns d as an integer of the index's scale, if the index can place it.
func (x *breakpointIndex) scaled(d decimal.Decimal) (int64, bool) {
	ok := x.points != nil && d.Scale() <= x.scale
	if ok && d.Scale() < x.scale {
		d, ok = d.Round(x.scale, decimal.Floor)
	}
	return d.Coef(), ok && uint64(d.Coef()) < farthest
}

// takesAsItIs reports whether d's digits are what scaled would give.
func (x *breakpointIndex) takesAsItIs(d decimal.Decimal) bool {
	return x.points != nil && d.Scale() == x.scale && uint64(d.Coef()) < farthest
}

// class returns the axis's class for a number that scaled gave.
func (x *breakpointIndex) class(n int64) int32 {
	i := int64(x.below[min(n>>x.shift, int64(len(x.below)-1))])
	// Each of these steps past a point that is below n. They do not branch,
	// since a book's values come in no order that a processor could guess.
	i -= (x.points[i] - n) >> 63
	i -= (x.points[i] - n) >> 63
	for x.points[i] < n {
		i++
	}
	return int32(2*i + 2 + (n-x.points[i])>>63)
}
