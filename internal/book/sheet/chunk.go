package sheet

import (
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// A Chunk is a run of whole rows, not yet parsed. The zero value is ready for
// [Reader.Next].
type Chunk struct {
	reader *Reader
	data   []byte
	pos    int
	line   int  // of the record at pos
	quotes bool // a delimited chunk has a quote somewhere
	err    error

	row   Row
	rows  []Row    // those that Take returned
	slab  []string // backs their cells
	cells []string // the part of the slab that is left for row.Cells
	text  []byte   // backs the cells that do not stand in data as they read
}

// Take returns up to n more rows that are not blank, and none when there are
// no more or on an error. They are good until the next call.
func (c *Chunk) Take(n int) []Row {
	c.rewind()
	taken := 0
	for taken < n && len(c.cells) > MaxColumns && c.parse(c.reader.src) {
		if c.row.Fault == "" && blank(c.row.Cells) {
			continue
		}
		c.reader.layout.fit(&c.row)
		if taken == len(c.rows) {
			c.rows = append(c.rows, Row{})
		}
		spare := c.rows[taken].literal // its memory serves the next row
		c.rows[taken] = c.row
		c.row.literal = spare
		c.cells = c.cells[len(c.row.Cells):]
		taken = taken + 1
	}
	return c.rows[:taken]
}

// rewind frees the memory of the rows so far.
func (c *Chunk) rewind() {
	if c.slab == nil {
		c.slab = make([]string, 3*MaxColumns)
	}
	c.cells = c.slab
	c.text = c.text[:0]
}

// Err returns the error that ended the rows early, if one did.
func (c *Chunk) Err() error { return c.err }

// advance reads the next row into c.row, in place of the last.
func (c *Chunk) advance(src source) bool {
	c.rewind()
	return c.parse(src)
}

// parse reads the next row into c.row, and keeps the memory of those before it.
func (c *Chunk) parse(src source) bool {
	if c.pos >= len(c.data) || c.err != nil {
		return false
	}
	row := &c.row // set field by field, which is measurably quicker than from a literal
	row.Line = c.line
	row.Cells = c.cells[: 0 : MaxColumns+1]
	row.literal = row.literal[:0]
	row.Fault = ""
	row.Note = ""
	row.Short = false
	row.raw = ""
	src.parse(c)
	return c.err == nil
}

// since returns the text appended to c.text from start on.
func (c *Chunk) since(start int) string { return window.View(c.text[start:]) }
