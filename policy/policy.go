// Package policy holds the data of a policy's life: the requests, the
// transactions that they come to, and the policy that those add up to. The
// methods of ratebook.Manuals make the transactions.
//
// A policy is its history, a list of transactions that only grows. [Restore]
// reads the policy as it stands from the history alone, so what was charged
// never depends on today's manuals.
//
// A term is divided into periods, one for each transaction that set its
// coverage, in order of date. A back-dated change adds a period in the middle,
// and its transaction restates each later one that it alters.
//
// Amounts are decimal strings and dates are YYYY-MM-DD, so dates compare as text.
package policy

import (
	"slices"

	"github.com/ratebook-go/ratebook/result"
	"github.com/ratebook-go/ratebook/risk"
)

// Status says where a policy stands. It does not depend on today's date.
type Status string

// The statuses.
const (
	Referred  Status = "referred"  // not bound: it waits for an underwriter
	Rejected  Status = "rejected"  // not bound: an underwriter said no
	Bound     Status = "bound"     // it gives cover for its terms
	Cancelled Status = "cancelled" // its cover stops on CancelledOn
	Voided    Status = "voided"    // not bound: its first transaction was voided
)

// A Summary is a policy in one line.
type Summary struct {
	// Number is the policy's number. It is empty unless a database keeps the policy.
	Number string `json:"number"`
	// Program names the program that rates it.
	Program string `json:"program"`
	// Status says where it stands.
	Status Status `json:"status" enum:"referred,rejected,bound,cancelled,voided"`
	// State says whether it gives cover today, or on the date asked for. A database fills it in; see [Summary.StateOn].
	State State `json:"state,omitempty" enum:"not_yet_begun,in_force,expired,cancelled"`
	// Waiting is the kind of request that waits for an underwriter, if one does.
	Waiting Kind `json:"waiting,omitempty" enum:"bind,change,cancel,renew,reinstate,nonrenew"`
	// NamedInsured is that of the latest coverage.
	NamedInsured string `json:"named_insured"`
	// Address is that of the latest coverage.
	Address string `json:"address"`
	// Agent is the name of the actor who owns it.
	Agent string `json:"agent"`
	// Inception is the first day of the first term. It is empty until the policy is bound.
	Inception string `json:"inception,omitempty"`
	// Start is the first day of the latest term.
	Start string `json:"start"`
	// End ends the latest term. Cover stops as that day begins.
	End string `json:"end"`
	// CancelledOn is the day on which a cancellation takes effect, if there is one.
	CancelledOn string `json:"cancelled_on,omitempty"`
	// NonRenewedOn is End, if the policy is not to be renewed.
	NonRenewedOn string `json:"non_renewed_on,omitempty"`
	// LapsedOn is the first day of the latest lapse, if there is one.
	LapsedOn string `json:"lapsed_on,omitempty"`
	// ReinstatedOn is the day on which cover starts again after that lapse.
	ReinstatedOn string `json:"reinstated_on,omitempty"`
	// AnnualPremium is that of the latest coverage, for a whole term.
	AnnualPremium string `json:"annual_premium"`
	// Charged is the sum of every transaction's amount.
	Charged string `json:"charged"`
	// Seq is the Seq of the last transaction.
	Seq int `json:"seq"`
}

// A Policy is a history, and what it comes to.
type Policy struct {
	// Summary is where the policy stands.
	Summary
	// Terms are in order of date. There are none until it is bound.
	Terms []Term `json:"terms"`
	// Lapses are the times with no cover between a cancellation and a reinstatement, in order of date.
	Lapses []Lapse `json:"lapses,omitempty"`
	// NonRenewal is set if the policy is not to be renewed.
	NonRenewal *NonRenewal `json:"non_renewal,omitempty"`
	// History is every transaction, in order. [Restore] gives the rest from it.
	History []Transaction `json:"history"`
}

// A Lapse is a time with no cover, within one term. The term's periods are charged as if there were none, and the lapse takes its days off.
type Lapse struct {
	// Seq is the Seq of the reinstatement that ended it.
	Seq int `json:"seq"`
	// Term is the number of its term.
	Term int `json:"term"`
	// From is the first day with no cover.
	From string `json:"from"`
	// To is the day on which cover starts again.
	To string `json:"to"`
	// Premium is what its days take off the term's premium, as a negative amount.
	Premium string `json:"premium"`
	// Taxes is what they take off the term's taxes.
	Taxes string `json:"taxes,omitempty"`
	// CancelledPremium is the premium of a cancellation on From. The rest of Premium is charged on To.
	CancelledPremium string `json:"cancelled_premium"`
	// CancelledTaxes is the taxes of that cancellation.
	CancelledTaxes string `json:"cancelled_taxes,omitempty"`
}

// A NonRenewal is a decision that a policy ends with its latest term.
type NonRenewal struct {
	// Seq is the Seq of its transaction.
	Seq int `json:"seq"`
	// Date is the end of that term. Cover stops as that day begins.
	Date string `json:"date"`
	// NoticeDate is the day on which notice is given.
	NoticeDate string `json:"notice_date"`
	// Reason is the reason to give the insured.
	Reason string `json:"reason"`
}

// A Term is the time for which a policy is written or renewed: a year, unless the manual says otherwise.
type Term struct {
	// Term counts the policy's terms, from 1.
	Term int `json:"term"`
	// Start is the first day.
	Start string `json:"start"`
	// End is the term's months after Start. Cover stops as that day begins.
	End string `json:"end"`
	// Edition names the edition that the whole term is rated on.
	Edition string `json:"edition"`
	// Premium is what the term has been charged, after every change and return.
	Premium string `json:"premium"`
	// Fees is the sum of the term's fees.
	Fees string `json:"fees"`
	// Taxes is the sum of the term's taxes. It is empty if that is 0.
	Taxes string `json:"taxes,omitempty"`
	// PayPlan is the schedule as it stands. Its shares add up to Premium, Fees and Taxes.
	PayPlan *result.PayPlan `json:"pay_plan"`
	// Periods are its coverages, in order of date.
	Periods []Period `json:"periods"`
}

// A Period is the coverage from a date until the next period's, and what was charged for starting it.
type Period struct {
	// Seq is the Seq of the transaction that started it.
	Seq int `json:"seq"`
	// Term is the number of its term.
	Term int `json:"term"`
	// Date is its first day.
	Date string `json:"date"`
	// Risk is what is covered, with the named insured and the address.
	Risk risk.Risk `json:"risk"`
	// Result is the risk's rating for a whole term.
	Result *result.Result `json:"result"`
	// Premium is the premium that was charged for starting it; a return is negative.
	Premium string `json:"premium"`
	// Fees is the sum of the fees that were charged for starting it.
	Fees string `json:"fees"`
	// Taxes is the sum of the taxes that were charged for starting it. It is empty if that is 0.
	Taxes string `json:"taxes,omitempty"`
	// Basis is what later transactions are worked from.
	Basis Basis `json:"basis"`
}

// A Basis is what a later change or cancellation needs to know of a period, as it was charged.
type Basis struct {
	// ProRata is the part of the annual premium that is earned by the day.
	ProRata string `json:"pro_rata"`
	// Shortfall is how far reductions at the filed rates would take ProRata below 0, for a policy that was moved in at a lower premium.
	Shortfall string `json:"shortfall,omitempty"`
	// FullTerm holds the items that are earned at once, by "coverage.name", after any element: "locations.2.coverage.name".
	FullTerm map[string]string `json:"full_term,omitempty"`
	// Balance is the term's premium so far, before the minimum is applied.
	Balance string `json:"balance"`
	// Minimum is the manual's minimum premium for the coverage.
	Minimum string `json:"minimum"`
	// Kept is the least premium that a cancellation keeps.
	Kept string `json:"kept"`
	// Rule cites the manual's rule on cancellation.
	Rule string `json:"rule,omitempty"`
	// Note is the manual's remark on that rule, if there is one.
	Note string `json:"note,omitempty"`
}

// Last returns the latest transaction.
func (p *Policy) Last() *Transaction { return &p.History[len(p.History)-1] }

// Referral returns the transaction that waits for an underwriter, or nil.
func (p *Policy) Referral() *Transaction {
	if p.Waiting == "" {
		return nil
	}
	for _, t := range slices.Backward(p.Standing()) {
		if t.Kind == Referral {
			return t
		}
	}
	return nil
}

// Standing returns the history without its voids and the transactions that they voided.
func (p *Policy) Standing() []*Transaction {
	standing := make([]*Transaction, 0, len(p.History))
	for i := range p.History {
		t := &p.History[i]
		if t.Kind != Void {
			standing = append(standing, t)
		} else if len(standing) > 0 {
			standing = standing[:len(standing)-1]
		}
	}
	return standing
}

// Latest returns the last period of the last term, or what was asked for if the policy was never bound.
func (p *Policy) Latest() Period {
	if len(p.Terms) == 0 {
		return p.History[0].period()
	}
	periods := p.Terms[len(p.Terms)-1].Periods
	return periods[len(periods)-1]
}

// On returns the period in force on a date (YYYY-MM-DD), and whether the policy gives cover then.
func (p *Policy) On(date string) (Period, bool) {
	term := p.termOn(date)
	if term == nil || p.isLapsedOn(date) || p.Status == Cancelled && date >= p.CancelledOn {
		return Period{}, false
	}
	return term.Periods[term.firstAfter(date)-1], true
}

func (p *Policy) termOn(date string) *Term {
	for i := range p.Terms {
		t := &p.Terms[i]
		if t.Start <= date && date < t.End {
			return t
		}
	}
	return nil
}

// firstAfter returns the index of the first period that starts later than a date.
func (t *Term) firstAfter(date string) int {
	i := slices.IndexFunc(t.Periods, func(p Period) bool { return p.Date > date })
	if i >= 0 {
		return i
	}
	return len(t.Periods)
}
