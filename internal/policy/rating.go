package policy

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/rating/terms"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// ownFields maps the folded names of a policy's own fields to those fields.
var ownFields = map[string]string{
	"namedinsured": FieldNamedInsured, "insured": FieldNamedInsured, "insuredname": FieldNamedInsured, "name": FieldNamedInsured,
	"address": FieldAddress, "insuredaddress": FieldAddress, "propertyaddress": FieldAddress,
	"payplan": FieldPayPlan, "paymentplan": FieldPayPlan,
}

// WithoutOwnFields returns a risk less the named insured, the address and the pay plan, which no premium depends on.
// A field that some program has under one of their names stays.
func WithoutOwnFields(manuals *catalog.Catalog, r risk.Risk) risk.Risk {
	isOwn := func(name, _ string) bool {
		var buf [48]byte
		return ownFields[string(spelling.AppendFold(buf[:0], name))] != "" && !manuals.Knows(name)
	}
	for name, value := range r {
		if isOwn(name, value) {
			r = maps.Clone(r)
			maps.DeleteFunc(r, isOwn)
			break
		}
	}
	return r
}

// WithOwnField returns a copy of some fields with one of a policy's own set, in place of any other name for it.
func WithOwnField(r risk.Risk, field, value string) risk.Risk {
	r = r.With(risk.Risk{field: value})
	maps.DeleteFunc(r, func(name, _ string) bool { return name != field && ownFields[spelling.Fold(name)] == field })
	return r
}

// maxText is the most characters in a name, an address, a reason or a key.
const maxText = 500

// CheckText refuses text that is too long or is not plain text.
func CheckText(field, text string) error {
	switch {
	case !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }):
		return fieldErrorf(field, BadInput, "bad_text", "%s has a control character, or is not UTF-8; give it as plain text", field)
	case utf8.RuneCountInString(text) > maxText:
		return fieldErrorf(field, BadInput, "bad_text", "%s is longer than %d characters; shorten it", field, maxText)
	}
	return nil
}

// canonical returns fields under the names that the edition gives them, so that
// a later value replaces an earlier one however each was spelled.
func canonical(e *catalog.Edition, fields risk.Risk) (risk.Risk, error) {
	out := risk.Risk{}
	for _, spelled := range slices.Sorted(maps.Keys(fields)) {
		name := cmp.Or(catalog.CommonField(spelled), ownFields[spelling.Fold(spelled)], spelled)
		value := strings.Join(strings.Fields(fields[spelled]), " ")
		in := e.Field(spelled)
		if in != nil {
			name = in.Name
		}
		if err := CheckText(name, value); err != nil {
			return nil, err
		}
		earlier := out[name]
		if earlier != "" && value != "" && !sameValue(in, earlier, value) && spelled != manual.FieldID {
			return nil, fieldErrorf(name, BadInput, catalog.CodeGivenTwice, "%s is given twice under different names, as %s and as %s; keep one",
				name, phrase.Quote(earlier), phrase.Quote(value))
		}
		out[name] = cmp.Or(value, out[name])
	}
	return out, nil
}

// sameValue is [value.Domain.Same] for a field that may not be one of the edition's inputs. Then in is nil, and the texts must be equal.
func sameValue(in *manual.Input, a, b string) bool {
	if in == nil {
		return a == b
	}
	return in.Same(a, b)
}

// withFields returns a risk with canonical fields set, and without its empty ones.
func withFields(r, set risk.Risk) risk.Risk {
	out := risk.Risk{}
	maps.Copy(out, r)
	maps.Copy(out, set)
	maps.DeleteFunc(out, func(_, value string) bool { return value == "" })
	return out
}

// A rating is a rated risk, with the manual's policy terms as they apply to it.
type rating struct {
	*result.Result
	*terms.Terms
	risk         risk.Risk
	changedOn    string // the day from which it applies, if a change brought it in
	edition      *catalog.Edition
	values       map[string]string // of the inputs, given or by default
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
	for _, own := range []string{FieldNamedInsured, FieldAddress} {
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
		for _, in := range e.Inputs {
			rated.values[in.Name], _ = run.Value(in.Name)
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
	add(manual.FieldID, "Id", before.ID, after.ID)
	for _, in := range after.edition.Inputs[1:] {
		// A default that moves with another field was not changed by anyone.
		if before.risk[in.Name] != after.risk[in.Name] {
			add(in.Name, in.Label, before.shown(in), after.shown(in))
		}
	}
	return all
}

// shown writes an input's value as a person would.
func (r *rating) shown(in *manual.Input) string {
	value := r.values[in.Name]
	v, err := in.Parse(value)
	if err == nil && in.Type.IsNumber() {
		return r.edition.Symbols.Display(in.Type, v)
	}
	return value
}

func itemKey(it result.Item) string { return it.Coverage + "." + it.Name }
