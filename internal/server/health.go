package server

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"time"

	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// The routes for whoever watches the server.
const (
	healthRoute  = "GET /healthz"
	readyRoute   = "GET /readyz"
	metricsRoute = "GET /metrics"
)

const (
	checkTimeout  = 2 * time.Second
	checkLifetime = time.Second
)

func healthy(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	fmt.Fprintln(w, `{"status":"ok"}`)
}

// readiness is the last check of the database. /readyz needs no key, so its callers share one check a second.
type readiness struct {
	mu      sync.Mutex
	expires time.Time
	err     error
}

func (s *Server) checkReady(ctx context.Context) error {
	s.readiness.mu.Lock()
	defer s.readiness.mu.Unlock()
	if s.Now().Before(s.readiness.expires) {
		return s.readiness.err
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), checkTimeout)
	defer cancel()
	s.readiness.err = s.Store.Ready(ctx)
	s.readiness.expires = s.Now().Add(checkLifetime)
	if s.readiness.err != nil {
		s.Log.Error("not ready", "error", s.readiness.err.Error())
	}
	return s.readiness.err
}

func (s *Server) ready(w http.ResponseWriter, r *http.Request) {
	if s.checkReady(r.Context()) != nil {
		problem.Write(w, problem.New(http.StatusServiceUnavailable, "unavailable", "the server cannot use its database; its log has the cause"))
		return
	}
	healthy(w, r)
}

// checkAtStart learns the keys that /metrics needs in an outage, and warns of a database that cannot be written.
func (s *Server) checkAtStart() {
	ctx, cancel := context.WithTimeout(context.Background(), checkTimeout)
	defer cancel()
	s.gate.Remember(ctx)
	s.warnOfUnlimitedAgents(ctx)
	err := s.Store.TryWrite(ctx)
	if err != nil {
		s.Log.Warn("the database cannot be written, so every transaction and sign-in will be refused", "error", err.Error())
	}
}
