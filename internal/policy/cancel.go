package policy

import "github.com/ratebook-go/ratebook/result"

// cancel ends the policy on a date. It works from the history alone, so it returns premium as it was charged.
func (j *job) cancel(r Request) error {
	at, err := j.locate(r)
	if err != nil {
		return err
	}
	term := at.term
	date := at.date
	periods := at.earlier
	last := periods[len(periods)-1]
	charged, fees := "0", "0"
	for _, p := range periods {
		charged, fees = j.Sum(charged, p.Premium), j.Sum(fees, p.Fees)
	}
	t := j.t
	t.Status, t.Term, t.Date, t.Risk, t.Result = Cancelled, term.Term, date, last.Risk, last.Result
	add := func(line Line) {
		t.Working, t.Premium = append(t.Working, line), j.Sum(t.Premium, line.Amount)
	}

	basis := last.Basis
	if date == term.Start {
		add(Line{Label: "Cancelled on the first day: the whole premium is returned", Amount: j.Sub("0", charged)})
	} else {
		unearned, arithmetic := j.Prorate(basis.ProRata, date, term.Start, term.End)
		add(Line{Label: "Unearned premium, pro rata", Working: arithmetic, Amount: j.Sub("0", unearned), Rule: basis.Rule, Note: basis.Note})
		earned := j.earned(periods, date, fullTermOf)
		for _, key := range sortedKeys(earned, basis.FullTerm) {
			// Only what was added on this very day has not been earned.
			unused := j.Sub(earned[key], j.Max(earned[key], basis.FullTerm[key]))
			add(Line{Label: itemOf(key, itemsOf(periods)).Label + ", never pro rata", Working: j.Dollars(earned[key]) + " is kept", Amount: unused})
		}
		least := j.Min(basis.Kept, charged)
		if short := j.Sub(least, j.Sum(charged, t.Premium)); j.Cmp(short, "0") > 0 {
			add(Line{Label: "Held back, to keep the minimum premium of " + j.Dollars(least), Amount: short, Rule: basis.Rule})
		}
	}
	if j.Cmp(fees, "0") != 0 {
		add(Line{Label: "Fees are fully earned", Working: j.Dollars(fees) + " is kept", Amount: "0"})
	}

	j.reverse(term, at.later)
	for _, next := range j.policy.Terms[term.Term:] {
		j.reverse(&next, next.Periods)
	}
	return nil
}

// reverse takes back periods that will now never start. A renewal's fees stay, as on a cancellation from its first day.
func (j *job) reverse(term *Term, periods []Period) {
	for _, old := range periods {
		kind, p := Renew, old
		if p.Premium = "0"; old.Seq != term.Periods[0].Seq {
			kind, p.Fees = Change, "0"
		}
		j.restate(kind, old, p, nil)
	}
}

func itemsOf(periods []Period) []result.Item {
	var items []result.Item
	for _, p := range periods {
		items = append(items, p.Result.Items...)
	}
	return items
}
