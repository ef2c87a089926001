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
	"sync/atomic"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/reload"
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
	Manuals *catalog.Catalog // those that it starts with
	// Folders, unless nil, are where Manuals came from. The server follows their changes, and its pages write in the last.
	Folders *reload.Watcher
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
	handler atomic.Pointer[handler]
	books   *upload.Runner
	gate    *access.Gate
	origins http.CrossOriginProtection
	pages   *web.Pages
	metrics *metrics

	readiness readiness
}

// New returns a Server.
func New(c Config) (*Server, error) {
	pages, err := web.Load()
	if err != nil {
		return nil, err
	}
	s := &Server{Config: c, gate: access.New(c.Store, c.Now, c.Exposed), books: upload.NewRunner(c.Manuals, c.Limits), pages: pages}
	s.metrics = newMetrics(s.books)
	if err := s.use(c.Manuals); err != nil {
		return nil, err
	}
	if c.Folders != nil {
		c.Folders.OnChange(s.use)
	}
	s.checkAtStart()
	return s, nil
}

// Close removes the results of the books that pages have run.
func (s *Server) Close() error { return s.pages.Close() }

const anyRoute = "/"

func (s *Server) noRoute(w http.ResponseWriter, r *http.Request) {
	var allowed []string
	for _, method := range []string{http.MethodGet, http.MethodPost} {
		_, route := s.handler.Load().mux.Handler(&http.Request{Method: method, Host: r.Host, URL: r.URL})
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
	if s.Folders != nil {
		watching, stop := context.WithCancel(ctx)
		defer stop()
		go s.Folders.Run(watching)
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
