package compile

import (
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// deductibles compiles the deductible blocks. One applies only where its value is known.
func (c *compiler) deductibles(s *scope) {
	for _, b := range c.plan.Edition.BlocksOf("deductible") {
		if b.Attrs["value"] == nil {
			continue // the schema has reported it
		}
		x := c.plainValue(b.Attrs["value"], s)
		when := c.apply(plan.And, b.Pos, c.condition(b.Attrs["when"], s), c.apply(plan.Known, b.Pos, x))
		rule := c.placed(&plan.Rule{Block: b, Code: b.Name, Cite: b.Text("cite"), When: when.Node, Message: c.message(b.Attrs["note"], s).node()})
		d := plan.Deductible{Rule: rule, Value: x.Node}
		if b.Attrs["dollars"] != nil {
			d.Dollars = c.typed(b.Attrs["dollars"], s, value.Money).Node
			rule.Each, _ = c.joinLists(rule.Each, d.Dollars.List, b.Pos)
		}
		c.plan.Deductibles = append(c.plan.Deductibles, d)
	}
}
