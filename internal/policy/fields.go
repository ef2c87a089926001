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
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// ownFields maps the folded names of a policy's own fields to those fields.
var ownFields = map[string]string{
	"namedinsured": FieldNamedInsured, "insured": FieldNamedInsured, "insuredname": FieldNamedInsured, "name": FieldNamedInsured,
	"address": FieldAddress, "insuredaddress": FieldAddress, "propertyaddress": FieldAddress,
	"payplan": FieldPayPlan, "paymentplan": FieldPayPlan,
	"mailingaddress": FieldMailingAddress, "postaladdress": FieldMailingAddress,
}

// WithoutOwnFields returns a risk less the named insured, the addresses, the interests and the pay plan.
// A field that some program has under one of their names stays.
func WithoutOwnFields(manuals *catalog.Catalog, r risk.Risk) risk.Risk {
	isOwn := func(name, _ string) bool {
		if isOfInterests(name) {
			return !manuals.Knows(FieldInterests)
		}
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

// isOfParties reports whether some fields are all about the named insured, the mailing address or the interests.
func isOfParties(fields risk.Risk) bool {
	for name := range fields {
		own := ownFields[spelling.Fold(name)]
		if own != FieldNamedInsured && own != FieldMailingAddress && !isOfInterests(name) {
			return false
		}
	}
	return true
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
		name, text, err := canonicalField(e, spelled, strings.Join(strings.Fields(fields[spelled]), " "))
		if err := cmp.Or(err, CheckText(name, text)); err != nil {
			return nil, err
		}
		earlier := out[name]
		if earlier != "" && text != "" && !sameValue(inputOf(e, name), earlier, text) && spelled != manual.FieldID {
			return nil, fieldErrorf(name, BadInput, catalog.CodeGivenTwice, "%s is given twice under different names, as %s and as %s; keep one",
				name, phrase.Quote(earlier), phrase.Quote(text))
		}
		out[name] = cmp.Or(text, out[name])
	}
	return out, nil
}

// canonicalField returns one field's name and value as a policy keeps them. A name that the edition lacks is left for rating to refuse.
func canonicalField(e *catalog.Edition, spelled, text string) (name, kept string, err error) {
	if isOfInterests(spelled) && hasOwnInterests(e) {
		return interestField(spelled, text)
	}
	element, field := e.CutElement(spelled)
	in := e.Field(field)
	list := e.List(field)
	switch {
	case in != nil:
		return element.Field(in.Name), text, nil
	case element.List != nil && field == "" && value.IsNothing(text):
		return element.String(), "", nil
	case element.List != nil && field == "":
		return element.String(), text, nil
	case element.List != nil:
		return element.Field(field), text, nil
	case list != nil:
		return list.Name, text, nil
	}
	return cmp.Or(catalog.CommonField(spelled), ownFields[spelling.Fold(spelled)], spelled), text, nil
}

// inputOf returns the input that a flat name stands for, or nil.
func inputOf(e *catalog.Edition, name string) *manual.Input {
	_, field := e.CutElement(name)
	return e.Field(field)
}

// sameValue is [value.Domain.Same] for a field that may not be one of the edition's inputs. Then in is nil, and the texts must be equal.
func sameValue(in *manual.Input, a, b string) bool {
	if in == nil {
		return a == b
	}
	return in.Same(a, b)
}

// withFields returns a risk with canonical fields set, and without its empty ones. An empty element or list is taken away whole.
func withFields(r, set risk.Risk) risk.Risk {
	out := r.With(set)
	maps.DeleteFunc(out, func(_, text string) bool { return text == "" })
	return out
}
