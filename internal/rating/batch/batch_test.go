package batch_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/batch"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/ratingtest"
	"github.com/ratebook-go/ratebook/internal/rating/specialize"
	"github.com/ratebook-go/ratebook/result"
)

// A generator writes random rules over two numbers, a fact and a question.
type generator struct{ *rand.Rand }

func (g generator) oneOf(forms ...string) string { return forms[g.IntN(len(forms))] }

// expand fills in each N of a form with a number, and each C with a condition.
func (g generator) expand(form string, depth int) string {
	var b strings.Builder
	for _, r := range form {
		switch {
		case r == 'N' && depth == 0:
			b.WriteString(g.oneOf("x", "y", "x", "2", "0.5", "7"))
		case r == 'C' && depth == 0:
			b.WriteString(g.oneOf("fact", "asked", "true", "false", "given(y)", "chosen(x)", "chosen(fact)"))
		case r == 'N':
			b.WriteString(g.expand(g.oneOf("(N + N)", "(N * N)", "(C ? N : N)", "first(N, N)", "first(N, 1)", "max(N, N)", "round(N / 3, 1)", "rate(N, C)",
				"round(min(N / 7, N) * 1.234567891 * 0.987654321 - N, 2)", "ceil_to(pow(N, 2), 0.5)"), depth-1))
		case r == 'C':
			b.WriteString(g.expand(g.oneOf("(C && C)", "(C || C)", "!C", "(N < N)", "(C == C)", "(C ? C : C)", "known(N)", "one_of(N, [1, 2])", "one_of(N, [N, 2])", "listed(rate(N, C))"), depth-1))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

const fixedRules = `
input "x" { type = "number" }
input "y" {
  type    = "number"
  default = x
}
input "fact" { type = "yes_no" }
input "asked" {
  type = "yes_no"
  role = "question"
}
input "sworn" {
  type = "yes_no"
  role = "attestation"
}
table "rate" { keys = [x, fact] }
`

const randomRules = `
premium "base" {
  step "start" { value = 10 }
  figure "side" {
    when  = first(C, false)
    value = first(N, 1)
  }
  step "more" {
    when  = first(C, true)
    plus  = first(side, N, 3)
    tally = "added"
  }
}
fee "stamp" { amount = tally("added") }
underwriting "doubt" {
  when     = C
  decision = "refer"
  message  = "doubt"
}
-- rate.csv --
x,fact,value
0 to 2,*,1.5
>2 to 50,yes,2
>2 to 50,no,4
`

// Package catalog holds a batch to a run on the bundled manuals too.
func TestABatchOnASpecializedPlanAgreesWithARunOnTheGeneralOne(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 2))}
	rows, settled := 0, 0
	for range 300 {
		source := fixedRules + g.expand(randomRules, 1+g.IntN(3))
		general := ratingtest.Plan(t, source)
		names := []string{"x", "y", "fact", "asked", "sworn"}
		g.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		names = names[g.IntN(3):]
		b, run := batch.New(specialize.For(general, ratingtest.Columns(general, names...))), eval.NewRun(general)
		for range 2 {
			var cells [][]string
			var risks []string
			for range 1 + g.IntN(batch.Size) {
				risks = append(risks, g.risk(names))
				cells = append(cells, ratingtest.Cells(t, general, risks[len(risks)-1]))
			}
			b.Price(cells, true)
			for i, risk := range risks {
				run.Rate(cells[i], nil)
				if b.Refused(i) && run.Status == result.Rated {
					t.Fatalf("%s\n%s is refused in a batch, and rated by itself", source, risk)
				}
			}
			b.Rate(cells)
			for i, risk := range risks {
				rows++
				var got eval.Outcome
				if !b.Settled(i, &got) {
					continue
				}
				settled++
				b.Items(i, &got)
				run.Rate(cells[i], nil)
				if describe(got) != describe(run.Outcome) {
					t.Fatalf("%s\n%s\nin a batch: %s\nby itself:  %s", source, risk, describe(got), describe(run.Outcome))
				}
			}
		}
	}
	if settled < rows*3/4 {
		t.Errorf("batches settled only %d of %d rows", settled, rows)
	}
}

func (g generator) risk(names []string) string {
	var pairs []string
	for _, name := range names {
		text := g.oneOf("", "yes", "no")
		if len(name) == 1 {
			text = g.oneOf("", "0", "1", "2.0", "3.5")
		}
		pairs = append(pairs, name+"="+text)
	}
	return strings.Join(pairs, " ")
}

func describe(o eval.Outcome) string {
	text := fmt.Sprintf("%s %v + %v = %v, %s", o.Status, o.Premium, o.Fees, o.Total, o.Decision)
	for _, it := range slices.Concat(o.Items, o.FeeItems) {
		text += fmt.Sprintf("; %s %v", it.Name, it.Amount)
	}
	return text
}
