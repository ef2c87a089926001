package eval

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// price works the items in order.
func (r *Run) price() {
	for _, it := range r.Plan.Items {
		if it.Kind != plan.Premium && len(r.Items) == 0 {
			break // only a premium can stand alone
		}
		for scope := range r.Each(it.Each) {
			r.priceItem(it, scope)
		}
	}
	if !r.SetAmounts(r.sums[plan.SubtotalSum].Num, r.sums[plan.FeeSum].Num, r.sums[plan.TaxSum].Num) {
		r.overflow(r.Plan.Items[len(r.Plan.Items)-1].Block.Pos)
	}
}

func (r *Run) priceItem(it *plan.Item, scope Scope) {
	if it.Limit != nil && !plan.Insures(r.Eval(it.Limit)) {
		return
	}
	holds := r.Eval(it.When)
	if r.Tracing {
		r.Trace = append(r.Trace, Event{Item: it, Scope: scope})
	}
	switch {
	case holds.IsNo():
	case holds.State != value.Known:
		r.charge(it, scope, holds)
	case r.workSteps(it):
		r.charge(it, scope, r.sums[plan.AmountSum])
	}
}

// charge adds what an item came to.
func (r *Run) charge(it *plan.Item, scope Scope, amount value.Value) {
	sum := &r.sums[it.Kind.Sum()]
	if amount.State == value.Known && !amount.Num.IsAmount() {
		r.record(Finding{Kind: BadArithmetic, Pos: it.Block.Pos, Amount: amount.Num})
		amount = value.Failure
	}
	if amount.State != value.Known {
		r.want(amount, it.Block)
		r.set(it.Total, value.Failure)
		*sum = value.Failure
		return
	}
	r.set(it.Total, amount)
	charged := Item{it, scope, amount.Num.Money()}
	r.AddItem(charged)
	var ok bool
	sum.Num, ok = sum.Num.Add(charged.Amount)
	if !ok {
		*sum = r.overflow(it.Block.Pos)
	}
}

// workSteps runs an item's steps, and reports whether any of them touched the
// running amount. It goes on past a step that fails, to find what else is lacking.
func (r *Run) workSteps(it *plan.Item) (touched bool) {
	amount := &r.sums[plan.AmountSum]
	*amount = value.Zero
	for _, step := range it.Steps {
		v := r.Eval(step.When)
		if v.IsNo() || r.omit != "" && step.Label == r.omit && step.Action != plan.SetFigure {
			continue
		}
		if v.State == value.Known {
			v = r.Eval(step.Operand)
		}
		if v.State != value.Known || amount.State != value.Known {
			r.want(v, step.Block)
			r.fail(step)
		} else {
			r.apply(it, step, v.Num)
		}
		touched = touched || step.Action != plan.SetFigure || amount.State == value.Failed
	}
	return touched
}

func (r *Run) apply(it *plan.Item, step *plan.Step, operand decimal.Decimal) {
	amount := &r.sums[plan.AmountSum]
	exact, rounded, ok := step.Apply(amount.Num, operand)
	if !ok {
		r.overflow(step.Block.Pos)
		r.fail(step)
		return
	}
	if r.Tracing {
		r.Trace = append(r.Trace, Event{Item: it, Scope: r.ScopeOf(it.Each), Step: step, Before: amount.Num, Exact: exact, Rounded: rounded})
	}
	if step.Action == plan.SetFigure {
		r.set(step.Figure, value.Of(rounded))
		return
	}
	if step.Tally != plan.AmountSum {
		var calc decimal.Calculator
		tally := &r.sums[step.Tally]
		tally.Num = calc.Add(tally.Num, calc.Sub(rounded, amount.Num))
		if calc.Overflow {
			*tally = r.overflow(step.Block.Pos)
		}
	}
	amount.Num = rounded
}

// fail marks the running amount as failed, and with it whatever else the step would have set.
func (r *Run) fail(step *plan.Step) {
	r.sums[plan.AmountSum] = value.Failure
	r.sums[step.Tally] = value.Failure
	if step.Figure != nil {
		r.set(step.Figure, value.Failure)
	}
}
