package keyspace

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
)

// A piece is a figure with the keys for which one file should have it.
type piece struct {
	*manual.Entry
	keys  []string
	place int // among the entries: its own, or that of the first that it replaces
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
	for _, c := range s.Cells {
		for _, beaten := range c.Beaten {
			ties := func(other *manual.Entry) bool { return other.Layer > beaten.Layer && other.Stars() == beaten.Stars() }
			winner := c.InForce[0]
			if winner.Stars() >= beaten.Stars() || slices.ContainsFunc(c.Beaten, ties) {
				cut[beaten] = true
				place[winner] = min(place[winner], place[beaten])
			}
		}
	}
	var pieces []piece
	whole := map[*manual.Entry]bool{}
	for _, c := range s.Cells {
		p := piece{c.InForce[0], s.Keys(c), place[c.InForce[0]]}
		if whole[p.Entry] {
			continue
		}
		if cut[p.Entry] && s.HasOther(c) {
			return s.spellOut()
		}
		whole[p.Entry] = !cut[p.Entry]
		if whole[p.Entry] {
			for k, pattern := range p.Keys {
				p.keys[k] = pattern.Text
			}
		}
		pieces = append(pieces, p)
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return a.place - b.place })
	return layOut(t, pieces), nil
}

// HasOther reports whether a cell takes in the texts that no row names, which only a star can write.
func (s *Space) HasOther(c Cell) bool {
	for axis, set := range c.Keys {
		if s.Axes[axis].Atoms[set[len(set)-1]].Kind == Other {
			return true
		}
	}
	return false
}

// spellOut gives each cell a row with as few stars as can be, so that a star that cannot be avoided loses to its neighbours.
func (s *Space) spellOut() ([][]string, error) {
	var pieces []piece
	err := s.Walk(-1, func(c Cell) {
		p := piece{Entry: c.InForce[0]}
		if p.Entry != nil {
			for axis, set := range c.Keys {
				p.keys = append(p.keys, s.Axes[axis].Cell(set))
			}
			pieces = append(pieces, p)
		}
	})
	return layOut(s.Tables[0], pieces), err
}

// written returns an entry's figure as its file has it.
func written(t *manual.Table, e *manual.Entry) string {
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
func layOut(t *manual.Table, pieces []piece) [][]string {
	wide := t.Across >= 0 && t.Layout(t.Grids[0]).Keys[t.Across] < 0
	keys := t.Block.Texts("keys")
	columns := []string{manual.ColumnValue}
	if wide {
		keys = slices.Delete(keys, t.Across, t.Across+1)
		columns = nil
		for _, p := range pieces {
			if !slices.Contains(columns, p.keys[t.Across]) {
				columns = append(columns, p.keys[t.Across])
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
			column = slices.Index(columns, p.keys[t.Across])
			p.keys = slices.Delete(p.keys, t.Across, t.Across+1)
		}
		if p.Standing.HasFigure() {
			figure = written(t, p.Entry)
			if p.Standing != manual.Printed {
				standing = p.Standing.String()
			}
		}
		row := slices.Concat(p.keys, make([]string, len(columns)), []string{standing, p.Note})
		name := fmt.Sprintf("%q", row)
		if _, ok := index[name]; !ok {
			index[name] = len(rows)
			rows = append(rows, row)
		}
		rows[index[name]][len(keys)+column] = figure
	}
	return rows
}
