package worksheet

import (
	"cmp"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// An itemKey is an item, for the element in that place if it is for each.
type itemKey struct {
	item  *plan.Item
	place int
}

// lines returns each item's lines of the worksheet. It goes through the run's trace in working
// order, so that facts and assumptions are noted in the order in which pricing met them.
func (w *Writer) lines() map[itemKey][]result.Step {
	trace := w.run.Trace
	all := make([]result.Step, 0, len(trace))
	byItem := map[itemKey][]result.Step{}
	for len(trace) > 0 {
		it, scope := trace[0].Item, trace[0].Scope
		w.run.Enter(scope)
		trace = trace[1:]
		w.sources.note(it.Limit)
		w.sources.note(it.When)
		if !w.run.Eval(it.When).IsYes() {
			continue
		}
		first, amount := len(all), "0"
		for _, step := range it.Steps {
			w.sources.note(step.When)
			if len(trace) == 0 || trace[0].Step != step {
				continue
			}
			if step.Label == "" {
				w.sources.note(step.Operand)
			} else {
				all = append(all, w.line(&trace[0], amount))
				amount = all[len(all)-1].Amount
			}
			trace = trace[1:]
		}
		byItem[itemKey{it, scope.Place}] = all[first:]
	}
	return byItem
}

// line words a step that applied. amount is the running amount as the line before showed it.
func (w *Writer) line(e *eval.Event, amount string) result.Step {
	step := e.Step
	line := result.Step{
		Element:   e.Scope.String(),
		Coverage:  e.Item.Coverage,
		Item:      e.Item.Name,
		Label:     step.Label,
		Rule:      cmp.Or(step.Cite, e.Item.Cite),
		Operation: plan.ActionNames[step.Action],
		Working:   w.working(step, amount),
		Amount:    amount,
		Note:      step.Note,
		Lookups:   w.sources.lookupsOf(step.Operand),
	}
	if e.Exact.Cmp(e.Rounded) != 0 {
		line.Unrounded = e.Exact.Trim().Short()
	}
	switch {
	case step.Action == plan.SetFigure && step.Rounding != nil:
		line.Figure = e.Rounded.String()
	case step.Action != plan.RoundOnly:
		line.Figure = w.Format(step.Operand.Type, step.Operand.Tidy(w.run.Eval(step.Operand)))
	}
	switch {
	case step.Action == plan.SetFigure:
	case step.Rounding != nil:
		line.Amount = e.Rounded.String()
	default:
		line.Amount = e.Rounded.Money().Short()
	}
	return line
}
