package compile

import (
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// steps adds the steps of a premium or routine to an item. outer is the
// premium's own scope, and guard the condition of the use blocks that led here.
func (c *compiler) steps(it *plan.Item, parent *syntax.Block, s, outer *scope, guard *expr) {
	for _, b := range parent.Blocks {
		if !c.spend(b.Pos) {
			return
		}
		when := guard
		if guard == nil {
			when = c.condition(b.Attrs["when"], s)
		} else if e := b.Attrs["when"]; e != nil {
			when = c.apply(plan.And, e.Pos, guard, c.condition(e, s))
		}
		if b.Type == "use" {
			c.use(it, b, s, outer, when)
			continue
		}
		step := &plan.Step{Block: b, Label: b.Name, Cite: b.Text("cite"), Note: b.Text("note"), When: when.Node}
		step.Rounding = c.rounding(b)
		var operand *expr
		if b.Type == "figure" {
			operand = c.figure(step, s)
		} else {
			operand = c.action(step, s)
		}
		if step.Rounding != nil {
			operand = c.roundQuotient(step, operand)
		}
		step.Operand = operand.Node
		it.Steps = append(it.Steps, step)
	}
}

// action sets what a step does to the running amount, and returns its operand.
func (c *compiler) action(step *plan.Step, s *scope) *expr {
	b := step.Block
	var operand *expr
	for i, name := range plan.ActionNames[:plan.RoundOnly] {
		e := b.Attrs[name]
		if e != nil && operand != nil {
			c.fault(e.Pos, "this step has both %s and %s; give each a step of its own", plan.ActionNames[step.Action], name)
		} else if e != nil {
			step.Action = plan.Action(i)
			operand = c.number(e, s)
		}
	}
	if operand == nil {
		step.Action = plan.RoundOnly
		operand = c.running(plan.AmountSum)
		if step.Rounding == nil {
			c.fault(b.Pos, "this step does nothing; give it %s", phrase.Or(plan.ActionNames[:plan.SetFigure]))
		}
	}
	if name := b.Text("tally"); name != "" {
		if _, ok := c.tallies[name]; !ok {
			c.tallies[name] = plan.Sum(c.plan.Sums)
			c.plan.Sums++
		}
		step.Tally = c.tallies[name]
	}
	return operand
}

// figure makes a step set a figure, names it for the steps after, and returns its value.
func (c *compiler) figure(step *plan.Step, s *scope) *expr {
	b := step.Block
	step.Action = plan.SetFigure
	step.Label = b.Text("label")
	operand := c.plainValue(b.Attrs["value"], s)
	if step.Rounding != nil {
		operand = c.convert(operand, exprType{typ: value.Number}, b.Pos)
	}
	if other := c.globals[b.Name]; other != nil && other.Type != "table" || s.names[b.Name] != nil || b.Name == "amount" {
		c.fault(b.Pos, "%s already names something else here", b.Name)
	}
	variable := c.inHand(plan.Node{Op: plan.Variable, Value: value.Null}, operand.settled())
	step.Figure = variable.Node
	if earlier := s.figures[b.Name]; earlier != nil {
		// If this one is skipped, the name keeps the value that it had.
		variable = c.asOne(c.pick(plan.First, b.Pos, variable, earlier))
	}
	s.figures[b.Name] = variable
	return operand
}

// use writes out a routine in an item.
func (c *compiler) use(it *plan.Item, b *syntax.Block, s, outer *scope, guard *expr) {
	routine := c.routine(b)
	if routine == nil {
		return
	}
	c.plan.Used[routine.ID()] = true
	params := routine.Texts("params")
	inner := &scope{priced: true, inSteps: true, each: it.Each, figures: s.figures, names: maps.Clone(outer.names)}
	for _, param := range params {
		e := b.Attrs[param]
		if e == nil {
			inner.names[param] = c.fault(b.Pos, "the routine %s needs %s", routine.Name, param)
			continue
		}
		inner.names[param] = c.argument(c.expr(e, s))
		// An argument is worked when it is first needed, so it must not depend on when that is.
		if inner.names[param].readsRunningSum {
			c.fault(e.Pos, "amount, subtotal and tallies change as the steps go on; name this value with a figure block, and pass that")
		}
	}
	for _, name := range slices.Sorted(maps.Keys(b.Attrs)) {
		if name != "when" && !slices.Contains(params, name) {
			c.fault(b.Attrs[name].Pos, "the routine %s has no param %q%s", routine.Name, name, phrase.Hint(name, params))
		}
	}
	if c.enter(routine, b.Pos) {
		c.steps(it, routine, inner, outer, guard)
		c.leave()
	}
}

// routine returns the routine that a use block names, or nil after a fault.
func (c *compiler) routine(use *syntax.Block) *syntax.Block {
	var names []string
	for _, b := range c.plan.Edition.BlocksOf("routine") {
		if b.Name == use.Name {
			return b
		}
		names = append(names, b.Name)
	}
	c.fault(use.Pos, "there is no routine named %q%s", use.Name, phrase.Hint(use.Name, names))
	return nil
}
