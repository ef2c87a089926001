package report

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/result"
)

// Deductible writes a deductible's value, and what it comes to if that is another figure: "2% ($4,000)".
func Deductible(d result.Deductible) string {
	if d.Amount == "" || Dollars(d.Amount) == d.Display {
		return d.Display
	}
	if d.Amount == d.Value {
		return Dollars(d.Amount)
	}
	return d.Display + " (" + Dollars(d.Amount) + ")"
}

// DeductibleLine writes a deductible in full, with its rule and note.
func DeductibleLine(d result.Deductible) string {
	text := phrase.Cited(Within(d.ElementLabel, d.Label)+": "+Deductible(d), d.Rule)
	return strings.TrimSuffix(text+". "+d.Note, ". ")
}
