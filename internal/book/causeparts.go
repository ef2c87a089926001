package book

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// mostVaried is the longest list whose elements are tried one by one, since each try prices the whole policy.
const mostVaried = 100

// varyElements tries each element with another value, and leaving it out.
func (t *trial) varyElements(filed *catalog.Row) (slips []slip) {
	for i, rows := range t.lists {
		if len(rows) > mostVaried {
			continue
		}
		list := filed.Edition.Lists[i]
		for place, row := range rows {
			element := manual.Element{List: list, Number: row.Number}
			for _, s := range t.vary(row.Cells, element, filed) {
				slips = append(slips, slip{s.kind, filed.Locate(element.String(), element.Says(s.text))})
			}
			t.lists[i] = slices.Concat(rows[:place], rows[place+1:])
			if t.fits("") {
				slips = append(slips, slip{"one of the " + words(list.Name) + " left out", filed.Locate(element.String(), element.Label()+" left out")})
			}
			t.lists[i] = rows
		}
	}
	return slips
}

// omitCharges tries leaving out each fee and tax, all of either, and the renewal cap.
func (t *trial) omitCharges(filed *catalog.Row) (slips []slip) {
	var calc decimal.Calculator
	var none decimal.Decimal
	if len(filed.TaxItems) > 0 {
		t.fits("") // so that the run has the taxes' rates
	}
	// try takes amounts off the premium and the fees, with the taxes as filed and as they would then be.
	try := func(s slip, premium, fees decimal.Decimal) {
		premium = calc.Sub(filed.Premium, premium)
		fees = calc.Sub(filed.Fees, fees)
		taxes := calc.Sub(t.charged, calc.Add(premium, fees))
		if taxes.Cmp(filed.Taxes) == 0 || taxes.Cmp(t.taxesOn(&calc, filed, premium, fees)) == 0 {
			slips = append(slips, s)
		}
	}
	for _, it := range filed.Items {
		if it.Kind == plan.RenewalCap {
			try(slip{"the renewal cap left off", "renewal cap left off"}, it.Amount, none)
		}
	}
	for _, fee := range filed.FeeItems {
		try(slip{"a fee left out", filed.Locate(fee.Scope.String(), fee.Scope.Says(words(fee.Name)+" left out"))}, none, fee.Amount)
	}
	if len(filed.FeeItems) > 1 {
		try(slip{"a fee left out", "fees left out"}, none, filed.Fees)
	}
	short := calc.Sub(filed.Total, t.charged)
	for _, tax := range filed.TaxItems {
		if short.Cmp(tax.Amount) == 0 {
			slips = append(slips, slip{"a tax left out", words(tax.Name) + " left out"})
		}
	}
	if len(filed.TaxItems) > 1 && short.Cmp(filed.Taxes) == 0 {
		slips = append(slips, slip{"a tax left out", "taxes left out"})
	}
	if len(filed.FeeItems) > 0 && len(filed.TaxItems) > 0 && t.charged.Cmp(filed.Premium) == 0 {
		slips = append(slips, slip{"fees and taxes left out", "fees and taxes left out"})
	}
	return slips
}

// taxesOn returns what the risk's taxes would be on another premium and fees.
func (t *trial) taxesOn(calc *decimal.Calculator, filed *catalog.Row, premium, fees decimal.Decimal) (taxes decimal.Decimal) {
	if len(filed.TaxItems) == 0 {
		return taxes
	}
	for _, it := range t.run.TaxItems {
		var base decimal.Decimal
		if it.Tax.OnPremium {
			base = premium
		}
		if it.Tax.OnFees {
			base = calc.Add(base, fees)
		}
		tax := calc.Mul(base, t.run.Eval(it.Tax.Rate).Num)
		taxes = calc.Add(taxes, calc.DivRound(tax, decimal.Int(1), it.Tax.Places, decimal.HalfUp))
	}
	return taxes
}
