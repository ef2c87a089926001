package engine

import (
	"math/bits"

	"github.com/ratebook-go/ratebook/internal/decimal"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// BatchSize is how many risks a Batch holds.
const BatchSize = 64

// lanes is a set of a batch's risks, one bit for each.
type lanes uint64

const allLanes = ^lanes(0)

func lane(i int) lanes { return 1 << (i & 63) }

// laneIf returns the set of lane i, or the empty one, without a branch.
func laneIf(i int, in bool) lanes { return lanes(bit(in)) << (i & 63) }

func (m lanes) first() int  { return bits.TrailingZeros64(uint64(m)) & 63 }
func (m lanes) rest() lanes { return m & (m - 1) }

type numbers [BatchSize]decimal.Decimal

// A column is a node's values for the risks of a batch. A lane is worked when it is first needed, and then kept.
type column struct {
	states
	done lanes
	nums *numbers // nil for a condition, which has yes instead
	work func(need lanes)

	twin     *column // the same values in the other form
	constant bool
	varies   bool // it rests on what steps set, so another that is written alike may differ
}

// states says what some lanes hold. Those that are not known are empty, or have been given up.
type states struct {
	known    lanes
	yes      lanes // of the known
	question lanes // of the empty, those that wait for an underwriting question
}

func (s *states) no() lanes { return s.known &^ s.yes }

// put replaces the states of the lanes in m.
func (s *states) put(m lanes, from states) {
	s.known, s.yes, s.question = s.known&^m|from.known&m, s.yes&^m|from.yes&m, s.question&^m|from.question&m
}

// get works whichever of the lanes have not been, and returns c.
func (c *column) get(need lanes) *column {
	if need &^= c.done; need != 0 {
		c.done |= need
		c.work(need)
	}
	return c
}

// take gives the lanes in m the values of another column of the same form.
func (c *column) take(m lanes, from *column) {
	c.put(m, from.get(m).states)
	if to, nums := c.nums, from.nums; to != nil {
		for m &= from.known; m != 0; m = m.rest() {
			to[m.first()] = nums[m.first()]
		}
	}
}

// both works two operands, gives c the states of an operation on them, and returns the lanes in which both are known.
func (c *column) both(need lanes, x, y *column) lanes {
	x.get(need)
	y.get(need)
	c.put(need, states{known: x.known & y.known, question: x.question&^x.known | y.question&x.known})
	return need & c.known
}

// value returns a lane of a column of numbers as a Run would hold it.
func (b *Batch) value(c *column, i int) value {
	switch {
	case c.known&lane(i) != 0:
		return mv.Of(c.nums[i])
	case c.question&lane(i) != 0:
		return b.someQuestion
	}
	return nothing
}

// statesOf returns those of v in every lane.
func (b *Batch) statesOf(v value) states {
	all := func(in bool) lanes { return -lanes(bit(in)) }
	return states{all(v.State == mv.Known), all(v.IsYes()), all(v.State == mv.Empty && b.plan.isQuestion(v))}
}

// laneByLane works a node with the Run's own closure, for whatever has no loop of its own.
//
//go:noinline
func (b *Batch) laneByLane(c *column, n *node, args []*column) func(lanes) {
	r, codes := &Run{plan: b.plan, slots: make([]value, len(args)+1)}, make([]code, len(args))
	for k := range codes {
		codes[k].slot = k + 1
	}
	eval := closure(n, codes)
	return func(need lanes) {
		for _, arg := range args {
			arg.get(need)
		}
		for m := need & b.live; m != 0; m = m.rest() {
			i := m.first()
			for k, arg := range args {
				r.slots[k+1] = b.value(arg, i)
			}
			v := eval(r)
			c.nums[i] = v.Num
			if c.put(lane(i), b.statesOf(v)); len(r.findings) > 0 {
				r.findings = r.findings[:0]
				b.giveUp(lane(i))
			}
		}
	}
}

//go:noinline
func (b *Batch) applying(c *column, n *node, x, y *column) func(lanes) {
	apply, isProduct := n.apply, n.op == opApply && n.name == "*"
	if n.op == opDivRound {
		apply = n.rounding.divide
	}
	return func(need lanes) {
		var bad lanes
		to, xs, ys := c.nums, x.nums, y.nums
		for m := c.both(need, x, y) & b.live; m != 0; m = m.rest() {
			i, ok := m.first(), false
			if isProduct {
				to[i], ok = xs[i].Mul(ys[i])
			} else {
				to[i], ok = apply(xs[i], ys[i])
			}
			bad |= laneIf(i, !ok)
		}
		b.giveUp(bad)
	}
}

//go:noinline
func comparing(c *column, operator string, x, y *column) func(lanes) {
	outcomes := lanes(outcomesOf[operator])
	return func(need lanes) {
		var holds lanes
		xs, ys := x.nums, y.nums
		for m := c.both(need, x, y); m != 0; m = m.rest() {
			i := m.first()
			p, q := xs[i], ys[i]
			order := bit(p.Coef() > q.Coef()) - bit(p.Coef() < q.Coef())
			if p.Scale() != q.Scale() {
				order = int64(p.Cmp(q))
			}
			holds |= outcomes >> ((1 + order) & 3) & 1 << i
		}
		c.yes |= holds
	}
}

// joining works && or ||. Its right side is worked only where its left does not settle it.
//
//go:noinline
func joining(c *column, isAnd bool, x, y *column) func(lanes) {
	decisive := func(s *column) lanes {
		if isAnd {
			return s.no()
		}
		return s.yes
	}
	return func(need lanes) {
		c.put(need, x.get(need).states)
		open := need &^ decisive(x)
		y.get(open)
		// Of two empty sides, the one that counts is as in Rules.undecided.
		fromY, bothEmpty := open&(x.known|decisive(y)), open&^x.known&^y.known
		if isAnd {
			fromY |= bothEmpty & y.question
		} else {
			fromY |= bothEmpty &^ y.question
		}
		c.put(fromY, y.states)
	}
}

// lookingUp reads sound figures for known keys from the table's grid, and leaves the other lanes to slowly.
//
//go:noinline
func (b *Batch) lookingUp(c *column, t *table, args []*column, slowly func(lanes)) func(lanes) {
	g, last := t.grid, args[len(args)-1]
	var cells [BatchSize]int32
	return func(need lanes) {
		keyed := need & b.live
		for _, arg := range args {
			keyed &= arg.get(need).known
		}
		var base int32
		clear(cells[:])
		for k := range g.dimensions {
			d, keys := &g.dimensions[k], args[k].nums
			if args[k].constant {
				base += d.part(keys[0])
				continue
			}
			for m, direct := keyed, d.direct; m != 0; m = m.rest() {
				if i := m.first(); keys[i].Scale() == 0 && uint64(keys[i].Coef()) < uint64(len(direct)) {
					cells[i] += direct[keys[i].Coef()]
				} else {
					cells[i] += d.part(keys[i])
				}
			}
		}
		var found lanes
		for m, isCurve := keyed, t.IsCurve(); m != 0; m = m.rest() {
			i := m.first()
			var v value
			switch cell := base + cells[i]; {
			case uint(cell) >= uint(len(g.cells)) || g.cells[cell] == 0:
			case isCurve:
				v = t.curves[g.cells[cell]].sound(last.nums[i])
			default:
				v = g.figures[g.cells[cell]]
			}
			c.nums[i], found = v.Num, found|laneIf(i, v.State == mv.Known)
		}
		if c.put(need, states{known: found}); need != found {
			slowly(need &^ found)
		}
	}
}
