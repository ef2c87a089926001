package policy

import (
	"errors"
	"fmt"

	"github.com/ratebook-go/ratebook/result"
)

// A Class says whose fault an Error is, so that one place can map it to an exit or HTTP status.
type Class string

// The classes.
const (
	BadInput  Class = "bad_input" // the request is malformed
	NotFound  Class = "not_found"
	Forbidden Class = "forbidden" // the actor's role does not allow it
	Conflict  Class = "conflict"  // the policy, or an idempotency key, is not as the request supposed
	Refused   Class = "refused"   // a rule of the manual forbids it
)

// An Error is why a request made no transaction.
type Error struct {
	Class Class `json:"class" enum:"bad_input,not_found,forbidden,conflict,refused"`
	// Code names the cause. For a change that the manual bars, it is the name of the manual's block.
	Code    string `json:"code"`
	Field   string `json:"field,omitempty"`
	Message string `json:"message"`
	// Result is the rating at fault, when a risk is not rated, incomplete or declined.
	Result *result.Result `json:"result,omitempty"`
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an Error.
func Errorf(class Class, code, format string, args ...any) *Error {
	return &Error{Class: class, Code: code, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) on(field string) *Error {
	e.Field = field
	return e
}

func (e *Error) of(res *result.Result) *Error {
	e.Result = res
	return e
}

// ClassOf returns an error's class, or "" for nil or a failure that is not the request's fault.
func ClassOf(err error) Class {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Class
	}
	return ""
}
