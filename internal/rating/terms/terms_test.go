package terms_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
	"github.com/ratebook-go/ratebook/internal/rating/terms"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
)

func rate(t *testing.T, risk string) *eval.Run {
	t.Helper()
	p := ratingtest.Plan(t, `
input "size" { type = "integer" }
input "small" { type = "integer" }
premium "base" {
  step "Base" { value = size }
}
minimum_premium { amount = 50 }
fee "stamp" { amount = 10 }
waiver { amount = small }
mid_term "growth" {
  rises   = [size]
  message = "it cannot grow"
}
pay_plan "thirds" {
  payment {
    count  = 3
    every  = 4
    charge = 1
  }
}`)
	run := eval.NewRun(p)
	run.Rate(ratingtest.Cells(t, p, risk), nil)
	return run
}

func termsOf(t *testing.T, risk string) (*terms.Terms, error) {
	t.Helper()
	run := rate(t, risk)
	return terms.Of(run, worksheet.NewWriter(run))
}

func TestTheFeesComeFirstAndTheLastPaymentTakesTheRemainder(t *testing.T) {
	plan := terms.PayPlans(rate(t, "size=100"), false)[0]
	got := fmt.Sprint(plan.Payments, plan.Total)
	if want := "[{2024-01-31 44.33 43.33 1.00} {2024-05-31 34.34 33.34 1.00} {2024-09-30 34.33 33.33 1.00}]113.00"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTermsAreWorkedForTheRisk(t *testing.T) {
	before, _ := termsOf(t, "size=100 small=3")
	after, err := termsOf(t, "size=101 small=3")
	if err != nil || after.Waiver.Amount.String() != "3" || after.Kept.Amount.String() != "50" {
		t.Errorf("got %+v, %v", after, err)
	}
	if !after.MidTerm[0].Moved(before.MidTerm[0]) || before.MidTerm[0].Moved(after.MidTerm[0]) {
		t.Error("want a rise barred, and not a fall")
	}
	if _, err := termsOf(t, "size=100"); err == nil || !strings.Contains(err.Error(), "the waiver block") {
		t.Errorf("a waiver with no value gives %v", err)
	}
}
