// Package workbook carries an edition's tables to a spreadsheet and back.
//
// A sheet is a table's CSV file under a title, so whatever a file can say, a
// sheet can. Figures are real numbers, for formulas to work on, and are shown
// with every digit that they have. Keys are text, which keeps a spreadsheet from
// turning "02" into 2 or "3-4" into a date. A number has no trailing zeros once a
// spreadsheet holds it, so Restore takes those back from the table it came from.
package workbook

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/manual"
)

// The words by which Read finds its way.
const (
	aboutSheet   = "About"
	programLabel = "Program"
	editionLabel = "Edition"
	hashLabel    = "Edition hash"
	tableMark    = "Table name: "
)

// A Workbook is an exported edition, as it has come back.
type Workbook struct {
	Program, Edition, Hash string // what it was exported from
	Sheets                 []Sheet
	Others                 []string // the sheets that are not tables
}

// A Sheet is one table.
type Sheet struct {
	Name, Table string
	Rows        [][]string // the header first, and all as wide as it
	Numbers     []int      // of each row, as the spreadsheet shows it
}

// Read reads a workbook that Write made and a person may have edited.
func Read(r io.ReaderAt, size int64) (*Workbook, error) {
	file, err := sheet.OpenWorkbook(r, size)
	if err != nil {
		return nil, err
	}
	wb := &Workbook{}
	cells := 0
	for _, name := range file.Sheets() {
		rows, err := file.Rows(name)
		if err != nil {
			return nil, err
		}
		mark := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 0 && strings.HasPrefix(row[0], tableMark) })
		switch {
		case name == aboutSheet:
			wb.Program = beside(rows, programLabel)
			wb.Edition = beside(rows, editionLabel)
			wb.Hash = beside(rows, hashLabel)
		case mark < 0:
			wb.Others = append(wb.Others, name)
		default:
			s := Sheet{Name: name, Table: strings.TrimSpace(strings.TrimPrefix(rows[mark][0], tableMark))}
			if err := s.read(rows, mark+1, &cells); err != nil {
				return nil, fmt.Errorf("sheet %q: %w", name, err)
			}
			i := slices.IndexFunc(wb.Sheets, func(other Sheet) bool { return other.Table == s.Table })
			if i >= 0 {
				return nil, fmt.Errorf("sheets %q and %q are both the table %s; clear cell A%d of the one that is a copy", wb.Sheets[i].Name, name, s.Table, mark+1)
			}
			wb.Sheets = append(wb.Sheets, s)
		}
	}
	if wb.Program == "" || wb.Edition == "" {
		return nil, fmt.Errorf("it has no sheet %q that names its program and edition; start from a workbook that ratebook manual export wrote", aboutSheet)
	}
	return wb, nil
}

func beside(rows [][]string, label string) string {
	for _, row := range rows {
		if len(row) > 1 && row[0] == label {
			return strings.TrimSpace(row[1])
		}
	}
	return ""
}

// read takes the rows from an index on, and adds their cells to a count for the whole workbook.
func (s *Sheet) read(rows [][]string, from int, cells *int) error {
	const most = 4 * manual.MaxCells
	for i, row := range rows[from:] {
		for k := range row {
			row[k] = strings.TrimSpace(strings.ReplaceAll(row[k], "\r\n", "\n"))
		}
		for len(row) > 0 && row[len(row)-1] == "" {
			row = row[:len(row)-1]
		}
		if len(row) == 0 {
			continue
		}
		width := len(row)
		number := from + i + 1
		if len(s.Rows) > 0 {
			width = len(s.Rows[0])
		}
		if len(row) > width {
			return fmt.Errorf("cell %s is outside the table's columns; keep side workings on a sheet of their own", xlsx.CellName(len(row)-1, number))
		}
		*cells += width
		if *cells > most {
			return fmt.Errorf("the workbook's tables have more than %d cells, which is the limit", most)
		}
		s.Rows = append(s.Rows, append(row, make([]string, width-len(row))...))
		s.Numbers = append(s.Numbers, number)
	}
	if len(s.Rows) == 0 {
		return errors.New("the table is gone, header and all; to leave it as it is, delete the sheet")
	}
	return nil
}
