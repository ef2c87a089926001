// Package ledger keeps policies: it joins the pure functions of package policy
// to a store, a clock and the actor's rights. The command line, the API and the
// web pages all call it.
//
// An error that is the request's fault is a *policy.Error, whose Class maps to
// an exit or HTTP status. An agent sees only their own policies: another's is not found.
package ledger

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Ledger is safe for concurrent use, and several may share one database.
type Ledger struct {
	manuals *catalog.Catalog
	store   *store.Store
	now     func() time.Time
}

// New returns a Ledger that stamps its transactions with now, which is time.Now outside tests.
func New(manuals *catalog.Catalog, s *store.Store, now func() time.Time) *Ledger {
	return &Ledger{manuals: manuals, store: s, now: now}
}

// Options say how a request is carried out.
type Options struct {
	// DryRun returns the transaction without keeping it.
	DryRun bool
	// Key makes a request safe to repeat: the same actor's second request with
	// it gets the first one's transaction, or a conflict if it asks for anything else.
	Key string
	// IfSeq, unless 0, makes the request a conflict if the policy's last transaction has another Seq.
	IfSeq int

	quote  string                                 // the saved quote that a bind converts, or ""
	review func(*policy.Transaction, error) error // unless nil, has the last word on the outcome before it is kept
}

// Transact carries out a request on a policy. The number is "" for policy.Bind.
// A request that must wait for an underwriter succeeds, with a transaction of kind policy.Referral.
func (l *Ledger) Transact(ctx context.Context, by policy.Actor, number string, r policy.Request, o Options) (*policy.Transaction, error) {
	if err := checkActor(by); err != nil {
		return nil, err
	}
	if err := policy.CheckText("key", o.Key); err != nil {
		return nil, err
	}
	number = normalizeNumber(number)
	if (number == "") != (r.Kind == policy.Bind) {
		return nil, policy.Errorf(policy.BadInput, "number", "a bind takes no policy number, and every other request needs one")
	}
	body, err := json.Marshal([]any{number, r})
	if err != nil {
		return nil, err
	}
	address := policy.AddressIn(r.Set)
	digest := sha256.Sum256(body)
	write := store.Write{Number: number, Actor: by.Name, Key: o.Key, Digest: hex.EncodeToString(digest[:]), DryRun: o.DryRun, Related: nearAddress(address), Quote: o.quote}
	return l.store.Append(ctx, write, func(p *policy.Policy, active []policy.Suspension, near []policy.Summary) (*policy.Transaction, error) {
		switch {
		case p == nil:
		case !mayRead(by, p):
			return nil, store.NoPolicy(number)
		case o.IfSeq != 0 && o.IfSeq != p.Seq:
			return nil, policy.Errorf(policy.Conflict, "stale", "policy %s is at transaction %d, not %d; look at it again, and then repeat the request",
				number, p.Seq, o.IfSeq)
		}
		t, err := policy.Transact(l.manuals, p, r, policy.Setting{By: by, At: l.now(), Suspensions: active, SameAddress: atAddress(address, near)})
		if o.review != nil {
			err = o.review(t, err)
		}
		return t, err
	})
}

// Get returns a policy with its history, as it was charged. It does not read the manuals.
func (l *Ledger) Get(ctx context.Context, by policy.Actor, number string) (*policy.Policy, error) {
	if err := checkActor(by); err != nil {
		return nil, err
	}
	number = normalizeNumber(number)
	p, err := l.store.Policy(ctx, number)
	if err != nil {
		return nil, err
	}
	if !mayRead(by, p) {
		return nil, store.NoPolicy(number)
	}
	p.State = p.StateOn(l.Today())
	return p, nil
}

// GetOn is Get, with the policy's State on a date. An empty date is today.
func (l *Ledger) GetOn(ctx context.Context, by policy.Actor, number, date string) (*policy.Policy, error) {
	day, err := l.dayOf(date)
	if err != nil {
		return nil, err
	}
	p, err := l.Get(ctx, by, number)
	if err != nil {
		return nil, err
	}
	p.State = p.StateOn(day)
	return p, nil
}

// Today returns the date by the ledger's clock.
func (l *Ledger) Today() string { return policy.Setting{At: l.now()}.Today() }

// dayOf writes a date that was given in any form as YYYY-MM-DD. An empty one is today.
func (l *Ledger) dayOf(date string) (string, error) {
	if date == "" {
		return l.Today(), nil
	}
	day, err := civil.Parse(date)
	if err != nil {
		return "", policy.Errorf(policy.BadInput, "bad_date", "the date %s %v", phrase.Quote(date), err)
	}
	return day.String(), nil
}

type (
	// A Query picks policies.
	Query = store.Query
	// A Page is some of the policies that a Query picks.
	Page = store.Page
)

// List returns policies, the newest first.
func (l *Ledger) List(ctx context.Context, by policy.Actor, q Query) (Page, error) {
	if err := checkActor(by); err != nil {
		return Page{}, err
	}
	if by.Role != policy.Underwriter {
		if q.Agent != "" && q.Agent != by.Name {
			return Page{}, policy.Errorf(policy.Forbidden, "forbidden", "only an underwriter may list another agent's policies")
		}
		q.Agent = by.Name
	}
	p, err := l.manuals.Program(q.Program)
	if err == nil {
		q.Program = p.Name // an unknown name is kept: stored policies may be of a program that is not loaded
	}
	q.On, err = l.dayOf(q.On)
	if err != nil {
		return Page{}, err
	}
	return l.store.List(ctx, q)
}

// Suspend stops binding until the suspension is lifted. Declaring one that is already in force returns that one.
func (l *Ledger) Suspend(ctx context.Context, by policy.Actor, d policy.Declaration) (*policy.Suspension, error) {
	if err := checkActor(by); err != nil {
		return nil, err
	}
	s, err := policy.Suspend(l.manuals, d, policy.Setting{By: by, At: l.now()})
	if err != nil {
		return nil, err
	}
	return l.store.Suspend(ctx, s)
}

// Lift ends a suspension.
func (l *Ledger) Lift(ctx context.Context, by policy.Actor, id int) (*policy.Suspension, error) {
	if err := checkActor(by); err != nil {
		return nil, err
	}
	if err := by.Must("lift a suspension"); err != nil {
		return nil, err
	}
	return l.store.Lift(ctx, id, by.Name, policy.Setting{At: l.now()}.Stamp())
}

// Suspensions returns those in force, and the lifted ones too if all is set, the newest first. Anyone may see them.
func (l *Ledger) Suspensions(ctx context.Context, all bool) ([]policy.Suspension, error) {
	return l.store.Suspensions(ctx, all)
}

func checkActor(by policy.Actor) error {
	switch {
	case strings.TrimSpace(by.Name) == "":
		return policy.Errorf(policy.BadInput, "actor", "a request needs the name of who makes it")
	case by.Role != policy.Agent && by.Role != policy.Underwriter:
		return policy.Errorf(policy.BadInput, "actor", "the role %s is not known; use agent or underwriter", phrase.Quote(string(by.Role)))
	}
	return policy.CheckText("actor", by.Name)
}

func mayRead(by policy.Actor, p *policy.Policy) bool {
	return by.Role == policy.Underwriter || p.Agent == by.Name
}

func normalizeNumber(number string) string { return strings.ToUpper(strings.TrimSpace(number)) }
