package engine

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// premiums writes out the items: each premium for each of its coverages, the minimum premium, and the fees.
func (c *checker) premiums() {
	limits := map[string]*node{manual.PolicyCoverage: nil}
	for _, b := range c.Edition.BlocksOf("coverage") {
		limits[b.Name] = nil
		if e := b.Attrs["limit"]; e != nil {
			limits[b.Name] = c.memo(c.number(e, &scope{}))
		}
	}
	blocks := c.Edition.BlocksOf("premium")
	if len(blocks) == 0 {
		c.fault(syntax.Pos{File: &syntax.File{Name: c.Edition.Program.Name + "/" + c.Edition.Name}}, "this edition has no premium block, so it can rate nothing")
	}
	var names []string
	for _, b := range blocks {
		names = append(names, itemName(b))
	}
	charged := map[[2]string]*syntax.Block{}
	for _, b := range blocks {
		coverages := b.Attrs["coverage"].Elements()
		if len(coverages) == 0 {
			coverages = []*syntax.Expr{{Text: manual.PolicyCoverage, Pos: b.Pos}}
		}
		for _, e := range coverages {
			key := [2]string{e.Text, itemName(b)}
			switch limit, ok := limits[e.Text]; {
			case !ok:
				c.fault(e.Pos, "there is no coverage block named %q%s", e.Text, phrase.Hint(e.Text, c.Edition.Coverages.Texts()))
			case charged[key] != nil:
				c.fault(e.Pos, "%s already has the item %s, from %v, and would be charged twice", key[0], key[1], charged[key].Pos)
			case c.spend(b.Pos):
				charged[key] = b
				c.premium(b, e.Text, limit, names)
			}
		}
	}

	priced := &scope{priced: true}
	for _, b := range c.Edition.BlocksOf("minimum_premium") {
		least := c.memo(c.number(b.Attrs["amount"], priced))
		label := cmp.Or(b.Text("label"), "Minimum premium")
		c.charge(b, b.Type, label, c.compare("<", c.subtotal, least), c.arithmetic("-", b.Pos, least, c.subtotal))
	}
	for _, b := range c.Edition.BlocksOf("fee") {
		c.charge(b, b.Name, b.Label(), c.condition(b.Attrs["when"], priced), c.number(b.Attrs["amount"], priced))
	}
}

func itemName(premium *syntax.Block) string { return cmp.Or(premium.Text("item"), premium.Name) }

// charge adds an item of one step for the policy.
func (c *checker) charge(b *syntax.Block, name, label string, when, amount *node) {
	c.items = append(c.items, &item{
		block: b, coverage: manual.PolicyCoverage, name: name, cite: b.Text("cite"), label: c.quoted(label, b.Pos), when: when, total: c.sum(),
		steps: []*step{{block: b, label: label, note: b.Text("note"), when: c.condition(nil, nil), operand: amount}},
	})
}

func (c *checker) premium(b *syntax.Block, coverage string, limit *node, premiums []string) {
	symbols := c.Edition.Symbols
	ofCoverage := ofDomain(c.Edition.Coverages)
	ofCoverage.value = symbols.Intern(coverage)
	s := &scope{priced: true, figures: map[string]*node{}, names: map[string]*node{
		"coverage": c.add(ofCoverage),
		"premium":  c.add(node{typ: mv.Choice, value: symbols.Intern(itemName(b)), texts: premiums}),
	}}
	if limit != nil {
		s.names["limit"] = limit
	}
	it := &item{block: b, coverage: coverage, name: itemName(b), cite: b.Text("cite"), limit: limit, total: c.sum()}
	it.when = c.condition(b.Attrs["when"], s)
	if it.label = c.message(b.Attrs["label"], s); it.label == nil {
		it.label = c.quoted(b.Label(), b.Pos)
	}
	s.names["amount"] = c.amount
	if len(b.Blocks) == 0 {
		c.fault(b.Pos, "this premium has no steps")
	}
	c.steps(it, b, s, s, nil)
	c.items = append(c.items, it)
}

// steps adds the steps of a premium or routine to an item. outer is the
// premium's own scope, and guard the condition of the use blocks that led here.
func (c *checker) steps(it *item, parent *syntax.Block, s, outer *scope, guard *node) {
	for _, b := range parent.Blocks {
		if !c.spend(b.Pos) {
			return
		}
		when := guard
		if guard == nil {
			when = c.condition(b.Attrs["when"], s)
		} else if e := b.Attrs["when"]; e != nil {
			when = c.truth(opAnd, guard, c.condition(e, s))
		}
		if b.Type == "use" {
			c.use(it, b, s, outer, c.memo(when))
			continue
		}
		st := &step{block: b, label: b.Name, cite: b.Text("cite"), note: b.Text("note"), when: when}
		st.rounding.mode = map[string]decimal.Mode{"half_even": decimal.HalfEven, "up": decimal.Ceiling, "down": decimal.Floor}[b.Text("rounding")]
		if st.rounding.places, st.rounds = b.Int("round"); !st.rounds && b.Attrs["rounding"] != nil {
			c.fault(b.Attrs["rounding"].Pos, "rounding needs round to go with it")
		}
		if b.Type == "figure" {
			c.figure(st, s)
		} else {
			c.step(st, s)
		}
		if st.rounds && st.operation >= times && st.operation <= minus && endless(st.operand) {
			st.operation, st.operand = setValue, c.dividingLast(map[operation]string{times: "*", plus: "+", minus: "-"}[st.operation], st.operand)
		}
		if st.rounds && (st.operation == setValue || st.operation == setFigure) && endless(st.operand) {
			st.operand = c.round(st.operand, st.rounding, b.Pos)
		}
		it.steps = append(it.steps, st)
	}
}

// dividingLast applies an operator to the running amount and n, with n's division put off to the end, where it can be rounded.
func (c *checker) dividingLast(operator string, n *node) *node {
	switch {
	case !endless(n):
		return c.arithmetic(operator, n.pos, c.amount, n)
	case n.op == opChoose:
		return c.choose(n.args[0], c.dividingLast(operator, n.args[1]), c.dividingLast(operator, n.args[2]), n.pos)
	}
	amount, divisor := c.amount, c.memo(n.args[1])
	if operator != "*" {
		amount = c.arithmetic("*", n.pos, amount, divisor)
	}
	return c.arithmetic("/", n.pos, c.arithmetic(operator, n.pos, amount, n.args[0]), divisor)
}

func (c *checker) step(st *step, s *scope) {
	b := st.block
	st.operation, st.operand = roundOnly, c.amount
	for i, name := range operationNames[:roundOnly] {
		e := b.Attrs[name]
		if e != nil && st.operation != roundOnly {
			c.fault(e.Pos, "this step has both %s and %s; give each a step of its own", operationNames[st.operation], name)
		} else if e != nil {
			st.operation, st.operand = operation(i), c.number(e, s)
		}
	}
	if st.operation == roundOnly && !st.rounds {
		c.fault(b.Pos, "this step does nothing; give it %s", phrase.Or(operationNames[:setFigure]))
	}
	if name := b.Text("tally"); name != "" {
		if c.tallies[name] == nil {
			c.tallies[name] = c.sum()
			c.tallies[name].moving = true
		}
		st.variable = c.tallies[name]
	}
}

func (c *checker) figure(st *step, s *scope) {
	b := st.block
	st.operation, st.label, st.operand = setFigure, b.Text("label"), c.plainValue(b.Attrs["value"], s)
	if st.rounds {
		st.operand = c.convert(st.operand, &node{}, b.Pos)
	}
	if other := c.globals[b.Name]; other != nil && other.Type != "table" || s.names[b.Name] != nil {
		c.fault(b.Pos, "%s already names something else here", b.Name)
	}
	st.variable = c.add(node{op: opVariable, kind: st.operand.kind, typ: st.operand.typ, domain: st.operand.domain, texts: st.operand.texts, value: nothing})
	if earlier := s.figures[b.Name]; earlier != nil {
		// If this one is skipped, the name keeps the value that it had.
		s.figures[b.Name] = c.memo(c.either(node{op: opFirst}, []*node{st.variable, earlier}, b.Pos))
	} else {
		s.figures[b.Name] = st.variable
	}
}

func (c *checker) use(it *item, b *syntax.Block, s, outer *scope, guard *node) {
	routines := c.Edition.BlocksOf("routine")
	i := slices.IndexFunc(routines, func(r *syntax.Block) bool { return r.Name == b.Name })
	if i < 0 {
		var names []string
		for _, r := range routines {
			names = append(names, r.Name)
		}
		c.fault(b.Pos, "there is no routine named %q%s", b.Name, phrase.Hint(b.Name, names))
		return
	}
	routine := routines[i]
	c.used[routine.ID()] = true
	params := routine.Texts("params")
	inner := &scope{priced: true, figures: s.figures, names: maps.Clone(outer.names)}
	for _, param := range params {
		e := b.Attrs[param]
		if e == nil {
			inner.names[param] = c.fault(b.Pos, "the routine %s needs %s", routine.Name, param)
			continue
		}
		// An argument is worked when it is first needed, so it must not depend on when that is.
		if inner.names[param] = c.argument(c.expr(e, s)); inner.names[param].moving {
			c.fault(e.Pos, "amount, subtotal and tallies change as the steps go on; name this value with a figure block, and pass that")
		}
	}
	for _, name := range slices.Sorted(maps.Keys(b.Attrs)) {
		if name != "when" && !slices.Contains(params, name) {
			c.fault(b.Attrs[name].Pos, "the routine %s has no param %q%s", routine.Name, name, phrase.Hint(name, params))
		}
	}
	if c.enter(routine, b.Pos) {
		c.steps(it, routine, inner, outer, guard)
		c.leave()
	}
}
