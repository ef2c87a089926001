package web

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// filledField is the hidden field that has the Seq of the period whose values a form was filled with.
const filledField = "_filled"

// partyFields are the policy's own fields that a form has, besides its interests.
var partyFields = []string{policy.FieldNamedInsured, policy.FieldAddress, policy.FieldMailingAddress}

// fill gives a form a period's values, with any edits laid over them. It keeps the fields that are about the request.
func (page *requestPage) fill(period policy.Period, edits risk.Risk) {
	fields := currentFields(period)
	for name, text := range edits {
		if text == "" {
			maps.DeleteFunc(fields, func(other, _ string) bool { return strings.HasPrefix(other, name+".") })
		}
	}
	maps.Copy(fields, edits)
	values := url.Values{}
	for name, texts := range page.Values {
		if strings.HasPrefix(name, "_") && name != addButton && name != removeButton {
			values[name] = texts
		}
	}
	for name, text := range fields {
		values.Set(name, text)
	}
	values.Set(filledField, strconv.Itoa(period.Seq))
	page.Values = values
}

// edits builds the page's form for the coverage on its date, and returns the fields in which it differs from that.
// If the form was filled for another date's coverage, it is filled again, and keeps only what the user had edited.
func (s *Site) edits(page *requestPage) risk.Risk {
	p := page.Policy
	if page.Kind == policy.Renew {
		return s.changes(page, p.Latest(), p.End)
	}
	period, term := nearestPeriod(p, page.Values.Get("_date"))
	if term == nil {
		return s.changes(page, period, p.Start)
	}
	_, covered := p.On(page.Values.Get("_date"))
	for _, filledTerm := range p.Terms {
		i := slices.IndexFunc(filledTerm.Periods, func(filled policy.Period) bool { return strconv.Itoa(filled.Seq) == page.Values.Get(filledField) })
		if i < 0 || filledTerm.Periods[i].Seq == period.Seq {
			continue
		}
		edited := s.changes(page, filledTerm.Periods[i], filledTerm.Start)
		if !covered {
			return edited // the date is half typed, or the preview will say what is wrong with it
		}
		page.fill(period, edited)
		page.Refilled = true
		break
	}
	return s.changes(page, period, term.Start)
}

// currentFields returns a period's fields as a form shows them.
func currentFields(period policy.Period) risk.Risk {
	fields := risk.Risk{}
	for name, text := range period.Risk {
		isElement := strings.Count(name, ".") == 1 // one that takes every default
		if isElement || slices.Contains(partyFields, name) || strings.HasPrefix(name, policy.FieldInterests+".") {
			fields[name] = text
		}
	}
	for _, in := range period.Result.Inputs {
		fields[in.Name] = in.Value
	}
	return fields
}

// changes builds the page's form for a term that starts on a day, and returns the fields in which it differs from a period.
func (s *Site) changes(page *requestPage, period policy.Period, start string) risk.Risk {
	current := currentFields(period)
	entered := riskOf(page.Values)
	changes := risk.Risk{}
	for _, name := range append([]string{policy.FieldPayPlan}, partyFields...) {
		if entered[name] != current[name] {
			changes[name] = entered[name]
		}
	}
	asked := policy.WithoutOwnFields(s.Manuals, entered).With(risk.Risk{manual.FieldProgram: page.Policy.Program, manual.FieldEffectiveDate: start})
	e := s.editionOf(asked)
	isRenewal := page.Kind == policy.Renew || manual.IsRenewal(current[manual.FieldBusiness])
	if isRenewal && e != nil && slices.ContainsFunc(e.Inputs, (*manual.Input).IsBusiness) {
		asked[manual.FieldBusiness] = manual.BusinessRenewal // it may pick another edition
		e = s.editionOf(asked)
	}
	if e != nil {
		var earlier []risk.Risk
		for _, t := range page.Policy.History {
			earlier = append(earlier, t.Risk)
		}
		asked = editLists(e, asked, page.Values, earlier...)
		page.Interests = interestRows(e, entered)
	}
	if page.Interests != nil {
		maps.Copy(changes, interestChanges(current, withoutBlankInterests(entered)))
	}
	res := s.Manuals.Examine(asked, nil, func(rated catalog.Rating) {
		page.Form = s.newForm(rated, asked, policySets(rated.Edition)...)
		maps.Copy(changes, page.Form.changesFrom(rated.Edition, current))
	})
	page.Declined = res.Underwriting.Decision == result.Decline
	if page.Kind == policy.Renew {
		page.PayPlans = res.PayPlans
	}
	return changes
}

// interestChanges returns what turns one risk's interests into another's.
func interestChanges(was, now risk.Risk) risk.Risk {
	changes := risk.Risk{}
	for name := range was.With(now) {
		rest, isInterest := strings.CutPrefix(name, policy.FieldInterests+".")
		number, _, isField := strings.Cut(rest, ".")
		element := policy.FieldInterests + "." + number
		switch {
		case !isInterest || !isField || was[name] == now[name]:
		case now[element+".kind"] == "":
			changes[element] = ""
		default:
			changes[name] = now[name]
		}
	}
	return changes
}

// policySets names the inputs that a policy gives values to by itself.
func policySets(e *catalog.Edition) []string {
	names := []string{manual.FieldEffectiveDate}
	for _, in := range e.Inputs {
		if in.IsBusiness() || in.IsCapField() || in.Role == manual.ChangeDate || in.Role == manual.MortgageeCount {
			names = append(names, in.Name)
		}
	}
	return names
}
