package web

import (
	"cmp"
	"crypto/rand"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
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

	Form     *form
	PayPlans []result.PayPlan
	Declined bool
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
	if r.PostForm.Has("_confirm") {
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
	if page.Refusal != nil && page.Unconfirmed != nil && page.Refusal.Code == page.Unconfirmed.Code {
		page.Unconfirmed = nil
	}
	page.Preview = t
	page.Key = rand.Text()
	v.Section = "policies"
	v.Data = page
	return s.show(w, r, v)
}

// service changes, cancels or renews a policy.
func (s *Site) service(w http.ResponseWriter, r *http.Request) error {
	kind := policy.Kind(r.PathValue("kind"))
	if kind != policy.Change && kind != policy.Cancel && kind != policy.Renew {
		return problem.NotFound(errors.New("a policy can be changed, cancelled or renewed"))
	}
	p, err := s.load(r)
	if err != nil {
		return err
	}
	if err := parseForm(r); err != nil {
		return err
	}
	page := &requestPage{Kind: kind, Policy: p, Values: r.PostForm}
	current := currentFields(p.Latest())
	if r.Method != http.MethodPost {
		page.Values = url.Values{"_date": {max(s.today(), p.Latest().Date)}, "_seq": {strconv.Itoa(p.Seq)}}
		if page.Values.Get("_date") >= cmp.Or(p.CancelledOn, p.End) {
			page.Values.Set("_date", p.Latest().Date)
		}
		for name, value := range current {
			page.Values.Set(name, value)
		}
	}
	request := policy.Request{Kind: kind}
	if kind != policy.Renew {
		request.Date = page.Values.Get("_date")
	}
	if kind != policy.Cancel {
		request.Set = s.changes(page, current)
	}
	return s.transactOrPreview(w, r, p.Number, request, page, view{template: "service", Title: report.Words(string(kind)) + " policy " + p.Number})
}

// currentFields returns a period's fields as a form shows them.
func currentFields(period policy.Period) risk.Risk {
	fields := risk.Risk{policy.FieldNamedInsured: period.Risk[policy.FieldNamedInsured], policy.FieldAddress: period.Risk[policy.FieldAddress]}
	for _, in := range period.Result.Inputs {
		fields[in.Name] = in.Value
	}
	for name, text := range period.Risk {
		if strings.Count(name, ".") == 1 {
			fields[name] = text // an element that takes every default
		}
	}
	return fields
}

// changes builds the page's form, and returns the fields in which it differs from the policy.
func (s *Site) changes(page *requestPage, current risk.Risk) risk.Risk {
	entered := riskOf(page.Values)
	changes := risk.Risk{}
	for _, name := range []string{policy.FieldNamedInsured, policy.FieldAddress, policy.FieldPayPlan} {
		if entered[name] != current[name] {
			changes[name] = entered[name]
		}
	}
	start := page.Policy.Start
	if page.Kind == policy.Renew {
		start = page.Policy.End
	}
	asked := policy.WithoutOwnFields(s.Manuals, entered).With(risk.Risk{manual.FieldProgram: page.Policy.Program, manual.FieldEffectiveDate: start})
	e := s.editionOf(asked)
	isRenewal := page.Kind == policy.Renew || manual.IsRenewal(current[manual.FieldBusiness])
	if isRenewal && e != nil && slices.ContainsFunc(e.Inputs, (*manual.Input).IsBusiness) {
		asked[manual.FieldBusiness] = manual.BusinessRenewal // it may pick another edition
		e = s.editionOf(asked)
	}
	if e != nil {
		var earlier []risk.Risk
		for _, t := range page.Policy.History {
			earlier = append(earlier, t.Risk)
		}
		asked = editLists(e, asked, page.Values, earlier...)
	}
	res := s.Manuals.Examine(asked, nil, func(rated catalog.Rating) {
		page.Form = s.newForm(rated, asked, policySets(rated.Edition)...)
		maps.Copy(changes, page.Form.changesFrom(rated.Edition, current))
	})
	page.Declined = res.Underwriting.Decision == result.Decline
	if page.Kind == policy.Renew {
		page.PayPlans = res.PayPlans
	}
	return changes
}

// policySets names the inputs that a policy gives values to by itself.
func policySets(e *catalog.Edition) []string {
	names := []string{manual.FieldEffectiveDate}
	for _, in := range e.Inputs {
		if in.IsBusiness() || in.IsCapField() || in.Role == manual.ChangeDate || in.Role == manual.MortgageeCount {
			names = append(names, in.Name)
		}
	}
	return names
}
