package compile

import (
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// inputWarnings compiles the warnings that an input calls for by itself. They are rules like any other.
func (c *compiler) inputWarnings(in *plan.Input) []*plan.Rule {
	var rules []*plan.Rule
	if in.Block.Attrs["usual"] != nil {
		rules = append(rules, c.placed(c.unusualValue(in)))
	}
	if in.HasOwnRule() && in.When != nil {
		rules = append(rules, c.placed(c.questionNotAsked(in)))
	}
	return rules
}

// unusualValue warns of a given value outside the input's usual range. A default is the manual's own, and is not tested.
func (c *compiler) unusualValue(in *plan.Input) *plan.Rule {
	pos := in.Block.Attrs["usual"].Pos
	field := c.fields[in.Index]
	lowSource, highSource := in.UsualEnds()
	low := c.usualEnd(in, lowSource)
	high := c.usualEnd(in, highSource)
	if low != nil && high != nil && low.Op == plan.Const && high.Op == plan.Const && low.Value.Num.Cmp(high.Value.Num) > 0 {
		c.fault(pos, "the usual min is above the usual max; swap them")
	}

	var isOutside, words *expr
	below, above := manual.OpenEndWords(in.Type)
	switch {
	case high == nil:
		isOutside = c.isBeyond(plan.Less, field, low, pos)
		words = c.sentence(low, c.quoted(above, pos))
	case low == nil:
		isOutside = c.isBeyond(plan.Greater, field, high, pos)
		words = c.sentence(high, c.quoted(below, pos))
	default:
		isOutside = c.apply(plan.Or, pos, c.isBeyond(plan.Less, field, low, pos), c.isBeyond(plan.Greater, field, high, pos))
		// An end that comes out empty is open.
		words = c.sentence(low, c.quoted(" to ", pos), high)
		words = c.choose(c.apply(plan.Known, pos, low), words, c.sentence(high, c.quoted(below, pos)), pos)
		words = c.choose(c.apply(plan.Known, pos, high), words, c.sentence(low, c.quoted(above, pos)), pos)
	}

	isGiven := c.apply(plan.Known, pos, field)
	if in.Role == manual.Option && in.Type.IsNumber() {
		isGiven = c.apply(plan.Chosen, pos, c.fieldAndRefusals(in.Input)...) // zero declines an option
	}
	message := c.sentence(c.quoted(in.Name+" is ", pos), field, c.quoted(", outside the usual range of ", pos), words, c.quoted("; check it", pos))
	return &plan.Rule{
		Block: in.Block, Code: plan.CodeUnusualValue, Field: in.Name,
		When:    c.apply(plan.And, pos, isGiven, isOutside).Node,
		Message: message.Node,
	}
}

// usualEnd compiles one end of a usual range, to be written as the input's values are. An open end is nil.
func (c *compiler) usualEnd(in *plan.Input, e *syntax.Expr) *expr {
	if e == nil {
		return nil
	}
	if !e.IsLiteral() {
		return c.named(c.typed(e, &scope{}, in.Type), exprType{typ: in.Type})
	}
	v, err := in.ParseAny(e.Text)
	if err != nil {
		return c.fault(e.Pos, "%q %v", e.Text, err)
	}
	return c.constant(in.Type, v)
}

// isBeyond compares a field with one end of its range. Dollars are never compared with a share.
func (c *compiler) isBeyond(comparison plan.Op, field, end *expr, pos syntax.Pos) *expr {
	isBeyond := c.apply(comparison, pos, field, end)
	if field.typ != value.DollarsOrPercent {
		return isBeyond
	}
	isPercent, _ := plan.OpNamed("is_percent", false)
	areAlike := c.apply(plan.Equal, pos, c.apply(isPercent, pos, field), c.apply(isPercent, pos, end))
	return c.apply(plan.And, pos, areAlike, isBeyond)
}

// questionNotAsked warns of a yes to a question that does not apply, which its rule passes over.
func (c *compiler) questionNotAsked(in *plan.Input) *plan.Rule {
	b := in.Block
	isYes := c.apply(plan.Chosen, b.Pos, c.fieldAndRefusals(in.Input)...)
	applies := c.condition(b.Attrs["when"], &scope{})
	return &plan.Rule{
		Block: b, Code: plan.CodeQuestionNotAsked, Field: in.Name, Cite: in.Caption.Cite,
		When:    c.apply(plan.And, b.Pos, isYes, c.apply(plan.Not, b.Pos, applies)).Node,
		Message: c.quoted(in.Name+" is yes, but that question is not asked of this risk, so its own rule is not applied", b.Pos).Node,
	}
}

// sentence joins words and values into a message.
func (c *compiler) sentence(parts ...*expr) *expr {
	return c.add(plan.Node{Op: plan.Template}, exprType{kind: kindMessage}, parts...)
}
