package eval

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// An Outcome is what rating a risk came to. The amounts and the decision are set only if it is rated.
type Outcome struct {
	Status                      result.Status
	Premium, Fees, Taxes, Total decimal.Decimal
	Decision                    result.Decision
	Items                       []Item // those of the premium, in working order
	FeeItems                    []Item
	TaxItems                    []Item
}

// SetAmounts sets the amounts from the sums of the items, and reports whether their total could be worked.
func (o *Outcome) SetAmounts(premium, fees, taxes decimal.Decimal) bool {
	o.Premium = premium.Money()
	o.Fees = fees.Money()
	o.Taxes = taxes.Money()
	total, ok := o.Premium.Add(o.Fees)
	if ok && !taxes.IsZero() {
		total, ok = total.Add(o.Taxes)
	}
	o.Total = total
	return ok && total.IsAmount()
}

// IsInCents reports whether the amounts can be charged, with no fractions of a cent.
func (o *Outcome) IsInCents() bool {
	inCents := func(d decimal.Decimal) bool { return !d.IsWide() && d.Scale() <= 2 }
	return inCents(o.Premium) && inCents(o.Fees) && inCents(o.Taxes)
}

// AddItem lists an item with the others of its kind.
func (o *Outcome) AddItem(it Item) {
	switch it.Kind {
	case plan.Fee:
		o.FeeItems = append(o.FeeItems, it)
	case plan.Tax:
		o.TaxItems = append(o.TaxItems, it)
	default:
		o.Items = append(o.Items, it)
	}
}

// ClearItems empties the lists of items, and keeps their memory.
func (o *Outcome) ClearItems() {
	o.Items = o.Items[:0]
	o.FeeItems = o.FeeItems[:0]
	o.TaxItems = o.TaxItems[:0]
}

// clear empties the outcome, and keeps its memory.
func (o *Outcome) clear() {
	*o = Outcome{Items: o.Items, FeeItems: o.FeeItems, TaxItems: o.TaxItems}
	o.ClearItems()
}

// An Item is an item of the plan with what it came to.
type Item struct {
	*plan.Item
	Scope  Scope
	Amount decimal.Decimal
}
