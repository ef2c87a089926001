package engine

import (
	"encoding/binary"
	"math"

	"github.com/ratebook-go/ratebook/internal/decimal"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// A grid is a table's sound figures as one small array, with a dimension for
// each axis. A look-up in it waits for memory once, where the tree waits once a
// key, and it is small enough to stay in the cache while a book streams past.
type grid struct {
	dimensions []dimension
	cells      []uint16 // an index into figures, or for a curve into the table's curves; 0 for neither
	figures    []value
}

// A dimension gives each class of an axis its part of a cell's index. Classes that no row tells apart have the same.
type dimension struct {
	direct  []int32 // by symbol or small whole number
	byClass []int32
	axis    *axis
	uniform bool // every value that direct lacks is of class 1
}

// part returns what a key adds to a cell's index.
func (d *dimension) part(key decimal.Decimal) int32 {
	if n := key.Coef(); key.Scale() == 0 && uint64(n) < uint64(len(d.direct)) {
		return d.direct[n]
	} else if d.uniform {
		return d.byClass[1]
	}
	return d.byClass[d.axis.search(key)]
}

// maxCells bounds a grid. A table that needs more has none, and is read through its tree.
const maxCells = 1 << 16

// nowhere is the part of a class that no row has. No sum of parts with it in is an index.
const nowhere = maxCells

// groups returns, by class, the number of its group or -1 if no row has it, and a class from each group.
func (a *axis) groups(patterns []*mv.Pattern) (groupOf, samples []int32) {
	signatures := make([][]byte, a.size)
	for i, p := range patterns {
		a.classes(p, func(class int32) { signatures[class] = binary.AppendUvarint(signatures[class], uint64(i)) })
	}
	numbers := map[string]int32{"": -1}
	for class, signature := range signatures {
		if _, ok := numbers[string(signature)]; !ok {
			numbers[string(signature)], samples = int32(len(samples)), append(samples, int32(class))
		}
		groupOf = append(groupOf, numbers[string(signature)])
	}
	return groupOf, samples
}

// newGrid is given the distinct patterns of each axis. It returns nil if the table is too large.
func (t *table) newGrid(patterns [][]*mv.Pattern) *grid {
	if len(t.entries) > math.MaxUint16 || len(t.curves) > math.MaxUint16 {
		return nil
	}
	g := &grid{figures: []value{{}}}
	places := []int32{t.root} // by cell, where the keys so far lead in the tree
	for k := range t.axes {
		a, stride := &t.axes[k], len(places)
		if len(patterns[k])*a.size > maxIndexWork/16 {
			return nil
		}
		groupOf, samples := a.groups(patterns[k])
		if stride*len(samples) > maxCells {
			return nil
		}
		d := dimension{axis: a, uniform: a.isText || len(a.points) == 0}
		for _, group := range groupOf {
			part := group * int32(stride)
			if group < 0 {
				part = nowhere
			}
			d.byClass = append(d.byClass, part)
		}
		for _, class := range a.direct {
			d.direct = append(d.direct, d.byClass[class])
		}
		next := make([]int32, 0, stride*len(samples))
		for _, class := range samples {
			for _, at := range places {
				next = append(next, t.tree[at+class])
			}
		}
		g.dimensions, places = append(g.dimensions, d), next
	}

	held := map[value]int32{}
	for _, at := range places {
		if at != 0 && !t.IsCurve() {
			e := t.entries[at]
			if at = held[e.Value]; !isSound(e) {
				at = 0
			} else if at == 0 {
				at, g.figures = int32(len(g.figures)), append(g.figures, e.Value)
				held[e.Value] = at
			}
		}
		g.cells = append(g.cells, uint16(at))
	}
	return g
}
