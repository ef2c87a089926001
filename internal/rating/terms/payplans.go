package terms

import (
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// PayPlans returns the plans that are open to a run's last risk, as new business or as a renewal. It must
// have been rated on a general plan. A plan whose charges cannot be worked out for the risk, or that outlasts its term, is left out.
func PayPlans(run *eval.Run, renewal bool) []result.PayPlan {
	offered := run.Plan.Terms.PayPlans
	if len(offered) == 0 {
		return nil
	}
	plans := make([]result.PayPlan, 0, len(offered))
	for _, p := range offered {
		if !run.Eval(p.When).IsYes() {
			continue
		}
		s := schedule{run: run, plan: p, payments: p.Payments}
		if renewal {
			s.payments = p.Renewal
		}
		if worked, ok := s.work(); ok {
			plans = append(plans, worked)
		}
	}
	return plans
}

// A schedule is one plan's payments, being worked out for a risk.
type schedule struct {
	decimal.Calculator
	run        *eval.Run
	plan       *plan.PayPlan
	payments   []plan.Payment
	start, end civil.Date
}

func (s *schedule) work() (result.PayPlan, bool) {
	s.start = s.run.EffectiveDate().Date()
	s.end = s.start.AddMonths(s.run.TermMonths())
	base, upFront := s.run.Premium, s.Add(s.run.Fees, s.run.Taxes)
	if s.plan.OfTotal {
		base, upFront = s.run.Total, decimal.Decimal{}
	}
	shares := s.split(base)
	shares[0] = s.Add(shares[0], upFront)

	caption := s.plan.Caption
	worked := result.PayPlan{Name: caption.Name, Label: caption.Label, Rule: caption.Cite, Note: caption.Note, Payments: make([]result.Payment, len(shares))}
	var charges decimal.Decimal
	for i, p := range s.payments {
		v := value.Zero
		if p.Charge != nil {
			v = s.run.Eval(p.Charge)
		}
		if v.State != value.Known || v.Num.Sign() < 0 || shares[i].Sign() < 0 || !s.isInTerm(p) {
			return worked, false
		}
		charge := s.cents(v.Num)
		charges = s.Add(charges, charge)
		worked.Payments[i] = result.Payment{
			Due: s.due(p).String(), Amount: s.Add(shares[i], charge).String(), Share: shares[i].String(), Charge: charge.String(),
		}
	}
	worked.Charges = charges.String()
	worked.Total = s.Add(s.run.Total, charges).String()
	return worked, !s.Overflow
}

func (s *schedule) due(p plan.Payment) civil.Date {
	date := (s.start + civil.Date(p.Day)).AddMonths(p.Month)
	if s.plan.MonthsClear > 0 {
		return min(date, s.end.AddMonths(-s.plan.MonthsClear))
	}
	return min(date, civil.Max)
}

// isInTerm reports whether a payment is due in time. The compiler has seen to that, unless the term's length varies.
func (s *schedule) isInTerm(p plan.Payment) bool {
	return s.run.Plan.Terms.Months.Op == plan.Const || s.due(p) < s.end && (s.plan.MonthsClear == 0 || s.due(p) >= s.start)
}

func (s *schedule) cents(d decimal.Decimal) decimal.Decimal { return s.Round(d, 2, decimal.HalfUp) }

// leastFirst returns the least that the first payment's share of base may be.
func (s *schedule) leastFirst(base decimal.Decimal) decimal.Decimal {
	if !s.plan.FirstProRata || len(s.payments) < 2 || s.end <= s.start {
		return decimal.Decimal{}
	}
	days := decimal.Int(int64(s.due(s.payments[1]) - s.start))
	return s.DivRound(s.Mul(base, days), decimal.Int(int64(s.end-s.start)), 2, decimal.Ceiling)
}

// split returns each payment's part of base. Those with no share split what is left equally, and the last takes the remainder.
func (s *schedule) split(base decimal.Decimal) []decimal.Decimal {
	shares := make([]decimal.Decimal, len(s.payments))
	left, open := base, int64(0)
	for i, p := range s.payments {
		shares[i] = s.cents(s.Mul(base, p.Share))
		left = s.Sub(left, shares[i])
		if p.Share.IsZero() {
			open++
		}
	}
	equalPart := func() decimal.Decimal { return s.DivRound(left, decimal.Int(max(open, 1)), 2, decimal.HalfUp) }
	first := shares[0]
	if s.payments[0].Share.IsZero() {
		first = equalPart()
		open--
	}
	if least := s.leastFirst(base); first.Cmp(least) < 0 {
		first = least
	}
	left = s.Sub(left, s.Sub(first, shares[0]))
	shares[0] = first
	each, last := equalPart(), len(shares)-1
	for i := 1; i <= last; i++ {
		if s.payments[i].Share.IsZero() {
			shares[i] = each
			left = s.Sub(left, each)
		}
	}
	shares[last] = s.Add(shares[last], left)
	return shares
}
