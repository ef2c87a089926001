package policy

import (
	"slices"

	"github.com/ratebook-go/ratebook/result"
)

// A tax follows the amounts that it is on: it is its rate on whatever a transaction charges or returns of them.

// addTax adds a tax on an amount.
func (j *job) addTax(due *tally, tax result.Tax, amount string) {
	j.add(due, Line{Label: tax.Label, Working: j.Dollars(amount) + " × " + tax.Rate, Amount: j.Times(amount, tax.Rate, tax.Places), Rule: tax.Rule})
}

// taxesOn returns a rating's taxes on a premium and fees.
func (j *job) taxesOn(res *result.Result, premium, fees string) tally {
	due := tally{amount: "0"}
	for _, tax := range res.TaxItems {
		base := "0"
		if tax.OnPremium {
			base = j.Sum(base, premium)
		}
		if tax.OnFees {
			base = j.Sum(base, fees)
		}
		j.addTax(&due, tax, base)
	}
	return due
}

// taxChange returns the taxes of a change, whose period follows the earlier ones and has its premium and fees.
func (j *job) taxChange(term *Term, earlier []Period, p Period, before *result.Result) tally {
	due := j.taxesOn(p.Result, p.Premium, p.Fees)
	// A tax that starts, stops or takes another rate does so on the rest of the term's premium too.
	unearned, _ := j.Prorate(earlier[len(earlier)-1].Basis.ProRata, p.Date, term.Start, term.End)
	from := ratesOnPremium(before)
	to := ratesOnPremium(p.Result)
	all := slices.Concat(p.Result.TaxItems, before.TaxItems)
	for _, name := range sortedKeys(from, to) {
		tax := all[slices.IndexFunc(all, func(tax result.Tax) bool { return tax.Name == name })]
		tax.Label += ", at a changed rate"
		tax.Rate = j.Sub(to[name], from[name])
		j.addTax(&due, tax, unearned)
	}
	paid := j.total(earlier).Taxes
	j.bringTo(&due, j.Max(due.amount, j.Sub("0", paid)), Line{Label: heldToTaxed})
	return due
}

const heldToTaxed = "Held to the tax that was charged"

func ratesOnPremium(res *result.Result) map[string]string {
	rates := map[string]string{}
	for _, tax := range res.TaxItems {
		if tax.OnPremium {
			rates[tax.Name] = tax.Rate
		}
	}
	return rates
}

// taxReturn returns the taxes that go back with some premium, both negative, out of what was paid.
// The tax on the fees stays, and nothing more does if no premium stays.
func (j *job) taxReturn(res *result.Result, premium string, paid Period) tally {
	due := j.taxesOn(res, premium, "0")
	most := j.Min(j.Sub(j.taxesOn(res, "0", paid.Fees).amount, paid.Taxes), "0")
	if j.Cmp(due.amount, most) < 0 || j.Cmp(j.Sum(premium, paid.Premium), "0") == 0 {
		j.bringTo(&due, most, Line{Label: heldToTaxed})
	}
	return due
}
