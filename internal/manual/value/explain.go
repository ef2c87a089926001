package value

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// Allowed says what the domain takes: "DP1, DP2 or DP3", "a whole number from 1 to 4".
func (d *Domain) Allowed() string {
	if len(d.Values) > 0 {
		return phrase.Or(d.Texts())
	}
	if d.Digits > 0 {
		return fmt.Sprintf("a code of %d digits", d.Digits)
	}
	what := [...]string{
		Number: "a number", Integer: "a whole number", Dollars: "whole dollars", Money: "dollars and cents", Percent: "a percentage",
		DollarsOrPercent: "whole dollars or a percentage", Choice: "", Text: "any text", YesNo: "yes or no", Date: "a date",
	}[d.Type]
	show := func(v Value) string { return d.symbols.Display(d.Type, v) }
	switch {
	case d.Min.State == Known && d.Max.State == Known:
		return fmt.Sprintf("%s from %s to %s", what, show(d.Min), show(d.Max))
	case d.Min.State == Known:
		return fmt.Sprintf("%s, %s or more", what, show(d.Min))
	case d.Max.State == Known:
		return fmt.Sprintf("%s, up to %s", what, show(d.Max))
	}
	return what
}

// Explain words an error from Parse: the field, the value, and what is allowed.
func (d *Domain) Explain(text string, err error) string {
	text = strings.TrimSpace(text)
	problem := fmt.Sprintf("%s %s %v", d.Name, phrase.Quote(text), err)
	if d.Type == Choice {
		guess := phrase.Closest(text, d.Texts())
		word := strings.LastIndexByte(text, ' ')
		if guess == "" && word > 0 && slices.Contains(d.suffixes, spelling.Fold(text[word:])) {
			guess = phrase.Closest(text[:word], d.Texts())
		}
		switch {
		case guess == "" || len(text) <= 3:
		case len(d.Values) > 12:
			return fmt.Sprintf("%s; did you mean %q?", problem, guess)
		default:
			return fmt.Sprintf("%s; use %s (did you mean %q?)", problem, d.Allowed(), guess)
		}
	}
	if d.explainsItself(err) {
		return problem
	}
	return problem + "; use " + d.Allowed()
}

// explainsItself reports whether Allowed would add nothing to an error from Parse.
func (d *Domain) explainsItself(err error) bool {
	switch {
	case len(d.Values) > 0:
		return false
	case d.Type == YesNo, strings.Contains(err.Error(), ";"): // advice follows a semicolon
		return true
	case d.Type == Number:
		return d.Min.State != Known && d.Max.State != Known
	}
	return d.Type == Date && !errors.Is(err, errRange)
}
