package worksheet

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// underwriting lists every rule that applied or is unanswered, the worst first.
func (w *Writer) underwriting() result.Underwriting {
	run := w.run
	u := result.Underwriting{Decision: run.Decision, Reasons: []result.Reason{}}
	for _, rule := range run.Plan.Underwriting {
		for scope := range run.Each(rule.Each) {
			if decision := run.Decide(rule); decision != result.Accept {
				u.Reasons = append(u.Reasons, w.reason(rule, scope, decision))
			}
		}
	}
	slices.SortStableFunc(u.Reasons, func(a, b result.Reason) int { return eval.Severity(b.Decision) - eval.Severity(a.Decision) })
	isOpen := func(reason result.Reason) bool { return reason.Decision == result.Incomplete }
	if a := run.Plan.Attestation; a != nil && !run.IsAttested() && slices.ContainsFunc(u.Reasons, isOpen) {
		u.Attestation = a.Name
	}
	return u
}

func (w *Writer) reason(rule *plan.Rule, scope eval.Scope, decision result.Decision) result.Reason {
	reason := result.Reason{Code: rule.Code, Element: scope.String(), Rule: rule.Cite, Decision: decision}
	if decision != result.Incomplete {
		reason.Message = scope.Says(w.Text(rule.Message))
		return reason
	}
	var labels []string
	for _, in := range w.sources.unanswered(rule.When) {
		reason.Fields = append(reason.Fields, in.scope.Field(in.Name))
		labels = append(labels, in.scope.Says(in.Label))
	}
	reason.Message = "unanswered: " + strings.Join(labels, "; ")
	if len(labels) == 0 {
		reason.Message = scope.Says("this rule cannot be worked for this risk")
	}
	return reason
}
