package premium_test

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

var testManuals = sync.OnceValues(func() (*catalog.Catalog, error) { return catalog.Open("../testdata/manuals") })

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, want string, values ...any) {
	t.Helper()
	got := fmt.Sprintf("%v", values)
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// bind asks for a year on the plain program, which charges $1 for each $100 of limit.
func bind(date, dwelling string) policy.Request {
	return policy.Request{Kind: policy.Bind, Set: risk.Risk{
		"program": "plain", "effective_date": date, "dwelling": dwelling, "named_insured": "Sample", "address": "Here",
	}}
}

func policyOf(t *testing.T, requests ...policy.Request) *policy.Policy {
	t.Helper()
	manuals, err := testManuals()
	check(t, err)
	var p *policy.Policy
	for _, r := range requests {
		made, err := policy.Transact(manuals, p, r, policy.Setting{By: policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}})
		check(t, err)
		p, err = p.With(made)
		check(t, err)
	}
	return p
}

func report(t *testing.T, from, to string, policies ...*policy.Policy) *premium.Report {
	t.Helper()
	var first, last civil.Date
	check(t, first.UnmarshalText([]byte(from)))
	check(t, last.UnmarshalText([]byte(to)))
	tally := premium.NewTally(first, last, time.UTC)
	for _, p := range policies {
		check(t, tally.Add(p))
	}
	r, err := tally.Report()
	check(t, err)
	return r
}

// balance is the premium unearned before, written, earned and unearned after.
func balance(f premium.Figures) string {
	return fmt.Sprint(f.UnearnedBefore, f.Written, f.Earned, f.Unearned)
}

// BriteCore's example of daily pro rata: $3,000 a year for 280 days and $2,000 for 85 is $2,767.12.
func TestAChangeIsEarnedFromItsDay(t *testing.T) {
	p := policyOf(t, bind("2023-01-01", "300000"), policy.Request{Kind: policy.Change, Date: "2023-10-08", Set: risk.Risk{"dwelling": "200000"}})
	expect(t, "[0.00 3000.00 2301.37 698.63]", balance(report(t, "2023-01-01", "2023-10-07", p).Figures)) // 3,000 × 280 / 365

	// The return of 1,000 × 85 / 365 = 232.88 is made to the dollar, and only what was charged is earned.
	expect(t, "[0.00 2767.00 2767.00 0.00]", balance(report(t, "2023-01-01", "2023-12-31", p).Figures))

	change := &p.History[1]
	change.Premium = "-232.88"
	change.Amount = "-232.88"
	change.Basis.Balance = "2767.12"
	inCents, err := policy.Restore(p.History)
	check(t, err)
	expect(t, "[0.00 2767.12 2767.12 0.00]", balance(report(t, "2023-01-01", "2023-12-31", inCents).Figures))
	expect(t, "[698.63 -232.88 465.75 0.00]", balance(report(t, "2023-10-08", "2023-12-31", inCents).Figures)) // 2,000 × 85 / 365
}

func TestAPeriodHasBothItsEndsAndItsLeapDay(t *testing.T) {
	p := policyOf(t, bind("2024-01-01", "366000")) // $10 for each of 366 days
	for _, c := range []struct{ from, to, want string }{
		{"2023-12-31", "2023-12-31", "[0.00 0.00 0.00 0.00 {0 0 0 0 0 0}]"},
		{"2024-01-01", "2024-01-01", "[0.00 3660.00 10.00 3650.00 {1 0 0 0 0 1}]"},
		{"2024-02-01", "2024-02-29", "[3350.00 0.00 290.00 3060.00 {0 0 0 0 0 1}]"},
		{"2024-02-29", "2024-02-29", "[3070.00 0.00 10.00 3060.00 {0 0 0 0 0 1}]"},
		{"2024-01-31", "2024-03-01", "[3360.00 0.00 310.00 3050.00 {0 0 0 0 0 1}]"},
		{"2024-12-31", "2024-12-31", "[10.00 0.00 10.00 0.00 {0 0 0 0 0 1}]"},
		{"2025-01-01", "2025-01-01", "[0.00 0.00 0.00 0.00 {0 0 0 0 1 0}]"},
	} {
		t.Run(c.from+" to "+c.to, func(t *testing.T) {
			r := report(t, c.from, c.to, p)
			expect(t, c.want, balance(r.Figures), r.Policies)
		})
	}
}

func TestALapseEarnsNothingAndIsCountedAtBothEnds(t *testing.T) {
	p := policyOf(t, bind("2023-01-01", "365000"), // $10 a day
		policy.Request{Kind: policy.Cancel, Date: "2023-03-01"},
		policy.Request{Kind: policy.Reinstate, Date: "2023-04-01", Reason: "paid"})
	var months []any
	for _, g := range report(t, "2023-02-28", "2023-04-10", p).ByMonth {
		months = append(months, g.Month, balance(g.Figures), g.Policies)
	}
	expect(t, "[2023-02 3070.00 0.00 10.00 3060.00 {0 0 0 0 0 1} "+
		"2023-03 3060.00 -3060.00 0.00 0.00 {0 0 1 0 0 0} "+
		"2023-04 0.00 2750.00 100.00 2650.00 {0 0 0 1 0 1}]", months...)
}

func TestAnEmptyBookListsItsMonthsForUpToThreeYears(t *testing.T) {
	r := report(t, "2021-01-31", "2023-12-01")
	expect(t, "[2021-01-31 2023-12-01 0.00 0.00 0.00 0.00 36 0]", r.From, r.To, balance(r.Figures), len(r.ByMonth), len(r.Detail))
	expect(t, "[0]", len(report(t, "2021-01-31", "2024-01-01").ByMonth))
	expect(t, "[2]", len(report(t, "9999-11-30", "9999-12-31").ByMonth))
}

func TestEntryDaysGoByTheZoneAndNeverGoBack(t *testing.T) {
	p := &policy.Policy{History: []policy.Transaction{
		{At: "2024-03-01T04:59:59Z"}, {At: "2024-03-01T05:00:00Z"}, {At: "2024-02-20T12:00:00Z"}, {At: ""},
	}}
	expect(t, "[[2024-02-29 2024-03-01 2024-03-01 2024-03-01]]", premium.EntryDays(p, time.FixedZone("EST", -5*60*60)))
}
