package policy

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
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
	if err := checkRemovals(e, inForce.Risk, r.Set); err != nil {
		return err
	}
	j.replaced = []Period{inForce}
	// Both sides are rated on today's copy of the edition, so that the amount is that of the change alone.
	before, err := j.rateFrom(j.ratedFrom(periods), e, withCapHeld(e, inForce.Risk, periods[0].Result), "on today's copy of the manual, the coverage before the change")
	if err != nil {
		return err
	}
	was := inForce.Result
	if j.Cmp(was.Premium, before.Premium) != 0 {
		j.warn("edition_amended", "edition %s has been amended: the coverage before this change was rated at %s %s and now rates at %s; that difference is not charged",
			e.Name, j.Dollars(was.Premium), perTerm(was), j.Dollars(before.Premium))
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
	periods, err = j.reapplyRenewals(j.policy.Terms[term.Term-1:], periods)
	if err != nil {
		return err
	}
	if j.policy.Status == Cancelled {
		j.reapplyCancellation(periods)
	}
	return nil
}

// ratedFrom returns the change date with which the last of some periods is rated. A change of the parties
// alone keeps the date before it, so that no credit starts with it and it is always free.
func (j *job) ratedFrom(periods []Period) string {
	last := len(periods) - 1
	for last > 0 && isOfParties(requestOf(j.policy, periods[last].Seq).Set) {
		last--
	}
	return periods[last].Date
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
	held := withCapHeld(before.edition, before.risk, earlier[0].Result)
	if err := dropTermFields(before, earlier[0], set); err != nil {
		return nil, err
	}
	from := date
	if isOfParties(r.Set) {
		from = before.changedOn
	}
	after, err := j.rateFrom(from, before.edition, withFields(held, set), "the changed risk")
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(j.checkCoverage(after), checkLength(before.Result, after.Result), j.checkTransfer(before.risk, after, r)); err != nil {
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
	fields := after.fields()
	for i, w := range after.MidTerm {
		changed := slices.IndexFunc(fields, func(f field) bool {
			return slices.Contains(w.Fields, f.in.Name) && before.has(f.element) && !f.in.Same(before.values[f.name], after.values[f.name])
		})
		if changed >= 0 {
			return fieldErrorf(fields[changed].name, Refused, w.Code, "%s", fields[changed].element.Says(phrase.Cited(w.Message, w.Rule)))
		}
		if w.Moved(before.MidTerm[i]) {
			return Errorf(Refused, w.Code, "%s", phrase.Cited(w.Message, w.Rule))
		}
	}
	return nil
}

// checkLength refuses a coverage that would move the end of a term that is issued.
func checkLength(before, after *result.Result) error {
	if before.TermMonths != after.TermMonths && (!isAnnual(before) || !isAnnual(after)) {
		return Errorf(Refused, "fixed_field", "this would make the term %d months long, and its length is fixed; choose another at renewal", after.TermMonths)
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
	numberFields(e, now, set)
	return set, nil
}
