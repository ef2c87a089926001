// Package whatif rates a risk again with something changed: to find the choices with which
// an unrated risk can be rated, or the credits without which it would cost more.
package whatif

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/specialize"
	"github.com/ratebook-go/ratebook/result"
)

// Trials finds alternatives for the risks of one run. The zero value is ready to use.
type Trials struct {
	runs map[*plan.Table]*eval.Run
}

// A trial is a combination of values that can be rated. A nil value leaves its input empty.
type trial struct {
	values []*value.Member
	total  decimal.Decimal
}

// Alternatives rates a run's last risk again with each combination of the inputs that a table says to try.
// Those of a list are varied for the element that lacks the figure.
func (ts *Trials) Alternatives(of *eval.Run, t *plan.Table, lacking eval.Scope) []result.Alternative {
	run := ts.run(of.Plan, t)
	cells := append(make([]string, len(t.Try)), of.Cells...)
	lists := trialLists(of, t)
	cellsOf := func(in *manual.Input) []string {
		if in.List == nil {
			return cells
		}
		return lists[in.List.Index][lacking.Place].Cells
	}
	if slices.ContainsFunc(t.Try, func(in *manual.Input) bool { return in.List != nil && in.List != lacking.List }) {
		return nil
	}
	values := make([]*value.Member, len(t.Try))
	var trials []trial
	var vary func(k int)
	vary = func(k int) {
		if k == len(t.Try) {
			run.Rate(cells, nil, lists...)
			if run.Status == result.Rated {
				trials = append(trials, trial{slices.Clone(values), run.Total})
			}
			return
		}
		in := t.Try[k]
		if fallback := in.Block.Attrs["default"]; fallback == nil || !fallback.IsLiteral() {
			cellsOf(in)[k] = ""
			values[k] = nil
			vary(k + 1)
		}
		for i := range in.Values {
			cellsOf(in)[k] = in.Values[i].Text
			values[k] = &in.Values[i]
			vary(k + 1)
		}
	}
	vary(0)

	var alternatives []result.Alternative
	for i, x := range trials {
		if !slices.ContainsFunc(trials[i+1:], x.isSpelledOutBy) {
			alternatives = append(alternatives, x.alternative(t, lacking, of.Plan.Edition.Symbols))
		}
	}
	return alternatives
}

// trialLists copies a run's elements, each with its cells for the table's inputs to try put in front.
func trialLists(of *eval.Run, t *plan.Table) [][]eval.Row {
	var lists [][]eval.Row
	for _, list := range of.Plan.Edition.Lists {
		rows := slices.Clone(of.Rows(list))
		for scope := range of.Each(list) {
			cells := append(make([]string, len(t.Try)), rows[scope.Place].Cells...)
			for k, in := range t.Try {
				cells[k] = of.Cell(in, scope)
			}
			rows[scope.Place].Cells = cells
		}
		lists = append(lists, rows)
	}
	return lists
}

// run returns a run whose cells are the table's inputs to try, followed by the cells of the plan p.
func (ts *Trials) run(p *plan.Plan, t *plan.Table) *eval.Run {
	if run := ts.runs[t]; run != nil {
		return run
	}
	columns := slices.Repeat([]int{-1}, len(p.Inputs))
	for i, in := range p.Inputs {
		if in.Column >= 0 {
			columns[i] = in.Column + len(t.Try)
		}
	}
	for k, in := range t.Try {
		columns[in.Index] = k
	}
	if ts.runs == nil {
		ts.runs = map[*plan.Table]*eval.Run{}
	}
	ts.runs[t] = eval.NewRun(specialize.For(p.General, columns))
	return ts.runs[t]
}

// isSpelledOutBy reports whether y has the same total as x and differs only in naming what x leaves empty.
func (x trial) isSpelledOutBy(y trial) bool {
	return x.total.Cmp(y.total) == 0 &&
		slices.ContainsFunc(x.values, func(m *value.Member) bool { return m != nil }) &&
		slices.EqualFunc(x.values, y.values, func(a, b *value.Member) bool { return a == nil || a == b })
}

func (x trial) alternative(t *plan.Table, lacking eval.Scope, symbols *value.Symbols) result.Alternative {
	a := result.Alternative{Set: map[string]string{}, Total: x.total.String()}
	var words []string
	for k, in := range t.Try {
		name := in.Name
		if in.List != nil {
			name = lacking.Field(name)
		}
		a.Set[name] = ""
		if m := x.values[k]; m != nil {
			a.Set[name] = m.Text
			words = append(words, in.Name+" "+symbols.Display(in.Type, m.Value))
		}
	}
	a.Label = strings.Join(words, " with ")
	if a.Label == "" {
		a.Label = "no " + t.Try[0].Name
	}
	return a
}
