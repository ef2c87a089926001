package policy

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A renewal is a coverage taken into the next term.
type renewal struct {
	expiring    *rating   // on today's copy of its own edition
	offeredRisk risk.Risk // the next term's risk, with the manual's renewal settings but not the request's
	renewed     *rating
	plan        string // the pay plan asked for, if any
}

// rateRenewal rates the next term on an edition, from the last period of a term.
func (j *job) rateRenewal(term *Term, last Period, e *catalog.Edition, r Request) (*renewal, error) {
	old, err := j.edition(term)
	if err != nil {
		return nil, err
	}
	c := &renewal{}
	c.expiring, err = j.rateFrom(last.Date, old, last.Risk, "on today's copy of the manual, the expiring coverage")
	if err != nil {
		return nil, err
	}
	steps := risk.Risk{manual.FieldEffectiveDate: term.End}
	if isRenewalField(e, last.Risk) {
		steps[manual.FieldBusiness] = manual.BusinessRenewal
	}
	for _, s := range c.expiring.Renewal {
		steps[s.Field] = s.Value
	}
	c.offeredRisk, err = canonical(e, withFields(withoutCap(old, last.Risk), steps))
	if err != nil {
		return nil, err
	}
	set, err := fieldsToSet(e, c.offeredRisk, r.Set)
	if err != nil {
		return nil, err
	}
	c.plan = takePlan(e, set)
	var uncapped string
	c.renewed, uncapped, err = j.rateCapped(old, e, withFields(c.offeredRisk, set), last.Result)
	if err != nil {
		return nil, err
	}
	if uncapped != "" {
		j.warn("not_capped", "the renewal of %s is not capped, since %s; an underwriter may renew it with %s set", term.End, uncapped, manual.FieldExpiringPremium)
	}
	j.priced = append(j.priced, c.renewed)
	return c, cmp.Or(j.checkCoverage(c.renewed), j.checkTransfer(last.Risk, c.renewed, r))
}

// isRenewalField reports whether a risk or its edition has a field business that tells a renewal from new business.
func isRenewalField(e *catalog.Edition, r risk.Risk) bool {
	in := e.Field(manual.FieldBusiness)
	if in == nil {
		return r[manual.FieldBusiness] != ""
	}
	_, err := in.Parse(manual.BusinessRenewal)
	return err == nil && in.Type == value.Choice && in.List == nil
}

// renew adds the next term, on the edition that renewals take on its first day.
func (j *job) renew(r Request) error {
	term := &j.policy.Terms[len(j.policy.Terms)-1]
	program, err := j.program()
	if err != nil {
		return err
	}
	e, err := program.On(program.RenewalDay(j.Date(term.End)))
	if err != nil {
		return Errorf(Refused, "no_edition", "%v", err)
	}
	if err := j.checkCapFields(e, r.Set); err != nil {
		return err
	}
	last := j.policy.Latest()
	if err := checkRemovals(e, last.Risk, r.Set); err != nil {
		return err
	}
	j.replaced = []Period{last}
	c, err := j.rateRenewal(term, last, e, r)
	if err != nil {
		return err
	}
	// The renewal as the insurer would offer it, without the request's changes.
	// If that cannot be rated, the changes are needed, and count as part of the offer.
	offered, _, err := j.rateCapped(c.expiring.edition, e, c.offeredRisk, last.Result)
	if err == nil {
		err = j.revise(offered, c.renewed)
	} else {
		offered = c.renewed
		// Authority and suspensions then go by the expiring coverage, since the request's changes cannot be told apart.
		expiring := *c.expiring
		expiring.risk = c.offeredRisk
		err = j.revise(&expiring, c.renewed)
	}
	if err != nil {
		return err
	}

	t := j.t
	j.record(j.openTerm(c.renewed, t.Seq, term.Term+1))
	t.Changes = differences(c.expiring, c.renewed)
	for _, s := range c.expiring.Renewal {
		i := slices.IndexFunc(t.Changes, named(s.Field))
		if i >= 0 && c.renewed.risk[s.Field] == s.Value {
			t.Changes[i].Note = s.Message
			t.Changes[i].Rule = s.Rule
		}
	}
	t.Renewal = j.comparison(last.Result, c.renewed.Result)
	t.Notices = j.notices(c.renewed, Renew, map[string]bool{
		"rate_change":    j.ratesChanged(last.Result, c, offered),
		"premium_change": j.Cmp(last.Result.Premium, offered.Premium) != 0,
		"form_change":    !slices.EqualFunc(last.Result.Forms, offered.Forms, func(a, b result.Form) bool { return a.Code == b.Code }),
	})
	if c.plan == "" && term.PayPlan != nil && len(c.expiring.PayPlans) > 0 {
		c.plan = term.PayPlan.Name
	}
	t.PayPlan, err = j.payPlan(c.renewed, c.renewed.renewalPlans, c.plan)
	return err
}

// ratesChanged reports whether the manual, and not the passing of a year, prices any item differently from the expiring term.
func (j *job) ratesChanged(was *result.Result, c *renewal, offered *rating) bool {
	samePrice := func(a, b result.Item) bool { return itemKey(a) == itemKey(b) && j.Cmp(a.Premium, b.Premium) == 0 }
	unchanged, err := j.rate(c.expiring.edition, withCapHeld(offered.edition, offered.risk, was), "the renewal")
	return err != nil || !slices.EqualFunc(unchanged.Items, offered.Items, samePrice) || !slices.EqualFunc(was.Items, c.expiring.Items, samePrice)
}

// itemLabel names an item with its element and coverage. An element's item that has no coverage goes by the element alone.
func itemLabel(it result.Item) string {
	if it.Element != "" && it.Coverage == manual.PolicyCoverage {
		return labelled(it.ElementLabel, it.Label)
	}
	return labelled(it.ElementLabel, it.CoverageLabel+": "+it.Label)
}

func (j *job) comparison(old, renewed *result.Result) *Comparison {
	c := &Comparison{
		OldEdition: old.Edition, NewEdition: renewed.Edition, OldPremium: old.Premium, NewPremium: renewed.Premium,
		Difference: j.Sub(renewed.Premium, old.Premium), Items: []Difference{}, Facts: []Difference{},
	}
	c.Percent = j.Ratio(c.Difference, 100, j.Decimal(old.Premium), 1)
	premiums := func(res *result.Result) map[string]string {
		byKey := map[string]string{}
		for _, it := range slices.Backward(res.Items) {
			byKey[itemKey(it)] = it.Premium
		}
		return byKey
	}
	from := premiums(old)
	to := premiums(renewed)
	listed := map[string]bool{}
	for _, it := range slices.Concat(renewed.Items, old.Items) {
		key := itemKey(it)
		if !listed[key] {
			c.Items = append(c.Items, Difference{Name: key, Label: itemLabel(it), From: from[key], To: to[key]})
		}
		listed[key] = true
	}
	from = displays(old.Facts)
	to = displays(renewed.Facts)
	clear(listed)
	for _, f := range slices.Concat(renewed.Facts, old.Facts) {
		if from[f.Name] != to[f.Name] && !listed[f.Name] {
			c.Facts = append(c.Facts, Difference{Name: f.Name, Label: labelled(f.ElementLabel, f.Label), From: from[f.Name], To: to[f.Name], Rule: f.Rule})
		}
		listed[f.Name] = true
	}
	return c
}

func named(name string) func(Difference) bool {
	return func(d Difference) bool { return d.Name == name }
}

func displays(facts []result.Fact) map[string]string {
	byName := map[string]string{}
	for _, f := range facts {
		byName[f.Name] = f.Display
	}
	return byName
}
