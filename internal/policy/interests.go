package policy

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

var (
	interestFields = []string{"kind", "name", "address", "loan_number"}
	interestKinds  = []string{string(Mortgagee), string(AdditionalInsured), string(LossPayee)}
)

// isOfInterests reports whether a name is the list of interests, one of them or one of their fields.
func isOfInterests(name string) bool {
	list, _, _ := strings.Cut(name, ".")
	return strings.EqualFold(strings.TrimSpace(list), FieldInterests)
}

// hasOwnInterests reports whether the interests are the policy's own. An edition that rates a list or an input of that name keeps it.
func hasOwnInterests(e *catalog.Edition) bool {
	return e.List(FieldInterests) == nil && e.Field(FieldInterests) == nil
}

// spelledAs returns the name of which a text is a spelling, or "".
func spelledAs(text string, names []string) string {
	i := slices.IndexFunc(names, func(name string) bool { return spelling.Fold(name) == spelling.Fold(text) })
	if i < 0 {
		return ""
	}
	return names[i]
}

// interestField is canonicalField for the interests.
func interestField(spelled, text string) (name, kept string, err error) {
	_, rest, isNumbered := strings.Cut(spelled, ".")
	if !isNumbered && text == "" {
		return FieldInterests, "", nil
	}
	digits, part, hasPart := strings.Cut(rest, ".")
	number, err := strconv.Atoi(digits)
	if err != nil || number < 1 {
		return "", "", fieldErrorf(spelled, BadInput, catalog.CodeUnknownField, "interests is a list; give an array of objects, or flat names counted from 1, such as interests.1.name")
	}
	name = FieldInterests + "." + strconv.Itoa(number)
	switch {
	case !hasPart && value.IsNothing(text):
		return name, "", nil
	case !hasPart:
		return name, text, nil
	case spelledAs(part, interestFields) == "":
		return "", "", fieldErrorf(spelled, BadInput, catalog.CodeUnknownField, "%s is not a field of an interest; use %s", phrase.Quote(part), phrase.Or(interestFields))
	}
	part = spelledAs(part, interestFields)
	name += "." + part
	if part != "kind" || text == "" {
		return name, text, nil
	}
	kind := spelledAs(text, interestKinds)
	if kind == "" {
		return "", "", fieldErrorf(name, BadInput, "bad_value", "%s is %s; use %s", name, phrase.Quote(text), phrase.Or(interestKinds))
	}
	return name, kind, nil
}

// checkInterests refuses an interest that has no kind or no name.
func checkInterests(rated *rating) error {
	for _, element := range slices.Sorted(maps.Keys(numberedIn(rated.risk))) {
		if !isOfInterests(element) || !hasOwnInterests(rated.edition) {
			continue
		}
		if rated.risk[element+".kind"] == "" {
			return fieldErrorf(element+".kind", BadInput, "required", "%s has no kind; set %[1]s.kind to %s", element, phrase.Or(interestKinds))
		}
		if rated.risk[element+".name"] == "" {
			return fieldErrorf(element+".name", BadInput, "required", "%s has no name; set %[1]s.name, or clear %[1]s to remove it", element)
		}
	}
	return nil
}

// countMortgagees sets the input by which an edition counts mortgagees, if it has one, unless the risk owns to more.
func countMortgagees(e *catalog.Edition, fields risk.Risk) {
	others := func(i Interest) bool { return i.Kind != Mortgagee }
	count := len(slices.DeleteFunc(Period{Risk: fields}.Interests(), others))
	for _, in := range e.Inputs {
		if in.Role != manual.MortgageeCount {
			continue
		}
		given, err := strconv.Atoi(cmp.Or(fields[in.Name], "0"))
		if err == nil && count > given {
			fields[in.Name] = strconv.Itoa(count)
		}
	}
}

// interestDifferences lists the interests that differ between two risks, each in one line.
func interestDifferences(before, after risk.Risk) []Difference {
	from := interestLines(before)
	to := interestLines(after)
	var all []Difference
	for _, number := range sortedKeys(from, to) {
		if from[number] != to[number] {
			all = append(all, Difference{Name: FieldInterests + "." + number, Label: "Interest " + number, From: from[number], To: to[number]})
		}
	}
	return all
}

// interestLines returns each of a risk's interests in words, by number.
func interestLines(r risk.Risk) map[string]string {
	lines := map[string]string{}
	for _, i := range (Period{Risk: r}).Interests() {
		lines[strconv.Itoa(i.Number)] = i.String()
	}
	return lines
}
