package policy

import (
	"cmp"

	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A Role says what an actor may do.
type Role string

// The roles. Only an underwriter may approve, reject, make an exception or suspend binding.
const (
	Agent       Role = "agent"
	Underwriter Role = "underwriter"
)

// An Actor is who asks for something.
type Actor struct {
	Name string `json:"name"`
	Role Role   `json:"role" enum:"agent,underwriter"`
}

// Kind says what a request asks for, or what a transaction did.
type Kind string

// The kinds. Approve and Except are only asked for: the transaction has the
// kind of the request that they let through. A Referral is only recorded.
const (
	Bind     Kind = "bind"
	Change   Kind = "change"
	Cancel   Kind = "cancel"
	Renew    Kind = "renew"
	Approve  Kind = "approve"
	Except   Kind = "except"
	Reject   Kind = "reject"
	Referral Kind = "referral"
)

// The fields that a policy has beyond those of its risk. They are given among the risk's.
const (
	FieldNamedInsured = "named_insured"
	FieldAddress      = "address"
	FieldPayPlan      = "pay_plan"
)

// A Request asks for a transaction.
type Request struct {
	Kind Kind `json:"kind" enum:"bind,change,cancel,renew,approve,except,reject"`
	// Set is the whole risk for Bind, and the fields to change for Change and
	// Renew, where an empty value clears a field. It may hold named_insured and
	// address, and for Bind and Renew pay_plan.
	Set risk.Risk `json:"set,omitempty"`
	// Date is the day on which a Change or Cancel takes effect.
	Date string `json:"date,omitempty"`
	// Reason is kept with the transaction. Except, Reject and Exception need one.
	Reason string `json:"reason,omitempty"`
	// Exception has an underwriter let a declined or referred risk through at once.
	Exception bool `json:"exception,omitempty"`
	// AskException sends a declined risk to an underwriter, where it would otherwise be refused.
	AskException bool `json:"ask_exception,omitempty"`
	// NoWaiver charges or returns the amount of a Change, however small.
	NoWaiver bool `json:"no_waiver,omitempty"`
	// Agent is who will own the policy, when an underwriter binds it for someone else.
	Agent string `json:"agent,omitempty"`
}

// A Transaction is one entry of a policy's history. It never changes once it is made.
type Transaction struct {
	Number string `json:"number"`
	Seq    int    `json:"seq"` // from 1
	Kind   Kind   `json:"kind" enum:"bind,change,cancel,renew,referral,reject"`
	Status Status `json:"status" enum:"referred,rejected,bound,cancelled"` // the policy's, afterwards
	// Amount is due from the insured, or to them if it is negative. It is
	// Premium plus Fees plus each difference in Reapplied.
	Amount  string `json:"amount"`
	Premium string `json:"premium"`
	Fees    string `json:"fees"`
	// Quoted is the amount that a Referral comes to if it is let through.
	Quoted string `json:"quoted,omitempty"`
	Term   int    `json:"term"`
	Date   string `json:"date"` // when it takes effect

	By      Actor   `json:"by"`
	At      string  `json:"at,omitempty"` // when it was made, in RFC 3339
	Request Request `json:"request"`
	// Reasons are those for which a Referral waits, or that an Approval let through.
	Reasons  []result.Reason `json:"reasons,omitempty"`
	Approval *Approval       `json:"approval,omitempty"`

	Changes []Difference `json:"changes,omitempty"`
	// Working adds up to Amount, or for a Referral to Quoted.
	Working   []Line           `json:"working"`
	Reapplied []Reapplied      `json:"reapplied,omitempty"`
	PayPlan   *result.PayPlan  `json:"pay_plan,omitempty"`
	Renewal   *Comparison      `json:"renewal,omitempty"`
	Notices   []Notice         `json:"notices,omitempty"`
	Warnings  []result.Warning `json:"warnings,omitempty"`

	// Risk and Result are the coverage from Date on; for a Cancel, the coverage that ends.
	Edition     string         `json:"edition"`
	EditionHash string         `json:"edition_hash"`
	Risk        risk.Risk      `json:"risk"`
	Result      *result.Result `json:"result"`
	Basis       *Basis         `json:"basis,omitempty"`

	// DryRun marks a preview, which was not kept. Repeated marks the answer to a repeated idempotency key.
	DryRun   bool `json:"dry_run,omitempty"`
	Repeated bool `json:"repeated,omitempty"`
}

// An Approval is an underwriter's leave for a referred or declined risk.
type Approval struct {
	Exception bool   `json:"exception"`
	Reason    string `json:"reason,omitempty"`
	// Referral is the Seq of the transaction that waited for it, or 0 if none did.
	Referral int `json:"referral,omitempty"`
}

// A Line is one part of a transaction's amount.
type Line struct {
	Label   string `json:"label"`
	Working string `json:"working,omitempty"`
	Amount  string `json:"amount"`
	Rule    string `json:"rule,omitempty"`
	Note    string `json:"note,omitempty"`
}

// A Difference is something that was one value and is now another. An empty value is absent.
type Difference struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	From  string `json:"from"`
	To    string `json:"to"`
	// Note and Rule are set when the manual, not the request, made the difference.
	Note string `json:"note,omitempty"`
	Rule string `json:"rule,omitempty"`
}

// Reapplied is a later transaction, worked again after a back-dated one. A cancellation reverses it.
type Reapplied struct {
	Period
	Kind       Kind   `json:"kind" enum:"change,renew"`
	Was        string `json:"was"`
	Now        string `json:"now"`
	Difference string `json:"difference"`
	Working    []Line `json:"working,omitempty"` // adds up to Now
}

// A Comparison sets a renewal beside the coverage that expires.
type Comparison struct {
	OldEdition string `json:"old_edition"`
	NewEdition string `json:"new_edition"`
	OldPremium string `json:"old_premium"`
	NewPremium string `json:"new_premium"`
	Difference string `json:"difference"`
	Percent    string `json:"percent"` // to one place: "-3.5"
	// Items holds every item's premium. Facts holds the worked-out values that differ.
	Items []Difference `json:"items"`
	Facts []Difference `json:"facts"`
}

// A Notice is a notice to give or a document to obtain, by a day.
type Notice struct {
	result.Notice
	Due string `json:"due"`
	// Late means that the day had passed when the transaction was made.
	Late bool `json:"late,omitempty"`
}

func (t *Transaction) period() Period {
	p := Period{Seq: t.Seq, Term: t.Term, Date: t.Date, Risk: t.Risk, Result: t.Result, Premium: t.Premium, Fees: t.Fees}
	if t.Basis != nil {
		p.Basis = *t.Basis
	}
	return p
}

func (t *Transaction) owner() string { return cmp.Or(t.Request.Agent, t.By.Name) }
