package whatif

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// Credits returns the labels of the steps that lower a premium of the risk. The run can then Price it without one.
func Credits(run *eval.Run, cells []string, lists ...[]eval.Row) []string {
	run.Tracing = true
	run.Price(cells, "", lists...)
	run.Tracing = false
	var labels []string
	for _, e := range run.Trace {
		mayLower := e.Step != nil && (e.Step.Action == plan.Times || e.Step.Action == plan.Minus)
		if mayLower && e.Rounded.Cmp(e.Before) < 0 && !slices.Contains(labels, e.Step.Label) {
			labels = append(labels, e.Step.Label)
		}
	}
	return labels
}
