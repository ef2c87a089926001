package scaffold

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
)

// A Supplement is the files in which a program's missing figures are to be filled in.
type Supplement struct {
	Program   string     `json:"program"`
	Templates []Template `json:"templates"`
}

// A Template is one table's file.
type Template struct {
	File    string `json:"file"`
	Table   string `json:"table"`
	Rule    string `json:"rule,omitempty"`
	Missing int    `json:"missing"` // how many figures
	State   State  `json:"state"`
}

// A State says what became of a template.
type State string

// The states.
const (
	Written State = "written"
	Kept    State = "kept" // the file was there already, and is untouched
	Own     State = "own"  // the file is the table itself, so its figures are filled in where they stand
)

// Supplement writes a template for each table that has missing figures. It goes
// in the edition that has the table's file, from which later ones inherit it.
func (f *Folder) Supplement(program string) (*Supplement, error) {
	p, home, err := f.program(program)
	if err != nil {
		return nil, err
	}
	s := &Supplement{Program: p.Name, Templates: []Template{}}
	var files []file
	seen := map[string]bool{}
	for i := range p.Editions {
		e, err := p.Edition(i)
		if err != nil {
			return nil, err
		}
		for _, t := range e.Tables {
			own := t.Grids[0].File
			if seen[own.Name] {
				continue
			}
			seen[own.Name] = true
			rows, err := missingRows(e.Edition, t)
			if err != nil {
				return nil, err
			}
			template := Template{File: tableFile(home, e.Name, t.Name), Table: t.Name, Rule: t.Cite, Missing: len(rows), State: Written}
			switch {
			case len(rows) == 0:
				continue
			case isFile(own, template.File):
				template.State = Own
			case exists(template.File):
				template.State = Kept
			default:
				header := append(t.Block.Texts("keys"), manual.ColumnValue, manual.ColumnNote)
				files = append(files, file{template.File, keyspace.Encode(slices.Insert(rows, 0, header))})
			}
			s.Templates = append(s.Templates, template)
		}
	}
	return s, write(files...)
}

// missingRows gives each missing figure a row of its own, so that no blank stands for a figure that the table has.
func missingRows(e *manual.Edition, t *manual.Table) ([][]string, error) {
	if !slices.ContainsFunc(t.Entries, func(entry *manual.Entry) bool { return entry.Standing == manual.Missing }) {
		return nil, nil
	}
	space, err := keyspace.Of(t.Name, e)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(space.Cells, func(a, b keyspace.Cell) int { return a.InForce[0].Pos.Line - b.InForce[0].Pos.Line })
	var rows [][]string
	for _, c := range space.Cells {
		entry := c.InForce[0]
		if entry.Standing != manual.Missing {
			continue
		}
		keys := space.Keys(c)
		for k, axis := range space.Axes {
			keys[k] = forSpreadsheet(axis, c.Keys[k], keys[k])
		}
		note := "Copy from " + cmp.Or(t.Cite, t.Label)
		if entry.Note != "" {
			note += " (" + entry.Note + ")"
		}
		if space.HasOther(c) && slices.ContainsFunc(t.Entries, func(other *manual.Entry) bool { return other.Stars() < entry.Stars() }) {
			note += ". A figure for * wins over the table's own rows for particular values; repeat those here to keep them"
		}
		rows = append(rows, append(keys, "", note))
	}
	return rows, nil
}

// forSpreadsheet rewrites a key cell that a spreadsheet would take for a date
// or a formula, in a way that means the same to a table.
func forSpreadsheet(axis *keyspace.Axis, set keyspace.Set, cell string) string {
	if strings.Contains(cell, "-") {
		cell = axis.Cell(set)
	}
	switch {
	case !strings.ContainsAny(cell[:1], "=+-@"):
		return cell
	case !axis.IsRange():
		return "'" + cell // marks before a text do not count
	case cell[0] == '-' && strings.Contains(strings.Split(cell, ", ")[0], " to "):
		return ">=" + cell
	}
	return cell
}
