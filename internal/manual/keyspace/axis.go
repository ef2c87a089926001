package keyspace

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// An Axis is one key, cut into atoms in rising order.
type Axis struct {
	*value.Domain // as the last edition to have the key declares it
	Atoms         []Atom

	symbols *value.Symbols
	covers  map[*value.Pattern]Set // a star is not here
	work    int                    // past maxWork, covers is left unfinished
}

// An Atom is a run of a key's values that no row tells apart.
type Atom struct {
	Kind Kind
	// Span holds its values, if it is of the kind Values. A text's is that of the last edition.
	value.Span
	Text    string // for all but numbers and dates
	Allowed bool   // whether the key's values and bounds admit it
}

// A Kind says what an atom stands for.
type Kind uint8

// The kinds of atom.
const (
	Values Kind = iota
	Other       // every text that no row names
	Empty       // an empty value
	Each        // a curve's "each N"
)

// A Set is some of an axis's atoms, by rising index.
type Set []int

// A use is a key as one edition has it, with the patterns of its table's rows.
type use struct {
	*value.Domain
	symbols  *value.Symbols
	patterns []*value.Pattern
}

func newAxis(uses []use) *Axis {
	last := uses[len(uses)-1]
	a := &Axis{Domain: last.Domain, symbols: last.symbols, covers: map[*value.Pattern]Set{}}
	if a.IsRange() {
		a.cutRange(uses)
	} else {
		a.cutTexts(uses)
	}
	special := map[string]int{}
	for _, u := range uses {
		for _, p := range u.patterns {
			atom := Atom{Kind: Empty, Text: "(none)"}
			if p.Each {
				atom = Atom{Kind: Each, Text: "each " + u.symbols.Format(u.Type, p.Spans[0].Low)}
			}
			if p.Empty || p.Each {
				a.covers[p] = append(a.covers[p], a.place(special, atom.Text, atom))
			}
			slices.Sort(a.covers[p])
			a.covers[p] = slices.Compact(a.covers[p])
		}
	}
	return a
}

// IsRange reports whether the key's values lie on a line, as numbers and dates do.
func (a *Axis) IsRange() bool { return isRange(a.Type) }

func isRange(t value.Type) bool { return t.IsNumber() || t == value.Date }

// place returns the index of the atom of that name, and adds it if it is new.
func (a *Axis) place(index map[string]int, name string, atom Atom) int {
	if _, ok := index[name]; !ok {
		index[name] = len(a.Atoms)
		a.Atoms = append(a.Atoms, atom)
	}
	return index[name]
}

// cutTexts goes by spelling, since each edition numbers its texts in its own way.
func (a *Axis) cutTexts(uses []use) {
	index := map[string]int{}
	place := func(u use, v value.Value) int {
		text := u.symbols.Format(u.Type, v)
		name := text
		if a.Type == value.Text {
			name = spelling.Fold(text)
		}
		return a.place(index, name, Atom{Span: value.Span{Low: v, High: v}, Text: text, Allowed: true})
	}
	for _, u := range slices.Backward(uses) {
		if u.Type == value.YesNo {
			place(u, value.OfBool(false))
			place(u, value.OfBool(true))
		}
		for _, m := range u.Values {
			place(u, m.Value)
		}
		for _, p := range u.patterns {
			for _, span := range p.Spans {
				a.covers[p] = append(a.covers[p], place(u, span.Low))
			}
		}
	}
	if a.Type == value.Text {
		a.Atoms = append(a.Atoms, Atom{Kind: Other, Text: "*", Allowed: true})
	}
}

func (a *Axis) cutRange(uses []use) {
	points := pointsOf(uses)
	at := make([]int, len(points)) // the atom of each point
	var below value.Value
	for i, point := range points {
		v := value.Of(point)
		a.addBetween(below, v)
		at[i] = len(a.Atoms)
		below = v
		a.Atoms = append(a.Atoms, Atom{Span: value.Span{Low: v, High: v}})
	}
	a.addBetween(below, value.Value{})

	atomOf := func(end value.Value, open bool, inward, otherwise int) int {
		if end.State != value.Known {
			return otherwise
		}
		i, _ := slices.BinarySearchFunc(points, end.Num, decimal.Decimal.Cmp)
		if open {
			return at[i] + inward
		}
		return at[i]
	}
	between := func(s value.Span) (set Set) {
		first := atomOf(s.Low, s.LowOpen, 1, 0)
		last := atomOf(s.High, s.HighOpen, -1, len(a.Atoms)-1)
		for i := first; i <= last && a.work <= maxWork; i++ {
			set = append(set, i)
			a.work++
		}
		return set
	}
	for _, u := range uses {
		allowed := []value.Span{{Low: u.Min, High: u.Max}}
		if len(u.Values) > 0 {
			allowed = nil
		}
		for _, m := range u.Values {
			allowed = append(allowed, value.Span{Low: m.Value, High: m.Value})
		}
		for _, span := range allowed {
			for _, i := range between(span) {
				a.Atoms[i].Allowed = true
			}
		}
		for _, p := range u.patterns {
			for _, span := range p.Spans {
				if !p.Each {
					a.covers[p] = append(a.covers[p], between(u.within(span))...)
				}
			}
		}
	}
}

// within ends an open band at the key's own bound, so that "<3" is not taken to be about negative numbers.
func (u use) within(s value.Span) value.Span {
	band := value.Pattern{Spans: []value.Span{s}}
	if s.Low.State != value.Known && u.Min.State == value.Known && band.Matches(u.Min) {
		s.Low = u.Min
	}
	if s.High.State != value.Known && u.Max.State == value.Known && band.Matches(u.Max) {
		s.High = u.Max
	}
	return s
}

// pointsOf returns every bound, listed value and end of a band, in order.
func pointsOf(uses []use) []decimal.Decimal {
	var points []decimal.Decimal
	add := func(values ...value.Value) {
		for _, v := range values {
			if v.State == value.Known {
				points = append(points, v.Num)
			}
		}
	}
	for _, u := range uses {
		add(u.Min, u.Max)
		if u.Type == value.DollarsOrPercent {
			add(value.OfInt(0), value.OfInt(1)) // the shares lie between
		}
		for _, m := range u.Values {
			add(m.Value)
		}
		for _, p := range u.patterns {
			for _, span := range p.Spans {
				add(span.Low, span.High)
			}
		}
	}
	slices.SortFunc(points, decimal.Decimal.Cmp)
	return slices.CompactFunc(points, func(x, y decimal.Decimal) bool { return x.Cmp(y) == 0 })
}

// addBetween adds the values strictly between two points, if the key's type has any.
func (a *Axis) addBetween(low, high value.Value) {
	s := value.Span{Low: low, High: high, LowOpen: low.State == value.Known, HighOpen: high.State == value.Known}
	grain := decimal.Int(1)
	share := s.LowOpen && low.Num.Sign() >= 0 && low.Num.Cmp(grain) < 0
	switch {
	case a.Type == value.Number, a.Type == value.Percent, a.Type == value.DollarsOrPercent && share:
		a.Atoms = append(a.Atoms, Atom{Span: s})
		return
	case a.Type == value.Money:
		grain = decimal.New(1, 2)
	}
	if next, ok := low.Num.Add(grain); ok && s.LowOpen {
		s.Low.Num = next
		s.LowOpen = false
	}
	if next, ok := high.Num.Sub(grain); ok && s.HighOpen {
		s.High.Num = next
		s.HighOpen = false
	}
	if low.State != value.Known || high.State != value.Known || s.Low.Num.Cmp(s.High.Num) <= 0 {
		a.Atoms = append(a.Atoms, Atom{Span: s})
	}
}

// Runs splits a set into its bands. Each text, and each of a key's listed numbers, stands alone.
func (a *Axis) Runs(set Set) []Set {
	var runs []Set
	for i, atom := range set {
		joins := i > 0 && set[i-1] == atom-1 && a.IsRange() && a.Atoms[atom].Kind == Values
		if joins && (len(a.Values) == 0 || !a.Atoms[atom].Allowed || !a.Atoms[atom-1].Allowed) {
			runs[len(runs)-1] = append(runs[len(runs)-1], atom)
		} else {
			runs = append(runs, Set{atom})
		}
	}
	return runs
}

// Cell writes a set as a key cell would have it: "1 to 4, 8+".
func (a *Axis) Cell(set Set) string {
	var parts []string
	for _, run := range a.Runs(set) {
		first := a.Atoms[run[0]]
		last := a.Atoms[run[len(run)-1]]
		switch {
		case first.Kind == Other:
			return first.Text
		case first.Text != "":
			parts = append(parts, first.Text)
		default:
			parts = append(parts, a.band(value.Span{Low: first.Low, LowOpen: first.LowOpen, High: last.High, HighOpen: last.HighOpen}))
		}
	}
	return strings.Join(parts, ", ")
}

func (a *Axis) band(s value.Span) string {
	end := func(v value.Value, open bool, sign string) string {
		if !open {
			sign = ""
		}
		return sign + a.symbols.Format(a.Type, v)
	}
	low := end(s.Low, s.LowOpen, ">")
	high := end(s.High, s.HighOpen, "<")
	hasLow := s.Low.State == value.Known
	hasHigh := s.High.State == value.Known
	switch {
	case hasLow && hasHigh && s.Low.Num.Cmp(s.High.Num) == 0, hasLow && !hasHigh && s.LowOpen:
		return low
	case hasLow && hasHigh:
		return low + " to " + high
	case hasLow:
		return low + "+"
	case s.HighOpen:
		return high
	case hasHigh:
		return "<=" + high
	}
	return "*"
}
