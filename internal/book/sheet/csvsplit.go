package sheet

import (
	"encoding/binary"
	"math/bits"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// splitPlain splits a line with no quotes and fewer than MaxColumns bytes,
// eight bytes at a time. It reports that no cell can be taken for a formula.
func (d *delimited) splitPlain(row *Row, line []byte) (harmless bool) {
	const ones = 0x0101010101010101
	const low7 = 0x7f7f7f7f7f7f7f7f
	s := window.View(line)
	cells := row.Cells[:MaxColumns]
	seps := ones * uint64(d.sep)
	var n, start, i int
	var suspect byte
	for ; i+8 <= len(line); i += 8 {
		x := binary.LittleEndian.Uint64(line[i:]) ^ seps
		// found has the top bit set in each byte of x that is zero, which is each separator.
		for found := ^(x&low7 + low7 | x | low7); found != 0; found &= found - 1 {
			end := i + bits.TrailingZeros64(found)/8
			suspect |= mayLeadFormula[s[start]]
			cells[n] = s[start:end]
			n = n + 1
			start = end + 1
		}
	}
	for ; i < len(s); i++ {
		if s[i] == d.sep {
			suspect |= mayLeadFormula[s[start]]
			cells[n] = s[start:i]
			n = n + 1
			start = i + 1
		}
	}
	if start < len(s) {
		suspect |= mayLeadFormula[s[start]]
	}
	cells[n] = s[start:]
	row.Cells = cells[:n+1]
	return suspect == 0
}

// splitQuoted splits any record. A quote has meaning only at the start of a
// cell, so 5" pipe reads as it stands.
func (d *delimited) splitQuoted(c *Chunk, s string) {
	for more := true; more; {
		var cell string
		cell, s, more = d.cutCell(c, s)
		cells := c.row.Cells
		if len(cells) <= MaxColumns {
			c.row.Cells = append(cells, cell)
		} else if cell != "" {
			cells[MaxColumns] = cell
		}
	}
}

// cutCell returns the first cell of s, and reports whether another follows.
func (d *delimited) cutCell(c *Chunk, s string) (cell, rest string, more bool) {
	from := 0
	open := leadingSpaces(s)
	if strings.HasPrefix(s, `="`) { // how exports make a spreadsheet keep a leading zero
		open = 1
	}
	if open < len(s) && s[open] == '"' {
		end := closingQuote(s, open+1)
		if end < 0 {
			c.row.Fault = "a quote opens a cell and nothing closes it; close it or remove it"
		} else {
			after := end + 1 + leadingSpaces(s[end+1:])
			if after == len(s) {
				return unquote(c, s[open+1:end]), "", false
			}
			if s[after] == d.sep {
				return unquote(c, s[open+1:end]), s[after+1:], true
			}
			from = end
		}
	}
	i := strings.IndexByte(s[from:], d.sep)
	if i >= 0 {
		return s[:from+i], s[from+i+1:], true
	}
	return s, "", false
}

// unquote undoes the doubling of quotes in s.
func unquote(c *Chunk, s string) string {
	i := strings.IndexByte(s, '"')
	if i < 0 {
		return s
	}
	start := len(c.text)
	for ; i >= 0; i = strings.IndexByte(s, '"') {
		c.text = append(c.text, s[:i+1]...)
		s = s[i+2:]
	}
	c.text = append(c.text, s...)
	s = c.since(start)
	inner, ok := strings.CutPrefix(s, `="`)
	if ok && inner != "" && strings.IndexByte(inner, '"') == len(inner)-1 {
		return inner[:len(inner)-1]
	}
	return s
}
