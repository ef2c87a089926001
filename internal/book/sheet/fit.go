package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// fit gives the row in hand one cell for each column of the table.
func (c *Chunk) fit() {
	row := &c.row
	b := c.block
	if len(c.uncalculated) > 0 {
		c.refuseUncalculated()
	}
	if c.longCell && row.Fault == "" {
		row.Fault = swallowedRows(row.Cells, b.header, c.reader.separator)
	}
	if len(row.Cells) != len(b.header) || !b.inOrder || len(b.header) != len(c.reader.Header) {
		c.reshape()
	}
	if c.above {
		row.Fault = "the row stands above the header, so its columns are not known; put a header over it, or delete it if it is a title"
	}
}

// refuseUncalculated faults a row in which a field is a formula that has no result.
func (c *Chunk) refuseUncalculated() {
	header := c.block.header
	for _, i := range c.uncalculated {
		if i < len(header) && i < len(c.row.Cells) && c.reader.columns.opts.knows(header[i]) {
			c.row.Fault = fmt.Sprintf("%s is the formula %s, which was never calculated; open the workbook in a spreadsheet, recalculate and save it",
				header[i], excerpt(c.row.Cells[i]))
			return
		}
	}
}

// reshape moves a row's cells to the table's columns, and notes any text that it leaves out.
func (c *Chunk) reshape() {
	row := &c.row
	b := c.block
	row.raw = ""
	c.moved = append(c.moved[:0], row.Cells...)
	cells := c.moved
	width := len(b.header)
	if b.delimited && row.Fault == "" && len(cells) > width && (!blank(cells[width:]) || b.splitNumber(cells)) {
		row.Fault = fmt.Sprintf("the row has %d cells and the header has %d; put quotes around any value that holds the separator, as in \"250,000\"",
			len(cells), width)
	}
	row.Short = b.delimited && len(cells) < b.needed && row.Fault == ""
	row.Cells = row.Cells[:len(c.reader.Header)]
	clear(row.Cells)
	var outside []string
	for i, cell := range cells {
		if i < width && b.to[i] >= 0 {
			row.Cells[b.to[i]] = cell
			continue
		}
		if trim(cell) == "" {
			continue
		}
		outside = append(outside, cell)
		if i < width && b.header[i] != "" && row.Fault == "" && c.reader.columns.opts.knows(b.header[i]) {
			row.Fault = fmt.Sprintf("the column %s is first named too far down the file to be added; add it to the first header, or rate this block by itself",
				excerpt(b.header[i]))
		}
	}
	if len(outside) > 0 {
		row.Note = "outside the header's columns stands " + excerpt(strings.Join(outside, ", "))
		row.Outside = true
		return
	}
	b.doubt.Do(func() { c.reader.columns.findDoubt(b) })
	for _, column := range b.doubted {
		if trim(row.Cells[column]) != "" {
			row.Note = fmt.Sprintf("its block has no %s, and its column %s was not read; if that is the same field, map it", b.lacked, excerpt(c.reader.Header[column]))
			c.reader.doubted.Store(true)
			return
		}
	}
}

// swallowedRows returns the fault of a row in which a quoted cell holds what
// looks like further rows, as it does between two ditto marks or stray quotes.
func swallowedRows(cells, header []string, separator byte) string {
	sep := string(separator)
	for i, cell := range cells {
		_, below, _ := strings.Cut(cell, "\n")
		rows := 0
		example := ""
		for line := range strings.Lines(below) {
			// The cell's last line ends in the middle of a row, whose other cells follow.
			after := 0
			if !strings.HasSuffix(line, "\n") {
				after = len(cells) - 1 - i
			}
			parts := strings.Split(line, sep)
			whole := len(parts)+after >= max(3, len(header)*3/4) && strings.Count(cell, sep) >= len(header)*3/4
			if whole && resemblesValues(slices.Concat(parts, cells[i+1:][:after])) {
				rows++
				if example == "" {
					example = trim(line)
				}
			}
		}
		if rows > 0 {
			name := "last cell"
			if i < len(header) && header[i] != "" {
				name = header[i]
			}
			return fmt.Sprintf("its %s holds what looks like a row (%d in all, not rated), as %s; remove the stray quotes or ditto marks around it",
				name, rows, excerpt(example))
		}
	}
	return ""
}

// resemblesValues reports whether cells have the date or the two amounts that even a small policy has.
func resemblesValues(cells []string) bool {
	values := 0
	for _, cell := range cells {
		if isValue(cell) {
			values++
		}
	}
	return values >= 2 || slices.ContainsFunc(cells, isDate)
}

var (
	leadingDigits = regexp.MustCompile(`^ *\$? *[1-9]\d{0,2}$`)
	digitGroup    = regexp.MustCompile(`^\d{3}(\.\d+)? *$`)
)

// splitNumber reports whether a row with only empty cells to spare looks to
// have had a number cut at its thousands separator. That would move every later
// value under the wrong name.
func (b *block) splitNumber(cells []string) bool {
	usual := b.trailing && len(cells) == len(b.header)+1
	for i, group := range cells[1:] {
		if len(group) < 3 || usual && group[0] != '0' && !strings.Contains(cells[i], "$") {
			continue
		}
		if digitGroup.MatchString(group) && leadingDigits.MatchString(cells[i]) {
			return true
		}
	}
	return false
}
