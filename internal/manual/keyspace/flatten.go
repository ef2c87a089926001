package keyspace

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
)

// A Piece is a figure with the keys for which one file should have it.
type Piece struct {
	*manual.Entry
	KeyCells []string
	GivesWay bool // whether another piece wins for some of those keys
	place    int  // among the entries: its own, or that of the first that it replaces
}

// Flatten returns a table as the rows of one file, the header first. That is its own file as it
// stands, unless supplements give figures: then those take the places of the rows that they replace.
func Flatten(e *manual.Edition, t *manual.Table) ([][]string, error) {
	if !slices.ContainsFunc(t.Entries, func(entry *manual.Entry) bool { return entry.Layer > 0 }) {
		rows := [][]string{t.Grids[0].Header.Cells}
		for _, row := range t.Grids[0].Rows {
			rows = append(rows, row.Cells)
		}
		return rows, nil
	}
	pieces, err := Pieces(e, t)
	return layOut(t, pieces), err
}

// Pieces returns the figures that are in force, in the order of the table's own file.
// Where the keys of two overlap, the one with fewer stars wins.
func Pieces(e *manual.Edition, t *manual.Table) ([]Piece, error) {
	s, err := Of(t.Name, e)
	if err != nil {
		return nil, err
	}
	place := map[*manual.Entry]int{}
	for i, entry := range t.Entries {
		place[entry] = i
	}
	// Within one file, only fewer stars win. A row that loses in any other way must be cut down to where it wins.
	cut := map[*manual.Entry]bool{}
	loses := map[*manual.Entry]bool{}
	for _, c := range s.Cells {
		for _, beaten := range c.Beaten {
			ties := func(other *manual.Entry) bool { return other.Layer > beaten.Layer && other.Stars() == beaten.Stars() }
			loses[beaten] = true
			winner := c.InForce[0]
			if winner.Stars() >= beaten.Stars() || slices.ContainsFunc(c.Beaten, ties) {
				cut[beaten] = true
				place[winner] = min(place[winner], place[beaten])
			}
		}
	}
	var pieces []Piece
	whole := map[*manual.Entry]bool{}
	for _, c := range s.Cells {
		p := Piece{Entry: c.InForce[0], KeyCells: s.Keys(c), place: place[c.InForce[0]]}
		if whole[p.Entry] {
			continue
		}
		if cut[p.Entry] && s.HasOther(c) {
			return s.spellOut()
		}
		whole[p.Entry] = !cut[p.Entry]
		if whole[p.Entry] {
			p.GivesWay = loses[p.Entry]
			for k, pattern := range p.Keys {
				p.KeyCells[k] = pattern.Text
			}
		}
		pieces = append(pieces, p)
	}
	slices.SortStableFunc(pieces, func(a, b Piece) int { return a.place - b.place })
	return pieces, nil
}

// HasOther reports whether a cell takes in the texts that no row names, which only a star can write.
func (s *Space) HasOther(c Cell) bool {
	for axis, set := range c.Keys {
		if len(set) > 0 && s.Axes[axis].Atoms[set[len(set)-1]].Kind == Other {
			return true
		}
	}
	return false
}

// spellOut gives each cell a row with as few stars as can be, so that a star that cannot be avoided loses to its neighbours.
func (s *Space) spellOut() ([]Piece, error) {
	var pieces []Piece
	err := s.Walk(-1, func(c Cell) {
		p := Piece{Entry: c.InForce[0], GivesWay: s.HasOther(c)}
		if p.Entry != nil {
			for axis, set := range c.Keys {
				p.KeyCells = append(p.KeyCells, s.Axes[axis].Cell(set))
			}
			pieces = append(pieces, p)
		}
	})
	return pieces, err
}

// Written returns an entry's figure as its file has it.
func Written(t *manual.Table, e *manual.Entry) string {
	g := t.Grids[e.Layer]
	i, _ := slices.BinarySearchFunc(g.Rows, e.Pos.Line, func(row manual.Row, line int) int { return row.Line - line })
	layout := t.Layout(g)
	for _, column := range layout.Figures {
		cell := g.Rows[i].Cells[column]
		if cell != "" && (t.Across < 0 || layout.Keys[t.Across] >= 0 || g.Header.Cells[column] == e.Keys[t.Across].Text) {
			return cell
		}
	}
	return ""
}

// layOut keeps the layout of the table's own file.
func layOut(t *manual.Table, pieces []Piece) [][]string {
	wide := t.Across >= 0 && t.Layout(t.Grids[0]).Keys[t.Across] < 0
	keys := t.Block.Texts("keys")
	columns := []string{manual.ColumnValue}
	if wide {
		keys = slices.Delete(keys, t.Across, t.Across+1)
		columns = nil
		for _, p := range pieces {
			if !slices.Contains(columns, p.KeyCells[t.Across]) {
				columns = append(columns, p.KeyCells[t.Across])
			}
		}
	}
	rows := [][]string{slices.Concat(keys, columns, []string{manual.ColumnStanding, manual.ColumnNote})}
	index := map[string]int{}
	for _, p := range pieces {
		column := 0
		figure := p.Standing.String()
		standing := ""
		if wide {
			column = slices.Index(columns, p.KeyCells[t.Across])
			p.KeyCells = slices.Delete(p.KeyCells, t.Across, t.Across+1)
		}
		if p.Standing.HasFigure() {
			figure = Written(t, p.Entry)
			if p.Standing != manual.Printed {
				standing = p.Standing.String()
			}
		}
		row := slices.Concat(p.KeyCells, make([]string, len(columns)), []string{standing, p.Note})
		name := fmt.Sprintf("%q", row)
		if _, ok := index[name]; !ok {
			index[name] = len(rows)
			rows = append(rows, row)
		}
		rows[index[name]][len(keys)+column] = figure
	}
	return rows
}
