package sheet

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

const (
	chunkBytes = 64 << 10 // small enough to stay in a core's cache
	chunkLines = 2048     // bounds the output of a chunk of very short rows
)

// A window is the input that has been read and not yet cut into chunks.
type window struct {
	r    io.Reader
	rest []byte
	eof  bool
	line int // of the first byte of rest
	done int64
	size int64
}

func (w *window) progress() (done, size int64) { return w.done, w.size }

// grow reads on to the end of buf.
func (w *window) grow(buf []byte) ([]byte, error) {
	if w.eof {
		return buf, nil
	}
	want := max(chunkBytes-len(buf), len(buf)/2)
	buf = slices.Grow(buf, want)
	n, err := readFull(w.r, buf[len(buf):len(buf)+want])
	if w.eof = errors.Is(err, io.EOF); w.eof {
		err = nil
	}
	return buf[:len(buf)+n], err
}

// fill gives c the input up to the boundary that end finds. A boundary of 0
// asks for more input, or at its end says that no record is left.
func (w *window) fill(c *Chunk, end func(data []byte) (int, error)) error {
	data := append(c.data[:0], w.rest...)
	for read := len(data) < chunkBytes/2; ; read = true {
		var err error
		if read {
			if data, err = w.grow(data); err != nil {
				return err
			}
		}
		n, err := end(data)
		if err != nil {
			return err
		}
		if n > 0 || w.eof {
			w.rest = append(w.rest[:0], data[n:]...)
			w.done += int64(n)
			c.data, c.line = data[:n], w.line
			if n == 0 {
				return io.EOF
			}
			return nil
		}
	}
}

// unread puts back the rows of c that have not been parsed.
func (w *window) unread(c *Chunk) {
	w.rest = slices.Concat(c.data[c.pos:], w.rest)
	w.done -= int64(len(c.data) - c.pos)
	w.line = c.line
}

// fillLines is fill for formats whose records end with a line. whole is given
// whole lines, and returns the length of those that make whole records; final
// says that no more will come.
func (w *window) fillLines(c *Chunk, whole func(lines []byte, final bool) int) error {
	breaks := 0
	err := w.fill(c, func(data []byte) (int, error) {
		unifyLineEnds(data)
		last := bytes.LastIndexByte(data, '\n') + 1
		if len(data)-last > MaxRowBytes {
			return 0, errLongRow(w.line + bytes.Count(data, newline))
		}
		if !w.eof {
			data = data[:last]
		}
		n := whole(data, w.eof)
		for breaks = bytes.Count(data[:n], newline); breaks > chunkLines; {
			fewer := whole(data[:bytes.LastIndexByte(data[:n/2], '\n')+1], false)
			if fewer == 0 {
				break
			}
			n, breaks = fewer, bytes.Count(data[:fewer], newline)
		}
		return n, nil
	})
	w.line += breaks
	return err
}

var newline = []byte{'\n'}

func errLongRow(line int) error {
	return limitf("line %d is longer than %d MiB, which is the limit for a row", line, MaxRowBytes>>20)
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
	line, next = data[pos:], len(data)
	if i := bytes.IndexByte(line, '\n'); i >= 0 {
		line, next = line[:i], pos+i+1
	}
	for len(line) > 0 && line[len(line)-1] == '\r' {
		line = line[:len(line)-1]
	}
	return line, next
}
