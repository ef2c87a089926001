package worksheet

import (
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// actionNotations say how a step's operand follows the running amount.
var actionNotations = [len(plan.ActionNames)]plan.Notation{
	plan.Times:   plan.Mul.Definition().Shown,
	plan.Plus:    plan.Add.Definition().Shown,
	plan.Minus:   plan.Sub.Definition().Shown,
	plan.AtLeast: {Sign: ", at least "},
	plan.AtMost:  {Sign: ", at most "},
}

// mostWrittenOut is how many nodes of a step are written out. Past that, only their values are given.
const mostWrittenOut = 24

// working writes out a step's arithmetic with the figures in place: "134 × 2.29".
func (w *Writer) working(step *plan.Step, amount string) string {
	f := formula{Writer: w, text: w.buffer[:0], budget: mostWrittenOut}
	notation := actionNotations[step.Action]
	if notation.Sign != "" {
		f.add(amount)
		f.add(notation.Sign)
	}
	f.write(step.Operand, notation.Right)
	return w.keep(f.text)
}

// A formula is a step's arithmetic as it is being written.
type formula struct {
	*Writer
	text   []byte
	budget int
}

func (f *formula) add(s string) { f.text = append(f.text, s...) }

// write writes n, in brackets if it binds less tightly than within.
func (f *formula) write(n *plan.Node, within plan.Precedence) {
	f.budget--
	if f.budget >= 0 && f.writeOut(n, within) {
		return
	}
	switch v := n.Tidy(f.run.Eval(n)); {
	case v.State != value.Known:
		f.add("(none)")
	case plan.IsMoney(n.Type):
		f.text = v.Num.AppendShort(f.text)
	default:
		f.text = f.appendFormat(f.text, n.Type, v)
	}
}

// writeOut writes n's operation, or reports false if only its value is to be shown.
func (f *formula) writeOut(n *plan.Node, within plan.Precedence) bool {
	d := n.Op.Definition()
	switch {
	case n.Op == plan.Choose || n.Op == plan.Let && n.Caption == nil:
		var outcome *plan.Node
		for _, arg := range n.Worked(f.run) {
			outcome = arg
		}
		f.write(outcome, within)
	case n.Op == plan.DivRound:
		f.add(plan.RoundingOp(n.Rounding.Mode).Definition().Name)
		f.writeOperands(n, d.Shown, plan.AsAtom)
	case d.Shown.AsCall:
		f.add(d.Name)
		f.writeOperands(n, plan.Notation{Sign: ", "}, plan.AsAtom)
	case d.Shown.Sign != "":
		f.writeOperands(n, d.Shown, within)
	default:
		return false
	}
	return true
}

func (f *formula) writeOperands(n *plan.Node, notation plan.Notation, within plan.Precedence) {
	inBrackets := notation.Binds < within
	if inBrackets {
		f.add("(")
	}
	f.write(n.Args[0], notation.Binds)
	for _, arg := range n.Args[1:] {
		f.add(notation.Sign)
		f.write(arg, notation.Right)
	}
	if inBrackets {
		f.add(")")
	}
}
