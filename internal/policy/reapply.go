package policy

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// reapplyChanges prices a term's later changes again, to follow the given periods, and returns all the term's periods.
// before is the rating of the last of the given ones.
func (j *job) reapplyChanges(term *Term, periods []Period, before *rating, later []Period) ([]Period, error) {
	for _, old := range later {
		r := requestOf(j.policy, old.Seq)
		place := slices.IndexFunc(term.Periods, func(p Period) bool { return p.Seq == old.Seq })
		if err := checkSameElements(before.edition, term.Periods[place-1].Risk, before.risk, r.Set); err != nil {
			return nil, cannotReapply(err, Change, old)
		}
		after, err := j.rateChange(periods, old.Date, before, r)
		if err == nil {
			err = j.reviseLater(old, after)
		}
		if err != nil {
			return nil, cannotReapply(err, Change, old)
		}
		p, working := j.priceChange(term, periods, old, before, after, r.NoWaiver)
		j.restate(Change, old, p, working)
		periods = append(periods, p)
		before = after
	}
	return periods, nil
}

// reapplyRenewals works every term but the first again, to follow the first's given periods. It returns the last term's periods.
func (j *job) reapplyRenewals(terms []Term, periods []Period) ([]Period, error) {
	for i := 1; i < len(terms); i++ {
		var err error
		periods, err = j.reapplyRenewal(&terms[i-1], &terms[i], periods[len(periods)-1])
		if err != nil {
			return nil, err
		}
	}
	return periods, nil
}

// reapplyRenewal works a renewal that was already issued again, with its changes, on the edition that it was written on.
func (j *job) reapplyRenewal(previous, term *Term, expiring Period) ([]Period, error) {
	old := term.Periods[0]
	e, err := j.edition(term)
	if err != nil {
		return nil, err
	}
	r := requestOf(j.policy, old.Seq)
	if err := checkSameElements(e, previous.Periods[len(previous.Periods)-1].Risk, expiring.Risk, r.Set); err != nil {
		return nil, cannotReapply(err, Renew, old)
	}
	next, err := j.rateRenewal(previous, expiring, e, r)
	if err == nil {
		err = cmp.Or(checkLength(old.Result, next.renewed.Result), j.reviseLater(old, next.renewed))
	}
	if err != nil {
		return nil, cannotReapply(err, Renew, old)
	}
	p, working := j.openTerm(next.renewed, old.Seq, term.Term)
	j.carried = "0"
	j.restate(Renew, old, p, working)
	return j.reapplyChanges(term, []Period{p}, next.renewed, term.Periods[1:])
}

func cannotReapply(err error, kind Kind, old Period) error {
	if e, ok := errors.AsType[*Error](err); ok {
		e.Message = fmt.Sprintf("the later request to %s, of %s (transaction %d), cannot be re-applied after this change: %s", kind, old.Date, old.Seq, e.Message)
	}
	return err
}

// restate records what a later period has become, and adds its difference to the working.
// One that a change leaves as it was is not recorded, or a history would grow with the square of its back-dated changes.
func (j *job) restate(kind Kind, old, p Period, working []Line) {
	isCoverage := kind == Change || kind == Renew
	if isCoverage {
		j.replaced = append(j.replaced, old)
	}
	if j.t.Kind == Change && isCoverage {
		moved := j.Sub(p.Basis.Balance, old.Basis.Balance)
		isCarried := moved == j.carried
		j.carried = moved
		if isCarried && isUnaltered(old, p) {
			return
		}
	}
	r := Reapplied{Period: p, Kind: kind, Was: j.Sum(old.Premium, old.Fees, old.Taxes), WasTaxes: old.Taxes, Now: j.Sum(p.Premium, p.Fees, p.Taxes), Working: working}
	r.Difference = j.Sub(r.Now, r.Was)
	name := map[Kind]string{Change: "Change", Renew: "Renewal", Cancel: "Cancellation", Reinstate: "Lapse"}[kind]
	done := "re-applied"
	switch {
	case j.t.Kind == Cancel && (kind != Reinstate || old.Date >= j.t.Date):
		done = "reversed"
	case j.t.Kind == Reinstate && isCoverage:
		done = "restored"
	}
	j.t.Reapplied = append(j.t.Reapplied, r)
	j.t.Working = append(j.t.Working, Line{
		Label:   fmt.Sprintf("%s of %s (transaction %d) %s", name, old.Date, old.Seq, done),
		Working: "was " + j.Dollars(r.Was) + ", now " + j.Dollars(r.Now), Amount: r.Difference,
	})
}

// isUnaltered reports whether a re-applied period has the coverage, the rating and the charges of the old one.
func isUnaltered(old, p Period) bool {
	sameRating := maps.Equal(old.Risk, p.Risk) && old.Result.EditionHash == p.Result.EditionHash && old.Basis.ProRata == p.Basis.ProRata
	return sameRating && old.Premium == p.Premium && old.Fees == p.Fees && old.Taxes == p.Taxes
}
