package compile

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// charges writes out the items that follow the premiums, in the order in which they are worked.
func (c *compiler) charges() {
	edition := c.plan.Edition
	for _, b := range edition.BlocksOf("minimum_premium") {
		c.minimumPremium(b)
	}
	for _, b := range edition.BlocksOf("renewal_cap") {
		c.renewalCap(b)
	}
	for _, b := range edition.BlocksOf("fee") {
		s := &scope{priced: true, each: c.each(b)}
		it := &plan.Item{Block: b, Kind: plan.Fee, Each: s.each, Name: b.Name, When: c.condition(b.Attrs["when"], s).Node}
		c.charge(it, b.Label(), c.step(b, b.Label(), plan.SetValue, c.number(b.Attrs["amount"], s)))
	}
	for _, b := range edition.BlocksOf("tax") {
		c.tax(b)
	}
}

// charge adds an item that belongs to no coverage.
func (c *compiler) charge(it *plan.Item, label string, steps ...*plan.Step) {
	it.Coverage = manual.PolicyCoverage
	it.Label = c.quoted(label, it.Block.Pos).Node
	it.Steps = steps
	it.Steps[0].Note = it.Block.Text("note")
	c.addItem(it)
}

// step returns a step that a block calls for, and that always applies.
func (c *compiler) step(b *syntax.Block, label string, action plan.Action, operand *expr) *plan.Step {
	return &plan.Step{Block: b, Label: label, Action: action, When: c.condition(nil, nil).Node, Operand: operand.Node}
}

func (c *compiler) minimumPremium(b *syntax.Block) {
	least := c.asOne(c.number(b.Attrs["amount"], &scope{priced: true}))
	subtotal := c.running(plan.SubtotalSum)
	label := cmp.Or(b.Text("label"), "Minimum premium")
	it := &plan.Item{Block: b, Kind: plan.MinimumPremium, Name: b.Type, When: c.apply(plan.Less, b.Pos, subtotal, least).Node}
	c.charge(it, label, c.step(b, label, plan.SetValue, c.apply(plan.Sub, b.Pos, least, subtotal)))
}

// renewalCap adds the item that holds a renewal's premium within some share of what the same risk comes to at the expiring rates.
// During the term the risk has a cap factor instead.
func (c *compiler) renewalCap(b *syntax.Block) {
	if b.Attrs["increase"] == nil && b.Attrs["decrease"] == nil {
		c.fault(b.Pos, "this caps nothing; give it increase, decrease or both")
	}
	s := &scope{priced: true}
	field := func(name string) *expr { return c.input(c.plan.Edition.Input(name), b.Pos) }
	expiring, expiringFactor, factor := field(manual.FieldExpiringPremium), field(manual.FieldExpiringCapFactor), field(manual.FieldCapFactor)
	isKnown := func(x *expr) *expr { return c.apply(plan.Known, b.Pos, x) }
	places, _ := b.Int("round")
	rounded := func(x *expr) *expr { return c.round(x, plan.Rounding{Places: places}, b.Pos) }

	uncapped := c.running(plan.SubtotalSum)
	base := c.choose(isKnown(expiringFactor), c.apply(plan.Mul, b.Pos, expiring, expiringFactor), expiring, b.Pos)
	capped := uncapped
	for _, side := range []struct {
		attr        string
		move, bound plan.Op
	}{{"increase", plan.Add, plan.Min}, {"decrease", plan.Sub, plan.Max}} {
		if e := b.Attrs[side.attr]; e != nil {
			moved := c.apply(side.move, e.Pos, c.constant(value.Number, value.OfInt(1)), c.share(e, s))
			capped = c.apply(side.bound, e.Pos, capped, rounded(c.apply(plan.Mul, e.Pos, base, moved)))
		}
	}
	capped = c.choose(isKnown(factor), rounded(c.apply(plan.Mul, b.Pos, uncapped, factor)), capped, b.Pos)

	isRenewal := c.apply(plan.And, b.Pos, isKnown(expiring), c.condition(b.Attrs["when"], s))
	applies := c.apply(plan.And, b.Pos, c.apply(plan.Or, b.Pos, isKnown(factor), isRenewal), c.apply(plan.NotEqual, b.Pos, capped, uncapped))
	it := &plan.Item{Block: b, Kind: plan.RenewalCap, Name: b.Type, When: applies.Node}
	c.charge(it, cmp.Or(b.Text("label"), "Renewal cap"),
		c.step(b, "Capped premium", plan.SetValue, capped),
		c.step(b, "Less the premium before the cap", plan.Minus, uncapped))

	if business := c.plan.Edition.Input(manual.FieldBusiness); business != nil && business.IsBusiness() {
		renewal := c.constant(value.Choice, c.plan.Edition.Symbols.Intern(manual.BusinessRenewal))
		isUncapped := c.apply(plan.Not, b.Pos, c.apply(plan.Or, b.Pos, isKnown(factor), isKnown(expiring)))
		c.plan.Assumptions = append(c.plan.Assumptions, &plan.Rule{
			Block: b, Code: "not_capped", Field: manual.FieldExpiringPremium, Cite: b.Text("cite"),
			When:    c.apply(plan.And, b.Pos, c.apply(plan.Equal, b.Pos, c.input(business, b.Pos), renewal), isUncapped).Node,
			Message: c.quoted("expiring_premium was not given, so the renewal cap is not applied", b.Pos).Node,
		})
	}
}

// share compiles a rate or a percentage. Written as a plain number, it must be from 0 to 1.
func (c *compiler) share(e *syntax.Expr, s *scope) *expr {
	x := c.number(e, s)
	if x.Op == plan.Const && x.Value.State == value.Known && (x.Value.Num.Sign() < 0 || x.Value.Num.Cmp(decimal.Int(1)) > 0) {
		return c.fault(e.Pos, "this must be a share from 0 to 100%%, such as 5%% or 0.05")
	}
	return x
}

// tax adds a tax or a surcharge: a rate on the premium, the fees or both.
func (c *compiler) tax(b *syntax.Block) {
	s := &scope{priced: true}
	on := b.Texts("on")
	rate := c.share(b.Attrs["rate"], s)
	tax := &plan.TaxBasis{Rate: rate.Node, OnPremium: len(on) == 0 || slices.Contains(on, "premium"), OnFees: slices.Contains(on, "fees"), Places: 2}
	if places, ok := b.Int("round"); ok {
		tax.Places = places
	}
	base := c.running(plan.SubtotalSum)
	if tax.OnFees && tax.OnPremium {
		base = c.apply(plan.Add, b.Pos, base, c.running(plan.FeeSum))
	} else if tax.OnFees {
		base = c.running(plan.FeeSum)
	}
	step := c.step(b, b.Label(), plan.SetValue, c.apply(plan.Mul, b.Pos, base, rate))
	step.Rounding = &plan.Rounding{Places: tax.Places}
	it := &plan.Item{Block: b, Kind: plan.Tax, Name: b.Name, Tax: tax, When: c.condition(b.Attrs["when"], s).Node}
	c.charge(it, b.Label(), step)
}

// termLength compiles how many months a term lasts, with the check that it is a number that a term can have.
func (c *compiler) termLength() {
	months := c.constant(value.Integer, value.OfInt(plan.UsualMonths))
	for _, b := range c.plan.Edition.BlocksOf("term") {
		months = c.number(b.Attrs["months"], &scope{})
		c.confine(nil, b, months.Node)
		whole := func(n int64) *expr { return c.constant(value.Integer, value.OfInt(n)) }
		isOutside := c.apply(plan.Or, b.Pos, c.apply(plan.Less, b.Pos, months, whole(1)), c.apply(plan.Greater, b.Pos, months, whole(syntax.MaxMonths)))
		isPart := c.apply(plan.NotEqual, b.Pos, c.apply(plan.Rem, b.Pos, months, whole(1)), whole(0))
		if n, isWhole := months.Value.Num.Int64(); months.Op == plan.Const && months != c.bad && (!isWhole || n < 1 || n > syntax.MaxMonths) {
			c.fault(b.Pos, "a term is a whole number of months, from 1 to %d", syntax.MaxMonths)
		}
		c.plan.Checks = append(c.plan.Checks, &plan.Rule{
			Block: b, Code: plan.CodeNotOffered, Cite: b.Text("cite"),
			When:    c.apply(plan.Or, b.Pos, isOutside, isPart).Node,
			Message: c.sentence(c.quoted("a term cannot be ", b.Pos), months, c.quoted(" months", b.Pos)).Node,
		})
	}
	c.plan.Terms.Months = months.Node
}
