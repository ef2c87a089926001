package api

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report/pdf"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

const savedQuotesTag = "Saved quotes"

type (
	saveQuoteBody struct {
		Risk     fields `json:"risk,omitempty" doc:"The risk. It may hold a policy's own fields, such as address."`
		From     string `json:"from,omitempty" doc:"The number of a saved quote to start from. The risk is laid over that one's."`
		Customer string `json:"customer,omitempty" doc:"The customer's name; the risk's named_insured if empty."`
		Expires  string `json:"expires,omitempty" doc:"The last day on which it can be bound; in 30 days if empty, unless the company says otherwise."`
		Agent    string `json:"agent,omitempty" doc:"Who will own it, when an underwriter quotes for someone else."`
	}
	bindQuoteBody struct {
		Set         fields `json:"set,omitempty" doc:"Fields to add to the quote's, such as address, interests and pay_plan."`
		AcceptPrice bool   `json:"accept_price,omitempty" doc:"Bind at today's price, even if it is not the one quoted."`
		Judged
	}
	quoteSaved struct {
		Location string `header:"Location" doc:"The saved quote."`
		Body     *saved.Quote
	}
)

func (a *api) registerSavedQuotes() {
	op := func(method, route, id, summary, description string) huma.Operation {
		return operation(method, "/v1/quotes"+route, id, savedQuotesTag, summary, description)
	}
	save := op(http.MethodPost, "", "save-quote", "Rate a risk, and keep it under a number", "The risk must be rated.")
	save.DefaultStatus = http.StatusCreated
	huma.Register(a.huma, save, func(ctx context.Context, in *struct {
		Key  string `header:"Idempotency-Key" maxLength:"200" doc:"Makes the request safe to repeat."`
		Body saveQuoteBody
	}) (*quoteSaved, error) {
		b := in.Body
		q, err := a.Ledger.SaveQuote(ctx, access.Actor(ctx), ledger.QuoteRequest{
			Risk: risk.Risk(b.Risk), From: b.From, Customer: b.Customer, Expires: b.Expires, Agent: b.Agent, Key: in.Key,
		})
		if err != nil {
			return nil, problem.Of(err)
		}
		return &quoteSaved{"/v1/quotes/" + q.Number, q}, nil
	})
	huma.Register(a.huma, op(http.MethodGet, "", "list-quotes", "List saved quotes, the newest first", "An agent sees only their own."),
		func(ctx context.Context, in *struct {
			Search string `query:"search" doc:"Words that must all be in the number, customer, address, agent or id."`
			State  string `query:"state" enum:"open,expired,converted"`
			Agent  string `query:"agent"`
			Cursor string `query:"cursor" doc:"The next of an earlier page."`
			Limit  int    `query:"limit" minimum:"1" maximum:"1000" default:"50"`
		}) (*reply[saved.QuotePage], error) {
			return answer(a.Ledger.Quotes(ctx, access.Actor(ctx), saved.Query{
				Search: in.Search, State: saved.State(in.State), Agent: in.Agent, Cursor: in.Cursor, Limit: in.Limit,
			}))
		})
	huma.Register(a.huma, op(http.MethodGet, "/{quote}", "get-quote", "Get a saved quote, with its price today", ""),
		func(ctx context.Context, in *struct {
			Number string `path:"quote"`
		}) (*reply[*saved.Quote], error) {
			return answer(a.Ledger.Quote(ctx, access.Actor(ctx), in.Number))
		})

	bind := op(http.MethodPost, "/{quote}/bind", "bind-quote", "Bind a saved quote",
		"It is rated afresh. At another price it is refused with 409 and the code price_changed, unless accept_price is set.")
	bind.DefaultStatus = http.StatusCreated
	bind.Responses = a.transaction("", policy.Bind, "", "").Responses
	huma.Register(a.huma, bind, func(ctx context.Context, in *struct {
		Number string `path:"quote"`
		Repeatable
		Body *bindQuoteBody
	}) (*transacted, error) {
		if in.Body == nil {
			in.Body = &bindQuoteBody{}
		}
		o := ledger.Options{DryRun: in.DryRun, Key: in.Key}
		return transactedOf(a.Ledger.BindQuote(ctx, access.Actor(ctx), in.Number, in.Body.request(in.Body.Set), in.Body.AcceptPrice, o))
	})

	proposal := op(http.MethodGet, "/{quote}/proposal", "get-proposal", "Get a saved quote's proposal as a PDF", "")
	proposal.Parameters = []*huma.Param{pathParam("quote")}
	a.addPDF(proposal, func(r *http.Request) (*pdf.File, error) {
		q, err := a.Ledger.Quote(r.Context(), access.Actor(r.Context()), r.PathValue("quote"))
		if err != nil {
			return nil, err
		}
		return pdf.Proposal(a.Manuals, q)
	})
}
