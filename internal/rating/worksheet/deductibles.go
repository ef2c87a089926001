package worksheet

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// deductibles returns those that apply to the risk, which must be rated.
func (w *Writer) deductibles() []result.Deductible {
	var all []result.Deductible
	for _, d := range w.run.Plan.Deductibles {
		for applied := range w.applying([]*plan.Rule{d.Rule}) {
			one := result.Deductible{
				Name: d.Code, Label: d.Block.Label(), Note: w.Text(d.Message), Rule: d.Cite,
				Element: applied.Scope.String(), ElementLabel: applied.Scope.Label(),
			}
			v := d.Value.Tidy(w.run.Eval(d.Value))
			one.Value, one.Display = w.formats(d.Value.Type, v)
			if d.Value.Type.InDollars(v) {
				one.Amount = one.Value
			}
			if d.Dollars != nil && w.run.Eval(d.Dollars).State == value.Known {
				one.Amount = strings.TrimSuffix(w.Format(value.Money, d.Dollars.Tidy(w.run.Eval(d.Dollars))), ".00")
			}
			all = append(all, one)
		}
	}
	return all
}
