package store_test

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// This one suite runs on both databases. It goes through the ledger, as every caller does.

var (
	agent       = policy.Actor{Name: "agent-1", Role: policy.Agent}
	otherAgent  = policy.Actor{Name: "agent-2", Role: policy.Agent}
	underwriter = policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}

	manuals = sync.OnceValues(func() (*catalog.Catalog, error) { return catalog.Open() })
)

// application asks for a $1,191 policy, unless the pairs say otherwise.
func application(pairs ...string) policy.Request {
	r := risk.Risk{
		"program": "tx-cypress", "effective_date": "2024-06-01", "county": "Travis", "form": "TDP1", "protection_class": "4", "construction": "frame",
		"families": "1", "year_built": "2010", "dwelling": "150000", "none_apply": "yes", "named_insured": "Sample Insured", "address": "1 Sample Street",
	}
	for i := 0; i < len(pairs); i += 2 {
		r[pairs[i]] = pairs[i+1]
	}
	return policy.Request{Kind: policy.Bind, Set: r}
}

func limit(date string, dollars int) policy.Request {
	return policy.Request{Kind: policy.Change, Date: date, Set: risk.Risk{"dwelling": fmt.Sprint(dollars)}}
}

func newLedger(s *store.Store) *ledger.Ledger {
	c, err := manuals()
	if err != nil {
		panic(err)
	}
	return ledger.New(c, s, func() time.Time { return time.Date(2024, 5, 20, 12, 0, 0, 0, time.UTC) })
}

// An office is a ledger under test.
type office struct {
	*ledger.Ledger
	t *testing.T
}

func open(t *testing.T, location string) office {
	return office{newLedger(storetest.Open(t, location)), t}
}

func (o office) do(by policy.Actor, number string, r policy.Request, options ledger.Options) *policy.Transaction {
	o.t.Helper()
	t, err := o.Transact(o.t.Context(), by, number, r, options)
	if err != nil {
		o.t.Fatal(err)
	}
	return t
}

func (o office) bind(pairs ...string) string {
	o.t.Helper()
	return o.do(agent, "", application(pairs...), ledger.Options{}).Number
}

func (o office) get(number string) *policy.Policy {
	o.t.Helper()
	p, err := o.Get(o.t.Context(), underwriter, number)
	if err != nil {
		o.t.Fatal(err)
	}
	return p
}

// numbers lists a page's policies by the last digit of their numbers, and then its cursor.
func (o office) numbers(by policy.Actor, q ledger.Query) string {
	o.t.Helper()
	page, err := o.List(o.t.Context(), by, q)
	if err != nil {
		o.t.Fatal(err)
	}
	text := ""
	for _, p := range page.Policies {
		text += p.Number[len(p.Number)-1:]
	}
	return strings.TrimSpace(text + " " + page.Next)
}

func expect(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s is %v, want %s", what, got, want)
	}
}

// refusal returns the class and code of a call's error.
func refusal[T any](_ T, err error) string {
	if e, ok := errors.AsType[*policy.Error](err); ok {
		return fmt.Sprint(e.Class, " ", e.Code)
	}
	return fmt.Sprint(err)
}

func asJSON(t *testing.T, v any) string {
	data, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// raw opens a database behind the store's back.
func raw(t *testing.T, location string) *sql.DB {
	driver := "sqlite"
	if store.IsPostgres(location) {
		driver = "pgx"
	}
	db, err := sql.Open(driver, location)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func execute(t *testing.T, db *sql.DB, statement string, args ...any) {
	t.Helper()
	if _, err := db.Exec(statement, args...); err != nil {
		t.Fatal(err)
	}
}

func TestATransactionReadsBackAsItWasMade(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		o := open(t, location)
		bound := o.do(agent, "", application("named_insured", `Zoë O'Иванова "%_"; DROP TABLE policies`), ledger.Options{})
		changed := o.do(agent, " p000001 ", limit("2024-12-01", 200000), ledger.Options{})
		p := open(t, location).get(bound.Number)
		expect(t, "the history", asJSON(t, p.History), asJSON(t, []*policy.Transaction{bound, changed}))
		expect(t, "the change", []any{changed.Number, changed.Amount, changed.By, changed.At, len(changed.EditionHash)}, "[P000001 184 {agent-1 agent} 2024-05-20T12:00:00Z 71]")
		for _, number := range []string{"P000002", "\x00", "\xff"} {
			expect(t, "getting "+number, refusal(o.Get(t.Context(), agent, number)), "not_found no_policy")
			expect(t, "changing "+number, refusal(o.Transact(t.Context(), agent, number, limit("2024-12-01", 1), ledger.Options{})), "not_found no_policy")
		}
	})
}

func TestTheLogCannotBeRewritten(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		o := open(t, location)
		o.do(agent, "", application(), ledger.Options{Key: "k"})
		execute(t, raw(t, location), `INSERT INTO suspensions VALUES (1, '{}'); INSERT INTO lifts VALUES (1, 'a', 'b')`)
		statements := []string{
			`UPDATE transactions SET amount = '0'`, `DELETE FROM transactions`,
			`INSERT INTO transactions SELECT * FROM transactions WHERE true ON CONFLICT (number, seq) DO UPDATE SET amount = '0'`,
		}
		if !store.IsPostgres(location) {
			const replace = `REPLACE INTO transactions (rowid, number, seq, request_key, actor, kind, effective, amount, edition_hash, made_at, request_digest, body) `
			const rest = `, actor, '', '', '0', '', '', '', '' FROM transactions`
			statements = append(statements, replace+`SELECT NULL, number, seq, NULL`+rest, replace+`SELECT NULL, number, 2, request_key`+rest,
				replace+`SELECT rowid, number, 2, NULL`+rest, `REPLACE INTO suspensions VALUES (1, '')`, `REPLACE INTO lifts VALUES (1, '', '')`)
		}
		for _, statement := range statements {
			if _, err := raw(t, location).Exec(statement); err == nil || !strings.Contains(err.Error(), "append-only") {
				t.Errorf("%s: %v", statement, err)
			}
		}
	})
}

func TestADryRunOrARefusalKeepsNothing(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		o := open(t, location)
		preview := o.do(agent, "", application(), ledger.Options{DryRun: true, Key: "k"})
		expect(t, "the preview", []any{preview.Number, preview.Amount, preview.DryRun}, "[ 1191 true]")
		expect(t, "a declined risk", refusal(o.Transact(t.Context(), agent, "", application("families", "3"), ledger.Options{Key: "k"})), "refused declined")
		number := o.do(agent, "", application(), ledger.Options{Key: "k"}).Number
		o.do(agent, number, limit("2024-12-01", 200000), ledger.Options{DryRun: true})
		expect(t, "the policy", []any{number, o.get(number).Seq}, "[P000001 1]")
	})
}

func TestARepeatedKeyAddsNothing(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		o := open(t, location)
		number, second := o.bind(), o.bind()
		keyed, renew := ledger.Options{Key: "renewal-2025", IfSeq: 1}, policy.Request{Kind: policy.Renew}
		first, again := o.do(agent, number, renew, keyed), o.do(agent, number, renew, keyed)
		expect(t, "repeated", []bool{first.Repeated, again.Repeated}, "[false true]")
		again.Repeated = false
		expect(t, "the answer", asJSON(t, again), asJSON(t, first))
		expect(t, "another request", refusal(o.Transact(t.Context(), agent, number, limit("2024-12-01", 1), keyed)), "conflict key_reused")
		expect(t, "another policy", refusal(o.Transact(t.Context(), agent, second, renew, keyed)), "conflict key_reused")
		expect(t, "another actor's use of the key", o.do(underwriter, second, renew, keyed).Repeated, "false")
		expect(t, "a stale request", refusal(o.Transact(t.Context(), agent, number, renew, ledger.Options{IfSeq: 1})), "conflict stale")
		expect(t, "the terms", len(o.get(number).Terms), "2")
	})
}

func TestAnAgentHasOnlyTheirOwnPolicies(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		o, ctx := open(t, location), t.Context()
		number := o.bind("year_built", "1980")
		o.do(otherAgent, "", application(), ledger.Options{})
		approve := policy.Request{Kind: policy.Approve}
		expect(t, "another's policy", refusal(o.Get(ctx, otherAgent, number)), "not_found no_policy")
		expect(t, "a change to it", refusal(o.Transact(ctx, otherAgent, number, limit("2024-12-01", 1), ledger.Options{DryRun: true})), "not_found no_policy")
		expect(t, "another's list", refusal(o.List(ctx, otherAgent, ledger.Query{Agent: agent.Name})), "forbidden forbidden")
		expect(t, "their own approval", refusal(o.Transact(ctx, agent, number, approve, ledger.Options{})), "forbidden forbidden")
		expect(t, "a nameless actor", refusal(o.List(ctx, policy.Actor{Role: policy.Agent}, ledger.Query{})), "bad_input actor")
		expect(t, "an unknown role", refusal(o.Get(ctx, policy.Actor{Name: agent.Name, Role: "owner"}, number)), "bad_input actor")
		o.do(underwriter, number, approve, ledger.Options{})
		expect(t, "the lists", []string{o.numbers(agent, ledger.Query{}), o.numbers(otherAgent, ledger.Query{}), o.numbers(underwriter, ledger.Query{})}, "[1 2 21]")
	})
}

func TestList(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		o := open(t, location)
		o.bind("named_insured", "Éléonore Müller", "id", "loan-77")
		o.bind("year_built", "1980", "named_insured", "ΟΔΥΣΣΕΥΣ 100% Trust")
		o.do(agent, o.bind(), limit("2024-12-01", 60000), ledger.Options{})
		o.do(agent, o.bind(), policy.Request{Kind: policy.Cancel, Date: "2024-12-01"}, ledger.Options{})
		o.do(agent, o.bind(), policy.Request{Kind: policy.Change, Date: "2024-12-01", Set: risk.Risk{"address": "9 Other Road"}}, ledger.Options{})
		for _, c := range []struct {
			q    ledger.Query
			want string
		}{
			{ledger.Query{Search: "MULLER eleo"}, "1"}, {ledger.Query{Search: "οδυσσεύς"}, "2"}, {ledger.Query{Search: "%"}, "2"},
			{ledger.Query{Search: "_"}, ""}, {ledger.Query{Search: "loan-77"}, "1"}, {ledger.Query{Search: "p000004"}, "4"}, {ledger.Query{Search: "other road"}, "5"},
			{ledger.Query{Status: policy.Referred}, "32"}, {ledger.Query{Status: policy.Bound}, "531"}, {ledger.Query{Status: policy.Cancelled}, "4"},
			{ledger.Query{Program: "TX Cypress", Agent: agent.Name}, "54321"}, {ledger.Query{Program: "nc-ncrb"}, ""},
			{ledger.Query{Limit: 2}, "54 P000004"}, {ledger.Query{Limit: 2, Cursor: "P000004"}, "32 P000002"}, {ledger.Query{Limit: 1, Cursor: "P000002"}, "1"},
		} {
			expect(t, fmt.Sprintf("%+v", c.q), o.numbers(underwriter, c.q), c.want)
		}
		for want, q := range map[string]ledger.Query{"limit": {Limit: -1}, "cursor": {Cursor: "next"}, "status": {Status: "open"}, "bad_text": {Search: "\x00"}} {
			expect(t, want, refusal(o.List(t.Context(), agent, q)), "bad_input "+want)
		}
	})
}

func TestASuspensionHoldsUntilItIsLifted(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		o, elsewhere, ctx := open(t, location), open(t, location), t.Context()
		storm := policy.Declaration{Program: "tx-cypress", Latitude: "25N", Longitude: "90W"}
		expect(t, "an agent's suspension", refusal(o.Suspend(ctx, agent, storm)), "forbidden forbidden")
		for range 2 {
			if s, err := o.Suspend(ctx, underwriter, storm); err != nil || s.ID != 1 {
				t.Fatal(s, err)
			}
		}
		expect(t, "a coastal risk", refusal(elsewhere.Transact(ctx, agent, "", application("county", "Nueces"), ledger.Options{})), "refused suspended")
		elsewhere.bind()
		expect(t, "an agent's lifting", refusal(o.Lift(ctx, agent, 1)), "forbidden forbidden")
		expect(t, "lifting another", refusal(o.Lift(ctx, underwriter, 1<<40)), "not_found no_suspension")
		expect(t, "lifting", refusal(o.Lift(ctx, underwriter, 1)), "<nil>")
		expect(t, "lifting again", refusal(o.Lift(ctx, underwriter, 1)), "conflict lifted")
		elsewhere.bind("county", "Nueces")
		active, err := o.Suspensions(ctx, false)
		all, errAll := o.Suspensions(ctx, true)
		if err = errors.Join(err, errAll); err != nil {
			t.Fatal(err)
		}
		expect(t, "the suspensions", []any{len(active), len(all), all[0].LiftedBy, all[0].LiftedAt}, "[0 1 underwriter-1 2024-05-20T12:00:00Z]")
	})
}
