package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/result"
)

// Price returns the total that the premium steps give a risk, whether or not
// the manual would refuse it, and false if they give none. Steps with the label
// omit are left out. It is for finding out how a wrong premium came about.
func (r *Run) Price(cells []string, omit string) (decimal.Decimal, bool) {
	r.start(cells, nil)
	r.omit = omit
	r.price()
	r.omit = ""
	r.Status = r.settle()
	return r.Total, r.Status == result.Rated
}

// Credits returns the labels of the steps that lower a premium of the risk.
func (r *Run) Credits(cells []string) []string {
	var labels []string
	r.lowered = func(st *step) {
		if !slices.Contains(labels, st.label) {
			labels = append(labels, st.label)
		}
	}
	r.Price(cells, "")
	r.lowered = nil
	return labels
}
