package check

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

const (
	// leastSiblings is how many forks must agree on a key's values before one that lacks some stands out.
	leastSiblings = 3
	// rowsPerLoss is how many of a first key's values must have rows for each that has none, for the table to count as whole.
	rowsPerLoss = 7
)

// A loss is some values of a key that the pattern of a table's other rows calls for.
type loss struct {
	*fork
	set     keyspace.Set
	because string
}

// lostRows finds the rows that are absent from a table which is otherwise whole. It
// serves where gaps cannot: the table need not cover its keys, so only its own pattern tells.
func (r *reviewer) lostRows(space *keyspace.Space) error {
	t := space.Tables[0]
	if isMeant(CodeLostRow, t.Block.Source) {
		return nil
	}
	forks, err := forksOf(space)
	if err != nil {
		return err
	}
	losses := unlikeSiblings(space, forks)
	for _, f := range forks {
		losses = append(losses, brokenRun(space, f)...)
	}
	seen := map[*fork]bool{}
	for _, l := range losses {
		if seen[l.fork] || len(seen) >= maxPerTable || !r.demands.asks(space, append(slices.Clone(l.keys), l.set)) {
			continue
		}
		seen[l.fork] = true
		r.add(CodeLostRow, syntax.Pos{File: t.Grids[0].File},
			`the table %s has no row for %s, although %s; restore it, add one that says missing or not_offered, or write "# meant: %s" in the table's block`,
			t.Name, l.describe(space, l.set), l.because, CodeLostRow)
	}
	return nil
}

// unlikeSiblings finds the forks that lack some of what nearly all of their siblings
// have. Siblings are forks of one key that differ in just one of the keys before it.
func unlikeSiblings(space *keyspace.Space, forks []*fork) []loss {
	type family struct {
		differ int
		others string
	}
	var families []family
	members := map[family][]*fork{}
	for _, f := range forks {
		for axis := range f.keys {
			name := family{axis, fmt.Sprint(f.keys[:axis], f.keys[axis+1:])}
			if members[name] == nil {
				families = append(families, name)
			}
			members[name] = append(members[name], f)
		}
	}
	var losses []loss
	for _, name := range families {
		siblings := members[name]
		usual, count := commonestHole(siblings)
		if count < leastSiblings || 4*count < 3*len(siblings) {
			continue
		}
		for i, f := range siblings {
			// The least and the greatest amounts are often offered on fewer terms than the rest.
			isCorner := space.Axes[name.differ].IsRange() && (i == 0 || i == len(siblings)-1)
			lacking := without(f.hole, usual)
			if !isCorner && len(lacking) > 0 && len(without(usual, f.hole)) == 0 {
				losses = append(losses, loss{f, lacking, fmt.Sprintf("it has one for %d other values of %s", count, space.Axes[name.differ].Name)})
			}
		}
	}
	return losses
}

func commonestHole(forks []*fork) (hole keyspace.Set, count int) {
	counts := map[string]int{}
	for _, f := range forks {
		name := fmt.Sprint(f.hole)
		counts[name]++
		if counts[name] > count {
			hole = f.hole
			count = counts[name]
		}
	}
	return hole, count
}

func without(set, others keyspace.Set) keyspace.Set {
	return slices.DeleteFunc(slices.Clone(set), func(atom int) bool { return has(others, atom) })
}

func has(set keyspace.Set, atom int) bool {
	_, found := slices.BinarySearch(set, atom)
	return found
}

// brokenRun finds what one fork's own rows show to be absent: one of many listed values, a band between others, or one of many even steps.
func brokenRun(space *keyspace.Space, f *fork) []loss {
	a := space.Axes[len(f.keys)]
	var present []int
	for i, atom := range a.Atoms {
		if atom.Kind == keyspace.Values && atom.Allowed && !has(f.hole, i) {
			present = append(present, i)
		}
	}
	switch {
	case len(f.hole) == 0:
		return nil
	case len(a.Values) > 0 && len(f.keys) == 0 && len(present) >= rowsPerLoss*len(f.hole):
		return []loss{{f, f.hole, fmt.Sprintf("it has rows for the other %d values of %s", len(present), a.Name)}}
	case len(a.Values) > 0 || !a.IsRange():
		return nil
	}
	inner := slices.DeleteFunc(a.Runs(f.hole), func(run keyspace.Set) bool { return run[0] < f.first || run[0] > f.last })
	if len(inner) == 1 && len(f.lines) >= leastSiblings {
		return []loss{{f, inner[0], "its other bands meet"}}
	}
	return skippedSteps(a, f, present)
}

// skippedSteps finds a step between single amounts that is twice the two on each side of it.
func skippedSteps(a *keyspace.Axis, f *fork, present []int) []loss {
	var calc decimal.Calculator
	step := func(i int) decimal.Decimal {
		return calc.Sub(a.Atoms[present[i+1]].Low.Num, a.Atoms[present[i]].Low.Num)
	}
	var losses []loss
	for i := 2; i+3 < len(present); i++ {
		even := step(i - 1)
		isSkip := step(i).Cmp(calc.Add(even, even)) == 0 && step(i-2).Cmp(even) == 0 && step(i+1).Cmp(even) == 0 && step(i+2).Cmp(even) == 0
		between := slices.DeleteFunc(span(present[i]+1, present[i+1]), func(atom int) bool { return !has(f.hole, atom) })
		if isSkip && len(between) > 0 && !calc.Overflow {
			losses = append(losses, loss{f, between, fmt.Sprintf("the rows on each side go up by %v at a time", even)})
		}
	}
	return losses
}

// span returns the atoms from one up to, and not including, another.
func span(from, to int) keyspace.Set {
	var set keyspace.Set
	for atom := from; atom < to; atom++ {
		set = append(set, atom)
	}
	return set
}
