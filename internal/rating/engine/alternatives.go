package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// maxAlternatives bounds the combinations that a table's try may ask for.
const maxAlternatives = 1000

// AlternativesIntro stands in an error's message before the choices that can be rated.
const AlternativesIntro = ". It can be rated with: "

// A trial is a combination of values that can be rated. A nil value leaves its input empty.
type trial struct {
	values []*mv.Member
	total  decimal.Decimal
}

// alternatives rates the last risk again with each combination of the inputs that a table says to try.
func (r *Run) alternatives(t *table) []result.Alternative {
	run := r.trialRun(t)
	cells := append(make([]string, len(t.try)), r.cells...)
	values := make([]*mv.Member, len(t.try))
	var trials []trial
	var vary func(k int)
	vary = func(k int) {
		if k == len(t.try) {
			if run.Rate(cells, nil); run.Status == result.Rated {
				trials = append(trials, trial{slices.Clone(values), run.Total})
			}
			return
		}
		in := t.try[k]
		if fallback := in.Block.Attrs["default"]; fallback == nil || !fallback.IsLiteral() {
			cells[k], values[k] = "", nil
			vary(k + 1)
		}
		for i := range in.Values {
			cells[k], values[k] = in.Values[i].Text, &in.Values[i]
			vary(k + 1)
		}
	}
	vary(0)

	var alternatives []result.Alternative
	for i, x := range trials {
		if slices.ContainsFunc(trials[i+1:], x.spelledOutBy) {
			continue
		}
		a := result.Alternative{Set: map[string]string{}, Total: x.total.String()}
		var words []string
		for k, in := range t.try {
			if a.Set[in.Name] = ""; x.values[k] != nil {
				a.Set[in.Name] = x.values[k].Text
				words = append(words, in.Name+" "+r.plan.Edition.Symbols.Display(in.Type, x.values[k].Value))
			}
		}
		if a.Label = strings.Join(words, " with "); a.Label == "" {
			a.Label = "no " + t.try[0].Name
		}
		alternatives = append(alternatives, a)
	}
	return alternatives
}

// spelledOutBy reports whether y has the same total as x and differs only in naming what x leaves empty.
func (x trial) spelledOutBy(y trial) bool {
	return x.total.Cmp(y.total) == 0 && slices.ContainsFunc(x.values, func(m *mv.Member) bool { return m != nil }) &&
		slices.EqualFunc(x.values, y.values, func(a, b *mv.Member) bool { return a == nil || a == b })
}

// trialRun returns a run whose cells are the table's inputs to try, followed by this run's cells.
func (r *Run) trialRun(t *table) *Run {
	if r.trials[t] == nil {
		columns := slices.Clone(r.plan.columns)
		for i, column := range columns {
			if column >= 0 {
				columns[i] += len(t.try)
			}
		}
		for k, in := range t.try {
			columns[in.Index] = k
		}
		if r.trials == nil {
			r.trials = map[*table]*Run{}
		}
		r.trials[t] = r.plan.Specialize(columns).NewRun()
	}
	return r.trials[t]
}

func describeAlternatives(alternatives []result.Alternative) string {
	const most = 10
	var choices []string
	for _, a := range alternatives[:min(most, len(alternatives))] {
		choices = append(choices, a.Label)
	}
	if len(alternatives) > most {
		choices = append(choices, fmt.Sprintf("and %d more", len(alternatives)-most))
	}
	if len(choices) == 0 {
		return ""
	}
	return AlternativesIntro + strings.Join(choices, "; ")
}
