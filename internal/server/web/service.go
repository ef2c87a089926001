package web

import (
	"cmp"
	"crypto/rand"
	"errors"
	"net/http"
	"net/url"
	"strconv"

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

	Form     *form
	PayPlans []result.PayPlan
	Declined bool

	// For a bind.
	Quote     *result.Result
	Action    string
	QuoteLink string
}

// transactOrPreview makes the transaction if the user confirmed it, and otherwise shows its preview.
func (s *Site) transactOrPreview(w http.ResponseWriter, r *http.Request, number string, request policy.Request, page *requestPage, v view) error {
	by := access.Actor(r.Context())
	request.Reason = r.PostForm.Get("_reason")
	request.NoWaiver = r.PostForm.Has("_no_waiver")
	if r.PostForm.Has("_exception") {
		request.Exception = by.Role == policy.Underwriter
		request.AskException = by.Role != policy.Underwriter
	}
	confirmed := r.PostForm.Has("_confirm")
	o := ledger.Options{DryRun: true}
	if confirmed {
		o = options(r)
	}
	t, err := s.Ledger.Transact(r.Context(), by, number, request, o)
	if err == nil && confirmed {
		return redirect(w, r, pathOf("policies", t.Number))
	}
	page.Refusal, err = refusal(err)
	if err != nil {
		return err
	}
	page.Preview = t
	page.Key = rand.Text()
	if confirmed {
		v.status = statusOf(page.Refusal)
	}
	v.Section = "policies"
	v.Data = page
	return s.show(w, r, v)
}

// bind has the risk in its address, and the insured in its form.
func (s *Site) bind(w http.ResponseWriter, r *http.Request) error {
	if err := parseForm(r); err != nil {
		return err
	}
	_, asked, err := s.askedRisk(r)
	if err != nil {
		return err
	}
	page := &requestPage{
		Kind: policy.Bind, Values: r.PostForm, Quote: s.Manuals.Quote(asked), Action: "/policies/new?" + queryOf(asked), QuoteLink: quoteLink(asked),
	}
	if page.Quote.Status != result.Rated {
		return redirect(w, r, page.QuoteLink)
	}
	page.PayPlans = page.Quote.PayPlans
	page.Declined = page.Quote.Underwriting.Decision == result.Decline
	v := view{template: "bind", Title: "Bind a policy", Section: "policies", Data: page}
	if r.Method != http.MethodPost {
		page.Key = rand.Text()
		return s.show(w, r, v)
	}
	return s.transactOrPreview(w, r, "", policy.Request{Kind: policy.Bind, Set: asked.With(riskOf(r.PostForm))}, page, v)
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
	res := s.Manuals.Examine(asked, nil, func(rated catalog.Rating) {
		page.Form = newForm(rated, asked, manual.FieldEffectiveDate)
		for _, g := range page.Form.Groups {
			for _, c := range g.Fields {
				was := current[c.Name]
				if c.Control == "checkbox" {
					now := cmp.Or(c.Value, "no")
					if now != cmp.Or(was, "no") {
						changes[c.Name] = now
					}
				} else if !rated.Edition.Input(c.Name).Same(was, c.Value) {
					changes[c.Name] = c.Value
				}
			}
		}
	})
	page.Declined = res.Underwriting.Decision == result.Decline
	if page.Kind == policy.Renew {
		page.PayPlans = res.PayPlans
	}
	return changes
}
