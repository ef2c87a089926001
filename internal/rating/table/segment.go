package table

import "github.com/ratebook-go/ratebook/internal/decimal"

// A segment is the straight line that a curve follows in one class of whole numbers, worked out in
// advance for books: at x its figure's digits are (start + rise × (x - from)) ÷ run, rounded down.
type segment struct {
	start, rise, from int64
	run               uint64 // 0 if the class has no such line, or its rows are not sound
	scale             int
}

// segmentBound keeps a segment's arithmetic within 63 bits.
const segmentBound = 1 << 30

// newSegments returns a segment for each class of a curve that interpolates between whole numbers, and otherwise nil.
func newSegments(c *curve) []segment {
	points := c.axis.breakpoints.points
	if c.Between != Interpolate || c.Places < 0 || points == nil || c.axis.breakpoints.scale != 0 {
		return nil
	}
	segments := make([]segment, 2*len(c.rows)+2)
	for i, row := range c.rows {
		if !isSound(row) {
			continue
		}
		figure := row.Value.Num
		if figure.Sign() >= 0 {
			segments[2*i+2] = segment{start: figure.Coef(), from: points[i], run: 1, scale: figure.Scale()}
		}
		isLast := i+1 == len(c.rows)
		if isLast && c.each != nil && isSound(c.each) {
			segments[2*i+3] = newSegment(points[i], figure, c.each.Value.Num, c.step, c.Places)
		} else if !isLast && isSound(c.rows[i+1]) {
			rise, ok := c.rows[i+1].Value.Num.Sub(figure)
			if ok && !rise.IsWide() {
				segments[2*i+3] = newSegment(points[i], figure, rise, decimal.Int(points[i+1]-points[i]), c.Places)
			}
		}
	}
	return segments
}

// newSegment returns the line that has the figure at from, or a zero segment if its numbers are too large.
func newSegment(from int64, figure, rise, run decimal.Decimal, places int) segment {
	var calc decimal.Calculator
	scale := max(places, rise.Scale(), figure.Scale())
	digits := func(d decimal.Decimal) int64 { return calc.Round(d, scale, decimal.Floor).Coef() }
	start, slope, unit := digits(figure), digits(rise), digits(decimal.New(1, places))
	length, whole := run.Int64()
	small := func(n int64) bool { return n >= 0 && n < segmentBound }
	if calc.Overflow || !whole || length == 0 || !small(length) || !small(start) || !small(unit) || !small(max(slope, -slope)) {
		return segment{}
	}
	// Doubling makes room for the half that rounds up.
	return segment{start: (2*start + unit) * length, rise: 2 * slope, from: from, run: uint64(2 * unit * length), scale: places}
}

// onSegment returns the curve's figure at x, and reports whether a segment gives it.
func (c *curve) onSegment(x decimal.Decimal) (decimal.Decimal, bool) {
	n := x.Coef()
	if c.segments == nil || x.Scale() != 0 || uint64(n) >= segmentBound {
		return decimal.Decimal{}, false
	}
	s := &c.segments[c.axis.breakpoints.class(n)]
	sum := s.start + s.rise*(n-s.from)
	// Where start leaves no room for the half, the figure is negative, and rounds the other way.
	if s.run == 0 || sum < int64(s.run/2) {
		return decimal.Decimal{}, false
	}
	return decimal.New(int64(uint64(sum)/s.run), s.scale), true
}
