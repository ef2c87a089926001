package manual

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// A Grid is a table's CSV file as cells, with the blank rows left out.
type Grid struct {
	File       *syntax.File
	Header     Row
	Rows       []Row // each as wide as the header
	Supplement bool
}

// A Row is one line of a Grid. Its cells are trimmed.
type Row struct {
	Line  int
	Cells []string
}

// Column returns the index of the column with that heading, however it is spelled, or -1.
func (g *Grid) Column(name string) int {
	return slices.IndexFunc(g.Header.Cells, func(cell string) bool { return spelling.Fold(cell) == spelling.Fold(name) })
}

// ReadGrid reads a CSV file as people save one. It adds any faults, and returns nil if it cannot go on.
func ReadGrid(file *syntax.File, supplement bool, faults *syntax.Faults) *Grid {
	data := file.Data
	g := &Grid{File: file, Supplement: supplement}
	r := csv.NewReader(bytes.NewReader(data))
	r.Comma = separator(data)
	r.FieldsPerRecord = -1
	r.TrimLeadingSpace = r.Comma != '\t'
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			faults.Add(syntax.Pos{File: file, Line: bad.StartLine}, `this row's quotes do not pair up; put a cell that has a " in quotes, and double the "`)
			return nil
		}
		line, _ := r.FieldPos(0)
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(g.Header.Cells) == 1 && len(cells) > 1 && g.Column(ColumnValue) < 0 {
			g.Header = Row{}
			g.Rows = nil // what came before were titles
		}
		width := len(g.Header.Cells)
		switch {
		case len(cells) == 0, width == 0 && strings.HasPrefix(cells[0], "sep="):
		case width == 0 && len(cells) > MaxColumns:
			faults.Add(syntax.Pos{File: file, Line: line}, "this table has %d columns, and the limit is %d", len(cells), MaxColumns)
			return nil
		case width == 0:
			g.Header = Row{line, cells}
		case len(cells) > width:
			faults.Add(syntax.Pos{File: file, Line: line}, "this row has %d cells and the header has %d; put a cell that has a %q in quotes", len(cells), width, r.Comma)
		case (len(g.Rows)+1)*width > MaxCells:
			faults.Add(syntax.Pos{File: file}, "this table has more than %d cells, which is the limit", MaxCells)
			return nil
		default:
			g.Rows = append(g.Rows, Row{line, append(cells, make([]string, width-len(cells))...)})
		}
	}
	if g.Header.Line == 0 {
		faults.Add(syntax.Pos{File: file}, "this table is empty; its first row names the keys and the figures")
		return nil
	}
	return g
}

// separator picks whichever of comma, semicolon and tab comes first outside quotes.
func separator(data []byte) rune {
	quoted := false
	for _, c := range data {
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == ',' || c == ';' || c == '\t':
			return rune(c)
		}
	}
	return ','
}
