package scaffold

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// A gridEditor sets figures in a table's file, long or wide, and leaves the rest of it as it was.
type gridEditor struct {
	table *manual.Table
	manual.Layout
	grid   *manual.Grid
	header []string
	rows   []*gridRow
	byKeys map[string][]*gridRow
}

type gridRow struct {
	cells map[int]string
	added []*gridRow // the new rows that follow it
	gone  bool
}

func newGridEditor(t *manual.Table, g *manual.Grid) *gridEditor {
	ed := &gridEditor{table: t, Layout: t.Layout(g), grid: g, header: slices.Clone(g.Header.Cells), byKeys: map[string][]*gridRow{}}
	if ed.Standing < 0 && !g.Supplement {
		ed.Standing = ed.addColumn(manual.ColumnStanding)
	}
	if ed.Note < 0 {
		ed.Note = ed.addColumn(manual.ColumnNote)
	}
	for _, row := range g.Rows {
		r := &gridRow{cells: map[int]string{}}
		for column, cell := range row.Cells {
			r.cells[column] = cell
		}
		ed.rows = append(ed.rows, r)
		id := ed.idOf(r)
		ed.byKeys[id] = append(ed.byKeys[id], r)
	}
	return ed
}

func (ed *gridEditor) addColumn(heading string) int {
	ed.header = append(ed.header, heading)
	return len(ed.header) - 1
}

// idOf identifies a row by the keys that have columns.
func (ed *gridEditor) idOf(r *gridRow) string {
	var patterns []*value.Pattern
	for k, column := range ed.Keys {
		if column >= 0 {
			p, _ := ed.table.Keys[k].ParsePattern(r.cells[column]) // the file has loaded, and new keys have been parsed
			patterns = append(patterns, p)
		}
	}
	return identity(patterns...)
}

// columnOf returns the column for a figure, which in a wide file it may have to add.
func (ed *gridEditor) columnOf(f parsedFigure) int {
	across := ed.table.Across
	if across < 0 || ed.Keys[across] >= 0 {
		return ed.Figures[0]
	}
	for _, column := range ed.Figures {
		p, _ := ed.table.Keys[across].ParsePattern(ed.header[column]) // as in idOf
		if identity(p) == identity(f.Entry.Keys[across]) {
			return column
		}
	}
	column := ed.addColumn(f.Figure.Keys[across])
	ed.Figures = append(ed.Figures, column)
	return column
}

// set takes a figure's cell out of the row that had it, and puts it in a row of its own, since a note is a whole row's.
func (ed *gridEditor) set(f parsedFigure, note string) {
	column := ed.columnOf(f)
	row := &gridRow{cells: map[int]string{column: f.Figure.Value}}
	for k, keyColumn := range ed.Keys {
		if keyColumn >= 0 {
			row.cells[keyColumn] = f.Figure.Keys[k]
		}
	}
	if !ed.grid.Supplement && f.Standing.HasFigure() {
		row.cells[ed.Standing] = manual.Supplied.String()
	}
	alike := ed.byKeys[ed.idOf(row)]
	for _, old := range alike {
		was := ed.clear(old, column)
		if was != "" && !isWord(was, manual.Missing.String()) {
			note += "; it replaces " + was
		}
	}
	row.cells[ed.Note] = note
	if len(alike) == 0 {
		ed.rows = append(ed.rows, row)
		return
	}
	alike[0].added = append(alike[0].added, row)
}

// clear empties one cell of a row, and returns what it had.
func (ed *gridEditor) clear(r *gridRow, column int) string {
	isBlank := func() bool { return !slices.ContainsFunc(ed.Figures, func(c int) bool { return r.cells[c] != "" }) }
	if !r.gone && !ed.grid.Supplement && isBlank() {
		// The row's standing speaks for all of its cells, and must go on doing so for the others.
		for _, c := range ed.Figures {
			r.cells[c] = r.cells[ed.Standing]
		}
	}
	was := r.cells[column]
	delete(r.cells, column)
	r.gone = isBlank()
	return was
}

// lines returns the file's rows, with any titles above its header.
func (ed *gridEditor) lines() [][]string {
	var lines [][]string
	for n := 1; n < ed.grid.Header.Line; n++ {
		title := strings.Trim(ed.grid.File.Line(n), ",;\t\" ")
		if title != "" && !strings.HasPrefix(title, "sep=") {
			lines = append(lines, []string{title, ""})
		}
	}
	lines = append(lines, ed.header)
	for _, old := range ed.rows {
		for _, r := range append([]*gridRow{old}, old.added...) {
			cells := make([]string, len(ed.header))
			for column, cell := range r.cells {
				cells[column] = cell
			}
			if !r.gone {
				lines = append(lines, cells)
			}
		}
	}
	return lines
}
