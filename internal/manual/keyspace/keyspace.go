// Package keyspace works out which row of a table is in force for which keys.
//
// A table's rows are patterns: groups, bands and stars, in layers that overlay
// one another. To compare two tables, to find a gap or to test an order, those
// must become plain cells. Each key is cut into atoms, at every value where some
// row begins or ends. A walk then takes the keys one at a time, and keeps
// together the atoms that the same rows match. So it meets as many cells as the
// table has distinct ones, however many values they stand for.
package keyspace

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// maxWork bounds the time and memory of one walk.
const maxWork = 32 << 20

// The errors of this package read on from a table's name.
var (
	ErrUnlike   = errors.New("has different keys in the two editions")
	ErrTooLarge = errors.New("has too many combinations of keys to go through; split it into smaller tables")
)

// A Space is all the keys that one table could be asked for, in one or two editions.
type Space struct {
	Axes   []*Axis
	Tables []*manual.Table // one for each edition
	// Cells are those that have a row, in the order of their keys. Cells with the
	// same rows in force are joined, where one line of keys can name them all.
	Cells []Cell

	rows []*row
	keys [][]int // by table and axis: the table's own index of that key, or -1
}

type row struct {
	*manual.Entry
	table int
}

// A Cell is a set of keys that the same rows match.
type Cell struct {
	// Keys has a set for each axis. Where no row matches, it is nil for the axes that the walk did not get to.
	Keys []Set
	// InForce has, for each edition, the row that a risk would get, or nil.
	InForce []*manual.Entry
	// Beaten holds the rows that match and give way.
	Beaten []*manual.Entry
}

// Of returns the space of a table in one edition, or in two that both have it. If
// one edition's table has fewer keys, it has its figures for any value of the others.
func Of(table string, editions ...*manual.Edition) (*Space, error) {
	s, err := newSpace(table, editions)
	if err == nil {
		err = s.findCells()
	}
	if err != nil {
		return nil, fmt.Errorf("the table %s %w", table, err)
	}
	return s, nil
}

func newSpace(table string, editions []*manual.Edition) (*Space, error) {
	s := &Space{}
	var widest *manual.Table
	for i, e := range editions {
		t := e.Table(table)
		s.Tables = append(s.Tables, t)
		if i == 0 || len(t.Keys) >= len(widest.Keys) {
			widest = t
		}
		for _, entry := range t.Entries {
			s.rows = append(s.rows, &row{entry, i})
		}
	}
	uses := make([][]use, len(widest.Keys))
	for i, t := range s.Tables {
		own := slices.Repeat([]int{-1}, len(widest.Keys))
		for k, key := range t.Keys {
			axis := slices.IndexFunc(widest.Keys, func(d *value.Domain) bool { return d.Name == key.Name && isRange(d.Type) == isRange(key.Type) })
			if axis < 0 {
				return nil, ErrUnlike
			}
			own[axis] = k
			uses[axis] = append(uses[axis], use{key, editions[i].Symbols, patternsOf(t, k)})
		}
		s.keys = append(s.keys, own)
	}
	for _, u := range uses {
		a := newAxis(u)
		if a.work > maxWork {
			return nil, ErrTooLarge
		}
		s.Axes = append(s.Axes, a)
	}
	return s, nil
}

func patternsOf(t *manual.Table, k int) []*value.Pattern {
	seen := map[*value.Pattern]bool{}
	var patterns []*value.Pattern
	for _, e := range t.Entries {
		p := e.Keys[k]
		if !seen[p] && !p.Any {
			seen[p] = true
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// pattern returns a row's pattern on an axis, or nil if it takes any value there.
func (s *Space) pattern(table int, e *manual.Entry, axis int) *value.Pattern {
	k := s.keys[table][axis]
	if k >= 0 && !e.Keys[k].Any {
		return e.Keys[k]
	}
	return nil
}

type walker struct {
	*Space
	order []int
	path  []Set
	visit func(Cell)
	work  int
}

// Walk visits every cell, those with no row included. It takes the axes in
// order, except that the given one, unless that is -1, comes last.
func (s *Space) Walk(last int, visit func(Cell)) error {
	w := &walker{Space: s, path: make([]Set, len(s.Axes)), visit: visit}
	for axis := range s.Axes {
		if axis != last {
			w.order = append(w.order, axis)
		}
	}
	if last >= 0 {
		w.order = append(w.order, last)
	}
	w.walk(0, s.rows)
	if w.work > maxWork {
		return ErrTooLarge
	}
	return nil
}

func (w *walker) walk(depth int, rows []*row) {
	if depth == len(w.order) || len(rows) == 0 {
		w.visit(w.cell(rows))
		return
	}
	axis := w.order[depth]
	if depth == len(w.order)-1 && axis == depth {
		rows = w.onCurves(rows)
	}
	for _, class := range w.classes(axis, rows) {
		if w.work <= maxWork {
			w.path[axis] = class.atoms
			w.walk(depth+1, class.rows)
		}
	}
	w.path[axis] = nil
}

// onCurves drops the rows of a curve that give way, as a whole, to rows of the same file with fewer stars.
func (w *walker) onCurves(rows []*row) []*row {
	fewest := map[[2]int]int{}
	for _, r := range rows {
		if n, ok := fewest[[2]int{r.table, r.Layer}]; !ok || r.Stars() < n {
			fewest[[2]int{r.table, r.Layer}] = r.Stars()
		}
	}
	return slices.DeleteFunc(slices.Clone(rows), func(r *row) bool {
		return w.Tables[r.table].IsCurve() && r.Stars() > fewest[[2]int{r.table, r.Layer}]
	})
}

type class struct {
	atoms Set
	rows  []*row
}

// classes groups an axis's atoms by the rows that name them. An atom that the
// key does not allow is left out unless some row names it.
func (w *walker) classes(axis int, rows []*row) []class {
	a := w.Axes[axis]
	naming := make([][]byte, len(a.Atoms)) // indexes in rows, packed to serve as a map's key
	var starred []*row
	for i, r := range rows {
		p := w.pattern(r.table, r.Entry, axis)
		if p == nil {
			starred = append(starred, r)
		}
		w.work += len(a.covers[p])
		if w.work > maxWork {
			return nil
		}
		for _, atom := range a.covers[p] {
			naming[atom] = binary.BigEndian.AppendUint32(naming[atom], uint32(i))
		}
	}
	var classes []class
	index := map[string]int{}
	for atom, packed := range naming {
		if packed == nil && !a.Atoms[atom].Allowed {
			continue
		}
		i, seen := index[string(packed)]
		if !seen {
			w.work += len(starred)
			if w.work > maxWork {
				return nil
			}
			c := class{rows: slices.Clone(starred)}
			for rest := packed; len(rest) > 0; rest = rest[4:] {
				c.rows = append(c.rows, rows[binary.BigEndian.Uint32(rest)])
			}
			i = len(classes)
			index[string(packed)] = i
			classes = append(classes, c)
		}
		classes[i].atoms = append(classes[i].atoms, atom)
	}
	w.work += len(a.Atoms)
	return classes
}

func (w *walker) cell(rows []*row) Cell {
	c := Cell{Keys: slices.Clone(w.path), InForce: make([]*manual.Entry, len(w.Tables))}
	for _, r := range rows {
		best := c.InForce[r.table]
		switch {
		case best == nil:
			c.InForce[r.table] = r.Entry
		case manual.Precedence(r.Entry, best) > 0:
			c.InForce[r.table] = r.Entry
			c.Beaten = append(c.Beaten, best)
		default:
			c.Beaten = append(c.Beaten, r.Entry)
		}
	}
	return c
}

func (s *Space) findCells() error {
	var groups [][]Cell
	index := map[[2]*manual.Entry]int{}
	err := s.Walk(-1, func(c Cell) {
		rows := [2]*manual.Entry{c.InForce[0], c.InForce[len(c.InForce)-1]}
		if rows == [2]*manual.Entry{} {
			return
		}
		if _, ok := index[rows]; !ok {
			index[rows] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[rows]] = append(groups[index[rows]], c)
	})
	for _, group := range groups {
		s.Cells = append(s.Cells, join(group)...)
	}
	return err
}

// join returns one cell in place of several, if together they hold every combination of their keys.
func join(parts []Cell) []Cell {
	if len(parts) == 1 {
		return parts
	}
	whole := Cell{Keys: make([]Set, len(parts[0].Keys)), InForce: parts[0].InForce}
	total := 0
	for _, part := range parts {
		total += part.size()
		whole.Beaten = append(whole.Beaten, part.Beaten...)
		for axis, set := range part.Keys {
			whole.Keys[axis] = append(whole.Keys[axis], set...)
		}
	}
	for axis, set := range whole.Keys {
		slices.Sort(set)
		whole.Keys[axis] = slices.Compact(set)
	}
	if whole.size() != total {
		return parts
	}
	return []Cell{whole}
}

func (c Cell) size() int {
	n := 1
	for _, set := range c.Keys {
		n *= len(set)
	}
	return n
}

// Keys writes a cell's keys as a row would have them, and in its rows' own words where those fit.
func (s *Space) Keys(c Cell) []string {
	texts := make([]string, len(s.Axes))
	for axis, a := range s.Axes {
		for table, e := range c.InForce {
			if e == nil {
				continue
			}
			p := s.pattern(table, e, axis)
			if p != nil && slices.Equal(a.covers[p], c.Keys[axis]) {
				texts[axis] = p.Text
			} else if p == nil && texts[axis] == "" && a.IsAll(c.Keys[axis]) {
				texts[axis] = "*"
			}
		}
		if texts[axis] == "" {
			texts[axis] = a.Cell(c.Keys[axis])
		}
	}
	return texts
}

// IsAll reports whether a set has every allowed value.
func (a *Axis) IsAll(set Set) bool {
	for i, atom := range a.Atoms {
		if _, found := slices.BinarySearch(set, i); atom.Allowed && !found {
			return false
		}
	}
	return true
}
