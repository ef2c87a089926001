package policy

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// change puts a new period among a term's, and then works everything after it again.
func (j *job) change(r Request) error {
	at, err := j.locate(r)
	if err != nil {
		return err
	}
	term := at.term
	date := at.date
	e, err := j.edition(term)
	if err != nil {
		return err
	}
	periods := at.earlier
	inForce := periods[len(periods)-1]
	j.replaced = []Period{inForce}
	// Both sides are rated on today's copy of the edition, so that the amount is that of the change alone.
	before, err := j.rateFrom(inForce.Date, e, inForce.Risk, "on today's copy of the manual, the coverage before the change")
	if err != nil {
		return err
	}
	was := inForce.Result
	if j.Cmp(was.Premium, before.Premium) != 0 {
		j.warn("edition_amended", "edition %s has been amended: the coverage before this change was rated at %s a year and now rates at %s; that difference is not charged",
			e.Name, j.Dollars(was.Premium), j.Dollars(before.Premium))
	}
	after, err := j.rateChange(periods, date, before, r)
	if err != nil {
		return err
	}
	if err := j.revise(before, after); err != nil {
		return err
	}
	period, working := j.priceChange(term, periods, Period{Seq: j.t.Seq, Date: date}, before, after, r.NoWaiver)
	j.record(period, working)
	j.carried = j.Sub(period.Basis.Balance, inForce.Basis.Balance)
	j.t.Changes = differences(before, after)
	if len(j.t.Changes) == 0 {
		j.warn("no_difference", "the policy already has these values on %s", date)
	}

	periods, err = j.reapplyChanges(term, append(periods, period), after, at.later)
	if err != nil {
		return err
	}
	for _, next := range j.policy.Terms[term.Term:] {
		periods, err = j.reapplyRenewal(&next, periods[len(periods)-1])
		if err != nil {
			return err
		}
	}
	if j.policy.Status == Cancelled {
		j.reapplyCancellation(periods)
	}
	return nil
}

// revise notes a coverage that the transaction alters, unless a suspension forbids it.
func (j *job) revise(before, after *rating) error {
	j.revisions = append(j.revisions, revision{before, after})
	return cmp.Or(j.checkMove(before, after), j.checkAddedCoverage(before, after))
}

// reviseLater is revise for a later period that is being re-applied.
func (j *job) reviseLater(old Period, after *rating) error {
	if maps.Equal(old.Risk, after.risk) {
		return nil
	}
	before, err := j.rateFrom(old.Date, after.edition, old.Risk, "on today's copy of the manual, its coverage")
	if err != nil {
		// With nothing to compare it with, it is judged as new business.
		j.revisions = append(j.revisions, revision{after: after})
		return j.checkSuspensions("change this coverage", after)
	}
	return j.revise(before, after)
}

// rateChange rates the last of a term's periods with a change's fields set, provided that the manual allows it on that date.
func (j *job) rateChange(earlier []Period, date string, before *rating, r Request) (*rating, error) {
	set, err := fieldsToSet(before.edition, before.risk, r.Set)
	if err != nil {
		return nil, err
	}
	if _, ok := set[FieldPayPlan]; ok {
		return nil, fieldErrorf(FieldPayPlan, Refused, "fixed_field", "pay_plan is fixed for the term; choose another at renewal")
	}
	after, err := j.rateFrom(date, before.edition, withFields(before.risk, set), "the changed risk")
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(checkInsured(after.risk), checkTransfer(before.risk, after)); err != nil {
		return nil, err
	}
	j.priced = append(j.priced, after)
	// The rules on mid-term changes compare with the coverage of the day before. So a change on the
	// term's first day is not mid-term, and a change can be undone on its own day.
	sameDay := slices.IndexFunc(earlier, func(p Period) bool { return p.Date == date })
	if sameDay == 0 {
		return after, nil
	}
	if sameDay > 0 {
		before, err = j.rateFrom(earlier[sameDay-1].Date, before.edition, earlier[sameDay-1].Risk, "on today's copy of the manual, the coverage of the day before")
		if err != nil {
			return nil, err
		}
	}
	return after, checkMidTerm(before, after)
}

// checkMidTerm refuses a change that the manual does not allow mid-term.
func checkMidTerm(before, after *rating) error {
	for i, w := range after.MidTerm {
		changed := slices.IndexFunc(w.Fields, func(field string) bool {
			return !sameValue(after.edition.Input(field), before.values[field], after.values[field])
		})
		if changed >= 0 {
			return fieldErrorf(w.Fields[changed], Refused, w.Code, "%s", phrase.Cited(w.Message, w.Rule))
		}
		if w.Moved(before.MidTerm[i]) {
			return Errorf(Refused, w.Code, "%s", phrase.Cited(w.Message, w.Rule))
		}
	}
	return nil
}

// fieldsToSet returns the canonical fields of a change or renewal.
// They may repeat the program and the term's first day, but not alter them.
func fieldsToSet(e *catalog.Edition, now, fields risk.Risk) (risk.Risk, error) {
	set, err := canonical(e, fields)
	if err != nil {
		return nil, err
	}
	for _, name := range []string{manual.FieldProgram, manual.FieldEffectiveDate} {
		value, given := set[name]
		if given && spelling.Fold(value) != spelling.Fold(now[name]) && !sameValue(e.Input(name), now[name], value) {
			return nil, fieldErrorf(name, Refused, "fixed_field", "%s is %s and cannot be changed; cancel the policy and bind a new one", name, now[name])
		}
		delete(set, name)
	}
	return set, nil
}

// checkTransfer refuses a new named insured where the manual does. Case, spaces and punctuation may be put right.
func checkTransfer(before risk.Risk, after *rating) error {
	if after.NoTransfer == nil || spelling.Fold(before[FieldNamedInsured]) == spelling.Fold(after.risk[FieldNamedInsured]) {
		return nil
	}
	return fieldErrorf(FieldNamedInsured, Refused, "no_transfer", "%s; cancel it, and bind a new one",
		phrase.Cited("the policy cannot pass to another named insured", after.NoTransfer.Text("cite")))
}

// reapplyChanges prices a term's later changes again, to follow the given periods, and returns all the term's periods.
// before is the rating of the last of the given ones.
func (j *job) reapplyChanges(term *Term, periods []Period, before *rating, later []Period) ([]Period, error) {
	for _, old := range later {
		r := requestOf(j.policy, old.Seq)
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

// reapplyRenewal works a renewal that was already issued again, with its changes, on the edition that it was written on.
func (j *job) reapplyRenewal(term *Term, expiring Period) ([]Period, error) {
	old := term.Periods[0]
	e, err := j.edition(term)
	if err != nil {
		return nil, err
	}
	next, err := j.rateRenewal(&j.policy.Terms[term.Term-2], expiring, e, requestOf(j.policy, old.Seq))
	if err == nil {
		err = j.reviseLater(old, next.renewed)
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
	if kind != Cancel {
		j.replaced = append(j.replaced, old)
	}
	if j.t.Kind == Change && kind != Cancel {
		moved := j.Sub(p.Basis.Balance, old.Basis.Balance)
		isCarried := moved == j.carried
		j.carried = moved
		if isCarried && isUnaltered(old, p) {
			return
		}
	}
	r := Reapplied{Period: p, Kind: kind, Was: j.Sum(old.Premium, old.Fees), Now: j.Sum(p.Premium, p.Fees), Working: working}
	r.Difference = j.Sub(r.Now, r.Was)
	name := map[Kind]string{Change: "Change", Renew: "Renewal", Cancel: "Cancellation"}[kind]
	done := "re-applied"
	if j.t.Kind == Cancel {
		done = "reversed"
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
	return sameRating && old.Premium == p.Premium && old.Fees == p.Fees
}
