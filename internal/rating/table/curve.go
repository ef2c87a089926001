package table

import (
	"cmp"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// Between is a way to read a key that falls between two rows.
type Between uint8

// The ways, which docs/manual-format.md describes under "Curves and tiers".
const (
	Interpolate Between = iota
	NextLower
	NextHigher
	Tiers
)

var betweenNamed = map[string]Between{"interpolate": Interpolate, "lower": NextLower, "higher": NextHigher, "tiers": Tiers}

// A Reading says how a curve is read between its rows and outside them.
type Reading struct {
	Between Between
	// Below and Beyond mean that the first and the last row serve for keys outside the rows.
	Below, Beyond bool
	Places        int             // of a figure that is worked out; -1 if it is not rounded
	Per           decimal.Decimal // the amount that a tier's rate is for
}

// ReadingOf returns the reading of a table that is a curve.
func ReadingOf(t *manual.Table) Reading {
	b := t.Block
	per, _ := b.Int("per")
	places, rounds := b.Int("round")
	if !rounds {
		places = -1
	}
	return Reading{
		Between: betweenNamed[b.Text("between")],
		Below:   b.Attrs["below"] != nil,
		Beyond:  b.Attrs["beyond"] != nil,
		Places:  places,
		Per:     decimal.Int(int64(max(per, 1))),
	}
}

// A curve is the rows of a table that differ only in the last key, which is read between them.
type curve struct {
	Reading
	axis     axis // of the rows' last keys
	rows     []*manual.Entry
	each     *manual.Entry   // the "each N" row, if there is one
	step     decimal.Decimal // its N
	segments []segment       // by class, or nil
}

func position(e *manual.Entry) decimal.Decimal {
	at, _ := e.Keys[len(e.Keys)-1].Point() // the loader has checked it
	return at
}

// Methods that curves and surfaces share.
const (
	fromFirstRow = "from the first row"
	fromLastRow  = "from the last row"
	interpolated = "interpolated"
)

// A reading is a Match whose last division, with the table's rounding, is yet to be done.
type reading struct {
	dividend, divisor decimal.Decimal // the divisor is 0 if the dividend is the figure as it stands
	entry             *manual.Entry
	method            string
	overflow          bool
}

// over returns what the dividend is to be divided by.
func (r reading) over() decimal.Decimal {
	if r.divisor.IsZero() {
		return decimal.Int(1)
	}
	return r.divisor
}

// by gives the reading a method, unless it has one.
func (r reading) by(method string) reading {
	r.method = cmp.Or(r.method, method)
	return r
}

// match finishes the reading, to so many places or, if that is -1, exactly.
func (r reading) match(places int) Match {
	if r.entry == nil {
		return Match{}
	}
	calc := decimal.Calculator{Overflow: r.overflow}
	figure := r.dividend
	switch {
	case r.divisor.IsZero():
	case places < 0:
		figure = calc.Div(figure, r.divisor)
	default:
		figure = calc.DivRound(figure, r.divisor, places, decimal.HalfUp)
	}
	if calc.Overflow {
		return Match{value.Failure, r.entry, r.method}
	}
	return Match{value.Of(figure), r.entry, r.method}
}

func (c *curve) read(x decimal.Decimal) reading {
	class := int(c.axis.class(x))
	next := (class - 1) / 2 // the first row at or above x
	last := len(c.rows) - 1
	row := func(i int, method string) reading {
		return reading{dividend: c.rows[i].Value.Num, entry: c.rows[i], method: method}
	}
	switch {
	case last < 0:
		return reading{}
	case c.Between == Tiers:
		return c.tiered(x)
	case class%2 == 0:
		return row(next, "")
	case next == 0 && (c.Below || c.Between == NextHigher):
		return row(0, fromFirstRow)
	case next == 0:
		return reading{}
	case next > last && c.each != nil:
		return c.extended(x)
	case next > last && (c.Beyond || c.Between == NextLower):
		return row(last, fromLastRow)
	case next > last:
		return reading{}
	case c.Between == NextLower:
		return row(next-1, "from the next lower row")
	case c.Between == NextHigher:
		return row(next, "from the next higher row")
	}
	var calc decimal.Calculator
	low, high := c.rows[next-1], c.rows[next]
	rise := calc.Sub(high.Value.Num, low.Value.Num)
	run := calc.Sub(c.axis.points[next], c.axis.points[next-1])
	dividend := onLine(&calc, low.Value.Num, rise, run, calc.Sub(x, c.axis.points[next-1]))
	return worked(&calc, dividend, run, lessReliable(low, high), interpolated)
}

// onLine returns what, divided by run, is start + rise × along ÷ run.
func onLine(calc *decimal.Calculator, start, rise, run, along decimal.Decimal) decimal.Decimal {
	return calc.Add(calc.Mul(start, run), calc.Mul(rise, along))
}

// extended reads the curve past its last row, by its "each" row.
func (c *curve) extended(x decimal.Decimal) reading {
	var calc decimal.Calculator
	last := c.rows[len(c.rows)-1]
	past := calc.Sub(x, position(last))
	var y, divisor decimal.Decimal
	switch c.Between {
	case Interpolate:
		y = onLine(&calc, last.Value.Num, c.each.Value.Num, c.step, past)
		divisor = c.step
	case NextLower:
		y = calc.Add(last.Value.Num, calc.Mul(c.each.Value.Num, calc.DivRound(past, c.step, 0, decimal.Floor)))
	default:
		y = calc.Add(last.Value.Num, calc.Mul(c.each.Value.Num, calc.DivRound(past, c.step, 0, decimal.Ceiling)))
	}
	return worked(&calc, y, divisor, lessReliable(c.each, last), "extended past the last row")
}

func (c *curve) tiered(x decimal.Decimal) reading {
	var calc decimal.Calculator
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
		sum = calc.Add(sum, calc.Mul(calc.Sub(to, from), c.rows[i].Value.Num))
		entry = lessReliable(c.rows[i], entry)
	}
	return worked(&calc, sum, c.Per, entry, "summed over the tiers")
}

func lessReliable(a, b *manual.Entry) *manual.Entry {
	if b != nil && b.Standing > a.Standing {
		return b
	}
	return a
}

// worked returns the reading of a quotient that calc worked out.
func worked(calc *decimal.Calculator, dividend, divisor decimal.Decimal, entry *manual.Entry, method string) reading {
	return reading{dividend, divisor, entry, method, calc.Overflow}
}
