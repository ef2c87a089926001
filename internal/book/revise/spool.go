package revise

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"sync"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A spool holds a book's risks in a temporary file, in blocks of a batch each, so that
// memory does not grow with the book and a trial need not read or fit it again.
type spool struct {
	file *os.File

	mu   sync.Mutex
	size int64
	at   int64 // of the next block to read
	err  error // the first in writing
}

func newSpool() (*spool, error) {
	file, err := os.CreateTemp("", "ratebook-revise-*")
	if err != nil {
		return nil, fmt.Errorf("cannot set the book aside; point TMPDIR at a folder with room for it: %w", err)
	}
	_ = os.Remove(file.Name()) // where an open file can be removed, not even a crash leaves it
	return &spool{file: file}, nil
}

func (s *spool) remove() {
	_ = s.file.Close()
	_ = os.Remove(s.file.Name())
}

// A block is some risks, encoded. It starts with room for its length.
type block struct {
	data  []byte
	count int
}

const lengthSize = 8

// add appends a policy, with its cells in those columns.
func (b *block) add(p *catalog.Policy, classes []int, columns []int) {
	if b.count == 0 {
		b.data = append(b.data[:0], make([]byte, lengthSize)...)
	}
	b.count++
	b.addNumber(len(classes))
	for _, class := range classes {
		b.addNumber(class)
	}
	b.addNumber(len(p.Rows))
	for i, cells := range p.Rows {
		b.addNumber(p.Lines[i])
		for _, column := range columns {
			b.addNumber(len(cells[column]))
			b.data = append(b.data, cells[column]...)
		}
	}
}

func (b *block) addNumber(n int) { b.data = binary.AppendUvarint(b.data, uint64(n)) }

func (b *block) isFull() bool { return b.count == catalog.BatchSize }

// write adds a block to the file, and empties it.
func (s *spool) write(b *block) {
	if b.count == 0 {
		return
	}
	binary.LittleEndian.PutUint64(b.data, uint64(len(b.data)-lengthSize))
	s.mu.Lock()
	defer s.mu.Unlock()
	_, err := s.file.Write(b.data)
	if err != nil && s.err == nil {
		s.err = fmt.Errorf("cannot set the book aside; point TMPDIR at a folder with room for it: %w", err)
	}
	s.size += int64(len(b.data))
	b.count = 0
}

func (s *spool) rewind() { s.at = 0 }

// claim returns the place of the next block, whose length is 0 after the last.
func (s *spool) claim() (at, length int64, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.at == s.size {
		return 0, 0, nil
	}
	var head [lengthSize]byte
	_, err = s.file.ReadAt(head[:], s.at)
	at = s.at + lengthSize
	length = int64(binary.LittleEndian.Uint64(head[:]))
	s.at = at + length
	return at, length, err
}

// risks are those of one block, decoded. Their memory is used again for the next.
type risks struct {
	classes [][]int // of each risk
	ends    []int   // where each risk's rows end

	rows  [][]string
	lines []int

	data       []byte
	allClasses []int
	allCells   []string
}

// read decodes the next block, whose rows have so many cells each, and reports whether there was one.
func (s *spool) read(r *risks, width int) (bool, error) {
	at, length, err := s.claim()
	if err != nil || length == 0 {
		return false, err
	}
	r.data = append(r.data[:0], make([]byte, length)...)
	_, err = s.file.ReadAt(r.data, at)
	if err != nil {
		return false, errors.Join(errors.New("cannot read back the book that was set aside"), err)
	}
	*r = risks{r.classes[:0], r.ends[:0], r.rows[:0], r.lines[:0], r.data, r.allClasses[:0], r.allCells[:0]}
	text := string(r.data)
	next := 0
	number := func() int {
		n, size := binary.Uvarint(r.data[next:])
		next += size
		return int(n)
	}
	for next < len(text) {
		first := len(r.allClasses)
		for range number() {
			r.allClasses = append(r.allClasses, number())
		}
		r.classes = append(r.classes, r.allClasses[first:])
		for range number() {
			r.lines = append(r.lines, number())
			first = len(r.allCells)
			for range width {
				size := number()
				r.allCells = append(r.allCells, text[next:next+size])
				next += size
			}
			r.rows = append(r.rows, r.allCells[first:len(r.allCells):len(r.allCells)])
		}
		r.ends = append(r.ends, len(r.rows))
	}
	return true, nil
}
