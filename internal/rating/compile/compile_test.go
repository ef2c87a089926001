package compile_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
)

const inputs = `
input "limit_a" { type = "dollars" }
input "share" { type = "percent" }
input "form" {
  type   = "choice"
  values = ["basic", "broad"]
}
`

const flat = `
premium "base" {
  step "Base" { value = 100 }
}
`

func TestAnExpressionHasTheTypeThatItIsWrittenIn(t *testing.T) {
	for expression, want := range map[string]value.Type{
		"limit_a * share":                  value.Money,
		"limit_a / limit_a":                value.Number,
		"share + share":                    value.Percent,
		"max(limit_a, 1000)":               value.Dollars,
		`form == "basic" ? limit_a : "2%"`: value.DollarsOrPercent,
		"add_days(effective_date, 1)":      value.Date,
		"first(form, \"broad\")":           value.Choice,
	} {
		p := ratingtest.Plan(t, inputs+flat+`let "x" { value = `+expression+` }`)
		if got := p.Lets["x"].Type; got != want {
			t.Errorf("%s is of type %v, want %v", expression, got, want)
		}
	}
}

// The faults of whole manuals, with their lines, are in package catalog's testdata.
func TestACallIsCheckedAgainstItsDefinition(t *testing.T) {
	for expression, want := range map[string]string{
		"round(1, 2, 3)":         "this is written round(x, places)",
		"min(1)":                 "this is written min(a, b, ...)",
		"round(1, share)":        "the number of places is a whole number",
		"year(limit_a)":          "this is a number, where a date is needed",
		"max(effective_date, 1)": "this is a number, where a date is needed",
		"one_of(form, \"a\")":    "one_of takes a list here",
		"given(1)":               "given takes the bare name of an input",
		"listed(form)":           "listed takes a table with its keys",
		"sum_of(\"base\")":       "sum_of reads the premiums so far",
		"form < \"broad\"":       "< compares numbers or dates",
		"rund(1)":                `did you mean "round"?`,
	} {
		_, err := ratingtest.Compile(inputs + flat + `let "x" { value = ` + expression + ` }`)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", expression, err, want)
		}
	}
}

func TestARoutineIsWrittenOutForEachCoverage(t *testing.T) {
	p := ratingtest.Plan(t, inputs+`
coverage "a" { limit = limit_a }
coverage "b" { limit = limit_a / 2 }
routine "credit" {
  params = [factor]
  step "Credit" { times = factor }
}
premium "fire" {
  coverage = [a, b]
  step "Base" { value = limit / 100 }
  use "credit" { factor = share }
}`)
	if len(p.Items) != 2 {
		t.Fatalf("got %d items, want 2", len(p.Items))
	}
	for _, it := range p.Items {
		if len(it.Steps) != 2 || it.Steps[1].Action != plan.Times || it.Steps[1].Operand != p.Named("share") {
			t.Errorf("%s: the routine's step does not multiply by share", it.Coverage)
		}
	}
	for i, n := range p.Nodes {
		for _, arg := range n.Args {
			if n.ID != i || arg.ID >= i {
				t.Fatalf("node %d does not come after its operand %d", n.ID, arg.ID)
			}
		}
	}
}

func TestAnElementsValueCannotStandForThePolicy(t *testing.T) {
	const lists = `
list "cars" {}
list "drivers" {}
input "cost" {
  list = cars
  type = "dollars"
}
input "age" {
  list = drivers
  type = "integer"
}
`
	forEachCar := func(steps string) string { return "premium \"car\" {\n each = cars\n" + steps + "\n}" }
	for rules, want := range map[string]string{
		"premium \"car\" {\n step \"Base\" { value = cost }\n}":  "give it each = cars, or take count",
		forEachCar(`step "Base" { value = age }`):                "each of the drivers has its own",
		forEachCar(`step "Base" { value = subtotal }`):           "subtotal is the whole policy's",
		forEachCar(`step "Base" { value = sum(cars, amount) }`):  "belong to the element in hand",
		`let "x" { value = cost * age }`:                         "this mixes one of the cars with one of the drivers",
		`let "x" { value = sum(cars, age) }`:                     "this mixes one of the cars with one of the drivers",
		`let "x" { value = cars }`:                               "cars is a list",
		`let "x" { value = sum(cost, 1) }`:                       "sum takes the bare name of a list first",
		`minimum_premium { amount = cost }`:                      "each of the cars has its own",
		`waiver { amount = cost }`:                               "each of the cars has its own",
		"input \"x\" {\n type = \"dollars\"\n default = cost\n}": "each of the cars has its own",
		"input \"x\" {\n type = \"dollars\"\n list = carz\n}":    `did you mean "cars"?`,
	} {
		_, err := ratingtest.Compile(lists + flat + rules)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", rules, err, want)
		}
	}
}
