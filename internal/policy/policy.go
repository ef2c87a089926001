// Package policy works out a policy's transactions: bind, change, cancel, reinstate, renew, non-renew and void.
//
// [Transact] works out the next transaction from the history, a request and the
// manuals. It is pure: the caller says who is asking and when, and keeps the history.
//
// The data types are defined and documented in the public package of the same
// name. This file names them again, so that a caller needs only one import.
package policy

import "github.com/ratebook-go/ratebook/policy"

//revive:disable:exported The public package documents these.

type (
	Actor       = policy.Actor
	Approval    = policy.Approval
	Basis       = policy.Basis
	Class       = policy.Class
	Comparison  = policy.Comparison
	Declaration = policy.Declaration
	Difference  = policy.Difference
	Error       = policy.Error
	Interest    = policy.Interest
	Lapse       = policy.Lapse
	MovedIn     = policy.MovedIn
	NonRenewal  = policy.NonRenewal
	Schedule    = policy.Schedule
	Span        = policy.Span
	Kind        = policy.Kind
	Line        = policy.Line
	Notice      = policy.Notice
	Period      = policy.Period
	Policy      = policy.Policy
	Reapplied   = policy.Reapplied
	Request     = policy.Request
	Role        = policy.Role
	State       = policy.State
	Status      = policy.Status
	Summary     = policy.Summary
	Suspension  = policy.Suspension
	Term        = policy.Term
	Transaction = policy.Transaction
)

const (
	Referred  = policy.Referred
	Rejected  = policy.Rejected
	Bound     = policy.Bound
	Cancelled = policy.Cancelled
	Voided    = policy.Voided

	StateNotYetBegun = policy.StateNotYetBegun
	StateInForce     = policy.StateInForce
	StateExpired     = policy.StateExpired
	StateCancelled   = policy.StateCancelled

	Agent       = policy.Agent
	Underwriter = policy.Underwriter

	Bind     = policy.Bind
	Change   = policy.Change
	Cancel   = policy.Cancel
	Renew    = policy.Renew
	Approve  = policy.Approve
	Except   = policy.Except
	Reject   = policy.Reject
	Referral = policy.Referral

	Reinstate = policy.Reinstate
	NonRenew  = policy.NonRenew
	Void      = policy.Void

	Mortgagee         = policy.Mortgagee
	AdditionalInsured = policy.AdditionalInsured
	LossPayee         = policy.LossPayee

	BadInput  = policy.BadInput
	NotFound  = policy.NotFound
	Forbidden = policy.Forbidden
	Conflict  = policy.Conflict
	Refused   = policy.Refused

	FieldNamedInsured   = policy.FieldNamedInsured
	FieldAddress        = policy.FieldAddress
	FieldPayPlan        = policy.FieldPayPlan
	FieldMailingAddress = policy.FieldMailingAddress
	FieldInterests      = policy.FieldInterests
)

//revive:enable:exported

// Restore returns the policy that a history comes to.
func Restore(history []Transaction) (*Policy, error) { return policy.Restore(history) }
