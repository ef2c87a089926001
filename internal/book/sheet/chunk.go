package sheet

import (
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// A Chunk is a run of whole rows, not yet parsed. The zero value is ready for
// [Reader.Next].
type Chunk struct {
	reader *Reader
	span
	err error

	row          Row
	longCell     bool  // a cell of row runs over several lines
	uncalculated []int // the cells of row that are formulas with no result
	apart        bool  // a line that is no policy comes just before row

	rows  []Row    // those that Take returned
	slab  []string // backs their cells
	cells []string // the part of the slab that is left for row.Cells
	moved []string // row.Cells as they were before reshape
	text  []byte   // backs the cells that do not stand in data as they read
}

// A span is a chunk's part of the file, and what is known of the headers around it.
type span struct {
	data   []byte
	pos    int
	line   int  // of the record at pos
	quotes bool // a delimited chunk has a quote somewhere

	block      *block    // that of the record at pos
	above      bool      // the first header is still to come
	headings   []heading // those from pos on
	nextHeader int       // the line of the first header in the next chunk, if that is known
}

// A heading is a header's place in a chunk.
type heading struct {
	end   int // where the record after it starts
	line  int
	block *block
}

// Take returns up to n more rows, and none when there are no more or on an
// error. They are good until the next call. The lines that it passes over are
// counted in [Reader.Skipped].
func (c *Chunk) Take(n int) []Row {
	c.rewind()
	var skipped ledger
	taken := 0
	for taken < n && len(c.cells) > MaxColumns {
		expected := c.line
		if !c.parse(c.reader.src) {
			break
		}
		if c.row.Line != expected || len(c.headings) > 0 || c.above || !plainlyPolicy(c.row.Cells) {
			if c.skip(expected, &skipped) {
				continue
			}
		}
		c.apart = false
		c.fit()
		if taken == len(c.rows) {
			c.rows = append(c.rows, Row{})
		}
		spare := c.rows[taken].literal // its memory serves the next row
		c.rows[taken] = c.row
		c.row.literal = spare
		c.cells = c.cells[len(c.row.Cells):]
		taken = taken + 1
	}
	c.reader.count(&skipped)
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
	row.Outside = false
	row.raw = ""
	c.longCell = false
	c.uncalculated = c.uncalculated[:0]
	src.parse(c)
	return c.err == nil
}

// since returns the text appended to c.text from start on.
func (c *Chunk) since(start int) string { return window.View(c.text[start:]) }
