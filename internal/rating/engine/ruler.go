package engine

import (
	"math/bits"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// A ruler places numbers among an axis's points as integers of one scale, and
// without branching on them: a book's values come in no order that a processor could guess.
type ruler struct {
	marks []int64 // the points; nil if they do not all fit at one scale
	scale int
	shift int
	first []int32 // for each run of 2^shift numbers from 0, how many marks lie below it
}

// farthest is beyond every mark, and can be subtracted from without overflow.
const farthest = 1 << 62

func newRuler(points []decimal.Decimal) ruler {
	var r ruler
	for _, p := range points {
		r.scale = max(r.scale, p.Trim().Scale())
	}
	for _, p := range points {
		scaled, ok := p.Round(r.scale, decimal.Floor)
		if !ok || scaled.Coef() < 0 || scaled.Coef() >= farthest {
			return ruler{}
		}
		r.marks = append(r.marks, scaled.Coef())
	}
	if len(points) == 0 {
		return ruler{}
	}
	last := r.marks[len(r.marks)-1]
	r.shift = max(0, bits.Len64(uint64(last))-bits.Len(uint(len(points)))-3)
	for run := range last>>r.shift + 2 {
		below, _ := slices.BinarySearch(r.marks, run<<r.shift)
		if run > 0 && below-int(r.first[run-1]) > 8 {
			return ruler{} // the points are bunched, and bisection does better
		}
		r.first = append(r.first, int32(below))
	}
	r.marks = append(r.marks, farthest)
	return r
}

// class returns the class of a number at the ruler's scale, from 0 to below farthest.
func (r *ruler) class(n int64) int32 {
	i := int64(r.first[min(n>>r.shift, int64(len(r.first)-1))])
	// Each of these steps past a mark that is below n.
	i -= (r.marks[i] - n) >> 63
	i -= (r.marks[i] - n) >> 63
	for r.marks[i] < n {
		i++
	}
	return int32(2*i + 2 + (n-r.marks[i])>>63)
}

// A segment is the straight line that a curve follows in one class of whole
// numbers: at x its figure's digits are (start + rise × (x - from)) ÷ run, rounded down.
type segment struct {
	start, rise, from int64
	run               uint64 // 0 if the class has no such line, or its rows are not sound
	scale             int
}

// segmentBound keeps a segment's arithmetic within 63 bits.
const segmentBound = 1 << 30

// segments works out in advance what at would for each class, where that is simple.
func (c *curve) segments() []segment {
	if c.between != interpolate || c.places < 0 || c.axis.ruler.marks == nil || c.axis.ruler.scale != 0 {
		return nil
	}
	segments := make([]segment, 2*len(c.rows)+2)
	for i, row := range c.rows {
		if !isSound(row) {
			continue
		}
		from := c.axis.ruler.marks[i]
		if figure := row.Value.Num; figure.Sign() >= 0 {
			segments[2*i+2] = segment{start: figure.Coef(), from: from, run: 1, scale: figure.Scale()}
		}
		var k calculator
		var rise, run decimal.Decimal
		switch {
		case i+1 < len(c.rows) && isSound(c.rows[i+1]):
			rise, run = k.sub(c.rows[i+1].Value.Num, row.Value.Num), decimal.Int(c.axis.ruler.marks[i+1]-from)
		case i+1 == len(c.rows) && c.each != nil && isSound(c.each):
			rise, run = c.each.Value.Num, c.step
		default:
			continue
		}
		scale := max(c.places, rise.Scale(), row.Value.Num.Scale())
		digits := func(d decimal.Decimal) int64 { return k.keep(d.Round(scale, decimal.Floor)).Coef() }
		length, whole := run.Int64()
		start, slope, unit := digits(row.Value.Num), digits(rise), digits(decimal.New(1, c.places))
		small := func(n int64) bool { return n >= 0 && n < segmentBound }
		if !k.overflow && whole && length > 0 && small(length) && small(start) && small(unit) && small(max(slope, -slope)) {
			// Doubling makes room for the half that rounds up.
			segments[2*i+3] = segment{(2*start + unit) * length, 2 * slope, from, uint64(2 * unit * length), c.places}
		}
	}
	return segments
}

func isSound(e *manual.Entry) bool { return e.Standing < manual.Doubtful }

// sound returns the curve's figure at x if sound rows give one, and otherwise a value that is not Known.
func (c *curve) sound(x decimal.Decimal) value {
	if n := x.Coef(); c.lines != nil && x.Scale() == 0 && uint64(n) < segmentBound {
		s := &c.lines[len(c.lines)-1]
		if n <= s.from || s.run == 0 { // a number past the last row needs no search
			s = &c.lines[c.axis.ruler.class(n)]
		}
		// Where start leaves no room for the half, the figure is negative, and rounds the other way.
		if sum := s.start + s.rise*(n-s.from); s.run != 0 && sum >= int64(s.run/2) {
			return mv.Of(decimal.New(int64(uint64(sum)/s.run), s.scale))
		}
	}
	if m := c.at(x); m.entry != nil && isSound(m.entry) {
		return m.value
	}
	return value{}
}
