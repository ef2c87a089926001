// Package server joins the API and the pages into one HTTP server, and holds
// what they share: who may come in, the limits, the log and the metrics.
package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/api"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
	"github.com/ratebook-go/ratebook/internal/server/web"
)

// The limits on time for a request that is not a book.
const (
	headerTimeout  = 10 * time.Second
	idleTimeout    = 2 * time.Minute
	drainTimeout   = 30 * time.Second
	maxHeaderBytes = 64 << 10
)

// Config says what a Server serves, and to whom.
type Config struct {
	Manuals *catalog.Catalog
	Store   *store.Store
	// Exposed means that other machines can reach the server, so that every request needs a key.
	Exposed bool
	// Hosts are the names that it answers to, beside those of loopback. If it is Exposed and has none, it answers to any.
	Hosts   []string
	Limits  upload.Limits
	Log     *slog.Logger
	Now     func() time.Time
	Version string
}

// A Server is an http.Handler. Close it when it has stopped serving.
type Server struct {
	Config
	mux     *http.ServeMux
	gate    *access.Gate
	origins http.CrossOriginProtection
	pages   *web.Site
	metrics *metrics

	readiness readiness
}

// New returns a Server.
func New(c Config) (*Server, error) {
	s := &Server{Config: c, mux: http.NewServeMux(), gate: access.New(c.Store, c.Now, c.Exposed)}
	books := upload.NewRunner(c.Manuals, c.Limits)
	policies := ledger.New(c.Manuals, c.Store, c.Now)
	s.metrics = newMetrics(books)
	spec, err := api.Register(s.mux, api.Services{Manuals: c.Manuals, Ledger: policies, Books: books, Quoted: s.metrics.quoted, Version: c.Version})
	if err != nil {
		return nil, err
	}
	s.pages, err = web.Register(s.mux, web.Services{Manuals: c.Manuals, Ledger: policies, Books: books, Gate: s.gate, API: spec, Now: c.Now, Version: c.Version})
	if err != nil {
		return nil, err
	}
	s.mux.Handle(metricsRoute, s.metrics.handler())
	s.mux.HandleFunc(healthRoute, healthy)
	s.mux.HandleFunc(readyRoute, s.ready)
	s.mux.HandleFunc(anyRoute, s.noRoute)
	s.checkAtStart()
	return s, nil
}

// Close removes the results of the books that pages have run.
func (s *Server) Close() error { return s.pages.Close() }

const anyRoute = "/"

func (s *Server) noRoute(w http.ResponseWriter, r *http.Request) {
	var allowed []string
	for _, method := range []string{http.MethodGet, http.MethodPost} {
		_, route := s.mux.Handler(&http.Request{Method: method, Host: r.Host, URL: r.URL})
		if route != anyRoute {
			allowed = append(allowed, method)
		}
	}
	if allowed == nil {
		s.refuse(w, r, problem.New(http.StatusNotFound, "not_found", "there is nothing at this address; /docs lists the API"))
		return
	}
	w.Header().Set("Allow", strings.Join(allowed, ", "))
	s.refuse(w, r, problem.New(http.StatusMethodNotAllowed, "bad_method", "this address takes %s", strings.Join(allowed, " or ")))
}

// Serve answers on a listener until ctx ends, and then lets the requests in hand finish.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{
		Handler: s, ErrorLog: slog.NewLogLogger(s.Log.Handler(), slog.LevelDebug), MaxHeaderBytes: maxHeaderBytes,
		ReadHeaderTimeout: headerTimeout, ReadTimeout: problem.RequestTimeout, WriteTimeout: 2 * problem.RequestTimeout, IdleTimeout: idleTimeout,
	}
	stopped := make(chan error, 1)
	go func() { stopped <- server.Serve(listener) }()
	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
	}
	s.Log.Info("stopping")
	drain, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTimeout)
	defer cancel()
	if err := server.Shutdown(drain); err != nil {
		return errors.Join(fmt.Errorf("requests were still running after %v, and were cut off", drainTimeout), server.Close())
	}
	return nil
}
