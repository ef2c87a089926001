package check

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/table"
)

// places is the most decimal places that a value can have. It is negative for
// a multiple of ten: -3 means whole thousands.
type places int

const (
	cents     places = 2
	anyPlaces places = 1000  // nothing bounds them
	noPlaces  places = -1000 // the value is zero or empty
)

// times returns the places of a product.
func (p places) times(q places) places {
	switch {
	case p == noPlaces || q == noPlaces:
		return noPlaces
	case p == anyPlaces || q == anyPlaces:
		return anyPlaces
	}
	return min(max(p+q, noPlaces+1), anyPlaces)
}

func placesOf(v value.Value) places {
	if v.State != value.Known || v.Num.IsZero() {
		return noPlaces
	}
	d := v.Num.Trim()
	p := places(d.Scale())
	for n, whole := d.Int64(); whole && n%10 == 0; n /= 10 {
		p--
	}
	return p
}

func placesOfDomain(d *value.Domain) places {
	if len(d.Values) > 0 {
		most := noPlaces
		for _, m := range d.Values {
			most = max(most, placesOf(m.Value))
		}
		return most
	}
	switch d.Type {
	case value.Integer, value.Dollars:
		return 0
	case value.Money:
		return cents
	}
	return anyPlaces
}

// A path is one way through an item's steps so far, or several taken together.
type path struct {
	*rounder
	amount places
	cause  *plan.Step // the step that first left the amount with more than cents, or nil
	facts  []fact     // what is known of the conditions on the way

	values map[*plan.Node]value.Value // what follows from the facts
	bounds map[*plan.Node]places
}

// A fact is a condition with its outcome.
type fact struct {
	test  *plan.Node
	holds bool
}

// forget drops what was worked out for an earlier step.
func (p *path) forget() {
	p.values = map[*plan.Node]value.Value{}
	p.bounds = map[*plan.Node]places{}
}

// value returns what n must be on this path, or an Unset value if that is left open.
func (p *path) value(n *plan.Node) value.Value {
	if n.Op == plan.Const {
		return n.Value
	}
	v, ok := p.values[n]
	p.work++
	if ok || n.IsMessage || p.work > maxRoundingWork {
		return v
	}
	for _, f := range p.facts {
		if sameNode(f.test, n) {
			return value.OfBool(f.holds)
		}
	}
	if len(n.Args) > 0 && (n.Type == value.YesNo || n.Op.Definition().Pick != nil) {
		v = n.Foresee(p.value).Value
	}
	p.values[n] = v
	return v
}

// places returns the most places that n can have on this path.
func (p *path) places(n *plan.Node) places {
	bound, ok := p.bounds[n]
	if !ok {
		bound = p.bound(n)
		p.bounds[n] = bound
	}
	return bound
}

func (p *path) widest(nodes []*plan.Node) places {
	most := noPlaces
	for _, n := range nodes {
		if n.Type != value.YesNo { // the test of a choice is no source of its figure
			most = max(most, p.places(n))
		}
	}
	return most
}

// bound works out n's places. An operation that is not named here may give any number of them.
func (p *path) bound(n *plan.Node) places {
	p.work++
	if p.work > maxRoundingWork {
		return anyPlaces
	}
	switch n.Op {
	case plan.Const:
		return placesOf(n.Value)
	case plan.Field:
		return placesOfDomain(n.Input.Domain)
	case plan.Variable:
		bound, ok := p.variables[n]
		if ok {
			return bound
		}
	case plan.Running:
		if n.Sum == plan.AmountSum {
			return p.amount
		}
		bound, ok := p.sums[n.Sum]
		if ok {
			return bound
		}
	case plan.Lookup:
		return p.lookup(n)
	case plan.Default, plan.Let, plan.Choose, plan.First:
		return p.widest(n.Foresee(p.value).Gives)
	case plan.Add, plan.Sub, plan.Rem, plan.Min, plan.Max:
		return p.widest(n.Args)
	case plan.Mul:
		return p.places(n.Args[0]).times(p.places(n.Args[1]))
	case plan.DivExact:
		return p.places(n.Args[0]).times(placesOf(n.Value))
	case plan.DivRound:
		return places(n.Rounding.Places)
	case plan.SumOver:
		return p.places(n.Args[0])
	case plan.RoundTo, plan.FloorTo, plan.CeilTo:
		return p.places(n.Args[1])
	case plan.Round, plan.Floor, plan.Ceil:
		return min(p.places(n.Args[0]), places(n.Rounding.Places))
	}
	switch n.Op.Definition().Name {
	case "abs", "sum_of", "tally", "min", "max":
		return p.widest(n.Args)
	case "in_dollars":
		return max(0, p.places(n.Args[0]), p.places(n.Args[0]).times(p.places(n.Args[1])))
	case "at_rank":
		return p.places(n.Args[2])
	case "count", "position", "rank", "year", "month", "day", "days_between", "years_between":
		return 0
	}
	return anyPlaces
}

// lookup returns the most places of a table's figures, for the keys that n could ask for.
func (p *path) lookup(n *plan.Node) places {
	t := n.Table.Table
	last := len(t.Keys) - 1
	figures := noPlaces
	positions := noPlaces // of a curve's rows
	p.work += len(t.Entries) / 16
	for _, e := range t.Entries {
		if !e.Standing.HasFigure() || !couldMatch(n, e) {
			continue
		}
		figures = max(figures, placesOf(e.Value))
		if t.IsCurve() {
			positions = max(positions, placesOf(e.Keys[last].Spans[0].Low))
		}
	}
	if !t.IsCurve() {
		return figures
	}
	reading := table.ReadingOf(t)
	reciprocal, ends := decimal.Int(1).Div(reading.Per)
	switch {
	case reading.Between == table.NextLower || reading.Between == table.NextHigher:
		return figures
	case reading.Between == table.Tiers && reading.Places >= 0:
		return places(reading.Places)
	case reading.Between == table.Tiers && ends:
		return max(positions, p.places(n.Args[last])).times(figures).times(placesOf(value.Of(reciprocal)))
	case reading.Between == table.Interpolate && reading.Places >= 0:
		return max(figures, places(reading.Places))
	}
	return anyPlaces
}

// couldMatch reports whether a row has the texts that a look-up gives as constants.
func couldMatch(lookup *plan.Node, e *manual.Entry) bool {
	for k, key := range lookup.Args {
		if key.Op == plan.Const && key.Type.IsText() && !e.Keys[k].Any && !e.Keys[k].Matches(key.Value) {
			return false
		}
	}
	return true
}
