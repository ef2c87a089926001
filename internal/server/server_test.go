package server_test

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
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

const (
	// The first worksheet printed in the Massachusetts manual: $521.
	fields = `"program": "ma-mpiua", "effective_date": "2010-03-31", "territory": "02", "protection_class": 1, "construction": "frame",
		"occupancy": "owner", "families": 2, "form": "DP1", "vandalism": true, "dwelling": 100000, "contents": 25000`
	insured     = `"named_insured": "Private Name", "address": "1 Private Street", `
	application = `{"risk": {` + insured + fields + `}}`
	referred    = `{"risk": {"poor_repair": true, ` + insured + fields + `}}`

	bookHeader = "program,effective_date,territory,protection_class,construction,families,form,contents\n"
	bookRow    = "ma-mpiua,2010-03-31,02,1,frame,1,DP1,10000\n"
	formType   = "Content-Type: application/x-www-form-urlencoded"
)

func exposed(c *server.Config) { c.Exposed = true }

func bearer(key string) string { return "Authorization: Bearer " + key }

func TestOtherSitesCannotReachALoopbackServer(t *testing.T) {
	s := servertest.Start(t, nil)
	s.Ask("GET /v1/policies", "", "Host: rebound.example").ExpectProblem(403, "bad_host")
	s.Ask("GET /v1/policies", "", "Host: localhost.example:80").ExpectProblem(403, "bad_host")
	s.Ask("GET /v1/policies", "", "Host: LocalHost:8080").Expect(200)
	s.Ask("GET /v1/policies", "", "Host: [::1]:8080").Expect(200)
	s.Ask("POST /v1/policies", application, "Origin: http://elsewhere.example").ExpectProblem(403, "cross_origin")
	s.Ask("POST /v1/policies", application, "Sec-Fetch-Site: same-site").ExpectProblem(403, "cross_origin")
	s.Ask("GET /v1/policies", "").Expect(200, `"policies":[]`)
	s.Ask("POST /v1/policies", application, "Origin: "+s.URL).Expect(201)

	csp := s.Ask("GET /", "").Expect(200).Header.Get("Content-Security-Policy")
	if !strings.HasPrefix(csp, "default-src 'none';") || !strings.Contains(csp, "frame-ancestors 'none'") || strings.Contains(csp, "unsafe") {
		t.Errorf("the content security policy is %q", csp)
	}

	named := servertest.Start(t, func(c *server.Config) {
		c.Exposed = true
		c.Hosts = []string{"rates.example"}
	})
	named.Ask("GET /healthz", "", "Host: rates.example").Expect(200)
	named.Ask("GET /healthz", "", "Host: other.example").ExpectProblem(403, "bad_host")
}

func TestAnAgentSeesOnlyTheirOwnPoliciesAndCannotApprove(t *testing.T) {
	s := servertest.Start(t, exposed)
	one := bearer(s.Key("agent-1", policy.Agent))
	two := bearer(s.Key("agent-2", policy.Agent))
	underwriter := bearer(s.Key("underwriter-1", policy.Underwriter))
	for _, request := range []string{"POST /v1/quote", "GET /v1/policies", "GET /v1/programs", "GET /metrics", "POST /v1/books/rate", "GET /policies", "POST /books"} {
		s.Ask(request, "").ExpectProblem(401, "unauthorized")
		s.Ask(request, "", bearer("rbk_wrong")).ExpectProblem(401, "unauthorized")
	}
	for _, request := range []string{"GET /healthz", "GET /openapi.json", "GET /docs", "GET /sign-in", "GET /static/site.css"} {
		s.Ask(request, "").Expect(200)
	}

	at := s.Ask("POST /v1/policies", referred, one).Expect(201, `"kind":"referral"`).Header.Get("Location")
	page := strings.TrimPrefix(at, "/v1")
	s.Ask("GET /v1/policies", "", two).Expect(200, `"policies":[]`)
	for _, request := range []string{"GET " + at, "GET " + at + "/declarations", "GET " + page, "GET " + page + "/transactions/1", "GET " + page + "/change"} {
		s.Ask(request, "", two).Expect(404)
	}
	s.Ask("POST "+at+"/cancel", `{"date": "2010-04-01"}`, two).Expect(404)
	s.Ask("POST "+at+"/approve", "", one).ExpectProblem(403, "forbidden")
	s.Ask("POST "+page+"/decide", "_decision=approve", one, formType).Expect(403)
	s.Ask("POST /v1/policies", strings.Replace(referred, "{", `{"exception": true, "reason": "Mine", `, 1), one).ExpectProblem(403, "forbidden")
	s.Ask("POST /v1/suspensions", `{"program": "ma-mpiua", "reason": "Mine"}`, one).ExpectProblem(403, "forbidden")
	s.Ask("POST "+at+"/approve", "", underwriter).Expect(201, `"status":"bound"`)
	s.Ask("GET /v1/policies", "", one).Expect(200, `"agent":"agent-1"`)
}

func TestSignInsEndWithTheirKeyTheirTimeOrSigningOut(t *testing.T) {
	var elapsed atomic.Int64
	s := servertest.Start(t, func(c *server.Config) {
		c.Now = func() time.Time { return time.Unix(1_700_000_000, elapsed.Load()) }
	})
	s.Ask("GET /v1/policies", "").Expect(200)
	key := s.Key("agent-1", policy.Agent)
	elapsed.Add(int64(time.Second))
	s.Ask("GET /v1/policies", "").ExpectProblem(401, "unauthorized")
	to := s.Ask("GET /books?a=b", "", "Accept: text/html").Expect(303).Header.Get("Location")
	if to != "/sign-in?next=%2Fbooks%3Fa%3Db" {
		t.Errorf("a browser is sent to %s", to)
	}
	s.Ask("POST /sign-in", "key=rbk_wrong", formType).Expect(403, "not in force")

	signIn := func(next, want string) string {
		a := s.Ask("POST /sign-in", "key="+key+"&next="+next, formType).Expect(303)
		cookie, err := http.ParseSetCookie(a.Header.Get("Set-Cookie"))
		if err != nil || !cookie.HttpOnly || strings.Contains(cookie.Value, key) || a.Header.Get("Location") != want {
			t.Fatalf("signing in gave %v", a.Header)
		}
		header := "Cookie: " + cookie.Name + "=" + cookie.Value
		s.Ask("GET /policies", "", header).Expect(200, "agent-1")
		return header
	}
	cookie := signIn("/books", "/books")
	s.Ask("POST /sign-out", "", cookie).Expect(303)
	s.Ask("GET /policies", "", cookie).Expect(401)

	cookie = signIn("//elsewhere.example", "/")
	elapsed.Add(int64(access.SignInLifetime))
	s.Ask("GET /policies", "", cookie).Expect(401)

	cookie = signIn(`/%5Celsewhere.example`, "/")
	if _, err := access.New(s.Store, s.Now, true).Revoke(t.Context(), "agent-1"); err != nil {
		t.Fatal(err)
	}
	s.Ask("GET /policies", "", cookie).Expect(401)
	s.Ask("GET /v1/policies", "", bearer(key)).Expect(401)
	s.Ask("GET /v1/policies", "").Expect(401)
}

// slowBook starts a book whose upload goes on until finish is called, and waits for the server to take it up.
func slowBook(t *testing.T, s *servertest.Server, url string) (finish func() (int, string)) {
	body, sender := io.Pipe()
	type answer struct {
		status int
		text   string
	}
	answered := make(chan answer, 1)
	go func() {
		response, err := http.Post(url+"/v1/books/rate", "text/csv", body)
		if err != nil {
			answered <- answer{0, err.Error()}
			return
		}
		text, _ := io.ReadAll(response.Body)
		_ = response.Body.Close()
		answered <- answer{response.StatusCode, string(text)}
	}()
	fmt.Fprint(sender, bookHeader)
	for len(answered) == 0 && !strings.Contains(s.Ask("GET /metrics", "").Body, "ratebook_book_jobs 1") {
		time.Sleep(time.Millisecond)
	}
	t.Cleanup(func() { _ = sender.Close() })
	return func() (int, string) {
		go func() { fmt.Fprint(sender, bookRow); _ = sender.Close() }()
		a := <-answered
		return a.status, a.text
	}
}

func TestLimitsOnBooks(t *testing.T) {
	s := servertest.Start(t, func(c *server.Config) {
		c.Limits.MaxBytes = 1 << 20
		c.Limits.MaxJobs = 1
	})
	s.Ask("POST /v1/books/rate", bookHeader+strings.Repeat(bookRow, 1<<20/len(bookRow))).ExpectProblem(413, "too_large")

	finish := slowBook(t, s, s.URL)
	busy := s.Ask("POST /v1/books/rate", bookHeader+bookRow)
	busy.ExpectProblem(429, "busy")
	if busy.Header.Get("Retry-After") == "" {
		t.Error("a busy server does not say when to try again")
	}
	status, text := finish()
	if status != 200 || !strings.Contains(text, ",rated,50,") {
		t.Errorf("the first book got %d: %s", status, text)
	}

	hasty := servertest.Start(t, func(c *server.Config) { c.Limits.Timeout = time.Nanosecond })
	hasty.Ask("POST /v1/books/rate", bookHeader+strings.Repeat(bookRow, 1000)).ExpectProblem(503, "timeout")
}

func TestStoppingLetsARequestFinish(t *testing.T) {
	s := servertest.Start(t, nil)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	stopped := make(chan error, 1)
	go func() { stopped <- s.Serve(ctx, listener) }()
	finish := slowBook(t, s, "http://"+listener.Addr().String())
	for stop(); !strings.Contains(s.Logged(), "stopping"); {
		time.Sleep(time.Millisecond)
	}
	status, text := finish()
	if status != 200 || !strings.Contains(text, ",rated,50,") {
		t.Errorf("the book got %d: %s", status, text)
	}
	if err := <-stopped; err != nil {
		t.Error(err)
	}
}

func TestTheLogAndTheMetricsHoldNothingPersonal(t *testing.T) {
	s := servertest.Start(t, exposed)
	key := s.Key("Private Agent", policy.Agent)
	s.Ask("POST /v1/policies", application, bearer(key)).Expect(201)
	s.Ask("POST /v1/quote", "{"+fields+"}", bearer(key)).Expect(200)
	s.Ask("POST /v1/quote", `{"program": "Private"}`, bearer(key)).Expect(422)
	s.Ask("GET /v1/policies?search=Private", "", bearer(key)).Expect(200, "Private Name")
	s.Ask("GET /Private", "", bearer(key)).Expect(404)
	metrics := s.Ask("GET /metrics", "", bearer(key)).Expect(200,
		`ratebook_http_requests_total{route="POST /v1/policies",status="201"} 1`, `ratebook_quotes_total{program="ma-mpiua",status="rated"} 1`).Body
	log := s.Logged()
	if !strings.Contains(log, `"route":"GET /v1/policies","status":200`) || strings.Contains(log+metrics, "Private") || strings.Contains(log, key) {
		t.Errorf("the log:\n%s", log)
	}
}

func TestTwoServersShareADatabase(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		start := func() *servertest.Server {
			return servertest.Start(t, func(c *server.Config) {
				c.Exposed = true
				c.Store = storetest.Open(t, location)
			})
		}
		servers := []*servertest.Server{start(), start()}
		secret := servers[0].Key("underwriter-1", policy.Underwriter)
		key := bearer(secret)
		together := func(n int, ask func(i int, s *servertest.Server) servertest.Answer) []servertest.Answer {
			answers := make([]servertest.Answer, n)
			var wg sync.WaitGroup
			for i := range n {
				wg.Go(func() { answers[i] = ask(i, servers[i%2]) })
			}
			wg.Wait()
			return answers
		}

		binds := together(8, func(_ int, s *servertest.Server) servertest.Answer {
			return s.Ask("POST /v1/policies", application, key, "Idempotency-Key: once")
		})
		at := binds[0].Header.Get("Location")
		for _, a := range binds {
			if a.Expect(201).Header.Get("Location") != at {
				t.Fatal("one request made two policies")
			}
		}
		for _, a := range together(8, func(i int, s *servertest.Server) servertest.Answer {
			return s.Ask("POST "+at+"/change", fmt.Sprintf(`{"date": "2010-%02d-01", "set": {"contents": %d}}`, 4+i, 30000+1000*i), key)
		}) {
			a.Expect(201)
		}
		var p policy.Policy
		servers[1].Ask("GET "+at, "", key).Expect(200).Decode(&p)
		if len(p.History) != 9 || p.Latest().Risk["contents"] != "37000" {
			t.Errorf("%d transactions end with contents of %s", len(p.History), p.Latest().Risk["contents"])
		}

		cookie, _, _ := strings.Cut(servers[0].Ask("POST /sign-in", "key="+secret, formType).Expect(303).Header.Get("Set-Cookie"), ";")
		servers[1].Ask("GET /policies", "", "Cookie: "+cookie).Expect(200, p.Number)
		servers[0].Ask("POST /v1/suspensions", `{"program": "ma-mpiua", "reason": "A storm warning"}`, key).Expect(200)
		servers[1].Ask("POST /v1/policies", application, key).ExpectProblem(422, "suspended")
	})
}
