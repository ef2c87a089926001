package xlsx

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// A Row receives one row of a sheet, in memory that the caller provides.
type Row struct {
	Number int      // from 1; the caller sets the number that it expects, and the row may state another
	Cells  []string // empty on the way in; ends with the last cell that is not empty
	Text   []byte   // is appended to, and backs the cells that are not shared strings
}

// ParseRow reads the first row in data, which is a chunk or the rest of one, and
// returns how many bytes it used. If data has no row, it uses them all and gives
// no cells. It is safe for concurrent use.
func (s *SheetReader) ParseRow(data []byte, row *Row) (int, error) {
	x := scanner{s: window.View(data)}
	for x.next() {
		if x.opens("row") {
			err := s.readRow(&x, row)
			return x.pos, err
		}
	}
	return x.pos, nil
}

// readRow reads the row whose start x is at.
func (s *SheetReader) readRow(x *scanner, row *Row) error {
	stated := x.attr("r")
	if stated != "" {
		_, row.Number = parseCellName(stated)
	}
	if row.Number < 1 || row.Number > 2*MaxRows {
		return damaged(fmt.Errorf("sheet %q has a row numbered %d", s.name, row.Number))
	}
	if x.empty {
		return nil
	}
	size := 0
	column := 0
	for x.inside("row") {
		if !x.opens("c") {
			continue
		}
		var kind, style string
		for name, value, rest := cutAttr(x.attrs); name != ""; name, value, rest = cutAttr(rest) {
			switch name {
			case "r":
				column, _ = parseCellName(value)
			case "t":
				kind = value
			case "s":
				style = value
			}
		}
		text, ok := s.book.readCell(x, row, kind, style)
		size += len(text)
		switch {
		case !ok || column < 0:
			return damaged(fmt.Errorf("a cell in row %d of sheet %q cannot be read", row.Number, s.name))
		case size > limit.RowBytes:
			return limit.RowTooLong("row", row.Number)
		case text != "" && column >= limit.Columns:
			return limit.TooManyColumns()
		case text != "":
			for len(row.Cells) <= column {
				row.Cells = append(row.Cells, "")
			}
			row.Cells[column] = text
		}
		column++
	}
	return nil
}

// readCell returns the text of the cell whose start x is at. The kind and style are its t and s attributes.
func (wb *Reader) readCell(x *scanner, row *Row, kind, style string) (text string, ok bool) {
	if x.empty {
		return "", true
	}
	var value, formula string
	hasFormula := false
	start := len(row.Text)
	for x.inside("c") {
		switch x.name {
		case "v":
			value = x.content()
		case "f":
			formula = x.content()
			hasFormula = true
		case "is":
			row.Text = x.appendRuns(row.Text)
		}
	}
	// A program that changes a cell's type may leave the old content beside the new.
	if kind == "inlineStr" && len(row.Text) > start {
		return window.View(row.Text[start:]), true
	}
	if value != "" || hasFormula {
		row.Text = row.Text[:start]
	}
	switch {
	case value == "" && hasFormula && kind != "str":
		// Never calculated. The formula is shown, so as not to pass for an empty cell.
		row.Text = append(row.Text, '=')
		row.Text = appendUnescaped(row.Text, formula)
	case value == "":
	case kind == "s":
		return wb.shared.at(value)
	case kind == "b" && value == "0":
		return "FALSE", true
	case kind == "b":
		return "TRUE", true
	case kind == "d":
		row.Text = appendUnescaped(row.Text, strings.TrimSuffix(strings.TrimSuffix(value, "Z"), "T00:00:00"))
	case kind == "" || kind == "n":
		number := strings.ToValidUTF8(strings.TrimSpace(value), "")
		row.Text = wb.format(style).appendText(row.Text, number, wb.epoch)
	default:
		row.Text = appendUnescaped(row.Text, value)
	}
	return window.View(row.Text[start:]), true
}

// format returns the number format of a style, given by its number.
func (wb *Reader) format(style string) numberFormat {
	_, i := parseCellName(style) // a name with no letters is only a number
	if i < len(wb.formats) {
		return wb.formats[i]
	}
	return numberFormat{}
}
