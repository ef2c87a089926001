package sheet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
	"strings"

	"github.com/ratebook-go/ratebook/internal/charset"
)

// delimited reads CSV and its relatives.
//
// A quoted cell may run over several lines, so one stray quote could swallow
// the rows after it. To stop that, a record goes past the end of a line only
// if it turns out to be well formed; otherwise that line alone is a bad row.
type delimited struct {
	*window
	sep   byte
	width int // the most cells in a record of several lines
}

const separators = ",\t;|"

func (r *Reader) openText(in io.Reader, whole *io.SectionReader, opts Options) error {
	text, err := charset.NewReader(in)
	if err != nil {
		return notATable(err)
	}
	d := &delimited{window: &window{r: text, line: 1}, width: MaxColumns}
	if whole != nil {
		d.size = whole.Size()
	}
	// Until the separator is known, chunks are cut at any line.
	c, s, err := firstChunk(d, func(c Chunk) (best sample, err error) {
		for _, sep := range []byte(separators) {
			first, src := c, &delimited{sep: sep, width: MaxColumns}
			if opts.IsHeader != nil && first.advance(src) && opts.IsHeader(first.row.Cells) {
				best, err = takeSample(src, c, nil)
				best.header, d.sep = 0, sep
				return best, err
			}
		}
		for _, sep := range []byte(separators) {
			s, err := takeSample(&delimited{sep: sep, width: MaxColumns}, c, opts.Known)
			if err != nil {
				return s, err
			}
			if s.score > best.score {
				best, d.sep = s, sep
			}
		}
		return best, nil
	})
	if errors.Is(err, io.EOF) {
		return errEmpty
	} else if err != nil {
		return err
	}
	if err := r.adopt(s, c, true); err != nil {
		return err
	}
	d.unread(c)
	d.width = r.layout.width + 1
	r.src, r.Format = d, CSV
	if d.sep == '\t' {
		r.Format = TSV
	}
	return nil
}

func notATable(err error) error {
	if errors.Is(err, charset.ErrBinary) {
		return errors.New("this is not a table; save it as CSV, TSV, xlsx or JSON Lines")
	}
	return err
}

func (d *delimited) cut(c *Chunk) error {
	c.quotes = false
	return d.fillLines(c, func(lines []byte, final bool) int {
		c.quotes = c.quotes || bytes.IndexByte(lines, '"') >= 0
		if !c.quotes || final || d.sep == 0 {
			return len(lines)
		}
		for pos := 0; pos < len(lines); {
			line, next := cutLine(lines, pos)
			if oddQuotes(line) {
				n, open := d.longRecord(lines[pos:])
				if open {
					return pos
				}
				next = max(next, pos+n)
			}
			pos = next
		}
		return len(lines)
	})
}

func oddQuotes(line []byte) bool { return bytes.Count(line, []byte{'"'})%2 == 1 }

// longRecord returns the length, with its line ending, of the well-formed
// record that starts data, or 0 if there is none. open says that data ended
// inside a quoted cell, and that more of it might still make a record.
func (d *delimited) longRecord(data []byte) (n int, open bool) {
	tooLong := len(data) > MaxRowBytes
	s := view(data[:min(len(data), MaxRowBytes)])
	for i, cells := 0, 1; cells <= d.width; cells++ {
		if start := i + spaces(s[i:]); start < len(s) && s[start] == '"' {
			end := closingQuote(s, start+1)
			if end < 0 {
				return 0, !tooLong
			}
			for i = end + 1; i < len(s) && (s[i] == ' ' || s[i] == '\r'); {
				i++
			}
		} else {
			for i < len(s) && s[i] != d.sep && s[i] != '\n' {
				i++
			}
		}
		switch {
		case i == len(s) && tooLong:
			return 0, false
		case i == len(s):
			return i, false
		case s[i] == '\n':
			return i + 1, false
		case s[i] != d.sep:
			return 0, false
		}
		i++
	}
	return 0, false
}

func spaces(s string) int {
	n := 0
	for n < len(s) && s[n] == ' ' {
		n++
	}
	return n
}

// closingQuote returns the index of the first quote from i on that is not
// doubled, or -1.
func closingQuote(s string, i int) int {
	for {
		j := strings.IndexByte(s[i:], '"')
		if j < 0 {
			return -1
		}
		if i += j + 1; i == len(s) || s[i] != '"' {
			return i - 1
		}
		i++
	}
}

func (d *delimited) parse(c *Chunk) {
	line, next := cutLine(c.data, c.pos)
	c.line++
	switch {
	case len(line) > MaxRowBytes:
		c.err = errLongRow(c.row.Line)
	case len(line) < MaxColumns && (!c.quotes || bytes.IndexByte(line, '"') < 0):
		if d.splitPlain(&c.row, line) && d.sep == ',' {
			c.row.raw = view(line)
		}
	default:
		if oddQuotes(line) {
			if n, _ := d.longRecord(c.data[c.pos:]); c.pos+n > next {
				next = c.pos + n
				line = bytes.TrimRight(c.data[c.pos:next], "\r\n")
				c.line += bytes.Count(line, newline)
			}
		}
		d.splitQuoted(c, view(line))
	}
	c.pos = next
}

// splitPlain splits a line with no quotes and fewer than MaxColumns bytes,
// eight bytes at a time. It reports that no cell can be taken for a formula.
func (d *delimited) splitPlain(row *Row, line []byte) (harmless bool) {
	const ones, low7 = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	s, cells := view(line), row.Cells[:MaxColumns]
	seps := ones * uint64(d.sep)
	n, start, i := 0, 0, 0
	var suspect byte
	for ; i+8 <= len(line); i += 8 {
		x := binary.LittleEndian.Uint64(line[i:]) ^ seps
		for found := ^(x&low7 + low7 | x | low7); found != 0; found &= found - 1 {
			end := i + bits.TrailingZeros64(found)/8
			suspect |= mayLeadFormula[s[start]]
			cells[n] = s[start:end]
			n, start = n+1, end+1
		}
	}
	for ; i < len(s); i++ {
		if s[i] == d.sep {
			suspect |= mayLeadFormula[s[start]]
			cells[n] = s[start:i]
			n, start = n+1, i+1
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
		if cells := c.row.Cells; len(cells) <= MaxColumns {
			c.row.Cells = append(cells, cell)
		} else if cell != "" {
			cells[MaxColumns] = cell
		}
	}
}

func (d *delimited) cutCell(c *Chunk, s string) (cell, rest string, more bool) {
	from := 0
	open := spaces(s)
	if strings.HasPrefix(s, `="`) { // how exports make a spreadsheet keep a leading zero
		open = 1
	}
	if open < len(s) && s[open] == '"' {
		end := closingQuote(s, open+1)
		if end < 0 {
			c.row.Fault = "a quote opens a cell and nothing closes it; close it or remove it"
		} else if after := end + 1 + spaces(s[end+1:]); after == len(s) {
			return unquote(c, s[open+1:end]), "", false
		} else if s[after] == d.sep {
			return unquote(c, s[open+1:end]), s[after+1:], true
		} else {
			from = end
		}
	}
	if i := strings.IndexByte(s[from:], d.sep); i >= 0 {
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
	if inner, ok := strings.CutPrefix(s, `="`); ok && inner != "" && strings.IndexByte(inner, '"') == len(inner)-1 {
		return inner[:len(inner)-1]
	}
	return s
}
