package policy

import (
	"cmp"
	"fmt"
	"slices"
)

// reinstate takes back a cancellation and restores what that reversed, or else withdraws a non-renewal.
// The days from the cancellation to the request's date are a lapse.
func (j *job) reinstate(r Request) error {
	p := j.policy
	if p.Status != Cancelled {
		return j.withdrawNonRenewal(r)
	}
	term := &p.Terms[len(p.Terms)-1]
	day, err := parseDate(cmp.Or(r.Date, p.CancelledOn))
	if err != nil {
		return err
	}
	date := day.String()
	if date < p.CancelledOn || date >= term.End {
		return fieldErrorf("date", Refused, "outside_term", "%s can be reinstated from %s, with no lapse, to %v, its term's last day; for later cover bind a new policy",
			nameOf(p), p.CancelledOn, j.Date(term.End)-1)
	}
	old := j.standingCancellation()
	if err := j.checkReinstatement(term); err != nil {
		return err
	}
	t := j.t
	t.Status = Bound
	j.place(old, date)
	t.Premium = j.Sub("0", old.Premium)
	t.Fees = j.Sub(j.total(term.Periods).Fees, term.Fees) // a history may have kept a reversed renewal's fee, which is about to be charged again
	t.Taxes = j.OrEmpty(j.Sub("0", old.Taxes))
	t.Working = []Line{{Label: fmt.Sprintf("Cancellation of %s (transaction %d) taken back", old.Date, old.Seq), Amount: j.Sum(t.Premium, t.Fees, t.Taxes)}}
	if date != p.CancelledOn {
		t.Lapses = []Lapse{{Seq: t.Seq, Term: term.Term, From: p.CancelledOn, To: date, Premium: "0"}}
	}
	return j.restoreReversed()
}

// place dates a transaction that starts no period, and gives it the coverage of the one that it acts on.
func (j *job) place(p Period, date string) {
	j.t.Term = p.Term
	j.t.Date = date
	j.t.Risk = p.Risk
	j.t.Result = p.Result
}

// rateAgain rates the last of a term's periods on today's copy of its term's edition.
func (j *job) rateAgain(term *Term) (*rating, error) {
	e, err := j.edition(term)
	if err != nil {
		return nil, err
	}
	p := term.Periods[len(term.Periods)-1]
	return j.rateFrom(j.ratedFrom(term.Periods), e, withCapHeld(e, p.Risk, term.Periods[0].Result), "on today's copy of the manual, the coverage")
}

// checkReinstatement refuses to restore cover where binding is suspended.
func (j *job) checkReinstatement(term *Term) error {
	if !slices.ContainsFunc(j.Suspensions, func(s Suspension) bool { return isInForce(&s, j.policy.Program) }) {
		return nil
	}
	rated, err := j.rateAgain(term)
	if err != nil {
		return err
	}
	return j.checkSuspensions("reinstate a policy", rated)
}

// restoreReversed works again the changes and renewals that a cancellation reversed.
func (j *job) restoreReversed() error {
	standing := &j.policy.Terms[len(j.policy.Terms)-1]
	terms := []Term{*standing}
	terms[0].Periods = slices.Clip(standing.Periods)
	for _, p := range j.reversedPeriods() {
		if p.Term != terms[len(terms)-1].Term {
			terms = append(terms, Term{Term: p.Term, Start: p.Date, End: j.TermEnd(p.Date, p.Result.TermMonths), Edition: p.Result.Edition})
		}
		last := &terms[len(terms)-1]
		last.Periods = append(last.Periods, p)
	}
	periods := slices.Clip(standing.Periods)
	later := terms[0].Periods[len(periods):]
	if len(later) > 0 {
		before, err := j.rateAgain(standing)
		if err != nil {
			return err
		}
		periods, err = j.reapplyChanges(&terms[0], periods, before, later)
		if err != nil {
			return err
		}
	}
	_, err := j.reapplyRenewals(terms, periods)
	return err
}

// reversedPeriods returns, in order, the periods that were reversed since the policy last stood uncancelled.
func (j *job) reversedPeriods() []Period {
	var periods []Period
	for _, t := range slices.Backward(j.policy.Standing()) {
		if t.Kind == Reinstate {
			break
		}
		for _, r := range t.Reapplied {
			if t.Kind == Cancel && (r.Kind == Change || r.Kind == Renew) {
				periods = append(periods, uncharged(r.Period))
			}
		}
	}
	slices.SortFunc(periods, func(a, b Period) int { return cmp.Or(cmp.Compare(a.Date, b.Date), a.Seq-b.Seq) })
	return periods
}

// lapsePeriod returns a lapse in the form of a period: the coverage that lapsed, and what its days take off.
func lapsePeriod(term *Term, lapse Lapse) Period {
	periods := upTo(term.Periods, lapse.From)
	p := uncharged(periods[len(periods)-1])
	p.Seq = lapse.Seq
	p.Date = lapse.From
	p.Premium = lapse.Premium
	p.Taxes = lapse.Taxes
	return p
}

// upTo returns the periods that start on or before a date.
func upTo(periods []Period, date string) []Period {
	n := slices.IndexFunc(periods, func(p Period) bool { return p.Date > date })
	if n < 0 {
		return periods
	}
	return periods[:n]
}

// priceLapses prices each lapse on the terms as the transaction leaves them, and records those that are new or have moved.
func (j *job) priceLapses() error {
	t := j.t
	if len(j.policy.Lapses)+len(t.Lapses) == 0 {
		return nil
	}
	after, err := j.policy.With(t)
	if err != nil {
		return err
	}
	t.Lapses = nil
	for i := range after.Terms {
		term := &after.Terms[i]
		lapses := slices.DeleteFunc(slices.Clone(after.Lapses), func(l Lapse) bool { return l.Term != term.Term })
		paid := Period{Premium: term.Premium, Fees: term.Fees, Taxes: term.Taxes}
		for _, lapse := range lapses {
			paid.Premium = j.Sub(paid.Premium, lapse.Premium)
			paid.Taxes = j.Sub(paid.Taxes, lapse.Taxes)
		}
		for _, old := range lapses {
			lapse, working := j.priceLapse(term, old, paid)
			j.recordLapse(term, old, lapse, working)
			paid = j.total([]Period{paid, lapsePeriod(term, lapse)})
		}
	}
	return nil
}

func (j *job) recordLapse(term *Term, old, lapse Lapse, working []Line) {
	t := j.t
	if lapse != old {
		t.Lapses = append(t.Lapses, lapse)
	}
	switch {
	case lapse.Seq == t.Seq:
		t.Premium = j.Sum(t.Premium, lapse.Premium)
		t.Taxes = j.OrEmpty(j.Sum(t.Taxes, lapse.Taxes))
		t.Working = append(t.Working, working...)
	case lapse.Premium != old.Premium || lapse.Taxes != old.Taxes:
		j.restate(Reinstate, lapsePeriod(term, old), lapsePeriod(term, lapse), working)
	}
}

// priceLapse works out what a lapse's days take off what a term has paid. Each coverage's part is
// what was unearned as its days began less what was unearned as they ended, so a reinstatement costs the pro rata premium from its date.
func (j *job) priceLapse(term *Term, lapse Lapse, paid Period) (Lapse, []Line) {
	due := tally{amount: "0"}
	for i, p := range term.Periods {
		from := max(p.Date, lapse.From)
		to := lapse.To
		if i+1 < len(term.Periods) {
			to = min(to, term.Periods[i+1].Date)
		}
		if from >= to {
			continue
		}
		annual := j.Max(j.Sub(p.Basis.ProRata, j.Max(j.unpaid(term.Periods[:i+1]), "0")), "0")
		atStart, _ := j.Prorate(annual, from, term.Start, term.End)
		atEnd, arithmetic := j.Prorate(annual, to, term.Start, term.End)
		due.amount = j.Sum(due.amount, j.Sub(atEnd, atStart))
		due.lines = append(due.lines, Line{
			Label: "No cover from " + from + " until " + to, Working: arithmetic + ", less " + j.Dollars(atStart), Amount: j.Sub(atEnd, atStart),
		})
	}
	cancelled, _ := j.cancellation(term, upTo(term.Periods, lapse.From), lapse.From)
	kept := j.Min(cancelled.Basis.Kept, paid.Premium)
	j.bringTo(&due, j.Max(due.amount, j.Sub(kept, paid.Premium)), Line{Label: "Held back, to keep the minimum premium of " + j.Dollars(kept), Rule: cancelled.Basis.Rule})
	taxes := j.taxReturn(cancelled.Result, due.amount, paid)

	lapse.Premium = due.amount
	lapse.Taxes = j.OrEmpty(taxes.amount)
	lapse.CancelledPremium = cancelled.Premium
	lapse.CancelledTaxes = cancelled.Taxes
	return lapse, append(due.lines, taxes.lines...)
}
