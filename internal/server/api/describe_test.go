package api_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

type described struct {
	Content map[string]struct {
		Schema  map[string]any
		Example json.RawMessage
	}
}

type description struct {
	Servers []struct{ URL string }
	Paths   map[string]map[string]struct {
		RequestBody described
		Responses   map[string]described
	}
}

func TestEveryOperationDeclaresItsRefusals(t *testing.T) {
	var d description
	servertest.Start(t, nil).Ask("GET /openapi.json", "").Expect(200).Decode(&d)
	if len(d.Servers) == 0 || len(d.Paths) == 0 {
		t.Fatalf("there are %d servers and %d paths", len(d.Servers), len(d.Paths))
	}
	for path, operations := range d.Paths {
		for method, op := range operations {
			statuses := []string{"default", "400", "401", "503"}
			if method == "post" && strings.HasPrefix(path, "/v1/policies") {
				statuses = append(statuses, "403", "409", "422")
			}
			for _, status := range statuses {
				if op.Responses[status].Content["application/problem+json"].Schema["$ref"] != "#/components/schemas/Problem" {
					t.Errorf("%s %s declares no problem for %s", method, path, status)
				}
			}
			body, takesJSON := op.RequestBody.Content["application/json"]
			if takesJSON && body.Example == nil {
				t.Errorf("%s %s has no example", method, path)
			}
		}
	}
}

func TestTheExamplesWork(t *testing.T) {
	s := servertest.Start(t, nil)
	var d description
	s.Ask("GET /openapi.json", "").Expect(200).Decode(&d)
	send := func(path, query string) servertest.Answer {
		example := d.Paths[path]["post"].RequestBody.Content["application/json"].Example
		return s.Ask("POST "+strings.Replace(path, "{number}", "P000001", 1)+query, string(example))
	}
	send("/v1/quote", "").Expect(200)
	send("/v1/policies", "").Expect(201, `"kind":"bind"`)
	send("/v1/policies/{number}/change", "?if_seq=2").Expect(409)
	for i, kind := range []string{"change", "renew", "cancel"} {
		send("/v1/policies/{number}/"+kind, fmt.Sprint("?if_seq=", i+1)).Expect(201, `"kind":"`+kind+`"`)
	}
	for _, kind := range []string{"approve", "except", "reject"} {
		send("/v1/policies/{number}/"+kind, "").Expect(409) // well formed, but nothing waits
	}
	send("/v1/quotes", "").Expect(201, `"number":"Q000001"`)
	s.Ask("GET /v1/quotes/Q000001/proposal", "").Expect(200, "%PDF-")
	s.Ask("POST /v1/quotes/Q000001/bind", string(d.Paths["/v1/quotes/{quote}/bind"]["post"].RequestBody.Content["application/json"].Example)).Expect(201, `"kind":"bind"`)
	s.Ask("GET /v1/quotes?state=converted", "").Expect(200, `"customer":"Sample Customer"`)
	s.Ask("GET /v1/policies/P000001/documents", "").Expect(200, `"id":"declarations-1"`)
	s.Ask("GET /v1/policies/P000001/documents/declarations-1?worksheet=false", "").Expect(200, "%PDF-")
	s.Ask("GET /v1/policies/P000001/documents/other", "").Expect(404, "no_document")
	send("/v1/suspensions", "").Expect(200)
}

// A deadlineRecorder notes the latest deadline that a handler sets for reading its request.
type deadlineRecorder struct {
	*httptest.ResponseRecorder
	latest time.Time
}

func (r *deadlineRecorder) SetReadDeadline(deadline time.Time) error {
	if deadline.After(r.latest) {
		r.latest = deadline
	}
	return nil
}

func TestABodyHasThirtySecondsToArrive(t *testing.T) {
	s := servertest.Start(t, nil)
	w := &deadlineRecorder{ResponseRecorder: httptest.NewRecorder()}
	sent := time.Now()
	s.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "http://localhost/v1/policies", strings.NewReader("{}")))
	if w.latest.Sub(sent) < 30*time.Second {
		t.Errorf("it has %v", w.latest.Sub(sent))
	}
}
