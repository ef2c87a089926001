package table

import (
	"math/bits"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// A Finder does one look-up of a plan for many risks at once, having worked out what it can from the keys that never vary.
type Finder struct {
	index *Index
	// The keys before from are fixed, and lead to the node start.
	from  int
	start int32
	// byClass is the outcome for each class of the key at from, if no other key varies, and otherwise nil.
	byClass []figure
}

// A figure is a row's narrow number, kept small so that many fit in a processor's cache.
type figure struct {
	coef    int64
	scale   uint8
	unsound uint8 // 1 if there is no row, or its figure cannot be used with nothing said
}

func figureOf(v value.Value) figure {
	if v.State != value.Known {
		return figure{unsound: 1}
	}
	return figure{coef: v.Num.Coef(), scale: uint8(v.Num.Scale())}
}

// mostByClass bounds the memory of a Finder.
const mostByClass = 4096

// Finder returns one for keys of which the Known ones are fixed.
func (t *Index) Finder(keys []value.Value) *Finder {
	f := &Finder{index: t, start: t.root}
	for ; f.from < len(t.axes) && keys[f.from].State == value.Known; f.from++ {
		f.start = t.descend(f.start, f.from, keys[f.from])
	}
	varies := func(key value.Value) bool { return key.State != value.Known }
	if t.IsCurve() || f.from == len(keys) || slices.ContainsFunc(keys[f.from+1:], varies) || t.axes[f.from].size > mostByClass {
		return f
	}
	for class := range int32(t.axes[f.from].size) {
		at := t.tree[f.start+class]
		for k := f.from + 1; k < len(keys); k++ {
			at = t.descend(at, k, keys[k])
		}
		f.byClass = append(f.byClass, t.figures[at])
	}
	return f
}

// A cursor is where one of many rows has come to in the tree.
type cursor struct {
	row uint8
	at  int32
}

// Find is Index.Find for the risks whose bits are set in wanted, all of whose keys are known and narrow.
// It returns those that have a sound figure, which it puts in figures.
func (f *Finder) Find(keys []*decimal.Column, wanted uint64, figures *decimal.Column) uint64 {
	t := f.index
	if f.byClass != nil {
		return t.axes[f.from].pick(f.byClass, keys[f.from], wanted, figures)
	}
	var buffer [decimal.Rows]cursor
	cursors := buffer[:0]
	for rest := wanted; rest != 0; rest &= rest - 1 {
		cursors = append(cursors, cursor{row: uint8(bits.TrailingZeros64(rest)), at: f.start})
	}
	for k := f.from; k < len(t.axes); k++ {
		t.axes[k].descend(t.tree, cursors, keys[k])
	}
	if len(t.axes) < len(keys) {
		return t.readCurves(cursors, keys[len(t.axes):], figures)
	}
	for _, c := range cursors {
		found := &t.figures[c.at]
		figures.SetNarrow(int(c.row), decimal.New(found.coef, int(found.scale)))
		wanted &^= uint64(found.unsound) << (c.row % decimal.Rows)
	}
	return wanted
}

// pick gives each wanted row the figure for its key's class, and returns those for which that is sound.
func (a *axis) pick(byClass []figure, keys *decimal.Column, wanted uint64, figures *decimal.Column) uint64 {
	others, unsound := pickDirect(a.direct, byClass, keys, wanted, figures)
	for ; others != 0; others &= others - 1 {
		i := bits.TrailingZeros64(others) % decimal.Rows
		found := &byClass[a.class(keys.At(i))]
		figures.SetNarrow(i, decimal.New(found.coef, int(found.scale)))
		unsound |= uint64(found.unsound) << i
	}
	return wanted &^ unsound
}

// pickDirect is pick for the keys whose classes are listed. Its loop makes no call, so that its variables stay in registers.
func pickDirect(direct []int32, byClass []figure, keys *decimal.Column, rows uint64, figures *decimal.Column) (others, unsound uint64) {
	for ; rows != 0; rows &= rows - 1 {
		i := bits.TrailingZeros64(rows) % decimal.Rows
		key := keys.At(i)
		n := uint64(key.Coef())
		if n >= uint64(len(direct)) || key.Scale() != 0 {
			others |= rows & -rows
			continue
		}
		found := &byClass[direct[n]]
		figures.SetNarrow(i, decimal.New(found.coef, int(found.scale)))
		if found.unsound != 0 {
			unsound |= rows & -rows
		}
	}
	return others, unsound
}

// readCurves reads the curve or surface that each cursor has come to, and returns the rows that have a sound figure.
func (t *Index) readCurves(cursors []cursor, keys []*decimal.Column, figures *decimal.Column) uint64 {
	var divisors decimal.Column
	var found, undivided uint64
	for _, c := range cursors {
		if c.at == 0 {
			continue
		}
		i := int(c.row)
		var r reading
		if len(keys) == 2 {
			r = t.surfaces[c.at].read(keys[0].At(i), keys[1].At(i))
		} else {
			figure, ok := t.curves[c.at].onSegment(keys[0].At(i))
			if ok {
				figures.SetNarrow(i, figure)
				found |= 1 << i
				continue
			}
			r = t.curves[c.at].read(keys[0].At(i))
		}
		if r.entry == nil || !isSound(r.entry) || r.overflow {
			continue
		}
		found |= 1 << i
		figures.Set(i, r.dividend)
		if !r.divisor.IsZero() {
			divisors.Set(i, r.divisor)
			undivided |= 1 << i
		}
	}
	if t.places < 0 {
		return found &^ figures.Div(figures, &divisors, undivided)
	}
	return found &^ figures.DivRound(figures, &divisors, t.places, decimal.HalfUp, undivided)
}
