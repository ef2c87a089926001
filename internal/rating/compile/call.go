package compile

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// call compiles a call of a table, a let with params, or a built-in function.
// The manual's own names come first, so that no new function can break a manual.
func (c *compiler) call(e *syntax.Expr, s *scope) *expr {
	if b := c.globals[e.Text]; b != nil && b.Type == "table" {
		return c.lookup(e, s)
	} else if b != nil && isCalled(b) {
		return c.expand(b, e, s)
	}
	op, builtIn := plan.OpNamed(e.Text, len(e.Args) > 0 && c.listNamed(e.Args[0]) != nil)
	if !builtIn {
		return c.fault(e.Pos, "there is no table or function named %q%s", e.Text, phrase.DidYouMean(e.Text, c.callableNames()))
	}
	if d := op.Definition(); !d.Accepts(len(e.Args)) {
		return c.fault(e.Pos, "this is written %s", d.Usage())
	}
	if op.Definition().IsOverList() {
		return c.overList(op, e, s)
	}
	return c.operation(op, e, s)
}

func (c *compiler) callableNames() []string {
	var names []string
	for _, op := range plan.Ops() {
		if name := op.Definition().Name; spelling.IsName(name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	for _, name := range slices.Sorted(maps.Keys(c.globals)) {
		if isCalled(c.globals[name]) {
			names = append(names, name)
		}
	}
	return names
}

// operation compiles an operator or a built-in function, as its definition says.
func (c *compiler) operation(op plan.Op, e *syntax.Expr, s *scope) *expr {
	d := op.Definition()
	n := plan.Node{Op: op, Pos: e.Pos}
	var args []*expr
	for i := range e.Args {
		args = c.appendOperands(args, &n, e, i, s)
	}
	switch {
	case op == plan.Div:
		return c.divide(args[0], args[1], e.Pos)
	case slices.Contains(args, c.bad):
		return c.bad
	case d.Gives == nil:
		return c.pick(op, e.Pos, args...)
	case d.Holds != 0:
		return c.compare(n, e, args[0], args[1])
	case op == plan.Round || op == plan.Floor || op == plan.Ceil:
		n.Rounding.Mode = map[plan.Op]decimal.Mode{plan.Floor: decimal.Floor, plan.Ceil: decimal.Ceiling}[op]
		return c.round(args[0], n.Rounding, e.Pos)
	}
	for d.Apply != nil && len(args) > 2 {
		args[1] = c.operate(n, args[0], args[1])
		args = args[1:]
	}
	return c.operate(n, args...)
}

// appendOperands compiles argument i of a call, and appends the operands that it stands for.
func (c *compiler) appendOperands(args []*expr, n *plan.Node, call *syntax.Expr, i int, s *scope) []*expr {
	e := call.Args[i]
	switch takes := n.Op.Definition().Param(i).Takes; takes {
	case plan.Number:
		return append(args, c.number(e, s))
	case plan.Date:
		return append(args, c.typed(e, s, value.Date))
	case plan.YesNo, plan.Test:
		return append(args, c.condition(e, s))
	case plan.Anything, plan.Alternative:
		return append(args, c.plainValue(e, s))
	case plan.Comparable:
		return append(args, c.expr(e, s))
	case plan.NumberOrDate:
		args = append(args, c.expr(e, s))
		want := exprType{typ: value.Number}
		if args[0].typ == value.Date {
			want.typ = value.Date
		}
		args[i] = c.convert(args[i], want, e.Pos)
		return args
	case plan.Ordered:
		x := c.expr(e, s)
		if x.typ != value.Date {
			x = c.convert(x, exprType{typ: value.Number}, e.Pos)
		}
		return append(args, x)
	case plan.Places:
		places, err := strconv.Atoi(e.Text)
		if err != nil || places < 0 || places > 9 {
			return append(args, c.fault(e.Pos, "the number of places is a whole number from 0 to 9, written as such"))
		}
		n.Rounding.Places = places
		return args
	case plan.Members:
		if e.Op != syntax.OpList {
			return append(args, c.fault(e.Pos, "%s takes a list here, such as [a, b]", call.Text))
		}
		for _, member := range e.Args {
			args = append(args, c.convert(c.expr(member, s), args[0].exprType, member.Pos))
		}
		return args
	case plan.InputName, plan.OptionName:
		in := c.plan.Edition.Input(e.Text)
		if e.Op != syntax.OpName || in == nil {
			return append(args, c.fault(e.Pos, "%s takes the bare name of an input%s", call.Text, phrase.DidYouMean(e.Text, c.inputNames())))
		}
		c.plan.Used[in.Block.ID()] = true
		if takes == plan.OptionName {
			return append(args, c.fieldAndRefusals(in)...)
		}
		return append(args, c.asGiven(in))
	case plan.TableCall:
		if b := c.globals[e.Text]; e.Op != syntax.OpCall || b == nil || b.Type != "table" {
			return append(args, c.fault(e.Pos, "%s takes a table with its keys, as in %s(name(key))", call.Text, call.Text))
		}
		n.Table = c.plan.Tables[e.Text]
		return append(args, c.keys(e, s)...)
	default:
		return c.appendAmounts(args, takes, call, e, s)
	}
}

// asGiven returns an input as the risk gives it. The company's default counts as given, and the manual's own does not.
func (c *compiler) asGiven(in *manual.Input) *expr {
	if c.plan.Edition.HasCompanyDefault(in) {
		return c.input(in, in.Block.Pos)
	}
	return c.fields[in.Index]
}

// fieldAndRefusals returns an input's field, followed by each value that declines it: zero, no or "none".
func (c *compiler) fieldAndRefusals(in *manual.Input) []*expr {
	args := []*expr{c.asGiven(in)}
	if in.Type.IsNumber() || in.Type == value.YesNo {
		return append(args, c.constant(in.Type, value.Zero))
	}
	for _, m := range in.Values {
		if in.Type == value.Choice && value.IsNothing(m.Text) {
			args = append(args, c.constant(in.Type, m.Value))
		}
	}
	return args
}

// appendAmounts appends the totals of the earlier items that e names, or else its tally. Their sum starts from zero.
func (c *compiler) appendAmounts(args []*expr, takes plan.Takes, call, e *syntax.Expr, s *scope) []*expr {
	if !s.priced {
		return append(args, c.fault(call.Pos, "%s reads the premiums so far, so it cannot stand in a let, an input or a reject", call.Text))
	}
	amounts := map[string][]*expr{}
	if takes == plan.TallyName {
		for name, sum := range c.tallies {
			amounts[name] = []*expr{c.policySum(sum, call)}
		}
	} else {
		for _, it := range c.plan.Items {
			for _, name := range []string{it.Name, it.Coverage, it.Coverage + "." + it.Name} {
				amounts[name] = append(amounts[name], c.totalOf(it, s))
			}
		}
	}
	if e.Op != syntax.OpString || amounts[e.Text] == nil {
		hint := phrase.Hint(e.Text, slices.Sorted(maps.Keys(amounts)))
		return append(args, c.fault(e.Pos, "%s takes, in quotes, the name of something worked before this%s", call.Text, hint))
	}
	if len(args) == 0 {
		args = append(args, c.constant(value.Money, value.Zero))
	}
	for _, amount := range amounts[e.Text] {
		if !slices.Contains(args, amount) && c.spend(e.Pos) {
			args = append(args, amount)
		}
	}
	return args
}

func (c *compiler) compare(n plan.Node, e *syntax.Expr, a, b *expr) *expr {
	a, b = c.agree(a, b, e.Args[1].Pos)
	switch {
	case a.kind == kindBad || b.kind == kindBad:
		return c.bad
	case a.kind == kindNull || b.kind == kindNull:
		return c.fault(e.Pos, "a comparison with null is always empty; use known(x) or given(x)")
	case n.Op != plan.Equal && n.Op != plan.NotEqual && !a.typ.IsNumber() && a.typ != value.Date:
		return c.fault(e.Pos, "%s compares numbers or dates, and this is %s", e.Text, a.describe())
	}
	return c.operate(n, a, b)
}

func (c *compiler) lookup(e *syntax.Expr, s *scope) *expr {
	keys := c.keys(e, s)
	t := c.plan.Tables[e.Text]
	if t == nil {
		return c.bad
	}
	gives := typeOfDomain(t.Figures)
	gives.typ = t.Gives
	return c.add(plan.Node{Op: plan.Lookup, Table: t, Pos: e.Pos}, gives, keys...)
}

// keys compiles the arguments of a call of a table.
func (c *compiler) keys(e *syntax.Expr, s *scope) []*expr {
	c.plan.Used["table."+e.Text] = true
	t := c.plan.Tables[e.Text]
	if t == nil {
		return []*expr{c.bad} // the loader has said why
	}
	if len(e.Args) != len(t.Keys) {
		return []*expr{c.fault(e.Pos, "this table is looked up as %s(%s)", t.Name, strings.Join(t.Block.Texts("keys"), ", "))}
	}
	var keys []*expr
	for i, arg := range e.Args {
		keys = append(keys, c.convert(c.expr(arg, s), typeOfDomain(t.Keys[i]), arg.Pos))
	}
	return keys
}
