package batch

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// arithmetic works a node that has an Apply, and returns the lanes for which that failed. The operations
// that a long product passes through are done a column at a time, which needs no wide number. The rest use Apply.
func (b *Batch) arithmetic(c *column, xs, ys *numbers, m lanes) lanes {
	n, rows := c.node, uint64(m)
	switch n.Op {
	case plan.Add:
		return lanes(c.nums.Add(xs, ys, rows))
	case plan.Sub:
		return lanes(c.nums.Sub(xs, ys, rows))
	case plan.Mul:
		return lanes(c.nums.Mul(xs, ys, rows))
	case plan.Div:
		return lanes(c.nums.Div(xs, ys, rows))
	case plan.DivExact:
		return lanes(c.nums.Mul(xs, b.constant(n.Value.Num), rows))
	case plan.DivRound:
		return lanes(c.nums.DivRound(xs, ys, n.Rounding.Places, n.Rounding.Mode, rows))
	case plan.Round, plan.Floor, plan.Ceil:
		return lanes(c.nums.Round(xs, n.Rounding.Places, n.Rounding.Mode, rows))
	case plan.RoundTo, plan.FloorTo, plan.CeilTo:
		return lanes(c.nums.RoundTo(xs, ys, n.Op.MultipleMode(), rows))
	case plan.Pow:
		return lanes(c.nums.Pow(xs, ys, rows))
	case plan.Min:
		b.choose(c.nums, xs, ys, plan.IfGreater, m)
		return 0
	case plan.Max:
		b.choose(c.nums, xs, ys, plan.IfLess, m)
		return 0
	}
	apply := n.Op.Definition().Apply
	failed := lanes(xs.Bracketed(rows) | ys.Bracketed(rows))
	for m &^= failed; m != 0; m = m.rest() {
		i := m.first()
		outcome, ok := apply(n, xs.At(i), ys.At(i))
		c.nums.Set(i, outcome)
		failed |= laneIf(i, !ok)
	}
	return failed
}

// choose gives outcomes, which may be xs, the ys of the lanes in which a comparison holds, and the xs of the rest.
func (b *Batch) choose(outcomes, xs, ys *numbers, holds plan.Orders, m lanes) {
	second := b.compare(holds, m, xs, ys)
	outcomes.Copy(xs, uint64(m&^second))
	outcomes.Copy(ys, uint64(second))
}

// compare returns those of the lanes in which a comparison holds. It gives up any whose brackets do not settle it.
func (b *Batch) compare(holds plan.Orders, m lanes, xs, ys *numbers) lanes {
	less, greater, failed := xs.Compare(ys, uint64(m))
	b.giveUp(lanes(failed))
	var yes lanes
	if holds&plan.IfLess != 0 {
		yes |= lanes(less)
	}
	if holds&plan.IfGreater != 0 {
		yes |= lanes(greater)
	}
	if holds&plan.IfEqual != 0 {
		yes |= m &^ lanes(less|greater)
	}
	return yes
}

// apply is plan.Step.Apply for many lanes. outcomes is the running amounts, unless the step sets a figure.
func (b *Batch) apply(step *plan.Step, applies lanes, operands, outcomes *numbers) {
	rows := uint64(applies)
	var failed uint64
	exact := outcomes
	switch step.Action {
	case plan.Times:
		failed = outcomes.Mul(outcomes, operands, rows)
	case plan.Plus:
		failed = outcomes.Add(outcomes, operands, rows)
	case plan.Minus:
		failed = outcomes.Sub(outcomes, operands, rows)
	case plan.AtLeast:
		b.choose(outcomes, outcomes, operands, plan.IfLess|plan.IfEqual, applies)
	case plan.AtMost:
		b.choose(outcomes, outcomes, operands, plan.IfGreater, applies)
	default:
		exact = operands
	}
	switch r := step.Rounding; {
	case r == nil && exact != outcomes:
		outcomes.Copy(exact, rows)
	case r == nil:
	case r.Multiple.IsZero():
		failed |= outcomes.Round(exact, r.Places, r.Mode, rows)
	default:
		failed |= outcomes.RoundTo(exact, b.constant(r.Multiple), r.Mode, rows)
	}
	b.giveUp(lanes(failed))
}

// constant returns a column that has one number in every lane.
func (b *Batch) constant(d decimal.Decimal) *numbers {
	c := b.constants[d]
	if c == nil {
		c = new(numbers)
		c.Fill(uint64(allLanes), d)
		b.constants[d] = c
	}
	return c
}
