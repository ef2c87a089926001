package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// A code is a linked node. Its value is in its slot if that is set, and comes
// from eval otherwise. Slot 0 is never set. A constant has no eval.
type code struct {
	slot int
	eval func(*Run) value
}

func (c code) isConstant() bool { return c.eval == nil }

// A linker turns nodes into code, and works out what is constant as it goes.
type linker struct {
	*Plan
	constants map[value]int
	shared    map[operands]code
	quiet     []bool // by node: whether working it can record nothing
	variables []int  // the slots that steps change
	isGeneral bool
	scratch   Run
}

func (l *linker) constant(v value) code {
	if l.constants[v] == 0 {
		l.constants[v], l.slots = len(l.slots), append(l.slots, v)
	}
	return code{slot: l.constants[v]}
}

// slot returns a new slot that is unset at the start of each risk.
func (l *linker) slot() int {
	l.slots = append(l.slots, value{})
	l.perRisk = append(l.perRisk, len(l.slots)-1)
	return len(l.slots) - 1
}

// fixed returns c's value if it is a constant, and an Unset one otherwise.
func (l *linker) fixed(c code) value { return l.slots[c.slot] }

func (l *linker) link(n *node) code {
	if n == nil {
		return code{}
	}
	if c := l.codes[n.id]; c.slot != 0 || c.eval != nil {
		return c
	}
	c := l.translate(n)
	l.codes[n.id] = c
	canRecord := n.op == opApply || n.op == opRound || n.op == opDivRound || n.op == opLookup
	l.quiet[n.id] = c.isConstant() || !canRecord && !slices.ContainsFunc(n.args, l.mayRecord)
	return c
}

// mayRecord reports whether working n can leave a finding. A node that is not linked is never worked.
func (l *linker) mayRecord(n *node) bool {
	c := l.codes[n.id]
	return c.eval != nil && !l.quiet[n.id]
}

func (l *linker) translate(n *node) code {
	if n.kind == kindMessage {
		for _, arg := range n.args {
			l.link(arg)
		}
		return l.constant(nothing)
	}
	switch n.op {
	case opConst:
		return l.constant(n.value)
	case opVariable:
		initial, slot := n.value, l.slot()
		l.variables = append(l.variables, slot)
		return code{slot, func(*Run) value { return initial }}
	case opInput:
		return l.input(n)
	case opMemo:
		return l.memo(l.link(n.args[0]))
	case opGiven, opChosen:
		return l.given(n)
	case opAnd:
		return l.logic(n, no)
	case opOr:
		return l.logic(n, yes)
	case opChoose:
		return l.choose(n)
	case opFirst:
		return l.first(n)
	}
	args := make([]code, len(n.args))
	constant := true
	for i, arg := range n.args {
		args[i] = l.link(arg)
		constant = constant && args[i].isConstant()
	}
	c := code{eval: closure(n, args)}
	if constant {
		l.scratch.slots, l.scratch.findings = l.slots, nil
		if v := c.eval(&l.scratch); len(l.scratch.findings) == 0 {
			return l.constant(v)
		}
	}
	switch {
	case n.op == opLookup && !n.table.IsCurve():
		return l.share(n, args, c)
	case n.op == opCompare:
		return l.test(n, args, c)
	case n.op == opApply && n.name == "+" && l.fixed(args[1]) == zero && !slices.Contains(l.variables, args[0].slot):
		return args[0]
	}
	return c
}

// operands identify a look-up whose keys each have a slot.
type operands struct {
	table *table
	slots [manual.MaxKeys]int
}

// share makes a look-up that is written more than once, as one for each coverage is, be worked once.
func (l *linker) share(n *node, args []code, c code) code {
	key := operands{table: n.table}
	for i, arg := range args {
		if key.slots[i] = arg.slot; arg.slot == 0 || slices.Contains(l.variables, arg.slot) {
			return c
		}
	}
	if l.shared[key].slot == 0 {
		slot := l.slot()
		l.shared[key] = code{slot, lookup(n, args, slot)}
	}
	return l.shared[key]
}

//go:noinline
func (l *linker) memo(c code) code {
	if c.slot != 0 {
		return c
	}
	slot, eval := l.slot(), c.eval
	return code{slot, func(r *Run) value {
		v := eval(r)
		r.slots[slot] = v
		return v
	}}
}

// input links a field. Its slot is set before the rules run if the risk gives it.
func (l *linker) input(n *node) code {
	absent := mv.Absent(n.input.Index)
	fallback := l.constant(absent)
	if len(n.args) > 0 {
		fallback = l.link(n.args[0])
	}
	slot := l.inputSlots[n.input.Index]
	if slot == 0 && fallback.isConstant() {
		if l.fixed(fallback).State == mv.Empty {
			return l.constant(absent)
		}
		return fallback
	}
	if slot == 0 {
		slot = l.slot()
	}
	return code{slot, func(r *Run) value {
		v := r.get(fallback)
		if v.State == mv.Empty {
			v = absent
		}
		r.slots[slot] = v
		return v
	}}
}

func (l *linker) given(n *node) code {
	index, slot, none := n.input.Index, l.inputSlots[n.input.Index], n.input.none
	isAmount := n.input.Type.IsNumber() || n.input.Type == mv.YesNo
	switch {
	case slot == 0:
		return l.constant(no)
	case n.op == opGiven:
		return code{l.givenSlot(index), func(*Run) value { return no }} // the slot is never unset
	}
	return code{eval: func(r *Run) value {
		if !r.given[index] {
			return no
		}
		v := r.slots[slot]
		if v.State == mv.Failed {
			return v
		}
		return mv.OfBool((!isAmount || !v.Num.IsZero()) && !slices.Contains(none, v))
	}}
}

// logic links && or ||, whose outcome is settled when either side is the decisive value.
func (l *linker) logic(n *node, decisive value) code {
	a := l.link(n.args[0])
	if l.fixed(a) == decisive {
		return a
	}
	b := l.link(n.args[1])
	switch fixedA, fixedB := l.fixed(a), l.fixed(b); {
	case fixedA.State == mv.Known:
		return b
	case fixedB == decisive && l.quiet[n.args[0].id]:
		return b
	case fixedB.State == mv.Known && fixedB != decisive:
		return a
	case a.isConstant() && b.isConstant():
		return l.constant(l.undecided(fixedA, fixedB, decisive))
	}
	settles := decisive.Num.Coef()
	return code{eval: func(r *Run) value {
		x := r.get(a)
		if x.State == mv.Known {
			if x.Num.Coef() == settles {
				return x
			}
			return r.get(b)
		}
		y := r.get(b)
		if y == decisive {
			return y
		}
		return r.plan.undecided(x, y, decisive)
	}}
}

// undecided is the outcome of && or || when x is not Known and y is not decisive.
// Of two empty sides it names the one that decides whether an attestation settles the rule.
func (rules *Rules) undecided(x, y, decisive value) value {
	switch {
	case x.State == mv.Failed || y.State == mv.Known:
		return x
	case y.State == mv.Failed:
		return y
	case rules.isQuestion(x) != rules.isQuestion(y) && rules.isQuestion(y) == (decisive == no):
		return y
	}
	return x
}

// wanted returns the input that an Empty value is waiting for, or nil.
func (rules *Rules) wanted(empty value) *input {
	if i := empty.Num.Coef(); i >= 0 {
		return rules.inputs[i]
	}
	return nil
}

func (rules *Rules) isQuestion(empty value) bool {
	in := rules.wanted(empty)
	return in != nil && in.Role == manual.Question
}

func (l *linker) choose(n *node) code {
	test := l.link(n.args[0])
	switch v := l.fixed(test); {
	case v.IsYes():
		return l.link(n.args[1])
	case v.IsNo():
		return l.link(n.args[2])
	case test.isConstant():
		return test
	}
	a, b := l.link(n.args[1]), l.link(n.args[2])
	return code{eval: func(r *Run) value {
		switch v := r.get(test); {
		case v.State != mv.Known:
			return v
		case v.Num.IsZero():
			return r.get(b)
		}
		return r.get(a)
	}}
}

// first links first(...). If all are empty, the last says which input is wanted.
func (l *linker) first(n *node) code {
	var args []code
	for i, arg := range n.args {
		c := l.link(arg)
		if l.fixed(c).State == mv.Empty && i < len(n.args)-1 {
			continue
		}
		if args = append(args, c); c.isConstant() {
			break
		}
	}
	if len(args) == 1 {
		return args[0]
	}
	return code{eval: func(r *Run) (v value) {
		for _, arg := range args {
			if v = r.get(arg); v.State != mv.Empty {
				break
			}
		}
		return v
	}}
}
