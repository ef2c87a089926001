package ratebook

import "github.com/ratebook-go/ratebook/policy"

// A Policy is a history of transactions, and what they come to. Keep it, or only its History, as JSON;
// [Restore] gives the rest. Its method Last returns the latest transaction, Referral the one that
// waits, Latest the last [Period], and On(date) the one then in force.
//
//	Summary   a PolicySummary, embedded: Status, Start, End, Charged and so on
//	Terms     its terms, each with its periods of coverage
//	Lapses, NonRenewal   any times with no cover; any decision not to renew
//	History   every transaction, in order
//
// See [policy.Policy], or run: go doc ratebook/policy.Policy
type Policy = policy.Policy

// A PolicySummary is a policy in one line.
//
//	Number, Program, Agent    which policy it is, and who owns it
//	NamedInsured, Address     of the latest coverage
//	Status, Waiting           where it stands, and what waits for an underwriter
//	Inception, State          its first day; whether it gives cover on a day, as StateOn tells
//	Start, End, CancelledOn   the latest term, and any cancellation
//	NonRenewedOn              the day it ends, if it is not to be renewed
//	LapsedOn, ReinstatedOn    the latest time with no cover
//	AnnualPremium, Charged    for the latest coverage; over the whole history
//	Seq                       of the last transaction
//
// See [policy.Summary], or run: go doc ratebook/policy.Summary
type PolicySummary = policy.Summary

// PolicyStatus says where a policy stands, whatever today's date is.
type PolicyStatus = policy.Status

// The statuses of a policy.
const (
	Referred  = policy.Referred  // not bound: it waits for an underwriter
	Rejected  = policy.Rejected  // not bound: an underwriter said no
	Bound     = policy.Bound     // it gives cover for its terms
	Cancelled = policy.Cancelled // its cover stops on CancelledOn
	Voided    = policy.Voided    // not bound: its first transaction was voided
)

// PolicyState says whether a policy gives cover on some day. A policy's method StateOn(date) returns it.
type PolicyState = policy.State

// The states of a policy that has been bound.
const (
	StateNotYetBegun = policy.StateNotYetBegun // its first term starts later
	StateInForce     = policy.StateInForce     // it gives cover, even if it is cancelled from a later day
	StateExpired     = policy.StateExpired     // its last term has run out
	StateCancelled   = policy.StateCancelled   // a cancellation has taken effect, or leaves it no day of cover
)

// A Term is one term of a policy: its number (Term), Start, End and Edition, the Premium, Fees and Taxes
// charged for it, its PayPlan, and its Periods.
//
// See [policy.Term], or run: go doc ratebook/policy.Term
type Term = policy.Term

// A Period is the Risk that is covered from a Date in a Term, with its Result. Seq is the transaction
// that started it, and Premium, Fees, Taxes and Basis are what that charged.
//
// See [policy.Period], or run: go doc ratebook/policy.Period
type Period = policy.Period

// A Basis is what a later change or cancellation needs to know of a [Period]: the premium that is
// ProRata or FullTerm, the Balance, the Minimum, and what is Kept by a Rule, with its Note.
//
// See [policy.Basis], or run: go doc ratebook/policy.Basis
type Basis = policy.Basis

// A Request asks [Manuals.Transact] for a transaction.
//
//	Kind                      what is asked for
//	Set                       the risk to bind, or the fields to change
//	Date                      when a change or cancellation takes effect
//	Reason                    kept with the transaction
//	Exception, AskException   let a declined risk through; ask an underwriter to
//	NoWaiver                  charge or return even a small amount
//	Agent                     who will own a policy that an underwriter binds
//	Correction                a new name is the same insured's
//	MovedIn                   the policy to bind was written elsewhere
//
// See [policy.Request], or run: go doc ratebook/policy.Request
type Request = policy.Request

// Kind says what a [Request] asks for, or what a [Transaction] did.
type Kind = policy.Kind

// The kinds. Approve and Except are only asked for, and a Referral is only recorded.
const (
	Bind      = policy.Bind      // starts a policy
	Change    = policy.Change    // sets fields from a date
	Cancel    = policy.Cancel    // ends the policy from a date
	Renew     = policy.Renew     // adds the next term
	Reinstate = policy.Reinstate // restores a cancelled policy's cover, or withdraws a non-renewal
	NonRenew  = policy.NonRenew  // ends the policy with its latest term
	Void      = policy.Void      // takes back the last transaction that stands
	Approve   = policy.Approve   // lets a referred request through
	Except    = policy.Except    // lets a declined request through, with a reason
	Reject    = policy.Reject    // turns down what waits for an underwriter
	Referral  = policy.Referral  // records a request that waits for an underwriter
)

// The fields that a policy has beyond those of its risk. They are given among the risk's.
const (
	FieldNamedInsured   = policy.FieldNamedInsured   // required to bind
	FieldAddress        = policy.FieldAddress        // required to bind
	FieldPayPlan        = policy.FieldPayPlan        // the first plan, if it is not given
	FieldMailingAddress = policy.FieldMailingAddress // the address, if it is not given
	FieldInterests      = policy.FieldInterests      // a list of [Interest]; see [Risk.SetList]
)

// An Interest is someone besides the insured whom a policy protects: its Number in the list, Kind, Name, Address and
// LoanNumber. A [Period]'s method Interests returns them.
//
// See [policy.Interest], or run: go doc ratebook/policy.Interest
type Interest = policy.Interest

// InterestKind says how an [Interest] is protected.
type InterestKind = policy.InterestKind

// The kinds of interest.
const (
	Mortgagee         = policy.Mortgagee         // lends on the property
	AdditionalInsured = policy.AdditionalInsured // is insured too
	LossPayee         = policy.LossPayee         // is paid for a loss
)

// A Lapse is the time From a cancellation To a reinstatement, and the Premium and Taxes that it takes off its Term.
//
// See [policy.Lapse], or run: go doc ratebook/policy.Lapse
type Lapse = policy.Lapse

// A NonRenewal is a decision that a policy ends on a Date, with its Reason and NoticeDate.
//
// See [policy.NonRenewal], or run: go doc ratebook/policy.NonRenewal
type NonRenewal = policy.NonRenewal

// MovedIn describes a policy that was written elsewhere: its own Number, and what it was Charged.
//
// See [policy.MovedIn], or run: go doc ratebook/policy.MovedIn
type MovedIn = policy.MovedIn

// A Schedule is a Term's PayPlan, spread again by a transaction.
//
// See [policy.Schedule], or run: go doc ratebook/policy.Schedule
type Schedule = policy.Schedule

// A Span is Premium, Fees and Taxes that are Written on one day and earned From one day To another.
// A policy's method Spans returns them.
//
// See [policy.Span], or run: go doc ratebook/policy.Span
type Span = policy.Span

// An Actor is who asks for something: a Name and a Role.
//
// See [policy.Actor], or run: go doc ratebook/policy.Actor
type Actor = policy.Actor

// A Role says what an [Actor] may do.
type Role = policy.Role

// The roles.
const (
	Agent       = policy.Agent       // may bind, change, cancel and renew
	Underwriter = policy.Underwriter // may also approve, reject, make an exception and suspend binding
)

// A Transaction is one entry of a policy's history.
//
//	Number, Seq, Kind, Status   which it is, and the policy's status afterwards
//	Amount                      due from the insured; negative for a return
//	Premium, Fees, Taxes        with Reapplied, add up to Amount
//	Working                     the lines that explain Amount
//	Quoted                      what a Referral comes to if it is let through
//	Term, Date                  when it takes effect
//	By, At, Request             who asked for what, and when
//	Reasons, Approval           why it was referred, and the underwriter's leave
//	Voids, NonRenewal, Lapses   what a void, a non-renewal or a reinstatement did
//	Schedules                   the payments that it spread again
//	Changes, Renewal            the fields altered; a renewal beside the expiring term
//	PayPlan, Notices, Warnings  what is due, and what to know
//	Edition, EditionHash        what it was rated on
//	Risk, Result, Basis         the coverage from Date on
//	DryRun, Repeated            set only by the command and the server
//
// See [policy.Transaction], or run: go doc ratebook/policy.Transaction
type Transaction = policy.Transaction

// A Line is one part of a transaction's amount: its Label, Working, Amount, Rule and Note.
//
// See [policy.Line], or run: go doc ratebook/policy.Line
type Line = policy.Line

// An Approval is an underwriter's leave: whether it is an Exception, its Reason, and the Seq of any
// Referral that waited for it.
//
// See [policy.Approval], or run: go doc ratebook/policy.Approval
type Approval = policy.Approval

// A Difference is a value (Name, Label) that went From one thing To another, with a Note and a Rule if
// the manual moved it.
//
// See [policy.Difference], or run: go doc ratebook/policy.Difference
type Difference = policy.Difference

// Reapplied is a later transaction, worked again after a back-dated one: its Kind, its new Period,
// what it Was and is Now, the Difference, and the Working.
//
// See [policy.Reapplied], or run: go doc ratebook/policy.Reapplied
type Reapplied = policy.Reapplied

// A Comparison sets a renewal beside the coverage that expires: OldEdition and NewEdition, OldPremium
// and NewPremium, their Difference and Percent, and the Items and Facts.
//
// See [policy.Comparison], or run: go doc ratebook/policy.Comparison
type Comparison = policy.Comparison

// A PolicyNotice is a [Notice] with the day on which it is Due, and whether it is Late.
//
// See [policy.Notice], or run: go doc ratebook/policy.Notice
type PolicyNotice = policy.Notice

// A Declaration names a Program to suspend, and has a Reason and perhaps Where it applies, or a
// storm's Latitude and Longitude.
//
// See [policy.Declaration], or run: go doc ratebook/policy.Declaration
type Declaration = policy.Declaration

// A Suspension blocks new business, added coverage and lower deductibles for the risks that it Covers.
// It has an ID, its Declaration, any storm Areas and their Rule, and who declared it (By, At) and
// lifted it (LiftedBy, LiftedAt).
//
// See [policy.Suspension], or run: go doc ratebook/policy.Suspension
type Suspension = policy.Suspension

// A PolicyError is why a request made no transaction: its Class, Code and Message, and any Field or
// Result at fault.
//
// See [policy.Error], or run: go doc ratebook/policy.Error
type PolicyError = policy.Error

// A Class says whose fault a [PolicyError] is.
type Class = policy.Class

// The classes.
const (
	BadInput  = policy.BadInput  // the request is malformed
	NotFound  = policy.NotFound  // there is no such policy or suspension
	Forbidden = policy.Forbidden // the actor's role does not allow it
	Conflict  = policy.Conflict  // the policy is not as the request supposed
	Refused   = policy.Refused   // a rule of the manual forbids it
)
