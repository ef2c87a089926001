package proof

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/cells"
	"github.com/ratebook-go/ratebook/internal/manual"
)

// mostGaps is how many gaps of one table are told, since one slip in its keys can open thousands.
const mostGaps = 20

// A fork is one key's rows, for one setting of the keys before it.
type fork struct {
	keys        []cells.Set // those before it
	hole        cells.Set   // the atoms with no row
	first, last int         // the lowest and highest atoms with one
	extended    bool        // whether it has an "each" row
	lines       map[int]manual.Pos
}

// gaps finds the keys that a rule could ask a table for, and that it has no row for.
func (r *reviewer) gaps(space *cells.Space) error {
	t := space.Tables[0]
	whole := manual.Pos{File: t.Grids[0].File}
	if t.Otherwise == manual.NotOffered {
		return nil
	}
	if len(t.Entries) == 0 {
		r.add(CodeNoRow, whole, "the table %s has no rows; give its figures, or mark them missing", t.Name)
		return nil
	}
	forks, err := forksOf(space)
	told := 0
	for _, f := range forks {
		axis := len(f.keys)
		a := space.Axes[axis]
		var absent cells.Set
		tell := func(code string, pos manual.Pos, set cells.Set, format string) {
			keys := make([]string, axis, axis+1)
			for k := range keys {
				keys[k] = space.Axes[k].Cell(f.keys[k])
				if space.Axes[k].IsAll(f.keys[k]) {
					keys[k] = "*"
				}
			}
			if told++; told <= mostGaps {
				r.add(code, pos, format, t.Name, named(space, append(keys, a.Cell(set))))
			}
		}
		for _, run := range a.Runs(f.hole) {
			inside := f.first < run[0] && run[0] < f.last
			switch {
			case told > mostGaps, !wantsRow(t, a, axis, f, run), !r.demands.asks(space, append(slices.Clone(f.keys), run)):
			case inside && a.IsRange() && len(a.Values) == 0:
				pos, ok := f.lines[run[len(run)-1]+1]
				if !ok {
					pos = whole
				}
				tell(CodeGap, pos, run, "the bands of %s leave out %s; make them meet, or add a row for it that says missing or not_offered")
			default:
				absent = append(absent, run...)
			}
		}
		if len(absent) > 0 {
			tell(CodeNoRow, whole, absent, "the table %s has no row for %s; add one, with missing or not_offered if there is no figure")
		}
	}
	if told > mostGaps {
		r.add(CodeNoRow, whole, `the table %s has more gaps than the %d listed; if it is meant to, give it otherwise = "not_offered"`, t.Name, mostGaps)
	}
	return err
}

// forksOf returns the forks that have a hole.
func forksOf(space *cells.Space) ([]*fork, error) {
	var holed []*fork
	open := make([]*fork, len(space.Axes)) // those on the walk's present path
	err := space.Walk(-1, func(c cells.Cell) {
		moved := false
		for axis, set := range c.Keys {
			if set == nil {
				return
			}
			if moved = moved || open[axis] == nil || axis > 0 && open[axis].keys[axis-1][0] != c.Keys[axis-1][0]; moved {
				open[axis] = &fork{keys: c.Keys[:axis], first: len(space.Axes[axis].Atoms), lines: map[int]manual.Pos{}}
				clear(open[axis+1:])
			}
			f := open[axis]
			if c.InForce[0] == nil && (axis+1 == len(c.Keys) || c.Keys[axis+1] == nil) {
				f.hole, holed = set, append(holed, f)
				return
			}
			for _, atom := range set {
				if kind := space.Axes[axis].Atoms[atom].Kind; kind == cells.Values {
					f.first, f.last = min(f.first, atom), max(f.last, atom)
				} else if kind == cells.Each {
					f.extended = true
				}
			}
			if _, ok := f.lines[set[0]]; !ok && c.InForce[0] != nil {
				f.lines[set[0]] = c.InForce[0].Pos
			}
		}
	})
	return holed, err
}

// wantsRow reports whether a run of values with no row is of a kind that the table sets out to cover.
func wantsRow(t *manual.Table, a *cells.Axis, axis int, f *fork, run cells.Set) bool {
	low, high := a.Atoms[run[0]], a.Atoms[run[len(run)-1]]
	switch between := t.Block.Text("between"); {
	case a.Type == manual.Text:
		return false // there is no list of its values
	case t.IsCurve() && axis == len(t.Keys)-1 && run[0] > f.last:
		return !f.extended && t.Block.Attrs["beyond"] == nil && (between == "interpolate" || between == "higher")
	case t.IsCurve() && axis == len(t.Keys)-1:
		return run[0] < f.first && t.Block.Attrs["below"] == nil && between != "higher" && high.High.Num.Sign() > 0
	case !a.IsRange() || len(a.Values) > 0:
		return true
	case low.Low.State != manual.Known:
		return false // the key has no min to say where it starts
	}
	// A table of single amounts, such as deductibles, does not set out to have those between.
	return a.Type == manual.Integer || slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool {
		return slices.ContainsFunc(e.Keys[axis].Spans, func(s manual.Span) bool { return s.Low != s.High })
	})
}
