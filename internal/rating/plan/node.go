package plan

import (
	"iter"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/table"
)

// A Node is a typed expression. Nodes form a graph with no cycles. Each has one value for
// a risk, which is worked out when it is first needed and can be read again afterwards.
type Node struct {
	ID   int
	Op   Op
	Args []*Node
	Type value.Type
	// IsMessage means text with values in it. It is written out, and never worked.
	IsMessage bool
	// List is the list for each of whose elements the node has a value. It is nil if the node has one value for the policy.
	List *manual.List

	// Every evaluation reads the fields above, so they are kept within one line of a processor's cache.

	Pos syntax.Pos
	// Computed means that zeros at the end of its value come of arithmetic, and are not shown.
	Computed bool

	// Value is a Const's value, a Variable's until a step sets it, and the reciprocal of a DivExact's divisor.
	Value    value.Value
	Input    *manual.Input // of a Field or a Default
	Table    *Table        // of a Lookup or a Listed
	Caption  *Caption      // of a Let that the worksheet shows
	Rounding Rounding      // of a Round, Floor, Ceil or DivRound
	Over     *manual.List  // of a function over a list
	Sum      Sum           // of a Running
}

// Tidy returns the node's value as it is shown. A printed figure keeps its zeros.
func (n *Node) Tidy(v value.Value) value.Value {
	if n.Computed {
		v.Num = v.Num.Trim()
	}
	return v
}

// An Evaluator gives a node the values of its operands, and hears of its trouble.
type Evaluator interface {
	Elements
	Eval(n *Node) value.Value
	// Flag says that n's arithmetic failed or, if n is a Lookup, that the match is not a sound figure.
	Flag(n *Node, match table.Match)
}

// Work returns the node's value. It asks e for just the operands that it needs, in order.
// A Const, Field, Variable or Running has no operands to work from: its value is the evaluator's to supply.
func (n *Node) Work(e Evaluator) value.Value {
	d := n.Op.Definition()
	switch {
	case d.Pick != nil:
		var held value.Value
		for i := 0; i < len(n.Args); {
			v := e.Eval(n.Args[i])
			take, next := d.Pick(i, held, v)
			if take {
				held = v
			}
			i = next
		}
		return held
	case d.Inspect != nil:
		return d.Inspect(n, e)
	}

	x := e.Eval(n.Args[0])
	y := x
	if len(n.Args) > 1 {
		y = e.Eval(n.Args[1])
	}
	if x.State != value.Known || y.State != value.Known {
		return lacking(x, y)
	}
	if d.Apply == nil {
		return value.OfBool(d.Holds.For(x.Num, y.Num))
	}
	outcome, ok := d.Apply(n, x.Num, y.Num)
	if !ok {
		e.Flag(n, table.Match{})
		return value.Failure
	}
	return value.Of(outcome)
}

// Worked yields the operands that a node's value rests on, with their places: for a Pick those that it came to, and otherwise all.
func (n *Node) Worked(e Evaluator) iter.Seq2[int, *Node] {
	return func(yield func(int, *Node) bool) {
		pick := n.Op.Definition().Pick
		var held value.Value
		for i := 0; i < len(n.Args) && yield(i, n.Args[i]); {
			if pick == nil {
				i++
				continue
			}
			v := e.Eval(n.Args[i])
			take, next := pick(i, held, v)
			if take {
				held = v
			}
			i = next
		}
	}
}

// lacking returns the outcome of an operation on two values that are not both Known.
func lacking(x, y value.Value) value.Value {
	if x.State == value.Known || y.State == value.Failed {
		return y
	}
	return x
}

// MayFlag reports whether working n, its operands aside, can call Flag.
func (n *Node) MayFlag() bool {
	return n.Op == Lookup || n.Over != nil || n.Op.Definition().Apply != nil
}

// Orders are the orders of two values in which a comparison holds.
type Orders uint8

// The orders.
const (
	IfLess Orders = 1 << iota
	IfEqual
	IfGreater
)

// For reports whether the comparison holds of x and y.
func (o Orders) For(x, y decimal.Decimal) bool { return o>>(1+x.Cmp(y))&1 != 0 }
