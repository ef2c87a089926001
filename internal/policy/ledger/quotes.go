package ledger

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A QuoteRequest asks for a quote to be saved.
type QuoteRequest struct {
	Risk     risk.Risk // it may hold a policy's own fields
	From     string    // the number of a saved quote whose risk Risk is laid over, or ""
	Customer string    // the risk's named insured if ""
	Expires  string    // the company's usual time from today if ""
	Agent    string    // who will own it, when an underwriter quotes for someone else
	Key      string    // as in Options
}

// SaveQuote rates a risk and keeps it under a number. Only a rated risk is kept, whatever underwriting says of it.
func (l *Ledger) SaveQuote(ctx context.Context, by policy.Actor, r QuoteRequest) (*saved.Quote, error) {
	err := cmp.Or(checkActor(by), policy.CheckText("key", r.Key), policy.CheckText("agent", r.Agent))
	if err == nil && r.Agent != "" && r.Agent != by.Name {
		err = by.Must("save a quote for another agent")
	}
	if err != nil {
		return nil, err
	}
	asked, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	from := &saved.Quote{}
	if r.From != "" {
		from, err = l.quote(ctx, by, r.From)
		if err != nil {
			return nil, err
		}
	}
	q := saved.Quote{Risk: overlay(from.Risk, r.Risk)}
	q.Agent = cmp.Or(strings.TrimSpace(r.Agent), from.Agent, by.Name)
	q.Customer = strings.Join(strings.Fields(cmp.Or(r.Customer, overlay(nil, r.Risk)[policy.FieldNamedInsured], from.Customer)), " ")
	err = l.completeQuote(&q, r.Expires)
	if err != nil {
		return nil, err
	}
	digest := sha256.Sum256(asked)
	kept, err := l.store.SaveQuote(ctx, store.Write{Actor: by.Name, Key: r.Key, Digest: hex.EncodeToString(digest[:])}, q)
	if err != nil {
		return nil, err
	}
	kept.State = kept.StateOn(l.Today())
	return kept, nil
}

// completeQuote checks a new quote, and gives it its dates and its price.
func (l *Ledger) completeQuote(q *saved.Quote, expires string) error {
	if q.Customer == "" {
		return &policy.Error{Class: policy.BadInput, Code: "required", Field: "customer", Message: "a saved quote needs the customer's name; give the customer, or the field named_insured"}
	}
	err := policy.CheckText("customer", q.Customer)
	for _, name := range slices.Sorted(maps.Keys(q.Risk)) {
		err = cmp.Or(err, policy.CheckText(name, q.Risk[name]))
	}
	if err != nil {
		return err
	}
	q.QuotedOn = l.Today()
	q.Expires, err = l.expiry(expires)
	if err != nil {
		return err
	}
	q.Result = l.rate(q.Risk)
	if q.Result.Status != result.Rated {
		return &policy.Error{Class: policy.Refused, Code: string(q.Result.Status), Result: q.Result, Message: "the risk has no premium to save: " + errorsOf(q.Result)}
	}
	q.Program = q.Result.Program
	q.EffectiveDate = q.Result.EffectiveDate
	q.Total = q.Result.Total
	return nil
}

func (l *Ledger) expiry(date string) (string, error) {
	today := l.Today()
	if date == "" {
		day, err := civil.Parse(today)
		return (day + civil.Date(l.manuals.Company().QuoteDays())).String(), err
	}
	day, err := l.dayOf(date)
	if err == nil && day < today {
		return "", policy.Errorf(policy.BadInput, "bad_date", "the expiry %s has passed; give %s or a later day", day, today)
	}
	return day, err
}

func (l *Ledger) rate(r risk.Risk) *result.Result {
	return l.manuals.Quote(policy.WithoutOwnFields(l.manuals, r))
}

func errorsOf(res *result.Result) string {
	var messages []string
	for _, e := range res.Errors {
		messages = append(messages, e.Message)
	}
	return strings.Join(messages, "; ")
}

// overlay lays some fields over a saved risk. A policy's own come out under their proper names, whichever were used.
func overlay(base, fields risk.Risk) risk.Risk {
	for _, own := range []string{policy.FieldNamedInsured, policy.FieldAddress, policy.FieldMailingAddress, policy.FieldPayPlan} {
		others := policy.WithOwnField(fields, own, "")
		for _, name := range slices.Sorted(maps.Keys(fields)) {
			_, isOther := others[name]
			if !isOther && fields[name] != "" {
				fields = policy.WithOwnField(fields, own, fields[name])
			}
		}
	}
	return base.With(fields)
}

// quote returns a saved quote that the actor may see, with its state.
func (l *Ledger) quote(ctx context.Context, by policy.Actor, number string) (*saved.Quote, error) {
	err := checkActor(by)
	if err != nil {
		return nil, err
	}
	number = normalizeNumber(number)
	q, err := l.store.Quote(ctx, number)
	if err != nil {
		return nil, err
	}
	if by.Role != policy.Underwriter && q.Agent != by.Name {
		return nil, store.NoQuote(number)
	}
	q.State = q.StateOn(l.Today())
	return q, nil
}

// Quote returns a saved quote as it was priced. Unless it is converted, it also has its price by today's manuals.
func (l *Ledger) Quote(ctx context.Context, by policy.Actor, number string) (*saved.Quote, error) {
	q, err := l.quote(ctx, by, number)
	if err != nil || q.State == saved.Converted {
		return q, err
	}
	current := l.rate(q.Risk)
	q.CurrentTotal = current.Total
	q.PriceChange = priceChange(q, current)
	return q, nil
}

// priceChange says how a rating differs in price from a quote, or is "" if it does not.
func priceChange(q *saved.Quote, current *result.Result) string {
	var c calc.Calculator
	was := fmt.Sprintf("quote %s was for %s", q.Number, c.Dollars(q.Total))
	switch {
	case current.Status != result.Rated:
		return was + ", but the risk has no premium today: " + errorsOf(current)
	case c.Cmp(current.Total, q.Total) == 0:
		return ""
	}
	cause := "the risk is not as it was quoted"
	if current.Edition != q.Result.Edition {
		cause = "it falls under edition " + current.Edition
	} else if current.EditionHash != q.Result.EditionHash {
		cause = "the manual or the company's defaults have been amended"
	}
	return fmt.Sprintf("%s, but the price is %s today: %s", was, c.Dollars(current.Total), cause)
}

// Quotes returns saved quotes, the newest first. An agent has only their own.
func (l *Ledger) Quotes(ctx context.Context, by policy.Actor, q saved.Query) (saved.QuotePage, error) {
	err := checkActor(by)
	if err == nil && q.Agent != "" && q.Agent != by.Name {
		err = by.Must("list another agent's quotes")
	}
	if err != nil {
		return saved.QuotePage{}, err
	}
	if by.Role != policy.Underwriter {
		q.Agent = by.Name
	}
	return l.store.Quotes(ctx, q, l.Today())
}

// BindQuote binds a saved quote, with the request's fields laid over its risk. The customer is the named insured
// unless a field says otherwise. It is rated afresh: at another price it is refused unless acceptPrice is set or
// it is a dry run, and then the transaction has the warning "price_changed".
func (l *Ledger) BindQuote(ctx context.Context, by policy.Actor, number string, r policy.Request, acceptPrice bool, o Options) (*policy.Transaction, error) {
	q, err := l.quote(ctx, by, number)
	if err != nil {
		return nil, err
	}
	r.Kind = policy.Bind
	r.Set = overlay(q.Risk, r.Set)
	r.Set[policy.FieldNamedInsured] = cmp.Or(r.Set[policy.FieldNamedInsured], q.Customer)
	if q.Agent != by.Name {
		r.Agent = cmp.Or(r.Agent, q.Agent)
	}
	o.quote = q.Number
	// These checks wait for the store, which first answers a repeated key with its transaction.
	o.review = func(t *policy.Transaction, err error) error {
		switch {
		case q.State == saved.Converted:
			return store.AlreadyConverted(q.Number, q.Policy)
		case q.State == saved.Expired:
			return policy.Errorf(policy.Refused, "quote_expired", "quote %s expired after %s; save a new quote from it, and bind that", q.Number, q.Expires)
		case err != nil:
			return err
		}
		change := priceChange(q, t.Result)
		if change == "" {
			return nil
		}
		if !acceptPrice && !o.DryRun {
			return &policy.Error{Class: policy.Conflict, Code: "price_changed", Result: t.Result, Message: change + "; nothing was bound, so tell the customer and then accept the price"}
		}
		t.Warnings = append(t.Warnings, result.Warning{Code: "price_changed", Message: change})
		return nil
	}
	return l.Transact(ctx, by, "", r, o)
}
