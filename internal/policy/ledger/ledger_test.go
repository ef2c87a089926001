package ledger_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/risk"
)

var (
	agent       = policy.Actor{Name: "agent-1", Role: policy.Agent}
	otherAgent  = policy.Actor{Name: "agent-2", Role: policy.Agent}
	underwriter = policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}

	// bind asks for a $1,000 premium on a made-up program.
	bind = policy.Request{Kind: policy.Bind, Set: risk.Risk{
		"program": "plain", "effective_date": "2023-01-01", "dwelling": "100000", "named_insured": "Sample", "address": "Here",
	}}
	// change doubles the limit for the whole term.
	change = policy.Request{Kind: policy.Change, Date: "2023-01-01", Set: risk.Risk{"dwelling": "200000"}}
)

const (
	number = "P000001"
	stamp  = "2022-12-20T14:00:00Z" // what the ledger's clock says, in UTC
)

// newLedger returns a ledger in memory, in which agent has bound one policy.
func newLedger(t *testing.T) *ledger.Ledger {
	t.Helper()
	manuals, err := catalog.Open("../testdata/manuals")
	check(t, err)
	s, err := store.Scratch(t.Context())
	check(t, err)
	t.Cleanup(func() { check(t, s.Close()) })
	now := time.Date(2022, 12, 20, 9, 0, 0, 0, time.FixedZone("Eastern", -5*60*60))
	l := ledger.New(manuals, s, func() time.Time { return now })
	_, err = l.Transact(t.Context(), agent, "", bind, ledger.Options{})
	check(t, err)
	return l
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, class policy.Class, code string) {
	t.Helper()
	e, ok := errors.AsType[*policy.Error](err)
	if !ok || e.Class != class || e.Code != code {
		t.Errorf("got %#v, want %s %s", err, class, code)
	}
}

func TestATransactionRecordsItsActorAndTime(t *testing.T) {
	l := newLedger(t)
	_, err := l.Transact(t.Context(), underwriter, " p000001 ", change, ledger.Options{})
	check(t, err)
	p, err := l.Get(t.Context(), agent, "p000001\n")
	check(t, err)
	last := p.Last()
	if last.Number != number || last.By != underwriter || last.At != stamp || p.Agent != agent.Name || p.Charged != "2000" {
		t.Errorf("the policy is %+v, last changed by %v at %s", p.Summary, last.By, last.At)
	}
}

func TestEveryCallChecksItsActor(t *testing.T) {
	l := newLedger(t)
	for code, actors := range map[string][]policy.Actor{
		"actor":    {{Name: " ", Role: policy.Underwriter}, {Name: "agent-1"}, {Name: "agent-1", Role: "owner"}},
		"bad_text": {{Name: strings.Repeat("x", 501), Role: policy.Underwriter}},
	} {
		for _, by := range actors {
			_, err := l.Transact(t.Context(), by, number, change, ledger.Options{})
			wantError(t, err, policy.BadInput, code)
			_, err = l.Get(t.Context(), by, number)
			wantError(t, err, policy.BadInput, code)
			_, err = l.List(t.Context(), by, ledger.Query{})
			wantError(t, err, policy.BadInput, code)
			_, err = l.Suspend(t.Context(), by, policy.Declaration{Program: "plain", Reason: "flood"})
			wantError(t, err, policy.BadInput, code)
			_, err = l.Lift(t.Context(), by, 1)
			wantError(t, err, policy.BadInput, code)
		}
	}
}

func TestOnlyABindGoesWithoutANumber(t *testing.T) {
	l := newLedger(t)
	_, err := l.Transact(t.Context(), agent, number, bind, ledger.Options{})
	wantError(t, err, policy.BadInput, "number")
	_, err = l.Transact(t.Context(), agent, " ", change, ledger.Options{})
	wantError(t, err, policy.BadInput, "number")
}

func TestAnotherAgentsPolicyIsNotFound(t *testing.T) {
	l := newLedger(t)
	_, err := l.Get(t.Context(), otherAgent, number)
	wantError(t, err, policy.NotFound, "no_policy")
	// A conflict over IfSeq would give away that the policy exists.
	_, err = l.Transact(t.Context(), otherAgent, number, change, ledger.Options{IfSeq: 9})
	wantError(t, err, policy.NotFound, "no_policy")
	_, err = l.List(t.Context(), otherAgent, ledger.Query{Agent: agent.Name})
	wantError(t, err, policy.Forbidden, "forbidden")
	for by, want := range map[policy.Actor]int{agent: 1, otherAgent: 0, underwriter: 1} {
		page, err := l.List(t.Context(), by, ledger.Query{Program: "PLAIN"})
		check(t, err)
		if len(page.Policies) != want {
			t.Errorf("%s lists %d policies, want %d", by.Name, len(page.Policies), want)
		}
	}
}

func TestARequestOnAStaleViewIsAConflict(t *testing.T) {
	l := newLedger(t)
	for _, o := range []ledger.Options{{IfSeq: 1, DryRun: true}, {IfSeq: 1}} {
		_, err := l.Transact(t.Context(), agent, number, change, o)
		check(t, err)
	}
	_, err := l.Transact(t.Context(), agent, number, change, ledger.Options{IfSeq: 1})
	wantError(t, err, policy.Conflict, "stale")
}

func TestAKeyStandsForOneActorsRequestOnOnePolicy(t *testing.T) {
	l := newLedger(t)
	keyed := ledger.Options{Key: "k", IfSeq: 1}
	_, err := l.Transact(t.Context(), agent, number, change, keyed)
	check(t, err)
	again, err := l.Transact(t.Context(), agent, "p000001", change, keyed)
	check(t, err)
	if !again.Repeated || again.Seq != 2 {
		t.Errorf("the repeat is transaction %d, repeated %v", again.Seq, again.Repeated)
	}
	_, err = l.Transact(t.Context(), agent, "P000002", change, keyed)
	wantError(t, err, policy.Conflict, "key_reused")
	other, err := l.Transact(t.Context(), otherAgent, "", bind, keyed)
	check(t, err)
	if other.Repeated || other.Number != "P000002" {
		t.Errorf("another actor's key gave %s, repeated %v", other.Number, other.Repeated)
	}
}

func TestOnlyAnUnderwriterSuspendsAndLifts(t *testing.T) {
	l := newLedger(t)
	flood := policy.Declaration{Program: "plain", Reason: "flood"}
	_, err := l.Suspend(t.Context(), agent, flood)
	wantError(t, err, policy.Forbidden, "forbidden")
	s, err := l.Suspend(t.Context(), underwriter, flood)
	check(t, err)
	_, err = l.Transact(t.Context(), agent, "", bind, ledger.Options{})
	wantError(t, err, policy.Refused, "suspended")

	_, err = l.Lift(t.Context(), agent, s.ID)
	wantError(t, err, policy.Forbidden, "forbidden")
	_, err = l.Lift(t.Context(), underwriter, s.ID)
	check(t, err)
	_, err = l.Transact(t.Context(), agent, "", bind, ledger.Options{})
	check(t, err)
	all, err := l.Suspensions(t.Context(), true)
	check(t, err)
	if len(all) != 1 || all[0].At != stamp || all[0].LiftedAt != stamp || all[0].LiftedBy != underwriter.Name {
		t.Errorf("the suspensions are %+v", all)
	}
}
