package whatif_test

import (
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
	"github.com/ratebook-go/ratebook/internal/rating/whatif"
	"github.com/ratebook-go/ratebook/result"
)

const source = `
input "deductible" {
  type    = "dollars"
  values  = [250, 500, 1000]
  default = 250
}
table "factor" {
  keys = [deductible]
  try  = [deductible]
}
premium "fire" {
  step "Base" { value = 200 }
  step "Deductible" { times = factor(deductible) }
  step "Load" { times = 1.5 }
}
-- factor.csv --
deductible,value
250,missing
500,0.9
1000,0.8
`

func TestAlternativesAreTheChoicesThatRate(t *testing.T) {
	p := ratingtest.Plan(t, source)
	run := eval.NewRun(p)
	run.Rate(ratingtest.Cells(t, p, ""), nil)
	var alternatives []result.Alternative
	for _, choice := range new(whatif.Trials).Choices(run, p.Tables["factor"], eval.Scope{}) {
		alternatives = append(alternatives, choice.Alternative())
	}
	got := fmt.Sprint(alternatives)
	if want := "[{map[deductible:500] deductible $500 270.00} {map[deductible:1000] deductible $1,000 240.00}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestACreditIsAStepThatLowersAPremium(t *testing.T) {
	p := ratingtest.Plan(t, source)
	run, cells := eval.NewRun(p), ratingtest.Cells(t, p, "deductible=500")
	credits := whatif.Credits(run, cells)
	without, _ := run.Price(cells, "Deductible")
	if got := fmt.Sprint(credits, without); got != "[Deductible] 300" {
		t.Errorf("got %s", got)
	}
}
