package ledger

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/policy/parallel"
	"github.com/ratebook-go/ratebook/internal/policy/store"
)

// RenewalsDue returns the bound policies whose latest term ends in a period, the soonest first. The period may have no From.
// Those that are not to be renewed have NonRenewedOn, and those that are with an underwriter have Waiting.
func (l *Ledger) RenewalsDue(ctx context.Context, by policy.Actor, period Period, cursor string, limit int) (Page, error) {
	period, err := duePeriod(period)
	if err != nil {
		return Page{}, err
	}
	return l.List(ctx, by, Query{DueFrom: period.From, DueBy: period.To, Cursor: cursor, Limit: limit})
}

// duePeriod writes the dates of a period that may have no From as YYYY-MM-DD.
func duePeriod(period Period) (Period, error) {
	due, err := parseDate("due", period.To)
	if err != nil || period.From == "" {
		return Period{To: due.String()}, err
	}
	from, _, err := period.parse()
	return Period{From: from.String(), To: due.String()}, err
}

// An Outcome is what became of one policy of a long run.
type Outcome string

// The outcomes.
const (
	Renewed  Outcome = "renewed"
	Referred Outcome = "referred" // it waits for an underwriter
	Skipped  Outcome = "skipped"  // it is not to be renewed
	Imported Outcome = "imported"
	Present  Outcome = "present" // the same row was imported before
	Failed   Outcome = "failed"
)

// A Renewal is what became of one term that fell due.
type Renewal struct {
	Number       string  `json:"number"`
	NamedInsured string  `json:"named_insured"`
	Program      string  `json:"program"`
	Agent        string  `json:"agent"`
	Due          string  `json:"due" doc:"The first day of the next term."`
	Outcome      Outcome `json:"outcome" enum:"renewed,referred,skipped,failed"`
	OldPremium   string  `json:"old_premium"`
	NewPremium   string  `json:"new_premium,omitempty"`
	Difference   string  `json:"difference,omitempty"`
	Percent      string  `json:"percent,omitempty"`
	Message      string  `json:"message,omitempty" doc:"Why it was not renewed, or what to know of it."`
}

// A RenewalSummary counts the Renewals of a run.
type RenewalSummary struct {
	Due      string `json:"due"`
	DryRun   bool   `json:"dry_run,omitempty"`
	Renewed  int    `json:"renewed"`
	Referred int    `json:"referred"`
	Skipped  int    `json:"skipped"`
	Failed   int    `json:"failed"`
	// The premiums are of what was renewed.
	OldPremium string `json:"old_premium"`
	NewPremium string `json:"new_premium"`
	Difference string `json:"difference"`
}

// RenewOptions say what [Ledger.RenewDue] renews, and who is told.
type RenewOptions struct {
	// Period is when the terms end. It may have no From.
	Period
	DryRun bool
	// Each is given every Renewal, once it has been kept.
	Each func(Renewal) error
	// Progress, unless nil, is told how many of the policies have been looked at.
	Progress func(done, all int)
}

// mostYearsAhead keeps a slip in the year from giving every policy decades of terms.
const mostYearsAhead = 5

// RenewDue renews every policy whose latest term ends in a period, until none does. So it is safe to repeat, and to
// stop: a repeat does only what is left. A policy that cannot be renewed is listed, and the run goes on.
func (l *Ledger) RenewDue(ctx context.Context, by policy.Actor, o RenewOptions) (*RenewalSummary, error) {
	period, err := duePeriod(o.Period)
	err = cmp.Or(checkActor(by), by.Must("renew all that fall due"), err)
	if err != nil {
		return nil, err
	}
	o.Period = period
	if o.To > (policy.Setting{At: l.now().AddDate(mostYearsAhead, 0, 0)}).Today() {
		return nil, policy.Errorf(policy.BadInput, "bad_date", "due %s is more than %d years ahead, and every term until then would be added; check the year", o.To, mostYearsAhead)
	}
	run := &renewalRun{Ledger: l, RenewOptions: o, by: by}
	run.summary = RenewalSummary{Due: o.To, DryRun: o.DryRun, OldPremium: "0", NewPremium: "0", Difference: "0"}
	err = l.store.Scan(ctx, store.Selection{DueBy: o.To, Progress: o.Progress}, func(policies []*policy.Policy) (err error) {
		for len(policies) > 0 && err == nil {
			policies, err = run.batch(ctx, policies)
		}
		return err
	})
	return &run.summary, cmp.Or(err, run.sums.Err())
}

type renewalRun struct {
	*Ledger
	RenewOptions
	by      policy.Actor
	summary RenewalSummary
	sums    calc.Calculator
}

// batch renews some policies. It returns those that someone else wrote to meanwhile, as they now stand, to be tried again.
func (r *renewalRun) batch(ctx context.Context, policies []*policy.Policy) (again []*policy.Policy, err error) {
	active, err := r.store.Suspensions(ctx, false)
	if err != nil {
		return nil, err
	}
	setting := policy.Setting{By: r.by, At: r.now(), Suspensions: active}
	renewals := make([][]Renewal, len(policies))
	extensions := make([]store.Extension, len(policies))
	err = parallel.Each(len(policies), func(i int) (err error) {
		extensions[i].After = policies[i].Seq
		extensions[i].Policy, renewals[i], err = r.renew(policies[i], setting)
		return err
	})
	var stale []string
	if err == nil && !r.DryRun {
		stale, err = r.store.Extend(ctx, r.by.Name, slices.DeleteFunc(extensions, func(e store.Extension) bool { return e.Policy.Seq == e.After }))
	}
	if err != nil {
		return nil, err
	}
	for _, renewal := range slices.Concat(renewals...) {
		if slices.Contains(stale, renewal.Number) {
			continue
		}
		r.count(renewal)
		err = r.Each(renewal)
		if err != nil {
			return nil, err
		}
	}
	return r.store.Policies(ctx, stale, nil)
}

// renew adds terms to a policy for as long as it is due and they go through. It returns the policy afterwards.
func (r *renewalRun) renew(p *policy.Policy, setting policy.Setting) (*policy.Policy, []Renewal, error) {
	var all []Renewal
	for p.Status == policy.Bound && r.From <= p.End && p.End <= r.To {
		renewal := Renewal{Number: p.Number, NamedInsured: p.NamedInsured, Program: p.Program, Agent: p.Agent, Due: p.End}
		renewal.OldPremium = expiringPremium(p)
		switch {
		case p.NonRenewal != nil:
			renewal.stop(Skipped, "it is non-renewed: "+p.NonRenewal.Reason)
		case isRenewalRejected(p):
			renewal.stop(Skipped, "an underwriter rejected its renewal; renew it by its number, or non-renew it")
		case p.Waiting == policy.Renew:
			renewal.describe(p.Referral())
		case p.Waiting == policy.Cancel || p.Waiting == policy.NonRenew:
			renewal.stop(Skipped, "a request to "+string(p.Waiting)+" it waits for an underwriter")
		default:
			t, err := policy.Transact(r.manuals, p, policy.Request{Kind: policy.Renew}, setting)
			if errors.As(err, new(*policy.Error)) {
				renewal.stop(Failed, err.Error())
				break
			}
			if err == nil {
				renewal.describe(t)
				p, err = p.With(t)
			}
			if err != nil {
				return nil, nil, err
			}
		}
		all = append(all, renewal)
		if renewal.Outcome != Renewed {
			break
		}
	}
	return p, all, nil
}

// expiringPremium returns the premium of the latest coverage as it was charged, which for a policy that was moved in may not be the filed one.
func expiringPremium(p *policy.Policy) string {
	var c calc.Calculator
	opening := &p.History[0]
	if opening.Request.MovedIn == nil || len(p.Terms) > 1 {
		return c.Sum(p.AnnualPremium)
	}
	return c.Sum(p.AnnualPremium, c.Sub(opening.Premium, opening.Result.Premium))
}

// isRenewalRejected reports whether an underwriter turned down the latest request for the policy's next term.
func isRenewalRejected(p *policy.Policy) bool {
	var waiting policy.Kind
	rejected := false
	for _, t := range p.Standing() {
		switch t.Kind {
		case policy.Referral:
			waiting = t.Request.Kind
		case policy.Reject:
			rejected = rejected || waiting == policy.Renew
		case policy.Renew:
			rejected = false
		}
	}
	return rejected
}

func (r *Renewal) stop(outcome Outcome, message string) {
	r.Outcome = outcome
	r.Message = message
}

// describe fills a Renewal in from a renewal, or from the referral of one.
func (r *Renewal) describe(t *policy.Transaction) {
	var c calc.Calculator
	r.NewPremium = c.Sum(t.Result.Premium)
	r.Difference = c.Sub(r.NewPremium, r.OldPremium)
	if c.Cmp(r.OldPremium, "0") > 0 {
		r.Percent = c.Ratio(r.Difference, 100, c.Decimal(r.OldPremium), 1)
	}
	var messages []string
	r.Outcome = Renewed
	if t.Kind == policy.Referral {
		r.Outcome = Referred
		for _, reason := range t.Reasons {
			messages = append(messages, reason.Message)
		}
	}
	for _, warning := range t.Warnings {
		messages = append(messages, warning.Message)
	}
	r.Message = strings.Join(messages, "; ")
}

func (r *renewalRun) count(renewal Renewal) {
	s := &r.summary
	switch renewal.Outcome {
	case Renewed:
		s.Renewed++
		s.OldPremium = r.sums.Sum(s.OldPremium, renewal.OldPremium)
		s.NewPremium = r.sums.Sum(s.NewPremium, renewal.NewPremium)
		s.Difference = r.sums.Sub(s.NewPremium, s.OldPremium)
	case Referred:
		s.Referred++
	case Skipped:
		s.Skipped++
	default:
		s.Failed++
	}
}
