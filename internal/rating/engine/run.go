package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// An Outcome is what rating a risk came to. The amounts and the decision are set only if it is rated.
type Outcome struct {
	Status               result.Status
	Premium, Fees, Total decimal.Decimal
	Decision             result.Decision
	Items                []Item // in working order, without the fees
	FeeItems             []Item
}

// An Item is one premium of one coverage.
type Item struct {
	Amount decimal.Decimal
	item   *item
}

// Coverage returns the name of the item's coverage.
func (it Item) Coverage() string { return it.item.coverage }

// Name returns the name of the item's premium.
func (it Item) Name() string { return it.item.name }

// A Run rates risks on a plan, one at a time, and holds the outcome of the last. It is for one goroutine.
type Run struct {
	Outcome

	plan       *Plan
	cells      []string
	slots      []value
	given      []bool     // by input
	spellings  *spellings // nil on the general plan
	findings   []finding
	warned     []*rule
	refused    []result.Error
	trace      *tracer // nil with the trace off
	spareTrace *tracer // kept between quotes
	words      arena
	keys       slab[result.Key]
	payments   slab[result.Payment]
	lent       *result.Result  // the last result, if the next may be written over it
	trials     map[*table]*Run // for trying a table's alternatives
	omit       string          // see Price
	lowered    func(*step)     // see Credits
}

// NewRun returns a Run on the plan.
func (p *Plan) NewRun() *Run {
	r := &Run{plan: p, slots: slices.Clone(p.slots), given: make([]bool, len(p.inputs))}
	if p != p.general {
		r.spellings = new(spellings)
	}
	return r
}

// NewLendingRun returns a Run that writes each quote over the last, which is quicker for a caller that keeps none.
func (p *Plan) NewLendingRun() *Run {
	r := p.NewRun()
	r.lent = result.New()
	return r
}

func (r *Run) get(c code) value {
	if r.slots[c.slot].State == mv.Unset {
		return c.eval(r)
	}
	return r.slots[c.slot]
}

// Rate rates a risk with the trace off. The caller may have refused it
// already, and then the run adds whatever else is wrong with it. The run reads
// both slices again when asked for a message or a value.
func (r *Run) Rate(cells []string, refused []result.Error) {
	r.start(cells, refused)
	if r.check() {
		r.price()
	}
	if r.Status = r.settle(); r.Status != result.Rated {
		r.Outcome = Outcome{Status: r.Status, Items: r.Items[:0], FeeItems: r.FeeItems[:0]}
		return
	}

	// Nothing from here on may withhold the price or add to what was found.
	found := len(r.findings)
	for i := range r.plan.warningCodes {
		if w := &r.plan.warningCodes[i]; !r.get(w.gate).IsNo() && r.get(w.holds).IsYes() {
			r.warned = append(r.warned, w.rule)
		}
	}
	r.Decision = result.Accept
	for i := range r.plan.decisionCodes {
		u := &r.plan.decisionCodes[i]
		if d := r.decide(r.get(u.holds), u.decision); d != result.Accept && severity(d) > severity(r.Decision) {
			r.Decision = d
		}
	}
	r.findings = r.findings[:found]
}

// start forgets the last risk, and reads the next.
func (r *Run) start(cells []string, refused []result.Error) {
	var none decimal.Decimal
	r.Premium, r.Fees, r.Total, r.Decision, r.Items, r.FeeItems = none, none, none, "", r.Items[:0], r.FeeItems[:0]
	r.cells, r.refused, r.findings, r.warned = cells, refused, r.findings[:0], r.warned[:0]
	slots := r.slots
	for _, slot := range r.plan.perRisk {
		slots[slot].State = mv.Unset
	}
	r.read()
	r.runTests()
}

// check applies the refusals, and reports whether pricing is still worth trying.
func (r *Run) check() bool {
	passed := true
	for i := range r.plan.checkCodes {
		c := &r.plan.checkCodes[i]
		if c.settledBy >= 0 && r.given[c.settledBy] || r.get(c.gate).IsNo() {
			continue
		}
		switch v := r.get(c.holds); {
		case v.IsNo():
		case v.State != mv.Known:
			r.want(v, c.block)
		case c.requires != nil:
			r.record(finding{kind: required, input: c.requires})
		default:
			r.record(finding{kind: rejected, rule: c.rule})
			passed = false
		}
	}
	return passed
}

func (r *Run) price() {
	r.slots[r.plan.subtotalSlot] = zero
	for i := range r.plan.itemCodes {
		it := &r.plan.itemCodes[i]
		if limit := r.get(it.limit); limit.State != mv.Known || limit.Num.Coef() <= 0 {
			continue
		}
		holds := r.get(it.holds)
		if r.trace != nil {
			r.trace.begin(it.item)
		}
		if holds.IsNo() {
			continue
		}
		if !it.isPremium && len(r.Items) == 0 {
			break // a minimum premium or a fee cannot stand alone
		}
		amount := holds
		if holds.State == mv.Known {
			amount = r.work(it)
		}
		if amount.State != mv.Unset {
			r.add(it, amount)
		}
	}
	r.Premium = r.slots[r.plan.subtotalSlot].Num.Money()
	r.Fees = r.Fees.Money()
	total, ok := r.Premium.Add(r.Fees)
	if r.Total = total; !ok {
		r.overflow(r.FeeItems[0].item.block.Pos)
	}
}

func (r *Run) add(it *itemCode, amount value) {
	subtotal := &r.slots[r.plan.subtotalSlot]
	if amount.State != mv.Known {
		r.want(amount, it.block)
		*subtotal, r.slots[it.totalSlot] = failed, failed
		return
	}
	r.slots[it.totalSlot] = amount
	done := Item{amount.Num.Money(), it.item}
	var ok bool
	if it.isFee {
		r.Fees, ok = r.Fees.Add(done.Amount)
		r.FeeItems = append(r.FeeItems, done)
	} else {
		subtotal.Num, ok = subtotal.Num.Add(done.Amount)
		r.Items = append(r.Items, done)
	}
	if !ok {
		*subtotal = r.overflow(it.block.Pos)
	}
}

// work runs an item's steps, and returns Unset if none of them touched the
// amount. It goes on past a step that fails, to find what else is lacking.
func (r *Run) work(it *itemCode) value {
	amount, touched := &r.slots[r.plan.amountSlot], false
	*amount = zero
	for i := range it.steps {
		s := &it.steps[i]
		v := r.get(s.holds)
		if r.trace != nil {
			r.trace.test(s.when)
		}
		if v.IsNo() || r.omit != "" && s.label == r.omit && s.operation != setFigure {
			continue
		}
		if v.State == mv.Known {
			v = r.get(s.operand)
		}
		if v.State != mv.Known || amount.State != mv.Known {
			r.want(v, s.block)
			if *amount, touched = failed, true; s.variable.slot != 0 {
				r.slots[s.variable.slot] = failed
			}
			continue
		}
		exact, ok := v.Num, true
		if s.operation == times {
			exact, ok = amount.Num.Mul(v.Num)
		} else if s.operation != setValue {
			exact, ok = s.operation.apply(amount.Num, v.Num)
		}
		rounded := exact
		if s.rounds && ok {
			rounded, ok = exact.Round(s.rounding.places, s.rounding.mode)
		}
		if r.trace != nil && ok {
			r.trace.step(s.step, v, exact, rounded)
		}
		switch {
		case !ok:
			*amount, touched = r.overflow(s.block.Pos), true
		case s.operation == setFigure:
			r.slots[s.variable.slot] = mv.Of(rounded)
		default:
			if s.variable.slot != 0 {
				r.tally(s, amount.Num, rounded)
			}
			if r.lowered != nil && (s.operation == times || s.operation == minus) && rounded.Cmp(amount.Num) < 0 {
				r.lowered(s.step)
			}
			amount.Num, touched = rounded, true
		}
	}
	if !touched {
		return value{}
	}
	return *amount
}

func (o operation) apply(amount, operand decimal.Decimal) (decimal.Decimal, bool) {
	switch o {
	case plus:
		return amount.Add(operand)
	case minus:
		return amount.Sub(operand)
	case atLeast, atMost:
		if (amount.Cmp(operand) > 0) == (o == atLeast) {
			return amount, true
		}
	}
	return operand, true
}

func (r *Run) tally(s *stepCode, before, after decimal.Decimal) {
	var k calculator
	sum := r.get(s.variable)
	if sum.Num = k.add(sum.Num, k.sub(after, before)); k.overflow {
		sum = r.overflow(s.block.Pos)
	}
	r.slots[s.variable.slot] = sum
}

// decide returns what an underwriting rule comes to, given its condition.
func (r *Run) decide(holds value, decision result.Decision) result.Decision {
	switch {
	case holds.IsYes():
		return decision
	case holds.IsNo(), holds.State == mv.Empty && r.plan.isQuestion(holds) && r.get(r.plan.attested).IsYes():
		return result.Accept
	}
	return result.Incomplete
}

var decisionsInOrder = [...]result.Decision{result.Accept, result.Incomplete, result.Refer, result.Decline}

func severity(d result.Decision) int {
	return slices.Index(decisionsInOrder[:], d)
}

// Value returns an input or a let for the last risk, as a risk would give it,
// and whether it has a value. On a specialized plan, a let that the plan does not use has none.
func (r *Run) Value(name string) (string, bool) {
	n := r.plan.lets[name]
	if in := r.plan.Edition.Input(name); in != nil {
		n = r.plan.inputs[in.Index].node
	}
	if n == nil {
		return "", false
	}
	v := r.peek(n)
	if v.State != mv.Known {
		return "", false
	}
	return r.format(n.typ, v), true
}

// Applies reports whether an input's question bears on the last risk, or may
// yet once other questions are answered. It needs the general plan.
func (r *Run) Applies(in *manual.Input) bool {
	when := r.plan.inputs[in.Index].when
	return when == nil || !r.peek(when).IsNo()
}

// peek works a node without recording anything. It is Unset if the plan has not linked it.
func (r *Run) peek(n *node) value {
	c := r.plan.codes[n.id]
	if c.slot == 0 && c.eval == nil {
		return value{}
	}
	found := len(r.findings)
	v := r.get(c)
	r.findings = r.findings[:found]
	return v
}
