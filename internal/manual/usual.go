package manual

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// UsualEnds returns the ends of the input's usual range. An open end is nil.
func (in *Input) UsualEnds() (low, high *syntax.Expr) {
	for _, pair := range in.Block.Attrs["usual"].Pairs() {
		if pair.Key.Text == "min" {
			low = pair.Value
		} else {
			high = pair.Value
		}
	}
	return low, high
}

// OpenEndWords returns what follows the one end of a range that is open below, or above.
func OpenEndWords(t value.Type) (below, above string) {
	if t == value.Date {
		return " or earlier", " or later"
	}
	return " or less", " or more"
}

// Usual says an input's usual range in words: "$5,000 to $2,000,000". It is empty if there is none.
func (e *Edition) Usual(in *Input) string {
	show := func(end *syntax.Expr) string {
		v, err := in.ParseAny(end.Text)
		if !end.IsLiteral() || err != nil {
			return formula(end)
		}
		return e.Symbols.Display(in.Type, v)
	}
	low, high := in.UsualEnds()
	below, above := OpenEndWords(in.Type)
	switch {
	case low == nil && high == nil:
		return ""
	case low == nil:
		return show(high) + below
	case high == nil:
		return show(low) + above
	}
	return show(low) + " to " + show(high)
}

// formula writes an expression on one line, for people.
func formula(e *syntax.Expr) string {
	var args []string
	for _, arg := range e.Args {
		text := formula(arg)
		if e.Op != syntax.OpCall && (arg.Op == syntax.OpBinary || arg.Op == syntax.OpConditional) {
			text = "(" + text + ")"
		}
		args = append(args, text)
	}
	switch e.Op {
	case syntax.OpNull:
		return "null"
	case syntax.OpCall:
		return e.Text + "(" + strings.Join(args, ", ") + ")"
	case syntax.OpList:
		return "[" + strings.Join(args, ", ") + "]"
	case syntax.OpUnary:
		return e.Text + args[0]
	case syntax.OpBinary:
		return args[0] + " " + e.Text + " " + args[1]
	case syntax.OpConditional:
		return args[0] + " ? " + args[1] + " : " + args[2]
	}
	return e.Text
}

// checkUsual refuses a usual range on an input whose values have no order.
func (b *builder) checkUsual(in *Input) {
	usual := in.Block.Attrs["usual"]
	if usual != nil && !in.Type.IsNumber() && in.Type != value.Date {
		b.faults.Add(usual.Pos, "only numbers and dates have a usual range")
		b.unsound = true
	}
}
