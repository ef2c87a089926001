// Package problem is the one place where an error becomes an HTTP status and an RFC 9457 document.
package problem

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"syscall"
	"time"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/result"
)

// MediaType is that of a Problem.
const MediaType = "application/problem+json"

// MaxBody is the most bytes of a request that is not a book.
const MaxBody = 1 << 20

// RequestTimeout is how long a request that is not a book may take.
const RequestTimeout = 30 * time.Second

// A Problem says why a request was refused, or failed.
type Problem struct {
	Type   string `json:"type" doc:"Always about:blank: the status and the code say what it is."`
	Title  string `json:"title" doc:"The name of the status."`
	Status int    `json:"status"`
	Detail string `json:"detail" doc:"The cause and the way out, for a person."`
	Code   string `json:"code" doc:"The cause, for a program."`
	Field  string `json:"field,omitempty" doc:"The field at fault, if one is."`
	// Result is the rating at fault.
	Result *result.Result `json:"result,omitempty" doc:"The rating at fault, when a transaction's risk is not rated, is incomplete or is declined."`
}

// New returns a Problem.
func New(status int, code, format string, args ...any) *Problem {
	return &Problem{Type: "about:blank", Title: http.StatusText(status), Status: status, Code: code, Detail: fmt.Sprintf(format, args...)}
}

func (p *Problem) Error() string { return p.Detail }

// GetStatus returns the HTTP status.
func (p *Problem) GetStatus() int { return p.Status }

// ContentType returns MediaType, whatever was asked for.
func (*Problem) ContentType(string) string { return MediaType }

var statuses = map[policy.Class]int{
	policy.BadInput: http.StatusBadRequest, policy.NotFound: http.StatusNotFound, policy.Forbidden: http.StatusForbidden,
	policy.Conflict: http.StatusConflict, policy.Refused: http.StatusUnprocessableEntity,
}

// Of returns the Problem for an error. One that is not the request's fault is logged, and the client is told no more of it.
func Of(err error) *Problem { return Or(err, nil) }

// Or is Of, except that an error of no known kind is the request's fault, and fallback words it.
func Or(err error, fallback func(error) *Problem) *Problem {
	if p, ok := errors.AsType[*Problem](err); ok {
		return p
	}
	if e, ok := errors.AsType[*policy.Error](err); ok {
		p := New(statuses[e.Class], e.Code, "%s", e.Message)
		p.Field = e.Field
		p.Result = e.Result
		return p
	}
	if e, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return TooLarge(e.Limit)
	}
	if _, ok := errors.AsType[*sheet.LimitError](err); ok {
		return New(http.StatusRequestEntityTooLarge, "too_large", "%v", err)
	}
	switch {
	case errors.As(err, new(*store.UnavailableError)), isDiskFault(err):
		return unavailable(err)
	case errors.Is(err, os.ErrDeadlineExceeded):
		return TooSlow()
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		return New(http.StatusServiceUnavailable, "timeout", "the request ran out of time, and was stopped")
	case fallback != nil:
		return fallback(err)
	}
	slog.Error("request failed", "error", err.Error())
	return New(http.StatusInternalServerError, "internal", "the server could not finish the request; its log has the cause")
}

// isDiskFault reports whether a file, such as an upload, met a disk that is full or read-only.
func isDiskFault(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG) || errors.Is(err, syscall.EROFS)
}

// unavailable logs the cause of an outage, and tells the client to try again.
func unavailable(err error) *Problem {
	slog.Error("unavailable", "error", err.Error())
	const advice = "try again shortly, and give a transaction the same Idempotency-Key so that it is made only once"
	if errors.Is(err, context.DeadlineExceeded) {
		return New(http.StatusServiceUnavailable, "timeout", "the database did not answer in time; %s", advice)
	}
	return New(http.StatusServiceUnavailable, "unavailable", "the server cannot use its database or its disk just now, and its log has the cause; %s", advice)
}

// TooSlow refuses a request whose body did not arrive in time.
func TooSlow() *Problem {
	return New(http.StatusRequestTimeout, "too_slow", "the request stalled, or took too long to arrive; send it again")
}

// BadRequest words an error in the request itself.
func BadRequest(err error) *Problem { return New(http.StatusBadRequest, "bad_request", "%v", err) }

// NotFound words an error about something that is not there.
func NotFound(err error) *Problem { return New(http.StatusNotFound, "not_found", "%v", err) }

// TooLarge refuses a request of more than limit bytes.
func TooLarge(limit int64) *Problem {
	return New(http.StatusRequestEntityTooLarge, "too_large", "the request is larger than %d MiB, which is the limit", limit>>20)
}

// SetHeaders sets the headers that go with the status.
func (p *Problem) SetHeaders(h http.Header) {
	switch p.Status {
	case http.StatusUnauthorized:
		h.Set("WWW-Authenticate", `Bearer realm="ratebook"`)
	case http.StatusTooManyRequests, http.StatusServiceUnavailable:
		h.Set("Retry-After", "5")
	}
}

// GetHeaders returns the headers that go with the status, for huma to send.
func (p *Problem) GetHeaders() http.Header {
	h := http.Header{}
	p.SetHeaders(h)
	return h
}

// Write sends the Problem for an error.
func Write(w http.ResponseWriter, err error) {
	p := Of(err)
	p.SetHeaders(w.Header())
	w.Header().Set("Content-Type", MediaType)
	w.WriteHeader(p.Status)
	_ = json.NewEncoder(w).Encode(p) // the client has gone if this fails
}
