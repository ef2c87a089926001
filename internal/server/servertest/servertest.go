// Package servertest starts a server on loopback for a test, and talks to it.
package servertest

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

var bundled = sync.OnceValues(func() (*catalog.Catalog, error) { return catalog.Open() })

// A Server runs until its test ends.
type Server struct {
	*server.Server
	URL string
	t   *testing.T

	mu  sync.Mutex
	log bytes.Buffer
}

// Start starts a server on the bundled manuals and a new SQLite database, unless change says otherwise.
func Start(t *testing.T, change func(*server.Config)) *Server {
	t.Helper()
	manuals, err := bundled()
	if err != nil {
		t.Fatal(err)
	}
	s := &Server{t: t}
	c := server.Config{
		Manuals: manuals, Limits: upload.DefaultLimits, Version: "test",
		Log: slog.New(slog.NewJSONHandler(s, &slog.HandlerOptions{Level: slog.LevelDebug})),
		Now: func() time.Time { return time.Date(2024, 6, 1, 12, 0, 0, 0, time.UTC) },
	}
	if change != nil {
		change(&c)
	}
	if c.Store == nil {
		c.Store = storetest.Open(t, filepath.Join(t.TempDir(), "ratebook.db"))
	}
	s.Server, err = server.New(c)
	if err != nil {
		t.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	stopped := make(chan error, 1)
	ctx, stop := context.WithCancel(context.Background())
	go func() { stopped <- s.Serve(ctx, listener) }()
	t.Cleanup(func() {
		http.DefaultClient.CloseIdleConnections()
		stop()
		if err := errors.Join(<-stopped, s.Close()); err != nil {
			t.Error(err)
		}
	})
	s.URL = "http://" + listener.Addr().String()
	return s
}

// Write takes the server's log.
func (s *Server) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.Write(p)
}

// Logged returns the log so far.
func (s *Server) Logged() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.String()
}

// Key adds a key, and returns its secret.
func (s *Server) Key(name string, role policy.Role) string {
	s.t.Helper()
	_, secret, err := access.New(s.Store, s.Now, true).Add(s.t.Context(), policy.Actor{Name: name, Role: role})
	if err != nil {
		s.t.Fatal(err)
	}
	return secret
}

// An Answer is a response, read whole.
type Answer struct {
	Status          int
	Header, Trailer http.Header
	Body            string
	t               *testing.T
}

// Ask sends a request such as "POST /v1/quote", with headers such as "Accept: text/html". It follows no redirect.
func (s *Server) Ask(request, body string, headers ...string) Answer {
	s.t.Helper()
	method, address, _ := strings.Cut(request, " ")
	r, err := http.NewRequestWithContext(s.t.Context(), method, s.URL+address, strings.NewReader(body))
	if err != nil {
		s.t.Fatal(err)
	}
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		r.Header.Set(name, value)
		if name == "Host" {
			r.Host = value
		}
	}
	response, err := http.DefaultTransport.RoundTrip(r)
	if err != nil {
		s.t.Errorf("%s: %v", request, err)
		return Answer{t: s.t}
	}
	defer func() { _ = response.Body.Close() }() // it is only read
	text, err := io.ReadAll(response.Body)
	if err != nil {
		s.t.Errorf("%s: %v", request, err)
	}
	return Answer{response.StatusCode, response.Header, response.Trailer, string(text), s.t}
}

// Expect checks the status, and that the body has each of the texts.
func (a Answer) Expect(status int, texts ...string) Answer {
	a.t.Helper()
	if a.Status != status {
		a.t.Fatalf("status %d, want %d: %.600s", a.Status, status, a.Body)
	}
	for _, text := range texts {
		if !strings.Contains(a.Body, text) {
			a.t.Errorf("the answer lacks %q: %.600s", text, a.Body)
		}
	}
	return a
}

// ExpectProblem checks that the answer is an RFC 9457 problem with that status and code.
func (a Answer) ExpectProblem(status int, code string) {
	a.t.Helper()
	var p struct {
		Type, Title, Detail, Code string
		Status                    int
	}
	a.Expect(status).Decode(&p)
	got := a.Header.Get("Content-Type")
	if got != "application/problem+json" || p.Status != status || p.Code != code || p.Type == "" || p.Title == "" || p.Detail == "" {
		a.t.Errorf("want the problem %s, got %s: %.600s", code, got, a.Body)
	}
}

// Decode reads the body as JSON.
func (a Answer) Decode(into any) {
	a.t.Helper()
	if err := json.Unmarshal([]byte(a.Body), into); err != nil {
		a.t.Fatalf("%v: %.600s", err, a.Body)
	}
}
