package fit

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// nullWords are what databases and statistics packages write for an empty cell. A spreadsheet's
// error, such as #N/A, is not among them: it says that a value was wanted and not found.
var nullWords = [...]string{"None", "NULL", "NA", "N/A", "NaN", `\N`, ".", "(null)", "<null>", "[null]", "<NA>", "N.A.", "NaT", "nil", "(blank)"}

// noneWord is the place of None, which Python writes for an empty cell and people for "I want none".
const noneWord = 0

// nullShapes has, for each first byte, a bit for each length that a null word with it may have.
var nullShapes = func() (shapes [256]uint32) {
	for _, word := range nullWords {
		shapes[strings.ToLower(word)[0]] |= 1 << len(word)
		shapes[strings.ToUpper(word)[0]] |= 1 << len(word)
	}
	shapes[' '] = ^uint32(0)
	return shapes
}()

// mayBeNull is the quick test that nearly every cell fails.
func mayBeNull(cell string) bool {
	return cell != "" && (nullShapes[cell[0]]>>(len(cell)&31)&1 != 0 || cell[len(cell)-1] == ' ')
}

// nullWord returns the place of the null word that a cell holds, or -1.
func nullWord(cell string) int {
	cell = strings.TrimSpace(cell)
	if !mayBeNull(cell) || strings.EqualFold(cell, "no") { // which is common, and has the shape of NA
		return -1
	}
	for i, word := range nullWords {
		if len(word) == len(cell) && strings.EqualFold(word, cell) {
			return i
		}
	}
	return -1
}

// IsEmpty reports whether a cell is blank or a null word.
func IsEmpty(cell string) bool { return strings.TrimSpace(cell) == "" || nullWord(cell) >= 0 }

// meantWords returns a bit for each null word that means something to a field, which may be nil.
func meantWords(in *manual.Input) (meant uint32) {
	if in == nil || in.Role == manual.Option {
		meant = 1 << noneWord // "no deductible" is not the default one
	}
	for i, word := range nullWords {
		if in == nil || word == `\N` { // which would be taken for N
			continue
		}
		v, err := in.Parse(word)
		if err == nil && (in.Type != value.Text || v.Num.Coef() != value.UnknownText) {
			meant |= 1 << i
		}
	}
	return meant
}
