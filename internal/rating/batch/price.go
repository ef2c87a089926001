package batch

import "github.com/ratebook-go/ratebook/internal/rating/plan"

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
		b.charged = append(b.charged, chargedItem{it, touched})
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
	b.refuse(need &^ holds.known)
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
		b.refuse(applies &^ operand.known)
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
