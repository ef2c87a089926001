package batch

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/table"
)

// get returns a node's column, with those lanes worked.
func (b *Batch) get(n *plan.Node, need lanes) *column {
	c := b.column(n)
	need &^= c.done
	if need != 0 {
		b.mark(c, need)
		b.work(c, need)
	}
	return c
}

// exact is get for a use that a bracket does not serve. It gives up the lanes that hold one.
func (b *Batch) exact(n *plan.Node, need lanes) *column {
	c := b.get(n, need)
	b.giveUp(lanes(c.nums.Bracketed(uint64(need & c.known))))
	return c
}

// work is plan.Node.Work for many lanes. It has a loop for each form that a meaning can take.
func (b *Batch) work(c *column, need lanes) {
	n := c.node
	switch d := n.Op.Definition(); {
	case n.Op == plan.Variable:
		c.fill(need, n.Value)
	case n.Op == plan.Running:
		c.nums.Copy(&b.sums[n.Sum], uint64(need))
		c.setKnown(need)
	case d.Pick != nil:
		b.pick(c, d, need)
	case d.Inspect == nil:
		b.calculate(c, d, need)
	case d.Sorts && !slices.ContainsFunc(n.Args[1:], varies):
		b.bySort(c, need)
	case n.Op == plan.Lookup:
		b.byLane(c, need&^b.lookUp(c, need))
	default:
		b.byLane(c, need)
	}
}

// varies reports whether a node is anything but a known constant.
func varies(n *plan.Node) bool { return n.Op != plan.Const || n.Value.State != value.Known }

// pick asks the definition what to do once for each kind of value that is held and each that is met.
func (b *Batch) pick(c *column, d *plan.Definition, need lanes) {
	var buffer [8]lanes
	waiting := append(buffer[:0], make([]lanes, len(c.node.Args))...) // by operand, the lanes that have come to it
	waiting[0] = need
	for i, arg := range c.node.Args {
		if waiting[i] == 0 {
			continue
		}
		operand := b.get(arg, waiting[i])
		var taken lanes
		for h, held := range c.kinds() {
			if held&waiting[i] == 0 {
				continue
			}
			for k, met := range operand.kinds() {
				alike := waiting[i] & held & met
				if alike == 0 {
					continue
				}
				take, next := d.Pick(i, plan.Samples[h], plan.Samples[k])
				if take {
					taken |= alike
				}
				if next < len(waiting) {
					waiting[next] |= alike
				}
			}
		}
		c.take(taken, operand)
	}
}

// calculate works arithmetic or a comparison in the lanes where both operands are known.
func (b *Batch) calculate(c *column, d *plan.Definition, need lanes) {
	n := c.node
	x := b.get(n.Args[0], need)
	y := b.get(n.Args[len(n.Args)-1], need)
	known := need & x.known & y.known & b.live
	c.put(need, states{known: known, question: x.question&^x.known | y.question&x.known})
	xs, ys := x.numbers(known), y.numbers(known)
	if d.Apply == nil {
		c.yes |= b.compare(d.Holds, known, xs, ys)
		return
	}
	b.giveUp(b.arithmetic(c, xs, ys, known))
	c.setKnown(known)
}

// bySort works an operation that Sorts once for each group of lanes that it cannot tell apart.
func (b *Batch) bySort(c *column, need lanes) {
	x := b.exact(c.node.Args[0], need)
	sorted := x.states
	if !x.isCondition {
		sorted.yes = 0
		for _, other := range c.node.Args[1:] {
			sorted.yes |= b.compare(plan.IfEqual, need&x.known, x.nums, b.exact(other, need).nums)
		}
	}
	for _, group := range sorted.kinds() {
		group &= need & b.live
		if group != 0 {
			b.workOnce(c, group)
		}
	}
}

// lookUp reads sound figures for known keys, and returns the lanes that have one.
func (b *Batch) lookUp(c *column, need lanes) lanes {
	var keys [manual.MaxKeys]*numbers
	keyed := need
	for k, arg := range c.node.Args {
		key := b.exact(arg, need)
		keys[k] = key.numbers(need)
		keyed &= key.known
	}
	if c.finder == nil {
		c.finder = finderFor(c.node)
	}
	found := lanes(c.finder.Find(keys[:len(c.node.Args)], uint64(keyed&b.live), c.nums))
	c.setKnown(found)
	return found
}

func finderFor(lookup *plan.Node) *table.Finder {
	fixed := make([]value.Value, len(lookup.Args))
	for k, arg := range lookup.Args {
		if !varies(arg) {
			fixed[k] = arg.Value
		}
	}
	return lookup.Table.Finder(fixed)
}

// byLane works a node for one lane at a time.
func (b *Batch) byLane(c *column, need lanes) {
	if need == 0 {
		return
	}
	// A look-up works all of its keys. Any other Inspect may stop short of an operand.
	wasSpeculating := b.speculating
	b.speculating = wasSpeculating || c.node.Op != plan.Lookup
	for _, arg := range c.node.Args {
		b.exact(arg, need)
	}
	b.speculating = wasSpeculating
	for m := need & b.live; m != 0; m = m.rest() {
		b.workOnce(c, lane(m.first()))
	}
}

// workOnce works a node for the first of some lanes, and gives them all its value.
func (b *Batch) workOnce(c *column, alike lanes) {
	b.one = oneLane{batch: b, lanes: alike}
	c.fill(alike, c.node.Work(&b.one))
}

// A oneLane is the plan.Evaluator of the first of some lanes, whose operands have been worked.
type oneLane struct {
	plan.Elements // never used, since a plan with lists has no Batch
	batch         *Batch
	lanes         lanes
}

func (o *oneLane) Eval(n *plan.Node) value.Value { return o.batch.column(n).at(o.lanes.first()) }

func (o *oneLane) Flag(n *plan.Node, match table.Match) {
	if n.Op == plan.Lookup && !n.Table.Standing(match).HasFigure() {
		o.batch.refuse(o.lanes)
	}
	o.batch.giveUp(o.lanes)
}
