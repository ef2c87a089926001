package syntax

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A Grammar is the types of block that a kind of file may hold.
type Grammar map[string]*schema

// A schema says what a type of block may hold. docs/manual-format.md describes each.
type schema struct {
	name     naming
	attrs    attrs
	required []string
	open     bool // any other attribute is an expression
	blocks   map[string]*schema
}

type naming uint8

const (
	identifier naming = iota
	anyText
	unnamed
)

// A shape checks an attribute, and says what is wrong with it or nothing.
type shape func(*Expr) string

type attrs map[string]shape

// formula is the shape of an expression, which the engine checks.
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

func isObjectOf(ok func(*Expr) bool) func(*Expr) bool {
	return func(e *Expr) bool {
		return e.Op == OpObject && !slices.ContainsFunc(e.Pairs(), func(p Pair) bool {
			return !p.Key.IsLiteral() && !isBareName(p.Key) || !ok(p.Value)
		})
	}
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
	record  = is(`an object of plain values, such as { name = "text", other = 5 }`,
		isObjectOf(func(e *Expr) bool { return e.IsLiteral() || e.Op == OpNull }))
	lists  = is(`an object of lists, such as { name = ["a", "b"] }`, isObjectOf(isLiterals))
	orders = is(`an object such as { limit = "increasing" }, with "increasing" or "decreasing" for each key`,
		isObjectOf(func(e *Expr) bool { return e.Text == "increasing" || e.Text == "decreasing" }))
	types     = oneOf(value.TypeNames()...)
	decisions = oneOf("refer", "decline")
	roundings = oneOf("half_up", "half_even", "up", "down")
)

var stepSchemas = map[string]*schema{
	"step": {name: anyText, attrs: attrs{
		"when": formula, "cite": text, "note": text, "round": places, "rounding": roundings, "tally": text,
		"value": formula, "times": formula, "plus": formula, "minus": formula, "at_least": formula, "at_most": formula,
	}},
	"figure": {required: []string{"value"}, attrs: attrs{
		"when": formula, "cite": text, "note": text, "round": places, "rounding": roundings, "label": text, "value": formula,
	}},
	"use": {open: true, attrs: attrs{"when": formula}},
}

// RuleFile is the blocks of a program's and an edition's rule files.
var RuleFile = Grammar{
	"program": {name: unnamed, required: []string{"title"}, attrs: attrs{"title": text, "publisher": text, "format": whole(1, 1<<20)}},
	"edition": {name: unnamed, attrs: attrs{"source": text, "stale_from": date, "stale_message": text, "remove": texts}},
	"input": {required: []string{"type"}, attrs: attrs{
		"type": types, "label": text, "help": text, "group": text, "cite": text,
		"role":   oneOf("fact", "option", "question", "attestation"),
		"values": values, "values_from": word, "value_aliases": lists, "suffixes": texts,
		"min": literal, "max": literal, "digits": whole(1, 18), "aliases": texts, "audit": oneOf("alternatives", "credit"),
		"default": formula, "assume": formula, "required": formula, "needed": formula, "when": formula, "otherwise": formula,
	}},
	"key": {required: []string{"type"}, attrs: attrs{
		"type": types, "label": text, "values": values, "values_from": word, "value_aliases": lists, "min": literal, "max": literal,
	}},
	"table": {attrs: attrs{
		"label": text, "cite": text, "keys": words, "across": word, "type": word, "otherwise": oneOf("missing", "not_offered"),
		"field": word, "message": text, "try": words, "expect": orders,
		"between": oneOf("interpolate", "lower", "higher", "tiers"), "below": oneOf("first"), "beyond": oneOf("last"),
		"round": places, "per": whole(1, 1<<30),
	}},
	"let": {required: []string{"value"}, attrs: attrs{
		"value": formula, "params": words, "label": text, "cite": text, "note": text, "type": types,
	}},
	"coverage": {attrs: attrs{"label": text, "limit": formula, "cite": text}},
	"premium": {blocks: stepSchemas, attrs: attrs{
		"label": formula, "item": word, "coverage": words, "when": formula, "before": word, "cite": text,
	}},
	"routine":         {blocks: stepSchemas, attrs: attrs{"params": words}},
	"minimum_premium": {name: unnamed, required: []string{"amount"}, attrs: attrs{"amount": formula, "label": text, "cite": text, "note": text}},
	"fee":             {required: []string{"amount"}, attrs: attrs{"amount": formula, "label": text, "cite": text, "when": formula}},
	"reject": {required: []string{"when", "message"}, attrs: attrs{
		"when": formula, "cite": text, "message": formula, "field": word, "status": oneOf("invalid", "unrated"),
	}},
	"warning":    {required: []string{"message"}, attrs: attrs{"when": formula, "cite": text, "message": formula}},
	"assumption": {required: []string{"message"}, attrs: attrs{"when": formula, "cite": text, "message": formula, "field": word}},
	"form":       {name: anyText, required: []string{"title"}, attrs: attrs{"when": formula, "cite": text, "title": formula}},
	"notice": {required: []string{"title"}, attrs: attrs{
		"when": formula, "cite": text, "title": formula, "message": formula, "kind": oneOf("notice", "document"),
	}},
	"underwriting": {required: []string{"when", "decision", "message"}, attrs: attrs{
		"when": formula, "cite": text, "decision": decisions, "message": formula,
	}},
	"question": {required: []string{"label", "decision", "message"}, attrs: attrs{
		"label": text, "help": text, "group": text, "aliases": texts, "when": formula, "cite": text, "decision": decisions, "message": formula,
	}},
}

// ExampleFile is the blocks of the files in examples/.
var ExampleFile = Grammar{
	"risk": {name: anyText, open: true},
	"example": {name: anyText, attrs: attrs{
		"sample": is("true or false", func(e *Expr) bool { return e.Op == OpBool }),
		"cite":   text, "like": word, "risk": record, "supplement": record,
		"status": oneOf("rated", "unrated", "invalid"), "decision": oneOf("accept", "incomplete", "refer", "decline"),
		"edition": text, "premium": literal, "fees": literal, "total": literal, "items": record, "facts": record, "steps": lists,
		"errors": texts, "warnings": texts, "reasons": texts, "forms": texts, "notices": texts, "assumptions": texts,
		"unanswered": texts, "says": texts,
	}},
}
