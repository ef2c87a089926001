// Package parquetfile reads and writes Parquet files as rows of text, a page of
// each column at a time. Decimals go by their digits, with no floating point.
//
// A row is passed as its cells end to end, each written by [AppendCell], so that
// any goroutine can take a run of rows apart or put one together.
package parquetfile

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// AppendCell appends one cell of a row.
func AppendCell(dst []byte, text string) []byte {
	dst = binary.AppendUvarint(dst, uint64(len(text)))
	return append(dst, text...)
}

// CutCell returns the first cell of what AppendCell wrote.
func CutCell(data []byte) (text, rest []byte) {
	length, n := binary.Uvarint(data)
	data = data[n:]
	return data[:length], data[length:]
}

// A Reader gives the rows of a file in order.
type Reader struct {
	// Columns are the names of the file's columns. One inside a group has its path, as "insured.name".
	Columns []string

	leaves  []*parquet.Column
	writers []valueWriter
	groups  []parquet.RowGroup // those not yet begun
	rows    parquet.Rows       // of the group in hand
	left    int64              // rows that the group in hand still owes
	batch   []parquet.Row
	ready   []parquet.Row // the part of batch not yet given
	cell    []byte

	done, total   int64 // rows
	text, maxText int64 // bytes
}

// NewReader opens the file in r. If maxBytes is above zero, it bounds both the
// file's pages when uncompressed and its rows as text. If maxMemory is, it lowers
// the limit on the pages that are held at once.
func NewReader(r io.ReaderAt, size, maxBytes, maxMemory int64) (_ *Reader, err error) {
	defer explain(&err)
	f, err := parquet.OpenFile(r, size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.FileCompressionCodecs(boundedCodecs()...))
	if err != nil {
		return nil, err
	}
	rd := &Reader{groups: f.RowGroups(), total: f.NumRows(), maxText: maxBytes, batch: make([]parquet.Row, 64)}
	rd.addColumns(f.Root(), nil)
	switch {
	case len(rd.Columns) > limit.Columns:
		return nil, limit.TooManyColumns()
	case len(rd.Columns) == 0:
		return nil, errors.New("it has no column")
	}
	return rd, checkPages(r, size, f.Metadata(), rd.leaves, maxBytes, min(cmp.Or(maxMemory, maxHeld), maxHeld))
}

// explain tells the user what to do about an error in the file's structure. The
// library panics on some, and a server must outlive them.
func explain(err *error) {
	problem := recover()
	if problem != nil {
		*err = fmt.Errorf("%v", problem)
	}
	_, pastLimit := errors.AsType[*limit.Error](*err)
	if *err != nil && !pastLimit {
		*err = fmt.Errorf("the Parquet file is damaged or cut short (%s); export it again", (*err).Error())
	}
}

func (r *Reader) addColumns(group *parquet.Column, path []string) {
	for _, column := range group.Columns() {
		inner := path
		// A list's values stand under two levels whose names say nothing.
		wrapper := len(path) > 0 && len(group.Columns()) == 1 && (column.Repeated() || group.Repeated())
		if !wrapper {
			inner = append(path[:len(path):len(path)], strings.ToValidUTF8(column.Name(), "\ufffd"))
		}
		if !column.Leaf() {
			r.addColumns(column, inner)
			continue
		}
		r.Columns = append(r.Columns, strings.TrimSpace(strings.Join(inner, ".")))
		r.leaves = append(r.leaves, column)
		r.writers = append(r.writers, writerFor(column.Type()))
	}
}

// Progress returns how many rows have been given, and out of how many.
func (r *Reader) Progress() (done, total int64) { return r.done, r.total }

// AppendRows appends a chunk's worth of rows to dst, and none after the last.
func (r *Reader) AppendRows(dst []byte) (_ []byte, err error) {
	const mostRows = 2048
	defer explain(&err)
	start := len(dst)
	for rows := 0; rows < mostRows && len(dst)-start < window.ChunkBytes; rows++ {
		err = r.fill()
		if err != nil || len(r.ready) == 0 {
			break
		}
		r.done++
		dst, err = r.appendRow(dst, r.ready[0])
		if err != nil {
			break
		}
		r.ready = r.ready[1:]
	}
	r.text += int64(len(dst) - start)
	if r.maxText > 0 && r.text > r.maxText {
		return nil, tooLarge(r.maxText)
	}
	return dst, err
}

// fill reads more rows if none is ready, and leaves none at the end of the file.
func (r *Reader) fill() error {
	for len(r.ready) == 0 {
		if r.left <= 0 {
			r.Close()
			if len(r.groups) == 0 && r.done != r.total {
				return fmt.Errorf("it has %d rows and says that it has %d", r.done, r.total)
			}
			if len(r.groups) == 0 {
				return nil
			}
			r.left = r.groups[0].NumRows()
			r.rows = r.groups[0].Rows()
			r.groups = r.groups[1:]
			continue
		}
		n, err := r.rows.ReadRows(r.batch[:min(int64(len(r.batch)), r.left)])
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if n == 0 {
			return fmt.Errorf("record %d is missing", r.done+1)
		}
		r.left -= int64(n)
		r.ready = r.batch[:n]
	}
	return nil
}

// appendRow appends a cell for each column. The values of a list are joined by "; ".
func (r *Reader) appendRow(dst []byte, row parquet.Row) ([]byte, error) {
	start := len(dst)
	for column, write := range r.writers {
		if len(row) == 0 || row[0].Column() != column {
			return nil, fmt.Errorf("record %d lacks the column %q", r.done, r.Columns[column])
		}
		r.cell = r.cell[:0]
		for n := 0; len(row) > 0 && row[0].Column() == column; n++ {
			if n > 0 {
				r.cell = append(r.cell, "; "...)
			}
			if !row[0].IsNull() {
				r.cell = write(r.cell, row[0])
			}
			if len(dst)-start+len(r.cell) > limit.RowBytes {
				return nil, limit.RowTooLong("record", int(r.done))
			}
			row = row[1:]
		}
		dst = AppendCell(dst, window.View(r.cell))
	}
	return dst, nil
}

// Close releases the pages in hand.
func (r *Reader) Close() {
	if r.rows != nil {
		_ = r.rows.Close() // it was only read
		r.rows = nil
	}
}
