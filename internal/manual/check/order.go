package check

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// A point is one figure on a line of figures that differ only in one key.
type point struct {
	*manual.Entry
	atom int
	cell *keyspace.Cell
}

// An inversion is two neighbours on a line that are the wrong way round.
type inversion struct {
	axis      int
	direction string
	pair      [2]point
}

// order finds the figures that break the table's expect. One slip breaks the
// order along several keys, so of each pair it blames the figure that is at odds with more.
func (r *reviewer) order(space *keyspace.Space, symbols *value.Symbols) error {
	t := space.Tables[0]
	var inversions []inversion
	blame := map[*manual.Entry]int{}
	for _, pair := range t.Block.Attrs["expect"].Pairs() {
		axis := slices.Index(t.Block.Texts("keys"), pair.Key.Text)
		direction := pair.Value.Text
		lines, err := linesAlong(space, axis)
		if err != nil {
			return err
		}
		wrong := func(a, b point) bool {
			order := compareFigures(t.Figures, a.Value, b.Value)
			return order > 0 && direction == "increasing" || order < 0 && direction == "decreasing"
		}
		for _, line := range lines {
			for i := 1; i < len(line); i++ {
				if !wrong(line[i-1], line[i]) {
					continue
				}
				inversions = append(inversions, inversion{axis, direction, [2]point{line[i-1], line[i]}})
				blame[line[i-1].Entry]++
				blame[line[i].Entry]++
				if i > 1 && wrong(line[i-2], line[i]) {
					blame[line[i].Entry]++
				}
				if i+1 < len(line) && wrong(line[i-1], line[i+1]) {
					blame[line[i-1].Entry]++
				}
			}
		}
	}
	reported := map[*manual.Entry]bool{}
	for _, b := range inversions {
		odd := b.pair[1]
		other := b.pair[0]
		// Between equals, the one from a supplement is the newer and the likelier.
		n := blame[other.Entry] - blame[odd.Entry]
		if n > 0 || n == 0 && other.Layer > odd.Layer {
			odd, other = other, odd
		}
		if reported[odd.Entry] {
			continue
		}
		reported[odd.Entry] = true
		r.blame(odd.Entry)
		if len(reported) > maxPerTable {
			r.add(CodeOrder, t.Block.Pos, "the table %s has more figures out of order than the %d listed; is its expect the right way round?", t.Name, maxPerTable)
			break
		}
		side := "above"
		if compareFigures(t.Figures, odd.Value, other.Value) < 0 {
			side = "below"
		}
		key := space.Axes[b.axis].Name
		r.add(CodeOrder, odd.Pos, "%s is %s the %s for %s %s (%s), and this table's figures should be %s with %s; correct the slip, or mark the figure doubtful if the source prints it so",
			figureAt(space, symbols, odd.Entry, *odd.cell), side,
			symbols.Format(t.Figures.Type, other.Value), key, space.Keys(*other.cell)[b.axis], placeFrom(other.Entry, odd.Entry), b.direction, key)
	}
	return nil
}

// linesAlong returns the table's figures in rising order of one key, with a
// line for each setting of the others. Dollars and percentages are never on
// one line, and a doubtful figure is on none.
func linesAlong(space *keyspace.Space, axis int) ([][]point, error) {
	var lines [][]point
	index := map[string]int{}
	a := space.Axes[axis]
	figures := space.Tables[0].Figures
	err := space.Walk(axis, func(c keyspace.Cell) {
		e := c.InForce[0]
		if e == nil || !e.Standing.HasFigure() || e.Standing == manual.Doubtful {
			return
		}
		others := fmt.Sprint(c.Keys[:axis], c.Keys[axis+1:], figures.Type == value.DollarsOrPercent && value.IsShare(e.Value.Num))
		for _, i := range c.Keys[axis] {
			atom := a.Atoms[i]
			if atom.Kind != keyspace.Values {
				continue
			}
			name := others
			if a.Type == value.DollarsOrPercent && (value.IsShare(atom.Low.Num) || atom.LowOpen && atom.Low.Num.IsZero()) {
				name += "%"
			}
			if _, ok := index[name]; !ok {
				index[name] = len(lines)
				lines = append(lines, nil)
			}
			lines[index[name]] = append(lines[index[name]], point{e, i, &c})
		}
	})
	for i, line := range lines {
		slices.SortFunc(line, func(x, y point) int { return x.atom - y.atom })
		lines[i] = slices.CompactFunc(line, func(x, y point) bool { return x.Entry == y.Entry })
	}
	return lines, err
}

func compareFigures(d *value.Domain, a, b value.Value) int {
	if d.Type.IsText() {
		return d.Index(a) - d.Index(b)
	}
	return a.Num.Cmp(b.Num)
}
