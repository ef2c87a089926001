package report

import (
	"fmt"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/result"
)

// A Charge is a fee or a tax, as a line between a result's premium and its total.
type Charge struct {
	Label   string // with the element, if it is for one
	Rule    string
	Working string // a tax's: "4.85% of $1,025"
	Amount  string
}

// Charges returns a result's fees and then its taxes.
func Charges(res *result.Result) []Charge {
	var charges []Charge
	for _, fee := range res.FeeItems {
		charges = append(charges, Charge{Label: Within(fee.ElementLabel, fee.Label), Rule: fee.Rule, Amount: fee.Amount})
	}
	for _, tax := range res.TaxItems {
		base := "0"
		if tax.OnPremium {
			base = res.Premium
		}
		if tax.OnFees {
			base = sum(base, res.Fees)
		}
		charges = append(charges, Charge{Label: tax.Label, Rule: tax.Rule, Working: percent(tax.Rate) + " of " + Dollars(base), Amount: tax.Amount})
	}
	return charges
}

// percent writes the share "0.0485" as "4.85%".
func percent(share string) string {
	d, err := decimal.ParseExact(share)
	if err != nil {
		return share
	}
	var calc decimal.Calculator
	return calc.Mul(d, decimal.Int(100)).Trim().Short() + "%"
}

// PremiumLabel names a result's premium by its term: "Annual premium", "6-month premium".
func PremiumLabel(res *result.Result) string {
	if IsAnnual(res) {
		return "Annual premium"
	}
	return fmt.Sprintf("%d-month premium", res.TermMonths)
}

// IsAnnual reports whether a result's term is a year.
func IsAnnual(res *result.Result) bool { return res.TermMonths == 0 || res.TermMonths == 12 }

// CapNote explains a result's renewal cap factor, or is "" if it has none.
func CapNote(res *result.Result) string {
	if res.CapFactor == "" || res.CapFactor == "1" {
		return ""
	}
	return "The renewal cap factor is " + res.CapFactor + ", the capped premium over the uncapped. It holds for changes in the term."
}
