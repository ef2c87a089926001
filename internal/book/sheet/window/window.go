// Package window cuts a stream into chunks of whole records, so that each chunk
// can be parsed by itself. The caller says where a record ends.
package window

import (
	"errors"
	"io"
	"slices"
	"unsafe"
)

// ChunkBytes is a chunk's usual size: small enough to stay in a core's cache.
const ChunkBytes = 64 << 10

// A Window holds the input that has been read and not yet cut into chunks.
type Window struct {
	r    io.Reader
	rest []byte
	eof  bool
	done int64
	size int64
}

// New returns a window on r. The size is only for Progress, and is 0 if it is not known.
func New(r io.Reader, size int64) *Window {
	return &Window{r: r, size: size}
}

// Progress returns how many bytes have been cut, and out of how many.
func (w *Window) Progress() (done, size int64) { return w.done, w.size }

// A Boundary returns the length of the whole records that data starts with.
// A length of 0 asks for more input. With final, there is no more.
type Boundary func(data []byte, final bool) (int, error)

// Cut returns the next chunk, reusing the memory of buf. It returns [io.EOF]
// when no whole record is left.
func (w *Window) Cut(buf []byte, boundary Boundary) ([]byte, error) {
	data := append(buf[:0], w.rest...)
	needMore := len(data) < ChunkBytes/2
	for {
		var err error
		if needMore {
			data, err = w.grow(data)
			if err != nil {
				return nil, err
			}
		}
		n, err := boundary(data, w.eof)
		if err != nil {
			return nil, err
		}
		if n == 0 && !w.eof {
			needMore = true
			continue
		}
		w.rest = append(w.rest[:0], data[n:]...)
		w.done += int64(n)
		if n == 0 {
			return data[:0], io.EOF
		}
		return data[:n], nil
	}
}

// grow appends more input to buf.
func (w *Window) grow(buf []byte) ([]byte, error) {
	if w.eof {
		return buf, nil
	}
	want := max(ChunkBytes-len(buf), len(buf)/2)
	buf = slices.Grow(buf, want)
	n, err := ReadFull(w.r, buf[len(buf):len(buf)+want])
	if errors.Is(err, io.EOF) {
		w.eof = true
		err = nil
	}
	return buf[:len(buf)+n], err
}

// Unread puts back the end of the last chunk, to be cut again.
func (w *Window) Unread(tail []byte) {
	w.rest = slices.Concat(tail, w.rest)
	w.done -= int64(len(tail))
}

// ReadFull is like [io.ReadFull], but returns [io.EOF] at the end of the input.
// [io.ErrUnexpectedEOF] then always means that r itself was cut short.
func ReadFull(r io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var m int
		m, err = r.Read(p[n:])
		n += m
	}
	return n, err
}

// View returns b as a string without copying it. The string changes if b does.
func View(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
