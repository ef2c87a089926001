package specialize_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
	"github.com/ratebook-go/ratebook/internal/rating/specialize"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
)

const source = `
input "zone" { type = "integer" }
input "pool" {
  type    = "yes_no"
  default = false
}
input "cost" {
  type    = "dollars"
  default = 1000
}
table "rate" { keys = [zone] }
reject "no_pools" {
  when    = pool && zone > 1
  message = "no pools"
}
reject "never" {
  when    = rate(zone + 10) > 0 && pool
  message = "never"
}
premium "fire" {
  step "Base" { value = rate(zone) }
  step "Pool" {
    when = pool
    plus = 25
  }
}
premium "wind" {
  step "Base" { value = true ? rate(zone) : 0 }
}
warning "cost" { message = "${cost * 1.50} and ${pool ? 1 : cost}" }
-- rate.csv --
zone,value
1,100
2,200
11,1
`

func TestWhatAnAbsentFieldSettlesIsDropped(t *testing.T) {
	general := ratingtest.Plan(t, source)
	p := specialize.For(general, ratingtest.Columns(general, "zone"))
	if len(p.Checks) != 2 || p.Checks[1].Code != "never" {
		t.Errorf("want only the effective date and the refusal whose look-up may find a gap, got %d", len(p.Checks))
	}
	fire, wind := p.Items[0].Steps, p.Items[1].Steps
	if len(fire) != 1 || fire[0].Operand != wind[0].Operand || fire[0].Operand.Op != plan.Lookup {
		t.Error("want the pool's step dropped, and one look-up for both premiums")
	}
}

func TestTheSmallerPlanSaysTheSame(t *testing.T) {
	general := ratingtest.Plan(t, source)
	for risk, want := range map[string]string{
		"zone=1": "$1,500 and $1,000",
		"zone=2": "this copy of the manual has no figure for zone 12 in the table rate",
		"":       "zone is required for this risk; use a whole number, 0 or more",
	} {
		for _, p := range []*plan.Plan{general, specialize.For(general, ratingtest.Columns(general, "zone"))} {
			run := eval.NewRun(p)
			run.Rate(ratingtest.Cells(t, general, risk), nil)
			if got := string(worksheet.NewWriter(run).AppendMessage(nil)); got != want {
				t.Errorf("%s (general: %v): got %q, want %q", risk, p == general, got, want)
			}
		}
	}
}
