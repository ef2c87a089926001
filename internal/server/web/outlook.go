package web

import (
	"net/http"
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/result"
)

// An outlook is what binding a rated risk would come to, if it were asked for now.
type outlook struct {
	Suspended  bool
	Refusal    string          // why it cannot be bound, apart from underwriting
	IsReferred bool            // it would wait for an underwriter
	Reasons    []result.Reason // for that, beyond the result's own
}

// foresee works out a bind without the ledger's writer, so that a quote never waits for a lock.
func (s *Site) foresee(r *http.Request, asked risk.Risk, res *result.Result) (outlook, error) {
	active, err := s.Ledger.Suspensions(r.Context(), false)
	if err != nil {
		return outlook{}, err
	}
	by := access.Actor(r.Context())
	const unknown = "Not given yet"
	request := policy.Request{Kind: policy.Bind, Set: risk.Risk{policy.FieldNamedInsured: unknown, policy.FieldAddress: unknown}.With(asked)}
	if res.Underwriting.Decision == result.Decline {
		request.AskException = by.Role != policy.Underwriter
		request.Exception = by.Role == policy.Underwriter
		request.Reason = unknown
	}
	t, err := policy.Transact(s.Manuals, nil, request, policy.Setting{By: by, At: s.Now(), Suspensions: active})
	if err != nil {
		refused, err := refusal(err)
		if err != nil || refused.Code == string(result.Incomplete) {
			return outlook{}, err
		}
		return outlook{Suspended: refused.Code == "suspended", Refusal: refused.Detail}, nil
	}
	isKnown := func(reason result.Reason) bool {
		return slices.ContainsFunc(res.Underwriting.Reasons, func(own result.Reason) bool { return own.Code == reason.Code })
	}
	return outlook{IsReferred: t.Kind == policy.Referral, Reasons: slices.DeleteFunc(t.Reasons, isKnown)}, nil
}
