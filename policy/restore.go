package policy

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy/calc"
)

// With returns the policy after one more transaction. A nil policy has no history.
func (p *Policy) With(t *Transaction) (*Policy, error) {
	if p == nil {
		return Restore([]Transaction{*t})
	}
	return Restore(append(slices.Clip(p.History), *t))
}

// Restore returns the policy that a history comes to. The policy shares the
// history's memory. If the transactions do not follow from one another, the
// error is an [*Error] with the code "bad_history".
func Restore(history []Transaction) (*Policy, error) {
	if len(history) == 0 {
		return nil, badHistory("the policy has no transactions")
	}
	first := &history[0]
	p := &Policy{
		Summary: Summary{Number: first.Number, Agent: cmp.Or(first.Request.Agent, first.By.Name), Charged: "0"},
		Terms:   []Term{},
		History: history,
	}
	var c calc.Calculator
	for i := range history {
		t := &history[i]
		problem := p.check(t)
		if problem == "" {
			problem = p.apply(t, &c)
		}
		if problem != "" {
			return nil, badHistory("transaction %d of the policy's history %s", i+1, problem)
		}
	}
	latest := p.Latest()
	p.Program = latest.Result.Program
	p.AnnualPremium = latest.Result.Premium
	p.NamedInsured = latest.Risk[FieldNamedInsured]
	p.Address = latest.Risk[FieldAddress]
	p.Start = latest.Result.EffectiveDate
	p.End = c.TermEnd(p.Start)
	if len(p.Terms) > 0 {
		p.Inception = p.Terms[0].Start
	}
	if err := c.Err(); err != nil {
		return nil, badHistory("the policy's history cannot be read: %v", err)
	}
	return p, nil
}

func badHistory(format string, args ...any) error {
	return &Error{Class: BadInput, Code: "bad_history", Message: fmt.Sprintf(format, args...)}
}

// check says why a transaction cannot come next, or returns "".
func (p *Policy) check(t *Transaction) (problem string) {
	if t.Seq != p.Seq+1 {
		return fmt.Sprintf("is numbered %d", t.Seq)
	}
	if t.Result == nil {
		return "has no result"
	}
	switch t.Kind {
	case Bind, Renew:
		if t.Term != len(p.Terms)+1 || t.Basis == nil {
			return "does not start the next term"
		}
	case Change, Cancel:
		inTerm := t.Term >= 1 && t.Term <= len(p.Terms) && t.Date >= p.Terms[t.Term-1].Start
		if !inTerm || t.Kind == Change && t.Basis == nil {
			return "belongs to no term"
		}
	case Referral:
		referable := []Kind{Change, Cancel, Renew}
		if len(p.Terms) == 0 {
			referable = []Kind{Bind}
		}
		if !slices.Contains(referable, t.Request.Kind) {
			return fmt.Sprintf("refers a request of the kind %q, which it cannot", t.Request.Kind)
		}
	case Reject:
	default:
		return fmt.Sprintf("is of the unknown kind %q", t.Kind)
	}
	if len(p.Terms) == 0 && t.Kind != Bind && t.Status != Referred && t.Status != Rejected {
		return fmt.Sprintf("has the status %q, but the policy was never bound", t.Status)
	}
	return ""
}

// apply brings the policy up to a checked transaction. It says what is wrong with it, or returns "".
func (p *Policy) apply(t *Transaction, c *calc.Calculator) (problem string) {
	p.Seq = t.Seq
	p.Status = t.Status
	p.Charged = c.Sum(p.Charged, t.Amount)
	switch t.Kind {
	case Referral:
		p.Waiting = t.Request.Kind
		return ""
	case Reject:
		p.Waiting = ""
		return ""
	case Cancel:
		p.Waiting = ""
		p.CancelledOn = t.Date
	case Bind, Renew:
		p.Terms = append(p.Terms, Term{
			Term: t.Term, Start: t.Date, End: c.TermEnd(t.Date), Edition: t.Edition, PayPlan: t.PayPlan, Premium: "0", Fees: "0",
		})
	}
	if t.Approval != nil && t.Approval.Referral != 0 {
		p.Waiting = ""
	}

	term := &p.Terms[t.Term-1]
	term.Premium = c.Sum(term.Premium, t.Premium)
	term.Fees = c.Sum(term.Fees, t.Fees)
	if t.Kind != Cancel {
		at := term.firstAfter(t.Date)
		term.Periods = slices.Insert(term.Periods, at, t.period())
		if at > 0 {
			term.carry(at, term.Periods[at-1].Basis.Balance, c)
		}
	}
	for _, r := range t.Reapplied {
		if !p.restate(r, c) {
			return fmt.Sprintf("restates transaction %d, which it cannot", r.Seq)
		}
	}
	if t.Kind == Cancel {
		term.Periods = term.Periods[:term.firstAfter(t.Date)]
		for _, reversed := range p.Terms[t.Term:] {
			term.Fees = c.Sum(term.Fees, reversed.Fees) // a history may have kept a reversed renewal's fee
		}
		p.Terms = p.Terms[:t.Term]
	}
	return ""
}

// carry moves the balance of the periods after the one at an index by as much as the balance there has moved.
// So a transaction need not restate a period that differs in nothing else.
func (t *Term) carry(at int, was string, c *calc.Calculator) {
	moved := c.Sub(t.Periods[at].Basis.Balance, was)
	for i := at + 1; i < len(t.Periods); i++ {
		basis := &t.Periods[i].Basis
		basis.Balance = c.Sum(basis.Balance, moved)
	}
}

// restate puts a re-applied period in place of the original, and reports whether there was one.
func (p *Policy) restate(r Reapplied, c *calc.Calculator) bool {
	if r.Term < 1 || r.Term > len(p.Terms) || r.Result == nil {
		return false
	}
	term := &p.Terms[r.Term-1]
	if r.Kind == Cancel {
		term.Premium = c.Sum(term.Premium, r.Difference)
		return p.CancelledOn != ""
	}
	i := slices.IndexFunc(term.Periods, func(old Period) bool { return old.Seq == r.Seq && old.Date == r.Date })
	if i < 0 {
		return false
	}
	old := term.Periods[i]
	term.Premium = c.Sum(term.Premium, c.Sub(r.Premium, old.Premium))
	term.Fees = c.Sum(term.Fees, c.Sub(r.Fees, old.Fees))
	term.Periods[i] = r.Period
	term.carry(i, old.Basis.Balance, c)
	return true
}
