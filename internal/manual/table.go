package manual

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A Standing says how far a figure can be relied on.
type Standing uint8

// The standings. Those up to Doubtful have a figure.
const (
	Printed Standing = iota
	Recovered
	Supplied
	Doubtful
	Missing
	NotOffered
)

var standingNames = []string{"printed", "recovered", "supplied", "doubtful", "missing", "not_offered"}

func (s Standing) String() string { return standingNames[s] }

// HasFigure reports whether a risk that meets the standing can be rated.
func (s Standing) HasFigure() bool { return s <= Doubtful }

func standingNamed(name string) (Standing, bool) {
	i := slices.Index(standingNames, strings.ReplaceAll(strings.ToLower(name), " ", "_"))
	return Standing(max(i, 0)), i >= 0
}

// The columns of a table's file, besides its keys.
const (
	ColumnValue    = "value"
	ColumnStanding = "standing"
	ColumnNote     = "note"
)

// A Table is a table block with its figures.
type Table struct {
	Block             *syntax.Block
	Name, Label, Cite string
	Keys              []*value.Domain
	Across            int           // the key whose values may head columns, or -1
	Figures           *value.Domain // what its figures are
	Otherwise         Standing
	Grids             []*Grid // its own file, then each supplement
	Entries           []*Entry
}

// An Entry is one figure of a table, whichever way the file is laid out.
type Entry struct {
	Keys     []*value.Pattern
	Value    value.Value // Known if the standing has a figure
	Standing Standing
	Note     string
	Pos      syntax.Pos
	Layer    int // index in Table.Grids; a later layer wins
}

// Stars counts the keys for which the entry takes any value.
func (e *Entry) Stars() (n int) {
	for _, p := range e.Keys {
		if p.Any {
			n++
		}
	}
	return n
}

// Precedence is positive if a wins over b where both match: by a later layer, and then by fewer stars.
func Precedence(a, b *Entry) int { return cmp.Or(a.Layer-b.Layer, b.Stars()-a.Stars()) }

// IsCurve reports whether the last key is read between its rows.
func (t *Table) IsCurve() bool { return t.Block.Attrs["between"] != nil && len(t.Keys) > 0 }

// CurveKeys returns how many of the last keys are read between their rows: 0, 1 or 2.
func (t *Table) CurveKeys() int {
	if !t.IsCurve() {
		return 0
	}
	return max(1, len(t.Block.Texts("along")))
}

// table returns nil if the keys or the type are unknown.
func (b *builder) table(block *syntax.Block) *Table {
	t := &Table{Block: block, Name: block.Name, Label: block.Label(), Cite: block.Text("cite"), Across: -1, Otherwise: Missing, Grids: b.grids[block.Name]}
	if block.Text("otherwise") == NotOffered.String() {
		t.Otherwise = NotOffered
	}
	names := block.Texts("keys")
	for i, key := range block.Attrs["keys"].Elements() {
		if slices.Index(names, key.Text) < i || slices.Contains([]string{ColumnValue, ColumnStanding, ColumnNote}, key.Text) {
			b.faults.Add(key.Pos, "%q cannot be a key here, since another column has that name", key.Text)
		}
		t.Keys = append(t.Keys, b.domainNamed(key))
	}
	if len(t.Keys) > MaxKeys {
		b.faults.Add(block.Pos, "this table has %d keys, and the limit is %d", len(t.Keys), MaxKeys)
		return nil
	}
	t.Figures = b.figures(block)
	if slices.Contains(t.Keys, nil) || t.Figures == nil {
		return nil
	}
	keyIndex := func(e *syntax.Expr) int {
		i := slices.Index(names, e.Text)
		if i < 0 {
			b.faults.Add(e.Pos, "%q is not among this table's keys%s", e.Text, phrase.Hint(e.Text, names))
		}
		return i
	}
	across := block.Attrs["across"]
	if across != nil {
		t.Across = keyIndex(across)
	}
	for _, pair := range block.Attrs["expect"].Pairs() {
		keyIndex(pair.Key)
	}
	if !b.checkCurve(t) {
		return nil
	}
	for layer, grid := range t.Grids {
		b.entries(t, grid, layer)
	}
	return t
}

func (b *builder) domainNamed(e *syntax.Expr) *value.Domain {
	d := b.domains[e.Text]
	if d == nil {
		b.faults.Add(e.Pos, "%q is neither an input nor a key block%s", e.Text, phrase.DidYouMean(e.Text, slices.Sorted(maps.Keys(b.domains))))
	}
	return d
}

func (b *builder) figures(block *syntax.Block) *value.Domain {
	e := block.Attrs["type"]
	if e == nil {
		return b.newDomain(ColumnValue, "", value.Number)
	}
	if t, ok := value.TypeNamed(e.Text); ok && e.Op == syntax.OpString && t != value.Choice {
		return b.newDomain(ColumnValue, "", t)
	}
	if e.Op == syntax.OpString && b.domains[e.Text] == nil {
		b.faults.Add(e.Pos, "type cannot be %q; give a type such as \"number\" or \"text\", or the bare name of an input or key", e.Text)
		return nil
	}
	return b.domainNamed(e)
}

func (b *builder) checkCurve(t *Table) bool {
	between := t.Block.Attrs["between"]
	for _, name := range []string{"along", "below", "beyond", "round", "per"} {
		e := t.Block.Attrs[name]
		if e != nil && between == nil {
			b.faults.Add(e.Pos, "%s needs between to go with it", name)
		}
	}
	switch {
	case between == nil:
		return true
	case len(t.Keys) == 0 || !t.Keys[len(t.Keys)-1].Type.IsNumber() || !t.Figures.Type.IsNumber():
		b.faults.Add(between.Pos, "between needs the last key and the figures to be numbers")
		return false
	}
	along := t.Block.Attrs["along"]
	names, keys := t.Block.Texts("along"), t.Block.Texts("keys")
	switch {
	case along == nil:
		return true
	case len(names) == 0 || len(names) > min(2, len(keys)) || !slices.Equal(names, keys[len(keys)-len(names):]):
		b.faults.Add(along.Pos, "along names the last key or the last two, in their order; put those keys last in keys")
	case len(names) == 2 && (between.Text != "interpolate" || !t.Keys[len(keys)-2].Type.IsNumber()):
		b.faults.Add(along.Pos, `reading along two keys needs between = "interpolate", and both keys to be numbers`)
	default:
		return true
	}
	return false
}
