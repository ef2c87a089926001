package book

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// totals are a group's amounts on both sides.
type totals struct {
	risks    int
	from, to decimal.Decimal
	last     int // the last risk counted, so that one with several items counts once
}

func (t *totals) add(calc *decimal.Calculator, other totals) {
	t.risks += other.risks
	t.from = calc.Add(t.from, other.from)
	t.to = calc.Add(t.to, other.to)
}

func newChange(calc *decimal.Calculator, from, to decimal.Decimal) Change {
	c := Change{From: from, To: to, Change: calc.Sub(to, from)}
	if !from.IsZero() {
		c.Percent = new(percentOf(calc, c.Change, from.Abs()))
	}
	return c
}

// percentOf returns part as a percentage of whole, to two places.
func percentOf(calc *decimal.Calculator, part, whole decimal.Decimal) decimal.Decimal {
	ratio := calc.DivRound(part, whole, 4, decimal.HalfUp)
	return decimal.New(ratio.Coef(), 2)
}
