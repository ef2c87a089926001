package policy_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// A subject is a risk, and values for its fields that are rated and accepted in any combination.
type subject struct {
	risk    string
	choices map[string]string
}

var subjects = []subject{
	{"program=termed", map[string]string{"dwelling": "5000 10000 10400 11000 150000", "boat": "0 4 90", "inspected": "yes no"}},
	{"program=ma-mpiua territory=50 protection_class=1 construction=frame occupancy=owner families=1 form=DP1 golf_cart_limit=1000 golf_carts=1",
		map[string]string{"dwelling": "1000 5000 50000 51000", "contents": "0 20000", "vandalism": "yes no", "golf_carts": "1 2 3"}},
	{"program=nc-ncrb territory=130 form=DP3 protection_class=3 construction=frame year_built=2015",
		map[string]string{"dwelling": "80000 80500 250000", "contents": "0 30000", "wind_mitigation": "none hip_roof"}},
	{"program=tx-cypress territory=6 form=TDP1 protection_class=4 construction=frame year_built=2015 families=1 none_apply=yes purchase_date=2020-01-01",
		map[string]string{"dwelling": "70000 70500 250000", "contents": "0 30000", "deductible": "1% 2%", "fire_alarm": "none local", "vandalism": "yes no"}},
}

func day(start time.Time, n int) string { return start.AddDate(0, 0, n).Format(time.DateOnly) }

// forEachPolicy runs a check on bound policies of every subject, half of them renewed, with changes on distinct days for each.
func forEachPolicy(t *testing.T, check func(f *file, random *rand.Rand, changes []policy.Request)) {
	for seed := range uint64(120) {
		random, s := rand.New(rand.NewPCG(seed, 6)), subjects[seed%uint64(len(subjects))]
		start, days := time.Date(2020, 1, 1+random.IntN(1500), 0, 0, 0, 0, time.UTC), 365
		f := newFile(t)
		f.do(bind(s.risk+" effective_date="+day(start, 0)), "")
		if random.IntN(2) == 0 {
			f.do(renew(""), "")
			days += 365
		}
		names := slices.Sorted(maps.Keys(s.choices))
		var changes []policy.Request
		for _, n := range random.Perm(days)[:4] {
			r := change(day(start, n), "")
			for range 1 + random.IntN(2) {
				name := names[random.IntN(len(names))]
				values := strings.Fields(s.choices[name])
				r.Set[name] = values[random.IntN(len(values))]
			}
			changes = append(changes, r)
		}
		if check(f, random, changes); t.Failed() {
			t.Fatalf("seed %d: %s, %v", seed, s.risk, changes)
		}
	}
}

func TestAChangeAndItsReversalOnTheSameDayNetToZero(t *testing.T) {
	forEachPolicy(t, func(f *file, _ *rand.Rand, changes []policy.Request) {
		for _, r := range changes[1:] {
			f.do(r, "")
		}
		r, charged := changes[0], f.Charged
		before, _ := f.On(r.Date)
		reversal := policy.Request{Kind: policy.Change, Date: r.Date, Set: risk.Risk{}}
		for name := range r.Set {
			reversal.Set[name] = before.Risk[name]
		}
		f.do(r, "")
		f.do(reversal, "")
		f.expect("charged", f.Charged, charged)
	})
}

func TestAnyOrderOfEntryEndsWithTheSameCoverageAndCharge(t *testing.T) {
	forEachPolicy(t, func(bound *file, random *rand.Rand, changes []policy.Request) {
		outcome := func() string {
			f := *bound
			for _, r := range changes {
				f.do(r, "")
			}
			text := f.Charged
			for _, term := range f.Terms {
				for _, p := range term.Periods {
					text += fmt.Sprintln(p.Date, p.Risk, p.Result.Total, p.Premium, p.Fees)
				}
			}
			return text
		}
		slices.SortFunc(changes, func(a, b policy.Request) int { return strings.Compare(a.Date, b.Date) })
		inOrder := outcome()
		for range 3 {
			random.Shuffle(len(changes), func(i, j int) { changes[i], changes[j] = changes[j], changes[i] })
			bound.expect("the outcome", outcome(), inOrder)
		}
	})
}

func TestCancellationNeverChargesAndOnTheFirstDayKeepsOnlyFees(t *testing.T) {
	forEachPolicy(t, func(f *file, _ *rand.Rand, changes []policy.Request) {
		for _, r := range changes[1:] {
			f.do(r, "")
		}
		flat := *f
		flat.do(cancel(f.Terms[0].Start), "")
		f.expect("the premium after a flat cancellation", flat.Terms[0].Premium, "0")
		cancelled := f.do(cancel(changes[0].Date), "")
		if kept := f.Terms[cancelled.Term-1].Premium; sum(cancelled.Premium)[0] > '0' || kept[0] == '-' {
			t.Errorf("cancelling charged %s, and kept %s", cancelled.Premium, kept)
		}
	})
}

// Every first day of six years is tried, against package time's calendar and exact fractions.
func TestLeapYears(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 2))
	for _, year := range []int{2023, 2024, 2027, 2028, 2099, 2100} {
		for start := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC); start.Year() == year; start = start.AddDate(0, 0, 1) {
			end := start.AddDate(1, 0, 0)
			if end.Month() != start.Month() {
				end = end.AddDate(0, 0, -1)
			}
			days := int(end.Sub(start) / (24 * time.Hour))
			n := 100 + random.IntN(days-100)
			f := newFile(t)
			f.do(bind("effective_date="+day(start, 0)), "1000")
			f.expect("the end", f.End, day(end, 0))
			f.do(change(day(start, n), "dwelling=466000"), big.NewRat(int64(3660*(days-n)), int64(days)).FloatString(0))
			f.do(cancel(day(start, n)), big.NewRat(int64(-4660*(days-n)), int64(days)).FloatString(0))
		}
	}
}

func TestEveryScheduleAddsUpToTheCent(t *testing.T) {
	plans := 0
	forEachPolicy(t, func(f *file, random *rand.Rand, _ []policy.Request) {
		if len(f.Latest().Result.PayPlans) == 0 {
			return
		}
		f.do(change(f.Start, fmt.Sprint("dwelling=", 70000+random.IntN(200000))), "")
		res := f.Latest().Result
		for _, offered := range res.PayPlans {
			next := *f
			renewed := next.do(renew("pay_plan="+offered.Name), "")
			for i, plan := range append(res.PayPlans[:0:0], offered, *renewed.PayPlan) {
				var amounts, shares []string
				for k, p := range plan.Payments {
					if amounts, shares = append(amounts, p.Amount), append(shares, p.Share); k > 0 && p.Due <= plan.Payments[k-1].Due {
						t.Errorf("%s is out of order: %v", plan.Name, plan.Payments)
					}
				}
				total := []string{res.Total, renewed.Result.Total}[i]
				f.expect(plan.Name, []string{sum(shares...), sum(amounts...), sum(plan.Total)}, fmt.Sprint([]string{sum(total), sum(total, plan.Charges), sum(amounts...)}))
				plans++
			}
		}
	})
	if plans == 0 {
		t.Error("no plan was offered")
	}
}
