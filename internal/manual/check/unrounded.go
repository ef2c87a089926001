package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

const (
	// maxRoundingWork bounds the reasoning about one edition. Past it, a value may have any number of places.
	maxRoundingWork = 20 << 20
	// maxPaths is how many ways through an item are kept apart.
	maxPaths = 16
)

// A rounder follows a plan's items, and keeps the most places that each amount can have.
// It may find a way that no risk takes, and misses none.
type rounder struct {
	variables map[*plan.Node]places // figures and items' totals
	sums      map[plan.Sum]places   // the subtotal and the tallies
	work      int
}

// unrounded finds the premiums and fees that can come to a fraction of a cent.
func (r *reviewer) unrounded(p *plan.Plan) {
	state := &rounder{variables: map[*plan.Node]places{}, sums: map[plan.Sum]places{}}
	for sum := range plan.Sum(p.Sums) {
		state.sums[sum] = noPlaces
	}
	for _, it := range p.Items {
		end := state.follow(it)
		if end.amount > cents {
			r.reportUnrounded(it, end)
		}
		total := min(end.amount, cents) // so that what rests on this item is not blamed for it
		state.variables[it.Total] = total
		state.sums[it.Kind.Sum()] = max(state.sums[it.Kind.Sum()], total)
	}
}

func (r *reviewer) reportUnrounded(it *plan.Item, end *path) {
	b := it.Block
	if isMeant(CodeUnrounded, b.Source, end.cause.Block.Source) || !r.isNew(CodeUnrounded, b.Pos) {
		return
	}
	extent := "any number of places"
	if end.amount < anyPlaces {
		extent = fmt.Sprintf("up to %d places", end.amount)
	}
	why := "its amount can have " + extent + "; put it in round(..., 2)"
	if end.cause.Block != b {
		why = fmt.Sprintf("from %s (%v) on it can have %s, and no later step is sure to round it; end it with a step that has round = 0 or round = 2",
			end.cause.Block.Title(), end.cause.Block.Pos, extent)
	}
	r.add(CodeUnrounded, b.Pos, `%s can come to a fraction of a cent: %s, or write "# meant: %s" in it`, b.Title(), why, CodeUnrounded)
}

// follow returns every way through an item's steps, taken together.
func (r *rounder) follow(it *plan.Item) *path {
	paths := []*path{{rounder: r, amount: noPlaces, facts: learn(nil, it.When, true)}}
	for _, step := range it.Steps {
		var skipping []*path
		var taking *path
		for _, p := range paths {
			p.forget()
			holds := p.value(step.When)
			if !holds.IsNo() {
				taking = join(taking, p.take(step))
			}
			if !holds.IsYes() && step.Action != plan.SetFigure {
				p.facts = learn(p.facts, step.When, false)
				skipping = append(skipping, p)
			}
		}
		if step.Action == plan.SetFigure {
			r.variables[step.Figure] = noPlaces
			if taking != nil {
				r.variables[step.Figure] = taking.amount
			}
			continue
		}
		paths = skipping
		if taking != nil {
			paths = append(paths, taking)
		}
		if len(paths) > maxPaths {
			paths = slices.Replace(paths, 0, 2, join(paths[0], paths[1]))
		}
	}
	var all *path
	for _, p := range paths {
		all = join(all, p)
	}
	return all
}

// take returns the path after a step that applies. For a figure, its amount is the figure's.
func (p *path) take(step *plan.Step) *path {
	next := &path{rounder: p.rounder, amount: p.amount, facts: learn(p.facts, step.When, true)}
	next.forget()
	operand := next.places(step.Operand)
	switch step.Action {
	case plan.SetValue, plan.SetFigure, plan.RoundOnly:
		next.amount = operand
	case plan.Times:
		next.amount = p.amount.times(operand)
	case plan.Plus, plan.Minus, plan.AtLeast, plan.AtMost:
		next.amount = max(p.amount, operand)
	default:
		next.amount = anyPlaces
	}
	if step.Rounding != nil {
		next.amount = min(next.amount, places(step.Rounding.Places))
	}
	if next.amount > cents {
		next.cause = cmp.Or(p.cause, step)
	}
	if step.Tally != plan.AmountSum {
		p.sums[step.Tally] = max(p.sums[step.Tally], p.amount, next.amount)
	}
	return next
}

// maxFacts bounds what one path remembers.
const maxFacts = 64

// learn returns the facts, with a condition's outcome and what follows from it for the condition's parts.
func learn(facts []fact, test *plan.Node, holds bool) []fact {
	if test.Op == plan.Const || len(facts) >= maxFacts {
		return facts
	}
	facts = append(slices.Clip(facts), fact{test, holds})
	switch {
	case test.Op == plan.Not:
		return learn(facts, test.Args[0], !holds)
	case test.Op == plan.And && holds, test.Op == plan.Or && !holds, test.Op == plan.Let:
		for _, part := range test.Args {
			facts = learn(facts, part, holds)
		}
	}
	return facts
}

// join takes two paths together, with the facts that they share. a may be nil.
func join(a, b *path) *path {
	if a == nil {
		return b
	}
	if b.amount > a.amount {
		a, b = b, a
	}
	a.facts = slices.DeleteFunc(slices.Clone(a.facts), func(f fact) bool {
		return !slices.ContainsFunc(b.facts, func(g fact) bool { return f.holds == g.holds && sameNode(f.test, g.test) })
	})
	return a
}
