package engine

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
)

// How tightly each form binds, to tell where brackets are needed.
const (
	sumLevel = iota
	productLevel
	atomLevel
)

var signs = map[string]string{"+": " + ", "-": " − ", "*": " × ", "/": " ÷ ", "%": " mod "}

// working writes out a step's arithmetic with the figures in place: "134 × 2.29".
func (r *Run) working(s *step, amount string) string {
	w := writer{run: r, budget: 24}
	switch s.operation {
	case times:
		return amount + signs["*"] + w.write(s.operand, productLevel)
	case plus:
		return amount + signs["+"] + w.write(s.operand, sumLevel)
	case minus:
		return amount + signs["-"] + w.write(s.operand, productLevel)
	case atLeast:
		return amount + ", at least " + w.write(s.operand, sumLevel)
	case atMost:
		return amount + ", at most " + w.write(s.operand, sumLevel)
	}
	return w.write(s.operand, sumLevel)
}

type writer struct {
	run    *Run
	budget int // how many more operations to write out before giving only their values
}

func (w *writer) write(n *node, level int) string {
	if w.budget--; w.budget >= 0 {
		if text, own := w.operation(n, level); text != "" {
			if own < level {
				return "(" + text + ")"
			}
			return text
		}
	}
	v := tidy(n, w.run.peek(n))
	switch {
	case v.State != manual.Known:
		return "(none)"
	case isMoney(n.typ):
		return v.Num.String()
	}
	return w.run.format(n.typ, v)
}

// operation writes n out and says how tightly that binds, or returns "" if only its value is to be shown.
func (w *writer) operation(n *node, level int) (string, int) {
	switch n.op {
	case opMemo:
		if n.let == nil || n.let.Attrs["label"] == nil {
			return w.write(n.args[0], level), atomLevel
		}
	case opChoose:
		if branch := w.run.branch(n); branch != nil {
			return w.write(branch, level), atomLevel
		}
	case opApply, opDivRound:
		switch a, b := n.args[0], n.args[len(n.args)-1]; n.name {
		case "+":
			return w.write(a, sumLevel) + signs["+"] + w.write(b, sumLevel), sumLevel
		case "-":
			return w.write(a, sumLevel) + signs["-"] + w.write(b, productLevel), sumLevel
		case "*":
			return w.write(a, productLevel) + signs["*"] + w.write(b, productLevel), productLevel
		case "/", "%":
			return w.rounded(n, w.write(a, productLevel)+signs[n.name]+w.write(b, atomLevel), productLevel)
		case "min", "max":
			return n.name + "(" + w.write(a, sumLevel) + ", " + w.write(b, sumLevel) + ")", atomLevel
		}
	case opRound:
		return w.rounded(n, w.write(n.args[0], sumLevel), atomLevel)
	}
	return "", 0
}

func (w *writer) rounded(n *node, text string, level int) (string, int) {
	if n.op == opApply {
		return text, level
	}
	name := [...]string{decimal.HalfUp: "round", decimal.HalfEven: "round", decimal.Floor: "floor", decimal.Ceiling: "ceil"}[n.rounding.mode]
	return name + "(" + text + ")", atomLevel
}
