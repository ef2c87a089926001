package policy

import (
	"github.com/ratebook-go/ratebook/risk"
)

// A Role says what an actor may do.
type Role string

// The roles. Only an underwriter may approve, reject, make an exception, void or suspend binding.
const (
	Agent       Role = "agent"
	Underwriter Role = "underwriter"
)

// An Actor is who asks for something.
type Actor struct {
	// Name identifies the actor in the history.
	Name string `json:"name"`
	// Role says what the actor may do.
	Role Role `json:"role" enum:"agent,underwriter"`
}

// Must returns a Forbidden [*Error] unless the actor is an underwriter.
// The action completes its message: "only an underwriter may ...".
func (a Actor) Must(action string) error {
	if a.Role != Underwriter {
		return &Error{Class: Forbidden, Code: "forbidden", Message: "only an underwriter may " + action}
	}
	return nil
}

// Kind says what a request asks for, or what a transaction did.
type Kind string

// The kinds. Approve and Except are only asked for: the transaction has the
// kind of the request that they let through. A Referral is only recorded.
const (
	Bind      Kind = "bind"      // starts a policy
	Change    Kind = "change"    // sets fields from a date
	Cancel    Kind = "cancel"    // ends the policy from a date
	Renew     Kind = "renew"     // adds the next term
	Reinstate Kind = "reinstate" // restores a cancelled policy's cover, or withdraws a non-renewal
	NonRenew  Kind = "nonrenew"  // ends the policy with its latest term
	Void      Kind = "void"      // takes back the last transaction that stands
	Approve   Kind = "approve"   // lets a referred request through
	Except    Kind = "except"    // lets a declined request through, with a reason
	Reject    Kind = "reject"    // turns down what waits for an underwriter
	Referral  Kind = "referral"  // records a request that waits for an underwriter
)

// The fields that a policy has beyond those of its risk. They are given among the risk's.
const (
	FieldNamedInsured   = "named_insured"
	FieldAddress        = "address"
	FieldPayPlan        = "pay_plan"
	FieldMailingAddress = "mailing_address"
	FieldInterests      = "interests" // a list; see [Interest]
)

// A Request asks for a transaction.
type Request struct {
	// Kind says what is asked for.
	Kind Kind `json:"kind" enum:"bind,change,cancel,renew,approve,except,reject,reinstate,nonrenew,void"`
	// Set is the whole risk for Bind, and the fields to change for Change and
	// Renew, where an empty value clears a field. It may hold named_insured, address,
	// mailing_address and interests, and for Bind and Renew pay_plan.
	Set risk.Risk `json:"set,omitempty"`
	// Date is the day on which a Change or Cancel takes effect. For Reinstate it is the day on which cover
	// starts again, and with none there is no lapse. For NonRenew it is the day of the notice, or else today.
	Date string `json:"date,omitempty"`
	// Reason is kept with the transaction. Except, Reject, NonRenew, Void, Exception and Correction need one.
	Reason string `json:"reason,omitempty"`
	// Exception has an underwriter let a declined or referred risk through at once.
	Exception bool `json:"exception,omitempty"`
	// AskException sends a declined risk to an underwriter, where it would otherwise be refused.
	AskException bool `json:"ask_exception,omitempty"`
	// NoWaiver charges or returns the amount of a Change, however small.
	NoWaiver bool `json:"no_waiver,omitempty"`
	// Agent is who will own the policy, when an underwriter binds it for someone else.
	Agent string `json:"agent,omitempty"`
	// Correction says that a new named insured in a Change or Renew is the same one, with the name put right.
	Correction bool `json:"correction,omitempty"`
	// MovedIn makes a Bind the record of a policy that was written elsewhere.
	MovedIn *MovedIn `json:"moved_in,omitempty"`
}

// MovedIn describes a policy that was written elsewhere. Only an underwriter may move one
// in, and it meets no test of underwriting, authority or suspension.
type MovedIn struct {
	// Number is the policy's own number, if it keeps one.
	Number string `json:"number,omitempty"`
	// Charged is what its term was charged, with fees and taxes. If it is empty, it is the filed total.
	Charged string `json:"charged,omitempty"`
}
