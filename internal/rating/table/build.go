package table

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// maxWork bounds the memory and time that one edition's indexes may take.
const maxWork = 16 << 20

// An Indexer indexes the tables of one edition.
type Indexer struct {
	Faults *syntax.Faults // where it reports rows that overlap, and a table that is too large
	work   int
}

// A builder builds one index.
type builder struct {
	*Index
	indexer *Indexer
	// byClass is, for each key, the entries of the node being built, sorted into classes. The nodes of a level take turns with it.
	byClass [][][]*manual.Entry
}

// Index indexes a table.
func (x *Indexer) Index(source *manual.Table) *Index {
	t := &Index{Table: source, Gives: source.Figures.Type, entries: []*manual.Entry{nil}, figures: []value.Value{{}}, curves: []*curve{nil}}
	if t.Gives == value.Percent && t.Block.Text("between") == "tiers" {
		t.Gives = value.Number
	}
	keys := t.Keys
	if t.IsCurve() {
		keys = keys[:len(keys)-1]
	}
	b := builder{Index: t, indexer: x}
	widest := 1
	for k, key := range keys {
		a := newAxis(key, distinctPatterns(t.Entries, k))
		t.axes = append(t.axes, a)
		b.byClass = append(b.byClass, make([][]*manual.Entry, a.size))
		x.work += len(a.direct) / 16
		widest = max(widest, a.size)
	}
	t.tree = make([]int32, widest)
	t.root = b.node(0, t.Entries)
	return t
}

func distinctPatterns(entries []*manual.Entry, key int) []*value.Pattern {
	seen := map[*value.Pattern]bool{}
	var patterns []*value.Pattern
	var last *value.Pattern
	for _, e := range entries {
		p := e.Keys[key]
		if p != last && !seen[p] {
			seen[p] = true
			patterns = append(patterns, p)
		}
		last = p
	}
	return patterns
}

// node builds the node that tells the entries apart from key k on, and returns its offset.
func (b builder) node(k int, entries []*manual.Entry) int32 {
	if len(entries) == 0 || b.indexer.work > maxWork {
		return 0
	}
	if k == len(b.axes) {
		return b.leaf(entries)
	}
	a, byClass := &b.axes[k], b.byClass[k]
	for class := range byClass {
		byClass[class] = byClass[class][:0]
	}
	b.indexer.work += a.size
	for _, e := range entries {
		a.classes(e.Keys[k], func(class int32) {
			if list := byClass[class]; len(list) == 0 || list[len(list)-1] != e {
				byClass[class] = append(list, e)
			}
			b.indexer.work++
		})
		if b.indexer.work > maxWork {
			b.indexer.Faults.Add(b.Block.Pos, "this table is too large to index; put the key with the most values first, or split the table")
			return 0
		}
	}
	offset := len(b.tree)
	b.tree = append(b.tree, make([]int32, a.size)...)
	for class, list := range byClass {
		if class > 0 && slices.Equal(list, byClass[class-1]) {
			b.tree[offset+class] = b.tree[offset+class-1]
			continue
		}
		child := b.node(k+1, list) // this may move the tree
		b.tree[offset+class] = child
	}
	return int32(offset)
}

func (b builder) leaf(entries []*manual.Entry) int32 {
	if b.IsCurve() {
		b.curves = append(b.curves, b.curve(entries))
		return int32(len(b.curves) - 1)
	}
	e := b.winner(entries)
	var figure value.Value
	if isSound(e) {
		figure = e.Value
	}
	b.entries = append(b.entries, e)
	b.figures = append(b.figures, figure)
	return int32(len(b.entries) - 1)
}

// winner picks among entries for the same keys: the latest layer, then the fewest stars. A tie is a fault.
func (b builder) winner(entries []*manual.Entry) *manual.Entry {
	best := slices.MaxFunc(entries, manual.Precedence)
	for _, e := range entries {
		if e == best || manual.Precedence(e, best) != 0 {
			continue
		}
		if slices.EqualFunc(e.Keys, best.Keys, samePattern) {
			b.indexer.Faults.Add(e.Pos, "this row has the same keys as line %d; keep one of them", best.Pos.Line)
		} else {
			b.indexer.Faults.Add(e.Pos, "this row's keys overlap those of line %d, so some risks would match both", best.Pos.Line)
		}
	}
	return best
}

func samePattern(a, b *value.Pattern) bool {
	return a.Any == b.Any && a.Empty == b.Empty && slices.Equal(a.Spans, b.Spans)
}

// curve builds the curve of entries that differ only in the last key.
func (b builder) curve(entries []*manual.Entry) *curve {
	c := &curve{Reading: ReadingOf(b.Table)}

	// Rows with stars give way, as a whole, to rows of the same file that have fewer.
	fewestStars := map[int]int{}
	for _, e := range entries {
		if n, ok := fewestStars[e.Layer]; !ok || e.Stars() < n {
			fewestStars[e.Layer] = e.Stars()
		}
	}
	var points, eaches []*manual.Entry
	for _, e := range entries {
		switch {
		case e.Stars() > fewestStars[e.Layer]:
		case e.Keys[len(e.Keys)-1].Each:
			eaches = append(eaches, e)
		default:
			points = append(points, e)
		}
	}
	if len(eaches) > 0 {
		c.each = b.winner(eaches)
		c.step = position(c.each)
		if c.Between == Tiers || c.Beyond {
			b.indexer.Faults.Add(c.each.Pos, `an "each" row does not go with tiers or with beyond = "last"`)
		}
	}
	slices.SortStableFunc(points, func(a, b *manual.Entry) int { return position(a).Cmp(position(b)) })
	for len(points) > 0 {
		n := 1
		for n < len(points) && position(points[n]).Cmp(position(points[0])) == 0 {
			n++
		}
		c.rows = append(c.rows, b.winner(points[:n]))
		c.axis.points = append(c.axis.points, position(points[0]))
		points = points[n:]
	}
	c.axis.breakpoints = newBreakpointIndex(c.axis.points)
	c.segments = newSegments(c)
	return c
}
