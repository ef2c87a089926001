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
	t := &Index{Table: source, Gives: source.Figures.Type, entries: []*manual.Entry{nil}, figures: []figure{{unsound: 1}}}
	t.curves = []*curve{nil}
	t.surfaces = []*surface{nil}
	t.places = ReadingOf(source).Places
	if t.Gives == value.Percent && t.Block.Text("between") == "tiers" {
		t.Gives = value.Number
	}
	keys := t.Keys[:len(t.Keys)-t.CurveKeys()]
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
	switch b.CurveKeys() {
	case 2:
		b.surfaces = append(b.surfaces, b.surface(entries))
		return int32(len(b.surfaces) - 1)
	case 1:
		b.curves = append(b.curves, b.curve(entries))
		return int32(len(b.curves) - 1)
	}
	e := b.winner(entries)
	var sound value.Value
	if isSound(e) {
		sound = e.Value
	}
	b.entries = append(b.entries, e)
	b.figures = append(b.figures, figureOf(sound))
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

// withFewestStars returns a new slice without the rows that give way, as a whole, to rows of the same file with fewer stars.
func withFewestStars(entries []*manual.Entry) []*manual.Entry {
	fewest := map[int]int{}
	for _, e := range entries {
		n, ok := fewest[e.Layer]
		if !ok || e.Stars() < n {
			fewest[e.Layer] = e.Stars()
		}
	}
	return slices.DeleteFunc(slices.Clone(entries), func(e *manual.Entry) bool { return e.Stars() > fewest[e.Layer] })
}

// curve builds the curve of entries that differ only in the last key.
func (b builder) curve(entries []*manual.Entry) *curve {
	c := &curve{Reading: ReadingOf(b.Table)}
	var points, eaches []*manual.Entry
	for _, e := range withFewestStars(entries) {
		if e.Keys[len(e.Keys)-1].Each {
			eaches = append(eaches, e)
		} else {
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
	for _, group := range groupedBy(points, position) {
		c.rows = append(c.rows, b.winner(group))
		c.axis.points = append(c.axis.points, position(group[0]))
	}
	c.axis.breakpoints = newBreakpointIndex(c.axis.points)
	c.segments = newSegments(c)
	return c
}
