package engine

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// A Batch rates many risks at once, a node at a time, so that a condition costs
// a few instructions for all of them and no branch depends on one risk. It
// settles only those that are rated with nothing to say but that the edition is
// stale. It gives up any other, which a Run must then rate. It is for one goroutine.
type Batch struct {
	plan   *Plan
	reader *Run
	size   int
	live   lanes // the risks that have not been given up
	stale  lanes

	columns      []*column // all but the constants
	fields       []*column // by field of the plan
	given        []lanes   // by input
	someQuestion value     // an empty value that waits for a question

	checks, warnings, decisions []*column // the conditions of the plan's lists
	attested, amount, subtotal  *column
	items                       []itemColumns

	fees    numbers
	decided [len(decisionsInOrder)]lanes
}

type itemColumns struct {
	*itemCode
	limit, holds, total *column // limit is nil if the coverage has none
	steps               []stepColumns
}

type stepColumns struct {
	*step
	holds, operand, variable *column
}

// mostBatchNodes bounds a batch's memory, which is about 1 KiB for each node that the plan works.
const mostBatchNodes = 4000

// NewBatch returns an empty Batch on the plan, or nil if the plan is too large for one.
func (p *Plan) NewBatch() *Batch {
	worked := 0
	for _, c := range p.codes {
		worked += int(bit(!c.isConstant()))
	}
	if worked+len(p.slots) > mostBatchNodes {
		return nil
	}
	b := &Batch{plan: p, reader: p.NewRun(), given: make([]lanes, len(p.inputs)), someQuestion: nothing}
	for _, in := range p.inputs {
		if in.Role == manual.Question {
			b.someQuestion = mv.Absent(in.Index)
		}
	}
	l := &columnLinker{Batch: b, linked: make([]*column, len(p.nodes)), constants: map[value]*column{}, alike: map[shape]*column{}}
	for _, f := range p.fields {
		b.fields = append(b.fields, l.link(f.node))
	}
	conditions := func(rules []ruleCode) (columns []*column) {
		for _, r := range rules {
			columns = append(columns, l.truth(r.when))
		}
		return columns
	}
	b.checks, b.warnings, b.decisions = conditions(p.checkCodes), conditions(p.warningCodes), conditions(p.decisionCodes)
	b.amount, b.subtotal, b.attested = l.link(p.amount), l.link(p.subtotal), l.constant(no).twin
	if p.attestation != nil {
		b.attested = l.truth(p.attestation.node)
	}
	for i := range p.itemCodes {
		b.items = append(b.items, l.item(&p.itemCodes[i]))
	}
	return b
}

func (l *columnLinker) item(it *itemCode) itemColumns {
	c := itemColumns{itemCode: it, holds: l.truth(it.when), total: l.link(it.total)}
	if it.item.limit != nil {
		c.limit = l.numbers(it.item.limit)
	}
	for _, s := range it.steps {
		linked := stepColumns{step: s.step, holds: l.truth(s.when), operand: l.numbers(s.step.operand)}
		if s.step.variable != nil {
			linked.variable = l.link(s.step.variable)
		}
		c.steps = append(c.steps, linked)
	}
	return c
}

func (b *Batch) giveUp(m lanes) { b.live &^= m }

// Reset empties the batch.
func (b *Batch) Reset() {
	b.size, b.live, b.stale = 0, 0, 0
	clear(b.given)
}

// Add reads a risk into the batch, which must hold fewer than BatchSize, and returns its place.
func (b *Batch) Add(cells []string) int {
	r, i := b.reader, b.size&63
	r.cells, r.findings = cells, r.findings[:0]
	r.read()
	for k, c := range b.fields {
		f := &b.plan.fields[k]
		c.nums[i] = r.slots[f.slot].Num
		b.given[f.index] |= laneIf(i, r.given[f.index])
	}
	b.size, b.live, b.stale = b.size+1, b.live|laneIf(i, len(r.findings) == 0), b.stale|laneIf(i, r.isStale())
	return i
}

// Rate rates the risks that have been added.
func (b *Batch) Rate() {
	for _, c := range b.columns {
		c.done = 0
	}
	for k, c := range b.fields {
		c.done = b.given[b.plan.fields[k].index]
		c.states = states{known: c.done}
	}
	for k, holds := range b.checks {
		need := b.live
		if by := b.plan.checkCodes[k].settledBy; by >= 0 {
			need &^= b.given[by]
		}
		b.giveUp(need &^ holds.get(need).no())
	}
	b.price()
	for _, holds := range b.warnings {
		b.giveUp(holds.get(b.live).yes & b.live)
	}
	clear(b.decided[:])
	for k, holds := range b.decisions {
		open := b.live &^ holds.get(b.live).known
		b.decided[severity(b.plan.decisionCodes[k].decision)] |= holds.yes
		b.decided[severity(result.Incomplete)] |= open &^ (holds.question & b.attested.get(open&holds.question).yes)
	}
}

// Settled gives the outcome of the risk in that place, without its items, and reports whether it has one.
func (b *Batch) Settled(i int, o *Outcome) bool {
	if b.live&lane(i) == 0 {
		return false
	}
	o.Status, o.Premium, o.Fees, o.Decision = result.Rated, b.subtotal.nums[i].Money(), b.fees[i].Money(), result.Accept
	for k := 1; k < len(b.decided); k++ {
		if b.decided[k]&lane(i) != 0 {
			o.Decision = decisionsInOrder[k]
		}
	}
	var ok bool
	o.Total, ok = o.Premium.Add(o.Fees)
	return ok && o.Premium.Coef() > 0
}

// AppendMessage appends the warning on a settled risk, if it has one.
func (b *Batch) AppendMessage(message []byte, i int) []byte {
	if b.stale&lane(i) == 0 {
		return message
	}
	return appendStale(message, b.plan.Edition)
}

// startAtZero sets every lane of a variable.
func (c *column) startAtZero() {
	clear(c.nums[:])
	c.states, c.done = states{known: allLanes}, allLanes
}

// price is Run.price for every lane.
func (b *Batch) price() {
	b.subtotal.startAtZero()
	clear(b.fees[:])
	var charged lanes // those with a premium so far
	for k := range b.items {
		it, need := &b.items[k], b.live
		if it.limit != nil {
			need &= it.limit.get(need).known
			for m := need; m != 0; m = m.rest() {
				need &^= laneIf(m.first(), it.limit.nums[m.first()].Coef() <= 0)
			}
		}
		b.giveUp(need &^ it.holds.get(need).known)
		if need &= it.holds.yes; !it.isPremium {
			b.giveUp(need &^ charged)
		}
		if need &= b.live; need == 0 {
			continue
		}
		touched, sums := b.work(it, need)&b.live, b.subtotal.nums
		if it.isFee {
			sums = &b.fees
		} else {
			charged |= touched
		}
		it.total.done |= touched
		it.total.put(touched, states{known: touched})
		for m := touched; m != 0; m = m.rest() {
			i, ok := m.first(), false
			it.total.nums[i] = b.amount.nums[i]
			if sums[i], ok = sums[i].Add(b.amount.nums[i].Money()); !ok {
				b.giveUp(lane(i))
			}
		}
	}
}

// work runs an item's steps, and returns the lanes in which one touched the amount.
func (b *Batch) work(it *itemColumns, need lanes) (touched lanes) {
	b.amount.startAtZero()
	for k := range it.steps {
		s := &it.steps[k]
		b.giveUp(need &^ s.holds.get(need&b.live).known)
		applies := need & b.live & s.holds.yes
		b.giveUp(applies &^ s.operand.get(applies).known)
		if applies &= b.live; applies == 0 {
			continue
		}
		amounts := b.amount.nums
		switch {
		case s.operation == setFigure:
			b.step(s, applies, s.variable.nums)
			s.variable.done |= applies
			s.variable.put(applies, states{known: applies})
			continue
		case s.variable == nil:
			b.step(s, applies, amounts)
		default:
			before, sums := *amounts, s.variable.get(applies).nums
			b.step(s, applies, amounts)
			for m := applies & b.live; m != 0; m = m.rest() {
				var k calculator
				i := m.first()
				sums[i] = k.add(sums[i], k.sub(amounts[i], before[i]))
				b.giveUp(laneIf(i, k.overflow))
			}
		}
		touched |= applies
	}
	return touched
}

func (b *Batch) step(s *stepColumns, applies lanes, to *numbers) {
	amounts, operands := b.amount.nums, s.operand.nums
	for m := applies; m != 0; m = m.rest() {
		i := m.first()
		var d decimal.Decimal
		ok := true
		switch s.operation {
		case setValue:
			d = operands[i]
		case times:
			d, ok = amounts[i].Mul(operands[i])
		default:
			d, ok = s.operation.apply(amounts[i], operands[i])
		}
		if s.rounds && ok {
			d, ok = d.Round(s.rounding.places, s.rounding.mode)
		}
		if to[i] = d; !ok {
			b.giveUp(lane(i))
		}
	}
}
