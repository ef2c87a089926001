package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// termRules are the blocks of a policy's terms, compiled. The zero value of each means that the manual is silent.
type termRules struct {
	payPlans                       []*payPlan
	minimum, waiver, kept, proRata charge
	fullTerm                       map[string]string
	noTransfer                     *syntax.Block
	midTerm                        []watch
	suspension                     watch
	stormAreas, deadlines          []*rule
	renewal                        []setting
}

type charge struct {
	block  *syntax.Block
	amount *node
}

type watch struct {
	block        *syntax.Block
	message      *node
	rises, falls []*node
	fields       []string
}

type setting struct {
	*rule
	value *node
	typ   mv.Type
}

// policyTerms compiles the terms, in which total is the premium with the fees.
func (c *checker) policyTerms() {
	s := &scope{priced: true}
	if c.globals["total"] == nil {
		total := c.subtotal
		for _, it := range c.items {
			if it.isFee() {
				total = c.arithmetic("+", it.block.Pos, total, it.total)
			}
		}
		s.names = map[string]*node{"total": c.memo(total)}
	}
	t := &c.terms
	t.fullTerm = map[string]string{}
	for _, b := range c.Edition.Blocks {
		switch b.Type {
		case "pay_plan":
			t.payPlans = append(t.payPlans, c.payPlan(b, s))
		case "minimum_premium":
			t.minimum = c.termCharge(b, "amount", s)
		case "waiver":
			t.waiver = c.termCharge(b, "amount", s)
		case "cancellation":
			t.kept = c.termCharge(b, "keeps", s)
		case "pro_rata":
			t.proRata.block = b
		case "full_term":
			c.fullTerm(b)
		case "no_transfer":
			t.noTransfer = b
		case "mid_term":
			w := c.watch(b, "changes", s)
			if t.midTerm = append(t.midTerm, w); len(w.rises)+len(w.falls) == 0 && b.Attrs["changes"] == nil {
				c.fault(b.Pos, "this bars nothing; give it rises, falls or changes")
			}
		case "suspension":
			t.suspension = c.watch(b, "allows", s)
		case "storm_area":
			c.stormBox(b)
		}
	}
	t.stormAreas, t.deadlines = c.rules("storm_area", s), c.rules("deadline", s)
	for _, d := range t.deadlines {
		c.deadline(d)
	}
	for _, r := range c.rules("renewal", s) {
		if in := c.namedInput(r.block.Attrs["field"]); in != nil && in.Index == 0 {
			c.fault(r.block.Attrs["field"].Pos, "a renewal always starts on the day that the last term ends")
		} else if in != nil {
			value := c.convert(c.expr(r.block.Attrs["value"], s), new(ofDomain(in.Domain)), r.block.Pos)
			t.renewal = append(t.renewal, setting{r, value, in.Type})
		}
	}
}

func (c *checker) termCharge(b *syntax.Block, attr string, s *scope) charge {
	if b.Attrs[attr] == nil {
		return charge{block: b}
	}
	return charge{b, c.number(b.Attrs[attr], s)}
}

func (c *checker) fullTerm(b *syntax.Block) {
	var names []string
	for _, premium := range c.Edition.BlocksOf("premium") {
		names = append(names, itemName(premium))
	}
	for _, e := range b.Attrs["premiums"].Elements() {
		if c.terms.fullTerm[e.Text] = b.Text("cite"); !slices.Contains(names, e.Text) {
			c.fault(e.Pos, "no premium's items are named %q%s", e.Text, phrase.DidYouMean(e.Text, names))
		}
	}
}

func (c *checker) watch(b *syntax.Block, fields string, s *scope) watch {
	ordered := func(attr string) []*node {
		var nodes []*node
		for _, e := range b.Attrs[attr].Elements() {
			n := c.plainValue(e, s)
			if n.kind == kindValue && n.typ.IsText() {
				c.fault(e.Pos, "text neither rises nor falls; compare it with something, as in form == \"DP1\"")
			}
			nodes = append(nodes, n)
		}
		return nodes
	}
	for _, e := range b.Attrs[fields].Elements() {
		c.namedInput(e)
	}
	return watch{b, c.message(b.Attrs["message"], s), ordered("rises"), ordered("falls"), b.Texts(fields)}
}

func (c *checker) stormBox(b *syntax.Block) {
	edges := 0
	for _, attr := range []string{"north_of", "south_of", "east_of", "west_of"} {
		limit := int64(180)
		if attr == "north_of" || attr == "south_of" {
			limit = 90
		}
		if e := b.Attrs[attr]; e != nil {
			edges++
			if d, _ := decimal.Parse(e.Text); d.Abs().Cmp(decimal.Int(limit)) > 0 {
				c.fault(e.Pos, "%s must be from -%d to %d", attr, limit, limit)
			}
		}
	}
	if edges == 0 {
		c.fault(b.Pos, "this does not say where the storm must be; give it north_of, south_of, east_of or west_of")
	}
}

func (c *checker) deadline(d *rule) {
	b := d.block
	if b.Attrs["days_before"] != nil && b.Attrs["days_after"] != nil {
		c.fault(b.Pos, "a deadline takes days_before or days_after, not both")
	}
	if b.Attrs["upon"] != nil && slices.Contains(b.Texts("at"), "bind") {
		c.fault(b.Attrs["upon"].Pos, `upon compares a renewal with the term before it, so it needs at = "renew"`)
	}
	if d.title == nil && !slices.ContainsFunc(c.notices, func(n *rule) bool { return n.code == d.code }) {
		c.fault(b.Pos, "there is no notice named %q for this deadline to date; add one, or give the deadline a title", d.code)
	}
}
