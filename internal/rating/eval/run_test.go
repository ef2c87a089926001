package eval_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
)

func TestARunFindsEachProblemOnceAndForgetsTheLastRisk(t *testing.T) {
	p := ratingtest.Plan(t, `
input "zone" { type = "integer" }
input "size" { type = "integer" }
table "rate" { keys = [zone] }
premium "fire" {
  step "Base" { value = rate(zone) }
  step "Size" { times = size }
}
premium "wind" {
  step "Base" { value = rate(zone) + subtotal }
}
fee "stamp" { amount = 5 }
-- rate.csv --
zone,value,standing
1,100,
2,200,doubtful
3,,not_offered
`)
	run := eval.NewRun(p)
	for _, c := range []struct {
		risk, outcome string
		findings      []eval.Kind
	}{
		{"zone=1 size=2", "rated 505", nil},
		{"zone=2 size=1", "rated 605", []eval.Kind{eval.DoubtfulFigure}},
		{"zone=9 size=1", "unrated 0", []eval.Kind{eval.MissingFigure}},
		{"zone=3", "invalid 0", []eval.Kind{eval.NotOffered, eval.Required}},
		{"zone=x size=1", "invalid 0", []eval.Kind{eval.BadValue}},
		{"zone=1 size=0", "rated 105", nil},
	} {
		run.Rate(ratingtest.Cells(t, p, c.risk), nil)
		var kinds []eval.Kind
		for _, f := range run.Findings {
			kinds = append(kinds, f.Kind)
		}
		if got, want := fmt.Sprint(run.Status, " ", run.Total), c.outcome; got != want || !slices.Equal(kinds, c.findings) {
			t.Errorf("%s: got %s with %d, want %s with %d", c.risk, got, kinds, want, c.findings)
		}
	}
}
