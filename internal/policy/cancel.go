package policy

import (
	"slices"

	"github.com/ratebook-go/ratebook/result"
)

// cancel ends the policy on a date. It works from the history alone, so it returns premium as it was charged.
func (j *job) cancel(r Request) error {
	at, err := j.locate(r)
	if err != nil {
		return err
	}
	last, working := j.cancellation(at.term, at.earlier, at.date)
	t := j.t
	t.Status = Cancelled
	t.Term = at.term.Term
	t.Date = at.date
	t.Risk = last.Risk
	t.Result = last.Result
	t.Premium = last.Premium
	t.Taxes = last.Taxes
	t.Working = working

	j.reverse(at.term, at.later)
	for _, next := range j.policy.Terms[at.term.Term:] {
		j.reverse(&next, next.Periods)
	}
	if j.policy.Status == Cancelled {
		old := j.standingCancellation()
		j.restate(Cancel, old, uncharged(old), nil)
	}
	for _, lapse := range j.policy.Lapses {
		if lapse.From >= at.date {
			old := lapsePeriod(&j.policy.Terms[lapse.Term-1], lapse)
			j.restate(Reinstate, old, uncharged(old), nil)
		}
	}
	return nil
}

// uncharged returns a period with nothing charged for it.
func uncharged(p Period) Period {
	p.Premium = "0"
	p.Fees = "0"
	p.Taxes = ""
	return p
}

// cancellation returns a cancellation on a date in the form of a period: the coverage that it ends, and what it returns.
func (j *job) cancellation(term *Term, periods []Period, date string) (Period, []Line) {
	due := j.priceCancellation(term, periods, date)
	p := uncharged(periods[len(periods)-1])
	p.Date = date
	p.Premium = due.amount
	taxes := j.taxReturn(p.Result, due.amount, j.total(periods))
	p.Taxes = j.OrEmpty(taxes.amount)
	return p, append(due.lines, taxes.lines...)
}

// total returns what periods were charged, as one.
func (j *job) total(periods []Period) Period {
	var sum Period
	for _, p := range periods {
		sum.Premium = j.Sum(sum.Premium, p.Premium)
		sum.Fees = j.Sum(sum.Fees, p.Fees)
		sum.Taxes = j.Sum(sum.Taxes, p.Taxes)
	}
	return sum
}

// priceCancellation returns what a cancellation on a date returns of a term whose periods so far are given.
func (j *job) priceCancellation(term *Term, periods []Period, date string) tally {
	charged := j.total(periods).Premium
	returned := j.Sub("0", charged)
	due := tally{returned, []Line{{Label: "Cancelled on the first day: the whole premium is returned", Amount: returned}}}
	if date != term.Start {
		due = j.unearned(term, periods, date)
		last := periods[len(periods)-1]
		for _, i := range j.lesserCover(periods[:len(periods)-1], last) {
			lesser := periods[:i+1]
			least := j.Sub(j.Sum(j.total(lesser).Premium, j.unearned(term, lesser, date).amount), charged)
			// The dollar by which a change and a cancellation may round apart is let go.
			if j.Cmp(j.Sub(least, due.amount), "1") > 0 {
				j.bringTo(&due, j.Min(least, "0"), Line{Label: heldToCharged})
			}
		}
		kept := j.Min(last.Basis.Kept, charged)
		j.bringTo(&due, j.Max(due.amount, j.Sub(kept, charged)), Line{Label: "Held back, to keep the minimum premium of " + j.Dollars(kept), Rule: last.Basis.Rule})
	}
	fees := j.total(periods).Fees
	if j.Cmp(fees, "0") != 0 {
		due.lines = append(due.lines, Line{Label: "Fees are fully earned", Working: j.Dollars(fees) + " is kept", Amount: "0"})
	}
	return due
}

// unearned returns, as a negative amount, the premium that was paid for the days from a date on.
func (j *job) unearned(term *Term, periods []Period, date string) tally {
	basis := periods[len(periods)-1].Basis
	amount, arithmetic := j.Prorate(basis.ProRata, date, term.Start, term.End)
	amount = j.Sub("0", amount)
	due := tally{amount, []Line{{Label: "Unearned premium, pro rata", Working: arithmetic, Amount: amount, Rule: basis.Rule, Note: basis.Note}}}
	j.withholdUnpaid(&due, term, date, j.Min(j.unpaid(periods), basis.ProRata))
	earned := j.earned(periods, date, fullTermOf)
	items := itemsOf(periods)
	for _, key := range sortedKeys(earned, basis.FullTerm) {
		// Only what was added on this very day has not been earned.
		unused := j.Sub(earned[key], j.Max(earned[key], basis.FullTerm[key]))
		it := itemOf(key, items)
		due.lines = append(due.lines, Line{Label: labelled(it.ElementLabel, it.Label) + ", never pro rata", Working: j.Dollars(earned[key]) + " is kept", Amount: unused})
		due.amount = j.Sum(due.amount, unused)
	}
	return due
}

// reverse takes back periods that will never start, with their fees.
func (j *job) reverse(term *Term, periods []Period) {
	for _, old := range periods {
		kind := Change
		if old.Seq == term.Periods[0].Seq {
			kind = Renew
		}
		j.restate(kind, old, uncharged(old), nil)
	}
}

// standingCancellation returns a cancelled policy's cancellation in the form of a period: the coverage that it ends, and what it returns.
func (j *job) standingCancellation() Period {
	p := j.policy
	term := &p.Terms[len(p.Terms)-1]
	cancellation := p.Latest()
	cancellation.Date = p.CancelledOn
	others := j.total(term.Periods)
	for _, lapse := range p.Lapses {
		if lapse.Term == term.Term {
			others = j.total([]Period{others, lapsePeriod(term, lapse)})
		}
	}
	cancellation.Premium = j.Sub(term.Premium, others.Premium)
	cancellation.Taxes = j.OrEmpty(j.Sub(term.Taxes, others.Taxes))
	cancellation.Fees = "0"
	for _, t := range slices.Backward(p.Standing()) {
		if t.Kind == Cancel {
			cancellation.Seq = t.Seq
			break
		}
	}
	return cancellation
}

// reapplyCancellation works a cancelled policy's cancellation again, after the given periods of its last term.
func (j *job) reapplyCancellation(periods []Period) {
	old := j.standingCancellation()
	p, working := j.cancellation(&j.policy.Terms[old.Term-1], periods, old.Date)
	p.Seq = old.Seq
	j.restate(Cancel, old, p, working)
}

func itemsOf(periods []Period) []result.Item {
	var items []result.Item
	for _, p := range periods {
		items = append(items, p.Result.Items...)
	}
	return items
}
