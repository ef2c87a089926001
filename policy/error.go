package policy

import "github.com/ratebook-go/ratebook/result"

// A Class says whose fault an Error is, so that one place can map it to an exit or HTTP status.
type Class string

// The classes.
const (
	BadInput  Class = "bad_input" // the request is malformed
	NotFound  Class = "not_found" // there is no such policy or suspension
	Forbidden Class = "forbidden" // the actor's role does not allow it
	Conflict  Class = "conflict"  // the policy, or an idempotency key, is not as the request supposed
	Refused   Class = "refused"   // a rule of the manual forbids it
)

// An Error is why a request made no transaction.
type Error struct {
	// Class says whose fault it is.
	Class Class `json:"class" enum:"bad_input,not_found,forbidden,conflict,refused"`
	// Code names the cause. For a change that the manual bars, it is the name of the manual's block.
	Code string `json:"code"`
	// Field names the field or the part of the request at fault, if one is.
	Field string `json:"field,omitempty"`
	// Message gives the cause and the way out, for people.
	Message string `json:"message"`
	// Result is the rating at fault, when a risk is not rated, incomplete or declined.
	Result *result.Result `json:"result,omitempty"`
}

// Error returns the Message.
func (e *Error) Error() string { return e.Message }
