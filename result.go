package ratebook

import "github.com/ratebook-go/ratebook/result"

// A Result is a risk's premium with the worksheet that proves it, or the
// reasons why it has none. It marshals to the JSON that the command and the
// server give.
//
//	ID, Program, Edition   what was rated, and on which edition
//	EffectiveDate          the day that chose the edition
//	EditionHash            identifies the rules and figures used, overlays included
//	Status                 Rated, Unrated or Invalid
//	Premium, Fees, Taxes   set only if Rated, as is their Total
//	Items, FeeItems        add up to Premium and Fees, as TaxItems do to Taxes
//	TermMonths, CapFactor  how long the term lasts, and any renewal cap
//	PayPlans               the ways to pay, if the manual has any
//	Inputs, Facts          the fields as understood, and what was worked out from them
//	Worksheet              every step of every item
//	Assumptions            the defaults that bore on the price
//	Forms, Notices         what the policy must carry
//	Underwriting           whether the risk may be bound, with every reason
//	Warnings, Errors       each has a Code and a Message
//	Alternatives           choices with which an Unrated risk can be rated
//
// See [result.Result], or run: go doc ratebook/result.Result
type Result = result.Result

// An Item is one premium (Name, Premium) of one Coverage.
//
// See [result.Item], or run: go doc ratebook/result.Item
type Item = result.Item

// A Fee is a charge (Name, Amount) outside the premium.
//
// See [result.Fee], or run: go doc ratebook/result.Fee
type Fee = result.Fee

// A Tax is a tax or surcharge (Name, Amount): a Rate on the premium, the fees or both.
//
// See [result.Tax], or run: go doc ratebook/result.Tax
type Tax = result.Tax

// A PayPlan has a Name, its own Charges, and Payments that add up to its Total.
//
// See [result.PayPlan], or run: go doc ratebook/result.PayPlan
type PayPlan = result.PayPlan

// A Payment is an Amount that is Due on a date.
//
// See [result.Payment], or run: go doc ratebook/result.Payment
type Payment = result.Payment

// A Fact is a Name and a Value: an input, or something worked out from the inputs.
//
// See [result.Fact], or run: go doc ratebook/result.Fact
type Fact = result.Fact

// A Step is a worksheet line: its Label, Rule, Working, Lookups and running Amount.
//
// See [result.Step], or run: go doc ratebook/result.Step
type Step = result.Step

// A Lookup is a figure (Value) taken from a Table by its Keys, with the row's Standing, File and Line.
//
// See [result.Lookup], or run: go doc ratebook/result.Lookup
type Lookup = result.Lookup

// A Key is the Name and Value of one key of a [Lookup].
//
// See [result.Key], or run: go doc ratebook/result.Key
type Key = result.Key

// An Assumption is a Field's default Value, or a choice of the manual's, with a Message.
//
// See [result.Assumption], or run: go doc ratebook/result.Assumption
type Assumption = result.Assumption

// A Deductible is one that the manual declares for a risk, as the declarations print it.
//
// See [result.Deductible], or run: go doc ratebook/result.Deductible
type Deductible = result.Deductible

// A Form is a form or endorsement: its Code and Title.
//
// See [result.Form], or run: go doc ratebook/result.Form
type Form = result.Form

// A Notice is a notice to give or a document to obtain: its Code, Kind, Title and Message.
//
// See [result.Notice], or run: go doc ratebook/result.Notice
type Notice = result.Notice

// Underwriting is a Decision with its Reasons.
//
// See [result.Underwriting], or run: go doc ratebook/result.Underwriting
type Underwriting = result.Underwriting

// A Reason is an underwriting rule that applied, or that waits for answers to its Fields.
//
// See [result.Reason], or run: go doc ratebook/result.Reason
type Reason = result.Reason

// A Warning is a Code and a Message that do not withhold the premium.
//
// See [result.Warning], or run: go doc ratebook/result.Warning
type Warning = result.Warning

// An Error is one reason for having no premium: a Code, a Field, a Message, and any table Row at
// fault.
//
// See [result.Error], or run: go doc ratebook/result.Error
type Error = result.Error

// An Alternative is a Set of changes to an unrated risk, with the Total that it then has.
//
// See [result.Alternative], or run: go doc ratebook/result.Alternative
type Alternative = result.Alternative

// Status says whether a risk has a premium: [Rated], [Unrated] or [Invalid]. A policy has a [PolicyStatus].
type Status = result.Status

// The statuses.
const (
	Rated   = result.Rated   // it has a premium
	Unrated = result.Unrated // this copy of the manual lacks a figure
	Invalid = result.Invalid // the input is wrong, or the manual rules it out
)

// Decision says whether a rated risk may be bound: [Accept], [Incomplete], [Refer] or [Decline].
// It never withholds the price.
type Decision = result.Decision

// The decisions, from best to worst.
const (
	Accept     = result.Accept
	Incomplete = result.Incomplete // questions are unanswered, and nothing worse is known
	Refer      = result.Refer
	Decline    = result.Decline
)
