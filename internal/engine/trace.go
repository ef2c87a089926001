package engine

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/result"
)

// A tracer writes the worksheet as the run goes. It learns where a figure came
// from by walking the nodes that the evaluator has just worked.
type tracer struct {
	run       *Run
	item      *item
	amount    string // the running amount, as the last line showed it
	steps     []result.Step
	facts     []result.Fact
	defaulted []*input
	reached   []*manual.Block

	walk    int   // counts the walks
	visited []int // by node: the last walk to reach it, or once for one that is described for good
}

const once = -1

func (t *tracer) begin(it *item) {
	t.item, t.amount = it, "0"
	if it.limit != nil {
		t.test(it.limit)
	}
	t.test(it.when)
}

// test notes the defaults and facts that a condition rested on.
func (t *tracer) test(when *node) {
	if when.op != opConst {
		t.walk++
		t.visit(when, nil)
	}
}

func (t *tracer) step(s *step, operand value, exact, rounded decimal.Decimal) {
	r := t.run
	t.reached = append(t.reached, s.block)
	t.walk++
	if s.label == "" {
		t.visit(s.operand, nil)
		return
	}
	line := result.Step{
		Coverage: t.item.coverage, Item: t.item.name, Label: s.label, Operation: operationNames[s.operation],
		Rule: cmp.Or(s.block.Text("cite"), t.item.block.Text("cite")), Note: s.block.Text("note"),
		Figure: r.format(s.operand.typ, tidy(s.operand, operand)), Working: r.working(s, t.amount), Amount: shown(rounded, s.rounds),
	}
	t.visit(s.operand, &line.Lookups)
	if exact.Cmp(rounded) != 0 {
		line.Unrounded = exact.Trim().String()
	}
	switch s.operation {
	case setFigure:
		if line.Amount = t.amount; s.rounds {
			line.Figure = rounded.String()
		}
	case roundOnly:
		line.Figure = ""
	}
	t.steps, t.amount = append(t.steps, line), line.Amount
}

// shown writes a running amount: to the places that it was rounded to, or else as money.
func shown(amount decimal.Decimal, rounded bool) string {
	if !rounded {
		amount = amount.Money()
	}
	return amount.String()
}

// visit follows the path that the evaluator took through n, and adds the look-ups on it to a list, if given one.
func (t *tracer) visit(n *node, lookups *[]result.Lookup) {
	if n.op == opConst || t.visited[n.id] == t.walk || t.visited[n.id] == once {
		return
	}
	t.visited[n.id] = t.walk
	r := t.run
	switch n.op {
	case opInput:
		t.visitInput(n)
	case opMemo:
		if n.let != nil && n.let.Attrs["label"] != nil {
			t.fact(n, n.let)
		} else {
			t.visit(n.args[0], lookups)
		}
	case opChoose:
		t.visit(n.args[0], nil)
		if branch := r.branch(n); branch != nil {
			t.visit(branch, lookups)
		}
	case opAnd, opOr:
		t.visit(n.args[0], nil)
		if r.peek(n.args[0]) != manual.BoolValue(n.op == opOr) {
			t.visit(n.args[1], nil)
		}
	case opFirst:
		for _, arg := range n.args {
			if t.visit(arg, lookups); r.peek(arg).State != manual.Empty {
				break
			}
		}
	default:
		for _, arg := range n.args {
			t.visit(arg, lookups)
		}
		if n.op == opLookup && lookups != nil && r.peek(n).State == manual.Known {
			t.lookup(n, lookups)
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

func (t *tracer) lookup(n *node, lookups *[]result.Lookup) {
	var keys [manual.MaxKeys]value
	for k, arg := range n.args {
		keys[k] = tidy(arg, t.run.peek(arg))
	}
	row := t.run.lookupOf(n.table, keys[:len(n.args)])
	if !slices.ContainsFunc(*lookups, func(l result.Lookup) bool { return l.Table == row.Table && slices.Equal(l.Keys, row.Keys) }) {
		*lookups = append(*lookups, row)
	}
}

// visitInput notes a default: as an assumption, or as a fact if it was worked out and has no assume.
func (t *tracer) visitInput(n *node) {
	t.visited[n.id] = once
	in := n.input
	if len(n.args) == 0 || t.run.given[in.Index] || t.run.peek(n).State != manual.Known {
		return
	}
	if n.args[0].op != opConst && in.assume == nil && t.fact(n, in.Block) {
		return
	}
	if t.visit(n.args[0], nil); !in.silentDefault || in.assume != nil {
		t.defaulted = append(t.defaulted, in)
	}
}

// fact adds a let or a worked default to the facts, and reports whether it did.
func (t *tracer) fact(n *node, b *manual.Block) bool {
	t.visited[n.id] = once
	// A fact lists all of its own look-ups, even those that this step has met already.
	t.walk++
	var lookups []result.Lookup
	t.visit(n.args[0], &lookups)
	t.walk++
	v := t.run.peek(n)
	if v.State != manual.Known {
		return false
	}
	f := t.run.factOf(b, n.typ, tidy(n, v))
	f.Lookups, f.Note = lookups, b.Text("note")
	t.facts = append(t.facts, f)
	return true
}

func (r *Run) factOf(b *manual.Block, typ manual.Type, v value) result.Fact {
	return result.Fact{Name: b.Name, Label: b.Label(), Rule: b.Text("cite"), Value: r.format(typ, v), Display: r.display(typ, v)}
}
