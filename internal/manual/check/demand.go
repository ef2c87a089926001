package check

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// maxDemandWork bounds the reasoning about one edition. Past it, a gap is taken to be asked for.
const maxDemandWork = 50 << 20

// demands tells whether an edition's rules could ask a table for some keys.
//
// Many keys with no row are never asked for: the step has a condition, a
// reject comes first, or the rule passes a constant. So it supposes that a
// look-up has those keys, and follows the plan as far as that alone settles
// its conditions. Whatever is left open may go either way.
type demands struct {
	plan    *plan.Plan
	roots   []root
	numbers []decimal.Decimal // those that the rules mention
	tables  map[string]*tableUses
	asked   map[string]bool
	work    int
}

// A root is where the working of some nodes starts. Each guard is worked in turn, and the nodes only if none is no.
type root struct {
	guards, nodes []*plan.Node
	limit         *plan.Node // of the coverage that it is for, or nil
}

// tableUses is where a plan looks one table up.
type tableUses struct {
	lookups []*plan.Node
	leadsTo []bool // by node: whether one of them lies under it
}

func newDemands(p *plan.Plan) *demands {
	d := &demands{plan: p, roots: rootsOf(p), tables: map[string]*tableUses{}, asked: map[string]bool{}}
	for _, n := range p.Nodes {
		if n.Op == plan.Const && n.Type.IsNumber() && n.Value.State == value.Known {
			d.numbers = append(d.numbers, n.Value.Num)
		}
	}
	slices.SortFunc(d.numbers, decimal.Decimal.Cmp)
	d.numbers = slices.Compact(d.numbers)
	return d
}

// rootsOf returns every place at which a plan starts to work an expression.
func rootsOf(p *plan.Plan) []root {
	var roots []root
	guarded := func(guard *plan.Node, nodes ...*plan.Node) {
		roots = append(roots, root{guards: []*plan.Node{guard}, nodes: nodes})
	}
	for _, in := range p.Inputs {
		guarded(in.When)
	}
	for _, it := range p.Items {
		guarded(nil, it.Limit)
		roots = append(roots, root{guards: []*plan.Node{it.When}, nodes: []*plan.Node{it.Label}, limit: it.Limit})
		for _, step := range it.Steps {
			roots = append(roots, root{guards: []*plan.Node{it.When, step.When}, nodes: []*plan.Node{step.Operand}, limit: it.Limit})
		}
	}
	t := &p.Terms
	for _, r := range slices.Concat(p.Checks, p.Warnings, p.Underwriting, p.Assumptions, p.Forms, p.Notices, t.StormAreas, t.Deadlines) {
		guarded(r.When, r.Message, r.Title)
	}
	for _, d := range p.Deductibles {
		guarded(d.When, d.Value, d.Dollars, d.Message)
	}
	for _, s := range t.Renewal {
		guarded(s.When, s.Message, s.Value)
	}
	for _, payPlan := range t.PayPlans {
		for _, payment := range slices.Concat(payPlan.Payments, payPlan.Renewal) {
			guarded(payPlan.When, payment.Charge)
		}
	}
	for _, w := range append([]plan.Watch{t.Suspension}, t.MidTerm...) {
		guarded(nil, slices.Concat(w.Rises, w.Falls, []*plan.Node{w.Message})...)
	}
	guarded(nil, t.Waiver.Amount, t.Kept.Amount)
	return roots
}

func (d *demands) usesOf(table string) *tableUses {
	if uses := d.tables[table]; uses != nil {
		return uses
	}
	uses := &tableUses{leadsTo: make([]bool, len(d.plan.Nodes))}
	for _, n := range d.plan.Nodes {
		isLookup := n.Op == plan.Lookup && n.Table.Name == table
		if isLookup {
			uses.lookups = append(uses.lookups, n)
		}
		uses.leadsTo[n.ID] = isLookup || slices.ContainsFunc(n.Args, func(arg *plan.Node) bool { return uses.leadsTo[arg.ID] })
	}
	d.tables[table] = uses
	return uses
}

// asks reports whether a risk could be looked up with leading keys from those sets.
func (d *demands) asks(space *keyspace.Space, sets []keyspace.Set) bool {
	// Most often the last key settles it alone, once for all the rows that lack it.
	alone := make([]keyspace.Set, len(sets))
	alone[len(sets)-1] = sets[len(sets)-1]
	key := fmt.Sprint(space.Tables[0].Name, alone)
	if _, ok := d.asked[key]; !ok {
		d.asked[key] = d.tries(space, alone)
	}
	return d.asked[key] && d.tries(space, sets)
}

// tries goes through samples of the sets. A nil set is left open.
func (d *demands) tries(space *keyspace.Space, sets []keyspace.Set) bool {
	options := make([][]value.Value, len(sets))
	for axis, set := range sets {
		if a := space.Axes[axis]; set == nil || a.IsRange() && len(a.Values) == 0 && a.IsAll(set) {
			options[axis] = []value.Value{{}}
		} else {
			options[axis] = d.samples(a, set)
		}
	}
	uses := d.usesOf(space.Tables[0].Name)
	var try func(keys []value.Value) bool
	try = func(keys []value.Value) bool {
		if len(keys) < len(sets) {
			return slices.ContainsFunc(options[len(keys)], func(key value.Value) bool { return try(append(keys, key)) })
		}
		d.work++
		isReached := func(lookup *plan.Node) bool { return d.suppose(uses, lookup, keys).isPossible() }
		return d.work > maxDemandWork || slices.ContainsFunc(uses.lookups, isReached)
	}
	return try(nil)
}

// samples returns each text of a set, and of each of its bands the ends and the numbers that the rules mention.
// An Unset value stands for those that cannot be listed.
func (d *demands) samples(a *keyspace.Axis, set keyspace.Set) []value.Value {
	var values []value.Value
	for _, run := range a.Runs(set) {
		first, last := a.Atoms[run[0]], a.Atoms[run[len(run)-1]]
		if first.Kind != keyspace.Values {
			values = append(values, value.Value{})
			continue
		}
		numbers := []decimal.Decimal{justInside(first.Low, first.LowOpen, 1)}
		if first.Low != last.High {
			numbers = append(numbers, justInside(last.High, last.HighOpen, -1))
		}
		if first.Low != last.High && a.Type.IsNumber() {
			numbers = append(numbers, d.numbers...)
			numbers = append(numbers, decimal.Int(1e9))
		}
		band := value.Pattern{Spans: []value.Span{{Low: first.Low, LowOpen: first.LowOpen, High: last.High, HighOpen: last.HighOpen}}}
		for _, n := range numbers {
			if v := value.Of(n); band.Matches(v) {
				values = append(values, v)
			}
		}
		d.work += len(numbers)
	}
	return values
}

// justInside returns a band's end or, if that is left out, a number a little way from it in the given direction.
func justInside(end value.Value, open bool, direction int64) decimal.Decimal {
	if moved, ok := end.Num.Add(decimal.New(direction, 9)); ok && open {
		return moved
	}
	return end.Num
}
