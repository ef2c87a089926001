// Package plan is what an edition is compiled to: its premiums and rules as plain
// data over a graph of typed expressions, and the one table of the operations in that graph.
//
// A plan holds no code. Whatever reads one (the evaluator, the batch, the
// checker, the worksheet) walks it from outside, and takes each operation's meaning
// from its [Definition]. A plan does not change, and is safe for concurrent use.
package plan

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/table"
	"github.com/ratebook-go/ratebook/result"
)

// A Plan is an edition with its names resolved, its types checked, and its routines written out.
type Plan struct {
	Edition *manual.Edition
	// General is the plan that this one was specialized from, or itself.
	General *Plan

	Nodes  []*Node  // by ID; each comes after its operands
	Inputs []*Input // in the edition's order
	Tables map[string]*Table
	Lets   map[string]*Node // those without params
	Used   map[string]bool  // the IDs of the blocks that some rule refers to
	Sums   int              // how many running sums there are

	// A risk goes through these in order.
	Checks       []*Rule // required inputs, then the refusals
	Items        []*Item // in the order of their kinds
	Warnings     []*Rule
	Underwriting []*Rule
	Attestation  *Input // nil if the program has none

	// Only a quote needs these, so a specialized plan leaves them out.
	Assumptions []*Rule
	Forms       []*Rule
	Notices     []*Rule
	Deductibles []Deductible
	Terms       Terms
}

// Size is roughly how many objects the plan holds, for bounding what a manual may cost.
func (p *Plan) Size() int {
	size := len(p.Nodes) + len(p.Edition.Blocks)
	for _, t := range p.Tables {
		size += t.Size()
	}
	return size
}

// Named returns the node of an input or a let, or nil.
func (p *Plan) Named(name string) *Node {
	if in := p.Edition.Input(name); in != nil {
		return p.Inputs[in.Index].Value
	}
	return p.Lets[name]
}

// Notice returns the notice with that code, or nil.
func (p *Plan) Notice(code string) *Rule {
	for _, n := range p.Notices {
		if n.Code == code {
			return n
		}
	}
	return nil
}

// A Caption is what a worksheet says of a block.
type Caption struct{ Name, Label, Cite, Note string }

// CaptionOf returns a block's caption.
func CaptionOf(b *syntax.Block) *Caption {
	return &Caption{Name: b.Name, Label: b.Label(), Cite: b.Text("cite"), Note: b.Text("note")}
}

// An Input is a field of a risk, with its expressions compiled.
type Input struct {
	*manual.Input
	Caption *Caption
	Column  int // which of a row's cells gives it, or -1 if none does

	Field  *Node // what the risk gives
	Value  *Node // that, or else the default
	When   *Node // whether its question applies; nil if it always does
	Needed *Node // the message for its being required and empty, or nil
	Assume *Node // the message for its default, or nil

	// Declinable means that "no", "none" or 0 is the same as leaving it empty.
	Declinable bool
	// SilentDefault means that the default buys nothing, so it is no assumption.
	SilentDefault bool
}

// Absent returns the value of an input that is not given.
func Absent(in *manual.Input) value.Value {
	v := value.Absent(in.Index)
	v.Question = in.Role == manual.Question
	return v
}

// A Table is an indexed table, with what to do when it has no figure.
type Table struct {
	*table.Index
	Field string          // the input to blame
	Try   []*manual.Input // the inputs whose other values may be rated
}

// A Rule is a block with a condition and something to say.
type Rule struct {
	Block             *syntax.Block
	Code, Field, Cite string
	Each              *manual.List // the list for each of whose elements it is tested, or nil
	When              *Node
	Message, Title    *Node           // either may be nil
	Requires          *manual.Input   // for a required input, in place of a message
	Unrated           bool            // for a refusal: the risk is unrated, and not invalid
	Decision          result.Decision // for underwriting
}

// An ItemKind says which of a result's amounts an item goes to.
type ItemKind uint8

// The kinds of item. Only a premium can stand alone.
const (
	Premium ItemKind = iota
	MinimumPremium
	RenewalCap
	Fee
	Tax
)

// Sum returns the sum that items of the kind are added to.
func (k ItemKind) Sum() Sum {
	switch k {
	case Fee:
		return FeeSum
	case Tax:
		return TaxSum
	}
	return SubtotalSum
}

// An Item is a premium for one coverage, the minimum premium, the renewal cap, a fee or a tax.
type Item struct {
	Block                *syntax.Block
	Kind                 ItemKind
	Each                 *manual.List // the list for each of whose elements it is charged, or nil
	Coverage, Name, Cite string
	Label                *Node
	Limit                *Node // nil if the coverage has none
	When                 *Node
	Steps                []*Step
	Total                *Node     // the Variable that holds what it came to
	Tax                  *TaxBasis // what its steps work, if it is a tax
}

// A TaxBasis says what a tax is charged on, so that a policy can work it again for a change.
type TaxBasis struct {
	Rate              *Node
	OnPremium, OnFees bool
	Places            int
}

// Insures reports whether an item applies when its coverage has that limit.
func Insures(limit value.Value) bool { return limit.State == value.Known && limit.Num.Sign() > 0 }

// A Step changes an item's running amount, or sets a figure.
type Step struct {
	Block             *syntax.Block
	Label, Cite, Note string
	Action            Action
	When              *Node
	Operand           *Node
	Rounding          *Rounding // nil if it does not round
	Figure            *Node     // the Variable that SetFigure sets
	Tally             Sum       // the sum that its change is added to; AmountSum if there is none
}

// An Action is what a step does with its operand.
type Action uint8

// The actions. Those before RoundOnly are named by a step's attributes.
const (
	SetValue Action = iota
	Times
	Plus
	Minus
	AtLeast
	AtMost
	RoundOnly
	SetFigure
)

// ActionNames are what manuals and worksheets call the actions.
var ActionNames = [...]string{"value", "times", "plus", "minus", "at_least", "at_most", "round", "figure"}

// Apply returns what the step makes of the running amount, before and after its rounding. It is not ok if that overflows.
func (s *Step) Apply(amount, operand decimal.Decimal) (exact, rounded decimal.Decimal, ok bool) {
	exact, ok = operand, true
	switch s.Action {
	case Times:
		exact, ok = amount.Mul(operand)
	case Plus:
		exact, ok = amount.Add(operand)
	case Minus:
		exact, ok = amount.Sub(operand)
	case AtLeast:
		exact = greater(operand, amount)
	case AtMost:
		exact = lesser(amount, operand)
	}
	if s.Rounding == nil || !ok {
		return exact, exact, ok
	}
	if s.Rounding.Multiple.IsZero() {
		rounded, ok = exact.Round(s.Rounding.Places, s.Rounding.Mode)
	} else {
		rounded, ok = exact.RoundTo(s.Rounding.Multiple, s.Rounding.Mode)
	}
	return exact, rounded, ok
}

// A Rounding is a number of places or a multiple, and which way to go.
type Rounding struct {
	Places   int
	Multiple decimal.Decimal // only a step has one; 0 if it rounds to Places
	Mode     decimal.Mode
}

// A Sum is one of the amounts that change as the steps go on.
type Sum int

// The sums that every plan has. Its tallies follow them.
const (
	AmountSum   Sum = iota // the running amount of the item in hand
	SubtotalSum            // the premiums so far
	FeeSum                 // the fees so far
	TaxSum                 // the taxes so far
	FirstTally
)
