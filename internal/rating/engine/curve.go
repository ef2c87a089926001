package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// A curve is the rows of a table that differ only in the last key, which is read between them.
type curve struct {
	*curveRules
	axis  axis // of the rows' last keys
	rows  []*manual.Entry
	each  *manual.Entry // the "each N" row, if there is one
	step  decimal.Decimal
	lines []segment // by class, or nil
}

type curveRules struct {
	between       between
	below, beyond bool
	places        int
	per           decimal.Decimal
}

type between uint8

const (
	interpolate between = iota
	nextLower
	nextHigher
	tiers
)

func position(e *manual.Entry) decimal.Decimal {
	at, _ := e.Keys[len(e.Keys)-1].Point() // the loader has checked it
	return at
}

func (x indexer) curve(entries []*manual.Entry) *curve {
	b := x.Block
	per, _ := b.Int("per")
	rules := &curveRules{
		between: map[string]between{"lower": nextLower, "higher": nextHigher, "tiers": tiers}[b.Text("between")],
		below:   b.Attrs["below"] != nil, beyond: b.Attrs["beyond"] != nil, per: decimal.Int(int64(max(per, 1))), places: -1,
	}
	if places, ok := b.Int("round"); ok {
		rules.places = places
	}
	c := &curve{curveRules: rules}

	// Rows with stars give way, as a whole, to rows of the same file that have fewer.
	fewest := map[int]int{}
	for _, e := range entries {
		if n, ok := fewest[e.Layer]; !ok || e.Stars() < n {
			fewest[e.Layer] = e.Stars()
		}
	}
	var points, eaches []*manual.Entry
	for _, e := range entries {
		if e.Stars() > fewest[e.Layer] {
			continue
		}
		if e.Keys[len(e.Keys)-1].Each {
			eaches = append(eaches, e)
		} else {
			points = append(points, e)
		}
	}
	if len(eaches) > 0 {
		c.each = x.winner(eaches)
		if c.step = position(c.each); rules.between == tiers || rules.beyond {
			x.c.fault(c.each.Pos, `an "each" row does not go with tiers or with beyond = "last"`)
		}
	}
	slices.SortStableFunc(points, func(a, b *manual.Entry) int { return position(a).Cmp(position(b)) })
	for len(points) > 0 {
		n := 1
		for n < len(points) && position(points[n]).Cmp(position(points[0])) == 0 {
			n++
		}
		c.rows, c.axis.points = append(c.rows, x.winner(points[:n])), append(c.axis.points, position(points[0]))
		points = points[n:]
	}
	c.axis.ruler = newRuler(c.axis.points)
	c.lines = c.segments()
	return c
}

// at reads the curve. The value is Failed if the arithmetic overflows.
func (c *curve) at(x decimal.Decimal) match {
	class := int(c.axis.class(x))
	next, last := (class-1)/2, len(c.rows)-1 // next is the first row at or above x
	row := func(i int, worked string) match { return match{c.rows[i].Value, c.rows[i], worked} }
	switch {
	case last < 0:
		return match{}
	case c.between == tiers:
		return c.tiered(x)
	case class%2 == 0:
		return row(next, "")
	case next == 0 && (c.below || c.between == nextHigher):
		return row(0, "from the first row")
	case next == 0:
		return match{}
	case next > last && c.each != nil:
		return c.extended(x)
	case next > last && (c.beyond || c.between == nextLower):
		return row(last, "from the last row")
	case next > last:
		return match{}
	case c.between == nextLower:
		return row(next-1, "from the next lower row")
	case c.between == nextHigher:
		return row(next, "from the next higher row")
	}
	low, high := c.rows[next-1], c.rows[next]
	var k calculator
	rise, run := k.sub(high.Value.Num, low.Value.Num), k.sub(c.axis.points[next], c.axis.points[next-1])
	y := k.line(low.Value.Num, rise, run, k.sub(x, c.axis.points[next-1]), c.places)
	return k.match(y, lessReliable(low, high), "interpolated")
}

func (c *curve) extended(x decimal.Decimal) match {
	var k calculator
	last := c.rows[len(c.rows)-1]
	past := k.sub(x, c.axis.points[len(c.rows)-1])
	var y decimal.Decimal
	switch c.between {
	case interpolate:
		y = k.line(last.Value.Num, c.each.Value.Num, c.step, past, c.places)
	case nextLower:
		y = k.add(last.Value.Num, k.mul(c.each.Value.Num, k.keep(past.DivRound(c.step, 0, decimal.Floor))))
	default:
		y = k.add(last.Value.Num, k.mul(c.each.Value.Num, k.keep(past.DivRound(c.step, 0, decimal.Ceiling))))
	}
	return k.match(y, lessReliable(c.each, last), "extended past the last row")
}

func (c *curve) tiered(x decimal.Decimal) match {
	var k calculator
	var sum decimal.Decimal
	var entry *manual.Entry
	for i, from := range c.axis.points {
		if order := x.Cmp(from); order < 0 || order == 0 && i > 0 {
			break
		}
		to := x
		if i+1 < len(c.rows) && c.axis.points[i+1].Cmp(x) < 0 {
			to = c.axis.points[i+1]
		}
		sum, entry = k.add(sum, k.mul(k.sub(to, from), c.rows[i].Value.Num)), lessReliable(c.rows[i], entry)
	}
	if c.places >= 0 {
		sum = k.keep(sum.DivRound(c.per, c.places, decimal.HalfUp))
	} else {
		sum = k.keep(sum.Div(c.per))
	}
	return k.match(sum, entry, "summed over the tiers")
}

func lessReliable(a, b *manual.Entry) *manual.Entry {
	if b != nil && b.Standing > a.Standing {
		return b
	}
	return a
}

// A calculator does a run of arithmetic, and remembers whether any of it overflowed.
type calculator struct{ overflow bool }

func (k *calculator) keep(d decimal.Decimal, ok bool) decimal.Decimal {
	k.overflow = k.overflow || !ok
	return d
}

func (k *calculator) add(a, b decimal.Decimal) decimal.Decimal { return k.keep(a.Add(b)) }
func (k *calculator) sub(a, b decimal.Decimal) decimal.Decimal { return k.keep(a.Sub(b)) }
func (k *calculator) mul(a, b decimal.Decimal) decimal.Decimal { return k.keep(a.Mul(b)) }

// line returns start + rise × along ÷ run, rounded once.
func (k *calculator) line(start, rise, run, along decimal.Decimal, places int) decimal.Decimal {
	return k.keep(k.add(k.mul(start, run), k.mul(rise, along)).DivRound(run, places, decimal.HalfUp))
}

func (k *calculator) match(y decimal.Decimal, entry *manual.Entry, worked string) match {
	if k.overflow {
		return match{failed, entry, worked}
	}
	return match{mv.Of(y), entry, worked}
}
