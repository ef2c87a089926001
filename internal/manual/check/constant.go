package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// A constant is a value that a supposition settles. Nil stands for one that it leaves open.
type constant struct {
	text     string
	number   decimal.Decimal
	isNumber bool
}

func constantOf(symbols *value.Symbols, t value.Type, v value.Value) *constant {
	return &constant{symbols.Format(t, v), v.Num, t.IsNumber()}
}

var (
	truths = map[bool]*constant{true: {text: "yes"}, false: {text: "no"}}
	// positive is some number above zero.
	positive = &constant{text: "positive"}
)

// literal returns nil if x is not one.
func literal(x *syntax.Expr) *constant {
	digits, isPercent := strings.CutSuffix(x.Text, "%")
	n, err := decimal.Parse(digits)
	switch {
	case x.Op == syntax.OpBool:
		return truths[x.Text == "true"]
	case x.Op == syntax.OpString && isPercent && err == nil:
		share, ok := n.Mul(decimal.New(1, 2))
		return &constant{x.Text, share, ok}
	case x.IsLiteral():
		return &constant{x.Text, n, x.Op == syntax.OpNumber}
	}
	return nil
}

var arithmetic = map[string]func(a, b decimal.Decimal) (decimal.Decimal, bool){
	"+": decimal.Decimal.Add, "-": decimal.Decimal.Sub, "*": decimal.Decimal.Mul, "/": decimal.Decimal.Div, "%": decimal.Decimal.Rem,
}

func calculate(a *constant, operator string, b *constant) *constant {
	if a != nil && b != nil && a.isNumber && b.isNumber {
		if n, ok := arithmetic[operator](a.number, b.number); ok {
			return &constant{n.String(), n, true}
		}
	}
	return nil
}

func (c *constant) is(truth bool) bool { return c != nil && c.text == truths[truth].text }

func compare(a *constant, operator string, b *constant) *constant {
	switch {
	case a == nil || b == nil || b == positive:
	case a == positive:
		if b.isNumber && b.number.Sign() <= 0 {
			return compare(&constant{"1", decimal.Int(1), true}, operator, b)
		}
	case a.isNumber && b.isNumber:
		order := a.number.Cmp(b.number)
		return truths[map[string]bool{"==": order == 0, "!=": order != 0, "<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0}[operator]]
	case operator == "==" || operator == "!=":
		return truths[(spelling.Fold(a.text) == spelling.Fold(b.text)) == (operator == "==")]
	}
	return nil
}

// either joins two truths: with || if decisive is true, and with && if it is false.
func either(a, b *constant, decisive bool) *constant {
	switch {
	case a.is(decisive) || b.is(decisive):
		return truths[decisive]
	case a == nil || b == nil:
		return nil
	}
	return truths[!decisive]
}

// value returns what x must be.
func (s *supposition) value(x *syntax.Expr, names scope) *constant {
	if s.work++; x == nil || s.work > maxDemandWork {
		return nil
	}
	switch x.Op {
	case syntax.OpName:
		if v, local := names[x.Text]; local {
			return v
		}
		if _, done := s.worked[x.Text]; !done && s.assumed[x.Text] == nil && s.lets[x.Text] != nil {
			s.worked[x.Text] = s.value(s.lets[x.Text].Attrs["value"], nil)
		}
		return cmp.Or(s.assumed[x.Text], s.worked[x.Text])
	case syntax.OpUnary:
		if v := s.value(x.Args[0], names); x.Text == "!" && v != nil {
			return truths[v.is(false)]
		}
	case syntax.OpBinary:
		switch a, b := s.value(x.Args[0], names), s.value(x.Args[1], names); x.Text {
		case "&&", "||":
			return either(a, b, x.Text == "||")
		case "==", "!=", "<", "<=", ">", ">=":
			return compare(a, x.Text, b)
		default:
			return calculate(a, x.Text, b)
		}
	case syntax.OpConditional:
		if taken := s.branches(x, names); len(taken) == 1 {
			return s.value(taken[0], names)
		}
	case syntax.OpCall:
		return s.call(x, names)
	}
	return literal(x)
}

func (s *supposition) call(x *syntax.Expr, names scope) *constant {
	if let := s.lets[x.Text]; let != nil && let.Attrs["params"] != nil {
		return s.value(let.Attrs["value"], s.params(let, x, names))
	}
	if len(x.Args) == 0 {
		return nil
	}
	switch v := s.value(x.Args[0], names); {
	case x.Text == "listed" && sameExpr(x.Args[0], s.site):
		return truths[false]
	case v == nil || v == positive:
	case x.Text == "one_of":
		found := truths[false]
		for _, element := range x.Args[1].Args {
			found = either(found, compare(v, "==", s.value(element, names)), true)
		}
		return found
	case x.Text == "is_percent":
		return truths[value.IsShare(v.number)]
	case x.Text == "known":
		return truths[true]
	case x.Text == "given" || x.Text == "chosen":
		in := s.Input(x.Args[0].Text)
		hasDefault := in.Block.Attrs["default"] != nil
		if value.IsNothing(v.text) && (x.Text == "chosen" || in.Role == manual.Option && v.isNumber && !hasDefault) {
			return truths[false]
		} else if !hasDefault {
			return truths[true]
		}
	}
	return nil
}

func sameExpr(a, b *syntax.Expr) bool {
	return a.Op == b.Op && a.Text == b.Text && slices.EqualFunc(a.Args, b.Args, sameExpr)
}
