package diff

import (
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// source writes an expression on one line, with only the brackets that it needs.
func source(e *syntax.Expr) string {
	if e == nil {
		return ""
	}
	operand := func(i, least int) string {
		if e.Args[i].Precedence() < least {
			return "(" + source(e.Args[i]) + ")"
		}
		return source(e.Args[i])
	}
	var parts []string
	switch e.Op {
	case syntax.OpNull:
		return "null"
	case syntax.OpString:
		return strconv.Quote(e.Text)
	case syntax.OpUnary:
		return e.Text + operand(0, e.Precedence())
	case syntax.OpBinary:
		return operand(0, e.Precedence()) + " " + e.Text + " " + operand(1, e.Precedence()+1)
	case syntax.OpConditional:
		return operand(0, 1) + " ? " + operand(1, 1) + " : " + operand(2, 0)
	case syntax.OpCall, syntax.OpList:
		for _, arg := range e.Args {
			parts = append(parts, source(arg))
		}
		if e.Op == syntax.OpList {
			return "[" + strings.Join(parts, ", ") + "]"
		}
		return e.Text + "(" + strings.Join(parts, ", ") + ")"
	case syntax.OpObject:
		for _, pair := range e.Pairs() {
			parts = append(parts, source(pair.Key)+" = "+source(pair.Value))
		}
		return "{ " + strings.Join(parts, ", ") + " }"
	case syntax.OpTemplate:
		for _, part := range e.Args {
			text := source(part)
			if part.Op == syntax.OpString {
				parts = append(parts, text[1:len(text)-1])
			} else {
				parts = append(parts, "${"+text+"}")
			}
		}
		return `"` + strings.Join(parts, "") + `"`
	}
	return e.Text
}
