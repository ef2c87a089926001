package ledger_test

import (
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/risk"
)

// quoted asks for a $1,000 premium.
var quoted = ledger.QuoteRequest{Customer: "Zoë  Sample", Risk: risk.Risk{"program": "plain", "effective_date": "2023-01-01", "dwelling": "100000", "Property address": "Here"}}

// eachQuoteLedger runs a test on both databases, with quote Q000001 saved by agent on 20 December 2022. The test may move the clock.
func eachQuoteLedger(t *testing.T, test func(t *testing.T, l *ledger.Ledger, now *time.Time)) {
	manuals, err := catalog.Open("../testdata/manuals")
	check(t, err)
	storetest.Each(t, func(t *testing.T, location string) {
		now := time.Date(2022, 12, 20, 9, 0, 0, 0, time.UTC)
		l := ledger.New(manuals, storetest.Open(t, location), func() time.Time { return now })
		_, err := l.SaveQuote(t.Context(), agent, quoted)
		check(t, err)
		test(t, l, &now)
	})
}

func TestAQuoteIsItsAgentsAlone(t *testing.T) {
	eachQuoteLedger(t, func(t *testing.T, l *ledger.Ledger, _ *time.Time) {
		ctx := t.Context()
		_, err := l.Quote(ctx, otherAgent, "Q000001")
		wantError(t, err, policy.NotFound, "no_quote")
		_, err = l.BindQuote(ctx, otherAgent, "Q000001", policy.Request{}, false, ledger.Options{})
		wantError(t, err, policy.NotFound, "no_quote")
		_, err = l.SaveQuote(ctx, otherAgent, ledger.QuoteRequest{From: "Q000001"})
		wantError(t, err, policy.NotFound, "no_quote")
		_, err = l.Quotes(ctx, otherAgent, saved.Query{Agent: agent.Name})
		wantError(t, err, policy.Forbidden, "forbidden")
		for by, want := range map[policy.Actor]int{agent: 1, otherAgent: 0, underwriter: 1} {
			page, err := l.Quotes(ctx, by, saved.Query{Search: "zoe here", State: saved.Open})
			check(t, err)
			if len(page.Quotes) != want {
				t.Errorf("%s sees %+v", by.Name, page)
			}
		}
		_, err = l.BindQuote(ctx, underwriter, " q000001", policy.Request{}, false, ledger.Options{})
		check(t, err)
		p, err := l.Get(ctx, agent, number)
		check(t, err)
		if p.NamedInsured != "Zoë Sample" || p.Address != "Here" || p.AnnualPremium != "1000" {
			t.Errorf("it became %+v", p.Summary)
		}
	})
}

func TestAQuoteBecomesOnePolicy(t *testing.T) {
	eachQuoteLedger(t, func(t *testing.T, l *ledger.Ledger, _ *time.Time) {
		keys := []string{"a", "b", "c", "d"}
		errs := make([]error, len(keys))
		var binding sync.WaitGroup
		for i, key := range keys {
			binding.Go(func() {
				_, errs[i] = l.BindQuote(t.Context(), agent, "Q000001", policy.Request{}, false, ledger.Options{Key: key})
			})
		}
		binding.Wait()
		for i, err := range errs {
			if err != nil {
				wantError(t, err, policy.Conflict, "quote_converted")
				continue
			}
			again, err := l.BindQuote(t.Context(), agent, "Q000001", policy.Request{}, false, ledger.Options{Key: keys[i]})
			if err != nil || !again.Repeated {
				t.Errorf("its key again: %v", err)
			}
		}
		policies, err := l.List(t.Context(), agent, ledger.Query{})
		check(t, err)
		quotes, err := l.Quotes(t.Context(), agent, saved.Query{State: saved.Converted})
		check(t, err)
		if len(policies.Policies) != 1 || len(quotes.Quotes) != 1 || quotes.Quotes[0].Policy != number {
			t.Errorf("got %+v and %+v", policies, quotes)
		}
	})
}

func TestAnotherPriceMustBeAccepted(t *testing.T) {
	eachQuoteLedger(t, func(t *testing.T, l *ledger.Ledger, _ *time.Time) {
		doubled := policy.Request{Set: risk.Risk{"dwelling": "200000"}}
		_, err := l.BindQuote(t.Context(), agent, "Q000001", doubled, false, ledger.Options{})
		wantError(t, err, policy.Conflict, "price_changed")
		bound, err := l.BindQuote(t.Context(), agent, "Q000001", doubled, true, ledger.Options{})
		check(t, err)
		warning := bound.Warnings[len(bound.Warnings)-1]
		if bound.Premium != "2000" || warning.Code != "price_changed" || !strings.Contains(warning.Message, "the risk is not as it was quoted") {
			t.Errorf("got %s with %+v", bound.Premium, warning)
		}
	})
}

func TestAQuoteLastsThroughItsExpiry(t *testing.T) {
	eachQuoteLedger(t, func(t *testing.T, l *ledger.Ledger, now *time.Time) {
		ctx := t.Context()
		*now = time.Date(2023, 1, 19, 23, 0, 0, 0, time.UTC)
		_, err := l.BindQuote(ctx, agent, "Q000001", policy.Request{}, false, ledger.Options{DryRun: true})
		check(t, err)
		*now = now.Add(time.Hour)
		_, err = l.BindQuote(ctx, agent, "Q000001", policy.Request{}, true, ledger.Options{})
		wantError(t, err, policy.Refused, "quote_expired")
		_, err = l.SaveQuote(ctx, agent, ledger.QuoteRequest{From: "Q000001", Expires: "2023-01-19"})
		wantError(t, err, policy.BadInput, "bad_date")
		_, err = l.SaveQuote(ctx, agent, ledger.QuoteRequest{From: "Q000001", Risk: risk.Risk{"dwelling": "much"}})
		wantError(t, err, policy.Refused, "invalid")
		for range 2 {
			q, err := l.SaveQuote(ctx, agent, ledger.QuoteRequest{From: "Q000001", Key: "again"})
			check(t, err)
			if q.Number != "Q000002" || q.State != saved.Open || q.Customer != "Zoë Sample" || q.Expires != "2023-02-19" {
				t.Errorf("got %+v", q.QuoteSummary)
			}
		}
		page, err := l.Quotes(ctx, agent, saved.Query{Limit: 1})
		check(t, err)
		page, err = l.Quotes(ctx, agent, saved.Query{Cursor: page.Next})
		check(t, err)
		if len(page.Quotes) != 1 || page.Quotes[0].State != saved.Expired {
			t.Errorf("the second page is %+v", page)
		}
	})
}
