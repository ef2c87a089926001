package compile

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

func (c *compiler) payPlan(b *syntax.Block, s *scope) *plan.PayPlan {
	p := &plan.PayPlan{
		Caption:      plan.CaptionOf(b),
		When:         c.condition(b.Attrs["when"], s).Node,
		OfTotal:      b.Text("shares_of") == "total",
		FirstProRata: b.Attrs["first_at_least"] != nil,
		Payments:     c.payments(b, "payment", s),
		Renewal:      c.payments(b, "renewal_payment", s),
	}
	for _, payment := range slices.Concat(p.Payments, p.Renewal) {
		c.confine(nil, b, p.When, payment.Charge)
	}
	p.MonthsClear, _ = b.Int("months_clear")
	if len(p.Payments) == 0 {
		c.fault(b.Pos, "this plan has no payment block")
	}
	if len(p.Renewal) == 0 {
		p.Renewal = p.Payments
	}
	return p
}

const daysInYear = 365

// dueAt places a payment roughly, in twelfths of a day from the start of the term.
func dueAt(p plan.Payment) int { return 12*p.Day + daysInYear*p.Month }

// longestTerm returns how many months a term may last.
func (c *compiler) longestTerm() int {
	if months := c.plan.Terms.Months; months.Op == plan.Const && months.Value.State == value.Known {
		return int(months.Value.Num.Trim().Coef())
	}
	return syntax.MaxMonths
}

// payments returns a payment for each installment of a plan's blocks of one type.
func (c *compiler) payments(payPlan *syntax.Block, blockType string, s *scope) []plan.Payment {
	var payments []plan.Payment
	for _, b := range payPlan.Blocks {
		if b.Type != blockType {
			continue
		}
		p := c.payment(b, s)
		count, _ := b.Int("count")
		every, _ := b.Int("every")
		for range max(count, 1) {
			if n := len(payments); n > 0 && dueAt(p) <= dueAt(payments[n-1]) {
				c.fault(b.Pos, "this payment must fall due after the one before it; give it a later day or month")
				return payments
			}
			if dueAt(p) >= c.longestTerm()*daysInYear {
				c.fault(b.Pos, "this payment falls due after the term has ended")
			}
			payments = append(payments, p)
			p.Month += max(every, 1)
		}
	}
	if len(payments) > 0 {
		c.checkShares(payPlan, blockType, payments)
	}
	return payments
}

func (c *compiler) payment(b *syntax.Block, s *scope) plan.Payment {
	var p plan.Payment
	p.Day, _ = b.Int("day")
	p.Month, _ = b.Int("month")
	if e := b.Attrs["share"]; e != nil {
		v, err := (&value.Domain{Type: value.Percent}).Parse(e.Text)
		if err != nil || v.Num.Sign() <= 0 || v.Num.Cmp(decimal.Int(1)) > 0 {
			c.fault(e.Pos, `share must be a percentage above 0 and up to 100, such as "25%%"`)
		}
		p.Share = v.Num
	}
	if e := b.Attrs["charge"]; e != nil {
		p.Charge = c.number(e, s).Node
	}
	return p
}

func (c *compiler) checkShares(payPlan *syntax.Block, blockType string, payments []plan.Payment) {
	var calc decimal.Calculator
	var shares decimal.Decimal
	for _, p := range payments {
		shares = calc.Add(shares, p.Share)
	}
	// Printed shares may fall a little short, as twelve of 8.33% do.
	isShort := shares.Cmp(decimal.New(99, 2)) < 0
	isOpen := slices.ContainsFunc(payments, func(p plan.Payment) bool { return p.Share.IsZero() })
	if shares.Cmp(decimal.Int(1)) > 0 || isShort != isOpen {
		c.fault(payPlan.Pos, "the shares of this plan's %s blocks come to %s; they must come to between 99%% and 100%%, or to less if a payment has no share",
			blockType, c.plan.Edition.Symbols.Format(value.Percent, value.Of(shares)))
	}
}
