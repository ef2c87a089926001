package engine

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A signature gives a built-in function's arguments for a fault, and their least and greatest number.
type signature struct {
	params      string
	least, most int
}

const many = 1 << 16

var signatures = map[string]signature{
	"round": {"x, places", 1, 2}, "floor": {"x, places", 1, 2}, "ceil": {"x, places", 1, 2},
	"min": {"a, b, ...", 2, many}, "max": {"a, b, ...", 2, many}, "abs": {"x", 1, 1},
	"one_of": {"x, [a, b]", 2, 2}, "given": {"input", 1, 1}, "chosen": {"input", 1, 1}, "known": {"x", 1, 1},
	"first": {"a, b, ...", 2, many}, "listed": {"table(keys)", 1, 1},
	"is_percent": {"x", 1, 1}, "in_dollars": {"x, base", 2, 2},
	"year": {"date", 1, 1}, "month": {"date", 1, 1}, "day": {"date", 1, 1},
	"days_between": {"from, to", 2, 2}, "years_between": {"from, to", 2, 2}, "add_days": {"date, n", 2, 2}, "add_years": {"date, n", 2, 2},
	"sum_of": {`"premium", ...`, 1, many}, "tally": {`"name"`, 1, 1},
}

// A plainFunction needs all of its arguments, which are numbers or dates.
type plainFunction struct {
	params [2]mv.Type
	result mv.Type
	apply  func(a, b decimal.Decimal) (decimal.Decimal, bool)
}

func dateOf(d decimal.Decimal) civil.Date { return civil.Date(d.Coef()) }

func datePart(part int) plainFunction {
	return plainFunction{[2]mv.Type{mv.Date}, mv.Integer, func(d, _ decimal.Decimal) (decimal.Decimal, bool) {
		year, month, day := dateOf(d).Parts()
		return decimal.Int(int64([...]int{year, month, day}[part])), true
	}}
}

func dateShift(limit int64, shift func(civil.Date, int) civil.Date) plainFunction {
	return plainFunction{[2]mv.Type{mv.Date, mv.Integer}, mv.Date, func(d, by decimal.Decimal) (decimal.Decimal, bool) {
		n, whole := by.Int64()
		later := shift(dateOf(d), int(n))
		return decimal.Int(int64(later)), whole && -limit < n && n < limit && later >= civil.Min && later <= civil.Max
	}}
}

var plainFunctions = map[string]plainFunction{
	"year": datePart(0), "month": datePart(1), "day": datePart(2),
	"add_days":     dateShift(int64(civil.Max), func(d civil.Date, n int) civil.Date { return d + civil.Date(n) }),
	"add_years":    dateShift(9999, civil.Date.AddYears),
	"days_between": {[2]mv.Type{mv.Date, mv.Date}, mv.Integer, func(from, to decimal.Decimal) (decimal.Decimal, bool) { return to.Sub(from) }},
	"years_between": {[2]mv.Type{mv.Date, mv.Date}, mv.Integer, func(from, to decimal.Decimal) (decimal.Decimal, bool) {
		return decimal.Int(int64(dateOf(from).YearsTo(dateOf(to)))), true
	}},
	"abs": {apply: func(x, _ decimal.Decimal) (decimal.Decimal, bool) { return x.Abs(), true }},
	"is_percent": {result: mv.YesNo, apply: func(x, _ decimal.Decimal) (decimal.Decimal, bool) {
		return mv.OfBool(mv.IsShare(x)).Num, true
	}},
	"in_dollars": {result: mv.Money, apply: func(x, base decimal.Decimal) (decimal.Decimal, bool) {
		if !mv.IsShare(x) {
			return x, true
		}
		dollars, ok := x.Mul(base)
		return dollars.Trim(), ok
	}},
}

func (c *checker) call(e *syntax.Expr, s *scope) *node {
	if b := c.globals[e.Text]; b != nil && b.Type == "table" {
		return c.lookup(opLookup, e, s)
	} else if b != nil && b.Attrs["params"] != nil {
		return c.expand(b, e, s)
	}
	sig, builtIn := signatures[e.Text]
	if !builtIn {
		names := slices.Sorted(maps.Keys(signatures))
		for _, name := range slices.Sorted(maps.Keys(c.globals)) {
			if b := c.globals[name]; b.Type == "table" || b.Attrs["params"] != nil {
				names = append(names, name)
			}
		}
		return c.fault(e.Pos, "there is no table or function named %q%s", e.Text, phrase.DidYouMean(e.Text, names))
	}
	if len(e.Args) < sig.least || len(e.Args) > sig.most {
		return c.fault(e.Pos, "this is written %s(%s)", e.Text, sig.params)
	}
	switch e.Text {
	case "round", "floor", "ceil":
		return c.callRound(e, s)
	case "min", "max":
		return c.callExtreme(e, s)
	case "one_of":
		return c.callOneOf(e, s)
	case "given", "chosen":
		return c.callGiven(e)
	case "known":
		return c.truth(opKnown, c.plainValue(e.Args[0], s))
	case "first":
		var branches []*node
		for _, arg := range e.Args {
			branches = append(branches, c.plainValue(arg, s))
		}
		return c.either(node{op: opFirst}, branches, e.Pos)
	case "listed":
		if b := c.globals[e.Args[0].Text]; e.Args[0].Op != syntax.OpCall || b == nil || b.Type != "table" {
			return c.fault(e.Args[0].Pos, "listed takes a table with its keys, as in listed(name(key))")
		}
		return c.lookup(opListed, e.Args[0], s)
	case "sum_of", "tally":
		return c.callSum(e, s)
	}
	f := plainFunctions[e.Text]
	n := node{op: opApply, name: e.Text, typ: f.result, apply: f.apply, pos: e.Pos}
	for i, arg := range e.Args {
		n.args = append(n.args, c.typed(arg, s, f.params[i]))
	}
	return c.add(n)
}

func (c *checker) plainValue(e *syntax.Expr, s *scope) *node {
	n := c.expr(e, s)
	if n.kind == kindMessage {
		return c.fault(e.Pos, "a message can only be shown; it cannot be tested")
	}
	return n
}

func (c *checker) callRound(e *syntax.Expr, s *scope) *node {
	r := rounding{mode: map[string]decimal.Mode{"floor": decimal.Floor, "ceil": decimal.Ceiling}[e.Text]}
	if len(e.Args) == 2 {
		var err error
		if r.places, err = strconv.Atoi(e.Args[1].Text); err != nil || r.places < 0 || r.places > 9 {
			return c.fault(e.Args[1].Pos, "the number of places is a whole number from 0 to 9, written as such")
		}
	}
	return c.round(c.number(e.Args[0], s), r, e.Pos)
}

func (c *checker) callExtreme(e *syntax.Expr, s *scope) *node {
	side := map[string]int{"min": -1, "max": 1}[e.Text]
	pick := func(a, b decimal.Decimal) (decimal.Decimal, bool) {
		if b.Cmp(a) == side {
			return b, true
		}
		return a, true
	}
	n := c.expr(e.Args[0], s)
	want := mv.Date
	if n.typ != mv.Date {
		want, n = mv.Number, c.convert(n, &node{}, e.Args[0].Pos)
	}
	for _, arg := range e.Args[1:] {
		next := c.typed(arg, s, want)
		n = c.add(node{op: opApply, name: e.Text, typ: commonType(n.typ, next.typ), apply: pick, args: []*node{n, next}, pos: e.Pos})
	}
	return n
}

func (c *checker) callOneOf(e *syntax.Expr, s *scope) *node {
	if e.Args[1].Op != syntax.OpList {
		return c.fault(e.Args[1].Pos, "one_of takes a list here, such as [a, b]")
	}
	x := c.plainValue(e.Args[0], s)
	args := []*node{x}
	for _, element := range e.Args[1].Args {
		args = append(args, c.convert(c.expr(element, s), x, element.Pos))
	}
	return c.truth(opOneOf, args...)
}

func (c *checker) callGiven(e *syntax.Expr) *node {
	arg := e.Args[0]
	in := c.Edition.Input(arg.Text)
	if arg.Op != syntax.OpName || in == nil {
		return c.fault(arg.Pos, "%s takes the bare name of an input%s", e.Text, phrase.DidYouMean(arg.Text, c.inputNames()))
	}
	c.used[in.Block.ID()] = true
	return c.add(node{op: map[string]op{"given": opGiven, "chosen": opChosen}[e.Text], typ: mv.YesNo, input: c.inputs[in.Index]})
}

func (c *checker) inputNames() []string {
	var names []string
	for _, in := range c.inputs {
		names = append(names, in.Name)
	}
	return names
}

// callSum adds up earlier items, or reads a tally.
func (c *checker) callSum(e *syntax.Expr, s *scope) *node {
	if !s.priced {
		return c.fault(e.Pos, "%s reads the premiums so far, so it cannot stand in a let, an input or a reject", e.Text)
	}
	known := map[string][]*node{}
	if e.Text == "tally" {
		for name, tally := range c.tallies {
			known[name] = []*node{tally}
		}
	} else {
		for _, it := range c.items {
			for _, name := range []string{it.name, it.coverage, it.coverage + "." + it.name} {
				known[name] = append(known[name], it.total)
			}
		}
	}
	var terms []*node
	for _, arg := range e.Args {
		if arg.Op != syntax.OpString || known[arg.Text] == nil {
			return c.fault(arg.Pos, "%s takes, in quotes, the name of something worked before this%s", e.Text,
				phrase.Hint(arg.Text, slices.Sorted(maps.Keys(known))))
		}
		for _, term := range known[arg.Text] {
			if !slices.Contains(terms, term) && c.spend(arg.Pos) {
				terms = append(terms, term)
			}
		}
	}
	sum := c.constant(mv.Money, zero)
	for _, term := range terms {
		sum = c.add(node{op: opApply, name: e.Text, typ: mv.Money, apply: decimal.Decimal.Add, args: []*node{sum, term}, pos: e.Pos})
	}
	return sum
}

func (c *checker) lookup(o op, e *syntax.Expr, s *scope) *node {
	c.used["table."+e.Text] = true
	t := c.tables[e.Text]
	if t == nil {
		return c.bad // the loader has said why
	}
	if len(e.Args) != len(t.Keys) {
		return c.fault(e.Pos, "this table is looked up as %s(%s)", t.Name, strings.Join(t.Block.Texts("keys"), ", "))
	}
	n := node{typ: mv.YesNo}
	if o == opLookup {
		n = ofDomain(t.Figures)
		n.typ = t.gives
	}
	n.op, n.table, n.pos = o, t, e.Pos
	for i, arg := range e.Args {
		n.args = append(n.args, c.memo(c.convert(c.expr(arg, s), new(ofDomain(t.Keys[i])), arg.Pos)))
	}
	return c.add(n)
}

// expand writes out a let that has params.
func (c *checker) expand(b *syntax.Block, e *syntax.Expr, s *scope) *node {
	c.used[b.ID()] = true
	params := b.Texts("params")
	if len(e.Args) != len(params) {
		return c.fault(e.Pos, "this is written %s(%s)", b.Name, strings.Join(params, ", "))
	}
	inner := &scope{names: map[string]*node{}}
	for i, param := range params {
		inner.names[param] = c.argument(c.expr(e.Args[i], s))
	}
	return c.letBody(b, inner, e.Pos)
}
