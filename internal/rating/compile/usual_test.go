package compile_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

const usualInputs = `
input "effective_date" {
  type  = "date"
  usual = { max = "2035-12-31" }
}
input "dwelling" {
  type    = "dollars"
  role    = "option"
  default = 250
  usual   = { min = 5000, max = "2,000,000" }
}
input "year_built" {
  type  = "integer"
  usual = { min = 1800, max = year(effective_date) + 1 }
}
input "contents" {
  type  = "dollars"
  usual = { min = 500, max = year_built * 100 }
}
input "wind" {
  type  = "dollars_or_percent"
  usual = { min = "1%", max = 10000 }
}
input "miles" {
  type  = "number"
  usual = { min = 0.1 }
}
`

// rateWithWarnings rates a risk, and returns its decision and its warnings, each as "code: message".
func rateWithWarnings(t *testing.T, p *plan.Plan, risk string) (result.Decision, string) {
	t.Helper()
	run := eval.NewRun(p)
	run.Rate(ratingtest.Cells(t, p, risk), nil)
	if run.Status != result.Rated {
		t.Fatalf("%s is %s", risk, run.Status)
	}
	var warnings []string
	for _, w := range worksheet.NewWriter(run).Warnings() {
		warnings = append(warnings, w.Code+": "+w.Message)
	}
	return run.Decision, strings.Join(warnings, " | ")
}

func TestAnUnusualValueIsRatedWithAWarning(t *testing.T) {
	p := ratingtest.Plan(t, usualInputs+flat)
	for risk, want := range map[string]string{
		"":                                "",
		"dwelling=0":                      "",
		"dwelling=5000":                   "",
		"dwelling=2000000":                "",
		"year_built=2025":                 "",
		"contents=9000000":                "",
		"wind=5% miles=900":               "",
		"wind=500":                        "",
		"dwelling=4999":                   "dwelling is $4,999, outside the usual range of $5,000 to $2,000,000",
		"dwelling=2000001":                "dwelling is $2,000,001, outside the usual range of $5,000 to $2,000,000",
		"year_built=2026":                 "year_built is 2026, outside the usual range of 1800 to 2025",
		"effective_date=2045-01-01":       "effective_date is 2045-01-01, outside the usual range of 2035-12-31 or earlier",
		"contents=25":                     "contents is $25, outside the usual range of $500 or more",
		"contents=200001 year_built=2000": "contents is $200,001, outside the usual range of $500 to $200,000",
		"wind=0.5%":                       "wind is 0.5%, outside the usual range of 1% to $10,000",
		"miles=0":                         "miles is 0, outside the usual range of 0.1 or more",
	} {
		if want != "" {
			want = "unusual_value: " + want + "; check it"
		}
		_, got := rateWithWarnings(t, p, risk)
		if got != want {
			t.Errorf("%s warns %q, want %q", risk, got, want)
		}
	}
}

func TestAUsualRangeIsDescribed(t *testing.T) {
	e := ratingtest.Plan(t, usualInputs+flat).Edition
	for name, want := range map[string]string{
		"effective_date": "2035-12-31 or earlier",
		"dwelling":       "$5,000 to $2,000,000",
		"year_built":     "1800 to year(effective_date) + 1",
		"miles":          "0.1 or more",
	} {
		got := e.Usual(e.Input(name))
		if got != want {
			t.Errorf("%s is usually %q, want %q", name, got, want)
		}
	}
}

func TestAFaultyUsualRangeIsRefused(t *testing.T) {
	for _, c := range []struct{ name, typ, usual, want string }{
		{"x", "text", "{ min = 1 }", "only numbers and dates"},
		{"x", "dollars", "[1, 2]", "a range such as"},
		{"x", "dollars", "{ from = 1 }", "a range such as"},
		{"x", "dollars", "{ min = 2, max = 1 }", "swap them"},
		{"x", "dollars", `{ min = "soon" }`, `"soon"`},
		{"x", "dollars", "{ max = effective_date }", "this is a date"},
		{"x", "date", "{ max = nothing }", `no input or let named "nothing"`},
		{"effective_date", "integer", "{ min = 1 }", "can only give"},
	} {
		_, err := ratingtest.Compile(flat + `input "` + c.name + "\" {\n type = \"" + c.typ + "\"\n usual = " + c.usual + "\n}\n")
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s of type %s gives %v, want %q", c.usual, c.typ, err, c.want)
		}
	}
}

func TestNoAnswerIsDroppedSilently(t *testing.T) {
	p := ratingtest.Plan(t, flat+`
input "liability" { type = "yes_no" }
input "roof_age" { type = "integer" }
question "old_roof" {
  label    = "Is the roof old?"
  cite     = "Rule 1"
  when     = liability
  yes_when = roof_age > 20
  no_when  = roof_age < 5
  decision = "decline"
  message  = "the roof is old"
}
`)
	const passedOver = "question_not_asked: old_roof is yes, but that question is not asked of this risk, so its own rule is not applied (Rule 1)"
	for _, c := range []struct {
		risk     string
		decision result.Decision
		warning  string
	}{
		{"liability=no old_roof=yes", result.Accept, passedOver},
		{"liability=no old_roof=no", result.Accept, ""},
		{"liability=no roof_age=30", result.Accept, ""},
		{"liability=yes", result.Incomplete, ""},
		{"liability=yes roof_age=10", result.Incomplete, ""},
		{"liability=yes old_roof=no", result.Accept, ""},
		{"liability=yes roof_age=30", result.Decline, ""},
		{"liability=yes roof_age=30 old_roof=no", result.Decline, ""},
		{"liability=yes roof_age=1", result.Accept, ""},
		{"liability=yes roof_age=1 old_roof=yes", result.Decline, ""},
	} {
		decision, warning := rateWithWarnings(t, p, c.risk)
		if decision != c.decision || warning != c.warning {
			t.Errorf("%s is %s with %q, want %s with %q", c.risk, decision, warning, c.decision, c.warning)
		}
	}
}
