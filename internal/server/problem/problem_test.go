package problem_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/result"
)

func TestEachKindOfErrorHasItsStatus(t *testing.T) {
	for _, c := range []struct {
		err    error
		status int
		code   string
	}{
		{policy.Errorf(policy.BadInput, "bad_date", "no"), 400, "bad_date"},
		{policy.Errorf(policy.Forbidden, "role", "no"), 403, "role"},
		{policy.Errorf(policy.NotFound, "no_policy", "no"), 404, "no_policy"},
		{policy.Errorf(policy.Conflict, "stale", "no"), 409, "stale"},
		{policy.Errorf(policy.Refused, "declined", "no"), 422, "declined"},
		{problem.NotFound(errors.New("no")), 404, "not_found"},
		{&http.MaxBytesError{Limit: 1 << 20}, 413, "too_large"},
		{&sheet.LimitError{}, 413, "too_large"},
		{os.ErrDeadlineExceeded, 408, "too_slow"},
		{context.DeadlineExceeded, 503, "timeout"},
		{context.Canceled, 503, "timeout"},
	} {
		// Neither wrapping nor a fallback changes an error of a known kind.
		wrapped := fmt.Errorf("the body: %w", c.err)
		for _, p := range []*problem.Problem{problem.Of(c.err), problem.Or(wrapped, problem.BadRequest)} {
			if p.Status != c.status || p.Code != c.code {
				t.Errorf("%#v gives %d %s, want %d %s", c.err, p.Status, p.Code, c.status, c.code)
			}
		}
	}
}

func TestARefusalKeepsItsFieldAndResult(t *testing.T) {
	res := &result.Result{Status: result.Unrated}
	p := problem.Of(&policy.Error{Class: policy.Refused, Message: "100% of %s", Field: "dwelling", Result: res})
	if p.Detail != "100% of %s" || p.Field != "dwelling" || p.Result != res {
		t.Errorf("got %+v", *p)
	}
}

func TestAnUnknownErrorGoesToTheLogAndNotToTheClient(t *testing.T) {
	var log strings.Builder
	defer slog.SetDefault(slog.Default())
	slog.SetDefault(slog.New(slog.NewTextHandler(&log, nil)))
	err := errors.New("the disk is full")

	p := problem.Or(err, problem.BadRequest)
	if p.Status != 400 || p.Detail != "the disk is full" || log.Len() > 0 {
		t.Errorf("with a fallback: %+v, and the log has %q", *p, log.String())
	}
	p = problem.Of(err)
	if p.Status != 500 || strings.Contains(p.Detail, "disk") || !strings.Contains(log.String(), "the disk is full") {
		t.Errorf("with none: %+v, and the log has %q", *p, log.String())
	}
}

func TestWriteSendsAProblemDocument(t *testing.T) {
	w := httptest.NewRecorder()
	problem.Write(w, problem.NotFound(errors.New("there is no such table")))
	var got map[string]any
	if err := json.Unmarshal(w.Body.Bytes(), &got); err != nil {
		t.Fatal(err)
	}
	want := map[string]any{"type": "about:blank", "title": "Not Found", "status": 404.0, "detail": "there is no such table", "code": "not_found"}
	if w.Code != 404 || w.Header().Get("Content-Type") != "application/problem+json" || !maps.Equal(got, want) {
		t.Errorf("got %d %v %s", w.Code, w.Header(), w.Body)
	}
}

func TestWriteSaysHowToTryAgain(t *testing.T) {
	for status, header := range map[int]string{401: "WWW-Authenticate", 429: "Retry-After"} {
		w := httptest.NewRecorder()
		problem.Write(w, problem.New(status, "code", "detail"))
		if w.Header().Get(header) == "" {
			t.Errorf("%d lacks %s", status, header)
		}
	}
}
