// Package whatif rates a risk again with something changed: to find the choices with which
// an unrated risk can be rated, or the slips that would explain another premium.
package whatif

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/specialize"
	"github.com/ratebook-go/ratebook/result"
)

// Trials finds alternatives for the risks of one run. The zero value is ready to use.
type Trials struct {
	byTable map[*plan.Table]*trial
}

// A trial rates risks with each combination of the inputs that a table says to try.
// Its rows have a cell for each of those inputs, followed by the risk's own cells.
type trial struct {
	*Variants
	choices []choice
	cells   []string
}

// A choice is one combination.
type choice struct {
	texts []string // by input to try; "" leaves it empty
	label string
	// spelledOutBy are the later choices that differ only in naming what this one leaves empty.
	spelledOutBy []int
}

// A Choice is a combination of values with which a risk can be rated.
type Choice struct {
	Label string

	table *plan.Table
	scope eval.Scope
	texts []string
	total Total
}

// Choices rates a run's last risk again with each combination of the inputs that a table
// says to try. Those of a list are varied for the element that lacks the figure.
func (ts *Trials) Choices(of *eval.Run, t *plan.Table, lacking eval.Scope) []Choice {
	if slices.ContainsFunc(t.Try, func(in *manual.Input) bool { return in.List != nil && in.List != lacking.List }) {
		return nil
	}
	x := ts.trial(of.Plan, t)
	x.cells = append(x.cells[:len(t.Try)], of.Cells...)
	lists := trialLists(of, t)
	for _, c := range x.choices {
		for k, in := range t.Try {
			if in.List == nil {
				x.cells[k] = c.texts[k]
			} else {
				lists[in.List.Index][lacking.Place].Cells[k] = c.texts[k]
			}
		}
		x.Add(x.cells, lists...)
	}
	totals := x.Totals()
	var choices []Choice
	for i, c := range x.choices {
		costsTheSame := func(later int) bool { return totals[later].Rated && totals[later].Amount.Cmp(totals[i].Amount) == 0 }
		if totals[i].Rated && !slices.ContainsFunc(c.spelledOutBy, costsTheSame) {
			choices = append(choices, Choice{Label: c.label, table: t, scope: lacking, texts: c.texts, total: totals[i]})
		}
	}
	return choices
}

// Alternative returns the choice as a result gives it.
func (c Choice) Alternative() result.Alternative {
	a := result.Alternative{Set: map[string]string{}, Label: c.Label, Total: c.total.Amount.String()}
	for k, in := range c.table.Try {
		name := in.Name
		if in.List != nil {
			name = c.scope.Field(name)
		}
		a.Set[name] = c.texts[k]
	}
	return a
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

// trial returns the table's trial for risks that are laid out for the plan p.
func (ts *Trials) trial(p *plan.Plan, t *plan.Table) *trial {
	if x := ts.byTable[t]; x != nil {
		return x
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
	if ts.byTable == nil {
		ts.byTable = map[*plan.Table]*trial{}
	}
	ts.byTable[t] = &trial{
		Variants: NewVariants(specialize.For(p.General, columns), true),
		choices:  choicesOf(t.Try, p.Edition.Symbols),
		cells:    make([]string, len(t.Try)),
	}
	return ts.byTable[t]
}

// choicesOf returns every combination of the inputs' values. An input may also be left empty, unless its default is one of them.
func choicesOf(inputs []*manual.Input, symbols *value.Symbols) []choice {
	choices := []choice{{}}
	for _, in := range inputs {
		var longer []choice
		for _, c := range choices {
			if fallback := in.Block.Attrs["default"]; fallback == nil || !fallback.IsLiteral() {
				longer = append(longer, choice{texts: append(slices.Clip(c.texts), ""), label: c.label})
			}
			for _, m := range in.Values {
				label := strings.TrimPrefix(c.label+" with "+in.Name+" "+symbols.Display(in.Type, m.Value), " with ")
				longer = append(longer, choice{texts: append(slices.Clip(c.texts), m.Text), label: label})
			}
		}
		choices = longer
	}
	for i := range choices {
		c := &choices[i]
		if c.label == "" {
			c.label = "no " + inputs[0].Name
			continue
		}
		for later := i + 1; later < len(choices); later++ {
			if slices.EqualFunc(c.texts, choices[later].texts, func(a, b string) bool { return a == "" || a == b }) {
				c.spelledOutBy = append(c.spelledOutBy, later)
			}
		}
	}
	return choices
}
