package compile

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// terms compiles the blocks that govern a policy's life.
func (c *compiler) terms() {
	s := c.termsScope()
	t := &c.plan.Terms
	t.FullTerm = map[string]string{}
	for _, b := range c.plan.Edition.Blocks {
		switch b.Type {
		case "pay_plan":
			t.PayPlans = append(t.PayPlans, c.payPlan(b, s))
		case "minimum_premium":
			t.Minimum = c.termCharge(b, "amount", s)
		case "waiver":
			t.Waiver = c.termCharge(b, "amount", s)
		case "cancellation":
			t.Kept = c.termCharge(b, "keeps", s)
		case "pro_rata":
			t.ProRata.Block = b
		case "full_term":
			c.fullTerm(b)
		case "no_transfer":
			t.NoTransfer = b
		case "mid_term":
			t.MidTerm = append(t.MidTerm, c.midTerm(b, s))
		case "suspension":
			t.Suspension = c.watch(b, "allows", s)
		case "storm_area":
			c.checkStormArea(b)
		}
	}
	t.StormAreas = c.rules("storm_area", s)
	t.Deadlines = c.rules("deadline", s)
	for _, d := range t.Deadlines {
		c.checkDeadline(d)
	}
	for _, r := range c.rules("renewal", s) {
		c.renewal(r, s)
	}
}

// termsScope adds the name total, for the premium with the fees and taxes, unless the manual has its own.
func (c *compiler) termsScope() *scope {
	if c.globals["total"] != nil {
		return &scope{priced: true}
	}
	total := c.running(plan.SubtotalSum)
	for _, sum := range []plan.Sum{plan.FeeSum, plan.TaxSum} {
		total = c.operate(plan.Node{Op: plan.Add, Pos: c.pos}, total, c.running(sum))
	}
	return &scope{priced: true, names: map[string]*expr{"total": total}}
}

func (c *compiler) termCharge(b *syntax.Block, attr string, s *scope) plan.Charge {
	if b.Attrs[attr] == nil {
		return plan.Charge{Block: b}
	}
	amount := c.number(b.Attrs[attr], s).Node
	c.confine(nil, b, amount)
	return plan.Charge{Block: b, Amount: amount}
}

func (c *compiler) fullTerm(b *syntax.Block) {
	names := c.itemNames()
	for _, e := range b.Attrs["premiums"].Elements() {
		c.plan.Terms.FullTerm[e.Text] = b.Text("cite")
		if !slices.Contains(names, e.Text) {
			c.fault(e.Pos, "no premium's items are named %q%s", e.Text, phrase.DidYouMean(e.Text, names))
		}
	}
}

func (c *compiler) midTerm(b *syntax.Block, s *scope) plan.Watch {
	w := c.watch(b, "changes", s)
	if len(w.Rises)+len(w.Falls) == 0 && b.Attrs["changes"] == nil {
		c.fault(b.Pos, "this bars nothing; give it rises, falls or changes")
	}
	return w
}

// watch compiles a block with rises and falls. fields is its attribute that lists inputs.
func (c *compiler) watch(b *syntax.Block, fields string, s *scope) plan.Watch {
	ordered := func(attr string) []*plan.Node {
		var nodes []*plan.Node
		for _, e := range b.Attrs[attr].Elements() {
			x := c.plainValue(e, s)
			if x.kind == kindValue && x.typ.IsText() {
				c.fault(e.Pos, "text neither rises nor falls; compare it with something, as in form == \"DP1\"")
			}
			c.confine(nil, b, x.Node)
			nodes = append(nodes, x.Node)
		}
		return nodes
	}
	for _, e := range b.Attrs[fields].Elements() {
		c.namedInput(e)
	}
	message := c.message(b.Attrs["message"], s).node()
	c.confine(nil, b, message)
	return plan.Watch{Block: b, Message: message, Rises: ordered("rises"), Falls: ordered("falls"), Fields: b.Texts(fields)}
}

func (c *compiler) renewal(r *plan.Rule, s *scope) {
	field := r.Block.Attrs["field"]
	in := c.namedInput(field)
	if in == nil {
		return
	}
	if in.Index == 0 {
		c.fault(field.Pos, "a renewal always starts on the day that the last term ends")
		return
	}
	x := c.convert(c.expr(r.Block.Attrs["value"], s), typeOfDomain(in.Domain), r.Block.Pos)
	c.confine(in.List, r.Block, r.When, r.Message, x.Node)
	r.Each = in.List
	c.plan.Terms.Renewal = append(c.plan.Terms.Renewal, plan.Setting{Rule: r, Value: x.Node, Type: in.Type})
}

var stormEdges = []struct {
	attr    string
	degrees int64
}{{"north_of", 90}, {"south_of", 90}, {"east_of", 180}, {"west_of", 180}}

func (c *compiler) checkStormArea(b *syntax.Block) {
	edges := 0
	for _, edge := range stormEdges {
		e := b.Attrs[edge.attr]
		if e == nil {
			continue
		}
		edges++
		if d, _ := decimal.Parse(e.Text); d.Abs().Cmp(decimal.Int(edge.degrees)) > 0 {
			c.fault(e.Pos, "%s must be from -%d to %d", edge.attr, edge.degrees, edge.degrees)
		}
	}
	if edges == 0 {
		c.fault(b.Pos, "this does not say where the storm must be; give it north_of, south_of, east_of or west_of")
	}
}

func (c *compiler) checkDeadline(d *plan.Rule) {
	b := d.Block
	if b.Attrs["days_before"] != nil && b.Attrs["days_after"] != nil {
		c.fault(b.Pos, "a deadline takes days_before or days_after, not both")
	}
	if b.Attrs["upon"] != nil && slices.Contains(b.Texts("at"), "bind") {
		c.fault(b.Attrs["upon"].Pos, `upon compares a renewal with the term before it, so it needs at = "renew"`)
	}
	if d.Title != nil {
		return
	}
	if notice := c.plan.Notice(d.Code); notice != nil {
		d.Each, _ = c.joinLists(d.Each, notice.Each, b.Pos)
	} else {
		c.fault(b.Pos, "there is no notice named %q for this deadline to date; add one, or give the deadline a title", d.Code)
	}
}
