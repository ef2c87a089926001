package plan_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
)

// meanings has at least one line for each operation. The risk gives three = 3, zero = 0, on = yes and kind = a, and leaves blank and open empty.
// Its cars cost 30, 10 and 30.
var meanings = []struct{ expression, want string }{
	{"three + 0.50", "3.50"},
	{"three - 5", "-2"},
	{"three * 1.10", "3.3"},
	{"1 / 8 * three", "0.375"},
	{"12 / three", "4"},
	{"round(10 / three, 2)", "3.33"},
	{"10 % three", "1"},
	{"three + blank", "(not given)"},
	{"three == 3.0", "yes"},
	{"kind != \"a\"", "no"},
	{"three < 3", "no"},
	{"three <= 3", "yes"},
	{"three > 2.99", "yes"},
	{"three >= 4", "no"},
	{"!on", "no"},
	{"open && !on", "no"},
	{"open && on", "(not given)"},
	{"open || on", "yes"},
	{"on ? 1 : 2", "1"},
	{"open ? 1 : 2", "(not given)"},
	{"first(blank, null, three, 4)", "3"},
	{"known(blank)", "no"},
	{"given(zero)", "yes"},
	{"chosen(zero)", "no"},
	{"chosen(three)", "yes"},
	{"one_of(three, [1, blank, 3])", "yes"},
	{"one_of(three, [1, blank])", "(not given)"},
	{"rate(kind)", "1.50"},
	{"listed(rate(\"b\"))", "no"},
	{"round(2.5)", "3"},
	{"round(-2.45, 1)", "-2.5"},
	{"floor(2.99, 1)", "2.9"},
	{"ceil(2.01)", "3"},
	{"round_to(1250, 500)", "1500"},
	{"floor_to(1.99, 0.25)", "1.75"},
	{"ceil_to(250001, 1000)", "251000"},
	{"pow(1.10, three)", "1.331"},
	{"pow(2, 0 - three)", "0.125"},
	{"2 / three", "0.666666666666…"},
	{"12.5%", "12.5%"},
	{"(100% - 5%) * .5", "0.475"},
	{"min(three, 5, 2)", "2"},
	{"max(effective_date, \"2024-02-01\")", "2024-02-01"},
	{"abs(0 - three)", "3"},
	{"is_percent(0.02)", "yes"},
	{"in_dollars(0.02, 150000)", "$3,000"},
	{"in_dollars(500, 150000)", "$500"},
	{"sum_of(\"base\")", "$90"},
	{"tally(\"credits\")", "-$10"},
	{"count(cars)", "3"},
	{"count(cars, cost > 10)", "2"},
	{"sum(cars, cost)", "$70"},
	{"sum(cars, cost * three, cost < 30)", "$30"},
	{"sum(cars, cost + blank)", "(not given)"},
	{"mean(cars, cost, position(cars) < 3)", "$20"},
	{"min(cars, cost)", "$10"},
	{"max(cars, cost, cost > 99)", "(not given)"},
	{"any(cars, cost == 10 || open)", "yes"},
	{"all(cars, cost > 10 && open)", "no"},
	{"all(cars, cost >= 10)", "yes"},
	{"sum(cars, rank(cars, cost) * position(cars))", "13"},
	{"at_rank(cars, cost, 2, position(cars))", "3"},
	{"at_rank(cars, cost, 4, cost)", "(not given)"},
	{"year(effective_date)", "2024"},
	{"month(effective_date)", "1"},
	{"day(effective_date)", "31"},
	{"days_between(effective_date, \"2024-03-01\")", "30"},
	{"years_between(\"2000-02-01\", effective_date)", "23"},
	{"add_days(effective_date, 29)", "2024-02-29"},
	{"add_years(\"2024-02-29\", 1)", "2025-02-28"},
}

func manualWith(expression string) string {
	return `
input "three" { type = "number" }
input "zero" { type = "number" }
input "blank" { type = "number" }
input "on" { type = "yes_no" }
input "open" { type = "yes_no" }
input "kind" {
  type   = "choice"
  values = ["a", "b"]
}
list "cars" {}
input "cost" {
  list = cars
  type = "dollars"
}
table "rate" { keys = [kind] }
premium "base" {
  step "Base" { value = 100 }
  step "Credit" {
    minus = 10
    tally = "credits"
  }
}
let "shown" {
  params = [x]
  value  = x
}
warning "outcome" { message = "${shown(` + expression + `)}" }
-- rate.csv --
kind,value
a,1.50
`
}

func TestEachOperationHasItsMeaning(t *testing.T) {
	tried := map[plan.Op]bool{}
	for _, m := range meanings {
		p := ratingtest.Plan(t, manualWith(m.expression))
		run := eval.NewRun(p)
		run.Rate(ratingtest.Cells(t, p, "three=3 zero=0 on=yes kind=a"), nil, ratingtest.Rows(t, p, "cost=30", "cost=10", "cost=30"))
		if got := worksheet.NewWriter(run).Text(p.Warnings[0].Message); got != m.want {
			t.Errorf("%s is %s, want %s", m.expression, got, m.want)
		}
		for _, n := range p.Nodes {
			tried[n.Op] = true
		}
	}
	for _, op := range plan.Ops() {
		if !tried[op] {
			t.Errorf("operation %d (%s) has no line in meanings", op, op.Definition().Name)
		}
	}
}

func TestEachFunctionIsInTheFormatReference(t *testing.T) {
	page, err := os.ReadFile("../../../docs/manual-format.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, op := range plan.Ops() {
		if name := op.Definition().Name; spelling.IsName(name) && !strings.Contains(string(page), "`"+name+"(") {
			t.Errorf("docs/manual-format.md does not describe %s", name)
		}
	}
}

func TestForeseeingWithOperandsLeftOpen(t *testing.T) {
	for _, c := range []struct {
		expression string
		want       value.Value
		works      int
	}{
		{"open && false", value.No, 2},
		{"false && open", value.No, 1},
		{"open && true", value.Value{}, 2},
		{"true || open", value.Yes, 1},
		{"false ? three : 2", value.OfInt(2), 2},
		{"open ? 2 : 2", value.Value{}, 3},
		{"first(null, 1, three)", value.OfInt(1), 2},
		{"three * 0", value.Value{}, 2},
		{"1 % 0", value.Value{}, 2},
	} {
		p := ratingtest.Plan(t, manualWith(c.expression))
		n := p.Warnings[0].Message.Args[0].Args[0]
		got := n.Foresee(func(arg *plan.Node) value.Value {
			if arg.Op == plan.Const {
				return arg.Value
			}
			return value.Value{}
		})
		if got.Value != c.want || len(got.Works) != c.works || slices.Contains(got.Works, nil) {
			t.Errorf("%s: got %v by %d operands, want %v by %d", c.expression, got.Value, len(got.Works), c.want, c.works)
		}
	}
}
