package policy

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/result"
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
	if err := checkSequence(history, &c); err != nil {
		return nil, err
	}
	p.Status = Voided // unless a transaction stands
	for _, t := range p.Standing() {
		problem := p.check(t)
		if problem == "" {
			problem = p.apply(t, &c)
		}
		if problem != "" {
			return nil, badHistory("transaction %d of the policy's history %s", t.Seq, problem)
		}
	}
	p.Seq = len(history)
	latest := p.Latest()
	p.Program = latest.Result.Program
	p.AnnualPremium = latest.Result.Premium
	p.NamedInsured = latest.Risk[FieldNamedInsured]
	p.Address = latest.Risk[FieldAddress]
	p.Start = latest.Result.EffectiveDate
	p.End = c.TermEnd(p.Start, latest.Result.TermMonths)
	if len(p.Terms) > 0 {
		p.Inception = p.Terms[0].Start
	}
	if len(p.Lapses) > 0 {
		lapse := p.Lapses[len(p.Lapses)-1]
		p.LapsedOn = lapse.From
		p.ReinstatedOn = lapse.To
	}
	if p.NonRenewal != nil {
		p.NonRenewedOn = p.NonRenewal.Date
	}
	if err := c.Err(); err != nil {
		return nil, badHistory("the policy's history cannot be read: %v", err)
	}
	return p, nil
}

func badHistory(format string, args ...any) error {
	return &Error{Class: BadInput, Code: "bad_history", Message: fmt.Sprintf(format, args...)}
}

// checkSequence checks that the transactions are in order and rated, and that each void takes back the last one that stands.
func checkSequence(history []Transaction, c *calc.Calculator) error {
	var standing []*Transaction
	for i := range history {
		t := &history[i]
		last := len(standing) - 1
		switch {
		case t.Seq != i+1:
			return badHistory("transaction %d of the policy's history is numbered %d", i+1, t.Seq)
		case t.Result == nil:
			return badHistory("transaction %d of the policy's history has no result", t.Seq)
		case t.Kind != Void:
			standing = append(standing, t)
		case last < 0 || standing[last].Seq != t.Voids || c.Cmp(c.Sum(t.Amount, standing[last].Amount), "0") != 0:
			return badHistory("transaction %d of the policy's history does not void the last one that stands", t.Seq)
		default:
			standing = standing[:last]
		}
	}
	return nil
}

// check says why a transaction cannot come next, or returns "".
func (p *Policy) check(t *Transaction) (problem string) {
	switch t.Kind {
	case Bind, Renew:
		if t.Term != len(p.Terms)+1 || t.Basis == nil {
			return "does not start the next term"
		}
	case Change, Cancel, Reinstate, NonRenew:
		inTerm := t.Term >= 1 && t.Term <= len(p.Terms) && t.Date >= p.Terms[t.Term-1].Start
		if !inTerm || t.Kind == Change && t.Basis == nil {
			return "belongs to no term"
		}
	case Referral:
		referable := []Kind{Change, Cancel, Renew, Reinstate, NonRenew}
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
	case Reinstate:
		if p.CancelledOn == "" {
			p.NonRenewal = nil
		}
		p.CancelledOn = ""
	case NonRenew:
		p.NonRenewal = t.NonRenewal
	case Bind, Renew:
		p.openTerm(t.period(), t.PayPlan, c)
	}
	if t.Approval != nil && t.Approval.Referral != 0 {
		p.Waiting = ""
	}

	term := &p.Terms[t.Term-1]
	term.charge(t.period(), Period{}, c)
	if t.Kind == Bind || t.Kind == Renew || t.Kind == Change {
		at := term.firstAfter(t.Date)
		term.Periods = slices.Insert(term.Periods, at, t.period())
		if at > 0 {
			term.carry(at, term.Periods[at-1].Basis.Balance, c)
		}
	}
	for _, r := range t.Reapplied {
		if !p.restate(t, r, c) {
			return fmt.Sprintf("restates transaction %d, which it cannot", r.Seq)
		}
	}
	if t.Kind == Cancel {
		p.cutAt(t, c)
	}
	return p.keepLapsesAndSchedules(t)
}

// openTerm adds a term, with no period and no charge yet.
func (p *Policy) openTerm(first Period, plan *result.PayPlan, c *calc.Calculator) {
	p.Terms = append(p.Terms, Term{
		Term: first.Term, Start: first.Date, End: c.TermEnd(first.Date, first.Result.TermMonths),
		Edition: first.Result.Edition, PayPlan: plan, Premium: "0", Fees: "0",
	})
}

// charge adds to the term what one period was charged, less what another was.
func (t *Term) charge(now, was Period, c *calc.Calculator) {
	t.Premium = c.Sum(t.Premium, c.Sub(now.Premium, was.Premium))
	t.Fees = c.Sum(t.Fees, c.Sub(now.Fees, was.Fees))
	t.Taxes = c.OrEmpty(c.Sum(t.Taxes, c.Sub(now.Taxes, was.Taxes)))
}

// cutAt drops the periods, terms and lapses that follow a cancellation.
func (p *Policy) cutAt(cancellation *Transaction, c *calc.Calculator) {
	term := &p.Terms[cancellation.Term-1]
	term.Periods = term.Periods[:term.firstAfter(cancellation.Date)]
	for _, reversed := range p.Terms[cancellation.Term:] {
		term.Fees = c.Sum(term.Fees, reversed.Fees) // a history may have kept a reversed renewal's fee
	}
	p.Terms = p.Terms[:cancellation.Term]
	p.Lapses = slices.DeleteFunc(p.Lapses, func(l Lapse) bool { return l.From >= cancellation.Date })
	if len(p.Lapses) == 0 {
		p.Lapses = nil
	}
}

func (p *Policy) keepLapsesAndSchedules(t *Transaction) (problem string) {
	for _, lapse := range t.Lapses {
		i := p.lapseEndedBy(lapse.Seq)
		if i >= 0 {
			p.Lapses[i] = lapse
		} else {
			p.Lapses = append(p.Lapses, lapse)
		}
	}
	for i, s := range t.Schedules {
		if s.Term < 1 || s.Term > len(p.Terms) {
			return "has a schedule for no term"
		}
		p.Terms[s.Term-1].PayPlan = &t.Schedules[i].PayPlan
	}
	return ""
}

func (p *Policy) lapseEndedBy(seq int) int {
	return slices.IndexFunc(p.Lapses, func(l Lapse) bool { return l.Seq == seq })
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

// restate puts a period that a transaction re-applied in place of the original, and reports whether it could.
func (p *Policy) restate(t *Transaction, r Reapplied, c *calc.Calculator) bool {
	if r.Result == nil || r.Seq < 1 || r.Seq > t.Seq {
		return false
	}
	isRestored := t.Kind == Reinstate && (r.Kind == Change || r.Kind == Renew)
	if isRestored && r.Kind == Renew && r.Term == len(p.Terms)+1 {
		p.openTerm(r.Period, p.History[r.Seq-1].PayPlan, c)
	}
	if r.Term < 1 || r.Term > len(p.Terms) {
		return false
	}
	term := &p.Terms[r.Term-1]
	switch {
	case isRestored:
		term.charge(r.Period, Period{}, c)
		term.Periods = append(term.Periods, r.Period)
		return true
	case r.Kind == Cancel:
		taxes := c.Sub(r.Taxes, r.WasTaxes)
		term.charge(Period{Premium: c.Sub(r.Difference, taxes), Taxes: taxes}, Period{}, c)
		return p.CancelledOn != ""
	}
	return p.replace(term, r, c)
}

// replace puts a re-applied period or lapse in place of the term's own, and reports whether there was one.
func (p *Policy) replace(term *Term, r Reapplied, c *calc.Calculator) bool {
	if r.Kind == Reinstate {
		i := p.lapseEndedBy(r.Seq)
		if i < 0 {
			return false
		}
		lapse := &p.Lapses[i]
		term.charge(r.Period, Period{Premium: lapse.Premium, Taxes: lapse.Taxes}, c)
		lapse.Premium = r.Premium
		lapse.Taxes = r.Taxes
		return true
	}
	i := slices.IndexFunc(term.Periods, func(old Period) bool { return old.Seq == r.Seq && old.Date == r.Date })
	if i < 0 {
		return false
	}
	old := term.Periods[i]
	term.charge(r.Period, old, c)
	term.Periods[i] = r.Period
	term.carry(i, old.Basis.Balance, c)
	return true
}
