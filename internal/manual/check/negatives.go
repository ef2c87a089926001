package check

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// leastPositives is how many positive figures make one negative stand out in a table whose figures are added.
const leastPositives = 5

// roles says, by table, what an edition's rules do with its figures.
type roles struct {
	rates     map[string]bool // a figure's sign becomes the premium's
	factors   map[string]bool // a step multiplies by a figure as it stands
	discounts map[string]bool // a figure is taken from 1
}

func rolesOf(p *plan.Plan) roles {
	r := roles{rates: map[string]bool{}, factors: map[string]bool{}, discounts: map[string]bool{}}
	figures := map[*plan.Node]*plan.Node{} // what each is set to
	var rates, factors, discounts []*plan.Node
	for _, it := range p.Items {
		for _, step := range it.Steps {
			switch step.Action {
			case plan.SetFigure:
				figures[step.Figure] = step.Operand
			case plan.Times:
				rates = append(rates, step.Operand)
				factors = append(factors, step.Operand)
			case plan.SetValue, plan.AtLeast, plan.AtMost:
				rates = append(rates, step.Operand)
			}
		}
	}
	for _, n := range p.Nodes {
		if n.Op == plan.Sub && n.Args[0].Op == plan.Const && equal(n.Args[0].Value, value.OfInt(1)) {
			discounts = append(discounts, n.Args[1])
		}
	}
	choices := []plan.Op{plan.Default, plan.Let, plan.Choose, plan.First}
	products := append([]plan.Op{plan.Mul, plan.Div, plan.DivExact, plan.DivRound, plan.Round, plan.Floor, plan.Ceil}, choices...)
	markTables(r.rates, rates, products, figures)
	markTables(r.factors, factors, choices, figures)
	markTables(r.discounts, discounts, choices, figures)
	return r
}

// markTables marks the tables whose figures come to the nodes by way of those operations alone.
func markTables(tables map[string]bool, nodes []*plan.Node, through []plan.Op, figures map[*plan.Node]*plan.Node) {
	seen := map[*plan.Node]bool{}
	for len(nodes) > 0 {
		n := nodes[0]
		nodes = nodes[1:]
		switch {
		case seen[n]:
		case n.Op == plan.Lookup:
			tables[n.Table.Name] = true
		case figures[n] != nil:
			nodes = append(nodes, figures[n])
		case slices.Contains(through, n.Op):
			nodes = append(nodes, n.Args...)
		}
		seen[n] = true
	}
}

// negatives finds the figures that make a rate negative. Many tables rightly hold credits, so
// a negative figure counts only where they are rare, and it is multiplied in or stands quite alone.
func (r *reviewer) negatives(space *keyspace.Space, symbols *value.Symbols) {
	t := space.Tables[0]
	if !t.Figures.Type.IsNumber() {
		return
	}
	signs := map[int]int{}
	for _, e := range t.Entries {
		if e.Standing.HasFigure() && !isIncrement(e) {
			signs[e.Value.Num.Sign()]++
		}
	}
	holdsCredits := signs[-1] > 1 && 3*signs[-1] >= signs[1]
	isAlone := signs[-1] == 1 && signs[0] == 0 && signs[1] >= leastPositives
	reported := 0
	for _, c := range space.Cells {
		e := c.InForce[0]
		if !isWeighed(e) || isIncrement(e) || r.isBlamed(e) || reported >= maxPerTable {
			continue
		}
		problem := "is a negative rate; take the sign off"
		switch {
		case r.roles.discounts[t.Name] && e.Value.Num.Cmp(decimal.Int(1)) > 0:
			problem = "is taken from 1 by a rule, which leaves a negative factor; give it as a share, such as 0.25 for 25%"
		case e.Value.Num.Sign() > 0, holdsCredits, !r.roles.rates[t.Name] && !isAlone:
			continue
		}
		if !isMeant(CodeNegative, t.Block.Source, e.Note) {
			reported++
			r.blame(e)
			r.add(CodeNegative, e.Pos, `%s in %s %s, or write "meant: %s" in the row's note`, figureAt(space, symbols, e, c), t.Name, problem, CodeNegative)
		}
	}
}

// isIncrement reports whether an entry is a curve's "each" row, which is negative if the curve falls.
func isIncrement(e *manual.Entry) bool { return len(e.Keys) > 0 && e.Keys[len(e.Keys)-1].Each }
