package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/result"
)

// priceChange prices a period, whose Seq and Date are set, that comes after the earlier ones of its term.
// before and after are the ratings on either side of the change.
func (j *job) priceChange(term *Term, earlier []Period, p Period, before, after *rating, noWaiver bool) (Period, []Line) {
	p.Term = term.Term
	p.Risk = after.risk
	p.Result = after.Result
	p.Basis = j.basis(after)
	old := j.basis(before)
	annual := j.Sub(p.Basis.ProRata, old.ProRata)
	// Each term is worked from what it was charged. That may be too little to bear a reduction at the filed rates.
	last := earlier[len(earlier)-1]
	proRata := j.Sum(j.Sub(last.Basis.ProRata, last.Basis.Shortfall), annual)
	filed := p.Basis.ProRata
	p.Basis.ProRata = j.Max(proRata, j.Min(filed, "0"))
	p.Basis.Shortfall = j.OrEmpty(j.Sub(p.Basis.ProRata, proRata))
	amount, arithmetic := j.Prorate(j.Sub(p.Basis.ProRata, last.Basis.ProRata), p.Date, term.Start, term.End)
	due := tally{amount, []Line{{
		Label:   fmt.Sprintf("Pro rata, from %s to %s %s", j.Dollars(old.ProRata), j.Dollars(filed), perTerm(after.Result)),
		Working: arithmetic, Amount: amount, Rule: after.ProRata.Rule, Note: after.ProRata.Note,
	}}}
	earned := j.earned(earlier, p.Date, fullTermOf)
	for _, key := range sortedKeys(old.FullTerm, p.Basis.FullTerm) {
		it := itemOf(key, after.Items, before.Items)
		whole := j.dueInFull(old.FullTerm[key], p.Basis.FullTerm[key], earned[key])
		j.add(&due, Line{Label: labelled(it.ElementLabel, it.Label) + ", never pro rata", Rule: after.FullTerm[it.Name], Amount: whole})
	}
	j.settle(&due, term, earlier, p, after.Waiver, noWaiver)

	// The balance may fall below the minimum premium, so that a change and its reversal still cancel out.
	p.Basis.Balance = j.Sum(last.Basis.Balance, due.amount)
	minimum := j.Min(earlier[0].Basis.Minimum, p.Basis.Minimum)
	p.Premium = j.Sub(j.Max(p.Basis.Balance, minimum), j.total(earlier).Premium)
	j.bringTo(&due, p.Premium, Line{Label: "Held to the minimum premium of " + j.Dollars(minimum), Rule: after.ProRata.Rule})

	for _, line := range j.feeChanges(earlier, p.Date, before, after) {
		j.add(&due, line)
	}
	p.Fees = j.Sub(due.amount, p.Premium)
	taxes := j.taxChange(term, earlier, p, before.Result)
	p.Taxes = j.OrEmpty(taxes.amount)
	return p, append(due.lines, taxes.lines...)
}

// feeChanges returns what a change on a date charges or returns of each fee.
func (j *job) feeChanges(earlier []Period, date string, before, after *rating) []Line {
	earned := j.earned(earlier, date, feesOf)
	oldFees := feesOf(Period{Result: before.Result})
	newFees := feesOf(Period{Result: after.Result})
	all := slices.Concat(after.FeeItems, before.FeeItems)
	var lines []Line
	for _, name := range sortedKeys(oldFees, newFees) {
		fee := all[slices.IndexFunc(all, func(f result.Fee) bool { return feeKey(f) == name })]
		lines = append(lines, Line{Label: labelled(fee.ElementLabel, fee.Label), Rule: fee.Rule, Amount: j.dueInFull(oldFees[name], newFees[name], earned[name])})
	}
	return lines
}

// dueInFull returns what is due when a charge that is never pro rata changes. The earned part is not returned.
func (j *job) dueInFull(from, to, earned string) string {
	return j.Sub(j.Max(earned, to), j.Max(earned, from))
}

// earned returns the highest that each charge has stood for a day or more before a date. That much is never returned.
func (j *job) earned(periods []Period, date string, charges func(Period) map[string]string) map[string]string {
	highest := map[string]string{}
	for i, p := range periods {
		replacedSameDay := i+1 < len(periods) && periods[i+1].Date == p.Date
		if p.Date >= date || replacedSameDay {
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
		fees[feeKey(fee)] = fee.Amount
	}
	return fees
}

// itemOf returns the item with that key from the first list that has it.
func itemOf(key string, lists ...[]result.Item) result.Item {
	for _, items := range lists {
		for _, it := range items {
			if strings.HasPrefix(key, it.Element) && itemKey(it) == key {
				return it
			}
		}
	}
	return result.Item{Label: key}
}
