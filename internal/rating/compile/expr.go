package compile

import (
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// expr compiles an expression of any type.
func (c *compiler) expr(e *syntax.Expr, s *scope) *expr {
	if e == nil || !c.spend(e.Pos) {
		return c.bad
	}
	switch e.Op {
	case syntax.OpNull:
		return c.add(plan.Node{Value: value.Null, Pos: e.Pos}, exprType{kind: kindNull})
	case syntax.OpBool:
		return c.constant(value.YesNo, value.OfBool(e.Text == "true"))
	case syntax.OpNumber:
		if e.IsPercent() {
			return c.constant(value.Percent, value.Of(e.Number()))
		}
		return c.constant(value.Number, value.Of(e.Number()))
	case syntax.OpString:
		return c.quoted(e.Text, e.Pos)
	case syntax.OpName:
		return c.name(e, s)
	case syntax.OpCall:
		return c.call(e, s)
	case syntax.OpUnary, syntax.OpBinary:
		op, _ := plan.OpNamed(e.Text, false) // the parser gives no other
		if op == plan.Sub && len(e.Args) == 1 {
			return c.apply(op, e.Pos, c.constant(value.Number, value.Zero), c.number(e.Args[0], s))
		}
		return c.operation(op, e, s)
	case syntax.OpConditional:
		return c.choose(c.condition(e.Args[0], s), c.expr(e.Args[1], s), c.expr(e.Args[2], s), e.Pos)
	case syntax.OpTemplate:
		return c.message(e, s)
	case syntax.OpList, syntax.OpObject:
		return c.fault(e.Pos, "a list or object cannot stand here; to test for one of several values, use one_of(x, [a, b])")
	}
	return c.bad
}

func (c *compiler) quoted(text string, pos syntax.Pos) *expr {
	n := plan.Node{Value: c.plan.Edition.Symbols.Intern(text), Pos: pos}
	return c.add(n, exprType{typ: value.Choice, texts: []string{text}, quoted: true})
}

func (c *compiler) typed(e *syntax.Expr, s *scope, t value.Type) *expr {
	if e == nil {
		return c.bad
	}
	return c.convert(c.expr(e, s), exprType{typ: t}, e.Pos)
}

func (c *compiler) number(e *syntax.Expr, s *scope) *expr { return c.typed(e, s, value.Number) }

// condition compiles a yes-or-no expression. An absent one always holds.
func (c *compiler) condition(e *syntax.Expr, s *scope) *expr {
	if e == nil {
		return c.constant(value.YesNo, value.Yes)
	}
	return c.typed(e, s, value.YesNo)
}

// plainValue compiles an expression that is not a message.
func (c *compiler) plainValue(e *syntax.Expr, s *scope) *expr {
	x := c.expr(e, s)
	if x.kind == kindMessage {
		return c.fault(e.Pos, "a message can only be shown; it cannot be tested")
	}
	return x
}

// message compiles text for people, in which values of any type may stand. An absent one is nil.
func (c *compiler) message(e *syntax.Expr, s *scope) *expr {
	switch {
	case e == nil:
		return nil
	case e.Op == syntax.OpConditional:
		test := c.condition(e.Args[0], s)
		return c.add(plan.Node{Op: plan.Choose}, exprType{kind: kindMessage}, test, c.message(e.Args[1], s), c.message(e.Args[2], s))
	case e.Op == syntax.OpTemplate:
		var parts []*expr
		for _, part := range e.Args {
			parts = append(parts, c.message(part, s))
		}
		return c.add(plan.Node{Op: plan.Template}, exprType{kind: kindMessage}, parts...)
	}
	return c.expr(e, s)
}

func (c *compiler) choose(test, a, b *expr, pos syntax.Pos) *expr {
	if a.kind == kindMessage || b.kind == kindMessage {
		return c.add(plan.Node{Op: plan.Choose}, exprType{kind: kindMessage}, test, a, b)
	}
	t, branches := c.unify([]*expr{a, b}, pos)
	return c.add(plan.Node{Op: plan.Choose, Pos: pos}, t, test, branches[0], branches[1])
}

// pick adds an operation whose outcome is one of its operands.
func (c *compiler) pick(op plan.Op, pos syntax.Pos, args ...*expr) *expr {
	t, args := c.unify(args, pos)
	return c.add(plan.Node{Op: op, Pos: pos}, t, args...)
}
