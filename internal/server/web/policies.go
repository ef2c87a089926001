package web

import (
	"cmp"
	"errors"
	"net/http"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

func (s *Site) policies(w http.ResponseWriter, r *http.Request) error {
	q := r.URL.Query()
	page := struct {
		ledger.Page
		Query    ledger.Query
		NextLink string
		Lines    []policyLine
	}{Query: ledger.Query{Search: q.Get("search"), Status: policy.Status(q.Get("status")), State: policy.State(q.Get("state")), Cursor: q.Get("cursor")}}
	var err error
	page.Page, err = s.Ledger.List(r.Context(), access.Actor(r.Context()), page.Query)
	if err != nil {
		return err
	}
	for _, summary := range page.Policies {
		line, err := s.lineOf(r, summary)
		if err != nil {
			return err
		}
		page.Lines = append(page.Lines, line)
	}
	page.NextLink = nextLink(r, q, page.Next)
	return s.show(w, r, view{template: "policies", Title: "Policies", Section: "policies", Data: page})
}

// A policyLine is a policy as it stands today.
type policyLine struct {
	policy.Summary
	RenewedTo string // the end of its latest term, if that has not begun
}

// lineOf puts today's term and coverage in place of the latest, which a summary has.
func (s *Site) lineOf(r *http.Request, summary policy.Summary) (policyLine, error) {
	line := policyLine{Summary: summary}
	if summary.Seq == 1 {
		return line, nil
	}
	p, err := s.Ledger.Get(r.Context(), access.Actor(r.Context()), summary.Number)
	if err != nil {
		return line, err
	}
	period, term := nearestPeriod(p, s.today())
	if term == nil {
		return line, nil
	}
	if term.End != p.End {
		line.RenewedTo = p.End
	}
	line.Start = term.Start
	line.End = min(term.End, cmp.Or(p.CancelledOn, term.End))
	line.NamedInsured = period.Risk[policy.FieldNamedInsured]
	line.Address = period.Risk[policy.FieldAddress]
	line.AnnualPremium = period.Result.Premium
	return line, nil
}

func (s *Site) load(r *http.Request) (*policy.Policy, error) {
	return s.Ledger.Get(r.Context(), access.Actor(r.Context()), r.PathValue("number"))
}

// decide records an underwriter's answer to a referral.
func (s *Site) decide(w http.ResponseWriter, r *http.Request) error {
	if err := parseForm(r); err != nil {
		return err
	}
	request := policy.Request{Kind: policy.Kind(r.PostForm.Get("_decision")), Reason: r.PostForm.Get("_reason")}
	if request.Kind != policy.Approve && request.Kind != policy.Except && request.Kind != policy.Reject {
		return problem.BadRequest(errors.New("a decision is approve, except or reject"))
	}
	number, refused, err := s.submit(r, r.PathValue("number"), request)
	if err != nil {
		return err
	}
	if refused == nil {
		return redirect(w, r, pathOf("policies", number))
	}
	return s.showPolicy(w, r, refused)
}

func (s *Site) transaction(w http.ResponseWriter, r *http.Request) error {
	p, err := s.load(r)
	if err != nil {
		return err
	}
	seq, err := strconv.Atoi(r.PathValue("seq"))
	if err != nil || seq < 1 || seq > len(p.History) {
		return problem.NotFound(errors.New("policy " + p.Number + " has no such transaction"))
	}
	return s.show(w, r, view{template: "transaction", Title: "Policy " + p.Number, Section: "policies", Data: &p.History[seq-1]})
}
