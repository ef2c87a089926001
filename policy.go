package ratebook

import (
	"time"

	transact "github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/policy"
)

// Bind starts a policy. The risk also has the fields "named_insured" and
// "address", and may have "mailing_address", "interests" and "pay_plan". If underwriting
// refers the risk, the policy's Status is [Referred], and it waits for a [Manuals.Transact] that approves it.
//
// Bind and the other transactions are pure: each returns a new policy, whose
// Last transaction says what is due, and leaves the one that it was given as it was.
// They read no clock and keep nothing. When they refuse, the error is a [*PolicyError].
// They act for the insurer, so no limit on an agent's authority applies to them.
func (m *Manuals) Bind(r Risk) (*Policy, error) {
	return m.forInsurer(nil, Request{Kind: Bind, Set: r})
}

// Change sets fields from a date, pro rata, on the edition that the term began on. It re-applies any later changes.
func (m *Manuals) Change(p *Policy, date string, set Risk) (*Policy, error) {
	return m.forInsurer(p, Request{Kind: Change, Date: date, Set: set})
}

// Cancel ends a policy from a date, pro rata. Fees are not returned.
func (m *Manuals) Cancel(p *Policy, date string) (*Policy, error) {
	return m.forInsurer(p, Request{Kind: Cancel, Date: date})
}

// Renew adds the next term, on the edition then in force, with any fields set.
func (m *Manuals) Renew(p *Policy, set Risk) (*Policy, error) {
	return m.forInsurer(p, Request{Kind: Renew, Set: set})
}

// Reinstate restores a cancelled policy from a date, or if that is "" with no lapse.
// On a policy that is not cancelled, it withdraws a non-renewal.
func (m *Manuals) Reinstate(p *Policy, date string) (*Policy, error) {
	return m.forInsurer(p, Request{Kind: Reinstate, Date: date})
}

// NonRenew ends a policy with its latest term, by a notice of that date.
func (m *Manuals) NonRenew(p *Policy, noticeDate, reason string) (*Policy, error) {
	return m.forInsurer(p, Request{Kind: NonRenew, Date: noticeDate, Reason: reason})
}

// Void takes back the last transaction that stands, by a new one that is recorded as an underwriter's.
func (m *Manuals) Void(p *Policy, reason string) (*Policy, error) {
	return m.transact(p, Request{Kind: Void, Reason: reason}, transact.Setting{By: Actor{Role: Underwriter}})
}

func (m *Manuals) forInsurer(p *Policy, r Request) (*Policy, error) {
	return m.transact(p, r, transact.Setting{By: Actor{Role: Agent}, ForInsurer: true})
}

// Transact carries out any request, and records who made it and when. The
// policy is nil for a bind. The suspensions are those in force. An agent is referred
// for setting an input that is the insurer's, and for going beyond the authority in company.hcl.
func (m *Manuals) Transact(p *Policy, r Request, by Actor, at time.Time, suspensions ...Suspension) (*Policy, error) {
	return m.transact(p, r, transact.Setting{By: by, At: at, Suspensions: suspensions})
}

func (m *Manuals) transact(p *Policy, r Request, s transact.Setting) (*Policy, error) {
	if p != nil {
		restored, err := Restore(p.History) // only the history counts
		if err != nil {
			return nil, err
		}
		p = restored
	}
	t, err := transact.Transact(m.catalog, p, r, s)
	if err != nil {
		return nil, err
	}
	return p.With(t)
}

// Suspend returns the suspension that an underwriter's notice, or a storm's position, brings about.
func (m *Manuals) Suspend(d Declaration, by Actor) (*Suspension, error) {
	return transact.Suspend(m.catalog, d, transact.Setting{By: by})
}

// Restore returns the policy that a kept History comes to, as it was charged. It needs
// no manuals. If the transactions do not follow from one another, the error is a [*PolicyError].
func Restore(history []Transaction) (*Policy, error) {
	return policy.Restore(history)
}
