package web

import (
	"crypto/rand"
	"net/http"
	"net/url"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/result"
)

// saveQuote has the risk in its address, and the customer in its form.
func (s *Site) saveQuote(w http.ResponseWriter, r *http.Request) error {
	if err := parseForm(r); err != nil {
		return err
	}
	_, asked, err := s.askedRisk(r)
	if err != nil {
		return err
	}
	page := struct {
		Result            *result.Result
		Outlook           outlook
		Values            url.Values
		Refusal           *problem.Problem
		Key               string
		Action, QuoteLink string
	}{Result: s.Manuals.Quote(asked), Values: r.PostForm, Key: rand.Text(), Action: "/quotes/new?" + queryOf(asked), QuoteLink: quoteLink(asked)}
	if page.Result.Status != result.Rated {
		return redirect(w, r, page.QuoteLink)
	}
	if r.Method == http.MethodPost {
		q, err := s.Ledger.SaveQuote(r.Context(), access.Actor(r.Context()), ledger.QuoteRequest{
			Risk: asked.With(riskOf(r.PostForm)), Customer: r.PostForm.Get("_customer"), Expires: r.PostForm.Get("_expires"), Key: formKey(r),
		})
		if err == nil {
			return redirect(w, r, pathOf("quotes", q.Number))
		}
		page.Refusal, err = refusal(err)
		if err != nil {
			return err
		}
	}
	page.Outlook, err = s.foresee(r, asked, page.Result)
	if err != nil {
		return err
	}
	return s.show(w, r, view{template: "save_quote", Title: "Save the quote", Section: "quotes", status: statusOf(page.Refusal), Data: page})
}

func (s *Site) savedQuotes(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	page := struct {
		saved.QuotePage
		Query    saved.Query
		Titles   map[string]string // of the programs
		NextLink string
	}{Query: saved.Query{Search: query.Get("search"), State: saved.State(query.Get("state")), Cursor: query.Get("cursor")}, Titles: map[string]string{}}
	var err error
	page.QuotePage, err = s.Ledger.Quotes(r.Context(), access.Actor(r.Context()), page.Query)
	if err != nil {
		return err
	}
	for _, q := range page.Quotes {
		if page.Titles[q.Program] == "" {
			page.Titles[q.Program] = report.LabelsOf(s.Manuals, q.Program, "").Program()
		}
	}
	if page.Next != "" {
		query.Set("cursor", page.Next)
		page.NextLink = "/quotes?" + query.Encode()
	}
	return s.show(w, r, view{template: "saved_quotes", Title: "Saved quotes", Section: "quotes", Data: page})
}

func (s *Site) savedQuote(w http.ResponseWriter, r *http.Request) error {
	q, err := s.Ledger.Quote(r.Context(), access.Actor(r.Context()), r.PathValue("number"))
	if err != nil {
		return err
	}
	asked := policy.WithoutOwnFields(s.Manuals, q.Risk)
	page := struct {
		*saved.Quote
		Outlook             outlook
		BindLink, QuoteLink string
	}{Quote: q, QuoteLink: quoteLink(asked), BindLink: bindLink(risk.Risk{savedQuoteField: q.Number})}
	if q.State == saved.Open {
		page.Outlook, err = s.foresee(r, asked, q.Result)
		if err != nil {
			return err
		}
	}
	return s.show(w, r, view{template: "saved_quote", Title: "Quote " + q.Number, Section: "quotes", Data: page})
}
