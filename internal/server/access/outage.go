package access

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy/store"
)

// monitorTimeout leaves a scraper most of its usual ten seconds when the database does not answer.
const monitorTimeout = time.Second

// Remember notes which keys are in force, for MayMonitor. If the database cannot say, what was noted before stands.
func (g *Gate) Remember(ctx context.Context) {
	hashes, err := g.store.KeyHashes(ctx)
	if err != nil {
		return
	}
	for _, h := range hashes {
		g.inForce.Store(h, true)
	}
	g.inForce.Range(func(h, _ any) bool {
		if !slices.Contains(hashes, h.(string)) {
			g.inForce.Delete(h)
		}
		return true
	})
}

// keyBySecret looks a key up, and notes for MayMonitor whether it is in force.
func (g *Gate) keyBySecret(ctx context.Context, secret string) (*store.Key, error) {
	h := hash(secret)
	key, err := g.store.KeyByHash(ctx, h)
	if err != nil {
		return nil, err
	}
	_, noted := g.inForce.Load(h)
	switch {
	case key != nil && !noted:
		g.inForce.Store(h, true)
	case key == nil && noted:
		g.inForce.Delete(h)
	}
	return key, nil
}

// MayMonitor reports whether a request may read the metrics. They matter most
// when the database is unavailable, so then it goes by what was last known of the keys.
func (g *Gate) MayMonitor(r *http.Request) (bool, error) {
	ctx, cancel := context.WithTimeout(r.Context(), monitorTimeout)
	defer cancel()
	_, known, err := g.Identify(r.WithContext(ctx))
	if known {
		g.Remember(ctx)
	}
	if !errors.As(err, new(*store.UnavailableError)) {
		return known, err
	}
	secret, sent := bearer(r)
	if !sent && !g.locked.Load() {
		return true, nil
	}
	_, noted := g.inForce.Load(hash(secret))
	if noted {
		return true, nil
	}
	return false, err
}
