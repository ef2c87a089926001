package rater

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// spareRows is how many rows a table has for keys that this copy of the manual lacks.
const spareRows = 3

// A tableSheet is where a table's figures are, for a person to read and change.
type tableSheet struct {
	*calc.Sheet
	figures map[*manual.Entry]*calc.Cell
	gaps    []gap
	// The table's parts of the Index sheet, which are written for its first look-up. Only a surface has the second.
	block, across *block
}

// A gap is an empty cell in which a missing figure can be typed.
type gap struct {
	keys   []key
	figure *calc.Cell
}

// A key is what a row is for: a pattern, or else the one value that a person types in a cell.
type key struct {
	pattern *value.Pattern
	cell    *calc.Cell
}

func keysOf(patterns []*value.Pattern) []key {
	keys := make([]key, len(patterns))
	for k, p := range patterns {
		keys[k].pattern = p
	}
	return keys
}

// A grid is a table's entries as a manual prints them.
type grid struct {
	columns []*value.Pattern // of the key that goes across; a single nil if none does
	rows    []*gridRow
}

type gridRow struct {
	keys []*value.Pattern
	// cells has, by column, the entry that is in force and then those of earlier layers that it replaces.
	cells map[int][]*manual.Entry
}

func gridOf(t *manual.Table) grid {
	var g grid
	columns := map[string]int{}
	rows := map[string]*gridRow{}
	for _, e := range t.Entries {
		var heading *value.Pattern
		var across, down string
		for k, p := range e.Keys {
			if k == t.Across {
				heading = p
				across = p.Text
			} else {
				down += p.Text + "\n"
			}
		}
		column, found := columns[across]
		if !found {
			column = len(g.columns)
			columns[across] = column
			g.columns = append(g.columns, heading)
		}
		if rows[down] == nil {
			rows[down] = &gridRow{keys: e.Keys, cells: map[int][]*manual.Entry{}}
			g.rows = append(g.rows, rows[down])
		}
		rows[down].cells[column] = slices.Insert(rows[down].cells[column], 0, e)
	}
	if t.Across < 0 {
		g.columns = []*value.Pattern{nil}
	}
	return g
}

// writeTable writes a table's sheet. Only the figures can be changed, since the Index has its own copy of the keys.
func (b *builder) writeTable(t *plan.Table) {
	s := b.tables[t]
	s.figures = map[*manual.Entry]*calc.Cell{}
	s.Protected = true
	g := gridOf(t.Table)
	s.Add(text(t.Label, title))
	s.Add(text(t.Cite, plain))
	s.Add(text(workbook.Reading(t.Table, t.Across >= 0), remark))
	s.Header = s.Add()
	for k, d := range t.Keys {
		if k != t.Across {
			width := max(14, utf8.RuneCountInString(d.Label)+3)
			for _, row := range g.rows {
				width = max(width, utf8.RuneCountInString(row.keys[k].Text)+3)
			}
			s.addColumn(d.Label, min(width, 40), header)
		}
	}
	for _, p := range g.columns {
		heading := "Figure"
		if p != nil {
			heading = p.Text
		}
		s.addColumn(heading, max(14, min(utf8.RuneCountInString(heading)+3, 24)), aligned(header, "right"))
	}
	s.addColumn("", 2, header)
	s.addColumn("Note", 50, header)

	hasGaps := t.Otherwise == manual.Missing && !t.IsCurve() && len(t.Keys) > 0
	for _, row := range g.rows {
		b.writeTableRow(t, g, row, hasGaps)
	}
	if hasGaps {
		s.Add()
		s.Add(text("To supply a figure that has no row, type one value for each key here.", remark))
		for range spareRows {
			b.writeSpareRow(t, g)
		}
	}
}

func (s *tableSheet) addColumn(heading string, width int, style xlsx.Style) {
	s.Columns = append(s.Columns, xlsx.Column{Width: width})
	s.Extend(text(heading, style))
}

func (b *builder) writeTableRow(t *plan.Table, g grid, row *gridRow, hasGaps bool) {
	s := b.tables[t]
	s.Add()
	for k, p := range row.keys {
		if k != t.Across {
			s.Extend(text(p.Text, wrapped))
		}
	}
	var notes []string
	for column, heading := range g.columns {
		entries := row.cells[column]
		if len(entries) == 0 && hasGaps {
			b.addGap(t, keysOf(row.keys), heading)
			continue
		}
		if len(entries) == 0 {
			s.Extend(text("", noFigure))
			continue
		}
		e := entries[0]
		c := b.figureCell(t, e)
		s.Extend(c)
		b.offer(s.Sheet, c, t.Figures)
		for _, layered := range entries {
			s.figures[layered] = c
		}
		note := e.Note
		if e.Standing != manual.Printed && e.Standing.HasFigure() {
			note = strings.TrimSuffix(e.Standing.String()+": "+note, ": ")
		}
		if note != "" && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	s.Extend(blank(), text(strings.Join(notes, "\n"), help))
}

func (b *builder) writeSpareRow(t *plan.Table, g grid) {
	s := b.tables[t]
	s.Add()
	keys := make([]key, len(t.Keys))
	for k, d := range t.Keys {
		if k != t.Across {
			keys[k].cell = &calc.Cell{Style: withFormat(entry, entryFormat(d))}
			s.Extend(keys[k].cell)
			b.offer(s.Sheet, keys[k].cell, d)
		}
	}
	for _, heading := range g.columns {
		b.addGap(t, slices.Clone(keys), heading)
	}
}

// addGap adds an empty cell to the last row, which has those keys, under a heading that may be nil.
func (b *builder) addGap(t *plan.Table, keys []key, heading *value.Pattern) {
	s := b.tables[t]
	if heading != nil {
		keys[t.Across] = key{pattern: heading}
	}
	c := &calc.Cell{Style: figureStyle(t.Figures.Type, 0)}
	s.Extend(c)
	b.offer(s.Sheet, c, t.Figures)
	s.gaps = append(s.gaps, gap{keys, c})
}

func (b *builder) figureCell(t *plan.Table, e *manual.Entry) *calc.Cell {
	kind := t.Figures.Type
	c := &calc.Cell{Style: figureStyle(kind, e.Value.Num.Scale())}
	for _, standing := range workbook.Standings {
		if standing.Standing == e.Standing {
			c.Style.Fill = standing.Fill
		}
	}
	switch {
	case !e.Standing.HasFigure():
		c.Value = calc.OfText(e.Standing.String())
	case kind.IsText():
		c.Value = calc.OfText(b.textOf(e.Value))
	case kind == value.YesNo:
		c.Value = calc.OfText(string(kind.AppendFormat(nil, e.Value)))
	default:
		c.Value = calc.Of(inCell(kind, e.Value.Num))
		if kind == value.DollarsOrPercent && value.IsShare(e.Value.Num) {
			c.Style = figureStyle(value.Percent, e.Value.Num.Scale())
		}
	}
	return c
}

// figureStyle shows a figure with the places that it is printed with. More show if more are typed.
func figureStyle(t value.Type, places int) xlsx.Style {
	const further = "######"
	style := aligned(entry, "right")
	switch {
	case t == value.Date:
		style.Format = calc.DateFormat
	case !t.IsNumber():
		style.Format = asText
	case t == value.Percent && places > 0:
		style.Format = "0." + strings.Repeat("0", max(places-2, 1)) + further + "%"
	case places > 0:
		style.Format = "0." + strings.Repeat("0", places) + further
	}
	return style
}
