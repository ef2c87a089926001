package ledger_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/risk"
)

// An office is an empty ledger whose clock stands at 2023-01-01, and whose company has the starting authority.
type office struct {
	*ledger.Ledger
	t *testing.T
}

func onEachDatabase(t *testing.T, test func(o office)) {
	dir := t.TempDir()
	check(t, os.WriteFile(filepath.Join(dir, "company.hcl"), []byte("authority {}"), 0o600))
	manuals, err := catalog.Open("../testdata/manuals", dir)
	check(t, err)
	now := func() time.Time { return time.Date(2023, 1, 1, 12, 0, 0, 0, time.UTC) }
	storetest.Each(t, func(t *testing.T, location string) {
		test(office{ledger.New(manuals, storetest.Open(t, location), now), t})
	})
}

func (o office) do(by policy.Actor, number string, r policy.Request) *policy.Transaction {
	o.t.Helper()
	t, err := o.Transact(o.t.Context(), by, number, r, ledger.Options{})
	check(o.t, err)
	return t
}

func (o office) bind(by policy.Actor, set risk.Risk) *policy.Transaction {
	o.t.Helper()
	return o.do(by, "", policy.Request{Kind: policy.Bind, Set: bind.Set.With(set)})
}

func (o office) expect(want string, got ...any) {
	o.t.Helper()
	text := "[" + strings.TrimSuffix(fmt.Sprintln(got...), "\n") + "]"
	if text != want {
		o.t.Errorf("got %s, want %s", text, want)
	}
}

func cancelOn(date string) policy.Request { return policy.Request{Kind: policy.Cancel, Date: date} }

func TestPoliciesAreListedByTheirStateOnADate(t *testing.T) {
	onEachDatabase(t, func(o office) {
		for range 4 {
			o.bind(underwriter, nil)
		}
		o.bind(underwriter, risk.Risk{"dwelling": "600000"}) // it is referred, and has no state
		o.do(underwriter, "P000002", policy.Request{Kind: policy.Renew})
		o.do(underwriter, "P000003", cancelOn("2023-07-01"))
		o.do(underwriter, "P000004", cancelOn("2023-01-01"))
		for date, want := range map[string]string{
			"2022-12-31": "[321   4]", "": "[ 321  4]", "6/30/2023": "[ 321  4]", "2023-07-01": "[ 21  43]", "2024-01-01": "[ 2 1 43]",
		} {
			var got []any
			for _, state := range []policy.State{policy.StateNotYetBegun, policy.StateInForce, policy.StateExpired, policy.StateCancelled} {
				page, err := o.List(o.t.Context(), underwriter, ledger.Query{State: state, On: date})
				check(o.t, err)
				numbers := ""
				for _, s := range page.Policies {
					numbers += strings.TrimLeft(s.Number, "P0")
					p, err := o.GetOn(o.t.Context(), underwriter, s.Number, date)
					check(o.t, err)
					o.expect(fmt.Sprint([]any{state, state}), s.State, p.State)
				}
				got = append(got, numbers)
			}
			o.expect(want, got...)
		}
		_, err := o.List(o.t.Context(), underwriter, ledger.Query{State: "open"})
		wantError(o.t, err, policy.BadInput, "state")
		_, err = o.List(o.t.Context(), underwriter, ledger.Query{On: "soon"})
		wantError(o.t, err, policy.BadInput, "bad_date")
	})
}

func TestAPolicyThatIsCancelledAheadGoesOn(t *testing.T) {
	onEachDatabase(t, func(o office) {
		o.bind(agent, risk.Risk{"program": "termed", "inspected": "yes"})
		o.do(underwriter, number, policy.Request{Kind: policy.Renew})
		o.expect("[referral]", o.do(agent, number, cancelOn("2023-10-20")).Kind)
		o.expect("[-1212.50]", o.do(underwriter, number, policy.Request{Kind: policy.Approve}).Amount)
		o.expect("[800]", o.do(agent, number, change).Amount)                   // $1,000 more for 292 days
		o.expect("[-1200]", o.do(agent, number, cancelOn("2023-03-15")).Amount) // $2,000 for 219 days fewer
		p, err := o.Get(o.t.Context(), agent, number)
		check(o.t, err)
		o.expect("[cancelled in_force 412.50 400 12.50]", p.Status, p.State, p.Charged, p.Terms[0].Premium, p.Terms[0].Fees)
	})
}

func TestWaiversDoNotAddUpInADatabase(t *testing.T) {
	onEachDatabase(t, func(o office) {
		o.bind(agent, risk.Risk{"program": "termed"})
		var amounts []any
		for _, limit := range []string{"100400", "100800", "101200", "100000"} {
			amounts = append(amounts, o.do(agent, number, policy.Request{Kind: policy.Change, Date: "2023-01-01", Set: risk.Risk{"dwelling": limit}}).Amount)
		}
		o.expect("[0 4 4 -8]", amounts...)
	})
}

func TestASecondPolicyAtAnAddressWarns(t *testing.T) {
	onEachDatabase(t, func(o office) {
		warning := func(by policy.Actor, address, date string) string {
			r := policy.Request{Kind: policy.Bind, Set: bind.Set.With(risk.Risk{"address": address, "effective_date": date})}
			t, err := o.Transact(o.t.Context(), by, "", r, ledger.Options{DryRun: true})
			check(o.t, err)
			if len(t.Warnings) == 0 {
				return ""
			}
			name, _, _ := strings.Cut(t.Warnings[0].Message, " is for the same address")
			return name
		}
		o.bind(agent, risk.Risk{"address": "1 Sample Street, Austin"})
		o.expect("[policy P000001]", warning(agent, "1 SAMPLE ST.", "2023-02-01"))
		o.expect("[another agent's policy]", warning(otherAgent, "1 Sample St, Austin, TX 78701", "2023-02-01"))
		o.expect("[ ]", warning(agent, "11 Sample Street, Austin", "2023-02-01"), warning(agent, "1 Sample Street, Austin", "2024-01-01"))
		o.do(agent, number, cancelOn("2023-02-01"))
		o.expect("[]", warning(agent, "1 Sample Street, Austin", "2023-02-01"))
	})
}
