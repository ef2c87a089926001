package policy_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
)

const texas = "program=tx-cypress effective_date=2024-06-01 county=Travis protection_class=3 construction=brick_veneer occupancy=non_owner families=1 " +
	"year_built=2012 form=TDP1_PLUS dwelling=220000 deductible=2% fire_alarm=local liability_limit=300000 none_apply=yes "

func dollars(amount string) *big.Rat {
	r, ok := new(big.Rat).SetString(amount)
	if !ok {
		panic(amount)
	}
	return r
}

func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

func TestEightySmallRisesAndOneChangeBackNetToZero(t *testing.T) {
	f := newFile(t)
	bound := f.do(bind(texas), "").Amount
	oneStep := *f
	oneStep.do(change("2024-06-02", "dwelling=300000"), "")
	for i := 1; i <= 80; i++ {
		f.do(change("2024-06-02", fmt.Sprint("dwelling=", 220000+1000*i)), "")
	}
	if minus(dollars(oneStep.Charged), dollars(f.Charged)).Cmp(dollars("5")) > 0 {
		t.Errorf("small steps cost %s, and one costs %s", f.Charged, oneStep.Charged)
	}
	f.do(change("2024-06-02", "dwelling=220000"), "")
	f.expect("charged", f.Charged, bound)
}

func TestWaivedPremiumIsNotReturned(t *testing.T) {
	f := newFile(t)
	f.do(bind("program=termed"), "1000")
	f.do(change("2023-08-08", "dwelling=101000"), "0") // $10 × 146 / 365
	cut := *f
	cut.do(change("2023-10-20", "dwelling=50000"), "-100") // the $500 that was paid for × 73 / 365
	f.do(cancel("2023-10-20"), "-200")
}

// A calendar is the independent model. It holds each day's annual premium for the made-up program
// "termed" in 2023, which is a hundredth of the limit, and knows nothing of transactions.
type calendar [365]int64

func (c *calendar) cost() *big.Rat {
	var total int64
	for _, annual := range c {
		total += annual
	}
	return big.NewRat(total, 365)
}

type step struct {
	day    int
	annual int64
}

// calendarOf applies steps by date, and those of one date in the order given.
func calendarOf(steps []step) *calendar {
	c := new(calendar)
	for _, s := range slices.SortedStableFunc(slices.Values(steps), func(a, b step) int { return a.day - b.day }) {
		for d := s.day; d < len(c); d++ {
			c[d] = s.annual
		}
	}
	return c
}

var newYear = time.Date(2023, 1, 1, 0, 0, 0, 0, time.UTC)

// forEachWalk runs a check after every change of histories that creep up from $1,000 a year and sometimes drop back, never below it.
// Most changes are small enough to be waived or rounded away, some decline the waiver, and some are back-dated.
func forEachWalk(t *testing.T, check func(f *file, steps []step)) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 13))
		f := newFile(t)
		f.do(bind("program=termed"), "1000")
		steps := []step{{0, 1000}}
		next := step{1 + random.IntN(330), 1000}
		stride := 1 + random.Int64N(15)
		for range 25 {
			next.day = min(364, max(1, next.day+[]int{0, 0, 0, 1, 2, -3}[random.IntN(6)]))
			next.annual += stride
			if random.IntN(8) == 0 {
				next.annual = steps[random.IntN(len(steps))].annual
			}
			r := change(day(newYear, next.day), fmt.Sprint("dwelling=", 100*next.annual))
			r.NoWaiver = seed%3 == 0 && random.IntN(4) > 0
			f.do(r, "")
			steps = append(steps, next)
			check(f, steps)
			if t.Failed() {
				t.Fatalf("seed %d: %v", seed, steps)
			}
		}
	}
}

func TestSmallStepsCostWithinOneWaiverOfTheDaysCovered(t *testing.T) {
	forEachWalk(t, func(f *file, steps []step) {
		cost := dollars(calendarOf(steps).cost().FloatString(0))
		gap := minus(cost, dollars(f.Charged))
		if gap.Abs(gap).Cmp(dollars("5")) > 0 {
			t.Errorf("charged %s for cover worth %s", f.Charged, cost.FloatString(0))
		}
	})
}

func TestNoHistoryReturnsMoreThanItChargedForTheSameCover(t *testing.T) {
	forEachWalk(t, func(f *file, steps []step) {
		last := slices.MaxFunc(steps, func(a, b step) int { return a.day - b.day }).day
		back := *f
		back.do(change(day(newYear, last), "dwelling=100000"), "")
		if dollars(back.Charged).Cmp(dollars("1000")) < 0 {
			t.Errorf("adding cover and taking it off leaves %s of $1,000", back.Charged)
		}
		cancelled := *f
		cancelled.do(cancel(day(newYear, last)), "")
		// The first $1,000 alone would have earned this, less the dollar and a half that rounding can take.
		least := minus(big.NewRat(1000*int64(last), 365), dollars("1.5"))
		if dollars(cancelled.Charged).Cmp(least) < 0 {
			t.Errorf("cancelling on day %d keeps %s", last, cancelled.Charged)
		}
	})
}

func TestChangesBeforeACancellationCostTheSameEnteredAfterIt(t *testing.T) {
	forEachPolicy(t, func(f *file, _ *rand.Rand, changes []policy.Request) {
		slices.SortFunc(changes, func(a, b policy.Request) int { return strings.Compare(a.Date, b.Date) })
		late := *f
		late.do(cancel(changes[3].Date), "")
		for _, r := range changes[:2] {
			f.do(r, "")
			late.do(r, "")
		}
		earlier := *f
		f.do(cancel(changes[3].Date), "")
		f.expect("after changes", []any{late.Charged, late.Status, late.CancelledOn}, fmt.Sprint([]any{f.Charged, policy.Cancelled, changes[3].Date}))
		earlier.do(cancel(changes[2].Date), "")
		late.do(cancel(changes[2].Date), "")
		f.expect("after an earlier cancellation", []string{late.Charged, late.CancelledOn}, fmt.Sprint([]string{earlier.Charged, changes[2].Date}))
	})
}

func TestAFeeThatAHistoryKeptOnAReversedRenewalStaysInItsTerms(t *testing.T) {
	f := newFile(t)
	f.do(bind("program=termed inspected=yes"), "1012.50")
	f.do(renew(""), "1012.50")
	f.do(cancel("2023-08-08"), "-1412.50")
	f.History[2].Amount = "-1400"
	f.History[2].Reapplied[0].Fees = "12.50"
	p, err := policy.Restore(f.History)
	if err != nil {
		t.Fatal(err)
	}
	f.expect("the policy", []string{p.Charged, p.Terms[0].Premium, p.Terms[0].Fees}, "[625 600 25]")
}

func TestChangesInReverseOrderGrowInLineWithTheirNumber(t *testing.T) {
	start := time.Date(2024, 6, 1, 0, 0, 0, 0, time.UTC)
	enter := func(order func(i int) int) (*file, int) {
		f := newFile(t)
		f.do(bind(texas), "")
		for i := range 60 {
			n := order(i)
			f.do(change(day(start, 5*n), fmt.Sprint("dwelling=", 100000+3000*n)), "")
		}
		text, err := json.Marshal(f.Policy)
		if err != nil {
			t.Fatal(err)
		}
		return f, len(text)
	}
	forward, small := enter(func(i int) int { return 1 + i })
	backward, large := enter(func(i int) int { return 60 - i })
	t.Logf("%d bytes in date order, %d in reverse", small, large)
	if large > 3*small {
		t.Errorf("the policy takes %d bytes, against %d in date order", large, small)
	}
	for i, p := range backward.Terms[0].Periods {
		want := forward.Terms[0].Periods[i]
		backward.expect(p.Date, []any{p.Premium, p.Basis}, fmt.Sprint([]any{want.Premium, want.Basis}))
	}
}
