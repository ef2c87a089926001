package policy

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agext/levenshtein"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// checkTransfer refuses a new named insured where the manual does. A name may be put right.
func (j *job) checkTransfer(before risk.Risk, after *rating, r Request) error {
	was := before[FieldNamedInsured]
	name := after.risk[FieldNamedInsured]
	if after.NoTransfer == nil || r.Correction || spelling.Fold(was) == spelling.Fold(name) {
		return nil
	}
	// It is held to the names that were bound or vouched for, so that small steps cannot add up to a transfer.
	for _, t := range j.policy.Standing() {
		isVouched := t.Kind == Bind || (t.Kind == Change || t.Kind == Renew) && requestOf(j.policy, t.Seq).Correction
		if isVouched && isMisspelling(t.Risk[FieldNamedInsured], name) {
			j.warn("name_corrected", "%s is taken as a corrected spelling of %s; check that it is the same insured", phrase.Quote(name), phrase.Quote(was))
			return nil
		}
	}
	return fieldErrorf(FieldNamedInsured, Refused, "no_transfer", "%s; cancel it, and bind a new one, or if it is the same insured mark the request as a correction",
		phrase.Cited("the policy cannot pass to another named insured", after.NoTransfer.Text("cite")))
}

// isMisspelling reports whether two names differ by no more than two letters, and one letter in four. Digits must agree.
func isMisspelling(a, b string) bool {
	digits := func(name string) []string {
		return strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsDigit(r) })
	}
	a = spelling.Fold(a)
	b = spelling.Fold(b)
	most := min(2, max(utf8.RuneCountInString(a), utf8.RuneCountInString(b))/4)
	return slices.Equal(digits(a), digits(b)) && levenshtein.Distance(a, b, nil) <= most
}
