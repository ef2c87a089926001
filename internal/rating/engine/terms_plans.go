package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

type payPlan struct {
	heading               result.PayPlan // without its amounts
	when                  *node
	ofTotal, firstProRata bool
	monthsClear           int
	// Each list has a payment for every installment, in order of date. renewal is payments unless the plan has its own.
	payments, renewal []payment
}

type payment struct {
	share      decimal.Decimal // 0 for an equal part of what the other shares leave
	day, month int             // due so many days after the start, and then so many months
	charge     *node           // nil if it is free
}

func (c *checker) payPlan(b *syntax.Block, s *scope) *payPlan {
	p := &payPlan{
		heading: result.PayPlan{Name: b.Name, Label: b.Label(), Rule: b.Text("cite"), Note: b.Text("note")},
		when:    c.condition(b.Attrs["when"], s), ofTotal: b.Text("shares_of") == "total", firstProRata: b.Attrs["first_at_least"] != nil,
	}
	p.monthsClear, _ = b.Int("months_clear")
	p.payments, p.renewal = c.payments(b, "payment", s), c.payments(b, "renewal_payment", s)
	if len(p.payments) == 0 {
		c.fault(b.Pos, "this plan has no payment block")
	}
	if len(p.renewal) == 0 {
		p.renewal = p.payments
	}
	return p
}

func (c *checker) payments(plan *syntax.Block, blockType string, s *scope) []payment {
	const daysInYear = 365
	// twelfths places a payment roughly, in twelfths of a day.
	twelfths := func(p payment) int { return 12*p.day + daysInYear*p.month }
	var payments []payment
	var k calculator
	var shares decimal.Decimal
	for _, b := range plan.Blocks {
		if b.Type != blockType {
			continue
		}
		var p payment
		p.day, _ = b.Int("day")
		p.month, _ = b.Int("month")
		if e := b.Attrs["share"]; e != nil {
			v, err := (&mv.Domain{Type: mv.Percent}).Parse(e.Text)
			if p.share = v.Num; err != nil || v.Num.Sign() <= 0 || v.Num.Cmp(decimal.Int(1)) > 0 {
				c.fault(e.Pos, `share must be a percentage above 0 and up to 100, such as "25%%"`)
			}
		}
		if e := b.Attrs["charge"]; e != nil {
			p.charge = c.memo(c.number(e, s))
		}
		count, _ := b.Int("count")
		every, _ := b.Int("every")
		for range max(count, 1) {
			if n := len(payments); n > 0 && twelfths(p) <= twelfths(payments[n-1]) {
				c.fault(b.Pos, "this payment must fall due after the one before it; give it a later day or month")
				return payments
			} else if twelfths(p) >= 12*daysInYear {
				c.fault(b.Pos, "this payment falls due after the term has ended")
			}
			payments, shares = append(payments, p), k.add(shares, p.share)
			p.month += max(every, 1)
		}
	}
	// Printed shares may fall a little short, as twelve of 8.33% do.
	short, open := shares.Cmp(decimal.New(99, 2)) < 0, slices.ContainsFunc(payments, func(p payment) bool { return p.share.IsZero() })
	if len(payments) > 0 && (shares.Cmp(decimal.Int(1)) > 0 || short != open) {
		c.fault(plan.Pos, "the shares of this plan's %s blocks come to %s; they must come to between 99%% and 100%%, or to less if a payment has no share",
			blockType, c.Edition.Symbols.Format(mv.Percent, mv.Of(shares)))
	}
	return payments
}

// PayPlans returns the plans that are open to the last risk, as new business or as a renewal. It must
// have been rated on the general plan. A plan whose charges cannot be worked out for the risk is left out.
func (r *Run) PayPlans(renewal bool) []result.PayPlan {
	offered := r.plan.terms.payPlans
	if len(offered) == 0 {
		return nil
	}
	plans := make([]result.PayPlan, 0, len(offered))
	for _, p := range offered {
		payments := p.payments
		if renewal {
			payments = p.renewal
		}
		if !r.peek(p.when).IsYes() {
			continue
		}
		if plan, ok := r.schedule(p, payments); ok {
			plans = append(plans, plan)
		}
	}
	return plans
}

func (r *Run) schedule(p *payPlan, payments []payment) (result.PayPlan, bool) {
	start := r.peek(r.plan.inputs[0].node).Date()
	end, latest := start.AddYears(1), civil.Max
	if p.monthsClear > 0 {
		latest = end.AddMonths(-p.monthsClear)
	}
	due := func(one payment) civil.Date { return min((start + civil.Date(one.day)).AddMonths(one.month), latest) }

	var k calculator
	base, upFront := r.Premium, r.Fees
	if p.ofTotal {
		base, upFront = r.Total, decimal.Decimal{}
	}
	var least decimal.Decimal
	if p.firstProRata && len(payments) > 1 && end > start {
		days := decimal.Int(int64(due(payments[1]) - start))
		least = k.keep(k.mul(base, days).DivRound(decimal.Int(int64(end-start)), 2, decimal.Ceiling))
	}
	var buf [12]decimal.Decimal
	shares := k.split(buf[:0], base, payments, least)
	shares[0] = k.add(shares[0], upFront)

	plan := p.heading
	plan.Payments = r.payments.take(len(payments))
	var charges decimal.Decimal
	for i, one := range payments {
		v := zero
		if one.charge != nil {
			v = r.peek(one.charge)
		}
		if v.State != mv.Known || v.Num.Sign() < 0 || shares[i].Sign() < 0 {
			return plan, false
		}
		charge := k.cents(v.Num)
		charges = k.add(charges, charge)
		pay := result.Payment{Due: r.words.keep(appendDate(r.words.scratch[:0], due(one))), Share: r.number(shares[i]), Charge: "0.00"}
		if pay.Amount = pay.Share; !charge.IsZero() {
			pay.Amount, pay.Charge = r.number(k.add(shares[i], charge)), r.number(charge)
		}
		plan.Payments[i] = pay
	}
	plan.Charges, plan.Total = r.number(charges), r.number(k.add(r.Total, charges))
	return plan, !k.overflow
}

// appendDate is Date.String without its allocation, since a quote writes some twenty dates.
func appendDate(b []byte, date civil.Date) []byte {
	y, m, d := date.Parts()
	digit := func(n int) byte { return '0' + byte(n%10) }
	return append(b, digit(y/1000), digit(y/100), digit(y/10), digit(y), '-', digit(m/10), digit(m), '-', digit(d/10), digit(d))
}

func (k *calculator) cents(d decimal.Decimal) decimal.Decimal {
	return k.keep(d.Round(2, decimal.HalfUp))
}

// split appends each payment's part of base. The first is no less than least, and the last takes the remainder.
func (k *calculator) split(shares []decimal.Decimal, base decimal.Decimal, payments []payment, least decimal.Decimal) []decimal.Decimal {
	left, open := base, int64(0)
	for i, p := range payments {
		if shares = append(shares, k.cents(k.mul(base, p.share))); p.share.IsZero() {
			open++
		}
		left = k.sub(left, shares[i])
	}
	equal := func() decimal.Decimal { return k.keep(left.DivRound(decimal.Int(max(open, 1)), 2, decimal.HalfUp)) }
	first := shares[0]
	if payments[0].share.IsZero() {
		first = equal()
		open--
	}
	if first.Cmp(least) < 0 {
		first = least
	}
	left, shares[0] = k.sub(left, k.sub(first, shares[0])), first
	each, last := equal(), len(shares)-1
	for i := 1; i <= last; i++ {
		if payments[i].share.IsZero() {
			shares[i], left = each, k.sub(left, each)
		}
	}
	shares[last] = k.add(shares[last], left)
	return shares
}
