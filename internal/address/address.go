// Package address reads what it can from a United States address written on one line. Where the text is unclear, it finds nothing.
package address

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// abbreviations maps the words that have a usual short form to it.
var abbreviations = map[string]string{
	"street": "st", "avenue": "ave", "road": "rd", "drive": "dr", "lane": "ln", "boulevard": "blvd", "court": "ct", "place": "pl",
	"circle": "cir", "highway": "hwy", "parkway": "pkwy", "terrace": "ter", "trail": "trl", "apartment": "apt", "suite": "ste",
	"north": "n", "south": "s", "east": "e", "west": "w",
}

func split(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// words returns an address's words in lower case and short form, without its state and ZIP code.
func words(text string) []string {
	all := split(Parse(text).Local)
	for i, word := range all {
		all[i] = cmp.Or(abbreviations[word], word)
	}
	return all
}

// streetWords is the fewest words that can name a building: "1 Sample Street".
const streetWords = 3

// Same reports whether two addresses are one, but for case, punctuation, abbreviations and an ending that one leaves off.
func Same(a, b string) bool {
	first := Parse(a)
	second := Parse(b)
	if differ(first.ZIP, second.ZIP) || differ(first.State, second.State) {
		return false
	}
	x := words(a)
	y := words(b)
	shared := min(len(x), len(y))
	return (shared >= streetWords || len(x) == len(y)) && slices.Equal(x[:shared], y[:shared])
}

func differ(a, b string) bool { return a != "" && b != "" && a != b }

// Building returns the start of an address, in a form that is equal for every address which is the [Same] as it.
func Building(text string) string {
	all := words(text)
	return strings.Join(all[:min(len(all), streetWords)], " ")
}

// Parts are an address's parts. Those that it lacks are empty.
type Parts struct {
	Local string // all that comes before the state
	State string // a postal code
	ZIP   string // five digits
}

var (
	country   = regexp.MustCompile(`(?i)[ ,]+(usa?|united states)$`)
	zipAtEnd  = regexp.MustCompile(`[ ,]+(\d{5})(-\d{4})?$`)
	numbering = regexp.MustCompile(`(?i)(\b(box|unit|apt|suite|ste|lot|route|no)\.?|#)$`)
)

// Parse finds the state and the ZIP code at the end of an address.
func Parse(text string) Parts {
	p := Parts{Local: country.ReplaceAllString(strings.TrimRight(text, " ,."), "")}
	at := zipAtEnd.FindStringSubmatchIndex(p.Local)
	if at != nil && !numbering.MatchString(p.Local[:at[0]]) {
		p.ZIP = p.Local[at[2]:at[3]]
		p.Local = p.Local[:at[0]]
	}
	for _, s := range states {
		for _, name := range []string{s.code, s.name} {
			cut := len(p.Local) - len(name)
			if cut < 1 || !strings.EqualFold(p.Local[cut:], name) || !strings.ContainsAny(p.Local[cut-1:cut], " ,") {
				continue
			}
			// "Ct" may be a court, "NE" a quarter and "Washington" a town, so those count only after a street and a town.
			before := strings.TrimRight(p.Local[:cut], " ,")
			isPlainCode := name == s.code && s.code != "CT" && s.code != "NE"
			if strings.Contains(before, ",") || isPlainCode && p.ZIP != "" || s.code == StateOfZIP(p.ZIP) {
				p.State = s.code
				p.Local = before
				return p
			}
		}
	}
	return p
}
