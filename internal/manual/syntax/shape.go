package syntax

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A shape checks an attribute, and says what is wrong with it or nothing.
type shape func(*Expr) string

type attrs map[string]shape

// formula is the shape of an expression, whose type the compiler checks.
var formula shape

func is(what string, ok func(*Expr) bool) shape {
	return func(e *Expr) string {
		if ok(e) {
			return ""
		}
		return "must be " + what
	}
}

func all(exprs []*Expr, ok func(*Expr) bool) bool {
	return !slices.ContainsFunc(exprs, func(e *Expr) bool { return !ok(e) })
}

func isString(e *Expr) bool   { return e.Op == OpString }
func isBareName(e *Expr) bool { return e.Op == OpName }
func isWord(e *Expr) bool     { return isString(e) || isBareName(e) }
func isLiterals(e *Expr) bool { return all(e.Elements(), (*Expr).IsLiteral) }

func isPlain(e *Expr) bool { return e.IsLiteral() || e.Op == OpNull }

// IsFieldValue reports whether e can stand for a field of a risk: a plain value, or a list of elements.
func IsFieldValue(e *Expr) bool {
	return isPlain(e) || e.Op == OpList && all(e.Args, isObjectOf(isPlain))
}

func isObjectOf(ok func(*Expr) bool) func(*Expr) bool {
	return func(e *Expr) bool {
		return e.Op == OpObject && !slices.ContainsFunc(e.Pairs(), func(p Pair) bool {
			return !p.Key.IsLiteral() && !isBareName(p.Key) || !ok(p.Value)
		})
	}
}

func isRange(e *Expr) bool {
	var keys []string
	for _, pair := range e.Pairs() {
		keys = append(keys, pair.Key.Text)
	}
	slices.Sort(keys)
	return slices.Equal(keys, []string{"min"}) || slices.Equal(keys, []string{"max"}) || slices.Equal(keys, []string{"max", "min"})
}

func whole(low, high int) shape {
	return is(fmt.Sprintf("a whole number from %d to %d", low, high), func(e *Expr) bool {
		n, err := strconv.Atoi(e.Text)
		return e.Op == OpNumber && err == nil && n >= low && n <= high
	})
}

func oneOf(words ...string) shape {
	return func(e *Expr) string {
		switch {
		case !isString(e):
			return "must be one of these, in quotes: " + phrase.Or(words)
		case !slices.Contains(words, e.Text):
			return fmt.Sprintf("cannot be %q%s", e.Text, phrase.Hint(e.Text, words))
		}
		return ""
	}
}

var (
	text    = is("text in quotes", isString)
	texts   = is(`a list of texts, such as ["a", "b"]`, func(e *Expr) bool { return all(e.Elements(), isString) })
	word    = is("a name", isWord)
	words   = is("a list of names, such as [a, b]", func(e *Expr) bool { return all(e.Elements(), isWord) })
	literal = is("a number or text", (*Expr).IsLiteral)
	places  = whole(0, 9)
	date    = is(`a date in quotes, such as "2024-01-31"`, func(e *Expr) bool { _, ok := civil.ParseISO(e.Text); return ok })
	values  = is(`a list of values, or an object such as { a = "Label" }`, func(e *Expr) bool { return isLiterals(e) || isObjectOf(isString)(e) })
	record  = is(`an object of plain values, such as { name = "text", other = 5 }`, isObjectOf(isPlain))
	fields  = is(`an object of fields, such as { name = "text", drivers = [{ age = 30 }] }`, isObjectOf(IsFieldValue))
	lists   = is(`an object of lists, such as { name = ["a", "b"] }`, isObjectOf(isLiterals))
	orders  = is(`an object such as { limit = "increasing" }, with "increasing" or "decreasing" for each key`,
		isObjectOf(func(e *Expr) bool { return e.Text == "increasing" || e.Text == "decreasing" }))
	ends      = is(`a range such as { min = 1000, max = 500000 }, with one end or both`, isRange)
	types     = oneOf(value.TypeNames()...)
	decisions = oneOf("refer", "decline")
	roundings = oneOf("half_up", "half_even", "up", "down")
)

func someOf(words ...string) shape {
	return func(e *Expr) string {
		for _, element := range e.Elements() {
			problem := oneOf(words...)(element)
			if problem != "" {
				return problem
			}
		}
		return ""
	}
}
