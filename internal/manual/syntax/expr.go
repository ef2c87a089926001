package syntax

import (
	"errors"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// An Expr is an expression as written, before names and types are resolved.
type Expr struct {
	Op   Op
	Text string  // a literal's text, a name, a function or an operator
	Args []*Expr // operands, elements or parts; an object alternates keys and values
	Pos  Pos
}

// An Op is a kind of expression.
type Op uint8

// The kinds of expression. OpBad stands for one whose fault is already reported.
const (
	OpBad Op = iota
	OpNull
	OpBool
	OpNumber
	OpString
	OpName
	OpCall
	OpUnary
	OpBinary
	OpConditional
	OpList
	OpObject
	OpTemplate
)

// IsLiteral reports whether e is a single number, text or truth value.
func (e *Expr) IsLiteral() bool { return e.Op == OpNumber || e.Op == OpString || e.Op == OpBool }

// IsPercent reports whether e is a number that is written with a percent sign.
func (e *Expr) IsPercent() bool { return e.Op == OpNumber && strings.HasSuffix(e.Text, "%") }

// Number returns the value of an OpNumber. That of 50% is 0.5.
func (e *Expr) Number() decimal.Decimal {
	d, _ := parseNumber(e.Text) // the parser has checked it
	return d
}

func parseNumber(text string) (decimal.Decimal, error) {
	digits, isPercent := strings.CutSuffix(text, "%")
	d, err := decimal.Parse(digits)
	if err != nil || !isPercent {
		return d, err
	}
	if d.Scale()+2 > decimal.MaxScale {
		return d, decimal.ErrRange
	}
	return decimal.New(d.Coef(), d.Scale()+2).Trim(), nil
}

// A Pair is one entry of an object.
type Pair struct{ Key, Value *Expr }

// Pairs returns an object's entries in order. A nil Expr has none.
func (e *Expr) Pairs() []Pair {
	var pairs []Pair
	for i := 0; e != nil && e.Op == OpObject && i < len(e.Args); i += 2 {
		pairs = append(pairs, Pair{e.Args[i], e.Args[i+1]})
	}
	return pairs
}

// Elements returns a list's elements, or e alone if it is not a list. A nil Expr has none.
func (e *Expr) Elements() []*Expr {
	switch {
	case e == nil:
		return nil
	case e.Op == OpList:
		return e.Args
	}
	return []*Expr{e}
}

var operators = map[*hclsyntax.Operation]string{
	hclsyntax.OpAdd: "+", hclsyntax.OpSubtract: "-", hclsyntax.OpMultiply: "*", hclsyntax.OpDivide: "/", hclsyntax.OpModulo: "%",
	hclsyntax.OpEqual: "==", hclsyntax.OpNotEqual: "!=", hclsyntax.OpLessThan: "<", hclsyntax.OpLessThanOrEqual: "<=",
	hclsyntax.OpGreaterThan: ">", hclsyntax.OpGreaterThanOrEqual: ">=",
	hclsyntax.OpLogicalAnd: "&&", hclsyntax.OpLogicalOr: "||", hclsyntax.OpLogicalNot: "!", hclsyntax.OpNegate: "-",
}

// expr converts HCL's tree to ours. HCL is only the parser: its numbers are
// binary, so each is read again from the source text.
func (p *parser) expr(node hclsyntax.Expression, depth int) *Expr {
	e := &Expr{Pos: p.pos(node.Range())}
	if depth > MaxDepth {
		p.faults.Add(e.Pos, "this expression nests more than %d deep; name parts of it with let blocks", MaxDepth)
		return e
	}
	with := func(op Op, text string, args ...hclsyntax.Expression) *Expr {
		e.Op = op
		e.Text = text
		for _, arg := range args {
			e.Args = append(e.Args, p.expr(arg, depth+1))
		}
		return e
	}
	switch n := node.(type) {
	case *hclsyntax.LiteralValueExpr:
		return p.literal(n, e)
	case *hclsyntax.ParenthesesExpr:
		return p.expr(n.Expression, depth)
	case *hclsyntax.ObjectConsKeyExpr:
		return p.expr(n.Wrapped, depth)
	case *hclsyntax.ScopeTraversalExpr:
		if len(n.Traversal) == 1 {
			return with(OpName, n.Traversal.RootName())
		}
	case *hclsyntax.FunctionCallExpr:
		if !n.ExpandFinal {
			e.Pos = p.pos(n.NameRange)
			return with(OpCall, n.Name, n.Args...)
		}
	case *hclsyntax.UnaryOpExpr:
		with(OpUnary, operators[n.Op], n.Val)
		if e.Text == "-" && e.Args[0].Op == OpNumber && e.Args[0].Text[0] != '-' {
			e.Op = OpNumber
			e.Text = "-" + e.Args[0].Text
			e.Args = nil
		}
		return e
	case *hclsyntax.BinaryOpExpr:
		_, isRun := n.LHS.(*hclsyntax.BinaryOpExpr)
		if isRun && strings.Contains("+-*/", operators[n.Op]) {
			// A long sum or product does not nest as it is written. The limit on operators bounds it.
			e.Args = []*Expr{p.expr(n.LHS, depth)}
			return with(OpBinary, operators[n.Op], n.RHS)
		}
		return with(OpBinary, operators[n.Op], n.LHS, n.RHS)
	case *hclsyntax.ConditionalExpr:
		return with(OpConditional, "", n.Condition, n.TrueResult, n.FalseResult)
	case *hclsyntax.TupleConsExpr:
		return with(OpList, "", n.Exprs...)
	case *hclsyntax.ObjectConsExpr:
		e.Op = OpObject
		for _, item := range n.Items {
			with(OpObject, "", item.KeyExpr, item.ValueExpr)
		}
		return e
	case *hclsyntax.TemplateWrapExpr:
		return with(OpTemplate, "", n.Wrapped)
	case *hclsyntax.TemplateExpr:
		return joinLiteralParts(with(OpTemplate, "", n.Parts...))
	}
	p.faults.Add(e.Pos, "manuals have no loops, indexes or dotted names; use a table, a function or a plain name")
	return e
}

func (p *parser) literal(n *hclsyntax.LiteralValueExpr, e *Expr) *Expr {
	source := string(n.SrcRange.SliceBytes(p.file.Data))
	switch {
	case n.Val.IsNull():
		e.Op = OpNull
	case n.Val.Type() == cty.Bool:
		e.Op = OpBool
		e.Text = source
	case n.Val.Type() == cty.String:
		e.Op = OpString
		e.Text = n.Val.AsString()
	default:
		_, err := parseNumber(source)
		switch {
		case errors.Is(err, decimal.ErrRange):
			p.faults.Add(e.Pos, "this number has more than 18 digits")
		case err != nil:
			p.faults.Add(e.Pos, "write %s as a plain decimal, with no exponent", source)
		case source[0] == '.':
			e.Op = OpNumber
			e.Text = "0" + source
		default:
			e.Op = OpNumber
			e.Text = source
		}
	}
	return e
}

// joinLiteralParts turns a template with no values in it into plain text.
func joinLiteralParts(e *Expr) *Expr {
	var text []byte
	for _, part := range e.Args {
		if part.Op != OpString {
			return e
		}
		text = append(text, part.Text...)
	}
	return &Expr{Op: OpString, Text: string(text), Pos: e.Pos}
}

func (p *parser) pos(r hcl.Range) Pos {
	pos := Pos{File: p.file, Line: r.Start.Line, Column: r.Start.Column, Width: r.End.Column - r.Start.Column}
	if r.End.Line != r.Start.Line {
		pos.Width = 1
	}
	return pos
}

var precedences = map[string]int{"||": 1, "&&": 2, "==": 3, "!=": 3, "<": 4, "<=": 4, ">": 4, ">=": 4, "+": 5, "-": 5, "*": 6, "/": 6, "%": 6}

// Precedence says how tightly e holds together, from 0 for a conditional to 7 for what needs no brackets anywhere.
func (e *Expr) Precedence() int {
	switch e.Op {
	case OpConditional:
		return 0
	case OpBinary:
		return precedences[e.Text]
	}
	return 7
}
