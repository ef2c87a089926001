package policy

import (
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/rating/terms"
)

// This file settles what a change adds to a term's balance. Each change is rounded, and perhaps waived,
// by itself. The rules here keep many of them from adding up to free cover or to money never paid.
// They read only the periods' dates and Basis, so they hold for a history of any age.

// A tally is an amount, and the lines of working that add up to it.
type tally struct {
	amount string
	lines  []Line
}

// add adds a line, unless its amount is 0.
func (j *job) add(t *tally, line Line) {
	if j.Cmp(line.Amount, "0") != 0 {
		t.lines = append(t.lines, line)
		t.amount = j.Sum(t.amount, line.Amount)
	}
}

// bringTo adds the line that brings a tally to an amount.
func (j *job) bringTo(t *tally, amount string, line Line) {
	line.Amount = j.Sub(amount, t.amount)
	j.add(t, line)
}

// settle brings a change's amount, as the manual prorates it, to what is due. p is its period, which follows the earlier ones.
func (j *job) settle(due *tally, term *Term, earlier []Period, p Period, waiver terms.Figure, noWaiver bool) {
	balance := earlier[len(earlier)-1].Basis.Balance
	undone := undoneTo(earlier, p)
	if undone >= 0 {
		j.bringTo(due, j.Sub(earlier[undone].Basis.Balance, balance), Line{Label: "Undone on the same day, as it was charged"})
		return
	}
	cut := j.Sub(earlier[len(earlier)-1].Basis.ProRata, p.Basis.ProRata)
	j.withholdUnpaid(due, term, p.Date, j.Min(cut, j.unpaid(earlier)))

	// The term's balance stays within one waiver, or a dollar, of its exact premium. One that is further off gets no further.
	gap := j.Decimal(j.Sub(j.exactPremium(term, earlier), balance)).Abs()
	slack := j.Max(j.Max(waiver.Amount.String(), "1"), gap.String())
	exact := j.Sub(j.exactPremium(term, append(slices.Clip(earlier), p)), balance)
	least := j.Sub(exact, slack)
	most := j.Sum(exact, slack)
	isSmall := !noWaiver && j.Cmp(due.amount, "0") != 0 && j.Decimal(due.amount).Abs().Cmp(waiver.Amount) <= 0
	switch {
	case isSmall && j.Cmp(least, "0") <= 0 && j.Cmp(most, "0") >= 0:
		j.bringTo(due, "0", Line{Label: "Waived, being " + waiver.Amount.Dollars() + " or less", Rule: waiver.Rule})
	case isSmall:
		due.lines = append(due.lines, Line{Label: "Not waived: with the term's earlier changes it is over " + waiver.Amount.Dollars(), Amount: "0", Rule: waiver.Rule})
	}
	j.bringTo(due, j.Min(j.Max(due.amount, least), most), Line{Label: "Carried from the rounding of the term's earlier changes"})

	for _, i := range j.lesserCover(earlier, p) {
		j.bringTo(due, j.Max(due.amount, j.Sub(earlier[i].Basis.Balance, balance)), Line{Label: heldToCharged})
	}
}

const heldToCharged = "Held back, to return no more than the added cover was charged"

// withholdUnpaid takes out of a return the share of an annual premium that was never paid.
func (j *job) withholdUnpaid(due *tally, term *Term, date, annual string) {
	if j.Cmp(annual, "0") <= 0 {
		return
	}
	amount, arithmetic := j.Prorate(annual, date, term.Start, term.End)
	j.add(due, Line{Label: "Waived earlier and never paid, so not returned", Working: arithmetic, Amount: amount})
}

// unpaid returns how much of the last period's annual premium came at no charge.
// It is negative if premium was taken off with no return.
func (j *job) unpaid(periods []Period) string {
	unpaid := make([]string, len(periods))
	for i := 1; i < len(periods); i++ {
		before := periods[i-1].Basis
		rise := j.Sub(periods[i].Basis.ProRata, before.ProRata)
		undone := undoneTo(periods[:i], periods[i])
		switch {
		case undone >= 0:
			unpaid[i] = unpaid[undone]
		case periods[i].Basis.Balance == before.Balance:
			unpaid[i] = j.Sum(unpaid[i-1], rise)
		case j.Cmp(rise, "0") < 0 && j.Cmp(unpaid[i-1], "0") > 0:
			unpaid[i] = j.Max(j.Sum(unpaid[i-1], rise), "0") // what was not paid for is the first to go
		default:
			unpaid[i] = unpaid[i-1]
		}
	}
	return j.Sum(unpaid[len(unpaid)-1])
}

// undoneTo returns the index of the earlier period whose premiums p brings back with no day's cover between them, or -1.
func undoneTo(earlier []Period, p Period) int {
	for i, e := range slices.Backward(earlier) {
		if e.Basis.ProRata == p.Basis.ProRata && maps.Equal(e.Basis.FullTerm, p.Basis.FullTerm) {
			return i
		}
		if e.Date != p.Date {
			break
		}
	}
	return -1
}

// exactPremium returns what a term's periods cost with no waiver and no minimum, rounded only once.
func (j *job) exactPremium(term *Term, periods []Period) string {
	rises := make([]calc.Rise, len(periods))
	annual := "0"
	for i, p := range periods {
		rises[i] = calc.Rise{Annual: j.Sub(p.Basis.ProRata, annual), Date: p.Date}
		annual = p.Basis.ProRata
	}
	total := j.ProrateTogether(rises, term.Start, term.End)
	last := periods[len(periods)-1]
	earned := j.earned(periods, last.Date, fullTermOf)
	for _, key := range sortedKeys(earned, last.Basis.FullTerm) {
		total = j.Sum(total, j.Max(earned[key], last.Basis.FullTerm[key]))
	}
	return total
}

// lesserCover returns the indexes of the earlier periods whose premiums no day's cover has been below since, p's included.
// The term may not cost less than it would have, had one of those run on.
func (j *job) lesserCover(earlier []Period, p Period) []int {
	var found []int
	lowest := p.Basis.ProRata
	lowestFullTerm := j.fullTermTotal(p)
	next := p.Date
	for i, e := range slices.Backward(earlier) {
		fullTerm := j.fullTermTotal(e)
		if j.Cmp(e.Basis.ProRata, lowest) <= 0 && j.Cmp(fullTerm, lowestFullTerm) <= 0 {
			found = append(found, i)
		}
		if e.Date != next {
			lowest = j.Min(lowest, e.Basis.ProRata)
			lowestFullTerm = j.Min(lowestFullTerm, fullTerm)
		}
		next = e.Date
	}
	return found
}

func (j *job) fullTermTotal(p Period) string {
	return j.Sum(slices.Collect(maps.Values(p.Basis.FullTerm))...)
}
