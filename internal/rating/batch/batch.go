// Package batch rates many risks at once on a plan, a node at a time.
//
// It is a shortcut for books, and a second walk over the same operations: every
// meaning comes from package plan. Each risk has a lane, and a set of lanes is a bit
// mask, so a condition costs a few instructions for all of them. It settles only the
// risks that are rated with nothing to say but that the edition is stale. It gives up
// any other, which an eval.Run must then rate.
//
// A long product or an endless quotient is held between two close bounds (see decimal.Column). Its
// risk is given up only if they round or compare differently, or if a rule needs the number itself.
package batch

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// A Batch rates up to Size risks at a time. It is for one goroutine.
type Batch struct {
	plan    *plan.Plan
	reader  *eval.Reader
	live    lanes // the risks that have not been given up
	refused lanes // those of the others that are known to have no premium
	// speculating means that what is being worked is an operand that a Run might not come to.
	speculating bool

	columns []*column // by node; nil until it is first needed
	worked  []*column // those that hold values for the risks in hand, but for fields and constants
	fields  []*column // in the reader's order
	one     oneLane

	constants map[decimal.Decimal]*numbers
	fall      numbers // the running amount before the step in hand, less that after it

	sums    []numbers // by plan.Sum
	charged []chargedItem
	decided [len(eval.Decisions)]lanes
	settled lanes // those that were live at the end of Rate
}

// A chargedItem is an item with the lanes that have it.
type chargedItem struct {
	item  *plan.Item
	lanes lanes
}

// mostNodes bounds a batch's memory, which is about 1 KiB for each node that is worked.
const mostNodes = 8000

// New returns a Batch on a specialized plan, or nil if the plan has lists or is too large for one.
func New(p *plan.Plan) *Batch {
	if len(p.Nodes) > mostNodes || len(p.Edition.Lists) > 0 {
		return nil
	}
	b := &Batch{plan: p, reader: eval.NewReader(p), columns: make([]*column, len(p.Nodes)), sums: make([]numbers, p.Sums)}
	b.constants = map[decimal.Decimal]*numbers{}
	for _, f := range b.reader.Fields {
		b.fields = append(b.fields, b.column(f.Field))
	}
	return b
}

func (b *Batch) giveUp(m lanes) { b.live &^= m }

// refuse gives up lanes that have met something for which a Run gives no premium.
func (b *Batch) refuse(m lanes) {
	if !b.speculating {
		b.refused |= m & b.live
	}
	b.giveUp(m)
}

// Price works out the totals of up to Size rows, with or without the manual's refusals. Each one's lane is its index.
func (b *Batch) Price(rows [][]string, checks bool) {
	b.start(rows)
	if checks {
		b.check()
	}
	b.price()
}

func (b *Batch) check() {
	for _, check := range b.plan.Checks {
		need := b.live
		if check.Requires != nil {
			need &^= b.get(b.plan.Inputs[check.Requires.Index].Field, need).known
		}
		b.refuse(need &^ b.get(check.When, need).no())
	}
}

// Total returns a lane's total after Price, and reports whether it has one.
func (b *Batch) Total(i int) (decimal.Decimal, bool) {
	var o eval.Outcome
	ok := b.live&lane(i) != 0 && b.setAmounts(i, &o)
	return o.Total, ok
}

// Refused reports whether a lane that has no Total would have none from a Run either.
func (b *Batch) Refused(i int) bool { return b.refused&lane(i) != 0 }

func (b *Batch) setAmounts(i int, o *eval.Outcome) bool {
	return o.SetAmounts(b.sums[plan.SubtotalSum].At(i), b.sums[plan.FeeSum].At(i), b.sums[plan.TaxSum].At(i)) && o.Premium.Sign() > 0
}

// Rate prices the rows, and goes on to their warnings and underwriting. Settled then has their outcomes.
func (b *Batch) Rate(rows [][]string) {
	b.Price(rows, true)
	for _, warning := range b.plan.Warnings {
		b.giveUp(b.get(warning.When, b.live).yes)
	}
	b.underwrite()
	b.settled = b.live
}

// start forgets the last rows, and reads the next.
func (b *Batch) start(rows [][]string) {
	for _, c := range b.worked {
		c.done = 0
	}
	b.worked = b.worked[:0]
	b.live = allLanes >> (Size - len(rows))
	b.refused = 0
	b.charged = b.charged[:0]
	for k, c := range b.fields {
		f := &b.reader.Fields[k]
		known, failed := b.reader.ReadColumn(f, rows, c.nums)
		b.refuse(lanes(failed))
		c.states = statesOf(plan.Absent(f.Input.Input))
		c.setKnown(lanes(known))
		c.done = allLanes
	}
	for i := range b.sums {
		b.sums[i].Clear()
	}
}

// underwrite is eval.Run.Decide for every rule and lane.
func (b *Batch) underwrite() {
	clear(b.decided[:])
	for _, rule := range b.plan.Underwriting {
		holds := b.get(rule.When, b.live)
		open := b.live &^ holds.known
		if a := b.plan.Attestation; a != nil {
			open &^= holds.question & b.get(a.Value, open&holds.question).yes
		}
		b.decided[eval.Severity(rule.Decision)] |= holds.yes
		b.decided[eval.Severity(result.Incomplete)] |= open
	}
}

// Settled gives the outcome of the risk in that lane, without its items, and reports whether it has one.
func (b *Batch) Settled(i int, o *eval.Outcome) bool {
	if b.settled&lane(i) == 0 {
		return false
	}
	o.Status = result.Rated
	o.Decision = result.Accept
	for severity, decided := range b.decided {
		if decided&lane(i) != 0 {
			o.Decision = eval.Decisions[severity]
		}
	}
	return b.setAmounts(i, o) && o.IsInCents()
}

// Items gives the outcome of a settled risk its items.
func (b *Batch) Items(i int, o *eval.Outcome) {
	o.ClearItems()
	for _, c := range b.charged {
		if c.lanes&lane(i) != 0 {
			o.AddItem(eval.Item{Item: c.item, Amount: b.column(c.item.Total).nums.At(i).Money()})
		}
	}
}

// Value returns a node's value for a settled risk, and reports whether the batch can tell it.
func (b *Batch) Value(n *plan.Node, i int) (value.Value, bool) {
	c := b.exact(n, b.live) // a lane that is given up here stays settled
	return c.at(i), b.live&lane(i) != 0
}

// EffectiveDate returns that of a settled risk, which is every edition's first input.
func (b *Batch) EffectiveDate(i int) value.Value { return b.fields[0].at(i) }
