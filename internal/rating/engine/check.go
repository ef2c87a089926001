package engine

import (
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// maxNodes bounds an edition once its routines and functions are written out.
const maxNodes = 200_000

// A checker resolves names and types.
type checker struct {
	*Rules
	faults    syntax.Faults
	globals   map[string]*syntax.Block // inputs, lets and tables
	open      []string                 // the blocks being expanded, to catch a circle
	tallies   map[string]*node
	bad       *node
	work      int
	indexWork int
}

// A scope holds the names that a premium, routine or function adds to the edition's own.
type scope struct {
	names   map[string]*node
	figures map[string]*node // shared by an item and its routines
	priced  bool             // whether the premiums so far may be read
}

func newChecker(edition *manual.Edition) *checker {
	c := &checker{
		Rules:   &Rules{Edition: edition, tables: map[string]*table{}, lets: map[string]*node{}, used: map[string]bool{}},
		globals: map[string]*syntax.Block{}, tallies: map[string]*node{},
	}
	c.bad = c.add(node{kind: kindBad})
	c.amount, c.subtotal = c.sum(), c.sum()
	c.amount.moving, c.subtotal.moving = true, true
	return c
}

func (c *checker) fault(pos syntax.Pos, format string, args ...any) *node {
	c.faults.Add(pos, format, args...)
	return c.bad
}

func (c *checker) add(n node) *node {
	n.id = len(c.nodes)
	for _, arg := range n.args {
		if arg.kind == kindBad {
			return c.bad
		}
		n.moving = n.moving || arg.moving
	}
	c.nodes = append(c.nodes, &n)
	return &n
}

// spend counts one operation against the limit, and reports whether there was room for it.
func (c *checker) spend(pos syntax.Pos) bool {
	if c.work++; c.work == maxNodes {
		c.fault(pos, "the edition grows past %d operations here, once its routines and functions are written out", maxNodes)
	}
	return c.work < maxNodes
}

func (c *checker) constant(t mv.Type, v value) *node { return c.add(node{typ: t, value: v}) }

// sum returns a variable for an amount that starts at zero.
func (c *checker) sum() *node { return c.add(node{op: opVariable, typ: mv.Money, value: zero}) }

func (c *checker) truth(o op, args ...*node) *node {
	return c.add(node{op: o, typ: mv.YesNo, args: args})
}

// memo makes n safe to use twice.
func (c *checker) memo(n *node) *node {
	if n.op <= opMemo {
		return n
	}
	return c.wrap(n)
}

func (c *checker) wrap(n *node) *node {
	return c.add(node{op: opMemo, args: []*node{n}, pos: n.pos, kind: n.kind, typ: n.typ, domain: n.domain, texts: n.texts})
}

// enter marks a block as being expanded, and refuses one that already is.
func (c *checker) enter(b *syntax.Block, pos syntax.Pos) bool {
	if i := slices.Index(c.open, b.ID()); i >= 0 {
		c.fault(pos, "%s refers to itself: %s", b.Name, strings.Join(append(slices.Clone(c.open[i:]), b.ID()), " → "))
		return false
	}
	if len(c.open) >= syntax.MaxDepth {
		c.fault(pos, "lets and routines refer to one another more than %d deep here", syntax.MaxDepth)
		return false
	}
	c.open = append(c.open, b.ID())
	return true
}

func (c *checker) leave() { c.open = c.open[:len(c.open)-1] }

func (c *checker) expr(e *syntax.Expr, s *scope) *node {
	if e == nil || !c.spend(e.Pos) {
		return c.bad
	}
	switch e.Op {
	case syntax.OpNull:
		return c.add(node{kind: kindNull, value: nothing, pos: e.Pos})
	case syntax.OpBool:
		return c.constant(mv.YesNo, mv.OfBool(e.Text == "true"))
	case syntax.OpNumber:
		d, _ := decimal.Parse(e.Text) // the loader has checked it
		return c.constant(mv.Number, mv.Of(d))
	case syntax.OpString:
		return c.quoted(e.Text, e.Pos)
	case syntax.OpName:
		return c.name(e, s)
	case syntax.OpCall:
		return c.call(e, s)
	case syntax.OpUnary:
		if e.Text == "!" {
			return c.truth(opNot, c.condition(e.Args[0], s))
		}
		return c.arithmetic("-", e.Pos, c.constant(mv.Number, zero), c.number(e.Args[0], s))
	case syntax.OpBinary:
		return c.binary(e, s)
	case syntax.OpConditional:
		return c.choose(c.condition(e.Args[0], s), c.expr(e.Args[1], s), c.expr(e.Args[2], s), e.Pos)
	case syntax.OpTemplate:
		return c.message(e, s)
	case syntax.OpList, syntax.OpObject:
		return c.fault(e.Pos, "a list or object cannot stand here; to test for one of several values, use one_of(x, [a, b])")
	}
	return c.bad
}

func (c *checker) quoted(text string, pos syntax.Pos) *node {
	return c.add(node{typ: mv.Choice, value: c.Edition.Symbols.Intern(text), name: text, texts: []string{text}, quoted: true, pos: pos})
}

func (c *checker) typed(e *syntax.Expr, s *scope, t mv.Type) *node {
	if e == nil {
		return c.bad
	}
	return c.convert(c.expr(e, s), &node{typ: t}, e.Pos)
}

func (c *checker) number(e *syntax.Expr, s *scope) *node { return c.typed(e, s, mv.Number) }

// condition checks a yes-or-no expression. An absent one always holds.
func (c *checker) condition(e *syntax.Expr, s *scope) *node {
	if e == nil {
		return c.constant(mv.YesNo, yes)
	}
	return c.typed(e, s, mv.YesNo)
}

// message checks text for people, in which values of any type may stand. An absent one is nil.
func (c *checker) message(e *syntax.Expr, s *scope) *node {
	switch {
	case e == nil:
		return nil
	case e.Op == syntax.OpConditional:
		return c.add(node{op: opChoose, kind: kindMessage, args: []*node{
			c.condition(e.Args[0], s), c.message(e.Args[1], s), c.message(e.Args[2], s),
		}})
	case e.Op == syntax.OpTemplate:
		n := node{op: opTemplate, kind: kindMessage}
		for _, part := range e.Args {
			n.args = append(n.args, c.message(part, s))
		}
		return c.add(n)
	}
	return c.expr(e, s)
}

func (c *checker) name(e *syntax.Expr, s *scope) *node {
	if n := s.names[e.Text]; n != nil {
		return n
	}
	if n := s.figures[e.Text]; n != nil {
		return n
	}
	b := c.globals[e.Text]
	switch {
	case b == nil && e.Text == "subtotal" && s.priced:
		return c.subtotal
	case b == nil:
		return c.unknown(e, s)
	}
	c.used[b.ID()] = true
	switch {
	case b.Type == "input":
		return c.inputNode(c.inputs[c.Edition.Input(b.Name).Index], e.Pos)
	case b.Type == "table":
		return c.fault(e.Pos, "%s is a table; look a figure up with %s(%s)", b.Name, b.Name, strings.Join(b.Texts("keys"), ", "))
	case b.Attrs["params"] != nil:
		return c.fault(e.Pos, "%s has params; call it as %s(%s)", b.Name, b.Name, strings.Join(b.Texts("params"), ", "))
	}
	return c.letNode(b, e.Pos)
}

func (c *checker) unknown(e *syntax.Expr, s *scope) *node {
	if slices.Contains([]string{"coverage", "limit", "premium", "amount", "subtotal"}, e.Text) {
		return c.fault(e.Pos, "%s has no meaning here; it belongs to a premium (limit, to one whose coverage has a limit), and a let can take it as a param", e.Text)
	}
	if left, right, ok := strings.Cut(e.Text, "-"); ok {
		return c.fault(e.Pos, "%q is read as one name; to subtract, write %s - %s", e.Text, left, right)
	}
	names := slices.Concat(slices.Sorted(maps.Keys(s.names)), slices.Sorted(maps.Keys(s.figures)), slices.Sorted(maps.Keys(c.globals)))
	return c.fault(e.Pos, "there is no input or let named %q%s", e.Text, phrase.DidYouMean(e.Text, names))
}

func (c *checker) inputNode(in *input, pos syntax.Pos) *node {
	if in.node != nil {
		return in.node
	}
	if !c.enter(in.Block, pos) {
		return c.bad
	}
	defer c.leave()
	n := ofDomain(in.Domain)
	n.op, n.input = opInput, in
	if e := in.Block.Attrs["default"]; e != nil {
		if e.IsLiteral() {
			if v, err := in.Parse(e.Text); err != nil {
				c.fault(e.Pos, "the default %s", in.Explain(e.Text, err))
			} else if in.Type != mv.Text {
				n.args = []*node{c.constant(in.Type, v)}
			}
		}
		if n.args == nil && (!e.IsLiteral() || in.Type == mv.Text) {
			n.args = []*node{c.convert(c.expr(e, &scope{}), &n, e.Pos)}
		}
	}
	in.node = c.add(n)
	return in.node
}

// ofDomain returns a node that has a domain's type.
func ofDomain(d *mv.Domain) node {
	n := node{typ: d.Type}
	if d.Type == mv.Choice {
		n.domain, n.texts = d, d.Texts()
	}
	return n
}

func (c *checker) letNode(b *syntax.Block, pos syntax.Pos) *node {
	if n := c.lets[b.Name]; n != nil {
		return n
	}
	n := c.letBody(b, &scope{}, pos)
	if n.kind != kindBad && (!n.quoted || b.Attrs["label"] != nil) {
		if n = c.wrap(n); b.Attrs["label"] != nil {
			n.caption = new(captionOf(b))
		}
	}
	c.lets[b.Name] = n
	return n
}

func (c *checker) letBody(b *syntax.Block, s *scope, pos syntax.Pos) *node {
	if !c.enter(b, pos) {
		return c.bad
	}
	defer c.leave()
	t, declared := mv.TypeNamed(b.Text("type"))
	if !declared {
		return c.expr(b.Attrs["value"], s)
	}
	n := c.typed(b.Attrs["value"], s, t)
	if n.kind != kindBad && !t.IsText() {
		n = c.wrap(n)
		n.kind, n.typ = kindValue, t
	}
	return n
}

// argument prepares a value that a function or routine may use many times.
func (c *checker) argument(n *node) *node {
	if n.op != opConst && n.domain == nil && n.texts != nil {
		// Shared rules may test for a text that this one caller cannot pass.
		n = c.wrap(n)
		n.texts = nil
	}
	return c.memo(n)
}
