package engine

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// describe names a node's type in a fault. Types that it names alike can be mixed.
func describe(n *node) string {
	switch {
	case n.kind == kindMessage:
		return "a message"
	case n.typ.IsNumber():
		return "a number"
	case n.typ.IsText():
		return "text"
	case n.typ == mv.YesNo:
		return "yes or no"
	}
	return "a date"
}

// flexible reports whether n is quoted text, or a choice between such texts, whose type the context may settle.
func flexible(n *node) bool {
	if n.op == opChoose && n.kind == kindValue {
		return flexible(n.args[1]) && flexible(n.args[2])
	}
	return n.quoted || n.kind == kindNull
}

// convert checks that n can stand where something like want is expected.
func (c *checker) convert(n, want *node, pos syntax.Pos) *node {
	switch {
	case n.kind == kindBad || n.kind == kindNull || want.kind == kindBad || want.kind == kindNull:
		return n
	case n.quoted && want.kind == kindValue:
		return c.unquote(n, want)
	case n.op == opChoose && flexible(n) && (!want.typ.IsText() || want.domain != nil || want.typ == mv.Text):
		return c.choose(n.args[0], c.convert(n.args[1], want, pos), c.convert(n.args[2], want, pos), pos)
	case describe(n) != describe(want):
		return c.fault(pos, "this is %s, where %s is needed", describe(n), describe(want))
	case n.texts != nil && want.texts != nil && !want.quoted && !slices.ContainsFunc(n.texts, func(t string) bool { return slices.Contains(want.texts, t) }):
		return c.fault(pos, "this is %s, so it can never be %s", phrase.Or(n.texts), phrase.Or(want.texts))
	case n.typ == mv.Text || want.typ == mv.Text:
		for _, text := range slices.Concat(n.texts, want.texts) {
			c.Edition.Symbols.InternLoose(text)
		}
	}
	return n
}

// unquote reads quoted text as a value of the wanted type.
func (c *checker) unquote(n, want *node) *node {
	settled := node{typ: want.typ, pos: n.pos}
	switch {
	case want.typ == mv.Text:
		settled.value = c.Edition.Symbols.InternLoose(n.name)
	case want.domain != nil:
		v, err := want.domain.Parse(n.name)
		if err != nil {
			return c.fault(n.pos, "%s", want.domain.Explain(n.name, err))
		}
		settled.value, settled.domain, settled.texts = v, want.domain, want.texts
	case want.typ == mv.Choice:
		if !want.quoted && want.texts != nil && !slices.Contains(want.texts, n.name) {
			return c.fault(n.pos, "the other side is never %q%s", n.name, phrase.Hint(n.name, want.texts))
		}
		return n
	default:
		reader := mv.Domain{Type: want.typ}
		if want.typ.IsNumber() {
			if reader.Type = mv.Number; strings.Contains(n.name, "%") && want.typ != mv.DollarsOrPercent {
				settled.typ = mv.Percent
			}
		}
		var err error
		if settled.value, err = reader.Parse(n.name); err != nil {
			return c.fault(n.pos, "%q %v, and %s is needed here", n.name, err, describe(want))
		}
	}
	return c.add(settled)
}

// agree makes two operands the same kind of thing.
func (c *checker) agree(a, b *node, pos syntax.Pos) (left, right *node) {
	if a.kind == kindMessage || b.kind == kindMessage {
		return c.fault(pos, "a message can only be shown; it cannot be compared or worked with"), b
	}
	if a.quoted || flexible(a) && !flexible(b) {
		return c.convert(a, b, pos), b
	}
	return a, c.convert(b, a, pos)
}

// either returns a node whose value is that of one of its branches, and whose type covers them all.
func (c *checker) either(n node, branches []*node, pos syntax.Pos) *node {
	// The first branch whose type is settled sets the type of the others.
	model := branches[max(0, slices.IndexFunc(branches, func(b *node) bool { return !flexible(b) }))]
	n.kind, n.pos = kindNull, pos
	for _, b := range branches {
		if !flexible(model) && b != model {
			b = c.convert(b, &node{kind: model.kind, typ: model.typ}, pos)
		}
		n.args = append(n.args, b)
		switch {
		case b.kind == kindNull:
		case n.kind == kindNull:
			n.kind, n.typ, n.domain, n.texts = b.kind, b.typ, b.domain, b.texts
		case n.typ.IsText():
			if n.domain != b.domain {
				n.domain = nil
			}
			if n.typ = max(n.typ, b.typ); n.texts == nil || b.texts == nil {
				n.texts = nil
			} else if n.domain == nil {
				n.texts = union(n.texts, b.texts)
			}
		case n.typ.IsNumber():
			n.typ = commonType(n.typ, b.typ)
		}
	}
	return c.add(n)
}

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// commonType says how to write a number that may be of either type.
func commonType(a, b mv.Type) mv.Type {
	if isMoney(min(a, b)) && max(a, b) == mv.Percent {
		return mv.DollarsOrPercent
	}
	return max(a, b)
}

func isMoney(t mv.Type) bool { return t == mv.Dollars || t == mv.Money }

func (c *checker) choose(test, a, b *node, pos syntax.Pos) *node {
	if a.kind == kindMessage || b.kind == kindMessage {
		return c.add(node{op: opChoose, kind: kindMessage, args: []*node{test, a, b}})
	}
	return c.either(node{op: opChoose, args: []*node{test}}, []*node{a, b}, pos)
}

func (c *checker) binary(e *syntax.Expr, s *scope) *node {
	left, right := e.Args[0], e.Args[1]
	switch e.Text {
	case "&&":
		return c.truth(opAnd, c.condition(left, s), c.condition(right, s))
	case "||":
		return c.truth(opOr, c.condition(left, s), c.condition(right, s))
	case "+", "-", "*", "/", "%":
		return c.arithmetic(e.Text, e.Pos, c.number(left, s), c.number(right, s))
	}
	a, b := c.agree(c.expr(left, s), c.expr(right, s), right.Pos)
	switch {
	case a.kind == kindBad || b.kind == kindBad:
		return c.bad
	case a.kind == kindNull || b.kind == kindNull:
		return c.fault(e.Pos, "a comparison with null is always empty; use known(x) or given(x)")
	case e.Text != "==" && e.Text != "!=" && !a.typ.IsNumber() && a.typ != mv.Date:
		return c.fault(e.Pos, "%s compares numbers or dates, and this is %s", e.Text, describe(a))
	}
	return c.compare(e.Text, a, b)
}

func (c *checker) compare(operator string, a, b *node) *node {
	return c.add(node{op: opCompare, name: operator, typ: mv.YesNo, args: []*node{a, b}})
}

var operators = map[string]func(a, b decimal.Decimal) (decimal.Decimal, bool){
	"+": decimal.Decimal.Add, "-": decimal.Decimal.Sub, "*": decimal.Decimal.Mul, "/": decimal.Decimal.Div, "%": decimal.Decimal.Rem,
}

func (c *checker) arithmetic(operator string, pos syntax.Pos, a, b *node) *node {
	n := node{op: opApply, name: operator, apply: operators[operator], args: []*node{a, b}, pos: pos}
	switch {
	case operator == "/" && isMoney(b.typ):
	case isMoney(a.typ) || isMoney(b.typ):
		n.typ = mv.Money
	case operator != "*" && operator != "/":
		n.typ = commonType(a.typ, b.typ)
	}
	if operator == "/" && b.op == opConst && b.value.State == mv.Known {
		if b.value.Num.IsZero() {
			return c.fault(pos, "this divides by zero")
		}
		if reciprocal, exact := decimal.Int(1).Div(b.value.Num); exact {
			n.apply = func(a, _ decimal.Decimal) (decimal.Decimal, bool) { return a.Mul(reciprocal) }
		}
	}
	return c.add(n)
}

// endless reports whether n is a quotient that might not come out exact.
func endless(n *node) bool {
	switch {
	case n.op == opChoose:
		return endless(n.args[1]) || endless(n.args[2])
	case n.op != opApply || n.name != "/":
		return false
	}
	_, exact := decimal.Int(1).Div(n.args[1].value.Num)
	return n.args[1].op != opConst || !exact
}

// round rounds n. A quotient is rounded as it is worked, so it need not end.
func (c *checker) round(n *node, r rounding, pos syntax.Pos) *node {
	switch {
	case !endless(n):
		return c.add(node{op: opRound, typ: n.typ, args: []*node{n}, rounding: r, pos: pos})
	case n.op == opChoose:
		return c.choose(n.args[0], c.round(n.args[1], r, pos), c.round(n.args[2], r, pos), pos)
	}
	return c.add(node{op: opDivRound, name: n.name, typ: n.typ, args: n.args, rounding: r, pos: n.pos})
}
