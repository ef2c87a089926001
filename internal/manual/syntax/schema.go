package syntax

import "maps"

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

// MaxElements is the most elements that a list may have.
const MaxElements = 10_000

type naming uint8

const (
	identifier naming = iota
	anyText
	unnamed
)

var stepSchemas = map[string]*schema{
	"step": {name: anyText, attrs: attrs{
		"when": formula, "cite": text, "note": text, "round": places, "round_to": literal, "rounding": roundings, "tally": text,
		"value": formula, "times": formula, "plus": formula, "minus": formula, "at_least": formula, "at_most": formula,
	}},
	"figure": {required: []string{"value"}, attrs: attrs{
		"when": formula, "cite": text, "note": text, "round": places, "round_to": literal, "rounding": roundings, "label": text, "value": formula,
	}},
	"use": {open: true, attrs: attrs{"when": formula}},
}

// RuleFile is the blocks of a program's and an edition's rule files.
var RuleFile = grammarOf(ratingSchemas, termSchemas)

func grammarOf(parts ...map[string]*schema) Grammar {
	g := Grammar{}
	for _, part := range parts {
		maps.Copy(g, part)
	}
	return g
}

var ratingSchemas = map[string]*schema{
	"program": {name: unnamed, required: []string{"title"}, attrs: attrs{"title": text, "publisher": text, "state": stateCode, "format": whole(1, 1<<20)}},
	"edition": {name: unnamed, attrs: attrs{"source": text, "renewals_from": date, "stale_from": date, "stale_message": text, "remove": texts}},
	"list":    {attrs: attrs{"label": text, "help": text, "cite": text, "min": whole(0, MaxElements), "max": whole(1, MaxElements)}},
	"input": {required: []string{"type"}, attrs: attrs{
		"type": types, "list": word, "label": text, "help": text, "group": text, "cite": text,
		"role": oneOf("fact", "option", "question", "attestation", "change_date", "mortgagee_count"), "set_by": oneOf("insurer"),
		"values": values, "values_from": word, "value_aliases": lists, "suffixes": texts,
		"min": literal, "max": literal, "usual": ends, "digits": whole(1, 18), "aliases": texts, "audit": oneOf("alternatives", "credit"),
		"default": formula, "assume": formula, "required": formula, "needed": formula, "when": formula, "otherwise": formula,
	}},
	"key": {required: []string{"type"}, attrs: attrs{
		"type": types, "label": text, "values": values, "values_from": word, "value_aliases": lists, "min": literal, "max": literal,
	}},
	"table": {attrs: attrs{
		"label": text, "cite": text, "keys": words, "across": word, "type": word, "otherwise": oneOf("missing", "not_offered"),
		"field": word, "message": text, "try": words, "expect": orders,
		"between": oneOf("interpolate", "lower", "higher", "tiers"), "below": oneOf("first"), "beyond": oneOf("last"),
		"along": words, "round": places, "per": whole(1, 1<<30),
	}},
	"let": {required: []string{"value"}, attrs: attrs{
		"value": formula, "params": words, "label": text, "cite": text, "note": text, "type": types,
	}},
	"coverage": {attrs: attrs{"label": text, "limit": formula, "cite": text}},
	"premium": {blocks: stepSchemas, attrs: attrs{
		"label": formula, "each": word, "item": word, "coverage": words, "when": formula, "before": word, "cite": text,
	}},
	"routine":         {blocks: stepSchemas, attrs: attrs{"params": words}},
	"minimum_premium": {name: unnamed, required: []string{"amount"}, attrs: attrs{"amount": formula, "label": text, "cite": text, "note": text}},
	"fee":             {required: []string{"amount"}, attrs: attrs{"amount": formula, "label": text, "cite": text, "when": formula, "each": word}},
	"tax": {required: []string{"rate"}, attrs: attrs{
		"rate": formula, "on": someOf("premium", "fees"), "round": whole(0, 2), "label": text, "cite": text, "note": text, "when": formula,
	}},
	"renewal_cap": {name: unnamed, attrs: attrs{
		"increase": formula, "decrease": formula, "round": whole(0, 2), "label": text, "cite": text, "note": text, "when": formula,
	}},
	"reject": {required: []string{"when", "message"}, attrs: attrs{
		"when": formula, "cite": text, "message": formula, "field": word, "status": oneOf("invalid", "unrated"),
	}},
	"warning":    {required: []string{"message"}, attrs: attrs{"when": formula, "cite": text, "message": formula, "each": word}},
	"assumption": {required: []string{"message"}, attrs: attrs{"when": formula, "cite": text, "message": formula, "field": word}},
	"form":       {name: anyText, required: []string{"title"}, attrs: attrs{"when": formula, "cite": text, "title": formula}},
	"notice": {required: []string{"title"}, attrs: attrs{
		"when": formula, "cite": text, "title": formula, "message": formula, "kind": oneOf("notice", "document"), "wording": wordingPlaces,
	}},
	"deductible": {required: []string{"value"}, attrs: attrs{
		"value": formula, "dollars": formula, "when": formula, "label": text, "cite": text, "note": formula,
	}},
	"underwriting": {required: []string{"when", "decision", "message"}, attrs: attrs{
		"when": formula, "cite": text, "decision": decisions, "message": formula, "each": word,
	}},
	"question": {required: []string{"label", "decision", "message"}, attrs: attrs{
		"label": text, "help": text, "group": text, "aliases": texts, "when": formula, "cite": text, "decision": decisions, "message": formula,
		"list": word, "yes_when": formula, "no_when": formula,
	}},
}
