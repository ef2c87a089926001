package web

import (
	"crypto/rand"
	"errors"
	"net/http"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/result"
)

func (s *Site) policies(w http.ResponseWriter, r *http.Request) error {
	q := r.URL.Query()
	page := struct {
		ledger.Page
		Query    ledger.Query
		NextLink string
	}{Query: ledger.Query{Search: q.Get("search"), Status: policy.Status(q.Get("status")), State: policy.State(q.Get("state")), Cursor: q.Get("cursor")}}
	var err error
	page.Page, err = s.Ledger.List(r.Context(), access.Actor(r.Context()), page.Query)
	if err != nil {
		return err
	}
	if page.Next != "" {
		q.Set("cursor", page.Next)
		page.NextLink = "/policies?" + q.Encode()
	}
	v := view{template: "policies", Title: "Policies", Section: "policies", Data: page}
	if page.Query.Status == policy.Referred {
		v.Title = "Referrals"
		v.Section = "referrals"
	}
	return s.show(w, r, v)
}

func (s *Site) load(r *http.Request) (*policy.Policy, error) {
	return s.Ledger.Get(r.Context(), access.Actor(r.Context()), r.PathValue("number"))
}

type policyPage struct {
	*policy.Policy
	Key, Reason string
	Refusal     *problem.Problem
	Declined    bool // what waits needs an exception, and not only an approval
}

func (s *Site) policy(w http.ResponseWriter, r *http.Request) error { return s.showPolicy(w, r, nil) }

func (s *Site) showPolicy(w http.ResponseWriter, r *http.Request, refused *problem.Problem) error {
	p, err := s.load(r)
	if err != nil {
		return err
	}
	page := policyPage{Policy: p, Key: rand.Text(), Reason: r.PostForm.Get("_reason"), Refusal: refused}
	waiting := p.Referral()
	if waiting != nil {
		page.Declined = slices.ContainsFunc(waiting.Reasons, func(r result.Reason) bool { return r.Decision == result.Decline })
	}
	return s.show(w, r, view{template: "policy", Title: "Policy " + p.Number, Section: "policies", status: statusOf(refused), Data: page})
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
