package worksheet_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

func quote(t *testing.T, source, risk string) *result.Result {
	t.Helper()
	p := ratingtest.Plan(t, source)
	run := eval.NewRun(p)
	run.Tracing = true
	run.Rate(ratingtest.Cells(t, p, risk), nil)
	return worksheet.NewWriter(run).Result()
}

func lines(res *result.Result) []string {
	var lines []string
	for _, s := range res.Worksheet {
		line := fmt.Sprintf("%s: %s = %s", s.Label, s.Working, s.Amount)
		for _, l := range s.Lookups {
			line += fmt.Sprintf(" [%s line %d]", l.Table, l.Line)
		}
		lines = append(lines, line)
	}
	return lines
}

const source = `
input "zone" { type = "integer" }
input "new" { type = "yes_no" }
input "storeys" {
  type    = "integer"
  default = 2
}
table "rate" { keys = [zone] }
table "other" { keys = [zone] }
premium "fire" {
  step "Base" { value = new ? rate(zone) * (1 + 0.5) : other(zone) * storeys }
  step "Load" {
    plus  = max(amount * 0.1, 3)
    round = 0
  }
  step "Third" {
    times = 1 / zone
    round = 2
  }
}
-- rate.csv --
zone,value
3,90
-- other.csv --
zone,value
1,10
3,20
`

func TestTheWorksheetFollowsThePathThatWasTaken(t *testing.T) {
	res := quote(t, source, "zone=3 new=yes")
	want := []string{"Base: 90 × (1 + 0.5) = 135 [rate line 2]", "Load: 135 + max(135 × 0.1, 3) = 149", "Third: round(149 × 1 ÷ 3) = 49.67"}
	if got := lines(res); !slices.Equal(got, want) || len(res.Assumptions) > 0 {
		t.Errorf("got %q assuming %v, want %q assuming nothing", got, res.Assumptions, want)
	}

	res = quote(t, source, "zone=3 new=no")
	if got := lines(res)[0]; got != "Base: 20 × 2 = 40 [other line 3]" || len(res.Assumptions) != 1 || res.Assumptions[0].Field != "storeys" {
		t.Errorf("got %q assuming %v", got, res.Assumptions)
	}
}
