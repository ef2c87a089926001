package fit

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A resemblance is how far a column's heading is like a field's name.
type resemblance int

const (
	unlike resemblance = iota
	akin               // they share a word: "Hurricane Ded" and wind_deductible
	alike              // they are the same but for abbreviations, filler or a slip: "Dwlg Amt" and dwelling
)

// Words of headings.
var (
	// fillers add nothing to a name.
	fillers = strings.Fields("amt amount limit limits lim lmt liab code cd type typ desc description name ind indicator flag flg yn pct percent " +
		"of the in or and no num nbr number policy pol risk loc location prop property coverage cov covg cvg usd dollars")
	// thousands say that amounts are in thousands.
	thousands = strings.Fields("000 1000 k thousands thousand thou")
	// elsewhere say that a column is of another party, time or quantity than the risk that is being rated.
	elsewhere = strings.Fields("premium prem prm rate factor fctr credit surcharge fee fees tax total charged paid commission loss losses claim claims reserve " +
		"prior previous prev old expiring original proposed input from to mail mailing billing agent agency producer broker mortgagee lender loan " +
		"price market phone id date dt age count note notes comment comments edition status decision message difference cause")
)

// wordsOf splits a heading such as "BldgAmt_2" into lower-case words and numbers.
func wordsOf(heading string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range heading {
		if unicode.IsUpper(r) && unicode.IsLower(last) || unicode.IsDigit(r) != unicode.IsDigit(last) && r != 's' {
			spaced.WriteByte(' ')
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			spaced.WriteRune(unicode.ToLower(r))
		} else {
			spaced.WriteByte(' ')
		}
		last = r
	}
	return strings.Fields(strings.ReplaceAll(spaced.String(), "000s", "000"))
}

func hasAny(words, of []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(of, word) })
}

// substance returns the words that tell one field from another.
func substance(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(fillers, word) || slices.Contains(thousands, word) })
}

// abbreviates reports whether short is a word, its start, or its first letter and some of its later consonants.
func abbreviates(short, word string) bool {
	switch {
	case short == word:
		return true
	case len(short) < 2 || short[0] != word[0] || spelling.IsDigits(short):
		return false
	case strings.HasPrefix(word, short):
		return len(short) >= 3
	}
	rest := word[1:]
	for _, r := range short[1:] {
		i := strings.IndexRune(rest, r)
		if i < 0 || strings.ContainsRune("aeiou", r) {
			return false
		}
		rest = rest[i+1:]
	}
	return len(short) >= 3 || len(word) <= 4
}

func sameWord(a, b string) bool { return abbreviates(a, b) || abbreviates(b, a) }

// likeness compares a heading with one name.
func likeness(heading, name string) resemblance {
	headingWords := wordsOf(heading)
	nameWords := wordsOf(name)
	for _, word := range headingWords {
		isOwn := slices.ContainsFunc(nameWords, func(other string) bool { return sameWord(word, other) })
		if slices.Contains(elsewhere, word) && !isOwn {
			return unlike
		}
	}
	// A number or a letter by itself picks one of a series, as in class_7 and Cov B.
	marks := func(words []string) []string {
		return slices.DeleteFunc(substance(words), func(word string) bool { return len(word) > 1 && !spelling.IsDigits(word) })
	}
	sameMarks := slices.Equal(marks(headingWords), marks(nameWords))
	if !sameMarks && len(marks(nameWords)) > 0 {
		return unlike
	}
	theirs := substance(headingWords)
	ours := substance(nameWords)
	shared := func(words, others []string) (n int) {
		for _, word := range words {
			if slices.ContainsFunc(others, func(other string) bool { return sameWord(word, other) }) {
				n++
			}
		}
		return n
	}
	switch {
	case len(ours) == 0 || len(theirs) == 0:
		return unlike
	case shared(theirs, ours) == len(theirs) && shared(ours, theirs) == len(ours), sameMarks && isSlip(theirs, ours):
		return alike
	case shared(ours, theirs) > len(marks(nameWords)):
		return akin
	}
	return unlike
}

// isSlip reports whether words are others mistyped or run together. Short words are too often one letter apart.
func isSlip(words, others []string) bool {
	const shortest = 6
	joined := strings.Join(words, "")
	other := strings.Join(others, "")
	if len(words) > 1 && len(words) == len(others) {
		for i := range words {
			if words[i] != others[i] && !isSlip(words[i:i+1], others[i:i+1]) {
				return false
			}
		}
		return true
	}
	return joined == other || len(joined) >= shortest && joined[0] == other[0] && phrase.Closest(joined, []string{other}) != ""
}

// limitNames are what insurers call the limit of a property policy's main coverage.
var limitNames = []string{"building", "structure", "sum insured", "amount of insurance", "AOI", "insured value"}

// resembles compares a heading with all that a field is called.
func resembles(heading string, in *manual.Input, isMainLimit bool) resemblance {
	names := append(in.Field().Names(), in.Label)
	if isMainLimit {
		names = append(names, limitNames...)
	}
	best := unlike
	for _, name := range names {
		best = max(best, likeness(heading, name))
	}
	return best
}

// isNamed reports whether a name is some spelling of a field's name or alias.
func isNamed(field manual.Field, name string) bool {
	key := spelling.Fold(name)
	return slices.ContainsFunc(field.Names(), func(other string) bool { return spelling.Fold(other) == key })
}
