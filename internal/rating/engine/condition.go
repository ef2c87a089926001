package engine

import (
	"slices"

	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// A test compares a field with a constant. Most of a manual's conditions are
// made of these, so a run works them all in one loop as soon as it has read a
// risk, which costs less than a call for each that is needed.
type test struct {
	field    int // the slot that it reads
	constant int64
	outcomes int64 // see outcomesOf
	slot     int
}

// outcomesOf gives, from the lowest bit up, what a comparison comes to when its
// left is less than, equal to and greater than its right.
var outcomesOf = map[string]int64{"==": 0b010, "!=": 0b101, "<": 0b001, "<=": 0b011, ">": 0b100, ">=": 0b110}

// compareDigits compares two numbers of one scale, without a branch.
func compareDigits(outcomes, x, y int64) value {
	return mv.OfInt(outcomes >> ((1 + bit(x > y) - bit(x < y)) & 3) & 1)
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// test returns c, a comparison, with a slot that runTests fills if it can.
func (l *linker) test(n *node, args []code, c code) code {
	constant := l.fixed(args[1])
	if l.isGeneral || n.args[0].op != opInput || args[0].slot != l.inputSlots[n.args[0].input.Index] ||
		constant.State != mv.Known || constant.Num.Scale() != 0 {
		return c
	}
	t := test{field: args[0].slot, constant: constant.Num.Coef(), outcomes: outcomesOf[n.name]}
	for _, other := range l.tests {
		if t.slot = other.slot; t == other {
			return code{t.slot, c.eval}
		}
	}
	t.slot, l.slots = len(l.slots), append(l.slots, value{})
	l.tests = append(l.tests, t)
	return code{t.slot, c.eval}
}

// A note is a slot that says whether the risk gives an input.
type note struct{ input, slot int }

// givenSlot returns the slot in which reading a risk notes whether it gave an input.
func (l *linker) givenSlot(index int) int {
	i := slices.IndexFunc(l.notes, func(n note) bool { return n.input == index })
	if i < 0 {
		i, l.notes, l.slots = len(l.notes), append(l.notes, note{index, len(l.slots)}), append(l.slots, value{})
	}
	return l.notes[i].slot
}

func (r *Run) runTests() {
	slots := r.slots
	for _, n := range r.plan.notes {
		slots[n.slot] = mv.OfInt(bit(r.given[n.input]))
	}
	for _, t := range r.plan.tests {
		if x := slots[t.field]; x.State == mv.Known && x.Num.Scale() == 0 {
			slots[t.slot] = compareDigits(t.outcomes, x.Num.Coef(), t.constant)
		} else {
			slots[t.slot].State = mv.Unset
		}
	}
}

// gate returns the first thing that a condition tests. When that is no, so is
// the condition, and none of it need be called.
func (l *linker) gate(n *node) code {
	for n.op == opAnd {
		if first := n.args[0]; l.fixed(l.link(first)).IsYes() {
			n = n.args[1]
		} else {
			n = first
		}
	}
	if c := l.link(n); c.slot != 0 {
		return c
	}
	return l.constant(yes) // it would only be worked twice
}
