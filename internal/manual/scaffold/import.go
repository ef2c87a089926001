package scaffold

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// An Import says what to make of a workbook.
type Import struct {
	Workbook string // its path
	Name     string // what messages call it, if not its path
	Program  string // if not empty, the one that it must be of
	Edition  string // the first day; if empty, the edition that the workbook came from
	Source   string // the document that a new edition is taken from
	Force    bool   // whether tables that the edition has already may be replaced
}

// Imported is what a workbook changed.
type Imported struct {
	Written []string   `json:"written"`
	Removed []string   `json:"removed"` // tables that are as inherited again
	Notes   []string   `json:"notes"`
	Diff    *diff.Diff `json:"diff"`
	// IsStale means that the workbook was exported from other figures than those that it is compared with.
	IsStale bool `json:"-"`
}

// An importer makes or changes one edition.
type importer struct {
	*Folder
	Import
	Imported
	program *catalog.Program
	home    string
	name    string           // of the edition
	current *catalog.Edition // the edition as it is, or if it is new the one that it will inherit
}

// An edit is a sheet that differs from its table.
type edit struct {
	workbook.Sheet
	file
}

// Import makes an edition that holds the tables that the workbook changes. If it changes none, nothing is written.
func (f *Folder) Import(in Import) (*Imported, error) {
	in.Name = cmp.Or(in.Name, in.Workbook)
	wb, err := readWorkbook(in.Workbook)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.Name, err)
	}
	if in.Program != "" && !isWord(wb.Program, in.Program) {
		return nil, fmt.Errorf("%s is a workbook of another program, %s; start from one of this program's", in.Name, wb.Program)
	}
	m := &importer{Folder: f, Import: in, Imported: Imported{Written: []string{}, Removed: []string{}, Notes: []string{}}}
	m.program, m.home, err = f.program(wb.Program)
	if err != nil {
		return nil, err
	}
	if err := m.findEdition(wb); err != nil {
		return nil, err
	}
	edits, err := m.edits(wb)
	if err != nil {
		return nil, err
	}
	if len(edits) > 0 {
		edits, err = m.try(edits)
		if err != nil {
			return nil, err
		}
	}
	changed := m.current
	if len(edits) > 0 {
		changed, err = m.apply(edits)
		if err != nil {
			return nil, err
		}
	}
	m.Diff, err = diff.Editions(m.current, changed)
	return &m.Imported, err
}

func readWorkbook(name string) (*workbook.Workbook, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer func() { _ = f.Close() }() // it was only read
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	return workbook.Read(f, info.Size())
}

func (m *importer) findEdition(wb *workbook.Workbook) error {
	name, from, err := editionName(cmp.Or(m.Edition, wb.Edition))
	if err != nil {
		return err
	}
	m.name = name
	if m.program.Source(name) != nil {
		m.current, err = m.program.On(from)
	} else {
		m.current, err = inherited(m.program, name, from)
	}
	if err != nil {
		return err
	}
	for _, other := range wb.Others {
		m.Notes = append(m.Notes, fmt.Sprintf("sheet %q names no table, and was not read", other))
	}
	if previous, _ := inherited(m.program, name, from); wb.Hash != m.current.Hash() && (previous == nil || wb.Hash != previous.Hash()) {
		m.IsStale = true
		m.Notes = append(m.Notes, fmt.Sprintf("the workbook was exported from edition %s, and is compared with edition %s as it is now; "+
			"any difference between those two counts as a change", wb.Edition, m.current.Name))
	}
	return nil
}

// edits returns the sheets whose cells are not those of their tables.
func (m *importer) edits(wb *workbook.Workbook) ([]edit, error) {
	exported, _ := m.program.Named(wb.Edition) // if it is gone, only its trailing zeros are lost
	var edits []edit
	for _, s := range wb.Sheets {
		t, err := tableNamed(m.current, s.Table)
		if err != nil {
			return nil, fmt.Errorf("%s, sheet %q: %w", m.Name, s.Name, err)
		}
		rows, err := keyspace.Flatten(m.current.Edition, t)
		if err != nil {
			return nil, err
		}
		if m.IsStale && predatesSupplements(s, t) {
			m.Notes = append(m.Notes, fmt.Sprintf("sheet %q was not edited, so its table keeps the figures that have been supplied since", s.Name))
			continue
		}
		earlier := rowsOf(exported, s.Table)
		if earlier != nil {
			s.Restore(t, earlier)
		}
		s.Restore(t, rows)
		if !sameRows(s.Rows, rows) {
			edits = append(edits, edit{s, file{tableFile(m.home, m.name, s.Table), keyspace.Encode(s.Rows)}})
		}
	}
	return edits, nil
}

// predatesSupplements reports whether a table has supplements, and a sheet is just the table's own file.
func predatesSupplements(s workbook.Sheet, t *manual.Table) bool {
	if !slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool { return e.Layer > 0 }) {
		return false
	}
	own := [][]string{t.Grids[0].Header.Cells}
	for _, row := range t.Grids[0].Rows {
		own = append(own, row.Cells)
	}
	s.Restore(t, own)
	return sameRows(s.Rows, own)
}

// rowsOf returns nil if there is no such edition or table.
func rowsOf(e *catalog.Edition, table string) [][]string {
	if e == nil || e.Table(table) == nil {
		return nil
	}
	rows, _ := keyspace.Flatten(e.Edition, e.Table(table))
	return rows
}

func sameRows(a, b [][]string) bool { return slices.EqualFunc(a, b, slices.Equal) }

// isForeign reports whether the edition exists, and starts in the bundled manuals or another folder.
func (m *importer) isForeign() bool {
	if m.current.Name != m.name {
		return false
	}
	if !exists(filepath.Join(m.home, m.name)) {
		return true
	}
	below, err := catalog.OpenWithFaults(m.before...)
	if err != nil {
		return true
	}
	p, err := below.Program(m.program.Name)
	_, faulty := errors.AsType[*catalog.FaultyError](err)
	return faulty || err == nil && p.Source(m.name) != nil
}

func (m *importer) open(dir, edition string) (*catalog.Edition, error) {
	c, err := m.catalog(dir)
	if err != nil {
		return nil, err
	}
	p, err := c.Program(m.program.Name)
	if err != nil {
		return nil, err
	}
	return p.Named(edition)
}

func (m *importer) apply(edits []edit) (*catalog.Edition, error) {
	if m.isForeign() {
		return nil, fmt.Errorf("the workbook changes %s, and edition %s is not one of those in %s; give the first day of a new edition with --edition",
			edits[0].Table, m.name, m.Dir)
	}
	var files []file
	var previous *catalog.Edition
	if m.current.Name == m.name {
		previous, _ = inherited(m.program, m.name, m.current.From) // the first edition has none
	} else {
		source := cmp.Or(m.Source, "Imported from "+filepath.Base(m.Name))
		files = append(files, editionFile(m.home, m.name, source, m.current.Name))
	}
	var replaced []string
	for _, e := range edits {
		if exists(e.path) {
			replaced = append(replaced, e.path)
		}
		if exists(e.path) && sameRows(e.Rows, rowsOf(previous, e.Table)) {
			m.Removed = append(m.Removed, e.path)
		} else {
			files = append(files, e.file)
		}
	}
	if len(replaced) > 0 && !m.Force {
		return nil, fmt.Errorf("nothing was written, since the workbook would replace %s; pass --force to allow that", strings.Join(replaced, ", "))
	}
	if err := write(files...); err != nil {
		return nil, err
	}
	for _, name := range m.Removed {
		if err := os.Remove(name); err != nil {
			return nil, err
		}
	}
	m.Written = paths(files)
	return m.open(m.Dir, m.name)
}
