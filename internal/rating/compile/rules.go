package compile

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/table"
	"github.com/ratebook-go/ratebook/result"
)

// maxTries bounds the combinations that a table's try may ask for.
const maxTries = 1000

func (c *compiler) tables() {
	indexer := table.Indexer{Faults: &c.faults}
	for _, source := range c.plan.Edition.Tables {
		t := &plan.Table{Index: indexer.Index(source), Try: c.inputsToTry(source)}
		isInput := func(key *value.Domain) bool { return c.plan.Edition.Input(key.Name) != nil }
		if in := c.namedInput(t.Block.Attrs["field"]); in != nil {
			t.Field = in.Name
		} else if k := slices.IndexFunc(t.Keys, isInput); k >= 0 {
			t.Field = t.Keys[k].Name
		}
		c.plan.Tables[t.Name] = t
	}
}

func (c *compiler) inputsToTry(t *manual.Table) []*manual.Input {
	var inputs []*manual.Input
	combinations := 1
	for _, e := range t.Block.Attrs["try"].Elements() {
		in := c.namedInput(e)
		if in == nil {
			continue
		}
		combinations *= len(in.Values) + 1
		if len(in.Values) == 0 || combinations > maxTries {
			c.fault(e.Pos, "try takes inputs that list their values, with at most %d combinations in all", maxTries)
			break
		}
		inputs = append(inputs, in)
	}
	return inputs
}

// inputRules compiles an input's expressions, and adds the checks that they call for.
func (c *compiler) inputRules(in *plan.Input) {
	s, b := &scope{}, in.Block
	x := c.input(in.Input, b.Pos)
	in.Value = x.Node
	in.Needed = c.message(b.Attrs["needed"], s).node()
	in.Assume = c.message(b.Attrs["assume"], s).node()
	c.confine(in.List, b, in.Needed, in.Assume)
	fallback := b.Attrs["default"]
	in.SilentDefault = fallback != nil && fallback.IsLiteral() && value.IsNothing(fallback.Text)
	in.Declinable = in.Type != value.YesNo && (in.SilentDefault || in.Role == manual.Option && fallback == nil)
	if in.IsBusiness() || in.IsCapField() {
		c.plan.Used[b.ID()] = true
	}
	if in.Role == manual.Attestation {
		c.plan.Attestation = in
		c.plan.Used[b.ID()] = true
	}
	if required := b.Attrs["required"]; required != nil {
		isEmpty := c.apply(plan.Not, b.Pos, c.apply(plan.Known, b.Pos, x))
		when := c.apply(plan.And, b.Pos, c.condition(required, s), isEmpty)
		c.confine(in.List, b, when.Node)
		c.plan.Checks = append(c.plan.Checks, &plan.Rule{Block: b, Each: in.List, When: when.Node, Field: in.Name, Requires: in.Input})
	}
	if b.Attrs["when"] == nil {
		return
	}
	applies := c.condition(b.Attrs["when"], s)
	in.When = applies.Node
	c.confine(in.List, b, in.When)
	if otherwise := b.Attrs["otherwise"]; otherwise != nil {
		c.plan.Used[b.ID()] = true
		isChosen := c.apply(plan.Chosen, b.Pos, c.fieldAndRefusals(in.Input)...)
		c.plan.Checks = append(c.plan.Checks, c.placed(&plan.Rule{
			Block: b, Code: plan.CodeNotOffered, Field: in.Name, Cite: in.Caption.Cite,
			When:    c.apply(plan.And, b.Pos, isChosen, c.apply(plan.Not, b.Pos, applies)).Node,
			Message: c.message(otherwise, s).node(),
		}))
	}
}

// rules compiles the blocks of one type that have a condition and something to say.
func (c *compiler) rules(blockType string, outer *scope) []*plan.Rule {
	var rules []*plan.Rule
	for _, b := range c.plan.Edition.BlocksOf(blockType) {
		c.namedInput(b.Attrs["field"])
		s := &scope{names: outer.names, priced: outer.priced, each: c.each(b)}
		rules = append(rules, c.placed(&plan.Rule{
			Each:  s.each,
			Block: b, Code: b.Name, Field: b.Text("field"), Cite: b.Text("cite"),
			When:     c.condition(b.Attrs["when"], s).Node,
			Message:  c.message(b.Attrs["message"], s).node(),
			Title:    c.message(b.Attrs["title"], s).node(),
			Unrated:  b.Text("status") == string(result.Unrated),
			Decision: result.Decision(b.Text("decision")),
		}))
	}
	return rules
}

// placed returns a rule, which is for each element of a list if any part of it belongs to that list.
func (c *compiler) placed(r *plan.Rule) *plan.Rule {
	for _, n := range []*plan.Node{r.When, r.Message, r.Title} {
		if n != nil {
			r.Each, _ = c.joinLists(r.Each, n.List, r.Block.Pos)
		}
	}
	return r
}
