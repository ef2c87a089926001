// Package table finds a table's figure for a set of keys.
//
// A table is indexed as a tree with one level for each key. A key's values fall
// into classes that no row tells apart, and a node of the tree has one slot for
// each class, so a look-up is one array step a key. Rows that overlap are found
// as the tree is built. Where the last key is read between its rows, the tree
// leads to a curve in place of a row.
package table

import (
	"math/bits"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// An Index is a table that is ready for look-ups. It does not change, and is safe for concurrent use.
type Index struct {
	*manual.Table
	// Gives is the type of a look-up: that of the figures, unless they are rates to be summed.
	Gives value.Type

	axes []axis  // all keys, or for a curve all but the last
	tree []int32 // the nodes end to end; offset 0 is a node that leads nowhere
	root int32

	// The tree's last level holds an index into these, or 0 for no row.
	entries []*manual.Entry
	figures []value.Value // each entry's figure if it is sound, kept together for FindMany
	curves  []*curve
}

// A Match is what a table has for some keys.
type Match struct {
	// Value is Known if there is a figure, and Failed if working it out overflows.
	Value value.Value
	// Entry is the row used, or of several the least reliable. It is nil if there is no row.
	Entry *manual.Entry
	// Method says how a curve's figure was arrived at, if no one row gave it.
	Method string
}

// Find looks up keys that are each Known or Empty.
func (t *Index) Find(keys []value.Value) Match {
	at := t.root
	for k := range t.axes {
		if keys[k].State == value.Known {
			at += t.axes[k].class(keys[k].Num)
		}
		at = t.tree[at]
	}
	if at == 0 {
		return Match{}
	}
	if len(t.axes) == len(keys) {
		return Match{Value: t.entries[at].Value, Entry: t.entries[at]}
	}
	if last := keys[len(keys)-1]; last.State == value.Known {
		return t.curves[at].at(last.Num)
	}
	return Match{}
}

// Standing returns how far a match can be relied on.
func (t *Index) Standing(m Match) manual.Standing {
	if m.Entry == nil {
		return t.Otherwise
	}
	return m.Entry.Standing
}

// TakesEmpty reports whether some row is for an empty value of key k, so that an empty one is not a missing answer.
func (t *Index) TakesEmpty(k int) bool { return k < len(t.axes) && t.axes[k].takesEmpty }

// Size is roughly how many objects the index holds.
func (t *Index) Size() int { return len(t.Entries) + len(t.tree)/16 }

// A cursor is where one of many rows has come to in the tree.
type cursor struct {
	row uint8
	at  int32
}

// FindMany is Find for the risks whose bits are set in wanted, all of whose keys are known.
// It returns those that have a sound figure, which it puts in figures.
func (t *Index) FindMany(keys []*decimal.Column, wanted uint64, figures *decimal.Column) uint64 {
	var buffer [len(figures)]cursor
	cursors := buffer[:0]
	for rest := wanted; rest != 0; rest &= rest - 1 {
		cursors = append(cursors, cursor{row: uint8(bits.TrailingZeros64(rest)), at: t.root})
	}
	for k := range t.axes {
		t.axes[k].descend(t.tree, cursors, keys[k])
	}
	isCurve := len(t.axes) < len(keys)
	for _, c := range cursors {
		i := c.row % 64
		var v value.Value
		if !isCurve {
			v = t.figures[c.at]
		} else if c.at != 0 {
			v = t.curves[c.at].sound(keys[len(keys)-1][i])
		}
		figures[i] = v.Num
		if v.State != value.Known {
			wanted &^= 1 << i
		}
	}
	return wanted
}

// isSound reports whether a row's figure can be used with nothing said.
func isSound(e *manual.Entry) bool { return e.Standing < manual.Doubtful }
