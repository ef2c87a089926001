package batch_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/batch"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
	"github.com/ratebook-go/ratebook/internal/rating/specialize"
	"github.com/ratebook-go/ratebook/result"
)

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

// rateBothWays checks each risk's total by a run and by a batch, and returns which the batch settled, and its allocations.
func rateBothWays(t *testing.T, source string, risks, totals []string) (settled []bool, allocations float64) {
	t.Helper()
	general := ratingtest.Plan(t, `
input "x" { type = "number" }
input "y" { type = "number" }
`+source)
	var cells [][]string
	for _, risk := range risks {
		cells = append(cells, ratingtest.Cells(t, general, risk))
	}
	b := batch.New(specialize.For(general, ratingtest.Columns(general, "x", "y")))
	allocations = testing.AllocsPerRun(1, func() { b.Rate(cells) })
	run := eval.NewRun(general)
	for i, want := range totals {
		run.Rate(cells[i], nil)
		got := run.Total.String()
		if run.Status != result.Rated {
			got = string(run.Status)
		}
		if got != want {
			t.Errorf("%s: a run gives %s, want %s", risks[i], got, want)
		}
		var o eval.Outcome
		settled = append(settled, b.Settled(i, &o))
		if settled[i] && o.Total.String() != want {
			t.Errorf("%s: a batch gives %v, want %s", risks[i], o.Total, want)
		}
	}
	return settled, allocations
}

func TestAHundredFactorsNeitherAllocateNorLeaveTheBatch(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var factors []string
	steps := "step \"Base\" { value = x }\n"
	expression := "x"
	for k := range 100 {
		factor := big.NewRat(800_000+r.Int64N(430_000), 1e6).FloatString(6)
		factors = append(factors, factor)
		steps += fmt.Sprintf("step \"Factor\" {\n when = y >= %d\n times = %s\n}\n", k%7, factor)
		expression += fmt.Sprintf(" * (y >= %d ? %s : 1)", k%7, factor)
	}
	var risks, totals []string
	for range batch.Size {
		want := big.NewRat(10_000+r.Int64N(90_000), 100)
		y := r.IntN(8)
		risks = append(risks, fmt.Sprintf("x=%s y=%d", want.FloatString(2), y))
		for k, factor := range factors {
			if y >= k%7 {
				want.Mul(want, rat(factor))
			}
		}
		totals = append(totals, want.FloatString(0))
	}
	for _, body := range []string{steps + `step "Dollars" { round = 0 }`, `step "All" { value = round(` + expression + `) }`} {
		settled, allocations := rateBothWays(t, "premium \"p\" {\n"+body+"\n}", risks, totals)
		if allocations > 0 || strings.Contains(fmt.Sprint(settled), "false") {
			t.Errorf("%v allocations; settled %v", allocations, settled)
		}
	}
}

func TestOnlyATieOrANearTieLeavesTheBatch(t *testing.T) {
	// The twenty factors of 1.048576 and their twenty reciprocals come to exactly 1, by way of 120 places.
	long := "x" + strings.Repeat(" * 1.048576", 20) + strings.Repeat(" * 0.9765625 * 0.9765625", 20)
	risks := []string{"x=502.5 y=1", "x=502.5 y=0", "x=502.5 y=2", "x=502.499999999 y=1", "x=502.500000001 y=1"}
	for rounding, totals := range map[string][]string{
		"half_up":   {"503", "502", "503", "502", "503"},
		"half_even": {"502", "502", "503", "502", "503"},
	} {
		settled, _ := rateBothWays(t, fmt.Sprintf(`premium "p" {
  step "Long" { value = %s }
  step "A hair" { times = 1 + (y - 1) * pow(0.1, 40) }
  step "Dollars" {
    round    = 0
    rounding = %q
  }
}`, long, rounding), risks, totals)
		if fmt.Sprint(settled) != "[false false false true true]" {
			t.Errorf("%s: settled %v", rounding, settled)
		}
	}
}

func TestWhatIsRoundedLater(t *testing.T) {
	const tables = `
let "share" { value = x / y }
table "curve" {
  keys    = [x]
  between = "interpolate"
}
table "grid" {
  keys    = [x, y]
  across  = y
  between = "interpolate"
  along   = [x, y]
  beyond  = "last"
}
table "rounded_grid" {
  keys    = [x, y]
  across  = y
  between = "interpolate"
  along   = [x, y]
  round   = 1
}
-- curve.csv --
x,value
0,1
3,2
-- grid.csv --
x,0,3,9
1,10,20,50
4,40,80,missing
-- rounded_grid.csv --
x,0,3
0,0,0.14
2,0,0.16
`
	for _, c := range []struct {
		first, second, risk, total string
		settled                    bool
	}{
		{"value = 1000 * share", "round = 2", "x=2 y=3", "666.67", true},
		{"value = 1000 * share", "times = 1", "x=2 y=3", "invalid", false},
		{"value = 1000 * share", "times = y", "x=2 y=3", "2000", false},
		{"value = 1000 * share", "round = 0", "x=2 y=0", "invalid", false},
		{"value = 1000 * share", "at_most = 600", "x=2 y=3", "600", true},
		{"value = 1000 * share", "round_to = 25", "x=2 y=3", "675", true},
		{"value = x", "round_to = 1000\nrounding = \"up\"", "x=250001", "251000", true},
		{"value = x", "round_to = 1000\nrounding = \"up\"", "x=250000", "250000", true},
		{"value = ceil_to(x, y)", "times = 50%", "x=1001 y=1000", "1000", true},
		{"value = ceil_to(x, y)", "round = 0", "x=1001 y=0", "invalid", false},
		{"value = 1000 * pow(x, y)", "round = 2", "x=1.03 y=30", "2427.26", true},
		{"value = 1000 * pow(x, 0 - y)", "round = 2", "x=1.03 y=30", "411.99", true},
		{"value = pow(x, y)", "round = 0", "x=4 y=0.5", "invalid", false},
		{"value = pow(x, y)", "round = 0", "x=1.000001 y=900", "invalid", false},
		{"value = pow(x, y)", "times = 1", "x=1.5 y=20", "3325.25673007965087890625", false},
		{"value = 1000 * curve(x)", "round = 2", "x=1", "1333.33", true},
		// At y = 1 the rows give 40/3 and 160/3, and x = 2 is a third of the way between them.
		{"value = grid(x, y)", "round = 4", "x=2 y=1", "26.6667", false}, // fractions of a cent are warned of
		{"value = grid(x, y)", "round = 2", "x=2 y=1", "26.67", true},
		{"value = grid(x, y)", "round = 0", "x=1 y=6", "35", true},
		{"value = grid(x, y)", "round = 0", "x=7 y=3", "80", true},
		{"value = grid(x, y)", "round = 0", "x=2 y=6", "unrated", false},
		{"value = grid(x, y)", "round = 0", "x=0 y=3", "unrated", false},
		{"value = 10 * rounded_grid(x, y)", "round = 0", "x=1 y=3", "2", true},
		{"value = 10 * rounded_grid(x, y)", "round = 0", "x=0.9 y=3", "1", true},
	} {
		source := fmt.Sprintf("premium \"p\" {\nstep \"a\" {\n%s\n}\nstep \"b\" {\n%s\n}\n}\n%s", c.first, c.second, tables)
		t.Run(c.first+", "+c.second, func(t *testing.T) {
			settled, allocations := rateBothWays(t, source, []string{c.risk}, []string{c.total})
			if settled[0] != c.settled || c.settled && allocations > 0 {
				t.Errorf("%s: settled %v with %v allocations", c.risk, settled[0], allocations)
			}
		})
	}
}
