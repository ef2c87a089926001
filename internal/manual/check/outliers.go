package check

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// How many times one figure must be another. A slipped point makes ten, of which the table's own slope may hide some.
const (
	farFromMany = 6
	farFromOne  = 8
	near        = 3 // within this, a neighbour bears a figure out
)

const outlierAdvice = `look for a slipped point or a percentage without its sign, or write "meant: ` + CodeOutlier + `" in the row's note`

// reach is how many figures on each side of one count as its neighbours.
const reach = 3

// A size is a figure without its sign.
type size = *big.Rat

func sizeOf(e *manual.Entry) size {
	s, _ := new(big.Rat).SetString(e.Value.Num.Abs().String()) // a decimal's text is always a number
	return s
}

// isWeighed reports whether an entry has a figure that a ratio can be taken of.
func isWeighed(e *manual.Entry) bool {
	return e != nil && e.Standing.HasFigure() && e.Standing != manual.Doubtful && !e.Value.Num.IsZero()
}

// ratio returns the larger size over the smaller.
func ratio(a, b size) size {
	if a.Cmp(b) < 0 {
		a, b = b, a
	}
	return new(big.Rat).Quo(a, b)
}

func atLeast(s size, n int64) bool { return s.Cmp(big.NewRat(n, 1)) >= 0 }

// An oddity is why a figure looks wrong.
type oddity struct {
	point
	than *manual.Entry // the figure that it is far from
	what string        // what that one is to it
	// plain means that it stands even if a neighbour along another key bears the figure out.
	plain bool
}

// An outlierSearch weighs one table's figures.
type outlierSearch struct {
	sizes    map[*manual.Entry]size
	oddities []oddity
	borneOut map[*manual.Entry]bool
}

// outliers finds the figures that are far from their neighbours, from those that they replace, or from the rest of a supplemented table.
func (r *reviewer) outliers(space *keyspace.Space, e, previous *manual.Edition) error {
	t := space.Tables[0]
	// Dollars and shares are rightly far apart, and the loader tells one from the other.
	if !t.Figures.Type.IsNumber() || t.Figures.Type == value.DollarsOrPercent || len(t.Figures.Values) > 0 {
		return nil
	}
	s := &outlierSearch{sizes: map[*manual.Entry]size{}, borneOut: map[*manual.Entry]bool{}}
	for axis, a := range space.Axes {
		lines, err := linesAlong(space, axis)
		if err != nil {
			return err
		}
		for _, line := range lines {
			s.along(a, slices.DeleteFunc(line, func(p point) bool { return !isWeighed(p.Entry) }))
		}
	}
	s.supplied(space)
	s.revised(space, e, previous)
	slices.SortStableFunc(s.oddities, func(a, b oddity) int { return s.sizes[b.Entry].Cmp(s.sizes[a.Entry]) })
	reported := 0
	for _, o := range s.oddities {
		// A sound figure is far from a slip too, and the slip has its own finding.
		if !o.plain && s.borneOut[o.Entry] || r.isBlamed(o.Entry) || r.isBlamed(o.than) || isMeant(CodeOutlier, t.Block.Source, o.Note) || reported >= maxPerTable {
			continue
		}
		reported++
		r.blame(o.Entry)
		times := ratio(s.sizes[o.Entry], s.sizes[o.than]).FloatString(0)
		side := times + " times"
		if s.sizes[o.Entry].Cmp(s.sizes[o.than]) < 0 {
			side = "1/" + times + " of"
		}
		r.add(CodeOutlier, o.Pos, "%s is about %s %s, %s (%s); %s",
			figureAt(space, e.Symbols, o.Entry, *o.cell), side, o.what, e.Symbols.Format(t.Figures.Type, o.than.Value), placeFrom(o.than, o.Entry), outlierAdvice)
	}
	r.loneFactors(space, e.Symbols)
	return nil
}

// loneFactors finds the large factors in a supplement to a table that has no figure of its own to weigh them against.
func (r *reviewer) loneFactors(space *keyspace.Space, symbols *value.Symbols) {
	t := space.Tables[0]
	if !r.roles.factors[t.Name] || slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool { return e.Layer == 0 && isWeighed(e) }) {
		return
	}
	reported := 0
	for _, c := range space.Cells {
		e := c.InForce[0]
		if isWeighed(e) && atLeast(sizeOf(e), farFromMany) && !r.isBlamed(e) && !isMeant(CodeOutlier, t.Block.Source, e.Note) && reported < maxPerTable {
			reported++
			r.blame(e)
			r.add(CodeOutlier, e.Pos, "%s is far from 1 for a factor that a premium is multiplied by; %s", figureAt(space, symbols, e, c), outlierAdvice)
		}
	}
}

func (s *outlierSearch) size(e *manual.Entry) size {
	if s.sizes[e] == nil {
		s.sizes[e] = sizeOf(e)
	}
	return s.sizes[e]
}

// farFrom returns the nearest of the others if e lies far outside them all: much further than they are spread. Otherwise it returns nil.
func (s *outlierSearch) farFrom(e *manual.Entry, others ...*manual.Entry) *manual.Entry {
	if len(others) == 0 {
		return nil
	}
	bySize := func(a, b *manual.Entry) int { return s.size(a).Cmp(s.size(b)) }
	least := slices.MinFunc(others, bySize)
	most := slices.MaxFunc(others, bySize)
	nearest := most
	if bySize(e, least) < 0 {
		nearest = least
	} else if bySize(e, most) <= 0 {
		return nil
	}
	gap := ratio(s.size(e), s.size(nearest))
	spread := ratio(s.size(most), s.size(least))
	if !atLeast(gap, farFromMany) || len(others) == 1 && !atLeast(gap, farFromOne) || !atLeast(new(big.Rat).Quo(gap, spread), 2) {
		return nil
	}
	return nearest
}

// along weighs each figure on a line against its neighbours there.
func (s *outlierSearch) along(a *keyspace.Axis, line []point) {
	width := reach
	if a.IsRange() {
		width = 2 // amounts have a slope, which widens the spread of those further off
	}
	for i, p := range line {
		var neighbours []*manual.Entry
		from := max(0, i-width)
		for _, other := range line[from:min(len(line), i+width+1)] {
			if other.Entry != p.Entry {
				neighbours = append(neighbours, other.Entry)
			}
		}
		for _, other := range neighbours {
			s.borneOut[p.Entry] = s.borneOut[p.Entry] || !atLeast(ratio(s.size(p.Entry), s.size(other)), near)
		}
		isInside := a.IsRange() && i > 0 && i+1 < len(line)
		than := s.farFrom(p.Entry, neighbours...)
		if than == nil && isInside {
			than = s.farFrom(p.Entry, line[i-1].Entry, line[i+1].Entry)
		}
		// Two figures alone may be different things, such as a rate and a minimum.
		isPair := len(neighbours) == 1 && !a.IsRange()
		if than != nil && (!isPair || s.isHundredfold(p.Entry, than)) {
			s.oddities = append(s.oddities, oddity{p, than, "its neighbour by " + a.Name, isInside})
		}
	}
}

// isHundredfold reports whether a is a whole number that, read as a percentage, would be near the fraction b.
func (s *outlierSearch) isHundredfold(a, b *manual.Entry) bool {
	asShare := new(big.Rat).Quo(s.size(a), big.NewRat(100, 1))
	return s.size(a).IsInt() && !atLeast(asShare, 1) && !atLeast(ratio(asShare, s.size(b)), near)
}

// supplied weighs a supplement's figures against those that they replace, and against all of the table's own.
func (s *outlierSearch) supplied(space *keyspace.Space) {
	own := slices.DeleteFunc(slices.Clone(space.Tables[0].Entries), func(e *manual.Entry) bool { return e.Layer > 0 || !isWeighed(e) })
	slices.SortFunc(own, func(a, b *manual.Entry) int { return s.size(a).Cmp(s.size(b)) })
	if len(own) > 2 {
		own = []*manual.Entry{own[0], own[len(own)-1]}
	}
	for i, c := range space.Cells {
		e := c.InForce[0]
		if e.Layer == 0 || !isWeighed(e) {
			continue
		}
		o := oddity{point: point{Entry: e, cell: &space.Cells[i]}, than: s.farFrom(e, own...), what: "the nearest of the table's own figures", plain: true}
		replaced := slices.DeleteFunc(slices.Clone(c.Beaten), func(other *manual.Entry) bool { return !isWeighed(other) || other.Layer == e.Layer })
		if o.than == nil {
			o.than = s.farFrom(e, replaced...)
			o.what = "the figure that it replaces"
		}
		if o.than != nil {
			s.oddities = append(s.oddities, o)
		}
	}
}

// revised weighs each figure against the one for the same keys in the edition before.
func (s *outlierSearch) revised(space *keyspace.Space, e, previous *manual.Edition) {
	t := space.Tables[0]
	if previous == nil || previous.Table(t.Name) == nil || previous.Table(t.Name).Figures.Type != t.Figures.Type {
		return
	}
	both, err := keyspace.Of(t.Name, previous, e)
	if err != nil {
		return // the keys have changed, so no figure has a forerunner
	}
	cells := map[*manual.Entry]*keyspace.Cell{}
	for i, c := range space.Cells {
		cells[c.InForce[0]] = &space.Cells[i]
	}
	for _, c := range both.Cells {
		before := c.InForce[0]
		after := c.InForce[1]
		if isWeighed(before) && isWeighed(after) && cells[after] != nil && s.farFrom(after, before) != nil {
			s.oddities = append(s.oddities, oddity{point{Entry: after, cell: cells[after]}, before, "the figure of edition " + previous.Name, true})
		}
	}
}

// figureAt writes a figure with its keys: "146 (territory 02; families 3 to 4)".
func figureAt(space *keyspace.Space, symbols *value.Symbols, e *manual.Entry, c keyspace.Cell) string {
	figure := symbols.Format(space.Tables[0].Figures.Type, e.Value)
	keys := named(space, space.Keys(c))
	if keys == "" {
		return figure
	}
	return fmt.Sprintf("%s (%s)", figure, keys)
}

// placeFrom says where a figure is, to someone who is looking at another.
func placeFrom(e, other *manual.Entry) string {
	if e.Pos.File != other.Pos.File {
		return e.Pos.String()
	}
	return fmt.Sprint("line ", e.Pos.Line)
}
