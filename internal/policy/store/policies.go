package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// A Write says which policy a transaction is for, and how to recognize a repeat of its request.
type Write struct {
	Number string // "" for a new policy
	Actor  string // the name of who asks
	Key    string // the actor's idempotency key, or ""
	Digest string // a hash of the request, to tell a repeat from a reused key
	DryRun bool   // keep nothing
	Quote  string // the saved quote that a new policy is made from, or ""
	// Related, unless nil, picks other policies that the decision needs. The writer reads them, so that it holds up no reader.
	Related *Query
}

// A Decide works out the next transaction of a policy, which is nil if it is new, given the suspensions in force and the related policies.
type Decide func(*policy.Policy, []policy.Suspension, []policy.Summary) (*policy.Transaction, error)

// NoPolicy is the error for a policy that does not exist, or that the asker may not see.
func NoPolicy(number string) error {
	return policy.Errorf(policy.NotFound, "no_policy", "there is no policy %s; check the number against the list of policies", phrase.Quote(number))
}

// Append adds the transaction that decide returns, and numbers the policy if it
// is new. Nothing else is written to the policy between the reading and the writing.
func (s *Store) Append(ctx context.Context, w Write, decide Decide) (t *policy.Transaction, err error) {
	if w.DryRun {
		t, _, err = s.next(ctx, s.db, w, decide)
		if err == nil && !t.Repeated {
			t.DryRun = true
		}
		return t, err
	}
	err = s.write(ctx, func(tx *sql.Tx) error {
		// The key is always locked before the policy, so writers cannot deadlock.
		if w.Key != "" {
			if err := s.lock(ctx, tx, "key "+w.Actor+" "+w.Key); err != nil {
				return err
			}
		}
		if !storable(w.Number) {
			return NoPolicy(w.Number)
		}
		// New policies share the lock of the empty number, so their numbers have no gaps.
		if err := s.lock(ctx, tx, policyLock(w.Number)); err != nil {
			return err
		}
		var p *policy.Policy
		t, p, err = s.next(ctx, tx, w, decide)
		if err != nil || t.Repeated {
			return err
		}
		err = s.keep(ctx, tx, w, p, t)
		if err == nil && w.Quote != "" {
			err = convertQuote(ctx, tx, w.Quote, t.Number)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return t, nil
}

// next returns the transaction that a write comes to, and the policy before it.
func (s *Store) next(ctx context.Context, q querier, w Write, decide Decide) (*policy.Transaction, *policy.Policy, error) {
	earlier, err := repeated(ctx, q, w)
	if earlier != nil || err != nil {
		return earlier, nil, err
	}
	active, err := suspensions(ctx, q, inForce)
	if err != nil {
		return nil, nil, err
	}
	var p *policy.Policy
	if w.Number != "" {
		p, err = read(ctx, q, w.Number)
		if err != nil {
			return nil, nil, err
		}
	}
	var related Page
	if w.Related != nil {
		related, err = s.list(ctx, q, *w.Related)
		if err != nil {
			return nil, nil, err
		}
	}
	t, err := decide(p, active, related.Policies)
	return t, p, err
}

// repeated returns the transaction that the write's key has made already, or nil.
func repeated(ctx context.Context, q querier, w Write) (*policy.Transaction, error) {
	if w.Key == "" {
		return nil, nil
	}
	var digest string
	var body []byte
	err := q.QueryRowContext(ctx, `SELECT request_digest, body FROM transactions WHERE actor = $1 AND request_key = $2`, w.Actor, w.Key).Scan(&digest, &body)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	if err != nil {
		return nil, classify(err)
	}
	t := &policy.Transaction{Repeated: true}
	if err := decodeBody(body, t); err != nil {
		return nil, err
	}
	if digest != w.Digest {
		return nil, policy.Errorf(policy.Conflict, "key_reused", "the key %s was used for a different request, transaction %d of policy %s; give this one a key of its own",
			phrase.Quote(w.Key), t.Seq, t.Number)
	}
	return t, nil
}

// policyLock names the lock that a policy's writers take turns with.
func policyLock(number string) string { return "policy " + number }

// keep writes one transaction of a policy, which is nil if it is new.
func (s *Store) keep(ctx context.Context, tx *sql.Tx, w Write, p *policy.Policy, t *policy.Transaction) error {
	var id int64
	if p == nil {
		last, err := lastID(ctx, tx, "policies")
		if err != nil {
			return err
		}
		id = last + 1
		t.Number = numberOf(id)
	}
	after, err := p.With(t)
	if err != nil {
		return err
	}
	r, err := s.encode(after, t.Seq-1, w)
	if err != nil {
		return err
	}
	r.id = id
	return insert(ctx, tx, []record{r})
}

// Policy returns a policy with its history.
func (s *Store) Policy(ctx context.Context, number string) (*policy.Policy, error) {
	return read(ctx, s.db, number)
}

func read(ctx context.Context, q querier, number string) (*policy.Policy, error) {
	if !storable(number) {
		return nil, NoPolicy(number)
	}
	history, err := collect(ctx, q, scanBody, `SELECT body FROM transactions WHERE number = $1 ORDER BY seq`, number)
	if err != nil {
		return nil, err
	}
	if len(history) == 0 {
		return nil, NoPolicy(number)
	}
	return restore(number, history)
}

func restore(number string, history []policy.Transaction) (*policy.Policy, error) {
	p, err := policy.Restore(history)
	if err != nil {
		// It is not wrapped, since the fault is not the request's.
		return nil, fmt.Errorf("policy %s is damaged in the database: %s", number, err.Error())
	}
	return p, nil
}

// storable reports whether PostgreSQL can hold a text. One that it cannot matches nothing.
func storable(text string) bool {
	for _, r := range text {
		if r == 0 || r == utf8.RuneError {
			return false
		}
	}
	return true
}
