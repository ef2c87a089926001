package sheet

import (
	"bytes"
	"io"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// chunkLines bounds the output of a chunk of very short rows.
const chunkLines = 2048

var newline = []byte{'\n'}

// A lineCutter cuts chunks for the formats whose records end with a line.
type lineCutter struct {
	text *window.Window
	line int // the first that has not been cut
}

func newLineCutter(text io.Reader, size int64) *lineCutter {
	return &lineCutter{text: window.New(text, size), line: 1}
}

func (l *lineCutter) progress() (done, size int64) { return l.text.Progress() }

// cutLines fills c with the next records. wholeRecords is given whole lines, and
// returns the length of those that make whole records; final says that no more will come.
func (l *lineCutter) cutLines(c *Chunk, wholeRecords func(lines []byte, final bool) (int, error)) (err error) {
	breaks := 0
	c.data, err = l.text.Cut(c.data, func(data []byte, final bool) (int, error) {
		unifyLineEnds(data)
		last := bytes.LastIndexByte(data, '\n') + 1
		if len(data)-last > MaxRowBytes {
			return 0, limit.RowTooLong("line", l.line+bytes.Count(data, newline))
		}
		if !final {
			data = data[:last]
		}
		n, err := wholeRecords(data, final)
		if err != nil {
			return 0, err
		}
		breaks = bytes.Count(data[:n], newline)
		for breaks > chunkLines {
			half := bytes.LastIndexByte(data[:n/2], '\n') + 1
			fewer, _ := wholeRecords(data[:half], false) // these lines have just passed
			if fewer == 0 {
				break
			}
			n = fewer
			breaks = bytes.Count(data[:n], newline)
		}
		return n, nil
	})
	c.line = l.line
	l.line += breaks
	return err
}

// unread puts back the rows of c that have not been parsed.
func (l *lineCutter) unread(c *Chunk) {
	l.text.Unread(c.data[c.pos:])
	l.line = c.line
}

// unifyLineEnds turns each carriage return that ends a line by itself into a
// line feed. Those at the very end are left, since a line feed may follow.
func unifyLineEnds(data []byte) {
	for {
		i := bytes.IndexByte(data, '\r')
		if i < 0 {
			return
		}
		j := i + 1
		for j < len(data) && data[j] == '\r' {
			j++
		}
		if j == len(data) {
			return
		}
		for ; data[j] != '\n' && i < j; i++ {
			data[i] = '\n'
		}
		data = data[j:]
	}
}

// cutLine returns the line at data[pos:] without its ending, and where the
// next one starts.
func cutLine(data []byte, pos int) (line []byte, next int) {
	line = data[pos:]
	next = len(data)
	i := bytes.IndexByte(line, '\n')
	if i >= 0 {
		line = line[:i]
		next = pos + i + 1
	}
	for len(line) > 0 && line[len(line)-1] == '\r' {
		line = line[:len(line)-1]
	}
	return line, next
}
