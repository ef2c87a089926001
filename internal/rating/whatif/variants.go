package whatif

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/batch"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// A Total is what a variant of a risk comes to.
type Total struct {
	Amount decimal.Decimal
	Rated  bool
}

// Variants prices many variants of a risk, together where it can. It is for one goroutine.
type Variants struct {
	run    *eval.Run
	batch  *batch.Batch // nil if the plan cannot have one
	checks bool

	totals []Total
	cells  []string // of the variants that wait for the batch, end to end
	rows   [][]string
}

// NewVariants returns Variants on a specialized plan. Without checks, the manual's refusals are not applied.
func NewVariants(p *plan.Plan, checks bool) *Variants {
	return &Variants{run: eval.NewRun(p), batch: batch.New(p), checks: checks}
}

// Add adds a variant. The caller may change its cells afterwards.
func (v *Variants) Add(cells []string, lists ...[]eval.Row) {
	if v.batch == nil {
		v.totals = append(v.totals, v.alone(cells, lists))
		return
	}
	start := len(v.cells)
	v.cells = append(v.cells, cells...)
	v.rows = append(v.rows, v.cells[start:])
}

// Totals returns those of the variants added since the last call, in order. They are good until the next Add.
func (v *Variants) Totals() []Total {
	for rows := range slices.Chunk(v.rows, batch.Size) {
		v.batch.Price(rows, v.checks)
		for i, cells := range rows {
			amount, rated := v.batch.Total(i)
			total := Total{amount, rated}
			if !rated && !v.batch.Refused(i) {
				total = v.alone(cells, nil)
			}
			v.totals = append(v.totals, total)
		}
	}
	totals := v.totals
	v.totals = v.totals[:0]
	v.cells = v.cells[:0]
	v.rows = v.rows[:0]
	return totals
}

func (v *Variants) alone(cells []string, lists [][]eval.Row) Total {
	if v.checks {
		v.run.Rate(cells, nil, lists...)
	} else {
		v.run.Price(cells, "", lists...)
	}
	return Total{v.run.Total, v.run.Status == result.Rated}
}
