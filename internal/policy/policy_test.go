package policy_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// The bundled programs' own terms are tested by their examples. Most tests here use the made-up programs in testdata.

var testManuals = sync.OnceValues(func() (*catalog.Catalog, error) { return catalog.Open("testdata/manuals", "../../samples/manuals") })

var (
	agent       = policy.Actor{Name: "agent-1", Role: policy.Agent}
	underwriter = policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}
)

// A file is a policy under test.
type file struct {
	*policy.Policy
	policy.Setting
	t       *testing.T
	manuals *catalog.Catalog
}

func newFile(t *testing.T) *file {
	manuals, err := testManuals()
	if err != nil {
		t.Fatal(err)
	}
	return &file{t: t, manuals: manuals, Setting: policy.Setting{By: agent}}
}

// fields reads "name=value name=value".
func fields(pairs string) risk.Risk {
	r, err := risk.FromPairs(strings.Fields(pairs))
	if err != nil {
		panic(err)
	}
	return r
}

// bind asks for a $1,000 premium on the plain program, for the 365 days of 2023, unless the pairs say otherwise.
func bind(pairs string) policy.Request {
	return policy.Request{Kind: policy.Bind, Set: fields("program=plain effective_date=2023-01-01 dwelling=100000 named_insured=Sample address=Here " + pairs)}
}

func change(date, pairs string) policy.Request {
	return policy.Request{Kind: policy.Change, Date: date, Set: fields(pairs)}
}

func cancel(date string) policy.Request { return policy.Request{Kind: policy.Cancel, Date: date} }

func renew(pairs string) policy.Request {
	return policy.Request{Kind: policy.Renew, Set: fields(pairs)}
}

func sum(amounts ...string) string {
	var total decimal.Decimal
	for _, amount := range amounts {
		d, err := decimal.Parse(amount)
		if err != nil {
			panic(err)
		}
		total, _ = total.Add(d)
	}
	return total.Trim().Money().String()
}

// try carries out a request, and checks what must hold of every transaction.
func (f *file) try(r policy.Request) (*policy.Transaction, error) {
	f.t.Helper()
	t, err := policy.Transact(f.manuals, f.Policy, r, f.Setting)
	if err != nil {
		return nil, err
	}
	var lines []string
	for _, line := range t.Working {
		lines = append(lines, line.Amount)
	}
	if want := cmp.Or(t.Quoted, t.Amount); sum(lines...) != want {
		f.t.Fatalf("the working %+v does not add up to %s", t.Working, want)
	}
	if f.Policy, err = f.With(t); err != nil {
		f.t.Fatal(err)
	}
	var charged []string
	for _, term := range f.Terms {
		charged = append(charged, term.Premium, term.Fees, cmp.Or(term.Taxes, "0"))
	}
	if sum(charged...) != f.Charged {
		f.t.Fatalf("the terms come to %v, and the transactions to %s", charged, f.Charged)
	}
	f.checkSchedules()
	return t, nil
}

// checkSchedules checks that each term's payments add up to what it is charged.
func (f *file) checkSchedules() {
	f.t.Helper()
	for _, term := range f.Terms {
		var shares, amounts []string
		for _, p := range term.PayPlan.Payments {
			shares = append(shares, p.Share)
			amounts = append(amounts, p.Amount)
		}
		owed := sum(term.Premium, term.Fees, cmp.Or(term.Taxes, "0"))
		if sum(shares...) != owed || sum(amounts...) != sum(term.PayPlan.Total) || sum(amounts...) != sum(owed, term.PayPlan.Charges) {
			f.t.Fatalf("term %d is charged %s, and its schedule is %+v", term.Term, owed, term.PayPlan)
		}
	}
}

func (f *file) do(r policy.Request, amount string) *policy.Transaction {
	f.t.Helper()
	t, err := f.try(r)
	if err != nil {
		f.t.Fatal(err)
	}
	if amount != "" && t.Amount != amount {
		f.t.Fatalf("%s on %s: the amount is %s, want %s: %+v", r.Kind, t.Date, t.Amount, amount, t.Working)
	}
	return t
}

// refuse expects "class code: the start of the message".
func (f *file) refuse(r policy.Request, want string) {
	f.t.Helper()
	_, err := f.try(r)
	checkRefusal(f.t, err, want)
}

func checkRefusal(t *testing.T, err error, want string) {
	t.Helper()
	e, ok := errors.AsType[*policy.Error](err)
	if !ok {
		t.Fatalf("got %v, want %s", err, want)
	}
	if got := fmt.Sprintf("%s %s: %s", e.Class, e.Code, e.Message); !strings.HasPrefix(got, want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func (f *file) expect(what string, got any, want string) {
	f.t.Helper()
	if fmt.Sprint(got) != want {
		f.t.Errorf("%s is %v, want %s", what, got, want)
	}
}

func TestAProgramWithNoTermsHasAWholeLife(t *testing.T) {
	f := newFile(t)
	bound := f.do(bind(""), "1000")
	f.expect("the plan", bound.PayPlan.Payments, "[{2023-01-01 1000.00 1000.00 0.00}]")
	f.do(change("2023-12-31", "dwelling=136500"), "1") // nothing is waived
	f.do(change("2023-12-31", "named_insured=Other"), "0")
	renewed := f.do(renew(""), "1365")
	f.expect("the new term", []string{f.Start, f.End, f.NamedInsured, renewed.Renewal.Percent}, "[2024-01-01 2025-01-01 Other 0.0]")
	f.do(cancel("2024-01-02"), "-1265") // the minimum premium is kept
	f.expect("charged", f.Charged, "1101")
}

func TestProRataRoundsHalfAwayFromZero(t *testing.T) {
	for limit, amount := range map[string]string{"100100": "1", "99900": "-1"} {
		f := newFile(t)
		f.do(bind("effective_date=2024-01-01"), "1000")
		f.do(change("2024-07-02", "dwelling="+limit), amount) // $1 × 183 / 366
	}
}

func TestATermFrom29FebruaryEndsOnThe28th(t *testing.T) {
	f := newFile(t)
	f.do(bind("effective_date=2024-02-29"), "1000")
	f.refuse(change("2025-02-28", "dwelling=1"), "refused outside_term: the policy gives no cover on 2025-02-28; use a date from 2024-02-29 to 2025-02-27")
	f.expect("the working", f.do(change("2025-02-27", "dwelling=136500"), "1").Working[0].Working, "$365 × 1 / 365 days")
	f.do(renew(""), "1365")
	f.expect("the next term", []string{f.Start, f.End}, "[2025-02-28 2026-02-28]")
}

func TestABackDatedChangeReappliesTheLaterOnes(t *testing.T) {
	f := newFile(t)
	f.do(bind(""), "1000")
	f.do(change("2023-10-20", "coverage_a=200000"), "200") // $1,000 × 73 / 365
	f.do(renew(""), "2000")
	f.do(change("2024-07-02", "dwelling=300000"), "500")
	// -$100 × 146 / 365 is -$40. Then the rises of $1,000 become $900, and the renewal $1,800.
	back := f.do(change("2023-08-08", "deductible=1000"), "-310")
	var got []string
	for _, r := range back.Reapplied {
		got = append(got, fmt.Sprint(r.Seq, " ", r.Kind, " ", r.Was, " ", r.Now, " ", r.Difference))
	}
	f.expect("re-applied", got, "[2 change 200 180 -20 3 renew 2000 1800 -200 4 change 500 450 -50]")
	f.expect("the first change as it was charged", f.History[1].Amount, "200")
	period, _ := f.On("2024-07-01")
	f.expect("the coverage", period.Risk["dwelling"]+" "+period.Risk["deductible"], "200000 1000")
}

func TestABackDatedChangeThatSpoilsALaterOneIsRefused(t *testing.T) {
	f := newFile(t)
	f.do(bind(""), "1000")
	f.do(change("2023-10-20", "deductible=1000"), "-20")
	f.refuse(change("2023-08-08", "dwelling=40000"), "refused invalid: the later request to change, of 2023-10-20 (transaction 2), "+
		"cannot be re-applied after this change: the changed risk is invalid: a $1,000 deductible needs a limit of $50,000")
}

func TestCancellationReversesWhatWouldHaveFollowed(t *testing.T) {
	f := newFile(t)
	f.do(bind("program=termed inspected=yes"), "1012.50")
	f.do(change("2023-10-20", "dwelling=200000"), "200")
	f.do(renew(""), "2012.50")
	f.do(cancel("2023-08-08"), "-2612.50")
	f.expect("what is kept", []string{f.Charged, f.Terms[0].Premium, f.AnnualPremium, f.End}, "[612.50 600 1000 2024-01-01]")
	if _, covered := f.On("2023-08-08"); covered {
		t.Error("there is cover on the day of cancellation")
	}
	for _, r := range []policy.Request{change("2023-08-08", "dwelling=1"), cancel("2023-08-08"), renew("")} {
		f.refuse(r, "conflict cancelled: the policy was cancelled from 2023-08-08")
	}
}

func TestTheWaiverCanBeDeclined(t *testing.T) {
	f := newFile(t)
	f.do(bind("program=termed"), "1000")
	f.do(change("2023-10-20", "dwelling=102500"), "0")
	r := change("2023-10-20", "dwelling=105000")
	r.NoWaiver = true
	f.do(r, "5")
	// Each keeps its own choice when it is re-applied.
	back := f.do(change("2023-02-01", "address=There"), "0")
	f.expect("re-applied", []string{back.Reapplied[0].Now, back.Reapplied[1].Now}, "[0 5]")
}

func TestWaivedChargesCannotTakeATermUnderTheMinimum(t *testing.T) {
	f := newFile(t)
	f.do(bind("program=termed dwelling=10000"), "100")
	f.do(change("2023-01-01", "dwelling=10500"), "0")
	f.do(change("2023-01-01", "dwelling=11000"), "5")
	f.do(change("2023-01-01", "dwelling=10000"), "-5") // $5 that was never charged is not returned
	f.do(cancel("2023-01-02"), "-75")
}

func TestAFeeAddedMidTermIsChargedWholeAndKept(t *testing.T) {
	f := newFile(t)
	f.do(bind("program=termed"), "1000")
	f.expect("the fees", f.do(change("2023-10-20", "inspected=yes"), "12.50").Fees, "12.50")
	f.do(change("2023-11-01", "inspected=no"), "0")
	f.do(change("2023-12-01", "inspected=yes boat=40"), "40")
	f.do(cancel("2023-12-01"), "-125") // $1,000 × 31 / 365, and the boat, which had no day of cover
}

func TestAFixedFieldChangesOnlyOnTheFirstDayOrAtRenewal(t *testing.T) {
	f := newFile(t)
	f.do(bind("program=termed county=Lee"), "1000")
	f.do(change("2023-01-01", "county=Polk"), "0")
	f.do(change("2023-01-02", "county=POLK"), "0")
	f.refuse(change("2023-01-03", "county=Lee"), "refused moved: a policy stays in its county")
	f.do(renew("county=Lee"), "1000")
}

func TestPayPlans(t *testing.T) {
	f := newFile(t)
	f.refuse(bind("program=termed dwelling=20000 pay_plan=thirds"), `refused no_pay_plan: termed has no pay plan "thirds" for this risk; set pay_plan to full`)
	plan := f.do(bind("program=termed dwelling=33300 inspected=yes effective_date=2023-10-31 payment_plan=Thirds"), "345.50").PayPlan
	f.expect("the payments", plan.Payments, "[{2023-10-31 179.00 179.00 0.00} {2024-02-29 84.50 83.25 1.25} {2024-06-30 84.50 83.25 1.25}]")
	f.refuse(change("2024-01-01", "pay_plan=full"), "refused fixed_field: pay_plan is fixed for the term")
	f.expect("the renewal's plan", f.do(renew(""), "345.50").PayPlan.Name, "thirds")
}

func TestANoticeIsLateOnceItsDayHasPassed(t *testing.T) {
	zone := time.FixedZone("west", -6*60*60)
	for day, late := range map[int]string{2: "false", 3: "true"} {
		f := newFile(t)
		f.do(bind("program=termed"), "1000")
		f.At = time.Date(2023, 12, day, 23, 0, 0, 0, zone)
		notice := f.do(renew(""), "1000").Notices[0]
		f.expect("the notice", []any{notice.Due, notice.Late}, "[2023-12-02 "+late+"]")
	}
}

func TestAmendedManualsDoNotRewriteWhatWasCharged(t *testing.T) {
	f := newFile(t)
	f.do(bind("effective_date=2024-06-01"), "1000")
	amended, err := catalog.Open("testdata/manuals", "testdata/amended") // the rate doubles, and a later edition triples it
	if err != nil {
		t.Fatal(err)
	}
	f.manuals = amended
	changed := f.do(change("2025-03-20", "dwelling=110000"), "40") // $200 × 73 / 365
	f.expect("the change", []any{changed.Edition, changed.Warnings[0].Code, changed.EditionHash == f.History[0].EditionHash}, "[2020-01-01 edition_amended false]")
	renewed := f.do(renew(""), "3300")
	f.expect("the renewal", []string{renewed.Edition, renewed.Renewal.Difference, renewed.Renewal.Percent}, "[2024-03-01 1100 50.0]")

	if f.manuals, err = catalog.Open(); err != nil {
		t.Fatal(err)
	}
	f.refuse(change("2025-04-01", "dwelling=1"), "refused no_edition: the policy's program, plain, is not among the manuals")
	f.do(cancel("2025-03-20"), "-3540") // the renewal, and $1,200 as charged × 73 / 365
}

func TestBadRequests(t *testing.T) {
	f := newFile(t)
	f.refuse(bind("named_insured= address="), "bad_input required: a policy needs a named insured and an address; give the fields named_insured and address")
	f.refuse(bind("address="), "bad_input required: a policy needs a named insured and an address; give the field address")
	f.refuse(bind("insured=Other"), "bad_input given_twice: named_insured is given twice")
	f.refuse(bind("address=\x1b[2J"), "bad_input bad_text: address has a control character")
	f.refuse(bind("address="+strings.Repeat("é", 501)), "bad_input bad_text: address is longer than 500 characters")
	f.refuse(bind("dweling=5"), `refused invalid: the risk is invalid: "dweling" is not a field of plain; did you mean "dwelling"?`)
	f.refuse(bind("program=other"), "refused invalid: the risk is invalid: there is no program")
	f.refuse(bind("effective_date=2019-12-31"), "refused invalid: the risk is invalid: no edition of plain")
	f.refuse(bind("effective_date=9999-06-01"), "bad_input arithmetic: a term from 9999-06-01 would end after the year 9999")
	f.refuse(renew(""), "bad_input kind: a bind starts a new policy")
	f.do(bind(""), "1000")
	f.refuse(bind(""), "bad_input kind: a bind starts a new policy")
	f.refuse(policy.Request{Kind: "endorse"}, `bad_input kind: "endorse" is not a kind of request`)
	f.refuse(policy.Request{Kind: policy.Renew, Date: "2024-02-01"}, "bad_input not_taken: a request to renew takes no date")
	f.refuse(cancel(""), "bad_input required: a request to cancel needs the date")
	f.refuse(cancel("2023-02-30"), `bad_input bad_date: the date "2023-02-30" is not a day on the calendar`)
	f.refuse(cancel("2022-12-31"), "refused outside_term")
	f.refuse(change("2023-02-01", ""), "bad_input required: a change needs at least one field")
	f.refuse(change("2023-02-01", "inception=2023-01-02"), "refused fixed_field: effective_date is 2023-01-01 and cannot be changed")
	f.refuse(change("2023-02-01", "program=termed"), "refused fixed_field: program is plain")
	f.refuse(change("2023-02-01", "address="), "bad_input required")
	f.refuse(change("2023-02-01", "dwelling=9000000000000000000"), "refused declined: the risk is declined: the limit is too large")
	same := f.do(change("2/1/2023", "program=Plain effective_date=1/1/2023 dwelling=$100,000"), "0")
	f.expect("the warning", same.Warnings[0].Code, "no_difference")
}

func TestADamagedHistoryIsRefused(t *testing.T) {
	f := newFile(t)
	f.do(bind(""), "1000")
	f.do(change("2023-10-20", "dwelling=200000"), "200")
	f.do(change("2023-08-08", "deductible=1000"), "-60")
	kept, err := json.Marshal(f.History)
	if err != nil {
		t.Fatal(err)
	}
	for want, damage := range map[string]func([]policy.Transaction) []policy.Transaction{
		"the policy has no transactions":                   func([]policy.Transaction) []policy.Transaction { return nil },
		"transaction 1 of the policy's history is number":  func(h []policy.Transaction) []policy.Transaction { return h[1:] },
		"transaction 2 of the policy's history has no":     func(h []policy.Transaction) []policy.Transaction { h[1].Result = nil; return h },
		"transaction 2 of the policy's history belongs to": func(h []policy.Transaction) []policy.Transaction { h[1].Term = 2; return h },
		"transaction 3 of the policy's history restates":   func(h []policy.Transaction) []policy.Transaction { h[2].Reapplied[0].Seq = 9; return h },
		`the policy's history cannot be read: "ten" is`:    func(h []policy.Transaction) []policy.Transaction { h[0].Amount = "ten"; return h },
	} {
		var history []policy.Transaction
		if err := json.Unmarshal(kept, &history); err != nil {
			t.Fatal(err)
		}
		_, err := policy.Restore(damage(history))
		checkRefusal(t, err, "bad_input bad_history: "+want)
	}
}
