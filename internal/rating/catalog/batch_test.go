package catalog

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// The examples reach every step and rule, and the made-up program every part of the language.
func TestABatchSettlesARowAsARunRatesIt(t *testing.T) {
	c, err := Open("../testdata/language")
	if err != nil {
		t.Fatal(err)
	}
	programs, err := c.Programs()
	if err != nil {
		t.Fatal(err)
	}
	describe := func(row *Row) string {
		return fmt.Sprintf("%s %v + %v = %v, %s on %p: %s", row.Status, row.Premium, row.Fees, row.Total, row.Decision, row.Edition, row.AppendMessage(nil))
	}
	rng := rand.New(rand.NewPCG(4, 4))
	for _, p := range programs {
		examples, _ := p.Examples()
		examples = slices.DeleteFunc(examples, func(x *manual.Example) bool { return c.Quote(x.Risk).Edition == "" })
		rated, settled := 0, 0
		for range 40 {
			// A few examples at a time, so that books have different columns and so different plans.
			var risks []risk.Risk
			names, from := risk.Risk{}, rng.Perm(len(examples))[:1+rng.IntN(40)]
			for range 4 * BatchSize {
				r := examples[from[rng.IntN(len(from))]].Risk
				if len(from)%2 == 0 {
					r = vary(t, c, rng, r)
				}
				risks = append(risks, r)
				maps.Copy(names, r)
			}
			columns := slices.Sorted(maps.Keys(names))
			rater := c.NewRater(columns)
			for some := range slices.Chunk(risks, BatchSize-rng.IntN(3)) {
				var rows [][]string
				for _, r := range some {
					rows = append(rows, rowOf(r, columns))
				}
				rater.Prepare(rows)
				for i, cells := range rows {
					got, want := rater.Settled(i), rater.Rate(cells)
					if want.Status == result.Rated {
						rated++
					}
					if got == nil {
						continue
					}
					if settled++; describe(got) != describe(want) {
						t.Fatalf("%v\nin a batch: %s\nby itself:  %s", some[i], describe(got), describe(want))
					}
				}
			}
		}
		if settled < 1000 || settled < rated*3/4 {
			t.Errorf("%s: batches settled only %d of the %d rated rows", p.Name, settled, rated)
		}
	}
}
