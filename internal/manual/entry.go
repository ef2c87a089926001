package manual

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A Layout says what each column of a table's file holds.
type Layout struct {
	Keys           []int // the column of each key; -1 for the one that heads columns
	Figures        []int
	Standing, Note int // -1 if the file has no such column
}

// Layout works out a file's columns from its header. The file is wide if it
// has no column for the table's across key.
func (t *Table) Layout(g *Grid) Layout {
	l := Layout{Standing: g.Column(ColumnStanding), Note: g.Column(ColumnNote)}
	for _, key := range t.Keys {
		l.Keys = append(l.Keys, g.Column(key.Name))
	}
	for i := range g.Header.Cells {
		switch {
		case slices.Contains(l.Keys, i) || i == l.Standing || i == l.Note:
		case l.Note < 0 && isNoteHeading(g.Header.Cells[i]):
			l.Note = i
		default:
			l.Figures = append(l.Figures, i)
		}
	}
	return l
}

func isNoteHeading(cell string) bool {
	return slices.Contains([]string{"notes", "description", "comment", "comments", "remark", "remarks"}, spelling.Fold(cell))
}

// An entryReader turns one file's rows into entries.
type entryReader struct {
	*Table
	Layout
	grid     *Grid
	layer    int
	faults   *syntax.Faults
	patterns []map[string]*value.Pattern // by key and cell; nil for a faulty cell
}

func (b *builder) entries(t *Table, g *Grid, layer int) {
	r := &entryReader{Table: t, Layout: t.Layout(g), grid: g, layer: layer, faults: b.faults}
	for range t.Keys {
		r.patterns = append(r.patterns, map[string]*value.Pattern{})
	}
	if !r.checkHeader() {
		return
	}
	for _, row := range g.Rows {
		r.row(row)
	}
}

func (r *entryReader) checkHeader() bool {
	header := r.grid.Header.Cells
	pos := syntax.Pos{File: r.grid.File, Line: r.grid.Header.Line}
	for k, column := range r.Layout.Keys {
		name := r.Table.Keys[k].Name
		if column < 0 && k != r.Across {
			near := phrase.Closest(name, header)
			if near != "" {
				r.faults.Add(pos, "the header has no column for the key %s; is %q meant to be it?", name, near)
			} else {
				r.faults.Add(pos, "the header has no column for the key %s", name)
			}
			return false
		}
	}
	wide := r.Across >= 0 && r.Layout.Keys[r.Across] < 0
	ok := len(r.Layout.Figures) > 0
	if !ok {
		r.faults.Add(pos, "the header has no column for the figures; add one named %s", ColumnValue)
	}
	for _, column := range r.Layout.Figures {
		if isNoteHeading(header[column]) {
			r.faults.Add(pos, "a table has one column of notes; move what %q holds into %q", header[column], header[r.Note])
			ok = false
		} else if wide {
			ok = r.pattern(r.Across, header[column], pos) != nil && ok
		} else if column != r.grid.Column(ColumnValue) {
			r.faults.Add(pos, "the column %q is not a key of this table%s", header[column],
				phrase.Hint(header[column], []string{ColumnValue, ColumnStanding, ColumnNote}))
			ok = false
		}
	}
	return ok
}

func (r *entryReader) pattern(key int, cell string, pos syntax.Pos) *value.Pattern {
	p, seen := r.patterns[key][cell]
	if seen {
		return p
	}
	p, err := r.Table.Keys[key].ParsePattern(cell)
	onCurve := r.IsCurve() && key == len(r.Table.Keys)-1
	switch {
	case err != nil:
		r.faults.Add(pos, "%v", err)
	case onCurve:
		if n, single := p.Point(); !single || p.Each && n.Sign() <= 0 {
			r.faults.Add(pos, "%q is not a single number, which between needs in the last key", cell)
			p = nil
		}
	case !p.Each && key >= len(r.Table.Keys)-r.CurveKeys():
		_, single := p.Point()
		if !single {
			r.faults.Add(pos, "%q is not a single number, which each key in along needs", cell)
			p = nil
		}
	case p.Each:
		r.faults.Add(pos, "%q belongs in the last key of a table that has between", cell)
		p = nil
	}
	r.patterns[key][cell] = p
	return p
}

func (r *entryReader) row(row Row) {
	template := Entry{Pos: syntax.Pos{File: r.grid.File, Line: row.Line}, Layer: r.layer, Keys: make([]*value.Pattern, len(r.Table.Keys))}
	for k, column := range r.Layout.Keys {
		if column >= 0 {
			template.Keys[k] = r.pattern(k, row.Cells[column], template.Pos)
			if template.Keys[k] == nil {
				return
			}
		}
	}
	if r.Note >= 0 {
		template.Note = row.Cells[r.Note]
	}
	if r.Standing >= 0 && row.Cells[r.Standing] != "" {
		var ok bool
		template.Standing, ok = standingNamed(row.Cells[r.Standing])
		if !ok {
			r.faults.Add(template.Pos, "%q is not a standing%s", row.Cells[r.Standing], phrase.Hint(row.Cells[r.Standing], standingNames))
			return
		}
	}
	blank := !slices.ContainsFunc(r.Layout.Figures, func(column int) bool { return row.Cells[column] != "" })
	if blank && r.grid.Supplement {
		return
	}
	if blank && template.Standing.HasFigure() {
		r.faults.Add(template.Pos, "this row has no figure; give one, or write missing or not_offered")
		return
	}
	for _, column := range r.Layout.Figures {
		cell := row.Cells[column]
		if cell != "" || blank {
			e := template
			if r.Across >= 0 && r.Layout.Keys[r.Across] < 0 {
				e.Keys = slices.Clone(e.Keys)
				e.Keys[r.Across] = r.patterns[r.Across][r.grid.Header.Cells[column]]
			}
			if cell == "" || r.figure(&e, cell) {
				r.Entries = append(r.Entries, &e)
			}
		}
	}
}

// figure reads a cell into e, and reports whether e is an entry.
func (r *entryReader) figure(e *Entry, cell string) bool {
	first := cell[0] | 0x20 // in lower case: only missing and not_offered may stand for a figure
	if first == 'm' || first == 'n' {
		if standing, ok := standingNamed(cell); ok {
			e.Standing = standing
			return standing != Missing || !r.grid.Supplement
		}
	}
	if r.grid.Supplement && e.Standing != Doubtful {
		e.Standing = Supplied
	}
	if !e.Standing.HasFigure() {
		r.faults.Add(e.Pos, "this row is %v but has the figure %s; clear one or the other", e.Standing, phrase.Quote(cell))
		return false
	}
	var err error
	e.Value, err = r.Table.Figures.ParseCell(cell)
	if err != nil {
		r.faults.Add(e.Pos, "%v", err)
	}
	return err == nil
}
