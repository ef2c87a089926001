package policy

import (
	"github.com/ratebook-go/ratebook/result"
	"github.com/ratebook-go/ratebook/risk"
)

// A Transaction is one entry of a policy's history. It never changes once it is made.
type Transaction struct {
	// Number is the policy's number. It is empty unless a database keeps the policy.
	Number string `json:"number"`
	// Seq is its place in the history, from 1.
	Seq int `json:"seq"`
	// Kind says what it did.
	Kind Kind `json:"kind" enum:"bind,change,cancel,renew,referral,reject,reinstate,nonrenew,void"`
	// Status is the policy's status afterwards.
	Status Status `json:"status" enum:"referred,rejected,bound,cancelled,voided"`
	// Amount is due from the insured, or to them if it is negative. It is
	// Premium plus Fees plus Taxes plus each difference in Reapplied.
	Amount string `json:"amount"`
	// Premium is the premium that it charges, or if negative returns, apart from Reapplied.
	Premium string `json:"premium"`
	// Fees is the sum of the fees that it charges, apart from Reapplied.
	Fees string `json:"fees"`
	// Taxes is the sum of the taxes that it charges or returns, apart from Reapplied. It is empty if that is 0.
	Taxes string `json:"taxes,omitempty"`
	// Quoted is the amount that a Referral comes to if it is let through.
	Quoted string `json:"quoted,omitempty"`
	// Term is the number of the term that it falls in, from 1.
	Term int `json:"term"`
	// Date is the day on which it takes effect.
	Date string `json:"date"`

	// By is who made it.
	By Actor `json:"by"`
	// At is when it was made, in RFC 3339, if that was given.
	At string `json:"at,omitempty"`
	// Request is what was asked for.
	Request Request `json:"request"`
	// Reasons are those for which a Referral waits, or that an Approval let through.
	Reasons []result.Reason `json:"reasons,omitempty"`
	// Approval is set if an underwriter let it through.
	Approval *Approval `json:"approval,omitempty"`
	// Voids is the Seq of the transaction that a Void takes back.
	Voids int `json:"voids,omitempty"`
	// NonRenewal is what a NonRenew decides.
	NonRenewal *NonRenewal `json:"non_renewal,omitempty"`
	// Lapses are the lapses that it makes or prices again, as they now stand. A Reinstate's own has its Seq.
	Lapses []Lapse `json:"lapses,omitempty"`

	// Changes are the fields that a Change or Renew altered.
	Changes []Difference `json:"changes,omitempty"`
	// Working adds up to Amount, or for a Referral to Quoted.
	Working []Line `json:"working"`
	// Reapplied are the later transactions that it altered, reversed or restored.
	Reapplied []Reapplied `json:"reapplied,omitempty"`
	// PayPlan is the schedule of payments for a Bind or Renew.
	PayPlan *result.PayPlan `json:"pay_plan,omitempty"`
	// Schedules are the terms' schedules that it altered, as they now stand.
	Schedules []Schedule `json:"schedules,omitempty"`
	// Renewal compares a Renew with the coverage that expires.
	Renewal *Comparison `json:"renewal,omitempty"`
	// Notices are what a Bind or Renew makes due, the earliest first.
	Notices []Notice `json:"notices,omitempty"`
	// Warnings are things to know that did not stop it.
	Warnings []result.Warning `json:"warnings,omitempty"`

	// Edition names the edition that it was rated on.
	Edition string `json:"edition"`
	// EditionHash identifies that edition's rules and figures at the time.
	EditionHash string `json:"edition_hash"`
	// Risk is the coverage from Date on; for a Cancel, the coverage that ends.
	Risk risk.Risk `json:"risk"`
	// Result is the rating of Risk for a whole term.
	Result *result.Result `json:"result"`
	// Basis is what later transactions are worked from. A Bind, Change or Renew has one.
	Basis *Basis `json:"basis,omitempty"`

	// DryRun marks a preview, which was not kept.
	DryRun bool `json:"dry_run,omitempty"`
	// Repeated marks the answer to a repeated idempotency key.
	Repeated bool `json:"repeated,omitempty"`
}

// A Schedule is a term's payments, spread again after its charges have moved.
type Schedule struct {
	// Term is the number of the term.
	Term int `json:"term"`
	// PayPlan has every payment, those already due too. A refund is negative.
	PayPlan result.PayPlan `json:"pay_plan"`
}

// An Approval is an underwriter's leave for a referred or declined risk.
type Approval struct {
	// Exception means that the manual declines the risk, and does not only refer it.
	Exception bool `json:"exception"`
	// Reason is the underwriter's.
	Reason string `json:"reason,omitempty"`
	// Referral is the Seq of the transaction that waited for it, or 0 if none did.
	Referral int `json:"referral,omitempty"`
}

// A Line is one part of a transaction's amount.
type Line struct {
	// Label says what the part is for.
	Label string `json:"label"`
	// Working is the arithmetic, written out.
	Working string `json:"working,omitempty"`
	// Amount is negative for a return.
	Amount string `json:"amount"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Note is the manual's remark on it, if there is one.
	Note string `json:"note,omitempty"`
}

// A Difference is something that was one value and is now another. An empty value is absent.
type Difference struct {
	// Name is the name of the field, fact or item.
	Name string `json:"name"`
	// Label is its name for people.
	Label string `json:"label"`
	// From is the earlier value.
	From string `json:"from"`
	// To is the later value.
	To string `json:"to"`
	// Note says why, when the manual and not the request made the difference.
	Note string `json:"note,omitempty"`
	// Rule cites the manual's rule, when the manual made the difference.
	Rule string `json:"rule,omitempty"`
}

// Reapplied is a later transaction, worked again after a back-dated one. A cancellation reverses it, and a reinstatement restores it.
type Reapplied struct {
	// Period is what the later transaction's period has become. For a Cancel, it is the coverage that ends.
	// For a Reinstate, its amounts are those of the lapse.
	Period
	// Kind is the later transaction's.
	Kind Kind `json:"kind" enum:"change,cancel,renew,reinstate"`
	// Was is what it had charged, with fees and taxes.
	Was string `json:"was"`
	// WasTaxes is the taxes in Was. It is empty if that is 0.
	WasTaxes string `json:"was_taxes,omitempty"`
	// Now is what it charges when worked again.
	Now string `json:"now"`
	// Difference is Now less Was.
	Difference string `json:"difference"`
	// Working adds up to Now.
	Working []Line `json:"working,omitempty"`
}

// A Comparison sets a renewal beside the coverage that expires.
type Comparison struct {
	// OldEdition names the expiring term's edition.
	OldEdition string `json:"old_edition"`
	// NewEdition names the renewal's edition.
	NewEdition string `json:"new_edition"`
	// OldPremium is the expiring annual premium.
	OldPremium string `json:"old_premium"`
	// NewPremium is the renewal's annual premium.
	NewPremium string `json:"new_premium"`
	// Difference is NewPremium less OldPremium.
	Difference string `json:"difference"`
	// Percent is Difference as a percentage of OldPremium, to one place: "-3.5".
	Percent string `json:"percent"`
	// Items holds every item's premium, changed or not.
	Items []Difference `json:"items"`
	// Facts holds the worked-out values that differ.
	Facts []Difference `json:"facts"`
}

// A Notice is a notice to give or a document to obtain, by a day.
type Notice struct {
	// Notice says what is due.
	result.Notice
	// Due is the last day for it.
	Due string `json:"due"`
	// Late means that the day had passed when the transaction was made.
	Late bool `json:"late,omitempty"`
}

func (t *Transaction) period() Period {
	p := Period{Seq: t.Seq, Term: t.Term, Date: t.Date, Risk: t.Risk, Result: t.Result, Premium: t.Premium, Fees: t.Fees, Taxes: t.Taxes}
	if t.Basis != nil {
		p.Basis = *t.Basis
	}
	return p
}
