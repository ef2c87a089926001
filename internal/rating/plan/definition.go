package plan

import (
	"math"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// A Definition is all that is known of an operation or a function: its name, its types and its meaning.
type Definition struct {
	// Name is what a manual writes. It is empty for an operation that only the compiler makes.
	Name   string
	Params []Param
	// Repeats means that the last param may be given any number of times. An Apply is then worked from the left, two at a time.
	Repeats bool
	// Gives returns the type of the outcome, from those of the first and last operands.
	// It is nil if the outcome is one of the Alternatives, a table's figure, or an element's value of the last operand.
	Gives func(first, last value.Type) value.Type

	// Exactly one of the next four is the meaning.

	// Apply is arithmetic on one or two operands. If one is empty or has failed, so has the outcome.
	// It is not ok if there is no exact answer.
	Apply func(n *Node, x, y decimal.Decimal) (outcome decimal.Decimal, ok bool)
	// Holds is a comparison of two operands, with the same rule for one that is lacking.
	Holds Orders
	// Pick is a lazy choice among the operands, starting with the first. Given v, the value of operand i, it says
	// whether v replaces the value held so far, and which later operand to work next. What is held at Done is the outcome.
	// It may look only at the two values' states, and at whether a Test is yes or no.
	Pick func(i int, held, v value.Value) (take bool, next int)
	// Inspect is anything else. It is given operands that are empty or have failed.
	Inspect func(n *Node, e Evaluator) value.Value

	// Sorts means that Inspect depends only on the first operand's state, on its being yes or no, and on
	// whether it equals any of the others. So a batch can work it once for all the risks that are alike in those.
	Sorts bool
	// OfElement means that a function over a list has a value for each element, and not one for them all.
	OfElement bool
	// Computes means that the outcome's trailing zeros are not shown.
	Computes bool
	// Shown is how a worksheet writes it out. The zero Notation shows only the outcome.
	Shown Notation

	// Formula is an Apply as a spreadsheet works it, with {x} and {y} for the operands, and 1 and 0 for yes and no.
	// It may use what both Excel 2016 and LibreOffice have. Rounding has none, since the rater guards it in its own way.
	Formula string
	// FailsIf is the condition, in the same form, under which Apply has no answer.
	FailsIf string
}

// Done is the next operand of a Pick that needs no more.
const Done = math.MaxInt

// A Param is one argument, as a manual writes it.
type Param struct {
	Name     string
	Takes    Takes
	Optional bool
	ForEach  bool // it is worked for each element of the list that the function is over
}

// Takes says what may stand for a Param.
type Takes uint8

// What a param can take.
const (
	Number       Takes = iota
	Date               // a date
	YesNo              // yes or no
	Test               // yes or no, which steers a Pick and is no source of its figure
	NumberOrDate       // numbers throughout, or dates throughout
	Anything           // any value, but not a message
	Alternative        // any value; all of an operation's must be of one kind
	Comparable         // any value of the same kind as the other operand
	Places             // a whole number written as such, which goes to the node's Rounding
	Members            // a list of values of the first operand's kind; each is an operand
	InputName          // the bare name of an input, whose Field is the operand
	OptionName         // the same, followed by an operand for each value that declines it
	TableCall          // a table with its keys, which are the operands
	ItemName           // the name of earlier items in quotes, whose totals are the operands
	ListName           // the bare name of a list, which goes to the node's Over
	Ordered            // a number or a date, whatever the other operands are
	TallyName          // the name of a tally in quotes
)

// Param returns the param that argument i stands for.
func (d *Definition) Param(i int) Param { return d.Params[min(i, len(d.Params)-1)] }

// IsOverList reports whether the function's first argument is a list.
func (d *Definition) IsOverList() bool { return len(d.Params) > 0 && d.Params[0].Takes == ListName }

// Accepts reports whether the function may be called with so many arguments.
func (d *Definition) Accepts(arguments int) bool {
	if arguments < len(d.Params) {
		return d.Params[arguments].Optional
	}
	return arguments == len(d.Params) || d.Repeats
}

// Usage returns how the function is written: "round(x, places)".
func (d *Definition) Usage() string {
	var names []string
	for _, p := range d.Params {
		names = append(names, p.Name)
	}
	if d.Repeats {
		names = append(names, "...")
	}
	return d.Name + "(" + strings.Join(names, ", ") + ")"
}

// A Notation is how a worksheet writes an operation with its figures in place.
type Notation struct {
	AsCall bool   // by name, with the operands in brackets
	Sign   string // or else with this between them
	// Binds is how tightly the sign binds, and Right how tightly its right side must if it is to have no brackets.
	Binds, Right Precedence
}

// A Precedence says how tightly a form binds.
type Precedence uint8

// The precedences, loosest first.
const (
	AsSum Precedence = iota
	AsProduct
	AsAtom
)

// An Op is an operation's place in the table of definitions.
type Op uint8

// Definition returns the operation's entry.
func (op Op) Definition() *Definition { return &definitions[op] }

// Ops returns every operation.
func Ops() []Op {
	ops := make([]Op, len(definitions))
	for i := range ops {
		ops[i] = Op(i)
	}
	return ops
}

var opsByName = func() map[string][]Op {
	ops := map[string][]Op{}
	for _, op := range Ops() {
		if name := op.Definition().Name; name != "" {
			ops[name] = append(ops[name], op)
		}
	}
	return ops
}()

// OpNamed returns the operator or function that a manual writes so. Of two with one name, as min has, it returns the one that overList asks for.
func OpNamed(name string, overList bool) (Op, bool) {
	ops := opsByName[name]
	for i, op := range ops {
		if op.Definition().IsOverList() == overList || i == len(ops)-1 {
			return op, true
		}
	}
	return 0, false
}

// RoundingOp returns the function that rounds in that way.
func RoundingOp(mode decimal.Mode) Op {
	switch mode {
	case decimal.Floor:
		return Floor
	case decimal.Ceiling:
		return Ceil
	}
	return Round
}

// MultipleMode returns the way in which RoundTo, FloorTo or CeilTo rounds.
func (op Op) MultipleMode() decimal.Mode {
	switch op {
	case FloorTo:
		return decimal.Floor
	case CeilTo:
		return decimal.Ceiling
	}
	return decimal.HalfUp
}
