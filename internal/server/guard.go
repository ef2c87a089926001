package server

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/api"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/web"
)

// defaultHeaders holds the headers that all answers start with. Pages load only the server's own files, and nothing inline.
var defaultHeaders = http.Header{
	"Content-Security-Policy": {"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
		"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"},
	"X-Content-Type-Options": {"nosniff"},
	"Referrer-Policy":        {"same-origin"},
	"Cache-Control":          {"no-store"},
}

// A statusRecorder remembers an answer's status.
type statusRecorder struct {
	http.ResponseWriter
	status int
}

func (r *statusRecorder) WriteHeader(status int) {
	r.status = status
	r.ResponseWriter.WriteHeader(status)
}

func (r *statusRecorder) Write(p []byte) (int, error) {
	r.status = cmp.Or(r.status, http.StatusOK)
	return r.ResponseWriter.Write(p)
}

func (r *statusRecorder) Unwrap() http.ResponseWriter { return r.ResponseWriter }

func (s *Server) ServeHTTP(original http.ResponseWriter, r *http.Request) {
	started := time.Now()
	w := &statusRecorder{ResponseWriter: original}
	for name, values := range defaultHeaders {
		w.Header()[name] = values
	}
	mux := s.handler.Load().mux
	// The route is all that is logged of the address: a path or a query may name a person.
	_, route := mux.Handler(r)
	defer func() {
		failure := recover()
		if failure != nil && failure != http.ErrAbortHandler { //nolint:errorlint // net/http compares it so too
			s.Log.Error("request panicked", "route", route, "type", fmt.Sprintf("%T", failure), "stack", string(debug.Stack()))
			if w.status == 0 {
				problem.Write(w, problem.New(http.StatusInternalServerError, "internal", "the server could not finish the request; its log has the cause"))
				failure = nil
			}
		}
		s.record(r.Context(), route, cmp.Or(w.status, http.StatusOK), time.Since(started), failure != nil)
		if failure != nil {
			panic(http.ErrAbortHandler)
		}
	}()

	// A book job sets its own limits.
	isBook := web.IsJob(route) || strings.HasPrefix(route, "POST /v1/books/") || strings.Contains(route, api.LedgerRoutes)
	if !isBook {
		ctx, cancel := context.WithTimeout(r.Context(), problem.RequestTimeout)
		defer cancel()
		r = r.WithContext(ctx)
	}
	ctx, err := s.admit(r, route)
	if err != nil {
		s.refuse(w, r, err)
		return
	}
	r = r.WithContext(ctx)
	if !isBook && r.ContentLength != 0 {
		r.Body = http.MaxBytesReader(original, r.Body, problem.MaxBody)
	}
	mux.ServeHTTP(w, r)
}

func isPublic(route string) bool {
	return route == healthRoute || route == readyRoute || route == "GET /openapi.json" || web.IsPublic(route)
}

// admit checks where a request is from, and returns a context that says who it is from.
func (s *Server) admit(r *http.Request, route string) (context.Context, error) {
	ctx := r.Context()
	if !s.allowsHost(r.Host) {
		return nil, problem.New(http.StatusForbidden, "bad_host", "this server does not answer to the name %s; start it with --host if it should", phrase.Quote(r.Host))
	}
	if s.origins.Check(r) != nil {
		return nil, problem.New(http.StatusForbidden, "cross_origin", "a page of another site may not send requests to this server")
	}
	if isPublic(route) && route != web.DocsRoute {
		return ctx, nil
	}
	var known bool
	var err error
	if route == metricsRoute {
		known, err = s.gate.MayMonitor(r)
	} else {
		var actor policy.Actor
		actor, known, err = s.gate.Identify(r)
		if known {
			ctx = access.With(ctx, actor)
		}
	}
	switch {
	case known, isPublic(route):
		return ctx, nil
	case err != nil:
		return nil, err
	}
	return nil, problem.New(http.StatusUnauthorized, "unauthorized", "this needs a key that is in force, sent as Authorization: Bearer KEY")
}

// allowsHost guards against a hostile site that points a name of its own at this machine.
func (s *Server) allowsHost(host string) bool {
	name, _, err := net.SplitHostPort(host)
	if err == nil {
		host = name
	}
	host = strings.Trim(host, "[]")
	if IsLoopback(host) || s.Exposed && len(s.Hosts) == 0 {
		return true
	}
	_, err = netip.ParseAddr(host)
	if err == nil && s.Exposed {
		return true // as a health check may ask
	}
	return slices.ContainsFunc(s.Hosts, func(name string) bool { return strings.EqualFold(name, host) })
}

// IsLoopback reports whether a host, without its port, is this machine's loopback.
func IsLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return err == nil && address.IsLoopback() || strings.EqualFold(host, "localhost")
}

// refuse answers a browser with a page, and anything else with a Problem.
func (s *Server) refuse(w http.ResponseWriter, r *http.Request, err error) {
	if strings.HasPrefix(r.URL.Path, "/v1/") || !strings.Contains(r.Header.Get("Accept"), "text/html") {
		problem.Write(w, err)
	} else {
		s.handler.Load().pages.Refuse(w, r, err)
	}
}

func (s *Server) record(ctx context.Context, route string, status int, took time.Duration, aborted bool) {
	s.metrics.answered(route, status, took)
	level := slog.LevelInfo
	switch {
	case status >= http.StatusInternalServerError || aborted:
		level = slog.LevelError
	case route == healthRoute || route == readyRoute || route == metricsRoute || route == web.StaticRoute:
		level = slog.LevelDebug
	}
	message := "request"
	if aborted {
		message = "request cut short"
	}
	s.Log.LogAttrs(ctx, level, message, slog.String("route", route), slog.Int("status", status), slog.Int64("micros", took.Microseconds()))
}
