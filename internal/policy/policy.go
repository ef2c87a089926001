// Package policy is the life of a policy: bind, change, cancel and renew.
//
// A policy is its history, a list of transactions that only grows. [Transact]
// works out the next one from the history, a request and the manuals, and
// [Restore] reads the policy as it stands from the history alone, so that what
// was charged never depends on today's manuals. Both are pure: the caller says
// who is asking and when, and keeps the history.
//
// A term is divided into periods, one for each transaction that set its
// coverage, in order of date. A back-dated change adds a period in the middle,
// and its transaction restates each later one.
//
// Amounts are decimal strings and dates are YYYY-MM-DD, so dates compare as text.
package policy

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// Status says where a policy stands. It does not depend on today's date.
type Status string

// The statuses.
const (
	Referred  Status = "referred" // not bound: it waits for an underwriter
	Rejected  Status = "rejected" // not bound: an underwriter said no
	Bound     Status = "bound"
	Cancelled Status = "cancelled"
)

// A Summary is a policy in one line.
type Summary struct {
	Number  string `json:"number"`
	Program string `json:"program"`
	Status  Status `json:"status" enum:"referred,rejected,bound,cancelled"`
	// Waiting is the kind of request that waits for an underwriter, if one does.
	Waiting      Kind   `json:"waiting,omitempty" enum:"bind,change,renew"`
	NamedInsured string `json:"named_insured"`
	Address      string `json:"address"`
	Agent        string `json:"agent"` // who owns it
	// Start and End are those of the latest term. Cover stops as End begins.
	Start       string `json:"start"`
	End         string `json:"end"`
	CancelledOn string `json:"cancelled_on,omitempty"`
	// AnnualPremium is that of the latest coverage, and Charged is the sum of every transaction's amount.
	AnnualPremium string `json:"annual_premium"`
	Charged       string `json:"charged"`
	Seq           int    `json:"seq"` // of the last transaction
}

// A Policy is a history, and what it comes to.
type Policy struct {
	Summary
	Terms   []Term        `json:"terms"` // none until it is bound
	History []Transaction `json:"history"`
}

// A Term is one year of a policy.
type Term struct {
	Term    int    `json:"term"` // from 1
	Start   string `json:"start"`
	End     string `json:"end"`
	Edition string `json:"edition"`
	// Premium and Fees are what the term has been charged, after every change and return.
	Premium string `json:"premium"`
	Fees    string `json:"fees"`
	// PayPlan is the schedule as issued. A later amount is due by itself.
	PayPlan *result.PayPlan `json:"pay_plan"`
	Periods []Period        `json:"periods"`
}

// A Period is the coverage from a date until the next period's, and what was charged for starting it.
type Period struct {
	Seq  int    `json:"seq"` // the transaction that started it
	Term int    `json:"term"`
	Date string `json:"date"`
	// Risk holds the named insured and the address too.
	Risk    risk.Risk      `json:"risk"`
	Result  *result.Result `json:"result"`
	Premium string         `json:"premium"`
	Fees    string         `json:"fees"`
	Basis   Basis          `json:"basis"`
}

// A Basis is what a later change or cancellation needs to know of a period, as it was charged.
type Basis struct {
	// ProRata is the part of the annual premium that is earned by the day.
	ProRata string `json:"pro_rata"`
	// FullTerm holds the items that are earned at once, by "coverage.name".
	FullTerm map[string]string `json:"full_term,omitempty"`
	// Balance is the term's premium so far, before the minimum is applied.
	Balance string `json:"balance"`
	Minimum string `json:"minimum"`
	// Kept is the least premium that a cancellation keeps, by Rule.
	Kept string `json:"kept"`
	Rule string `json:"rule,omitempty"`
	Note string `json:"note,omitempty"`
}

// Last returns the latest transaction.
func (p *Policy) Last() *Transaction { return &p.History[len(p.History)-1] }

// Referral returns the transaction that waits for an underwriter, or nil.
func (p *Policy) Referral() *Transaction {
	for i := len(p.History) - 1; i >= 0 && p.Waiting != ""; i-- {
		if p.History[i].Kind == Referral {
			return &p.History[i]
		}
	}
	return nil
}

// Latest returns the last period of the last term, or what was asked for if the policy was never bound.
func (p *Policy) Latest() Period {
	if len(p.Terms) == 0 {
		return p.History[0].period()
	}
	return p.Terms[len(p.Terms)-1].last()
}

// On returns the period in force on a date, and whether the policy gives cover then.
func (p *Policy) On(date string) (Period, bool) {
	term := p.termOn(date)
	if term == nil || p.Status == Cancelled && date >= p.CancelledOn {
		return Period{}, false
	}
	return term.Periods[term.after(date)-1], true
}

func (p *Policy) termOn(date string) *Term {
	for i := range p.Terms {
		if t := &p.Terms[i]; t.Start <= date && date < t.End {
			return t
		}
	}
	return nil
}

func (t *Term) last() Period { return t.Periods[len(t.Periods)-1] }

// after returns the index of the first period that starts later than a date.
func (t *Term) after(date string) int {
	if i := slices.IndexFunc(t.Periods, func(p Period) bool { return p.Date > date }); i >= 0 {
		return i
	}
	return len(t.Periods)
}

// With returns the policy after one more transaction. A nil policy has no history.
func (p *Policy) With(t *Transaction) (*Policy, error) {
	if p == nil {
		return Restore([]Transaction{*t})
	}
	return Restore(append(slices.Clip(p.History), *t))
}

// Restore returns the policy that a history comes to. It fails if the history is not one that Transact could have made.
func Restore(history []Transaction) (*Policy, error) {
	if len(history) == 0 {
		return nil, Errorf(BadInput, "bad_history", "the policy has no transactions")
	}
	p := &Policy{Terms: []Term{}, History: history}
	var k calculator
	p.Number, p.Agent, p.Charged = history[0].Number, history[0].owner(), "0"
	for i := range history {
		t := &history[i]
		if problem := p.apply(t, &k); problem != "" {
			return nil, Errorf(BadInput, "bad_history", "transaction %d of the policy's history %s", i+1, problem)
		}
		p.Charged = k.sum(p.Charged, t.Amount)
	}
	latest := p.Latest()
	p.Program, p.AnnualPremium = latest.Result.Program, latest.Result.Premium
	p.NamedInsured, p.Address = latest.Risk[FieldNamedInsured], latest.Risk[FieldAddress]
	p.Start = latest.Result.EffectiveDate
	p.End = k.endOf(p.Start)
	if k.err != nil {
		return nil, Errorf(BadInput, "bad_history", "the policy's history cannot be read: %v", k.err)
	}
	return p, nil
}

// apply brings the policy up to a transaction, or says what is wrong with it.
func (p *Policy) apply(t *Transaction, k *calculator) (problem string) {
	if p.Seq++; t.Seq != p.Seq {
		return fmt.Sprintf("is numbered %d", t.Seq)
	}
	opens := t.Kind == Bind || t.Kind == Renew
	switch {
	case t.Result == nil:
		return "has no result"
	case opens && (t.Term != len(p.Terms)+1 || t.Basis == nil):
		return "does not start the next term"
	case opens:
		p.Terms = append(p.Terms, Term{
			Term: t.Term, Start: t.Date, End: k.endOf(t.Date), Edition: t.Edition, PayPlan: t.PayPlan, Premium: "0", Fees: "0",
		})
	case t.Kind == Referral || t.Kind == Reject:
	case t.Kind != Change && t.Kind != Cancel:
		return fmt.Sprintf("is of the unknown kind %q", t.Kind)
	case t.Term < 1 || t.Term > len(p.Terms) || t.Date < p.Terms[t.Term-1].Start || t.Kind == Change && t.Basis == nil:
		return "belongs to no term"
	}
	p.Status = t.Status
	switch {
	case t.Kind == Referral:
		p.Waiting = t.Request.Kind
		return ""
	case t.Kind == Reject:
		p.Waiting = ""
		return ""
	case t.Kind == Cancel:
		p.Waiting, p.CancelledOn = "", t.Date
	case t.Approval != nil && t.Approval.Referral != 0:
		p.Waiting = ""
	}

	term := &p.Terms[t.Term-1]
	term.Premium, term.Fees = k.sum(term.Premium, t.Premium), k.sum(term.Fees, t.Fees)
	if t.Kind != Cancel {
		term.Periods = slices.Insert(term.Periods, term.after(t.Date), t.period())
	}
	for _, r := range t.Reapplied {
		if !p.restate(r, k) {
			return fmt.Sprintf("restates transaction %d, which it cannot", r.Seq)
		}
	}
	if t.Kind == Cancel {
		term.Periods = term.Periods[:term.after(t.Date)]
		p.Terms = p.Terms[:t.Term]
	}
	return ""
}

// restate puts a re-applied period in place of the one that it was.
func (p *Policy) restate(r Reapplied, k *calculator) bool {
	if r.Term < 1 || r.Term > len(p.Terms) || r.Result == nil {
		return false
	}
	term := &p.Terms[r.Term-1]
	i := slices.IndexFunc(term.Periods, func(old Period) bool { return old.Seq == r.Seq && old.Date == r.Date })
	if i < 0 {
		return false
	}
	old := term.Periods[i]
	term.Premium, term.Fees = k.sum(term.Premium, k.less(r.Premium, old.Premium)), k.sum(term.Fees, k.less(r.Fees, old.Fees))
	term.Periods[i] = r.Period
	return true
}
