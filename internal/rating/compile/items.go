package compile

import (
	"cmp"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// premiums writes out each premium for each of its coverages.
func (c *compiler) premiums() {
	edition := c.plan.Edition
	limits := map[string]*expr{manual.PolicyCoverage: nil}
	for _, b := range edition.BlocksOf("coverage") {
		limits[b.Name] = nil
		if e := b.Attrs["limit"]; e != nil {
			limits[b.Name] = c.asOne(c.number(e, &scope{}))
		}
	}
	blocks := edition.BlocksOf("premium")
	if len(blocks) == 0 {
		c.fault(syntax.WholeFile(edition.Program.Name+"/"+edition.Name), "this edition has no premium block, so it can rate nothing")
	}
	type key struct{ list, coverage, item string }
	charged := map[key]*syntax.Block{}
	names := c.itemNames()
	for _, b := range blocks {
		coverages := b.Attrs["coverage"].Elements()
		if len(coverages) == 0 {
			coverages = []*syntax.Expr{{Text: manual.PolicyCoverage, Pos: b.Pos}}
		}
		for _, e := range coverages {
			k := key{b.Text("each"), e.Text, itemName(b)}
			switch limit, ok := limits[e.Text]; {
			case !ok:
				c.fault(e.Pos, "there is no coverage block named %q%s", e.Text, phrase.Hint(e.Text, edition.Coverages.Texts()))
			case charged[k] != nil:
				c.fault(e.Pos, "%s already has the item %s, from %v, and would be charged twice", k.coverage, k.item, charged[k].Pos)
			case c.spend(b.Pos):
				charged[k] = b
				c.premium(b, e.Text, limit, names)
			}
		}
	}
}

func itemName(premium *syntax.Block) string { return cmp.Or(premium.Text("item"), premium.Name) }

func (c *compiler) itemNames() []string {
	var names []string
	for _, b := range c.plan.Edition.BlocksOf("premium") {
		names = append(names, itemName(b))
	}
	return names
}

// premium adds a premium's item for one coverage. names are those of every premium's items.
func (c *compiler) premium(b *syntax.Block, coverage string, limit *expr, names []string) {
	edition := c.plan.Edition
	it := &plan.Item{Block: b, Kind: plan.Premium, Each: c.each(b), Coverage: coverage, Name: itemName(b), Limit: limit.node()}
	c.itemList = it.Each
	s := &scope{priced: true, each: it.Each, figures: map[string]*expr{}, names: map[string]*expr{
		"coverage": c.add(plan.Node{Value: edition.Symbols.Intern(coverage)}, typeOfDomain(edition.Coverages)),
		"premium":  c.add(plan.Node{Value: edition.Symbols.Intern(it.Name)}, exprType{typ: value.Choice, texts: names}),
	}}
	if limit != nil {
		s.names["limit"] = limit
	}
	it.When = c.condition(b.Attrs["when"], s).Node
	it.Label = c.message(b.Attrs["label"], s).node()
	if it.Label == nil {
		it.Label = c.quoted(b.Label(), b.Pos).Node
	}
	if len(b.Blocks) == 0 {
		c.fault(b.Pos, "this premium has no steps")
	}
	s.inSteps = true
	c.steps(it, b, s, s, nil)
	c.itemList = nil
	c.addItem(it)
}

func (c *compiler) addItem(it *plan.Item) {
	c.confine(it.Each, it.Block, it.Limit, it.When, it.Label)
	for _, step := range it.Steps {
		c.confine(it.Each, it.Block, step.When, step.Operand)
	}
	c.totals[it] = c.add(plan.Node{Op: plan.Variable, Value: value.Zero, List: it.Each}, exprType{typ: value.Money})
	it.Total = c.totals[it].Node
	it.Cite = it.Block.Text("cite")
	c.plan.Items = append(c.plan.Items, it)
}
