package policy

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/result"
)

// follow prices a period, whose Seq and Date are set, that comes after the earlier ones of its term.
func (j *job) follow(term *Term, earlier []Period, p Period, before, after *rating, noWaiver bool) (Period, []Line) {
	last, old := earlier[len(earlier)-1], j.basis(before)
	p.Term, p.Risk, p.Result, p.Basis = term.Term, after.risk, after.Result, j.basis(after)
	annual := j.Sub(p.Basis.ProRata, old.ProRata)
	amount, arithmetic := j.Prorate(annual, p.Date, term.Start, term.End)
	working := []Line{{
		Label:   fmt.Sprintf("Pro rata, from %s to %s a year", j.Dollars(old.ProRata), j.Dollars(p.Basis.ProRata)),
		Working: arithmetic, Amount: amount, Rule: after.ProRata.Rule, Note: after.ProRata.Note,
	}}
	add := func(line Line) string {
		if j.Cmp(line.Amount, "0") != 0 {
			working = append(working, line)
		}
		return line.Amount
	}

	earned := j.earned(earlier, p.Date, fullTermOf)
	for _, key := range sortedKeys(old.FullTerm, p.Basis.FullTerm) {
		it := itemOf(key, after.Items, before.Items)
		amount = j.Sum(amount, add(Line{
			Label: it.Label + ", never pro rata", Rule: after.FullTerm[it.Name],
			Amount: j.Sub(j.Max(earned[key], p.Basis.FullTerm[key]), j.Max(earned[key], old.FullTerm[key])),
		}))
	}
	if waiver := after.Waiver; !noWaiver && j.Decimal(amount).Abs().Cmp(waiver.Amount) <= 0 {
		amount = j.Sum(amount, add(Line{Label: "Waived, being " + waiver.Amount.Dollars() + " or less", Amount: j.Sub("0", amount), Rule: waiver.Rule}))
	}

	// The balance runs on beneath the minimum, so that a change and its reversal still cancel out.
	p.Basis.ProRata, p.Basis.Balance = j.Sum(last.Basis.ProRata, annual), j.Sum(last.Basis.Balance, amount)
	charged := "0"
	for _, e := range earlier {
		charged = j.Sum(charged, e.Premium)
	}
	minimum := j.Min(earlier[0].Basis.Minimum, p.Basis.Minimum)
	p.Premium = j.Sub(j.Max(p.Basis.Balance, minimum), charged)
	add(Line{Label: "Held to the minimum premium of " + j.Dollars(minimum), Amount: j.Sub(p.Premium, amount), Rule: after.ProRata.Rule})

	p.Fees = "0"
	earned = j.earned(earlier, p.Date, feesOf)
	was, now := feesOf(Period{Result: before.Result}), feesOf(p)
	for _, name := range sortedKeys(was, now) {
		fees := slices.Concat(after.FeeItems, before.FeeItems)
		fee := fees[slices.IndexFunc(fees, func(f result.Fee) bool { return f.Name == name })]
		p.Fees = j.Sum(p.Fees, add(Line{Label: fee.Label, Rule: fee.Rule, Amount: j.Sub(j.Max(earned[name], now[name]), j.Max(earned[name], was[name]))}))
	}
	return p, working
}

// earned returns the highest that each charge has stood for a day or more before a date. That much is never returned.
func (j *job) earned(periods []Period, date string, charges func(Period) map[string]string) map[string]string {
	highest := map[string]string{}
	for i, p := range periods {
		if p.Date >= date || i+1 < len(periods) && periods[i+1].Date == p.Date {
			continue
		}
		for key, amount := range charges(p) {
			highest[key] = j.Max(highest[key], amount)
		}
	}
	return highest
}

func fullTermOf(p Period) map[string]string { return p.Basis.FullTerm }

func feesOf(p Period) map[string]string {
	fees := map[string]string{}
	for _, fee := range p.Result.FeeItems {
		fees[fee.Name] = fee.Amount
	}
	return fees
}

// itemOf returns the item with that key from the first list that has it.
func itemOf(key string, lists ...[]result.Item) result.Item {
	for _, it := range slices.Concat(lists...) {
		if itemKey(it) == key {
			return it
		}
	}
	return result.Item{Label: key}
}
