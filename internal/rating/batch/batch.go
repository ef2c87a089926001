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
	plan   *plan.Plan
	reader *eval.Reader
	live   lanes // the risks that have not been given up

	columns []*column // by node; nil until it is first needed
	worked  []*column // those that hold values for the risks in hand, but for fields and constants
	fields  []*column // in the reader's order
	one     oneLane

	constants map[decimal.Decimal]*numbers
	fall      numbers // the running amount before the step in hand, less that after it

	sums    []numbers // by plan.Sum
	decided [len(eval.Decisions)]lanes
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

// Rate rates up to Size rows. Each one's lane is its index.
func (b *Batch) Rate(rows [][]string) {
	b.start(rows)
	for _, check := range b.plan.Checks {
		need := b.live
		if check.Requires != nil {
			need &^= b.get(b.plan.Inputs[check.Requires.Index].Field, need).known
		}
		b.giveUp(need &^ b.get(check.When, need).no())
	}
	b.price()
	for _, warning := range b.plan.Warnings {
		b.giveUp(b.get(warning.When, b.live).yes)
	}
	b.underwrite()
}

// start forgets the last rows, and reads the next.
func (b *Batch) start(rows [][]string) {
	for _, c := range b.worked {
		c.done = 0
	}
	b.worked = b.worked[:0]
	b.live = allLanes >> (Size - len(rows))
	for k, c := range b.fields {
		f := &b.reader.Fields[k]
		known, failed := b.reader.ReadColumn(f, rows, c.nums)
		b.giveUp(lanes(failed))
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
	if b.live&lane(i) == 0 {
		return false
	}
	o.Status = result.Rated
	o.Decision = result.Accept
	for severity, decided := range b.decided {
		if decided&lane(i) != 0 {
			o.Decision = eval.Decisions[severity]
		}
	}
	ok := o.SetAmounts(b.sums[plan.SubtotalSum].At(i), b.sums[plan.FeeSum].At(i), b.sums[plan.TaxSum].At(i))
	return ok && o.Premium.Sign() > 0 && o.IsInCents()
}

// EffectiveDate returns that of a settled risk, which is every edition's first input.
func (b *Batch) EffectiveDate(i int) value.Value { return b.fields[0].at(i) }

var zeros numbers

// price works the items in order, as an eval.Run does.
func (b *Batch) price() {
	amounts := &b.sums[plan.AmountSum]
	var charged lanes // those with a premium so far
	for _, it := range b.plan.Items {
		need := b.live
		if it.Limit != nil {
			limit := b.get(it.Limit, need)
			need = b.compare(plan.IfGreater, need&limit.known, limit.nums, &zeros)
		}
		need = b.where(it.When, need)
		if it.Kind != plan.Premium {
			b.giveUp(need &^ charged)
		}
		touched := b.workSteps(it, need&b.live) & b.live
		charged |= touched
		sums := &b.sums[it.Kind.Sum()]
		// What is charged must be known to its last digit.
		b.giveUp(lanes(amounts.Bracketed(uint64(touched))))
		touched &= b.live
		b.variable(it.Total, touched).nums.Copy(amounts, uint64(touched))
		for m := touched; m != 0; m = m.rest() {
			i := m.first()
			sum, ok := sums.At(i).Add(amounts.At(i).Money())
			sums.Set(i, sum)
			b.giveUp(laneIf(i, !ok || sum.IsWide()))
		}
	}
}

// where returns those of the lanes in which a condition holds, and gives up those in which it is empty.
func (b *Batch) where(condition *plan.Node, need lanes) lanes {
	holds := b.get(condition, need)
	b.giveUp(need &^ holds.known)
	return need & holds.yes & b.live
}

// workSteps runs an item's steps, and returns the lanes in which one touched the running amount.
func (b *Batch) workSteps(it *plan.Item, need lanes) (touched lanes) {
	if need == 0 {
		return 0
	}
	amounts := &b.sums[plan.AmountSum]
	amounts.Clear()
	for _, step := range it.Steps {
		applies := b.where(step.When, need&b.live)
		if applies == 0 {
			continue
		}
		operand := b.get(step.Operand, applies)
		b.giveUp(applies &^ operand.known)
		applies &= b.live
		if step.Action == plan.SetFigure {
			figure := b.variable(step.Figure, applies)
			b.apply(step, applies, operand.numbers(applies), figure.nums)
			figure.setKnown(applies)
			continue
		}
		touched |= applies
		if step.Tally == plan.AmountSum {
			b.apply(step, applies, operand.nums, amounts)
			continue
		}
		tally := &b.sums[step.Tally]
		b.fall.Copy(amounts, uint64(applies))
		b.apply(step, applies, operand.nums, amounts)
		rows := uint64(applies & b.live)
		b.giveUp(lanes(b.fall.Sub(&b.fall, amounts, rows) | tally.Sub(tally, &b.fall, rows)))
	}
	return touched
}
