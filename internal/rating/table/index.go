// Package table finds a table's figure for a set of keys.
//
// A table is indexed as a tree with one level for each key. A key's values fall
// into classes that no row tells apart, and a node of the tree has one slot for
// each class, so a look-up is one array step a key. Rows that overlap are found
// as the tree is built. Where the last key is read between its rows, the tree
// leads to a curve in place of a row, and where the last two are, to a surface.
package table

import (
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// An Index is a table that is ready for look-ups. It does not change, and is safe for concurrent use.
type Index struct {
	*manual.Table
	// Gives is the type of a look-up: that of the figures, unless they are rates to be summed.
	Gives value.Type

	axes []axis  // all keys but those that are read between rows
	tree []int32 // the nodes end to end; offset 0 is a node that leads nowhere
	root int32

	// The tree's last level holds an index into these, or 0 for no row.
	entries  []*manual.Entry
	figures  []figure // each entry's, kept together for a Finder
	curves   []*curve
	surfaces []*surface

	places int // of a figure that a curve or surface works out; -1 if it is not rounded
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
		at = t.descend(at, k, keys[k])
	}
	along := keys[len(t.axes):]
	switch {
	case at == 0:
		return Match{}
	case len(along) == 0:
		return Match{Value: t.entries[at].Value, Entry: t.entries[at]}
	case along[0].State != value.Known || along[len(along)-1].State != value.Known:
		return Match{}
	case len(along) == 2:
		return t.surfaces[at].read(along[0].Num, along[1].Num).match(t.places)
	}
	return t.curves[at].read(along[0].Num).match(t.places)
}

// descend returns where key k leads from a node of its level.
func (t *Index) descend(node int32, k int, key value.Value) int32 {
	if key.State == value.Known {
		node += t.axes[k].class(key.Num)
	}
	return t.tree[node]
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

// isSound reports whether a row's figure can be used with nothing said.
func isSound(e *manual.Entry) bool { return e.Standing < manual.Doubtful }
