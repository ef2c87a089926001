package table

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// A Region is a set of the keys that are not read between rows, with the rows that are in force for it.
type Region struct {
	Keys []*value.Pattern
	// Lines is one curve or, for a surface, a curve for each value of the key before the last, in order.
	Lines []Line
}

// A Line is the rows of one curve.
type Line struct {
	At     decimal.Decimal // on a surface, the value of the key before the last
	Points []decimal.Decimal
	Rows   []*manual.Entry // one for each point
	Each   *manual.Entry   // the "each N" row, or nil
	Step   decimal.Decimal // its N
}

// Regions returns the regions of a table that is a curve, with stars and layers settled. Where two overlap, the later holds.
func (t *Index) Regions() []Region { return t.appendRegions(nil, t.root, nil) }

func (t *Index) appendRegions(regions []Region, at int32, keys []*value.Pattern) []Region {
	if at == 0 {
		return regions
	}
	if len(keys) == len(t.axes) {
		return append(regions, Region{Keys: slices.Clone(keys), Lines: t.linesAt(at)})
	}
	a := &t.axes[len(keys)]
	children := t.tree[at:][:a.size]
	if a.isText { // any text, for those that no row names; the others follow and so come before it
		regions = t.appendRegions(regions, children[1], append(keys, &value.Pattern{Any: true}))
	}
	regions = t.appendRegions(regions, children[0], append(keys, &value.Pattern{Empty: true}))
	for first := 1; first < a.size; {
		last := first
		for last+1 < a.size && children[last+1] == children[first] {
			last++
		}
		if !a.isText || first > 1 {
			regions = t.appendRegions(regions, children[first], append(keys, a.pattern(first, last)))
		}
		first = last + 1
	}
	return regions
}

// pattern returns the values of a run of classes.
func (a *axis) pattern(first, last int) *value.Pattern {
	if a.isText {
		p := &value.Pattern{}
		for _, symbol := range a.points[first-2 : last-1] {
			p.Spans = append(p.Spans, value.Span{Low: value.Of(symbol), High: value.Of(symbol)})
		}
		return p
	}
	var span value.Span
	if first > 1 {
		span.Low = value.Of(a.points[first/2-1])
		span.LowOpen = first%2 == 1
	}
	if last < a.size-1 {
		span.High = value.Of(a.points[(last-1)/2])
		span.HighOpen = last%2 == 1
	}
	return &value.Pattern{Spans: []value.Span{span}}
}

func (t *Index) linesAt(leaf int32) []Line {
	if t.CurveKeys() == 1 {
		return []Line{t.curves[leaf].line(decimal.Decimal{})}
	}
	s := t.surfaces[leaf]
	lines := make([]Line, len(s.curves))
	for i, c := range s.curves {
		lines[i] = c.line(s.axis.points[i])
	}
	return lines
}

func (c *curve) line(at decimal.Decimal) Line {
	return Line{At: at, Points: c.axis.points, Rows: c.rows, Each: c.each, Step: c.step}
}
