package policy

import (
	"cmp"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// moveIn starts the first term of a policy that was written elsewhere, at what it was charged there.
func (j *job) moveIn(rated *rating, m *MovedIn, plan string) error {
	if err := CheckText("number", m.Number); err != nil {
		return err
	}
	j.t.Number = strings.ToUpper(strings.TrimSpace(m.Number))
	p, working := j.openTerm(rated, j.t.Seq, 1)
	text := cmp.Or(strings.TrimSpace(m.Charged), rated.Total)
	charged, err := decimal.Parse(strings.NewReplacer("$", "", ",", "").Replace(text))
	if err != nil || charged.Sign() < 0 || !j.isInCents(charged.String()) {
		return fieldErrorf("charged", BadInput, "bad_value", "charged is %s; give the term's total in dollars and cents, such as 1250.50", phrase.Quote(text))
	}
	total := j.Sum(charged.String())
	if j.Cmp(total, rated.Total) != 0 {
		p = j.asCharged(p, total)
		working = append(working, Line{
			Label: "Charged otherwise before it was moved in", Working: j.Dollars(total) + " for a filed " + j.Dollars(rated.Total), Amount: j.Sub(total, rated.Total),
		})
		j.warn("charged_differs", "it was charged %s, and the filed total is %s", j.Dollars(total), j.Dollars(rated.Total))
	}
	j.record(p, working)
	j.t.PayPlan, err = j.payPlan(rated, rated.PayPlans, plan)
	if err != nil {
		return err
	}
	spread := j.spread(*j.t.PayPlan, total, "")
	j.t.PayPlan = &spread
	return nil
}

// asCharged returns a term's first period with another total. The fees stay as filed, as far as the
// total goes, and the premium and its taxes share the difference.
func (j *job) asCharged(p Period, total string) Period {
	withTaxes := "1"
	for _, tax := range p.Result.TaxItems {
		if tax.OnPremium {
			withTaxes = j.Sum(withTaxes, tax.Rate)
		}
	}
	filed := p.Premium
	over := j.Sub(total, p.Result.Total)
	p.Fees = j.Min(p.Fees, total)
	left := j.Sub(total, p.Fees)
	p.Premium = j.Min(j.Max(j.Sum(filed, j.Ratio(over, 1, j.Decimal(withTaxes), 2)), "0"), left)
	p.Taxes = j.OrEmpty(j.Sub(left, p.Premium))

	p.Basis.Balance = p.Premium
	p.Basis.Minimum = j.Min(p.Basis.Minimum, p.Premium)
	proRata := j.Sum(p.Basis.ProRata, j.Sub(p.Premium, filed))
	p.Basis.ProRata = j.Max(proRata, "0")
	p.Basis.Shortfall = j.OrEmpty(j.Sub(p.Basis.ProRata, proRata))
	return p
}
