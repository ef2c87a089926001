package check

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// maxPerTable is how many findings of a kind one table gets, since one slip can make thousands.
const maxPerTable = 20

// A fork is one key's rows, for one setting of the keys before it.
type fork struct {
	keys        []keyspace.Set     // those before it
	hole        keyspace.Set       // the atoms with no row
	first, last int                // the lowest and highest atoms with one
	extended    bool               // whether it has an "each" row
	lines       map[int]syntax.Pos // a row for the atom that starts each band
}

// gaps finds the keys that a rule could ask a table for, and that it has no row for. It reports whether there are any.
func (r *reviewer) gaps(space *keyspace.Space) (bool, error) {
	t := space.Tables[0]
	whole := syntax.Pos{File: t.Grids[0].File}
	if t.Otherwise == manual.NotOffered {
		return false, nil
	}
	if len(t.Entries) == 0 {
		r.add(CodeNoRow, whole, "the table %s has no rows; give its figures, or mark them missing", t.Name)
		return true, nil
	}
	forks, err := forksOf(space)
	var holes []*hole
	add := func(f *fork, set keyspace.Set, banded bool) {
		i := slices.IndexFunc(holes, func(h *hole) bool { return len(h.keys) == len(f.keys) && slices.Equal(h.set, set) })
		if i >= 0 {
			holes[i].again++
		} else {
			holes = append(holes, &hole{fork: f, set: set, banded: banded})
		}
	}
	for _, f := range forks {
		a := space.Axes[len(f.keys)]
		var absent keyspace.Set
		for _, run := range a.Runs(f.hole) {
			switch {
			case len(holes) > maxPerTable, !wantsRow(t, a, f, run), !r.demands.asks(space, append(slices.Clone(f.keys), run)):
			case f.first < run[0] && run[0] < f.last && a.IsRange() && len(a.Values) == 0:
				add(f, run, true)
			default:
				absent = append(absent, run...)
			}
		}
		if len(absent) > 0 {
			add(f, absent, false)
		}
	}
	for _, h := range holes[:min(len(holes), maxPerTable)] {
		r.reportHole(space, h)
	}
	if len(holes) > maxPerTable {
		r.add(CodeNoRow, whole, `the table %s has more gaps than the %d listed; if it is meant to, give it otherwise = "not_offered"`, t.Name, maxPerTable)
	}
	return len(holes) > 0, err
}

// A hole is some values of one key that are asked for and have no row, at the first fork to lack them.
type hole struct {
	*fork
	set    keyspace.Set
	banded bool // whether it lies between two bands
	again  int  // how many other forks lack the same
}

// describe names some values of the fork's key, with the keys before it.
func (f *fork) describe(space *keyspace.Space, values keyspace.Set) string {
	axis := len(f.keys)
	keys := make([]string, axis+1)
	for k, set := range f.keys {
		if !space.Axes[k].IsAll(set) {
			keys[k] = space.Axes[k].Cell(set)
		}
	}
	keys[axis] = space.Axes[axis].Cell(values)
	return named(space, keys)
}

func (r *reviewer) reportHole(space *keyspace.Space, h *hole) {
	t := space.Tables[0]
	axis := len(h.keys)
	what := h.describe(space, h.set)
	pos := syntax.Pos{File: t.Grids[0].File}
	if h.again > 0 {
		what += fmt.Sprintf(" (and the same %s in %d more of its rows)", space.Axes[axis].Name, h.again)
	}
	if !h.banded {
		r.add(CodeNoRow, pos, "the table %s has no row for %s; add one, with missing or not_offered if there is no figure", t.Name, what)
		return
	}
	if axis == t.Across && t.Layout(t.Grids[0]).Keys[axis] < 0 {
		pos.Line = t.Grids[0].Header.Line
	} else if next, ok := h.lines[h.set[len(h.set)-1]+1]; ok {
		pos = next
	}
	r.add(CodeGap, pos, "the bands of %s leave out %s; make them meet, or add a row for it that says missing or not_offered", t.Name, what)
}

// forksOf returns every fork, in the order of their keys.
func forksOf(space *keyspace.Space) ([]*fork, error) {
	var forks []*fork
	open := make([]*fork, len(space.Axes)) // those on the walk's present path
	err := space.Walk(-1, func(c keyspace.Cell) {
		moved := false
		for axis, set := range c.Keys {
			if set == nil {
				return
			}
			moved = moved || open[axis] == nil || axis > 0 && open[axis].keys[axis-1][0] != c.Keys[axis-1][0]
			if moved {
				open[axis] = &fork{keys: c.Keys[:axis], first: len(space.Axes[axis].Atoms), lines: map[int]syntax.Pos{}}
				clear(open[axis+1:])
				forks = append(forks, open[axis])
			}
			f := open[axis]
			if c.InForce[0] == nil && (axis+1 == len(c.Keys) || c.Keys[axis+1] == nil) {
				f.hole = set
				return
			}
			for _, atom := range set {
				switch space.Axes[axis].Atoms[atom].Kind {
				case keyspace.Values:
					f.first = min(f.first, atom)
					f.last = max(f.last, atom)
				case keyspace.Each:
					f.extended = true
				}
			}
			if _, ok := f.lines[set[0]]; !ok && c.InForce[0] != nil {
				f.lines[set[0]] = c.InForce[0].Pos
			}
		}
	})
	return forks, err
}

// wantsRow reports whether a run of values with no row is of a kind that the table sets out to cover.
func wantsRow(t *manual.Table, a *keyspace.Axis, f *fork, run keyspace.Set) bool {
	axis := len(f.keys)
	low := a.Atoms[run[0]]
	high := a.Atoms[run[len(run)-1]]
	between := t.Block.Text("between")
	switch {
	case a.Type == value.Text:
		return false // there is no list of its values
	case axis >= len(t.Keys)-t.CurveKeys() && run[0] > f.last:
		return !f.extended && t.Block.Attrs["beyond"] == nil && (between == "interpolate" || between == "higher")
	case axis >= len(t.Keys)-t.CurveKeys():
		return run[0] < f.first && t.Block.Attrs["below"] == nil && between != "higher" && high.High.Num.Sign() > 0
	case !a.IsRange() || len(a.Values) > 0:
		return true
	case low.Low.State != value.Known:
		return false // the key has no min to say where it starts
	}
	// A table of single amounts, such as deductibles, does not set out to have those between.
	return a.Type == value.Integer || slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool {
		return slices.ContainsFunc(e.Keys[axis].Spans, func(s value.Span) bool { return s.Low != s.High })
	})
}
