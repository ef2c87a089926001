package sheet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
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
	width int // of the first header, or 0 until that is known
}

const separators = ",\t;|"

func (r *Reader) openText(in io.Reader, whole *io.SectionReader, opts Options) error {
	text, err := charset.NewReader(in)
	if err != nil {
		return notATable(err)
	}
	r.text = text
	var size int64
	if whole != nil {
		size = whole.Size()
	}
	d := &delimited{lineCutter: newLineCutter(text, size)}
	// Until the separator is known, chunks are cut at any line.
	c, s, err := firstChunk(d, func(c Chunk) (sample, error) { return d.findSeparator(c, opts) })
	if errors.Is(err, io.EOF) {
		return errEmpty
	}
	if err != nil {
		return err
	}
	err = refuseFixedWidth(s, opts)
	if err != nil {
		return err
	}
	err = r.adopt(s, c, true)
	if err != nil {
		return err
	}
	d.unread(c)
	d.width = len(r.finder.block.header)
	r.separator = d.sep
	r.src = d
	r.Format = CSV
	if d.sep == '\t' {
		r.Format = TSV
	}
	if whole == nil {
		return r.survey(nil, nil)
	}
	again := func() (stackedSource, error) {
		text, err := decode(whole)
		return &delimited{lineCutter: newLineCutter(text, size), sep: d.sep, width: d.width}, err
	}
	return r.survey(again, func() bool { return d.widthVaries(whole) })
}

// widthVaries reports whether lines taken from all through the file, and from
// its very end, differ from the first header in their number of cells.
func (d *delimited) widthVaries(whole *io.SectionReader) bool {
	const probes = 64
	buf := make([]byte, 4<<10)
	c := new(Chunk)
	for i := range int64(probes) {
		n, _ := whole.ReadAt(buf, max(0, whole.Size()*(i+1)/probes-int64(len(buf)))) // a failure comes again when the rows are read
		c.span = span{data: buf[:bytes.LastIndexByte(buf[:n], '\n')+1], pos: bytes.IndexByte(buf[:n], '\n') + 1, quotes: true}
		for c.advance(d) {
			if len(c.row.Cells) != d.width && !blank(c.row.Cells) {
				return true
			}
		}
	}
	return false
}

// findSeparator sets the separator that gives c the likeliest header, and returns the sample that it gives.
func (d *delimited) findSeparator(c Chunk, opts Options) (sample, error) {
	for _, sep := range []byte(separators) {
		src := &delimited{sep: sep}
		first := c
		if opts.IsHeader != nil && first.advance(src) && opts.IsHeader(first.row.Cells) {
			d.sep = sep
			s, err := takeSample(src, c, nil)
			s.header = 0
			// An echoed query names the columns too, just above their header.
			if len(s.rows) > 1 && opts.IsHeader(s.rows[1].cells) {
				s.header = 1
			}
			return s, err
		}
	}
	var best sample
	for _, sep := range []byte(separators) {
		s, err := takeSample(&delimited{sep: sep}, c, opts.Known)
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
	return d.cutLines(c, func(lines []byte, final bool) (int, error) {
		c.quotes = c.quotes || bytes.IndexByte(lines, '"') >= 0
		if !c.quotes || d.width == 0 || final && len(lines) <= MaxRowBytes {
			return len(lines), nil
		}
		for pos := 0; pos < len(lines); {
			line, next := cutLine(lines, pos)
			if oddQuotes(line) {
				n, open := d.longRecord(lines[pos:], MaxColumns)
				tooLong := len(lines)-pos > MaxRowBytes
				if open && !tooLong && !final {
					return pos, nil
				}
				if open && tooLong && !d.mostlyRows(lines[next:]) {
					return 0, limit.Errorf("a quoted cell that starts on line %d is longer than %d MiB, which is the limit for a row; close its quote, or shorten it",
						d.line+bytes.Count(lines[:pos], newline), MaxRowBytes>>20)
				}
				next = max(next, pos+n)
			}
			pos = next
		}
		return len(lines), nil
	})
}

// mostlyRows reports whether most lines are about as wide as the header. A quote
// that is open above such lines is a stray one, and not the start of a long cell.
func (d *delimited) mostlyRows(lines []byte) bool {
	balance := 0
	for line := range bytes.Lines(lines) {
		if bytes.Count(line, []byte{d.sep}) >= d.width*3/4 {
			balance++
		} else if len(bytes.TrimSpace(line)) > 0 {
			balance--
		}
	}
	return balance > 0
}

// skim passes the lines that have a run of figures, such as a date or an amount, which no header has.
func (d *delimited) skim(c *Chunk) {
	rest := c.data[c.pos:]
	lines := 0
	at := 0 // where the last line had its figures, which is the likeliest place in the next
	for {
		end := bytes.IndexByte(rest, '\n')
		if end < 0 {
			break
		}
		if at+8 > end || !areFigures(binary.LittleEndian.Uint64(rest[at:])) {
			at = findFigures(rest[:end])
		}
		if at < 0 || c.quotes && oddQuotes(rest[:end]) {
			break
		}
		rest = rest[end+1:]
		lines++
	}
	c.pos = len(c.data) - len(rest)
	c.line += lines
}

// findFigures returns where line has eight bytes that areFigures, or -1.
func findFigures(line []byte) int {
	for i := 0; i+8 <= len(line); i += 2 {
		if areFigures(binary.LittleEndian.Uint64(line[i:])) {
			return i
		}
	}
	return -1
}

// areFigures reports whether eight bytes hold no letter and at least five digits.
func areFigures(word uint64) bool {
	const ones = 0x0101010101010101
	if word&(0xc0*ones) != 0 {
		return false
	}
	notDigits := ((word ^ '0'*ones) + 0x76*ones) & (0x80 * ones)
	return bits.OnesCount64(notDigits) <= 3
}

func oddQuotes(line []byte) bool { return bytes.Count(line, []byte{'"'})%2 == 1 }

// longRecord returns the length, with its line ending, of the well-formed
// record that starts data, or 0 if there is none of so many cells or fewer.
// open says that data, or the most that a row may have, ended inside a quoted cell.
func (d *delimited) longRecord(data []byte, mostCells int) (n int, open bool) {
	tooLong := len(data) > MaxRowBytes
	s := window.View(data[:min(len(data), MaxRowBytes)])
	i := 0
	for cells := 1; cells <= mostCells; cells++ {
		start := i + leadingSpaces(s[i:])
		if start < len(s) && s[start] == '"' {
			end := closingQuote(s, start+1)
			if end < 0 {
				return 0, true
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
			mostCells := MaxColumns
			if c.block != nil {
				mostCells = len(c.block.header) + 1
			}
			n, _ := d.longRecord(c.data[c.pos:], mostCells)
			if c.pos+n > next {
				c.longCell = true
				next = c.pos + n
				line = bytes.TrimRight(c.data[c.pos:next], "\r\n")
				c.line += bytes.Count(line, newline)
			}
		}
		d.splitQuoted(c, window.View(line))
	}
	c.pos = next
}
