// Package compile turns an edition into a plan.
//
// It resolves names, checks types, indexes the tables, and writes out each
// premium for each of its coverages with its routines and functions in place.
// Every fault that the loader has not found is found here, and all are reported together.
package compile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// maxOperations bounds an edition once its routines and functions are written out.
const maxOperations = 200_000

// A compiler holds what is known of an edition so far.
type compiler struct {
	plan   *plan.Plan
	faults syntax.Faults

	globals    map[string]*syntax.Block // inputs, lets and tables
	fields     []*expr                  // by input: what a risk gives
	inputs     []*expr                  // by input: its value; nil until it is first used
	lets       map[string]*expr
	totals     map[*plan.Item]*expr
	listTotals map[*plan.Item]*expr // the sums of items that are for each element
	tallies    map[string]plan.Sum

	itemList   *manual.List // the list that the item being compiled is for, or nil
	open       []string     // the blocks being written out, to catch a circle
	operations int
	pos        syntax.Pos // of the expression that was last begun
	bad        *expr      // stands for any expression whose fault is reported
}

// Edition compiles an edition. The plan is nil if there are faults.
func Edition(edition *manual.Edition) (*plan.Plan, syntax.Faults) {
	p := &plan.Plan{
		Edition: edition,
		Tables:  map[string]*plan.Table{},
		Lets:    map[string]*plan.Node{},
		Used:    map[string]bool{},
		Sums:    int(plan.FirstTally),
	}
	p.General = p
	c := &compiler{
		plan:       p,
		globals:    map[string]*syntax.Block{},
		lets:       map[string]*expr{},
		totals:     map[*plan.Item]*expr{},
		listTotals: map[*plan.Item]*expr{},
		tallies:    map[string]plan.Sum{},
		bad:        &expr{Node: &plan.Node{}, exprType: exprType{kind: kindBad}},
	}
	c.declare()
	c.tables()
	for _, in := range p.Inputs {
		c.inputRules(in)
	}
	for _, b := range edition.BlocksOf("let") {
		if b.Attrs["params"] == nil {
			p.Lets[b.Name] = c.let(b, b.Pos).Node
		}
	}
	p.Checks = append(p.Checks, c.rules("reject", &scope{})...)
	c.termLength()
	c.premiums()
	c.charges()

	priced := &scope{priced: true}
	for _, in := range p.Inputs {
		p.Warnings = append(p.Warnings, c.inputWarnings(in)...)
	}
	p.Warnings = append(p.Warnings, c.rules("warning", priced)...)
	p.Assumptions = append(c.rules("assumption", priced), p.Assumptions...)
	p.Forms = c.rules("form", priced)
	p.Notices = c.rules("notice", priced)
	c.deductibles(priced)
	p.Underwriting = c.rules("underwriting", priced)
	c.terms()
	if len(c.faults) > 0 {
		return nil, c.faults
	}
	return p, nil
}

// An expr is a node with what the compiler knows of it.
type expr struct {
	*plan.Node
	exprType
	args []*expr
	// readsRunningSum means that its value depends on the step at which it is worked.
	readsRunningSum bool
	// ofElementInHand means that it rests on the steps of one element's premium, which the others may not have come to.
	ofElementInHand bool
}

// node returns x's node. An absent expression has none.
func (x *expr) node() *plan.Node {
	if x == nil {
		return nil
	}
	return x.Node
}

// add puts a node in the plan, with that type and those operands.
func (c *compiler) add(n plan.Node, t exprType, args ...*expr) *expr {
	x := &expr{Node: &n, exprType: t, args: args, readsRunningSum: n.Op == plan.Running}
	for i, arg := range args {
		if arg.kind == kindBad {
			return c.bad
		}
		if n.Over == nil || !n.Op.Definition().Param(i+1).ForEach {
			list, ok := c.joinLists(n.List, arg.List, cmp.Or(n.Pos, c.pos))
			if !ok {
				return c.bad
			}
			n.List = list
		}
		x.ofElementInHand = x.ofElementInHand || arg.ofElementInHand
		n.Args = append(n.Args, arg.Node)
		x.readsRunningSum = x.readsRunningSum || arg.readsRunningSum
	}
	n.ID = len(c.plan.Nodes)
	n.Type = t.typ
	n.IsMessage = t.kind == kindMessage
	n.Computed = n.Op.Definition().Computes || n.Op == plan.Let && args[0].Computed
	c.plan.Nodes = append(c.plan.Nodes, x.Node)
	return x
}

// operate adds an operation whose definition gives its type.
func (c *compiler) operate(n plan.Node, args ...*expr) *expr {
	var first, last value.Type
	if len(args) > 0 {
		first, last = args[0].typ, args[len(args)-1].typ
	}
	return c.add(n, exprType{typ: n.Op.Definition().Gives(first, last)}, args...)
}

func (c *compiler) apply(op plan.Op, pos syntax.Pos, args ...*expr) *expr {
	return c.operate(plan.Node{Op: op, Pos: pos}, args...)
}

func (c *compiler) constant(t value.Type, v value.Value) *expr {
	return c.add(plan.Node{Value: v}, exprType{typ: t})
}

// running reads one of the running sums. Each reading is a node of its own, since each is of its own moment.
func (c *compiler) running(sum plan.Sum) *expr {
	if sum != plan.AmountSum {
		return c.add(plan.Node{Op: plan.Running, Sum: sum}, exprType{typ: value.Money})
	}
	return c.inHand(plan.Node{Op: plan.Running}, exprType{typ: value.Money})
}

// inHand adds a node that the steps of the item being compiled give a value to.
func (c *compiler) inHand(n plan.Node, t exprType) *expr {
	n.List = c.itemList
	x := c.add(n, t)
	x.ofElementInHand = n.List != nil
	return x
}

// fault reports one, and returns the expression that stands for it.
func (c *compiler) fault(pos syntax.Pos, format string, args ...any) *expr {
	c.faults.Add(pos, format, args...)
	return c.bad
}

// spend counts one operation against the limit, and reports whether there was room for it.
func (c *compiler) spend(pos syntax.Pos) bool {
	c.pos = pos
	c.operations++
	if c.operations == maxOperations {
		c.fault(pos, "the edition grows past %d operations here, once its routines and functions are written out", maxOperations)
	}
	return c.operations < maxOperations
}

// enter marks a block as being written out, and refuses one that already is.
func (c *compiler) enter(b *syntax.Block, pos syntax.Pos) bool {
	if i := slices.Index(c.open, b.ID()); i >= 0 {
		c.fault(pos, "%s refers to itself: %s", b.Name, strings.Join(append(slices.Clone(c.open[i:]), b.ID()), " → "))
		return false
	}
	if len(c.open) >= syntax.MaxDepth {
		c.fault(pos, "lets and routines refer to one another more than %d deep here", syntax.MaxDepth)
		return false
	}
	c.open = append(c.open, b.ID())
	return true
}

func (c *compiler) leave() { c.open = c.open[:len(c.open)-1] }
