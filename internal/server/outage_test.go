package server_test

import (
	"bufio"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

// startOn starts a server that needs keys, and whose readiness is checked afresh each time.
func startOn(t *testing.T, location string) *servertest.Server {
	var seconds atomic.Int64
	s := servertest.Start(t, func(c *server.Config) {
		c.Exposed = true
		c.Store = storetest.Open(t, location)
		c.Now = func() time.Time { return time.Unix(1_700_000_000+seconds.Add(1), 0) }
	})
	before := slog.Default()
	slog.SetDefault(s.Log)
	t.Cleanup(func() { slog.SetDefault(before) })
	return s
}

func expectRetry(t *testing.T, a servertest.Answer, code string) {
	t.Helper()
	a.ExpectProblem(503, code)
	if a.Header.Get("Retry-After") == "" {
		t.Error("the answer does not say when to try again")
	}
}

func TestQuotesDoNotQueueBehindWriters(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		s := startOn(t, location)
		key := bearer(s.Key("agent-1", policy.Agent))
		release := storetest.Lock(t, location, "policies")
		var waiting sync.WaitGroup
		var answered atomic.Int64
		for range 16 {
			for request, body := range map[string]string{"POST /v1/policies": application, "GET /v1/policies": ""} {
				waiting.Go(func() {
					status := s.Ask(request, body, key).Status
					if status >= 300 {
						t.Errorf("%s: %d", request, status)
					}
					if body != "" {
						answered.Add(1)
					}
				})
			}
		}
		for range 30 {
			s.Ask("POST /v1/quote", "{"+fields+"}", key).Expect(200)
		}
		s.Ask("GET /readyz", "").Expect(200)
		if answered.Load() > 0 {
			t.Error("the quotes waited for binds to end")
		}
		release()
		waiting.Wait()
	})
}

// A relay stands between a server and its test database, so that the test can cut them apart.
type relay struct {
	mu    sync.Mutex
	down  bool
	links []net.Conn
}

// startRelay returns the location of the same database by way of the relay.
func startRelay(t *testing.T, location string) (*relay, string) {
	u, _ := url.Parse(location) // storetest has made it
	if u.Port() == "" {
		t.Skip("the test database's URL needs a host and a port")
	}
	database := u.Host
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	r := &relay{}
	go func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			r.link(client, database)
		}
	}()
	u.Host = listener.Addr().String()
	return r, u.String()
}

func (r *relay) link(client net.Conn, address string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.down {
		_ = client.Close()
		return
	}
	database, err := net.Dial("tcp", address)
	if err != nil {
		_ = client.Close()
		return
	}
	r.links = append(r.links, client, database)
	pass := func(to, from net.Conn) {
		_, _ = io.Copy(to, from)
		_ = to.Close()
	}
	go pass(client, database)
	go pass(database, client)
}

func (r *relay) setDown(down bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.down = down
	for _, link := range r.links {
		_ = link.Close()
	}
}

func TestTheServerOutlivesItsDatabase(t *testing.T) {
	relay, location := startRelay(t, storetest.Postgres(t))
	s := startOn(t, location)
	key := bearer(s.Key("agent-1", policy.Agent))
	revoked := bearer(s.Key("agent-2", policy.Agent))
	s.Ask("GET /metrics", "", revoked).Expect(200)
	_, err := access.New(s.Store, s.Now, true).Revoke(t.Context(), "agent-2")
	if err != nil {
		t.Fatal(err)
	}
	s.Ask("GET /metrics", "", key).Expect(200)

	relay.setDown(true)
	expectRetry(t, s.Ask("POST /v1/policies", application, key), "unavailable")
	expectRetry(t, s.Ask("POST /v1/quote", "{"+fields+"}", key), "unavailable")
	expectRetry(t, s.Ask("GET /readyz", ""), "unavailable")
	s.Ask("GET /policies", "", key, "Accept: text/html").Expect(503, "<html")
	s.Ask("GET /healthz", "").Expect(200)
	s.Ask("GET /docs", "", key).Expect(200)
	s.Ask("GET /metrics", "", key).Expect(200, `route="POST /v1/policies",status="503"`)
	s.Ask("GET /metrics", "", revoked).Expect(503)
	s.Ask("GET /metrics", "", bearer("rbk_wrong")).Expect(503)
	s.Ask("GET /metrics", "").Expect(401)
	if !strings.Contains(s.Logged(), "the database cannot be reached") {
		t.Errorf("the log lacks the cause:\n%s", s.Logged())
	}

	relay.setDown(false)
	s.Ask("GET /readyz", "").Expect(200)
}

func TestALockedTableOfKeysIsATimeoutAndSparesTheMetrics(t *testing.T) {
	location := storetest.Postgres(t)
	s := startOn(t, location)
	key := bearer(s.Key("agent-1", policy.Agent))
	s.Ask("GET /v1/policies", "", key).Expect(200)
	storetest.Lock(t, location, "access_keys")
	var scrape sync.WaitGroup
	var metrics servertest.Answer
	scrape.Go(func() { metrics = s.Ask("GET /metrics", "", key) })
	expectRetry(t, s.Ask("POST /v1/quote", "{"+fields+"}", key), "timeout")
	scrape.Wait()
	metrics.Expect(200)
}

func TestAReadOnlyDatabaseIsReportedAtTheStartAndStillQuotes(t *testing.T) {
	location := storetest.Postgres(t)
	key := bearer(startOn(t, location).Key("agent-1", policy.Agent))
	s := startOn(t, location+"&default_transaction_read_only=on")
	if !strings.Contains(s.Logged(), "the database is read-only") {
		t.Errorf("the log at the start is %q", s.Logged())
	}
	expectRetry(t, s.Ask("GET /readyz", ""), "unavailable")
	expectRetry(t, s.Ask("POST /v1/policies", application, key), "unavailable")
	s.Ask("POST /v1/quote", "{"+fields+"}", key).Expect(200)
}

// startUpload sends the head of a request for a book of that length, and returns its connection.
func startUpload(t *testing.T, s *servertest.Server, length int) net.Conn {
	conn, err := net.Dial("tcp", strings.TrimPrefix(s.URL, "http://"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	fmt.Fprintf(conn, "POST /v1/books/rate?format=jsonl HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n", length)
	return conn
}

func TestAStalledUploadGivesUpItsJob(t *testing.T) {
	s := servertest.Start(t, func(c *server.Config) {
		c.Limits.MaxJobs = 1
		c.Limits.Stall = 300 * time.Millisecond
	})
	for _, trickles := range []bool{false, true} {
		conn := startUpload(t, s, 1<<20)
		go func() {
			for more := true; more; time.Sleep(20 * time.Millisecond) {
				_, err := io.WriteString(conn, "x")
				more = trickles && err == nil
			}
		}()
		response, err := http.ReadResponse(bufio.NewReader(conn), nil)
		if err != nil || response.StatusCode != http.StatusRequestTimeout {
			t.Fatalf("got %v, %v", response, err)
		}
		_ = response.Body.Close()
	}
	s.Ask("POST /v1/books/rate", bookHeader+bookRow).Expect(200, ",rated,50,")
}

func TestAClientThatStopsReadingGivesUpItsJob(t *testing.T) {
	s := servertest.Start(t, func(c *server.Config) { c.Limits.Stall = 300 * time.Millisecond })
	// The answer repeats the notes, and so outgrows the network's buffers.
	book := "note," + bookHeader + strings.Repeat(strings.Repeat("x", 30000)+","+bookRow, 600)
	fmt.Fprint(startUpload(t, s, len(book)), book)
	for !strings.Contains(s.Logged(), "/v1/books/rate") {
		time.Sleep(10 * time.Millisecond)
	}
	if !strings.Contains(s.Logged(), "request cut short") {
		t.Errorf("the log is %s", s.Logged())
	}
	s.Ask("GET /metrics", "").Expect(200, "ratebook_book_jobs 0")
}

func TestOneUsersRunsDoNotEvictAnothers(t *testing.T) {
	s := servertest.Start(t, exposed)
	one := bearer(s.Key("agent-1", policy.Agent))
	two := bearer(s.Key("agent-2", policy.Agent))
	const form = "--b\r\nContent-Disposition: form-data; name=job\r\n\r\nrate\r\n" +
		"--b\r\nContent-Disposition: form-data; name=book; filename=a.csv\r\n\r\n" + bookHeader + bookRow + "\r\n--b--\r\n"
	run := func(key string) string {
		return "GET " + s.Ask("POST /books", form, key, "Content-Type: multipart/form-data; boundary=b").Expect(303).Header.Get("Location")
	}
	kept := run(one)
	oldest := run(two)
	next := run(two)
	for range 19 {
		run(two)
	}
	s.Ask(kept, "", one).Expect(200)
	s.Ask(oldest, "", two).Expect(404)
	s.Ask(next, "", two).Expect(200)
}
