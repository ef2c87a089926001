package ledger_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/risk"
)

func (in insurer) report(from, to string, v ledger.View) *premium.Report {
	in.t.Helper()
	r, err := in.Report(in.t.Context(), underwriter, ledger.Period{From: from, To: to}, v)
	check(in.t, err)
	return r
}

func TestPremiumIsEarnedByTheDayAndALateEntryIsShownApart(t *testing.T) {
	eachInsurer(t, func(in insurer) {
		in.bind(agent, risk.Risk{"dwelling": "365000"}) // $10 a day
		in.setClock("2023-01-31")
		in.bind(otherAgent, risk.Risk{"dwelling": "36500", "effective_date": "2023-01-31"}) // $1 a day
		closed := in.report("2023-01-01", "2023-01-31", ledger.View{})
		in.expect("[4015.00 311.00 3704.00 0.00 {2 0 0 0 0 2}]", closed.Written, closed.Earned, closed.Unearned, closed.LateWritten, closed.Policies)

		in.setClock("2023-02-01")
		in.do(underwriter, number, cancelOn("2023-01-21"))
		now := in.report("2023-01-01", "2023-01-31", ledger.View{})
		in.expect("[565.00 201.00 364.00 -3450.00 -110.00 {2 0 1 0 0 1}]", now.Written, now.Earned, now.Unearned, now.LateWritten, now.LateEarned, now.Policies)
		for _, v := range []ledger.View{{Cursor: closed.Cursor}, {AsOf: "2023-01-31"}} {
			in.expect(fmt.Sprint([]any{closed.Detail}), in.report("2023-01-01", "2023-01-31", v).Detail)
		}

		own, err := in.Report(in.t.Context(), otherAgent, ledger.Period{From: "2023-01-01", To: "2023-01-31"}, ledger.View{})
		check(in.t, err)
		in.expect("[365.00 1]", own.Written, len(own.ByAgent))
		_, err = in.Report(in.t.Context(), agent, ledger.Period{From: "2023-02-01", To: "2023-01-31"}, ledger.View{})
		wantError(in.t, err, policy.BadInput, "bad_date")
		in.expect("[565.00]", in.report("1900-01-01", "9999-12-31", ledger.View{}).Earned)
	})
}

// liveAtRandom gives some policies eventful lives, entered in no order of date. It returns what they were charged in all.
func (in insurer) liveAtRandom(random *rand.Rand) string {
	start, _ := civil.Of(2023, 1, 1)
	day := func(within int) string { return (start + civil.Date(random.IntN(within))).String() }
	dollars := func() string { return fmt.Sprint(5_000 + random.IntN(200_000)) }
	changes := []func() risk.Risk{
		func() risk.Risk { return risk.Risk{"dwelling": dollars()} },
		func() risk.Risk { return risk.Risk{"dwelling": dollars(), "inspected": "yes", "boat": "37"} },
		func() risk.Risk { return risk.Risk{"vans.1.worth": dollars()} },
	}
	programs := []string{"plain", "termed", "fleet"}
	kinds := []policy.Kind{policy.Change, policy.Change, policy.Change, policy.Cancel, policy.Reinstate, policy.Reinstate, policy.Renew, policy.Void, policy.NonRenew}
	var c calc.Calculator
	charged := "0"
	made := map[policy.Kind]bool{}
	for i := range 18 {
		in.setClock(day(400))
		set := changes[i%3]().With(risk.Risk{"program": programs[i%3], "effective_date": day(200), "named_insured": "Sample", "address": "Here"})
		first := in.do(underwriter, "", policy.Request{Kind: policy.Bind, Set: set, Agent: fmt.Sprint("agent-", i%2)})
		charged = c.Sum(charged, first.Amount)
		for range 12 {
			*in.clock = in.clock.AddDate(0, 0, random.IntN(30))
			r := policy.Request{Kind: kinds[random.IntN(len(kinds))], Reason: "chance"}
			if r.Kind == policy.Change || r.Kind == policy.Cancel || r.Kind == policy.Reinstate && random.IntN(3) > 0 {
				r.Date = day(600)
			}
			if r.Kind == policy.Change {
				r.Set = changes[i%3]()
			}
			t, err := in.Transact(in.t.Context(), underwriter, first.Number, r, ledger.Options{})
			if policy.ClassOf(err) == "" { // many are rightly refused
				check(in.t, err)
				charged = c.Sum(charged, t.Amount)
				made[t.Kind] = true
			}
		}
	}
	for _, kind := range kinds {
		if !made[kind] {
			in.t.Errorf("no %s went through", kind)
		}
	}
	return charged
}

func TestTheReportsProperties(t *testing.T) {
	for seed := range uint64(3) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 15))
			in := newInsurer(t, filepath.Join(t.TempDir(), "ratebook.db"))
			charged := in.liveAtRandom(random)
			var c calc.Calculator
			equal := func(what string, got, want any) {
				t.Helper()
				if c.Cmp(fmt.Sprint(got), fmt.Sprint(want)) != 0 || c.Err() != nil {
					t.Errorf("%s is %v, want %v", what, got, want)
				}
			}
			kindsOf := func(f premium.Figures) []premium.Amounts { return []premium.Amounts{f.Amounts, f.Fees, f.Taxes} }

			for range 4 {
				day := fmt.Sprintf("%d-%02d-%02d", 2023+random.IntN(2), 1+random.IntN(12), 1+random.IntN(28))
				for _, a := range kindsOf(in.report("2000-01-01", day, ledger.View{}).Figures) {
					equal("written to "+day, a.Written, c.Sum(a.Earned.String(), a.Unearned.String()))
				}
			}

			ended := in.report("2000-01-01", "2040-01-01", ledger.View{})
			equal("all that was ever written", c.Sum(ended.Written.String(), ended.Fees.Written.String(), ended.Taxes.Written.String()), charged)
			for _, a := range kindsOf(ended.Figures) {
				equal("earned once every term has ended", a.Earned, a.Written)
			}
			for _, g := range ended.Detail {
				if g.Policies.InForce == 0 {
					equal(g.Month+"'s unearned with no policy in force", g.Unearned, 0)
				}
			}

			year := in.report("2023-01-01", "2023-12-31", ledger.View{})
			var months []premium.Group
			for i, inYear := range year.ByMonth {
				first, _ := civil.Of(2023, i+1, 1)
				last := (first.AddMonths(1) - 1).String()
				alone := in.report(first.String(), last, ledger.View{})
				months = append(months, alone.ByMonth...)
				got, _ := json.Marshal(alone.Figures)
				want, _ := json.Marshal(inYear.Figures)
				in.expect("["+string(want)+"]", string(got))
				closed := in.report(first.String(), last, ledger.View{AsOf: last})
				equal(last+"'s written, as closed", closed.Written, c.Sub(alone.Written.String(), alone.LateWritten.String()))
				equal(last+"'s earned, as closed", closed.Earned, c.Sub(alone.Earned.String(), alone.LateEarned.String()))
			}
			for _, groups := range [][]premium.Group{months, year.ByProgram, year.ByAgent, year.Detail} {
				for i, whole := range kindsOf(year.Figures) {
					var written, earned []string
					for _, g := range groups {
						a := kindsOf(g.Figures)[i]
						written = append(written, a.Written.String())
						earned = append(earned, a.Earned.String())
						equal("a group's balance", c.Sum(a.UnearnedBefore.String(), a.Written.String()), c.Sum(a.Earned.String(), a.Unearned.String()))
					}
					equal("the groups' written", c.Sum(written...), whole.Written)
					equal("the groups' earned", c.Sum(earned...), whole.Earned)
				}
			}

			var out bytes.Buffer
			_, err := in.Bordereau(t.Context(), underwriter, ledger.Period{From: "2023-01-01", To: "2023-12-31"}, ledger.View{}, &out, sheet.CSV)
			check(t, err)
			for i, column := range []string{"premium", "fees", "taxes"} {
				equal("the bordereau's "+column, c.Sum(cellsOf(t, out.String(), column)...), kindsOf(year.Figures)[i].Written)
			}
			equal("the policies exported", len(cellsOf(t, in.export(underwriter, "2023-12-31"), "number")), year.Policies.InForce)
		})
	}
}
