// Package access says who a request is from.
//
// A key is a random secret, kept only as its hash. A page signs in with one and
// gets a token in a cookie. Both are looked up on every request, so revoking a
// key takes effect at once, on every server that shares the database.
package access

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/store"
)

// SignInLifetime is how long a page stays signed in.
const SignInLifetime = 12 * time.Hour

// lookupTimeout is the most of a request's time that goes on learning who it is from.
const lookupTimeout = 5 * time.Second

const (
	keyPrefix  = "rbk_"
	cookieName = "ratebook_sign_in"
)

// Local is who is asking when the server needs no key.
var Local = policy.Actor{Name: "local", Role: policy.Underwriter}

// A Gate keeps the keys of one database. It is safe for concurrent use.
type Gate struct {
	store *store.Store
	now   func() time.Time

	// locked means that requests need a key. It is never unset, so revoking the last key opens nothing.
	locked    atomic.Bool
	openUntil atomic.Int64 // when to look again for a first key, in Unix nanoseconds

	inForce sync.Map // the hashes of the keys that were in force when last seen; only MayMonitor trusts it
}

// New returns a Gate. Unless it is locked, it needs no key until the database has one.
func New(s *store.Store, now func() time.Time, locked bool) *Gate {
	g := &Gate{store: s, now: now}
	g.locked.Store(locked)
	return g
}

// The secrets are long and random, so a slow hash would add nothing.
func hash(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

func stamp(t time.Time) string { return t.UTC().Format(time.RFC3339) }

// Add makes a key, and returns it with its secret, which cannot be had again.
func (g *Gate) Add(ctx context.Context, holder policy.Actor) (key store.Key, secret string, err error) {
	holder.Name = strings.TrimSpace(holder.Name)
	_, err = strconv.Atoi(holder.Name)
	if err == nil || holder.Name == "" {
		return key, "", fmt.Errorf("a key's name says who holds it, such as agent-1; %s will not do", phrase.Quote(holder.Name))
	}
	if holder.Role != policy.Agent && holder.Role != policy.Underwriter {
		return key, "", fmt.Errorf("the role %s is not known; use agent or underwriter", phrase.Quote(string(holder.Role)))
	}
	if err := policy.CheckText("name", holder.Name); err != nil {
		return key, "", err
	}
	key = store.Key{Actor: holder, CreatedAt: stamp(g.now())}
	secret = keyPrefix + rand.Text() + rand.Text()
	err = g.store.AddKey(ctx, &key, hash(secret))
	return key, secret, err
}

// Revoke ends the key with that ID, or every key of that name, and returns them.
func (g *Gate) Revoke(ctx context.Context, idOrName string) ([]store.Key, error) {
	keys, err := g.store.Keys(ctx)
	if err != nil {
		return nil, err
	}
	var revoked []store.Key
	for _, key := range keys {
		if key.RevokedAt == "" && (key.Name == idOrName || strconv.Itoa(key.ID) == idOrName) {
			key.RevokedAt = stamp(g.now())
			if err := g.store.RevokeKey(ctx, key.ID, key.RevokedAt); err != nil {
				return revoked, err
			}
			revoked = append(revoked, key)
		}
	}
	if revoked == nil {
		return nil, fmt.Errorf("no key in force has the ID or name %s; see ratebook key list", phrase.Quote(idOrName))
	}
	return revoked, nil
}

// NeedsKey reports whether requests need a key. A database's first key is noticed within a second.
func (g *Gate) NeedsKey(ctx context.Context) (bool, error) {
	now := g.now()
	if !g.locked.Load() && now.UnixNano() >= g.openUntil.Load() {
		keys, err := g.store.Keys(ctx)
		if err != nil {
			return true, err
		}
		if len(keys) > 0 {
			g.locked.Store(true)
		}
		g.openUntil.Store(now.Add(time.Second).UnixNano())
	}
	return g.locked.Load(), nil
}

// Identify returns who a request is from, and whether it may come in. A key that is sent is always checked.
func (g *Gate) Identify(r *http.Request) (policy.Actor, bool, error) {
	ctx, cancel := context.WithTimeout(r.Context(), lookupTimeout)
	defer cancel()
	secret, sent := bearer(r)
	if sent {
		return holder(g.keyBySecret(ctx, secret))
	}
	needed, err := g.NeedsKey(ctx)
	if !needed || err != nil {
		return Local, err == nil, err
	}
	cookies := r.CookiesNamed(cookieName)
	if len(cookies) > 0 {
		return holder(g.store.KeyBySignIn(ctx, hash(cookies[0].Value), stamp(g.now())))
	}
	return policy.Actor{}, false, nil
}

// bearer returns a request's key, and whether it has an Authorization header. One of another scheme gives "", which is no key.
func bearer(r *http.Request) (secret string, sent bool) {
	header := r.Header.Get("Authorization")
	scheme, secret, _ := strings.Cut(header, " ")
	if !strings.EqualFold(scheme, "Bearer") {
		secret = ""
	}
	return strings.TrimSpace(secret), header != ""
}

func holder(key *store.Key, err error) (policy.Actor, bool, error) {
	if key == nil {
		return policy.Actor{}, false, err
	}
	return key.Actor, err == nil, err
}

// SignIn sets the cookie if the secret is that of a key in force, and reports whether it is.
func (g *Gate) SignIn(w http.ResponseWriter, r *http.Request, secret string) (bool, error) {
	key, err := g.keyBySecret(r.Context(), strings.TrimSpace(secret))
	if key == nil {
		return false, err
	}
	token := rand.Text()
	now := g.now()
	if err := g.store.AddSignIn(r.Context(), hash(token), key.ID, stamp(now), stamp(now.Add(SignInLifetime))); err != nil {
		return false, err
	}
	setCookie(w, r, token, int(SignInLifetime/time.Second))
	return true, nil
}

// SignOut ends the request's sign-in, if it has one.
func (g *Gate) SignOut(w http.ResponseWriter, r *http.Request) error {
	setCookie(w, r, "", -1)
	cookies := r.CookiesNamed(cookieName)
	if len(cookies) > 0 {
		return g.store.EndSignIn(r.Context(), hash(cookies[0].Value))
	}
	return nil
}

func setCookie(w http.ResponseWriter, r *http.Request, token string, maxAge int) {
	http.SetCookie(w, &http.Cookie{
		Name: cookieName, Value: token, Path: "/", MaxAge: maxAge, HttpOnly: true, SameSite: http.SameSiteLaxMode,
		Secure: r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https",
	})
}

type actorKey struct{}

// With returns a context for a request from that actor.
func With(ctx context.Context, actor policy.Actor) context.Context {
	return context.WithValue(ctx, actorKey{}, actor)
}

// Actor returns who a request is from. It has no name if nobody is identified, and the ledger refuses such a one.
func Actor(ctx context.Context) policy.Actor {
	actor, _ := ctx.Value(actorKey{}).(policy.Actor)
	return actor
}
