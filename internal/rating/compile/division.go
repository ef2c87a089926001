package compile

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

var roundingModes = map[string]decimal.Mode{"half_even": decimal.HalfEven, "up": decimal.Ceiling, "down": decimal.Floor}

// rounding returns how a step or figure rounds, or nil if it does not.
func (c *compiler) rounding(b *syntax.Block) *plan.Rounding {
	places, rounds := b.Int("round")
	r := &plan.Rounding{Places: places, Mode: roundingModes[b.Text("rounding")]}
	multiple := b.Attrs["round_to"]
	switch {
	case multiple != nil && rounds:
		c.fault(multiple.Pos, "this step has both round and round_to; keep round for places, or round_to for a multiple")
	case multiple != nil && (multiple.Op != syntax.OpNumber || multiple.Number().Sign() <= 0):
		c.fault(multiple.Pos, "round_to must be a number above zero, such as 1000 or 0.05")
	case multiple != nil:
		r.Multiple = multiple.Number()
	case !rounds && b.Attrs["rounding"] != nil:
		c.fault(b.Attrs["rounding"].Pos, "rounding needs round to go with it, or round_to")
	case !rounds:
		return nil
	}
	return r
}

func (c *compiler) divide(a, b *expr, pos syntax.Pos) *expr {
	if b.Op == plan.Const && b.Value.State == value.Known {
		if b.Value.Num.IsZero() {
			return c.fault(pos, "this divides by zero")
		}
		reciprocal, ok := decimal.Int(1).Div(b.Value.Num)
		if ok && !reciprocal.IsWide() {
			return c.operate(plan.Node{Op: plan.DivExact, Value: value.Of(reciprocal), Pos: pos}, a, b)
		}
	}
	return c.apply(plan.Div, pos, a, b)
}

// mayNotEnd reports whether x is a quotient that might not come out exact.
func (x *expr) mayNotEnd() bool {
	if x.Op == plan.Choose {
		return x.args[1].mayNotEnd() || x.args[2].mayNotEnd()
	}
	return x.Op == plan.Div
}

// round rounds x. A quotient is rounded as it is worked, which needs no wide number.
func (c *compiler) round(x *expr, r plan.Rounding, pos syntax.Pos) *expr {
	switch {
	case !x.mayNotEnd():
		return c.operate(plan.Node{Op: plan.RoundingOp(r.Mode), Rounding: r, Pos: pos}, x)
	case x.Op == plan.Choose:
		return c.choose(x.args[0], c.round(x.args[1], r, pos), c.round(x.args[2], r, pos), pos)
	}
	return c.operate(plan.Node{Op: plan.DivRound, Rounding: r, Pos: x.Pos}, x.args...)
}

// roundQuotient rewrites a step that rounds, if its operand is a quotient, so that the division comes last and is rounded as it is worked.
func (c *compiler) roundQuotient(step *plan.Step, operand *expr) *expr {
	if !operand.mayNotEnd() || !step.Rounding.Multiple.IsZero() {
		return operand
	}
	if op, ok := map[plan.Action]plan.Op{plan.Times: plan.Mul, plan.Plus: plan.Add, plan.Minus: plan.Sub}[step.Action]; ok {
		step.Action = plan.SetValue
		operand = c.dividingLast(op, operand)
	}
	if step.Action != plan.SetValue && step.Action != plan.SetFigure {
		return operand
	}
	return c.round(operand, *step.Rounding, step.Block.Pos)
}

// dividingLast applies op to the running amount and x, with x's division put off to the end.
func (c *compiler) dividingLast(op plan.Op, x *expr) *expr {
	switch {
	case !x.mayNotEnd():
		return c.apply(op, x.Pos, c.running(plan.AmountSum), x)
	case x.Op == plan.Choose:
		return c.choose(x.args[0], c.dividingLast(op, x.args[1]), c.dividingLast(op, x.args[2]), x.Pos)
	}
	amount, divisor := c.running(plan.AmountSum), c.asOne(x.args[1])
	if op != plan.Mul {
		amount = c.apply(plan.Mul, x.Pos, amount, divisor)
	}
	return c.divide(c.apply(op, x.Pos, amount, x.args[0]), divisor, x.Pos)
}
