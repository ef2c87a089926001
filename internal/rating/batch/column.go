package batch

import (
	"math/bits"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/table"
)

// Size is how many risks a Batch holds.
const Size = decimal.Rows

// lanes is a set of a batch's risks, one bit for each.
type lanes uint64

const allLanes = ^lanes(0)

func lane(i int) lanes { return 1 << (i & 63) }

// laneIf returns the set of lane i, or the empty one. It compiles without a branch.
func laneIf(i int, in bool) lanes {
	var bit lanes
	if in {
		bit = 1
	}
	return bit << (i & 63)
}

func (m lanes) first() int  { return bits.TrailingZeros64(uint64(m)) & 63 }
func (m lanes) rest() lanes { return m & (m - 1) }

type numbers = decimal.Column

// states says what some lanes hold. Those that are not known are empty, or have been given up.
type states struct {
	known    lanes
	yes      lanes // of the known, in a condition
	question lanes // of the empty, those that wait for an underwriting question
}

func (s *states) no() lanes { return s.known &^ s.yes }

// kinds sorts the lanes in the order of plan.Samples. A lane that would hold the last of those is given up.
func (s *states) kinds() [4]lanes {
	return [...]lanes{s.no(), s.known & s.yes, ^s.known &^ s.question, ^s.known & s.question}
}

// put replaces the states of the lanes in m.
func (s *states) put(m lanes, from states) {
	s.known = s.known&^m | from.known&m
	s.yes = s.yes&^m | from.yes&m
	s.question = s.question&^m | from.question&m
}

// statesOf returns those of v in every lane.
func statesOf(v value.Value) states {
	return states{known: -laneIf(0, v.State == value.Known), yes: -laneIf(0, v.IsYes()), question: -laneIf(0, v.Question)}
}

// A column is a node's values for the risks of a batch. A lane is worked when it is first needed, and then kept.
type column struct {
	states
	done lanes
	node *plan.Node
	// nums has the known values. A condition's are in yes, and come here only when numbers is called.
	nums        *numbers
	isCondition bool
	finder      *table.Finder // of a Lookup, once it is needed
}

// column returns a node's column, with nothing more worked.
func (b *Batch) column(n *plan.Node) *column {
	if c := b.columns[n.ID]; c != nil {
		return c
	}
	return b.newColumn(n)
}

func (b *Batch) newColumn(n *plan.Node) *column {
	c := &column{node: n, nums: new(numbers), isCondition: n.Type == value.YesNo}
	if n.Op == plan.Const {
		c.fill(allLanes, n.Value)
		c.done = allLanes
	}
	b.columns[n.ID] = c
	return c
}

// mark notes that some of a column's lanes are being worked for the risks in hand.
func (b *Batch) mark(c *column, m lanes) {
	if c.done == 0 {
		b.worked = append(b.worked, c)
		c.states = states{}
	}
	c.done |= m
}

// variable returns a Variable's column with those lanes known, for the caller to put the numbers in.
func (b *Batch) variable(n *plan.Node, m lanes) *column {
	c := b.column(n)
	if m != 0 {
		b.mark(c, m)
		c.put(m, states{known: m})
	}
	return c
}

// setKnown says that the numbers in those lanes are their values.
func (c *column) setKnown(m lanes) {
	s := states{known: m}
	for rest := m; rest != 0 && c.isCondition; rest = rest.rest() {
		s.yes |= laneIf(rest.first(), !c.nums.At(rest.first()).IsZero())
	}
	c.put(m, s)
}

// numbers returns the column's values as numbers, in at least those lanes.
func (c *column) numbers(m lanes) *numbers {
	for ; m != 0 && c.isCondition; m = m.rest() {
		c.nums.SetNarrow(m.first(), decimal.Int(int64(c.yes>>m.first()&1)))
	}
	return c.nums
}

// at returns the value of a lane that is not bracketed. An empty one does not say which input it waits for.
func (c *column) at(i int) value.Value {
	switch {
	case c.known&lane(i) == 0:
		v := value.Null
		v.Question = c.question&lane(i) != 0
		return v
	case c.isCondition:
		return value.OfBool(c.yes&lane(i) != 0)
	}
	return value.Of(c.nums.At(i))
}

// fill gives one value to all the lanes in m.
func (c *column) fill(m lanes, v value.Value) {
	c.put(m, statesOf(v))
	if !c.isCondition {
		c.nums.Fill(uint64(m), v.Num)
	}
}

// take gives the lanes in m the values of another column.
func (c *column) take(m lanes, from *column) {
	c.put(m, from.states)
	if !c.isCondition {
		c.nums.Copy(from.nums, uint64(m&from.known))
	}
}
