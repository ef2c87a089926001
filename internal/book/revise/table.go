package revise

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A table is one that is multiplied, as the rows of its file.
type table struct {
	*manual.Table
	rows    [][]string // the header first
	layout  manual.Layout
	figures []figure

	segments  *segments
	fieldKeys []int  // the key that is each of the segments' fields
	perilKey  int    // the key whose values are perils, or -1
	peril     string // the one that the whole table prices, if the targets differ by peril and there is no such key
}

// A figure is a cell that holds a number.
type figure struct {
	row, column    int
	segment        int
	prefix, suffix string // "$" and "%"
	printed
}

// printed is a number with the places that its table gives it.
type printed struct {
	number decimal.Decimal
	places int
}

func (p printed) times(factor int64) decimal.Decimal {
	var calc decimal.Calculator
	return calc.DivRound(calc.Mul(p.number, factorOf(factor)), decimal.Int(1), p.places, decimal.HalfUp)
}

func newTable(e *catalog.Edition, name string, s *segments) (*table, error) {
	t := &table{Table: e.Table(name), segments: s, perilKey: -1}
	if t.Table == nil {
		var names []string
		for _, other := range e.Tables {
			names = append(names, other.Name)
		}
		return nil, fmt.Errorf("edition %s of %s has no table %s%s", e.Name, e.Program.Name, phrase.Quote(name), phrase.Hint(name, names))
	}
	if !t.Figures.Type.IsNumber() || len(t.Figures.Values) > 0 {
		return nil, fmt.Errorf("the table %s holds no rates or factors to multiply; name another", name)
	}
	err := t.findKeys(e)
	if err != nil {
		return nil, err
	}
	rows, err := keyspace.Flatten(e.Edition, t.Table)
	if err != nil {
		return nil, fmt.Errorf("the table %s %w", name, err)
	}
	t.setRows(rows)
	if t.sharesFigures() {
		t.spellOut()
	}
	return t, t.readFigures()
}

func (t *table) setRows(rows [][]string) {
	t.rows = rows
	t.layout = t.Layout(&manual.Grid{Header: manual.Row{Cells: rows[0]}})
}

// findKeys works out how the table tells the segments apart.
func (t *table) findKeys(e *catalog.Edition) error {
	for _, in := range t.segments.fields {
		k := slices.IndexFunc(t.Keys, func(key *value.Domain) bool { return key.Name == in.Name })
		if k < 0 {
			return fmt.Errorf("the table %s has no key %s, so it cannot change by %[2]s; name only tables that have it", t.Name, in.Name)
		}
		t.fieldKeys = append(t.fieldKeys, k)
	}
	var perils []string
	for _, peril := range perilsOf(e, e.Plan.Tables[t.Name]) {
		if slices.Contains(t.segments.perils, peril) {
			perils = append(perils, peril)
		}
	}
	if len(perils) == 0 {
		return nil
	}
	t.perilKey = slices.IndexFunc(t.Keys, func(key *value.Domain) bool {
		return !slices.ContainsFunc(perils, func(peril string) bool { return !key.Lists(peril) })
	})
	if t.perilKey < 0 && len(perils) > 1 {
		return fmt.Errorf("the table %s has the same figures for %s, so it cannot change by peril; name tables that each price one", t.Name, strings.Join(perils, " and "))
	}
	t.peril = perils[0]
	return nil
}

// keyCell returns the cell that gives one of a figure's keys.
func (t *table) keyCell(row, column, key int) string {
	if t.layout.Keys[key] < 0 {
		return t.rows[0][column]
	}
	return t.rows[row][t.layout.Keys[key]]
}

// members returns those of the texts that one of a figure's keys takes in.
func (t *table) members(row, column, key int, texts []string) []string {
	pattern, err := t.Keys[key].ParsePattern(t.keyCell(row, column, key))
	return slices.DeleteFunc(slices.Clone(texts), func(text string) bool {
		v, unknown := t.Keys[key].ParseCell(text)
		return err != nil || unknown != nil || !pattern.Matches(v)
	})
}

// A share is one combination of the values that a figure stands for.
type share struct {
	keys    map[int]string
	segment int
}

// shares returns each combination of the segments' fields and perils that a figure stands for.
func (t *table) shares(row, column int) []share {
	combinations := [][]string{nil}
	keys := t.fieldKeys
	if t.perilKey >= 0 {
		keys = append(slices.Clone(keys), t.perilKey)
	}
	for i, key := range keys {
		texts := t.Keys[key].Texts()
		if i < len(t.fieldKeys) {
			texts = t.segments.fields[i].Texts()
		}
		var longer [][]string
		for _, text := range t.members(row, column, key, texts) {
			for _, values := range combinations {
				longer = append(longer, append(slices.Clone(values), text))
			}
		}
		combinations = longer
	}
	var shares []share
	for _, values := range combinations {
		peril := t.peril
		if t.perilKey >= 0 {
			peril = perilNamed(values[len(values)-1], t.segments.perils)
		}
		class := t.segments.classes[strings.Join(values[:len(t.fieldKeys)], joiner)]
		s := share{keys: map[int]string{}, segment: t.segments.of(class, peril)}
		for i, key := range keys {
			s.keys[key] = values[i]
		}
		shares = append(shares, s)
	}
	return shares
}

func isMixed(shares []share) bool {
	return slices.ContainsFunc(shares, func(s share) bool { return s.segment != shares[0].segment })
}

// sharesFigures reports whether some figure stands for several segments, as that of a row for "03, 04" may.
func (t *table) sharesFigures() bool {
	for row := 1; row < len(t.rows); row++ {
		for _, column := range t.layout.Figures {
			if isNumber(t.rows[row][column]) && isMixed(t.shares(row, column)) {
				return true
			}
		}
	}
	return false
}

// isNumber tells a figure from a blank, "missing" and "not_offered".
func isNumber(cell string) bool { return strings.ContainsAny(cell, "0123456789") }

// spellOut rewrites the table with a row for each figure, and for each segment of a figure that stands for several.
func (t *table) spellOut() {
	cellOf := func(row, column int) string {
		if column < 0 {
			return ""
		}
		return t.rows[row][column]
	}
	rows := [][]string{append(t.Block.Texts("keys"), manual.ColumnValue, manual.ColumnStanding, manual.ColumnNote)}
	for row := 1; row < len(t.rows); row++ {
		isBlank := !slices.ContainsFunc(t.layout.Figures, func(column int) bool { return t.rows[row][column] != "" })
		for _, column := range t.layout.Figures {
			cell := t.rows[row][column]
			if cell == "" && !isBlank {
				continue
			}
			var cells []string
			for key := range t.Keys {
				cells = append(cells, t.keyCell(row, column, key))
			}
			cells = append(cells, cell, cellOf(row, t.layout.Standing), cellOf(row, t.layout.Note))
			shares := t.shares(row, column)
			if !isNumber(cell) || !isMixed(shares) {
				rows = append(rows, cells)
				continue
			}
			for _, s := range shares {
				own := slices.Clone(cells)
				for key, text := range s.keys {
					own[key] = text
				}
				if !t.isBeaten(cells, own) {
					rows = append(rows, own)
				}
			}
		}
	}
	t.setRows(rows)
}

// isBeaten reports whether a row with fewer stars than the shared one already has the keys of a row made from it.
func (t *table) isBeaten(shared, own []string) bool {
	stars := 0
	for _, cell := range shared[:len(t.Keys)] {
		if cell == "*" {
			stars++
		}
	}
	return stars > 0 && slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool {
		for k, pattern := range e.Keys {
			v, err := t.Keys[k].ParseCell(own[k])
			if !pattern.Any && pattern.Text != own[k] && (err != nil || !pattern.Matches(v)) {
				return false
			}
		}
		return e.Stars() < stars
	})
}

// readFigures finds the numbers. Each keeps its places, or takes the commonest of its
// column if it has fewer, since a spreadsheet saves 1.00 as 1.
func (t *table) readFigures() error {
	type kind struct {
		column int
		suffix string
	}
	counts := map[kind]*[19]int{}
	for row := 1; row < len(t.rows); row++ {
		for _, column := range t.layout.Figures {
			cell := t.rows[row][column]
			if !isNumber(cell) {
				continue
			}
			f := figure{row: row, column: column, segment: t.segments.rest}
			number, err := decimal.Parse(strings.NewReplacer("$", "", ",", "", "%", "", " ", "", "+", "").Replace(cell))
			if err != nil {
				return fmt.Errorf("the table %s has the figure %s, which cannot be multiplied as it is written; write it in plain digits", t.Name, phrase.Quote(cell))
			}
			f.printed = printed{number, number.Scale()}
			if strings.HasPrefix(cell, "$") {
				f.prefix = "$"
			}
			if strings.HasSuffix(cell, "%") {
				f.suffix = "%"
			} else if t.Figures.Type == value.Dollars || t.Figures.Type == value.Integer {
				f.places = 0
			}
			shares := t.shares(row, column)
			if len(shares) > 0 {
				f.segment = shares[0].segment
			}
			k := kind{column, f.suffix}
			if counts[k] == nil {
				counts[k] = new([19]int)
			}
			counts[k][f.places]++
			t.figures = append(t.figures, f)
		}
	}
	for i := range t.figures {
		f := &t.figures[i]
		count := counts[kind{f.column, f.suffix}][:]
		f.places = max(f.places, slices.Index(count, slices.Max(count)))
	}
	return nil
}

// file returns the table with each segment's figures multiplied by its factor. Every other cell stays as it is.
func (t *table) file(factors []int64) []byte {
	rows := make([][]string, len(t.rows))
	for i, row := range t.rows {
		rows[i] = slices.Clone(row)
	}
	for _, f := range t.figures {
		if f.segment != noSegment && factors[f.segment] != unit {
			rows[f.row][f.column] = f.prefix + f.times(factors[f.segment]).String() + f.suffix
		}
	}
	return keyspace.Encode(rows)
}
