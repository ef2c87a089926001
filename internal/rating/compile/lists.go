package compile

import (
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// An expression belongs to a list if it rests on an input of that list: it then has a value for each
// element. A function over the list gives one value for them all, and so belongs to the policy.

// listNamed returns the list whose bare name e is, or nil.
func (c *compiler) listNamed(e *syntax.Expr) *manual.List {
	if list := c.plan.Edition.List(e.Text); e.Op == syntax.OpName && list != nil && list.Name == e.Text {
		return list
	}
	return nil
}

// each returns the list that a block's each attribute names, or nil.
func (c *compiler) each(b *syntax.Block) *manual.List {
	return c.plan.Edition.ListNamedBy(b.Attrs["each"], &c.faults)
}

// joinLists returns the list of something that rests on both a and b, either of which may be nil. It reports false after a fault.
func (c *compiler) joinLists(a, b *manual.List, pos syntax.Pos) (*manual.List, bool) {
	switch {
	case a == nil:
		return b, true
	case b == nil || a == b:
		return a, true
	}
	c.fault(pos, "this mixes one of the %s with one of the %s; pair them with at_rank, or take sum, min or max over one list", a.Name, b.Name)
	return nil, false
}

// confine checks that nodes, any of which may be nil, belong to the policy or to the given list.
func (c *compiler) confine(list *manual.List, b *syntax.Block, nodes ...*plan.Node) {
	for _, n := range nodes {
		if n == nil || n.List == nil || n.List == list {
			continue
		}
		name := n.List.Name
		way := "take count, sum, min, max, any or all over " + name
		if list == nil && (b.Type == "premium" || b.Type == "fee") {
			way = "give it each = " + name + ", or " + way
		}
		c.fault(b.Pos, "%s uses a value that each of the %s has its own of; %s", b.Title(), name, way)
	}
}

// overList compiles a function whose first argument is a list.
func (c *compiler) overList(op plan.Op, e *syntax.Expr, s *scope) *expr {
	d := op.Definition()
	n := plan.Node{Op: op, Pos: e.Pos, Over: c.listNamed(e.Args[0])}
	if n.Over == nil {
		return c.fault(e.Args[0].Pos, "%s takes the bare name of a list first, as in %s", e.Text, d.Usage())
	}
	if d.OfElement {
		n.List = n.Over
	}
	forEach := *s
	forEach.each = n.Over
	var args []*expr
	for i := 1; i < len(e.Args); i++ {
		if !d.Param(i).ForEach {
			args = c.appendOperands(args, &n, e, i, s)
			continue
		}
		args = c.appendOperands(args, &n, e, i, &forEach)
		x := args[len(args)-1]
		if _, ok := c.joinLists(n.Over, x.List, e.Args[i].Pos); !ok {
			return c.bad
		}
		if x.ofElementInHand {
			return c.fault(e.Args[i].Pos, "amount and figures belong to the element in hand, so %s cannot gather them; name the value with a let", e.Text)
		}
	}
	if d.Gives == nil {
		return c.add(n, args[len(args)-1].settled(), args...)
	}
	return c.operate(n, args...)
}

// totalOf returns what an earlier item came to. An element sees its own, and anything else the sum over its list.
func (c *compiler) totalOf(it *plan.Item, s *scope) *expr {
	total := c.totals[it]
	if it.Each == nil || it.Each == s.each {
		return total
	}
	if c.listTotals[it] == nil {
		c.listTotals[it] = c.add(plan.Node{Op: plan.SumOver, Over: it.Each, Pos: it.Block.Pos}, exprType{typ: value.Money}, total)
	}
	return c.listTotals[it]
}
