package policy_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
)

// listed are subjects with lists, taxes, short terms and caps. Each choice is a whole change.
var listed = []subject{
	{landlord, map[string]string{
		"locations.1.dwelling": "20000 250000 251000", "locations.2": "", "locations.2.dwelling": "10000 900000",
		"locations.3.territory=2 locations.3.construction=frame locations.3.year_built=2000 locations.3.dwelling": "100000 333000",
		"interests.1.kind=mortgagee interests.1.name":                                                             "Bank Lender",
	}},
	{auto, map[string]string{
		"drivers.1.points": "0 1 5", "vehicles.1.value": "1000 20000 65000", "vehicles.2": "", "vehicles.2.use=commute vehicles.2.value": "5000 31000",
	}},
}

// anyRequest returns a request of any kind, which the policy may refuse.
func anyRequest(f *file, s subject, random *rand.Rand) policy.Request {
	between := func(from, to string) string {
		first, _ := time.Parse(time.DateOnly, from)
		last, _ := time.Parse(time.DateOnly, to)
		days := int(last.Sub(first).Hours() / 24)
		return day(first, []int{0, random.IntN(days), random.IntN(days), random.IntN(days)}[random.IntN(4)])
	}
	n := random.IntN(12)
	switch {
	case n < 5 && f.Status == policy.Cancelled:
		return reinstate([]string{"", between(f.CancelledOn, f.End)}[random.IntN(2)])
	case n < 2:
		return renew("")
	case n < 4 || n == 5:
		return cancel(between(f.Inception, f.End))
	case n == 6:
		return []policy.Request{nonRenew(f.Start), reinstate(""), void}[random.IntN(3)]
	}
	names := slices.Sorted(maps.Keys(s.choices))
	name := names[random.IntN(len(names))]
	values := strings.Split(s.choices[name], " ")
	return change(between(f.Inception, f.End), name+"="+values[random.IntN(len(values))])
}

// stateOf writes all that a policy comes to, apart from its history.
func stateOf(f *file) string {
	p := *f.Policy
	p.History = nil
	p.Seq = 0
	text, err := json.Marshal(p)
	if err != nil {
		f.t.Fatal(err)
	}
	return string(text)
}

func isNegative(amount string) bool { return strings.HasPrefix(amount, "-") }

func TestAnyLifeAddsUp(t *testing.T) {
	all := slices.Concat(subjects, listed, listed)
	done := map[string]int{}
	for seed := range uint64(96) {
		random := rand.New(rand.NewPCG(seed, 15))
		s := all[seed%uint64(len(all))]
		f := newFile(t)
		f.By = underwriter
		start := time.Date(2027, 1, 1+random.IntN(365), 0, 0, 0, 0, time.UTC)
		r := bind("dwelling= " + s.risk + " effective_date=" + day(start, 0))
		if !strings.Contains(s.risk, "sample-") {
			r.Set["dwelling"] = "100000"
		}
		if strings.Contains(s.risk, "tx-") {
			r.Set["pay_plan"] = "monthly"
		}
		if random.IntN(3) == 0 {
			r.MovedIn = &policy.MovedIn{Charged: fmt.Sprintf("%d.%02d", random.IntN(1500), random.IntN(100))}
		}
		f.do(r, "")
		for range 14 {
			if random.IntN(4) == 0 {
				f.At = start.AddDate(0, 0, random.IntN(400))
			}
			r := anyRequest(f, s, random)
			before := *f
			made, err := f.try(r)
			if err != nil && policy.ClassOf(err) != policy.Refused && policy.ClassOf(err) != policy.Conflict && !strings.Contains(err.Error(), "takes no date") {
				t.Fatalf("seed %d: %+v: %v", seed, r, err)
			}
			if f.Status == policy.Voided {
				break
			}
			if err == nil {
				done[string(made.Kind)]++
				done["lapse"] += len(made.Lapses)
				checkStep(&before, f)
			}
			if t.Failed() {
				t.Fatalf("seed %d: %+v", seed, r)
			}
		}
		checkSpans(f)
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
	for _, kind := range []string{"change", "cancel", "renew", "reinstate", "nonrenew", "void", "lapse"} {
		if done[kind] < 10 {
			t.Errorf("only %d of the transactions were a %s", done[kind], kind)
		}
	}
}

// checkStep checks that nothing unpaid was returned, and that the last transaction can be taken back.
func checkStep(before, f *file) {
	made := f.Last()
	for _, term := range f.Terms {
		if isNegative(term.Premium) || isNegative(term.Fees) || isNegative(term.Taxes) {
			f.t.Errorf("term %d has returned more than it was paid: %s, %s, %s", term.Term, term.Premium, term.Fees, term.Taxes)
		}
	}
	if made.Kind == policy.Void {
		return
	}
	voided := *f
	voided.do(void, "")
	if stateOf(&voided) != stateOf(before) {
		f.t.Errorf("a void of the %s does not restore the policy", made.Kind)
	}
	if made.Kind != policy.Cancel || before.Status != policy.Bound || len(before.Lapses) > 0 {
		return
	}
	reinstated := *f
	reinstated.do(reinstate(""), "")
	f.expect("what is charged after a reinstatement with no lapse", reinstated.Charged, before.Charged)
	f.expect("its coverage", reinstated.Latest().Risk, fmt.Sprint(before.Latest().Risk))
}

// checkSpans checks that the spans add up to each transaction and each term, and that an ended policy has earned all that it was charged.
func checkSpans(f *file) {
	spans, err := f.Spans()
	if err != nil {
		f.t.Fatal(err)
	}
	total := func(s policy.Span) string { return sum(s.Premium, s.Fees, s.Taxes) }
	bySeq := map[int][]string{}
	taxes := map[int][]string{}
	var earned []string
	for _, s := range spans {
		bySeq[s.Seq] = append(bySeq[s.Seq], total(s))
		taxes[s.Term] = append(taxes[s.Term], s.Taxes)
		earned = append(earned, total(s.Earned(cmp.Or(f.CancelledOn, f.End))))
	}
	for _, t := range f.History {
		f.expect(fmt.Sprint("the spans of transaction ", t.Seq), sum(bySeq[t.Seq]...), t.Amount)
	}
	for _, term := range f.Terms {
		f.expect("the spans' taxes", sum(taxes[term.Term]...), cmp.Or(term.Taxes, "0"))
	}
	f.expect("what is earned at the end", sum(earned...), f.Charged)
}
