package compile

import (
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// A scope holds the names that a premium, routine or function adds to the edition's own.
type scope struct {
	names   map[string]*expr
	figures map[string]*expr // shared by an item and its routines
	priced  bool             // whether the premiums so far may be read
	each    *manual.List     // the list whose element is in hand, for sum_of
	inSteps bool             // whether there is a running amount
}

// declare gathers the names that expressions may use.
func (c *compiler) declare() {
	edition := c.plan.Edition
	c.inputs = make([]*expr, len(edition.Inputs))
	for _, in := range edition.Inputs {
		field := c.add(plan.Node{Op: plan.Field, Input: in, List: in.List}, typeOfDomain(in.Domain))
		c.fields = append(c.fields, field)
		c.plan.Inputs = append(c.plan.Inputs, &plan.Input{Input: in, Caption: plan.CaptionOf(in.Block), Column: in.Index, Field: field.Node})
		c.globals[in.Name] = in.Block
	}
	for _, b := range edition.Blocks {
		if b.Type != "let" && b.Type != "table" {
			continue
		}
		if other := c.globals[b.Name]; other != nil {
			c.fault(b.Pos, "%s is already the name of the %s at %v", b.Name, other.Type, other.Pos)
			continue
		}
		c.globals[b.Name] = b
	}
}

// isCalled reports whether a block is used with arguments.
func isCalled(b *syntax.Block) bool { return b.Type == "table" || b.Attrs["params"] != nil }

func (c *compiler) name(e *syntax.Expr, s *scope) *expr {
	if x := s.names[e.Text]; x != nil {
		return x
	}
	if e.Text == "amount" && s.inSteps {
		return c.running(plan.AmountSum)
	}
	if x := s.figures[e.Text]; x != nil {
		return x
	}
	b := c.globals[e.Text]
	if b == nil && e.Text == "subtotal" && s.priced {
		return c.policySum(plan.SubtotalSum, e)
	}
	if b == nil {
		return c.unknownName(e, s)
	}
	c.plan.Used[b.ID()] = true
	switch {
	case b.Type == "input":
		return c.input(c.plan.Edition.Input(b.Name), e.Pos)
	case b.Type == "table":
		return c.fault(e.Pos, "%s is a table; look a figure up with %s(%s)", b.Name, b.Name, strings.Join(b.Texts("keys"), ", "))
	case isCalled(b):
		return c.fault(e.Pos, "%s has params; call it as %s(%s)", b.Name, b.Name, strings.Join(b.Texts("params"), ", "))
	}
	return c.let(b, e.Pos)
}

// policySum reads a running sum that is the whole policy's, for which e stands.
func (c *compiler) policySum(sum plan.Sum, e *syntax.Expr) *expr {
	if c.itemList != nil {
		return c.fault(e.Pos, "%s is the whole policy's, so it would depend on the order of the %s; sum_of gives an element's own premiums", e.Text, c.itemList.Name)
	}
	return c.running(sum)
}

func (c *compiler) unknownName(e *syntax.Expr, s *scope) *expr {
	if c.listNamed(e) != nil {
		return c.fault(e.Pos, "%s is a list; use it in a function such as count(%s) or sum(%s, x)", e.Text, e.Text, e.Text)
	}
	if slices.Contains([]string{"coverage", "limit", "premium", "amount", "subtotal"}, e.Text) {
		return c.fault(e.Pos, "%s has no meaning here; it belongs to a premium (limit, to one whose coverage has a limit), and a let can take it as a param", e.Text)
	}
	if left, right, ok := strings.Cut(e.Text, "-"); ok {
		return c.fault(e.Pos, "%q is read as one name; to subtract, write %s - %s", e.Text, left, right)
	}
	names := slices.Concat(slices.Sorted(maps.Keys(s.names)), slices.Sorted(maps.Keys(s.figures)), slices.Sorted(maps.Keys(c.globals)))
	if s.inSteps {
		names = append(names, "amount")
	}
	return c.fault(e.Pos, "there is no input or let named %q%s", e.Text, phrase.DidYouMean(e.Text, names))
}

// input returns an input's value: what the risk gives, or else the default.
func (c *compiler) input(in *manual.Input, pos syntax.Pos) *expr {
	if x := c.inputs[in.Index]; x != nil {
		return x
	}
	if !c.enter(in.Block, pos) {
		return c.bad
	}
	defer c.leave()
	args := []*expr{c.fields[in.Index]}
	if fallback := c.defaultOf(in); fallback != nil {
		c.confine(in.List, in.Block, fallback.Node)
		args = append(args, fallback)
	}
	c.inputs[in.Index] = c.add(plan.Node{Op: plan.Default, Input: in}, typeOfDomain(in.Domain), args...)
	return c.inputs[in.Index]
}

// defaultOf returns nil if the input has no default, or one that it could not be given.
func (c *compiler) defaultOf(in *manual.Input) *expr {
	e := in.Block.Attrs["default"]
	if e == nil {
		return nil
	}
	if e.IsLiteral() {
		v, err := in.Parse(e.Text)
		if err != nil {
			c.fault(e.Pos, "the default %s", in.Explain(e.Text, err))
			return nil
		}
		if in.Type != value.Text {
			return c.constant(in.Type, v)
		}
	}
	return c.convert(c.expr(e, &scope{}), typeOfDomain(in.Domain), e.Pos)
}

// namedInput returns the input that an attribute names, or nil if it is absent or faulty.
func (c *compiler) namedInput(e *syntax.Expr) *manual.Input {
	if e == nil || e.Op == syntax.OpBad {
		return nil
	}
	in := c.plan.Edition.Input(e.Text)
	if in == nil {
		c.fault(e.Pos, "there is no input named %q%s", e.Text, phrase.DidYouMean(e.Text, c.inputNames()))
	}
	return in
}

func (c *compiler) inputNames() []string {
	var names []string
	for _, in := range c.plan.Inputs {
		names = append(names, in.Name)
	}
	return names
}

// let returns the value of a let that has no params.
func (c *compiler) let(b *syntax.Block, pos syntax.Pos) *expr {
	if x := c.lets[b.Name]; x != nil {
		return x
	}
	x := c.letBody(b, &scope{}, pos)
	isShown := b.Attrs["label"] != nil
	if x.kind != kindBad && (!x.quoted || isShown) {
		x = c.named(x, x.settled())
		if isShown {
			x.Caption = plan.CaptionOf(b)
		}
	}
	c.lets[b.Name] = x
	return x
}

func (c *compiler) letBody(b *syntax.Block, s *scope, pos syntax.Pos) *expr {
	if !c.enter(b, pos) {
		return c.bad
	}
	defer c.leave()
	t, declared := value.TypeNamed(b.Text("type"))
	if !declared {
		return c.expr(b.Attrs["value"], s)
	}
	x := c.typed(b.Attrs["value"], s, t)
	if t.IsText() {
		return x
	}
	return c.named(x, exprType{typ: t})
}

// expand writes out a call of a let that has params.
func (c *compiler) expand(b *syntax.Block, e *syntax.Expr, s *scope) *expr {
	c.plan.Used[b.ID()] = true
	params := b.Texts("params")
	if len(e.Args) != len(params) {
		return c.fault(e.Pos, "this is written %s(%s)", b.Name, strings.Join(params, ", "))
	}
	inner := &scope{names: map[string]*expr{}}
	for i, param := range params {
		inner.names[param] = c.argument(c.expr(e.Args[i], s))
	}
	return c.letBody(b, inner, e.Pos)
}

// argument prepares a value to be a param of a function or routine.
func (c *compiler) argument(x *expr) *expr {
	if x.Op != plan.Const && x.domain == nil && x.texts != nil {
		// Shared rules may test for a text that this one caller cannot pass.
		t := x.settled()
		t.texts = nil
		return c.named(x, t)
	}
	return c.asOne(x)
}

// named gives x a name and a type. What is done with it afterwards does not reach into its parts.
func (c *compiler) named(x *expr, t exprType) *expr {
	return c.add(plan.Node{Op: plan.Let, Pos: x.Pos}, t, x)
}

// asOne names x, unless it is a single thing already.
func (c *compiler) asOne(x *expr) *expr {
	switch x.Op {
	case plan.Const, plan.Default, plan.Variable, plan.Running, plan.Let:
		return x
	}
	return c.named(x, x.settled())
}
