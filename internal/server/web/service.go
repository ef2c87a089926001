package web

import (
	"cmp"
	"crypto/rand"
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/result"
)

// A request page asks for a transaction, and previews it until the user confirms.
type requestPage struct {
	Kind    policy.Kind
	Policy  *policy.Policy // nil for a bind
	Values  url.Values
	Key     string
	Preview *policy.Transaction
	Refusal *problem.Problem
	// Unconfirmed is why a confirmed form made nothing, if its preview does not say.
	Unconfirmed *problem.Problem

	Form      *form
	PayPlans  []result.PayPlan
	Declined  bool
	Interests []interestRow
	// Refilled means that the form came filled for another date's coverage, so the user has not yet seen it as it is.
	Refilled bool
}

// withReason returns a request with what the template "reason" asks, and any refusal of a waiver.
func withReason(r *http.Request, request policy.Request) policy.Request {
	isUnderwriter := access.Actor(r.Context()).Role == policy.Underwriter
	request.Reason = r.PostForm.Get("_reason")
	request.NoWaiver = r.PostForm.Has("_no_waiver")
	if r.PostForm.Has("_exception") {
		request.Exception = isUnderwriter
		request.AskException = !isUnderwriter
	}
	return request
}

// transactOrPreview makes the transaction if the user confirmed it, and otherwise shows its preview.
func (s *Site) transactOrPreview(w http.ResponseWriter, r *http.Request, number string, request policy.Request, page *requestPage, v view) error {
	request = withReason(r, request)
	// A form that has been filled again is not what the user confirmed, unless it is a repeat, which submit answers.
	isUnseen := page.Refilled && page.Values.Get("_seq") == strconv.Itoa(page.Policy.Seq)
	if r.PostForm.Has("_confirm") && isUnseen {
		page.Unconfirmed = problem.New(http.StatusConflict, codeStale, "the coverage on that date is not the one that the form showed; check it as it is now, and confirm again")
	} else if r.PostForm.Has("_confirm") {
		_, refused, err := s.submit(r, number, request)
		if err != nil {
			return err
		}
		if refused == nil {
			return redirect(w, r, pathOf("policies", number))
		}
		v.status = refused.Status
		page.Unconfirmed = refused
		if refused.Code == codeStale {
			page.Values.Set("_seq", strconv.Itoa(page.Policy.Seq))
		}
	}
	t, err := s.Ledger.Transact(r.Context(), access.Actor(r.Context()), number, request, ledger.Options{DryRun: true})
	page.Refusal, err = refusal(err)
	if err != nil {
		return err
	}
	if page.Refusal != nil {
		rewordForInterests(page.Refusal)
	}
	if page.Refusal != nil && page.Unconfirmed != nil && page.Refusal.Code == page.Unconfirmed.Code {
		page.Unconfirmed = nil
	}
	page.Preview = t
	page.Key = rand.Text()
	v.Section = "policies"
	v.Data = page
	return s.show(w, r, v)
}

// serviceVerbs says what each form that services a policy does to it.
var serviceVerbs = map[policy.Kind]string{
	policy.Change: "Change", policy.Cancel: "Cancel", policy.Renew: "Renew",
	policy.Reinstate: "Reinstate", policy.NonRenew: "Non-renew", policy.Void: "Void the last transaction of",
}

// Verb returns what the form does to the policy.
func (page *requestPage) Verb() string { return serviceVerbs[page.Kind] }

// service makes any transaction on a policy but an underwriter's decision.
func (s *Site) service(w http.ResponseWriter, r *http.Request) error {
	kind := policy.Kind(r.PathValue("kind"))
	if serviceVerbs[kind] == "" {
		return problem.NotFound(errors.New("a policy has the pages change, cancel, renew, reinstate, nonrenew and void"))
	}
	p, err := s.load(r)
	if err != nil {
		return err
	}
	if err := parseForm(r); err != nil {
		return err
	}
	page := &requestPage{Kind: kind, Policy: p, Values: r.PostForm}
	if r.Method != http.MethodPost {
		s.start(page, r.URL.Query().Get("date"))
	}
	request := policy.Request{Kind: kind, Correction: page.Values.Has("_correction")}
	if kind != policy.Renew && kind != policy.Void {
		request.Date = page.Values.Get("_date")
	}
	if kind == policy.Change || kind == policy.Renew {
		request.Set = s.edits(page)
	}
	return s.transactOrPreview(w, r, p.Number, request, page, view{template: "service", Title: page.Verb() + " policy " + p.Number})
}

// start fills a new form. A change or cancellation is from the date given, or else from today if there is cover then.
func (s *Site) start(page *requestPage, date string) {
	p := page.Policy
	page.Values = url.Values{"_seq": {strconv.Itoa(p.Seq)}}
	switch page.Kind {
	case policy.Renew:
		page.fill(p.Latest(), nil)
	case policy.NonRenew:
		page.Values.Set("_date", s.today())
	case policy.Change, policy.Cancel:
		date = cmp.Or(date, s.today())
		period, _ := nearestPeriod(p, date)
		_, covered := p.On(date)
		if !covered {
			date = period.Date
		}
		page.Values.Set("_date", date)
		page.fill(period, nil)
	}
}
