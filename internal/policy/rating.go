package policy

import (
	"cmp"
	"maps"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/rating/terms"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// A rating is a rated risk, with the manual's policy terms as they apply to it.
type rating struct {
	*result.Result
	*terms.Terms
	risk         risk.Risk
	changedOn    string // the day from which it applies, if a change brought it in
	edition      *catalog.Edition
	values       map[string]string // of the inputs, given or by default, by flat name
	elements     []manual.Element  // list by list, in order of number
	renewalPlans []result.PayPlan
}

// rate rates a risk of canonical fields, from its term's first day. what is the subject of the error if it has no premium.
func (j *job) rate(e *catalog.Edition, r risk.Risk, what string) (*rating, error) {
	return j.rateFrom("", e, r, what)
}

// rateFrom is rate for a risk that applies from a date in its term. The manual's change date, if it has one, is that date.
func (j *job) rateFrom(date string, e *catalog.Edition, r risk.Risk, what string) (*rating, error) {
	rated := &rating{risk: r, changedOn: date, edition: e, values: map[string]string{}}
	fields := maps.Clone(r)
	for _, in := range e.Inputs {
		if in.Role != manual.ChangeDate {
			continue
		}
		if r[in.Name] != "" {
			return nil, fieldErrorf(in.Name, Refused, "fixed_field", "%s is taken from the date of each change; leave it out", in.Name)
		}
		if date != "" && date != r[manual.FieldEffectiveDate] {
			fields[in.Name] = date
		}
	}
	if hasOwnInterests(e) {
		countMortgagees(e, fields)
		maps.DeleteFunc(fields, func(name, _ string) bool { return isOfInterests(name) })
	}
	for _, own := range []string{FieldNamedInsured, FieldAddress, FieldMailingAddress} {
		if e.Field(own) == nil {
			delete(fields, own)
		}
	}
	var err error
	rated.Result = j.manuals.Examine(fields, e, func(run catalog.Rating) {
		if run.Status != result.Rated {
			return
		}
		rated.Terms, err = run.Terms()
		rated.renewalPlans = run.PayPlans(true)
		for _, list := range e.Lists {
			for _, row := range run.Rows(list) {
				rated.elements = append(rated.elements, manual.Element{List: list, Number: row.Number})
			}
		}
		for _, f := range rated.fields() {
			rated.values[f.name], _ = run.Value(f.name)
		}
	})
	if err != nil {
		return nil, Errorf(Refused, plan.CodeManualFault, "%v", err)
	}
	if rated.Status != result.Rated {
		return nil, notRated(what, rated.Result)
	}
	return rated, nil
}

// checkCoverage refuses a coverage that no policy may give, whatever the underwriting.
func (j *job) checkCoverage(rated *rating) error {
	if !j.isInCents(rated.Total) {
		return ratingErrorf(rated.Result, Refused, "fractional_total", "the total, %s, has fractions of a cent and cannot be charged; round the premiums and fees in the manual",
			j.Dollars(rated.Total))
	}
	return cmp.Or(checkInsured(rated.risk), checkInterests(rated))
}

func (j *job) isInCents(amount string) bool { return j.Cmp(j.cents(amount), amount) == 0 }

func notRated(what string, res *result.Result) error {
	e := ratingErrorf(res, Refused, string(res.Status), "%s is %s: %s", what, res.Status, worksheet.AppendErrors(nil, res.Errors))
	e.Field = res.Errors[0].Field
	return e
}

func (j *job) program() (*catalog.Program, error) {
	program, err := j.manuals.Program(j.policy.Program)
	if err != nil {
		return nil, Errorf(Refused, "no_edition", "the policy's program, %s, is not among the manuals; add the folder that holds it", j.policy.Program)
	}
	return program, nil
}

// edition returns the edition that a term was written on, as today's manuals have it.
func (j *job) edition(term *Term) (*catalog.Edition, error) {
	program, err := j.program()
	if err != nil {
		return nil, err
	}
	e, err := program.Named(term.Edition)
	if err != nil || e.Name != term.Edition {
		return nil, Errorf(Refused, "no_edition", "the term was written on edition %s of %s, which is not among the manuals; add the folder that holds it",
			term.Edition, program.Name)
	}
	return e, nil
}

// differences lists the fields whose values differ between two ratings, in the order of the later one's inputs.
func differences(before, after *rating) []Difference {
	var all []Difference
	add := func(name, label, from, to string) {
		if from != to {
			all = append(all, Difference{Name: name, Label: label, From: from, To: to})
		}
	}
	add(FieldNamedInsured, "Named insured", before.risk[FieldNamedInsured], after.risk[FieldNamedInsured])
	if after.edition.Input(FieldAddress) == nil {
		add(FieldAddress, "Address", before.risk[FieldAddress], after.risk[FieldAddress])
	}
	if after.edition.Input(FieldMailingAddress) == nil {
		add(FieldMailingAddress, "Mailing address", before.risk[FieldMailingAddress], after.risk[FieldMailingAddress])
	}
	add(manual.FieldID, "Id", before.ID, after.ID)
	for _, f := range fieldsOfEither(before, after) {
		// A default that moves with another field was not changed by anyone.
		isChanged := before.risk[f.name] != after.risk[f.name] || before.has(f.element) != after.has(f.element)
		if isChanged && f.in.Index > 0 && !f.in.IsCapField() && !f.in.IsBusiness() {
			add(f.name, f.element.Says(f.in.Label), before.shown(f), after.shown(f))
		}
	}
	if hasOwnInterests(after.edition) {
		all = append(all, interestDifferences(before.risk, after.risk)...)
	}
	return all
}

// shown writes an input's value as a person would.
func (r *rating) shown(f field) string {
	in := f.in
	value := r.values[f.name]
	v, err := in.Parse(value)
	if err == nil && in.Type.IsNumber() {
		return r.edition.Symbols.Display(in.Type, v)
	}
	return value
}

func itemKey(it result.Item) string { return within(it.Element, it.Coverage+"."+it.Name) }

func feeKey(fee result.Fee) string { return within(fee.Element, fee.Name) }

// within puts an element's flat name, if there is one, before another name.
func within(element, name string) string {
	if element == "" {
		return name
	}
	return element + "." + name
}

// labelled puts an element's label, if there is one, before another label.
func labelled(element, label string) string {
	if element == "" {
		return label
	}
	return element + ": " + label
}
