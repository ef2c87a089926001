package engine

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// A tracer writes the worksheet as the run goes. It learns where a figure came
// from by walking the nodes that the evaluator has just worked. A run keeps its
// tracer from one risk to the next.
type tracer struct {
	run       *Run
	item      *item
	amount    string // the running amount, as the last line showed it
	steps     []result.Step
	facts     []result.Fact
	defaulted []*input
	reached   []*syntax.Block
	found     []result.Lookup // a stack of the look-ups not yet given to a step or fact
	from      int             // where on it those of the innermost step or fact start
	lookups   slab[result.Lookup]

	// Risks and walks are numbered, so that what marks a node need not be cleared.
	risk, walk     int
	noted, visited []int // by node: the last risk, and the last walk, to reach it
}

func (t *tracer) reset() {
	t.steps, t.facts, t.defaulted, t.reached = t.steps[:0], t.facts[:0], t.defaulted[:0], t.reached[:0]
	t.risk++
}

func (t *tracer) begin(it *item) {
	t.item, t.amount = it, "0"
	if it.limit != nil {
		t.test(it.limit)
	}
	t.test(it.when)
}

// markForTracing finds the nodes that a walk can learn something from, which most conditions are not.
func markForTracing(nodes []*node) {
	done := make([]bool, len(nodes))
	var mark func(n *node)
	mark = func(n *node) {
		if done[n.id] {
			return
		}
		done[n.id] = true
		assumed := n.op == opInput && len(n.args) > 0 && (!n.input.silentDefault || n.input.assume != nil || n.args[0].op != opConst)
		n.tells, n.cites = assumed || n.caption != nil, n.op == opLookup
		for _, arg := range n.args {
			mark(arg)
			n.tells, n.cites = n.tells || arg.tells, n.cites || arg.cites
		}
	}
	for _, n := range nodes {
		mark(n)
	}
}

// test notes the defaults and facts that a condition rested on.
func (t *tracer) test(when *node) {
	if when.tells {
		t.visit(when, false)
	}
}

func (t *tracer) step(s *step, operand value, exact, rounded decimal.Decimal) {
	r := t.run
	t.reached = append(t.reached, s.block)
	if s.label == "" {
		t.test(s.operand)
		return
	}
	line := result.Step{
		Coverage: t.item.coverage, Item: t.item.name, Label: s.label, Operation: operationNames[s.operation],
		Rule: cmp.Or(s.cite, t.item.cite), Note: s.note, Working: r.working(s, t.amount), Lookups: t.sources(s.operand),
	}
	if exact.Cmp(rounded) != 0 {
		line.Unrounded = r.number(exact.Trim())
	}
	switch {
	case s.operation == setFigure && s.rounds:
		line.Figure = r.number(rounded)
	case s.operation != roundOnly:
		line.Figure = r.format(s.operand.typ, tidy(s.operand, operand))
	}
	switch {
	case s.operation == setFigure:
	case s.rounds:
		t.amount = r.number(rounded)
	default:
		t.amount = r.number(rounded.Money())
	}
	line.Amount = t.amount
	t.steps = append(t.steps, line)
}

// sources returns the look-ups that n's value came from.
func (t *tracer) sources(n *node) []result.Lookup {
	outer := t.from
	t.from = len(t.found)
	t.walk++
	t.visit(n, true)
	t.walk++
	var lookups []result.Lookup
	if found := t.found[t.from:]; len(found) > 0 {
		lookups = t.lookups.take(len(found))
		copy(lookups, found)
	}
	t.found, t.from = t.found[:t.from], outer
	return lookups
}

// visit follows the path that the evaluator took through n. Defaults and facts
// are noted once for the risk. Look-ups are collected, if asked for, once for the walk.
func (t *tracer) visit(n *node, collect bool) {
	if collect = collect && n.cites; !collect && !n.tells {
		return
	}
	if collect && n.op != opInput && n.caption == nil {
		if t.visited[n.id] == t.walk {
			return
		}
		t.visited[n.id] = t.walk
	} else {
		if t.noted[n.id] == t.risk {
			return
		}
		t.noted[n.id] = t.risk
	}
	r := t.run
	switch n.op {
	case opInput:
		t.visitInput(n)
	case opMemo:
		if n.caption != nil {
			t.fact(n, n.caption)
		} else {
			t.visit(n.args[0], collect)
		}
	case opChoose:
		t.test(n.args[0])
		if branch := r.branch(n); branch != nil {
			t.visit(branch, collect)
		}
	case opAnd, opOr:
		if t.test(n.args[0]); r.peek(n.args[0]) != mv.OfBool(n.op == opOr) {
			t.test(n.args[1])
		}
	case opFirst:
		for _, arg := range n.args {
			if t.visit(arg, collect); r.peek(arg).State != mv.Empty {
				break
			}
		}
	default:
		for _, arg := range n.args {
			t.visit(arg, collect)
		}
		if n.op == opLookup && collect {
			t.lookup(n)
		}
	}
}

// branch returns the side of a conditional that was taken, or nil.
func (r *Run) branch(n *node) *node {
	switch test := r.peek(n.args[0]); {
	case test.IsYes():
		return n.args[1]
	case test.IsNo():
		return n.args[2]
	}
	return nil
}

func (t *tracer) lookup(n *node) {
	var keys [manual.MaxKeys]value
	for k, arg := range n.args {
		if keys[k] = tidy(arg, t.run.peek(arg)); keys[k].State == mv.Failed {
			return
		}
	}
	row := t.run.lookupOf(n.table, keys[:len(n.args)])
	for i := t.from; i < len(t.found); i++ {
		if t.found[i].Table == row.Table && slices.Equal(t.found[i].Keys, row.Keys) {
			return
		}
	}
	if row.Value != "" {
		t.found = append(t.found, row)
	}
}

// visitInput notes a default: as an assumption, or as a fact if it was worked out and has no assume.
func (t *tracer) visitInput(n *node) {
	in := n.input
	switch {
	case t.run.given[in.Index] || t.run.peek(n).State != mv.Known:
	case n.args[0].op != opConst && in.assume == nil:
		t.fact(n, &in.caption)
	default:
		if t.test(n.args[0]); !in.silentDefault || in.assume != nil {
			t.defaulted = append(t.defaulted, in)
		}
	}
}

// fact adds a let or a worked default to the facts.
func (t *tracer) fact(n *node, c *caption) {
	lookups := t.sources(n.args[0])
	if v := t.run.peek(n); v.State == mv.Known {
		f := t.run.factOf(c, n.typ, tidy(n, v))
		f.Lookups = lookups
		t.facts = append(t.facts, f)
	}
}

func (r *Run) factOf(c *caption, typ mv.Type, v value) result.Fact {
	f := result.Fact{Name: c.name, Label: c.label, Rule: c.cite, Note: c.note}
	f.Value, f.Display = r.formats(typ, v)
	return f
}
