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
	charged := "0"
	fees := "0"
	for _, p := range periods {
		charged = j.Sum(charged, p.Premium)
		fees = j.Sum(fees, p.Fees)
	}
	t := j.t
	t.Status = Cancelled
	t.Term = term.Term
	t.Date = date
	t.Risk = last.Risk
	t.Result = last.Result
	add := func(line Line) {
		t.Working = append(t.Working, line)
		t.Premium = j.Sum(t.Premium, line.Amount)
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
		short := j.Sub(least, j.Sum(charged, t.Premium))
		if j.Cmp(short, "0") > 0 {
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

// reverse takes back periods that will never start. A renewal's fees stay, as on a cancellation from its first day.
func (j *job) reverse(term *Term, periods []Period) {
	for _, old := range periods {
		reversed := old
		reversed.Premium = "0"
		kind := Renew
		if old.Seq != term.Periods[0].Seq {
			kind = Change
			reversed.Fees = "0"
		}
		j.restate(kind, old, reversed, nil)
	}
}

func itemsOf(periods []Period) []result.Item {
	var items []result.Item
	for _, p := range periods {
		items = append(items, p.Result.Items...)
	}
	return items
}
