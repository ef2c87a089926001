package web

import (
	"cmp"
	"crypto/rand"
	"net/http"
	"net/url"
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/result"
)

// A bindPage asks for what a policy has beyond its risk.
type bindPage struct {
	requestPage
	Result    *result.Result
	Outlook   outlook
	Attested  []string // the questions that the attestation answers
	Made      string   // the policy that this form has made already
	Action    string
	QuoteLink string
	Saved     *saved.Quote // if that is what it binds
}

// savedQuoteField names the saved quote in the address of a bind page.
const savedQuoteField = "_quote"

// bindLink has the form's key in it, so that going back to the form brings the same key.
func bindLink(asked risk.Risk) string {
	return "/policies/new?" + queryOf(asked.With(risk.Risk{"_key": rand.Text()}))
}

// bindPageAt starts the page for an address, which holds a risk or the number of a saved quote. It also returns the risk.
func (s *Site) bindPageAt(r *http.Request) (*bindPage, risk.Risk, error) {
	page := &bindPage{requestPage: requestPage{Kind: policy.Bind, Values: url.Values{}}}
	number := r.URL.Query().Get(savedQuoteField)
	if number == "" {
		_, asked, err := s.askedRisk(r)
		page.Action = "/policies/new?" + queryOf(asked)
		page.QuoteLink = quoteLink(asked)
		return page, asked, err
	}
	q, err := s.Ledger.Quote(r.Context(), access.Actor(r.Context()), number)
	if err != nil {
		return nil, nil, err
	}
	page.Saved = q
	page.Action = "/policies/new?" + queryOf(risk.Risk{savedQuoteField: q.Number})
	page.QuoteLink = pathOf("quotes", q.Number)
	for name, text := range q.Risk {
		page.Values.Set(name, text)
	}
	page.Values.Set(policy.FieldNamedInsured, cmp.Or(q.Risk[policy.FieldNamedInsured], q.Customer))
	return page, policy.WithoutOwnFields(s.Manuals, q.Risk), nil
}

// bind has the risk in its address, and the insured in its form.
func (s *Site) bind(w http.ResponseWriter, r *http.Request) error {
	if err := parseForm(r); err != nil {
		return err
	}
	page, asked, err := s.bindPageAt(r)
	if err != nil {
		return err
	}
	page.Result = s.Manuals.Quote(asked)
	// A quote that has been bound shows its policy. A form that is sent again gets the ledger's answer.
	isSpent := page.Saved != nil && page.Saved.State != saved.Open && r.Method != http.MethodPost
	if page.Result.Status != result.Rated || isSpent {
		return redirect(w, r, page.QuoteLink)
	}
	page.PayPlans = page.Result.PayPlans
	page.Declined = page.Result.Underwriting.Decision == result.Decline
	page.Key = cmp.Or(r.URL.Query().Get("_key"), rand.Text())
	if r.Method == http.MethodPost {
		page.Values = r.PostForm
		page.Made, page.Refusal, err = s.submitBind(r, page, asked)
		if err != nil {
			return err
		}
		if page.Refusal == nil {
			return redirect(w, r, pathOf("policies", page.Made))
		}
		rewordForInterests(page.Refusal)
		page.Declined = page.Declined || page.Refusal.Code == "declined" // as for too many mortgagees
		if page.Made == "" {
			page.Key = cmp.Or(r.PostForm.Get("_key"), page.Key) // it has made nothing yet
		}
	}
	page.Outlook, err = s.foresee(r, asked, page.Result)
	if err != nil {
		return err
	}
	page.Attested = s.attested(asked)
	page.Interests = interestRows(s.editionOf(asked), riskOf(page.Values))
	return s.show(w, r, view{template: "bind", Title: "Bind a policy", Section: "policies", status: statusOf(page.Refusal), Data: page})
}

func (s *Site) submitBind(r *http.Request, page *bindPage, asked risk.Risk) (string, *problem.Problem, error) {
	entered := withoutBlankInterests(riskOf(r.PostForm))
	if page.Saved == nil {
		return s.submit(r, "", withReason(r, policy.Request{Kind: policy.Bind, Set: asked.With(entered)}))
	}
	// The form showed these as the quote has them, so what it lacks has been cleared.
	for _, name := range []string{policy.FieldInterests, policy.FieldMailingAddress} {
		if entered[name] == "" && !s.Manuals.Knows(name) {
			entered[name] = ""
		}
	}
	request := withReason(r, policy.Request{Kind: policy.Bind, Set: entered})
	isPriceAccepted := r.PostForm.Get("_accepted_total") == page.Result.Total
	return s.submitWith(r, "", func(o ledger.Options) (*policy.Transaction, error) {
		return s.Ledger.BindQuote(r.Context(), access.Actor(r.Context()), page.Saved.Number, request, isPriceAccepted, o)
	})
}

// attested returns the fields that underwriting would wait for, but for the risk's attestation.
func (s *Site) attested(asked risk.Risk) []string {
	attestation := attestationOf(s.editionOf(asked))
	if attestation == nil {
		return nil
	}
	open := report.Unanswered(s.Manuals.Quote(asked).Underwriting)
	without := report.Unanswered(s.Manuals.Quote(asked.With(risk.Risk{attestation.Name: ""})).Underwriting)
	return slices.DeleteFunc(without, func(name string) bool { return slices.Contains(open, name) })
}
