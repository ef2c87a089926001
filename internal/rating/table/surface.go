package table

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
)

// A surface is the rows of a table that differ only in the last two keys, and are interpolated on both.
// It is a curve along the last key for each value of the key before.
type surface struct {
	Reading
	axis   axis // of the key before the last
	curves []*curve
}

func (b builder) surface(entries []*manual.Entry) *surface {
	s := &surface{Reading: ReadingOf(b.Table)}
	across := func(e *manual.Entry) decimal.Decimal {
		at, _ := e.Keys[len(e.Keys)-2].Point() // the loader has checked it
		return at
	}
	for _, group := range groupedBy(withFewestStars(entries), across) {
		s.axis.points = append(s.axis.points, across(group[0]))
		s.curves = append(s.curves, b.curve(group))
	}
	s.axis.breakpoints = newBreakpointIndex(s.axis.points)
	return s
}

// read reads the curves on either side of x at y, and takes the straight line between them. Neither is rounded first.
func (s *surface) read(x, y decimal.Decimal) reading {
	class := int(s.axis.class(x))
	next := (class - 1) / 2 // the first curve at or above x
	switch {
	case class%2 == 0:
		return s.curves[next].read(y)
	case next == 0 && s.Below:
		return s.curves[0].read(y).by(fromFirstRow)
	case next == len(s.curves) && s.Beyond:
		return s.curves[next-1].read(y).by(fromLastRow)
	case next == 0 || next == len(s.curves):
		return reading{}
	}
	low, high := s.curves[next-1].read(y), s.curves[next].read(y)
	if low.entry == nil || high.entry == nil {
		return reading{}
	}
	calc := decimal.Calculator{Overflow: low.overflow || high.overflow}
	start, end, divisor := low.dividend, high.dividend, low.over()
	if divisor.Cmp(high.over()) != 0 {
		start = calc.Mul(start, high.over())
		end = calc.Mul(end, divisor)
		divisor = calc.Mul(divisor, high.over())
	}
	run := calc.Sub(s.axis.points[next], s.axis.points[next-1])
	dividend := onLine(&calc, start, calc.Sub(end, start), run, calc.Sub(x, s.axis.points[next-1]))
	return worked(&calc, dividend, calc.Mul(divisor, run), lessReliable(low.entry, high.entry), interpolated)
}

// groupedBy sorts entries by a number, and cuts them into runs in which it is the same.
func groupedBy(entries []*manual.Entry, number func(*manual.Entry) decimal.Decimal) [][]*manual.Entry {
	slices.SortStableFunc(entries, func(a, b *manual.Entry) int { return number(a).Cmp(number(b)) })
	var groups [][]*manual.Entry
	for len(entries) > 0 {
		n := 1
		for n < len(entries) && number(entries[n]).Cmp(number(entries[0])) == 0 {
			n++
		}
		groups = append(groups, entries[:n])
		entries = entries[n:]
	}
	return groups
}
