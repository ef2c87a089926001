package sheet

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
)

// pattern compiles an expression on first use, since most runs need none of these.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	// footerWords is what SQL tools, SAS and batch jobs put below their rows.
	footerWords = pattern(`(?i)^[-*=(\[ ]*(` +
		`([\d,]+|no) (rows?|records?|policies|observations)(\(s\))?($|[.)\]]| (affected|selected|returned|fetched|exported|written|read|listed|processed|in set)\b)|` +
		`(rows?|records?|policies|policy|n)( count)? ?[:=] ?[\d,]+$|((row|record|policy) )?count:? [\d,]+$|number of (rows|records|policies|observations)\b|` +
		`end of (report|file|data|extract|list|listing|job)\b|end[-*= ]*$|eof$|(trailer|trl)( [\d,.]+)*$|` +
		`(completion time|elapsed|time|note|warning): )`)
	// titleWords is what a report writer puts at the top or the foot of a page.
	titleWords = pattern(`(?i)^(#|--|//|\*|sql>)|\bpage:? \d+|\bconfidential\b|\bcontinued\b|^copyright|^©|^the sas system|^changed database context|` +
		`^(report |data )?(run|printed|generated|exported|extracted|prepared|created|produced)( on| at| by| date| time|:| \d)|^as of |` +
		`^[\pL ]{2,30}[:=]( |\pL|$)`)
	// totalLabel is a label that can be nothing else, and totalWord one that could also be an insured's name.
	totalLabel = pattern(`(?i)^[-*= ]*((grand|sub|report|page|group)[- ]?)?(totals?|sum)( for .*|:.*|[-*= ]*)$|\bsub-?totals?\b`)
	totalWord  = pattern(`(?i)^[-*= ]*(grand )?totals?\b|\btotals?[:* ]*$`)
	dateShape  = pattern(`^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/]\d\d?[-/]\d{2,4}|\d\d?[- ]?[A-Za-z]{3}[- ]?\d{2,4})($|[ T:])`)
)

// plainlyPolicy reports whether a row has more cells of words than a title, a
// rule or a line of totals would. It is asked of every row, so it looks only at first bytes.
func plainlyPolicy(cells []string) bool {
	words := 0
	for _, cell := range cells {
		if cell != "" && (cell[0]|0x20)-'a' < 26 {
			words++
			if words == 4 {
				return true
			}
		}
	}
	return false
}

// resemblesPolicy reports whether a row above the first header is too full to be a title.
func resemblesPolicy(cells []string, b *block) bool {
	isLabel := func(cell string) bool { return strings.HasSuffix(trim(cell), ":") }
	filled := countFilled(cells)
	return filled >= 3 && 2*filled > b.needed && resemblesValues(cells) && !slices.ContainsFunc(cells, isLabel)
}

// isRule reports whether a row is only drawn: dashes, equals signs and the like.
func isRule(cells []string) bool {
	for _, cell := range cells {
		for _, r := range cell {
			if r > ' ' && !strings.ContainsRune("-=_+*~|:", r) && (r < '─' || r > '╿') {
				return false
			}
		}
	}
	return true
}

// isTotal reports whether a row is a label such as "Subtotal" with amounts, and
// lacks the date and the other words that a policy would have.
func isTotal(cells []string, b *block) bool {
	mayLabel := func(cell string) bool {
		if len(cell) < len("sum") || isValue(cell) { // as most cells are in a book of codes, every row of which comes here
			return false
		}
		return strings.Contains(cell, "otal") || strings.Contains(cell, "OTAL") || strings.EqualFold(trim(cell), "sum")
	}
	at := slices.IndexFunc(cells, mayLabel)
	if at < 0 || slices.ContainsFunc(cells, isDate) {
		return false
	}
	words := 0
	for i, cell := range cells {
		cell = trim(cell)
		if i == at || cell == "" || isValue(cell) || cell[0] == '=' {
			continue
		}
		if looksLikeID(cell) && i < at {
			return false
		}
		words++
	}
	label := trim(cells[at])
	filled := countFilled(cells)
	sparse := 2*filled <= b.needed
	if holdsRow(label) {
		return false
	}
	if totalLabel().MatchString(label) {
		return words == 0 && filled < b.needed || words <= 2 && sparse
	}
	return words == 0 && sparse && totalWord().MatchString(label)
}

// holdsRow reports whether text may be a whole row with the wrong separator.
func holdsRow(text string) bool {
	for _, sep := range separators {
		parts := strings.Split(text, string(sep))
		if len(parts) > 3 && slices.ContainsFunc(parts, isValue) {
			return true
		}
	}
	words := strings.Fields(text)
	figures := 0
	for _, word := range words {
		if hasDigit(word) {
			figures++
		}
	}
	return figures >= 3 && !titleWords().MatchString(text) || strings.HasPrefix(text, "{")
}

// isSentence reports whether cells are a remark with no figures, cut at its commas.
func isSentence(cells []string) bool {
	for _, cell := range cells[1:] {
		if cell != "" && cell[0] != ' ' {
			return false
		}
	}
	return strings.Count(trim(cells[0]), " ") >= 2 && !slices.ContainsFunc(cells, hasDigit)
}

// looksLikeID reports whether a cell has digits and no word, as a policy's number does.
func looksLikeID(cell string) bool {
	isWord := func(s string) bool { return len(s) >= 4 && !hasDigit(s) }
	return hasDigit(cell) && !slices.ContainsFunc(strings.Fields(cell), isWord)
}

// isValue reports whether a cell is an amount or a date in figures.
func isValue(cell string) bool {
	figures := false
	for i := range len(cell) {
		c := cell[i]
		switch {
		case digits.Is(c):
			figures = true
		case c > '9' && c != ':':
			return false
		}
	}
	return figures
}

func isDate(cell string) bool { return len(cell) >= 6 && dateShape().MatchString(trim(cell)) }

func hasDigit(cell string) bool { return strings.ContainsAny(cell, "0123456789") }

func countFilled(cells []string) int {
	n := 0
	for i := range cells {
		if !blank(cells[i : i+1]) {
			n++
		}
	}
	return n
}

// filledCells returns the cells that are not blank, trimmed.
func filledCells(cells []string) []string {
	var filled []string
	for i, cell := range cells {
		if !blank(cells[i : i+1]) {
			filled = append(filled, trim(cell))
		}
	}
	return filled
}

// titleKey is the same for a title on every page, whatever its page number.
func titleKey(cells []string) string {
	text := strings.Join(filledCells(cells), ",")
	if looksLikeID(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) || r == ' ' {
			return -1
		}
		return r
	}, text)
}
