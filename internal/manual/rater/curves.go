package rater

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/table"
)

// The Index has a curve as bands of its last key: each row, each gap between rows, and each side. In a band
// the figure at x is start + rise × (x - from) ÷ run, or if run is 0 just start.
const (
	risePart = 1 + iota
	runPart
	fromPart
)

// A piece is one band, with the formulas of what it gives.
type piece struct {
	span  value.Span
	gives []string
}

func point(at decimal.Decimal) value.Span { return value.Span{Low: value.Of(at), High: value.Of(at)} }

// gapBefore returns the band below point i, which for the number of points is the one above them all.
func gapBefore(points []decimal.Decimal, i int) (gap value.Span) {
	if i > 0 {
		gap.Low = value.Of(points[i-1])
		gap.LowOpen = true
	}
	if i < len(points) {
		gap.High = value.Of(points[i])
		gap.HighOpen = true
	}
	return gap
}

func keyOf(span value.Span) key { return key{pattern: &value.Pattern{Spans: []value.Span{span}}} }

// indexCurves writes the blocks of a table that is read between its rows.
func (b *builder) indexCurves(t *plan.Table) {
	s := b.tables[t]
	var rows, across []indexRow
	for _, region := range t.Regions() {
		for _, line := range region.Lines {
			keys := keysOf(region.Keys)
			if t.CurveKeys() == 2 {
				keys = append(keys, keyOf(point(line.At)))
			}
			for _, p := range (curve{b, t, table.ReadingOf(t.Table), line}).pieces() {
				rows = append(rows, indexRow{append(slices.Clone(keys), keyOf(p.span)), p.gives, always})
			}
		}
		if t.CurveKeys() == 2 {
			for _, p := range piecesAcross(t, region.Lines) {
				across = append(across, indexRow{append(keysOf(region.Keys), keyOf(p.span)), p.gives, always})
			}
		}
	}
	s.block = b.writeBlock(t.Name, t.Keys, []string{"Start", "Rise", "Run", "From"}, rows)
	if t.CurveKeys() == 2 {
		s.across = b.writeBlock(t.Name+": the two curves to read", t.Keys[:len(t.Keys)-1], []string{"Lower", "Higher"}, across)
	}
}

// piecesAcross returns the bands of a surface's key before the last, each with the curves on either side.
func piecesAcross(t *plan.Table, lines []table.Line) []piece {
	reading := table.ReadingOf(t.Table)
	var points []decimal.Decimal
	for _, line := range lines {
		points = append(points, line.At)
	}
	between := func(low, high int) []string {
		kind := t.Keys[len(t.Keys)-2].Type
		return []string{inCell(kind, points[low]).String(), inCell(kind, points[high]).String()}
	}
	last := len(points) - 1
	var pieces []piece
	for i := range len(points) + 1 {
		gives := []string{noRowMark, noRowMark}
		switch {
		case i > 0 && i <= last:
			gives = between(i-1, i)
		case i == 0 && reading.Below:
			gives = between(0, 0)
		case i > last && reading.Beyond:
			gives = between(last, last)
		}
		pieces = append(pieces, piece{gapBefore(points, i), gives})
		if i <= last {
			pieces = append(pieces, piece{point(points[i]), between(i, i)})
		}
	}
	return pieces
}

// A curve is a line of a table whose pieces are being worked out.
type curve struct {
	builder *builder
	table   *plan.Table
	table.Reading
	table.Line
}

func (c curve) cell(e *manual.Entry) *calc.Cell { return c.builder.tables[c.table].figures[e] }

func (c curve) from(i int) string {
	return inCell(c.table.Keys[len(c.table.Keys)-1].Type, c.Points[i]).String()
}

func flat(start string) []string { return []string{start, zero.text, zero.text, zero.text} }

func (c curve) row(i int) []string { return flat(figureIn(c.table.Figures.Type, c.cell(c.Rows[i]))) }

// sloping returns what a band gives whose start and rise rest on two cells, x and y, from point i on.
func (c curve) sloping(x, y *manual.Entry, rise string, run decimal.Decimal, i int) []string {
	cells := []term{{text: c.cell(x).Ref(), empty: true}, {text: c.cell(y).Ref(), empty: true}}
	word := calc.Quote(manual.NotOffered.String())
	lacks := when(anyOf(cells[0].text+"="+word, cells[1].text+"="+word), notOfferedMark, missingMark)
	return []string{when(allKnown(cells...), cells[0].text, lacks), when(allKnown(cells...), filled(rise, cells), zero.text), run.String(), c.from(i)}
}

// pieces covers every number, so that a curve with no figure for a key does not give way to a row with more stars.
func (c curve) pieces() []piece {
	if len(c.Rows) == 0 {
		return []piece{{gives: flat(noRowMark)}}
	}
	if c.Between == table.Tiers {
		return c.tiers()
	}
	var pieces []piece
	for i := range len(c.Rows) + 1 {
		pieces = append(pieces, piece{gapBefore(c.Points, i), c.before(i)})
		if i < len(c.Rows) {
			pieces = append(pieces, piece{point(c.Points[i]), c.row(i)})
		}
	}
	return pieces
}

// before returns what the gap before row i gives.
func (c curve) before(i int) []string {
	last := len(c.Rows) - 1
	switch {
	case i == 0 && (c.Below || c.Between == table.NextHigher):
		return c.row(0)
	case i > last && c.Each != nil:
		return c.sloping(c.Rows[last], c.Each, "{y}", c.Step, last)
	case i > last && (c.Beyond || c.Between == table.NextLower):
		return c.row(last)
	case i == 0 || i > last:
		return flat(noRowMark)
	case c.Between == table.NextLower:
		return c.row(i - 1)
	case c.Between == table.NextHigher:
		return c.row(i)
	}
	run, _ := c.Points[i].Sub(c.Points[i-1]) // two numbers of a table are far too short to overflow
	return c.sloping(c.Rows[i-1], c.Rows[i], "{y}-{x}", run, i-1)
}

// tiers gives each tier the sum of those below it to start from.
func (c curve) tiers() []piece {
	pieces := []piece{{gapBefore(c.Points, 0), flat(noRowMark)}}
	below := zero
	for i, e := range c.Rows {
		label := fmt.Sprintf("%s: the tier from %s", c.table.Name, c.Points[i])
		rate := c.builder.hold(label, figureIn(value.Number, c.cell(e)), null)
		start := c.builder.hold(label+" starts at", when(allKnown(below, rate), below.text, lessReliable(below, rate)), null)
		span := gapBefore(c.Points, i+1)
		span.LowOpen = i > 0
		span.HighOpen = false
		pieces = append(pieces, piece{span, []string{start.text, when(rate.known(), rate.text, zero.text), c.Per.String(), c.from(i)}})
		if i+1 < len(c.Rows) {
			sum := fmt.Sprintf("%s+%s*(%s-%s)/%s", start, rate, numeral(c.Points[i+1]), numeral(c.Points[i]), c.Per)
			below = c.builder.hold(label+" ends at", strictly(sum, start), null)
		}
	}
	return pieces
}

// lessReliable is the mark for a figure that rests on two readings, of which one or both lack a figure.
func lessReliable(x, y term) string {
	either := func(mark string) string { return anyOf(x.text+"="+mark, y.text+"="+mark) }
	return when(either(noRowMark), noRowMark, when(either(notOfferedMark), notOfferedMark, missingMark))
}

// readCurve returns a curve's figure before it is rounded, and the condition that it was worked out and is not a row's own.
func (s *site) readCurve(k *block, keys []term) (figure term, isWorked string) {
	row := s.find(s.label, k, keys)
	start := s.hold(s.label+": the figure to start from", k.figureAt(row), null)
	if row == zero.text || s.node.Type.IsText() {
		return start, never
	}
	run := s.cell(s.label+": the run", when(start.known(), k.gives(runPart, row), zero.text))
	steps := fmt.Sprintf("(%s-%s)/%s", keys[len(keys)-1], k.gives(fromPart, row), run)
	isWorked = never // whole steps are not rounded
	switch table.ReadingOf(s.node.Table.Table).Between {
	case table.NextLower:
		steps = roundedWhole(steps, decimal.Floor)
	case table.NextHigher:
		steps = roundedWhole(steps, decimal.Ceiling)
	default:
		isWorked = run + "<>0"
	}
	figure = s.hold(s.label+": between the rows", when(run+"=0", start.text, fmt.Sprintf("%s+%s*%s", start, k.gives(risePart, row), steps)), null)
	return figure, isWorked
}

// readSurface is readCurve for a table that is interpolated on its last two keys.
func (s *site) readSurface(t *tableSheet, keys []term) (figure term, isWorked string) {
	x := len(keys) - 2
	row := s.find(s.label, t.across, keys)
	if row == zero.text {
		return term{text: noRowMark, empty: true}, never
	}
	var at, figures [2]term
	for side, name := range []string{"lower", "higher"} {
		at[side] = s.hold(s.label+": the "+name+" curve", when(row+"=0", noRowMark, t.across.gives(side, row)), null)
		own := slices.Clone(keys)
		own[x] = at[side]
		figures[side], isWorked = s.readCurve(t.block, own)
	}
	isOne := equal(at[0], at[1])
	line := fmt.Sprintf("%s+(%s-%[1]s)*(%[3]s-%s)/(%s-%[4]s)", figures[0], figures[1], keys[x], at[0], at[1])
	between := when(allKnown(figures[:]...), line, lessReliable(figures[0], figures[1]))
	return s.hold(s.label+": between the curves", when(isOne, figures[0].text, between), null), anyOf(not(isOne), isWorked)
}
