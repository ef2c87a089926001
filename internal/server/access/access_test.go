package access_test

import (
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
	"github.com/ratebook-go/ratebook/internal/server/access"
)

var (
	agent       = policy.Actor{Name: "agent-1", Role: policy.Agent}
	underwriter = policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}
	nobody      policy.Actor
)

// A fixture is a Gate on a new database, with a clock that the test moves.
type fixture struct {
	*access.Gate
	t     *testing.T
	store *store.Store
	now   time.Time
}

func newFixture(t *testing.T, locked bool) *fixture {
	f := &fixture{t: t, now: time.Date(2024, 6, 1, 12, 0, 0, 0, time.UTC)}
	f.store = storetest.Open(t, filepath.Join(t.TempDir(), "keys.db"))
	f.Gate = access.New(f.store, func() time.Time { return f.now }, locked)
	return f
}

func (f *fixture) add(holder policy.Actor) (store.Key, string) {
	f.t.Helper()
	key, secret, err := f.Add(f.t.Context(), holder)
	if err != nil {
		f.t.Fatal(err)
	}
	return key, secret
}

func (f *fixture) revoke(idOrName string, want int) {
	f.t.Helper()
	keys, err := f.Revoke(f.t.Context(), idOrName)
	if err != nil || len(keys) != want {
		f.t.Fatalf("revoked %d keys, want %d: %v", len(keys), want, err)
	}
}

// expect checks who a request is taken to be from. Nobody is refused.
func (f *fixture) expect(r *http.Request, want policy.Actor) {
	f.t.Helper()
	got, admitted, err := f.Identify(r)
	if err != nil || got != want || admitted != (want != nobody) {
		f.t.Errorf("got %v, admitted %v, error %v; want %v", got, admitted, err, want)
	}
}

// signIn sends r with a secret, and returns the cookie that comes back.
func (f *fixture) signIn(r *http.Request, secret string) *http.Cookie {
	f.t.Helper()
	w := httptest.NewRecorder()
	ok, err := f.SignIn(w, r, secret)
	if !ok || err != nil {
		f.t.Fatalf("signed in %v: %v", ok, err)
	}
	cookie, err := http.ParseSetCookie(w.Header().Get("Set-Cookie"))
	if err != nil {
		f.t.Fatal(err)
	}
	return cookie
}

func request() *http.Request { return httptest.NewRequest(http.MethodGet, "/", nil) }

func withHeader(name, value string) *http.Request {
	r := request()
	r.Header.Set(name, value)
	return r
}

func withKey(secret string) *http.Request { return withHeader("Authorization", "Bearer "+secret) }

func withCookie(c *http.Cookie) *http.Request { return withHeader("Cookie", c.Name+"="+c.Value) }

func TestTheFirstKeyLocksTheGateForGood(t *testing.T) {
	f := newFixture(t, false)
	f.expect(request(), access.Local)
	f.expect(withKey("rbk_mistyped"), nobody)
	f.add(agent)
	f.now = f.now.Add(time.Second)
	f.expect(request(), nobody)
	f.revoke(agent.Name, 1)
	f.Gate = access.New(f.store, time.Now, false) // as after a restart
	f.expect(request(), nobody)
}

func TestALockedGateNeedsAKeyFromTheStart(t *testing.T) {
	newFixture(t, true).expect(request(), nobody)
}

func TestAKeyIdentifiesItsHolder(t *testing.T) {
	f := newFixture(t, true)
	_, agents := f.add(policy.Actor{Name: " agent-1 ", Role: policy.Agent})
	_, underwriters := f.add(underwriter)
	f.expect(withKey(agents), agent)
	f.expect(withHeader("Authorization", "bearer  "+underwriters), underwriter)
	f.expect(withHeader("Authorization", "Basic "+agents), nobody)
	f.expect(withKey(agents[:len(agents)-1]), nobody)
	f.expect(withKey(""), nobody)

	key, err := f.store.KeyByHash(t.Context(), agents)
	if key != nil || err != nil {
		t.Errorf("the secret itself is stored: %v, %v", key, err)
	}
}

func TestAddRefusesABadHolder(t *testing.T) {
	f := newFixture(t, false)
	for holder, want := range map[policy.Actor]string{
		{Name: " ", Role: policy.Agent}:      "says who holds it",
		{Name: "12", Role: policy.Agent}:     "says who holds it",
		{Name: "a\x00b", Role: policy.Agent}: "name",
		{Name: "agent-1", Role: "admin"}:     "use agent or underwriter",
	} {
		_, secret, err := f.Add(t.Context(), holder)
		if err == nil || secret != "" || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", holder, err, want)
		}
	}
	f.expect(request(), access.Local)
}

func TestRevokeByIDAndByName(t *testing.T) {
	f := newFixture(t, true)
	key, first := f.add(agent)
	_, second := f.add(agent)
	f.add(agent)
	_, other := f.add(underwriter)

	f.revoke(strconv.Itoa(key.ID), 1)
	f.expect(withKey(first), nobody)
	f.expect(withKey(second), agent)
	f.revoke(agent.Name, 2)
	f.expect(withKey(second), nobody)
	f.expect(withKey(other), underwriter)
	_, err := f.Revoke(t.Context(), agent.Name)
	if err == nil || !strings.Contains(err.Error(), "ratebook key list") {
		t.Errorf("revoking twice: %v", err)
	}
}

func TestEachWayThatASignInEnds(t *testing.T) {
	for name, end := range map[string]func(*fixture, *http.Cookie){
		"time":     func(f *fixture, _ *http.Cookie) { f.now = f.now.Add(2 * time.Minute) },
		"revoking": func(f *fixture, _ *http.Cookie) { f.revoke(agent.Name, 1) },
		"signing out": func(f *fixture, cookie *http.Cookie) {
			if err := f.SignOut(httptest.NewRecorder(), withCookie(cookie)); err != nil {
				f.t.Fatal(err)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t, true)
			_, secret := f.add(agent)
			cookie := f.signIn(request(), secret)
			f.now = f.now.Add(12*time.Hour - time.Minute)
			f.expect(withCookie(cookie), agent)
			end(f, cookie)
			f.expect(withCookie(cookie), nobody)
		})
	}
}

func TestTheSignInCookie(t *testing.T) {
	f := newFixture(t, true)
	_, secret := f.add(agent)
	cookie := f.signIn(request(), secret+"\n")
	if !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Secure || strings.Contains(cookie.Value, secret) {
		t.Errorf("over HTTP: %v", cookie)
	}
	cookie = f.signIn(withHeader("X-Forwarded-Proto", "https"), secret)
	if !cookie.Secure {
		t.Errorf("behind a proxy that ends TLS: %v", cookie)
	}
	w := httptest.NewRecorder()
	ok, err := f.SignIn(w, request(), "rbk_mistyped")
	if ok || err != nil || w.Header().Get("Set-Cookie") != "" {
		t.Errorf("a wrong key: %v, %v, %v", ok, err, w.Header())
	}
}

func TestNobodyIsAdmittedWhenTheDatabaseFails(t *testing.T) {
	f := newFixture(t, false)
	if err := f.store.Close(); err != nil {
		t.Fatal(err)
	}
	for _, r := range []*http.Request{request(), withKey("rbk_any")} {
		_, admitted, err := f.Identify(r)
		if admitted || err == nil {
			t.Errorf("admitted %v, error %v", admitted, err)
		}
	}
}

func TestAContextCarriesItsActor(t *testing.T) {
	if access.Actor(t.Context()) != nobody || access.Actor(access.With(t.Context(), agent)) != agent {
		t.Error("the actor is not the one that was put in")
	}
}
