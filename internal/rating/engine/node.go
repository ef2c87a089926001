package engine

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

type value = mv.Value

var (
	yes     = mv.OfBool(true)
	no      = mv.OfBool(false)
	zero    = mv.OfInt(0)
	nothing = mv.Absent(-1)
	failed  = value{State: mv.Failed}
)

// A node is a checked expression. Nodes form a graph with no cycles, in which
// whatever has two users is a constant or has a slot, so each is worked at
// most once for a risk.
type node struct {
	id int
	op op
	// tells means that a worksheet may have a default or a fact to note of it, and cites a look-up.
	tells, cites bool
	args         []*node
	pos          syntax.Pos

	kind   kind
	typ    mv.Type    // if kind is kindValue
	domain *mv.Domain // for text that comes from one input or key
	texts  []string   // every text that it can be, if that is known
	quoted bool       // a constant in quotes, whose type the context may still settle
	moving bool       // it reads an amount that changes from step to step

	value    value    // opConst; for opVariable, its value before any step sets it
	name     string   // an operator or function; a quoted constant's text
	input    *input   // opInput, opGiven, opChosen
	table    *table   // opLookup, opListed
	caption  *caption // opMemo, if it is a let that the worksheet shows
	rounding rounding // opRound, opDivRound
	apply    func(a, b decimal.Decimal) (decimal.Decimal, bool)
}

type op uint8

const (
	opConst    op = iota
	opInput       // args[0], if there is one, is the default
	opVariable    // set by the evaluator: a running amount, a figure, a tally
	opMemo        // args[0], kept once worked
	opGiven
	opChosen
	opKnown
	opFirst
	opNot
	opAnd
	opOr
	opChoose // args[0] ? args[1] : args[2]
	opCompare
	opOneOf
	opApply // apply of one or two numbers or dates
	opRound
	opDivRound
	opLookup
	opListed
	opTemplate
)

type kind uint8

const (
	kindValue   kind = iota
	kindNull         // null, which suits any type
	kindMessage      // text with values in it; it is written out, never evaluated
	kindBad          // its fault is already reported
)

type rounding struct {
	places int
	mode   decimal.Mode
}

func (r rounding) divide(a, b decimal.Decimal) (decimal.Decimal, bool) {
	return a.DivRound(b, r.places, r.mode)
}

// A caption is what a worksheet says of a block, read from it once.
type caption struct{ name, label, cite, note string }

func captionOf(b *syntax.Block) caption {
	return caption{b.Name, b.Label(), b.Text("cite"), b.Text("note")}
}

// An input is a field with its expressions compiled.
type input struct {
	*manual.Input
	caption        caption
	node           *node
	when           *node // nil if it always applies
	needed, assume *node
	// declinable means that "no", "none" or 0 is the same as leaving it empty.
	declinable bool
	// silentDefault means that the default buys nothing, so it is no assumption.
	silentDefault bool
	wording       map[string]string // for people, of the choices whose values are names such as non_owner
	none          []value           // the listed texts that decline it
}

// A rule is a block with a condition and something to say.
type rule struct {
	block             *syntax.Block
	when              *node
	message, title    *node
	code, field, cite string
	requires          *input // for a required input, in place of a message
	unrated           bool
}

// An item is a premium for one coverage, the minimum premium, or a fee.
type item struct {
	block                *syntax.Block
	coverage, name, cite string
	label                *node
	limit                *node // nil if the coverage has none
	when                 *node
	steps                []*step
	total                *node // a variable
}

func (it *item) isFee() bool { return it.block.Type == "fee" }

// A step changes the running amount, or sets a figure.
type step struct {
	block             *syntax.Block
	label, cite, note string
	operation         operation
	when              *node
	operand           *node
	rounds            bool
	rounding          rounding
	variable          *node // the figure that it sets or the tally that it adds to, if any
}

type operation uint8

const (
	setValue operation = iota
	times
	plus
	minus
	atLeast
	atMost
	roundOnly
	setFigure
)

var operationNames = [...]string{"value", "times", "plus", "minus", "at_least", "at_most", "round", "figure"}
