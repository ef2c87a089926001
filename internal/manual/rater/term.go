package rater

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// The marks that stand for a value that is lacking, as formulas. Each starts with markStart, which no known text does.
const (
	markStart  = "‹"
	failedMark = `"‹failed›"`
	nullMark   = `"‹empty›"` // with no input to blame
)

// absentMark is the mark of a field that is not given.
func absentMark(f field) string { return calc.Quote("‹no " + f.name() + "›") }

// A term is a cell or a constant, with what is known of it before any risk is.
type term struct {
	text         string // as it stands in a formula
	isText       bool
	empty, fails bool // whether it ever may
	grain        grain
	origin       *origin // nil if working it can find no problem
}

// A grain says how far a number in binary can be from the decimal that it stands for.
type grain uint8

const (
	whole  grain = iota // not at all
	typed               // it is the nearest to it, so equal decimals are equal
	worked              // arithmetic has added noise in the last digits
)

var (
	zero = term{text: "0"}
	one  = term{text: "1"}
	null = term{text: nullMark, empty: true}
)

func (t term) String() string { return t.text }

func (t term) lacks() bool { return t.empty || t.fails }

// known is the condition that the term has a value.
func (t term) known() string {
	switch {
	case !t.lacks():
		return always
	case t.text == nullMark:
		return never
	case t.isText:
		return fmt.Sprintf(`LEFT(%s,1)<>"%s"`, t, markStart)
	}
	return "ISNUMBER(" + t.text + ")"
}

func (t term) failed() string {
	if !t.fails {
		return never
	}
	return t.text + "=" + failedMark
}

func (t term) isEmpty() string {
	if !t.empty {
		return never
	}
	return allOf(not(t.known()), not(t.failed()))
}

// is is the condition that a yes or no is that constant.
func (t term) is(constant term) string {
	switch t.text {
	case constant.text:
		return always
	case zero.text, one.text, nullMark:
		return never
	}
	return t.text + "=" + constant.text
}

// like returns a term that may be anything that those may.
func like(terms ...term) (t term) {
	for _, other := range terms {
		t.empty = t.empty || other.empty
		t.fails = t.fails || other.fails
		t.grain = max(t.grain, other.grain)
	}
	return t
}

// literal returns a value that is known or empty as a term.
func (b *builder) literal(t value.Type, v value.Value) term {
	switch {
	case v.State != value.Known:
		return null
	case t.IsText():
		return term{text: calc.Quote(b.textOf(v)), isText: true}
	}
	n := inCell(t, v.Num)
	constant := term{text: numeral(n)}
	if n.Trim().Scale() > 0 {
		constant.grain = typed
	}
	return constant
}

// unmarked keeps a text from being taken for a mark, or for two of a key cell's values.
var unmarked = strings.NewReplacer(markStart, "<", "|", "¦")

// textOf returns a known text as the formulas hold it.
func (b *builder) textOf(v value.Value) string {
	return unmarked.Replace(b.plan.Edition.Symbols.Format(value.Text, v))
}

// inCell returns the number that a cell holds for a value of that type.
func inCell(t value.Type, n decimal.Decimal) decimal.Decimal {
	if t == value.Date {
		return decimal.Int(n.Coef() + calc.DayOffset)
	}
	return n
}

func numeral(n decimal.Decimal) string {
	if n.Sign() < 0 {
		return "(" + n.String() + ")"
	}
	return n.String()
}

// Conditions are formulas that are true or false. These two are known beforehand, and are kept out of others.
const (
	always = "TRUE"
	never  = "FALSE"
)

func not(condition string) string {
	switch condition {
	case always:
		return never
	case never:
		return always
	}
	return "NOT(" + condition + ")"
}

func allOf(conditions ...string) string { return join("AND", always, conditions) }

func anyOf(conditions ...string) string { return join("OR", never, conditions) }

func join(function, neutral string, conditions []string) string {
	var kept []string
	for _, c := range conditions {
		if c == not(neutral) {
			return c
		}
		if c != neutral && !slices.Contains(kept, c) {
			kept = append(kept, c)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return function + "(" + strings.Join(kept, ",") + ")"
}

// anyOfMany is anyOf for more conditions than one formula could hold.
func (b *builder) anyOfMany(label string, conditions []string) string {
	const most = 25
	if len(conditions) <= most || slices.Contains(conditions, always) {
		return anyOf(conditions...)
	}
	var parts []string
	for part := range slices.Chunk(conditions, most) {
		parts = append(parts, b.cell(label, anyOf(part...)))
	}
	return b.anyOfMany(label, parts)
}

func when(condition, then, otherwise string) string {
	switch {
	case condition == always || then == otherwise:
		return then
	case condition == never:
		return otherwise
	}
	return "IF(" + condition + "," + then + "," + otherwise + ")"
}

func yesIf(condition string) string { return when(condition, one.text, zero.text) }

func allKnown(terms ...term) string {
	var conditions []string
	for _, t := range terms {
		conditions = append(conditions, t.known())
	}
	return allOf(conditions...)
}

// lacking is the outcome of an operation on terms that are not all known: a failure, or else the first that is empty.
func lacking(terms ...term) string {
	terms = slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return !t.lacks() })
	if len(terms) == 0 {
		return failedMark
	}
	outcome := terms[len(terms)-1].text
	var failures []string
	for i := len(terms) - 2; i >= 0; i-- {
		outcome = when(terms[i].known(), outcome, terms[i].text)
		failures = append(failures, terms[i+1].failed())
	}
	return when(anyOf(failures...), failedMark, outcome)
}

// strictly is a formula that needs all of its operands.
func strictly(body string, operands ...term) string {
	return when(allKnown(operands...), body, lacking(operands...))
}

// cell returns a reference to the row of the Calculation sheet that works a formula, which it adds if there is none.
// A formula that is only a reference or a constant stands for itself.
func (b *builder) cell(label, f string) string {
	if !strings.ContainsAny(f, "(=<>+-*/&") {
		return f
	}
	if b.cells[f] == nil {
		b.cells[f] = b.newCell(label, f)
	}
	return b.cells[f].Ref()
}

func (b *builder) newCell(label, f string) *calc.Cell {
	c := formula(f, plain)
	b.calculation.Add(text(label, plain), c)
	return c
}

// gather puts formulas in adjacent rows, and returns their range.
func (b *builder) gather(label string, formulas []string) string {
	first := b.calculation.Rows() + 1
	for _, f := range formulas {
		b.newCell(label, f)
	}
	return b.calculation.Range(1, first, b.calculation.Rows())
}

// hold returns a term of that sort for a formula.
func (b *builder) hold(label, f string, sort term) term {
	sort.text = b.cell(label, f)
	return sort
}

// gatherOnce is gather, but uses the range that has those formulas already, if one does.
func (b *builder) gatherOnce(label string, formulas []string) string {
	key := strings.Join(formulas, "\n")
	if b.gathered[key] == "" {
		b.gathered[key] = b.gather(label, formulas)
	}
	return b.gathered[key]
}
