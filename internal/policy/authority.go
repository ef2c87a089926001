package policy

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// The codes of the reasons that arise from who asks, and not from the risk. An approval clears them for one request only.
const (
	codeSetByInsurer = "set_by_insurer"
	codeBackDated    = "back_dated"
	codeTooFarAhead  = "too_far_ahead"
	codeOverCap      = "over_authority"
	codeInsurersAct  = "insurers_decision"
)

func isOfAuthority(r result.Reason) bool {
	return slices.Contains([]string{codeSetByInsurer, codeBackDated, codeTooFarAhead, codeOverCap, codeInsurersAct}, r.Code)
}

// A revision is a coverage as it would be without the request, and with it. For new business, before is nil.
type revision struct {
	before, after *rating
}

func refer(code, rule, format string, args ...any) result.Reason {
	return result.Reason{Code: code, Decision: result.Refer, Rule: rule, Message: fmt.Sprintf(format, args...)}
}

// beyondAuthority returns the reasons why the actor may not make the priced transaction alone.
func (j *job) beyondAuthority() []result.Reason {
	if j.By.Role == Underwriter || j.ForInsurer {
		return nil
	}
	switch j.t.Kind {
	case Reinstate:
		return []result.Reason{refer(codeInsurersAct, "", "a reinstatement is the insurer's to decide")}
	case NonRenew:
		return []result.Reason{refer(codeInsurersAct, "", "a non-renewal is the insurer's to decide")}
	}
	var reasons []result.Reason
	if len(j.revisions) > 0 {
		reasons = j.insurerInputsSet(j.revisions[0])
	}
	if j.t.Request.Correction && slices.ContainsFunc(j.t.Changes, named(FieldNamedInsured)) {
		reasons = append(reasons, refer(codeInsurersAct, "", "the insurer decides whether the new name is the same insured's"))
	}
	insurer := j.manuals.Company()
	if insurer == nil {
		return reasons
	}
	reasons = append(reasons, j.datedBeyond(insurer.Authority)...)
	for _, r := range j.revisions {
		over := j.overCaps(insurer.Authority, r)
		if len(over) > 0 {
			return append(reasons, over...)
		}
	}
	return reasons
}

// insurerInputsSet returns a reason for each of the insurer's inputs that a request sets, changes or clears.
// It compares values as they were rated, so that no alias or spelling matters.
func (j *job) insurerInputsSet(r revision) []result.Reason {
	var reasons []result.Reason
	for _, f := range r.after.fields() {
		in := f.in
		// A renewal may take an older edition than new business does, so an agent cannot just call a risk one.
		if !in.SetByInsurer() && !in.IsBusiness() {
			continue
		}
		var given, was string
		isNew := r.before == nil || !r.before.has(f.element)
		if !isNew {
			given = r.before.risk[f.name]
			was = r.before.values[f.name]
		}
		if given == r.after.risk[f.name] {
			continue
		}
		if isNew {
			byDefault, err := j.rateFrom(r.after.changedOn, r.after.edition, withFields(r.after.risk, risk.Risk{f.name: ""}), "the risk")
			if err == nil {
				was = byDefault.values[f.name]
			}
		}
		now := r.after.values[f.name]
		if !in.Same(was, now) {
			reasons = append(reasons, refer(codeSetByInsurer, in.Block.Text("cite"),
				"%s is the insurer's to set, and this request takes it from %s to %s", f.name, cmp.Or(was, "none"), cmp.Or(now, "none")))
		}
	}
	return reasons
}

// daysAhead returns how long after the day of the request the transaction takes effect, or 0 if that day is not known.
func (j *job) daysAhead() int {
	if j.At.IsZero() {
		return 0
	}
	return int(j.Date(j.t.Date) - j.Date(j.Today()))
}

func (j *job) datedBeyond(a company.Authority) []result.Reason {
	ahead := j.daysAhead()
	switch {
	case -ahead > a.DaysBack:
		return []result.Reason{refer(codeBackDated, company.FileName, "it takes effect on %s, %s ago, and an agent may go back %s", j.t.Date, days(-ahead), days(a.DaysBack))}
	case ahead > a.DaysAhead:
		return []result.Reason{refer(codeTooFarAhead, company.FileName, "it takes effect on %s, in %s, and an agent may go %s ahead", j.t.Date, days(ahead), days(a.DaysAhead))}
	}
	return nil
}

func days(n int) string {
	if n == 1 {
		return "1 day"
	}
	return fmt.Sprintf("%d days", n)
}

// overCaps returns a reason for each amount that a request raises to above its cap. One that is above it already may stay or fall.
func (j *job) overCaps(a company.Authority, r revision) []result.Reason {
	var reasons []result.Reason
	check := func(what string, most decimal.Decimal, amountOf func(*rating) string) {
		now, err := decimal.Parse(amountOf(r.after))
		if err != nil || now.Cmp(most) <= 0 {
			return
		}
		if r.before != nil {
			was, err := decimal.Parse(amountOf(r.before))
			if err == nil && now.Cmp(was) <= 0 {
				return
			}
		}
		reasons = append(reasons, refer(codeOverCap, company.FileName, "%s is %s, and an agent may go up to %s", what, now.Dollars(), most.Dollars()))
	}
	if a.MaxPremium != nil {
		check("the annual premium", *a.MaxPremium, func(rated *rating) string {
			if isAnnual(rated.Result) {
				return rated.Premium
			}
			return j.Sum(j.Ratio(rated.Premium, 12, decimal.Int(int64(rated.TermMonths)), 2))
		})
	}
	for _, limit := range a.MaxLimits {
		in := r.after.edition.Field(limit.Field)
		for _, f := range r.after.fields() {
			if f.in == in {
				check(f.name, limit.Most, func(rated *rating) string { return rated.values[f.name] })
			}
		}
	}
	return reasons
}

// warnIfBackDated warns of a transaction that takes effect before the day on which it is made.
func (j *job) warnIfBackDated() {
	ahead := j.daysAhead()
	if ahead < 0 {
		j.warn(codeBackDated, "this is back-dated: it takes effect on %s, %s before it was made", j.t.Date, days(-ahead))
	}
}
