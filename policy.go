package ratebook

import (
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
)

// Bind starts a policy. The risk also has the fields "named_insured" and
// "address", and may have "pay_plan". If underwriting refers the risk, the
// policy's Status is "referred", and it waits for a [Manuals.Transact] that approves it.
//
// Bind and the other transactions are pure: each returns a new policy, whose
// Last transaction says what is due, and leaves the one that it was given as it was.
// They read no clock and keep nothing. When they refuse, the error is a [*PolicyError].
func (m *Manuals) Bind(r Risk) (*Policy, error) {
	return m.asAgent(nil, Request{Kind: policy.Bind, Set: r})
}

// Change sets fields from a date, pro rata, on the edition that the term began on. It re-applies any later changes.
func (m *Manuals) Change(p *Policy, date string, set Risk) (*Policy, error) {
	return m.asAgent(p, Request{Kind: policy.Change, Date: date, Set: set})
}

// Cancel ends a policy from a date, pro rata. Fees are not returned.
func (m *Manuals) Cancel(p *Policy, date string) (*Policy, error) {
	return m.asAgent(p, Request{Kind: policy.Cancel, Date: date})
}

// Renew adds the next term, on the edition then in force, with any fields set.
func (m *Manuals) Renew(p *Policy, set Risk) (*Policy, error) {
	return m.asAgent(p, Request{Kind: policy.Renew, Set: set})
}

func (m *Manuals) asAgent(p *Policy, r Request) (*Policy, error) {
	return m.Transact(p, r, Actor{Role: policy.Agent}, time.Time{})
}

// Transact carries out any request, and records who made it and when. The
// policy is nil for a bind. The suspensions are those in force.
func (m *Manuals) Transact(p *Policy, r Request, by Actor, at time.Time, suspensions ...Suspension) (*Policy, error) {
	if p != nil {
		var err error
		if p, err = policy.Restore(p.History); err != nil { // only the history counts
			return nil, err
		}
	}
	t, err := policy.Transact(m.catalog, p, r, policy.Setting{By: by, At: at, Suspensions: suspensions})
	if err != nil {
		return nil, err
	}
	return p.With(t)
}

// Suspend returns the suspension that an underwriter's notice, or a storm's position, brings about.
func (m *Manuals) Suspend(d Declaration, by Actor) (*Suspension, error) {
	return policy.Suspend(m.catalog, d, policy.Setting{By: by})
}

type (
	// A Policy is a History of transactions, with the Status, Terms and amount
	// Charged that they come to. Its method Last returns the latest transaction,
	// and On(date) the coverage then in force. Keep it, or only its History, as JSON.
	Policy = policy.Policy
	// A Transaction has the Amount due from the insured (negative for a return),
	// the Working that adds up to it, and the Result that it was rated on. It may
	// have Changes, Reapplied later transactions, a PayPlan, a Renewal comparison and Notices.
	Transaction = policy.Transaction
	// A Request has a Kind: "bind", "change", "cancel", "renew", or for what waits for
	// an underwriter "approve", "except" or "reject". It may have fields to Set,
	// a Date and a Reason, and ask for NoWaiver or an underwriter's Exception.
	Request = policy.Request
	// An Actor has a Name and a Role, "agent" or "underwriter".
	Actor = policy.Actor
	// A Declaration names a Program, and has a Reason and perhaps Where it applies, or a storm's Latitude and Longitude.
	Declaration = policy.Declaration
	// A Suspension blocks new business, added coverage and lower deductibles for the risks that it Covers.
	Suspension = policy.Suspension
	// A PolicyError has a Code and a Message, and a Class: "bad_input", "forbidden", "conflict" or "refused".
	PolicyError = policy.Error
)
