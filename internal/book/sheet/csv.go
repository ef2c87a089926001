package sheet

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
	"github.com/ratebook-go/ratebook/internal/charset"
)

// delimited reads CSV and its relatives.
//
// A quoted cell may run over several lines, so one stray quote could swallow
// the rows after it. To stop that, a record goes past the end of a line only
// if it turns out to be well formed; otherwise that line alone is a bad row.
type delimited struct {
	*lineCutter
	sep   byte
	width int // the most cells in a record of several lines
}

const separators = ",\t;|"

func (r *Reader) openText(in io.Reader, whole *io.SectionReader, opts Options) error {
	text, err := charset.NewReader(in)
	if err != nil {
		return notATable(err)
	}
	var size int64
	if whole != nil {
		size = whole.Size()
	}
	d := &delimited{lineCutter: newLineCutter(text, size), width: MaxColumns}
	// Until the separator is known, chunks are cut at any line.
	c, s, err := firstChunk(d, func(c Chunk) (sample, error) { return d.findSeparator(c, opts) })
	if errors.Is(err, io.EOF) {
		return errEmpty
	}
	if err != nil {
		return err
	}
	err = r.adopt(s, c, true)
	if err != nil {
		return err
	}
	d.unread(c)
	d.width = r.layout.width + 1
	r.src = d
	r.Format = CSV
	if d.sep == '\t' {
		r.Format = TSV
	}
	return nil
}

// findSeparator sets the separator that gives c the likeliest header, and returns the sample that it gives.
func (d *delimited) findSeparator(c Chunk, opts Options) (sample, error) {
	for _, sep := range []byte(separators) {
		src := &delimited{sep: sep, width: MaxColumns}
		first := c
		if opts.IsHeader != nil && first.advance(src) && opts.IsHeader(first.row.Cells) {
			d.sep = sep
			s, err := takeSample(src, c, nil)
			s.header = 0
			return s, err
		}
	}
	var best sample
	for _, sep := range []byte(separators) {
		s, err := takeSample(&delimited{sep: sep, width: MaxColumns}, c, opts.Known)
		if err != nil {
			return s, err
		}
		if s.score > best.score {
			best = s
			d.sep = sep
		}
	}
	return best, nil
}

func notATable(err error) error {
	if errors.Is(err, charset.ErrBinary) {
		return errors.New("this is not a table; save it as CSV, TSV, xlsx or JSON Lines")
	}
	return err
}

func (d *delimited) cut(c *Chunk) error {
	c.quotes = false
	return d.cutLines(c, func(lines []byte, final bool) int {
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
	s := window.View(data[:min(len(data), MaxRowBytes)])
	i := 0
	for cells := 1; cells <= d.width; cells++ {
		start := i + leadingSpaces(s[i:])
		if start < len(s) && s[start] == '"' {
			end := closingQuote(s, start+1)
			if end < 0 {
				return 0, !tooLong
			}
			i = end + 1
			for i < len(s) && (s[i] == ' ' || s[i] == '\r') {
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

func leadingSpaces(s string) int {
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
		i += j + 1
		if i == len(s) || s[i] != '"' {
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
		c.err = limit.RowTooLong("line", c.row.Line)
	case len(line) < MaxColumns && (!c.quotes || bytes.IndexByte(line, '"') < 0):
		if d.splitPlain(&c.row, line) && d.sep == ',' {
			c.row.raw = window.View(line)
		}
	default:
		if oddQuotes(line) {
			n, _ := d.longRecord(c.data[c.pos:])
			if c.pos+n > next {
				next = c.pos + n
				line = bytes.TrimRight(c.data[c.pos:next], "\r\n")
				c.line += bytes.Count(line, newline)
			}
		}
		d.splitQuoted(c, window.View(line))
	}
	c.pos = next
}
