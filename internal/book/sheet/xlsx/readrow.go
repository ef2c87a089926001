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
	Text   []byte   // is appended to, and backs the cells that do not stand in the file as they read
	// Uncalculated is appended to, with each column whose formula has no result. Its cell shows the formula.
	Uncalculated []int

	size int // of the cells' text
}

// ParseRow reads the first row in data, which is a chunk or the rest of one, and
// returns how many bytes it used. If data has no row, it uses them all and gives
// the number 0. It is safe for concurrent use.
func (s *SheetReader) ParseRow(data []byte, row *Row) (int, error) {
	x := scanner{s: window.View(data)}
	row.size = 0
	if !x.nextRow() {
		row.Number = 0
		return x.pos, nil
	}
	stated := x.attr("r")
	if stated != "" {
		row.Number = parseRow(stated)
	}
	if row.Number < 1 || row.Number > 2*MaxRows {
		return x.pos, damaged(fmt.Errorf("sheet %q has a row numbered %d", s.name, row.Number))
	}
	for {
		before := x
		filled := len(row.Cells)
		overlaps, err := s.readCells(&x, row)
		if overlaps {
			// It is another row under the same number, and none of it may be lost.
			row.Cells = row.Cells[:filled]
			return strings.LastIndexByte(before.s[:before.pos], '<'), nil
		}
		if err != nil || !x.continuesRow(stated) {
			return x.pos, err
		}
	}
}

// nextRow moves to the start of the next row, if there is one.
func (x *scanner) nextRow() bool {
	for x.next() {
		if x.opens("row") {
			return true
		}
	}
	return false
}

// continuesRow moves to the next element if it is a row with the same stated
// number. Some programs write a row element for each cell.
func (x *scanner) continuesRow(stated string) bool {
	if stated == "" {
		return false
	}
	rest, usual := strings.CutPrefix(x.s[x.pos:], `<row r="`)
	if usual && !strings.HasPrefix(rest, stated) {
		return false
	}
	ahead := *x
	if !ahead.next() || !ahead.opens("row") || ahead.attr("r") != stated {
		return false
	}
	*x = ahead
	return true
}

// readCells reads the row element whose start x is at. It stops and reports
// overlaps at a cell that is not to the right of those that row came with.
func (s *SheetReader) readCells(x *scanner, row *Row) (overlaps bool, err error) {
	if x.empty {
		return false, nil
	}
	filled := len(row.Cells)
	for c := (cell{}); ; c.column++ {
		var text string
		var ok bool
		if x.plainCell(&c) {
			text, ok = s.book.cellText(&c, row)
		} else if x.nextCell(&c) {
			text, ok = s.book.readCell(x, &c, row)
		} else {
			return false, nil
		}
		row.size += len(text)
		switch {
		case !ok || c.column < 0:
			return false, damaged(fmt.Errorf("a cell in row %d of sheet %q cannot be read", row.Number, s.name))
		case text == "":
		case c.column < filled:
			return true, nil
		case row.size > limit.RowBytes:
			return false, limit.RowTooLong("row", row.Number)
		case c.column >= limit.Columns:
			return false, limit.TooManyColumns()
		default:
			for len(row.Cells) <= c.column {
				row.Cells = append(row.Cells, "")
			}
			row.Cells[c.column] = text
		}
	}
}

// nextCell moves to the start of the row's next cell and reads its attributes, or else moves to the row's end.
func (x *scanner) nextCell(c *cell) bool {
	if strings.HasPrefix(x.s[x.pos:], "</row>") {
		x.pos += len("</row>")
		return false
	}
	for x.inside("row") {
		if !x.opens("c") {
			continue
		}
		*c = cell{column: c.column}
		for name, value, rest := cutAttr(x.attrs); name != ""; name, value, rest = cutAttr(rest) {
			switch name {
			case "r":
				c.column = parseColumn(value)
			case "t":
				c.kind = value
			case "s":
				c.style = value
			}
		}
		return true
	}
	return false
}

// readCell returns the text of the cell whose start x is at.
func (wb *Reader) readCell(x *scanner, c *cell, row *Row) (text string, ok bool) {
	if x.empty {
		return "", true
	}
	var formula string
	hasFormula := false
	start := len(row.Text)
	for x.inside("c") {
		switch {
		case x.opens("v"):
			c.value = x.content()
		case x.opens("f"):
			formula = x.content()
			hasFormula = true
		case x.opens("is"):
			row.Text = x.appendRuns(row.Text)
		}
	}
	// A program that changes a cell's type may leave the old content beside the new.
	if len(row.Text) > start && (c.kind == "inlineStr" || c.value == "" && !hasFormula) {
		return window.View(row.Text[start:]), true
	}
	row.Text = row.Text[:start]
	if !hasFormula || wb.isResult(c) {
		return wb.cellText(c, row)
	}
	// The formula is shown, so as not to pass for an empty cell or a zero.
	row.Text = append(row.Text, '=')
	row.Text = appendUnescaped(row.Text, formula)
	row.Uncalculated = append(row.Uncalculated, c.column)
	return window.View(row.Text[start:]), true
}

// isResult reports whether the value of a cell with a formula was calculated. A
// program that cannot calculate writes none, or writes 0 and asks for the workbook
// to be calculated when it is opened. A spreadsheet drops that request on saving.
func (wb *Reader) isResult(c *cell) bool {
	if wb.calculateOnLoad && c.kind != "s" {
		return strings.Trim(c.value, "0. ") != ""
	}
	return c.value != "" || c.kind == "str"
}

// cellText returns what a cell's value stands for.
func (wb *Reader) cellText(c *cell, row *Row) (text string, ok bool) {
	start := len(row.Text)
	value := c.value
	switch {
	case value == "":
	case c.kind == "s":
		return wb.shared.at(value)
	case c.kind == "" || c.kind == "n":
		format := wb.format(c.style)
		if !isPlainText(value) {
			value = strings.ToValidUTF8(value, "")
		}
		row.Text = format.appendText(row.Text, strings.TrimSpace(value), wb.epoch)
	case c.kind == "b" && value == "0":
		return "FALSE", true
	case c.kind == "b":
		return "TRUE", true
	case c.kind == "d":
		row.Text = appendUnescaped(row.Text, strings.TrimSuffix(strings.TrimSuffix(value, "Z"), "T00:00:00"))
	case isPlainText(value):
		return value, true
	default:
		row.Text = appendUnescaped(row.Text, value)
	}
	return window.View(row.Text[start:]), true
}

// format returns the number format of a style, given by its number.
func (wb *Reader) format(style string) numberFormat {
	i, _ := smallNumber(style)
	if i >= 0 && i < len(wb.formats) {
		return wb.formats[i]
	}
	return numberFormat{}
}

// SkipValueRows passes the rows at the start of data that have a number, or text
// that isValue. It returns their length and the number of the row after them. It
// reads only as much of each as it must, and stops at any that is not plainly written.
func (s *SheetReader) SkipValueRows(data []byte, number int, isValue func(string) bool) (n, next int) {
	x := scanner{s: window.View(data)}
	for x.nextRow() && !x.empty {
		stated := x.attr("r")
		if !s.book.passValue(&x, isValue) || !x.passRowEnd() || x.continuesRow(stated) {
			break
		}
		if stated != "" {
			number = parseRow(stated)
		}
		number++
		n = x.pos
	}
	return n, number
}

// passValue moves past the first cell of a row that holds a value, and reports whether it came to one.
func (wb *Reader) passValue(x *scanner, isValue func(string) bool) bool {
	var c cell
	for x.plainCell(&c) {
		text := c.value
		if c.kind == "s" {
			text, _ = wb.shared.at(text)
		}
		if isValue(text) {
			return true
		}
	}
	return false
}

// passRowEnd moves past the next </row>.
func (x *scanner) passRowEnd() bool {
	for x.passRowName() {
		if strings.HasSuffix(x.s[:x.pos], "</row") && strings.HasPrefix(x.s[x.pos:], ">") {
			x.pos++
			return true
		}
	}
	return false
}

// passRowName moves past the next "row", in a tag or not. It goes by the last
// letter, which is rare in a sheet's XML, and so is much faster than going tag by tag.
func (x *scanner) passRowName() bool {
	for {
		i := strings.IndexByte(x.s[x.pos:], 'w')
		if i < 0 {
			return false
		}
		x.pos += i + 1
		if strings.HasSuffix(x.s[:x.pos], "row") {
			return true
		}
	}
}
