package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// A columnLinker turns a plan's nodes into a batch's columns. What the plan has found to be constant stays so.
type columnLinker struct {
	*Batch
	linked    []*column // by node
	constants map[value]*column
	alike     map[shape]*column
}

// A shape identifies an operation, so that one that is written in several places is worked once.
type shape struct {
	op       op
	name     string
	table    *table
	input    *input
	rounding rounding
	isTruth  bool
	args     [manual.MaxKeys]*column
}

func (l *columnLinker) column(hasNumbers bool, args ...*column) *column {
	c := &column{varies: slices.ContainsFunc(args, func(arg *column) bool { return arg.varies })}
	if hasNumbers {
		c.nums = new(numbers)
	}
	l.columns = append(l.columns, c)
	return c
}

func (l *columnLinker) constant(v value) *column {
	if l.constants[v] == nil {
		c := &column{states: l.statesOf(v), done: allLanes, nums: new(numbers), constant: true}
		for i := range c.nums {
			c.nums[i] = v.Num
		}
		c.twin = &column{states: c.states, done: allLanes, constant: true, twin: c}
		l.constants[v] = c
	}
	return l.constants[v]
}

// fixed returns a node's value if it is a constant, and an Unset one otherwise.
func (l *columnLinker) fixed(n *node) value {
	if c := l.plan.codes[n.id]; c.isConstant() {
		return l.plan.slots[c.slot]
	}
	return value{}
}

// inForm returns a node's column as numbers, or as a condition.
func (l *columnLinker) inForm(n *node, hasNumbers bool) *column {
	from := l.link(n)
	if (from.nums != nil) == hasNumbers {
		return from
	} else if from.twin != nil {
		return from.twin
	}
	c := l.column(hasNumbers, from)
	c.work = func(need lanes) {
		s := from.get(need).states
		if hasNumbers {
			for m := need; m != 0; m = m.rest() {
				c.nums[m.first()] = decimal.Int(int64(s.yes >> m.first() & 1))
			}
		} else {
			s.yes = 0
			for m := need & s.known; m != 0; m = m.rest() {
				s.yes |= laneIf(m.first(), !from.nums[m.first()].IsZero())
			}
		}
		c.put(need, s)
	}
	from.twin, c.twin = c, from
	return c
}

func (l *columnLinker) numbers(n *node) *column { return l.inForm(n, true) }
func (l *columnLinker) truth(n *node) *column   { return l.inForm(n, false) }

func (l *columnLinker) link(n *node) *column {
	if l.linked[n.id] == nil {
		l.linked[n.id] = l.translate(n)
	}
	return l.linked[n.id]
}

func (l *columnLinker) translate(n *node) *column {
	switch v := l.fixed(n); {
	case v.State == mv.Known || v.State == mv.Empty:
		return l.constant(v)
	case l.plan.codes[n.id].isConstant(): // it has failed, or the plan never works it
		c := l.column(true)
		c.work = l.giveUp
		return c
	case n.op == opInput:
		return l.input(n.input)
	case n.op == opVariable:
		c, initial := l.column(true), l.constant(n.value)
		c.varies, c.work = true, func(need lanes) { c.take(need, initial) }
		return c
	}
	if only := l.decidedBy(n); only != nil {
		return l.link(only)
	}

	key := shape{op: n.op, name: n.name, table: n.table, input: n.input, rounding: n.rounding, isTruth: n.typ == mv.YesNo}
	picks := n.op == opChoose || n.op == opFirst
	var args []*column
	for i, arg := range n.args {
		isCondition := n.op == opAnd || n.op == opOr || n.op == opNot || n.op == opChoose && i == 0 || picks && key.isTruth
		args = append(args, l.inForm(arg, !isCondition))
	}
	if len(args) > len(key.args) || slices.ContainsFunc(args, func(arg *column) bool { return arg.varies }) {
		return l.operation(n, args)
	}
	if copy(key.args[:], args); l.alike[key] == nil {
		l.alike[key] = l.operation(n, args)
	}
	return l.alike[key]
}

// decidedBy returns the argument that a node comes to for every risk, or nil.
func (l *columnLinker) decidedBy(n *node) *node {
	switch {
	case n.op == opMemo:
		return n.args[0]
	case n.op == opChoose && l.fixed(n.args[0]).IsYes():
		return n.args[1]
	case n.op == opChoose && l.fixed(n.args[0]).IsNo():
		return n.args[2]
	case n.op == opApply && n.name == "+" && l.fixed(n.args[1]) == zero && !n.moving:
		return n.args[0]
	}
	return nil
}

func (l *columnLinker) operation(n *node, args []*column) *column {
	b := l.Batch
	isCondition := slices.Contains([]op{opAnd, opOr, opNot, opKnown, opCompare, opGiven, opChosen}, n.op) ||
		(n.op == opChoose || n.op == opFirst) && n.typ == mv.YesNo
	if n.op == opOneOf && !slices.ContainsFunc(args[1:], func(c *column) bool { return !c.constant || c.known == 0 }) && len(args) > 1 {
		return l.oneOf(args[0], args[1:])
	}
	c := l.column(!isCondition, args...)
	switch n.op {
	case opAnd, opOr:
		c.work = joining(c, n.op == opAnd, args[0], args[1])
	case opNot:
		c.work = func(need lanes) {
			x := args[0].get(need)
			c.put(need, states{x.known, x.no(), x.question})
		}
	case opKnown:
		c.work = func(need lanes) { c.put(need, states{known: need, yes: args[0].get(need).known}) }
	case opGiven, opChosen:
		c.work = l.given(c, n)
	case opCompare:
		c.work = comparing(c, n.name, args[0], args[1])
	case opChoose:
		c.work = func(need lanes) {
			test := args[0].get(need)
			c.put(need, test.states)
			c.take(need&test.yes, args[1])
			c.take(need&test.no(), args[2])
		}
	case opFirst:
		c.work = func(need lanes) {
			for _, arg := range args {
				c.take(need, arg)
				need &^= c.known
			}
		}
	case opApply, opDivRound:
		c.work = b.applying(c, n, args[0], args[len(args)-1])
	default:
		if c.work = b.laneByLane(c, n, args); n.op == opLookup && n.table.grid != nil && len(args) > 0 {
			c.work = b.lookingUp(c, n.table, args, c.work)
		}
	}
	return c
}

func (l *columnLinker) oneOf(x *column, list []*column) *column {
	c := l.column(false, x)
	c.work = func(need lanes) {
		s := x.get(need).states
		s.yes = 0
		for _, element := range list {
			for m, y := need&s.known, element.nums[0]; m != 0; m = m.rest() {
				d := x.nums[m.first()]
				same := d == y
				if d.Scale() != y.Scale() {
					same = d.Cmp(y) == 0
				}
				s.yes |= laneIf(m.first(), same)
			}
		}
		c.put(need, s)
	}
	return c
}

// input links a field. Add sets the lanes of the risks that give it.
func (l *columnLinker) input(in *input) *column {
	absent := mv.Absent(in.Index)
	c, fallback, empty := l.column(true), l.constant(absent), l.statesOf(absent)
	if args := in.node.args; len(args) > 0 {
		fallback = l.numbers(args[0])
	}
	c.work = func(need lanes) {
		c.take(need, fallback)
		c.put(need&^c.known, empty)
	}
	return c
}

//go:noinline
func (l *columnLinker) given(c *column, n *node) func(lanes) {
	b, in, x := l.Batch, n.input, l.numbers(n.input.node)
	isAmount := in.Type.IsNumber() || in.Type == mv.YesNo
	return func(need lanes) {
		given := b.given[in.Index]
		for m := need & given; m != 0 && n.op == opChosen; m = m.rest() {
			d := x.nums[m.first()]
			given &^= laneIf(m.first(), isAmount && d.IsZero() || slices.Contains(in.none, mv.Of(d)))
		}
		c.put(need, states{known: need, yes: given})
	}
}
