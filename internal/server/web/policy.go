package web

import (
	"crypto/rand"
	"net/http"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/report/pdf"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/result"
)

type policyPage struct {
	*policy.Policy
	Today     string
	Term      *policy.Term // the one that is shown; nil if the policy was never bound
	TodayTerm int          // the number of the one in force today, or 0
	Period    policy.Period
	Documents []pdf.Document

	Key, Reason string
	Refusal     *problem.Problem
	Declined    bool // what waits needs an exception, and not only an approval
}

func (s *Site) policy(w http.ResponseWriter, r *http.Request) error { return s.showPolicy(w, r, nil) }

// showPolicy shows the term that the address names, or else the one nearest to today.
func (s *Site) showPolicy(w http.ResponseWriter, r *http.Request, refused *problem.Problem) error {
	p, err := s.load(r)
	if err != nil {
		return err
	}
	page := policyPage{Policy: p, Today: s.today(), Key: rand.Text(), Reason: r.PostForm.Get("_reason"), Refusal: refused}
	page.Period, page.Term = nearestPeriod(p, page.Today)
	if p.State == policy.StateInForce {
		page.TodayTerm = page.Period.Term
	}
	number, _ := strconv.Atoi(r.URL.Query().Get("term")) // 0 names none
	for i, term := range p.Terms {
		if term.Term == number {
			page.Period = periodWithin(term, page.Today)
			page.Term = &p.Terms[i]
		}
	}
	page.Documents = pdf.Documents(s.Manuals, p, page.Today)
	waiting := p.Referral()
	if waiting != nil {
		page.Declined = slices.ContainsFunc(waiting.Reasons, func(r result.Reason) bool { return r.Decision == result.Decline })
	}
	return s.show(w, r, view{template: "policy", Title: "Policy " + p.Number, Section: "policies", status: statusOf(refused), Data: page})
}

// nearestPeriod returns the coverage on a day, or failing that the last before it, or else the first. Its term is nil if the policy was never bound.
func nearestPeriod(p *policy.Policy, date string) (policy.Period, *policy.Term) {
	if len(p.Terms) == 0 {
		return p.Latest(), nil
	}
	term := &p.Terms[0]
	for i := range p.Terms {
		if p.Terms[i].Start <= date {
			term = &p.Terms[i]
		}
	}
	return periodWithin(*term, date), term
}

// periodWithin returns a term's coverage on a day, or at whichever end of the term is nearer.
func periodWithin(term policy.Term, date string) policy.Period {
	nearest := term.Periods[0]
	for _, period := range term.Periods {
		if period.Date <= max(date, term.Start) {
			nearest = period
		}
	}
	return nearest
}

// ActionDate returns the day from which a change to the term that is shown would run by default.
func (p policyPage) ActionDate() string {
	if p.Term == nil || p.Term.Term == p.TodayTerm {
		return p.Today
	}
	return p.Period.Date
}

// HasCover reports whether the policy gives cover on the ActionDate.
func (p policyPage) HasCover() bool {
	_, covered := p.On(p.ActionDate())
	return covered
}

// Later returns the first days of the term's coverages after the one that is shown.
func (p policyPage) Later() []policy.Period {
	if p.Term == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(p.Term.Periods), func(later policy.Period) bool { return later.Date <= p.Period.Date })
}

// IsVoided reports whether a later transaction has taken one back.
func (p policyPage) IsVoided(seq int) bool {
	return slices.ContainsFunc(p.History, func(t policy.Transaction) bool { return t.Voids == seq })
}
