package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/result"
)

var actions = map[policy.Kind]string{
	policy.Bind: "bound", policy.Change: "changed", policy.Cancel: "cancelled", policy.Renew: "renewed",
	policy.Reinstate: "reinstated", policy.NonRenew: "non-renewed",
}

// Action says what a transaction did: "bound", "changed on approval", "renewal referred".
func Action(t *policy.Transaction) string {
	switch {
	case t.Kind == policy.Referral:
		return RequestName(t.Request.Kind) + " referred"
	case t.Kind == policy.Reject:
		return "referral rejected"
	case t.Kind == policy.Void:
		return "voided transaction " + strconv.Itoa(t.Voids)
	case t.Request.MovedIn != nil:
		return "moved in"
	case t.Approval == nil:
		return actions[t.Kind]
	case t.Approval.Exception:
		return actions[t.Kind] + " by exception"
	}
	return actions[t.Kind] + " on approval"
}

// RequestName returns the trade's word for a kind of request: "application", "non-renewal".
func RequestName(kind policy.Kind) string {
	return map[policy.Kind]string{
		policy.Bind: "application", policy.Change: "change", policy.Cancel: "cancellation", policy.Renew: "renewal",
		policy.Reinstate: "reinstatement", policy.NonRenew: "non-renewal",
	}[kind]
}

// Status says where a policy stands, and what waits for an underwriter.
func Status(s policy.Summary) string {
	switch {
	case s.Status == policy.Cancelled && s.Waiting != "":
		return "cancelled from " + s.CancelledOn + "; a " + RequestName(s.Waiting) + " waits for an underwriter"
	case s.Status == policy.Cancelled:
		return "cancelled from " + s.CancelledOn
	case s.Status == policy.Referred:
		return "not bound; it waits for an underwriter"
	case s.Status == policy.Rejected:
		return "rejected, and never bound"
	case s.Status == policy.Voided:
		return "voided, and gives no cover"
	case s.Waiting != "":
		return "bound; a " + RequestName(s.Waiting) + " waits for an underwriter"
	case s.NonRenewedOn != "":
		return "bound; not to be renewed on " + s.NonRenewedOn
	}
	return "bound"
}

// State writes a policy's state on a day: "in force".
func State(s policy.Summary) string { return strings.ReplaceAll(string(s.State), "_", " ") }

// Due labels a transaction's amount, or a referral's quoted one, for writing without its sign.
func Due(t *policy.Transaction) string {
	label := "Due from the insured"
	if strings.HasPrefix(cmp.Or(t.Quoted, t.Amount), "-") {
		label = "Returned to the insured"
	}
	if t.Kind == policy.Referral {
		label += ", once an underwriter agrees"
	}
	return label
}

// Changed writes a difference: "Deductible: $500 → $1,000".
func Changed(d policy.Difference) string {
	text := d.Label + ": " + cmp.Or(d.From, "none") + " → " + cmp.Or(d.To, "none")
	if d.Note != "" {
		text += "; " + d.Note
	}
	return phrase.Cited(text, d.Rule)
}

// Deadline writes when a notice is due.
func Deadline(n policy.Notice) string {
	if n.Late {
		return "LATE, was due " + n.Due
	}
	return "by " + n.Due
}

// PlanTitle names a pay plan, with what it costs.
func PlanTitle(plan result.PayPlan) string {
	title := phrase.Cited(plan.Label, plan.Rule)
	if strings.Trim(plan.Charges, "0.") != "" {
		title += ", with " + Dollars(plan.Charges) + " in charges"
	}
	return title
}

// Warnings returns a transaction's own warnings, and then those on the coverage that it gives.
func Warnings(t *policy.Transaction) []result.Warning {
	if t.Kind == policy.Cancel || t.Request.Kind == policy.Cancel || t.Kind == policy.Reject {
		return t.Warnings
	}
	return slices.Concat(t.Warnings, t.Result.Warnings)
}

// PolicyName names a policy by its number, which a dry run lacks.
func PolicyName(number string) string {
	if number == "" {
		return "New policy"
	}
	return "Policy " + number
}

// Notice writes a notice's title, message and rule.
func Notice(n result.Notice) string {
	return phrase.Cited(strings.TrimSuffix(n.Title+": "+n.Message, ": "), n.Rule)
}
