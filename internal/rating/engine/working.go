package engine

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// A level says how tightly a form binds, to tell where brackets are needed.
type level uint8

const (
	sumLevel level = iota
	productLevel
	atomLevel
)

// A sign is an operator as a worksheet writes it.
type sign struct {
	text       string
	own, right level // how tightly it binds, and how tightly its right side must
}

var (
	timesSign = sign{" × ", productLevel, productLevel}
	plusSign  = sign{" + ", sumLevel, sumLevel}
	minusSign = sign{" − ", sumLevel, productLevel}
	stepSigns = [len(operationNames)]sign{times: timesSign, plus: plusSign, minus: minusSign, atLeast: {text: ", at least "}, atMost: {text: ", at most "}}
	signs     = map[string]sign{
		"*": timesSign, "+": plusSign, "-": minusSign, "/": {" ÷ ", productLevel, atomLevel}, "%": {" mod ", productLevel, atomLevel},
	}
	roundingNames = [...]string{decimal.HalfUp: "round", decimal.HalfEven: "round", decimal.Floor: "floor", decimal.Ceiling: "ceil"}
)

// working writes out a step's arithmetic with the figures in place: "134 × 2.29".
func (r *Run) working(s *step, amount string) string {
	w := writer{run: r, text: r.words.scratch[:0], budget: 24}
	if sign := stepSigns[s.operation]; sign.text != "" {
		w.text = append(append(w.text, amount...), sign.text...)
	}
	w.write(s.operand, stepSigns[s.operation].right)
	return r.words.keep(w.text)
}

type writer struct {
	run    *Run
	text   []byte
	budget int // how many more nodes to write out before giving only their values
}

func (w *writer) add(s string) { w.text = append(w.text, s...) }

func (w *writer) write(n *node, within level) {
	if w.budget--; w.budget >= 0 && w.operation(n, within) {
		return
	}
	switch v := tidy(n, w.run.peek(n)); {
	case v.State != mv.Known:
		w.add("(none)")
	case isMoney(n.typ):
		w.text = v.Num.Append(w.text)
	default:
		w.text = w.run.appendFormat(w.text, n.typ, v)
	}
}

// operation writes n out, or reports false if only its value is to be shown.
func (w *writer) operation(n *node, within level) bool {
	switch {
	case n.op == opMemo && n.caption == nil:
		w.write(n.args[0], within)
	case n.op == opChoose && w.run.branch(n) != nil:
		w.write(w.run.branch(n), within)
	case n.op == opRound:
		w.add(roundingNames[n.rounding.mode] + "(")
		w.write(n.args[0], sumLevel)
		w.add(")")
	case n.op == opDivRound:
		w.add(roundingNames[n.rounding.mode])
		w.infix(n, signs[n.name], atomLevel)
	case n.op != opApply:
		return false
	case n.name == "min" || n.name == "max":
		w.add(n.name)
		w.infix(n, sign{text: ", "}, atomLevel)
	default:
		s, isOperator := signs[n.name]
		if isOperator {
			w.infix(n, s, within)
		}
		return isOperator
	}
	return true
}

func (w *writer) infix(n *node, s sign, within level) {
	if s.own < within {
		w.add("(")
		defer w.add(")")
	}
	w.write(n.args[0], s.own)
	w.add(s.text)
	w.write(n.args[1], s.right)
}
