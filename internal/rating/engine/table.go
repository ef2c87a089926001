package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// maxIndexWork bounds the memory and time that one edition's indexes may take.
const maxIndexWork = 16 << 20

// A table is indexed as a tree with one level for each key. A key's values
// fall into classes that no row tells apart, and a node of the tree has one
// slot for each class. So a look-up is one array step a key.
type table struct {
	*manual.Table
	gives mv.Type // that of the figures, unless they are rates to be summed
	axes  []axis  // all keys, or for a curve all but the last
	tree  []int32 // the nodes end to end; offset 0 is a node that leads nowhere
	root  int32
	// The last level holds an index into one of these, or 0 for no row.
	entries []*manual.Entry
	curves  []*curve

	grid *grid // a shortcut to the sound figures, or nil

	field string // the input to blame when there is no figure
	try   []*input
}

// An axis sorts one key's values into classes. Class 0 is an empty value.
type axis struct {
	// The class of each symbol, or of each small whole number. Any other symbol is class 1.
	direct []int32
	isText bool
	// For numbers, every end of a span, in order. Point i is class 2i+2, and the gap below it 2i+1.
	points []decimal.Decimal
	ruler  ruler
	size   int
	// takesEmpty means that some row is for an empty value, so that an empty one is not a missing answer.
	takesEmpty bool
}

func (a *axis) class(d decimal.Decimal) int32 {
	if n := d.Coef(); d.Scale() == 0 && uint64(n) < uint64(len(a.direct)) {
		return a.direct[n]
	}
	return a.search(d)
}

func (a *axis) search(d decimal.Decimal) int32 {
	if a.isText {
		return 1
	}
	scaled, ok := d, a.ruler.marks != nil && d.Scale() <= a.ruler.scale
	if ok && d.Scale() < a.ruler.scale {
		scaled, ok = d.Round(a.ruler.scale, decimal.Floor)
	}
	if ok && uint64(scaled.Coef()) < farthest {
		return a.ruler.class(scaled.Coef())
	}
	return a.bisect(d)
}

func (a *axis) bisect(d decimal.Decimal) int32 {
	i, found := slices.BinarySearchFunc(a.points, d, decimal.Decimal.Cmp)
	if found {
		return int32(2*i + 2)
	}
	return int32(2*i + 1)
}

func newAxis(key *mv.Domain, patterns []*mv.Pattern) axis {
	a := axis{isText: key.Type.IsText(), size: 2}
	for _, p := range patterns {
		a.takesEmpty = a.takesEmpty || p.Empty
		for _, span := range p.Spans {
			for _, end := range []value{span.Low, span.High} {
				if end.State == mv.Known {
					a.points = append(a.points, end.Num)
				}
			}
		}
	}
	slices.SortFunc(a.points, decimal.Decimal.Cmp)
	a.points = slices.CompactFunc(a.points, func(x, y decimal.Decimal) bool { return x.Cmp(y) == 0 })
	if !a.isText {
		a.ruler, a.size = newRuler(a.points), 2*len(a.points)+2
		for n := range int64(16) {
			a.direct = append(a.direct, a.bisect(decimal.Int(n)))
		}
		return a
	}
	for _, symbol := range a.points {
		for int64(len(a.direct)) < symbol.Coef() {
			a.direct = append(a.direct, 1)
		}
		a.direct = append(a.direct, int32(a.size))
		a.size++
	}
	return a
}

// classes calls visit once for each class that a pattern takes in, or more often if its spans overlap.
func (a *axis) classes(p *mv.Pattern, visit func(class int32)) {
	if p.Any || p.Empty {
		visit(0)
	}
	spans := p.Spans
	if p.Any {
		spans = []mv.Span{{}}
	}
	for _, span := range spans {
		low, high := int32(1), int32(a.size-1)
		if span.Low.State == mv.Known {
			if low = a.class(span.Low.Num); span.LowOpen {
				low++
			}
		}
		if span.High.State == mv.Known {
			if high = a.class(span.High.Num); span.HighOpen {
				high--
			}
		}
		for class := low; class <= high; class++ {
			visit(class)
		}
	}
}

type indexer struct {
	*table
	c *checker
	// byClass is, for each key, the entries of the node being built, sorted into classes. The nodes of a level take turns with it.
	byClass [][][]*manual.Entry
}

func (c *checker) table(source *manual.Table) *table {
	t := &table{Table: source, entries: []*manual.Entry{nil}, curves: []*curve{nil}}
	if t.gives = t.Figures.Type; t.gives == mv.Percent && t.Block.Text("between") == "tiers" {
		t.gives = mv.Number
	}
	keys := t.Keys
	if t.IsCurve() {
		keys = keys[:len(keys)-1]
	}
	widest := 1
	x := indexer{table: t, c: c}
	var byAxis [][]*mv.Pattern
	for k, key := range keys {
		seen := map[*mv.Pattern]bool{}
		var patterns []*mv.Pattern
		for i, e := range t.Entries {
			if p := e.Keys[k]; (i == 0 || p != t.Entries[i-1].Keys[k]) && !seen[p] {
				seen[p], patterns = true, append(patterns, p)
			}
		}
		t.axes, byAxis = append(t.axes, newAxis(key, patterns)), append(byAxis, patterns)
		widest, x.byClass = max(widest, t.axes[k].size), append(x.byClass, make([][]*manual.Entry, t.axes[k].size))
	}
	t.tree = make([]int32, widest)
	t.root = x.build(0, t.Entries)
	if c.indexWork <= maxIndexWork {
		if t.grid = t.newGrid(byAxis); t.grid != nil {
			c.indexWork += len(t.grid.cells) / 16
		}
	}

	if in := c.namedInput(t.Block.Attrs["field"]); in != nil {
		t.field = in.Name
	} else if k := slices.IndexFunc(t.Keys, func(key *mv.Domain) bool { return c.Edition.Input(key.Name) != nil }); k >= 0 {
		t.field = t.Keys[k].Name
	}
	combinations := 1
	for _, e := range t.Block.Attrs["try"].Elements() {
		in := c.namedInput(e)
		if in == nil {
			continue
		}
		if combinations *= len(in.Values) + 1; len(in.Values) == 0 || combinations > maxAlternatives {
			c.fault(e.Pos, "try takes inputs that list their values, with at most %d combinations in all", maxAlternatives)
			break
		}
		t.try = append(t.try, in)
	}
	return t
}

// build returns the node that tells the entries apart from key k on.
func (x indexer) build(k int, entries []*manual.Entry) int32 {
	if len(entries) == 0 || x.c.indexWork > maxIndexWork {
		return 0
	}
	if k == len(x.axes) {
		return x.leaf(entries)
	}
	a, byClass := &x.axes[k], x.byClass[k]
	for class := range byClass {
		byClass[class] = byClass[class][:0]
	}
	x.c.indexWork += a.size
	for _, e := range entries {
		a.classes(e.Keys[k], func(class int32) {
			if list := byClass[class]; len(list) == 0 || list[len(list)-1] != e {
				byClass[class] = append(list, e)
			}
			x.c.indexWork++
		})
		if x.c.indexWork > maxIndexWork {
			x.c.fault(x.Block.Pos, "this table is too large to index; put the key with the most values first, or split the table")
			return 0
		}
	}
	offset := len(x.tree)
	x.tree = append(x.tree, make([]int32, a.size)...)
	for class, list := range byClass {
		if class > 0 && slices.Equal(list, byClass[class-1]) {
			x.tree[offset+class] = x.tree[offset+class-1]
			continue
		}
		child := x.build(k+1, list)
		x.tree[offset+class] = child
	}
	return int32(offset)
}

func (x indexer) leaf(entries []*manual.Entry) int32 {
	if x.IsCurve() {
		x.curves = append(x.curves, x.curve(entries))
		return int32(len(x.curves) - 1)
	}
	x.entries = append(x.entries, x.winner(entries))
	return int32(len(x.entries) - 1)
}

// winner picks among entries for the same keys: the latest layer, then the fewest stars. A tie is a fault.
func (x indexer) winner(entries []*manual.Entry) *manual.Entry {
	best := slices.MaxFunc(entries, manual.Precedence)
	for _, e := range entries {
		if e == best || manual.Precedence(e, best) != 0 {
			continue
		}
		if slices.EqualFunc(e.Keys, best.Keys, samePattern) {
			x.c.fault(e.Pos, "this row has the same keys as line %d; keep one of them", best.Pos.Line)
		} else {
			x.c.fault(e.Pos, "this row's keys overlap those of line %d, so some risks would match both", best.Pos.Line)
		}
	}
	return best
}

func samePattern(a, b *mv.Pattern) bool {
	return a.Any == b.Any && a.Empty == b.Empty && slices.Equal(a.Spans, b.Spans)
}

// A match is what a table has for some keys.
type match struct {
	value value
	// entry is the row used, or of several the least reliable. It is nil if there is no row.
	entry *manual.Entry
	// worked says how a curve's figure was arrived at, if no one row gave it.
	worked string
}

// find looks up keys that are each Known or Empty.
func (t *table) find(keys []value) match {
	at := t.root
	for k := range t.axes {
		if keys[k].State == mv.Known {
			at += t.axes[k].class(keys[k].Num)
		}
		at = t.tree[at]
	}
	if at == 0 {
		return match{}
	}
	if len(t.axes) == len(keys) {
		return match{value: t.entries[at].Value, entry: t.entries[at]}
	}
	if last := keys[len(keys)-1]; last.State == mv.Known {
		return t.curves[at].at(last.Num)
	}
	return match{}
}

func (t *table) standing(m match) manual.Standing {
	if m.entry == nil {
		return t.Otherwise
	}
	return m.entry.Standing
}

// Find returns the row of a table that has those keys, each Known or Empty, or
// nil if it has none. For a curve it is the least reliable of the rows used.
func (rules *Rules) Find(t *manual.Table, keys []mv.Value) *manual.Entry {
	return rules.tables[t.Name].find(keys).entry
}
