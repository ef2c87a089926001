package policy

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/result"
)

// objections returns the underwriting reasons against the transaction, the worst first, and the rating
// that has the first of them. A reason that the replaced coverage has was cleared already, and is not raised again.
func (j *job) objections() (reasons []result.Reason, at *result.Result) {
	var cleared []result.Reason
	for _, p := range j.replaced {
		cleared = append(cleared, p.Result.Underwriting.Reasons...)
	}
	for _, decision := range []result.Decision{result.Decline, result.Refer, result.Incomplete} {
		for _, rated := range j.priced {
			for _, reason := range rated.Underwriting.Reasons {
				if reason.Decision != decision || hasReason(cleared, reason) || hasReason(reasons, reason) {
					continue
				}
				reasons = append(reasons, reason)
				if at == nil {
					at = rated.Result
				}
			}
		}
	}
	return reasons, at
}

func hasReason(reasons []result.Reason, reason result.Reason) bool {
	return slices.ContainsFunc(reasons, func(r result.Reason) bool {
		return r.Code == reason.Code && r.Decision == reason.Decision && r.Element == reason.Element
	})
}

func withDecision(reasons []result.Reason, decision result.Decision) []result.Reason {
	return slices.DeleteFunc(slices.Clone(reasons), func(r result.Reason) bool { return r.Decision != decision })
}

func describeReasons(reasons []result.Reason) string {
	var texts []string
	for _, r := range reasons {
		texts = append(texts, phrase.Cited(r.Message, r.Rule))
	}
	return strings.Join(texts, "; ")
}

// underwrite lets the transaction stand, turns it into a referral, or refuses it.
func (j *job) underwrite() error {
	t := j.t
	reasons, at := j.objections()
	reasons = append(reasons, j.beyondAuthority()...)
	declined := withDecision(reasons, result.Decline)
	switch {
	case len(reasons) == 0:
		return nil
	case len(declined) > 0 && !t.Request.Exception && !t.Request.AskException:
		return ratingErrorf(at, Refused, "declined", "the risk is declined: %s; only an underwriter's exception can let it through", describeReasons(declined))
	case len(withDecision(reasons, result.Incomplete)) > 0:
		// An open question could hide a reason to decline, so not even a referral goes ahead with one.
		return incompleteError(withDecision(reasons, result.Incomplete), at)
	case t.Request.Exception:
		t.Reasons = reasons
		t.Approval = &Approval{Exception: len(declined) > 0, Reason: t.Request.Reason}
		return nil
	case j.policy != nil && j.policy.Waiting != "":
		return alreadyWaiting(j.policy)
	}
	t.Status = Referred
	if j.policy != nil {
		t.Status = j.policy.Status
	}
	t.Kind = Referral
	t.Reasons = reasons
	t.Quoted = t.Amount
	t.Amount = "0"
	t.Premium = "0"
	t.Fees = "0"
	t.Taxes = ""
	t.Basis = nil
	t.Reapplied = nil
	t.Notices = nil
	t.Lapses = nil
	t.Schedules = nil
	t.NonRenewal = nil
	return nil
}

// incompleteError returns the error that lists the questions still to answer.
func incompleteError(open []result.Reason, res *result.Result) error {
	const most = 5
	var fields []string
	for _, reason := range open {
		for _, field := range reason.Fields {
			if !slices.Contains(fields, field) {
				fields = append(fields, field)
			}
		}
	}
	if len(fields) == 0 {
		return ratingErrorf(res, Refused, "incomplete", "underwriting is incomplete: %s", describeReasons(open))
	}
	if len(fields) > most {
		fields = append(fields[:most], "and more")
	}
	e := ratingErrorf(res, Refused, "incomplete", "underwriting is incomplete: answer %s", strings.Join(fields, ", "))
	name := res.Underwriting.Attestation
	if name != "" {
		e.Message += "; or answer those that apply, and set " + name + "=yes to attest that none of the rest do"
	}
	return e
}

// approve works the waiting request again, on the policy and the manuals as they stand.
func (j *job) approve() error {
	t := j.t
	waiting := j.policy.Referral()
	if err := j.price(waiting.Request); err != nil {
		return err
	}
	reasons, at := j.objections()
	unseen := slices.DeleteFunc(slices.Clone(reasons), func(r result.Reason) bool { return hasReason(waiting.Reasons, r) })
	declined := withDecision(reasons, result.Decline)
	switch {
	case len(unseen) > 0:
		return ratingErrorf(at, Conflict, "referral_changed", "there are new reasons since the request was referred: %s; reject it, and have it submitted again", describeReasons(unseen))
	case len(declined) > 0 && t.Request.Kind != Except:
		return ratingErrorf(at, Refused, "declined", "the risk is declined: %s; it needs an exception with a reason, not an approval", describeReasons(declined))
	}
	t.Reasons = reasons
	for _, reason := range waiting.Reasons {
		if isOfAuthority(reason) {
			t.Reasons = append(t.Reasons, reason)
		}
	}
	t.Approval = &Approval{Exception: len(declined) > 0, Reason: t.Request.Reason, Referral: waiting.Seq}
	if j.Cmp(t.Amount, waiting.Quoted) != 0 {
		j.warn("amount_changed", "the amount was %s when it was referred; the policy or the manual has changed since", j.Dollars(waiting.Quoted))
	}
	return nil
}

// reject turns down the waiting request.
func (j *job) reject() {
	t := j.t
	waiting := j.policy.Referral()
	t.Kind = Reject
	t.Amount = "0"
	t.Reasons = waiting.Reasons
	t.Term = waiting.Term
	t.Date = waiting.Date
	t.Risk = waiting.Risk
	t.Result = waiting.Result
	t.Edition = waiting.Edition
	t.EditionHash = waiting.EditionHash
	if j.policy.Status == Referred {
		t.Status = Rejected
	}
}

// requestOf returns the request that a transaction carried out: its own, or the one that it approved.
func requestOf(p *Policy, seq int) Request {
	t := p.History[seq-1]
	if t.Approval != nil && t.Approval.Referral > 0 && t.Approval.Referral < seq {
		t = p.History[t.Approval.Referral-1]
	}
	return t.Request
}
