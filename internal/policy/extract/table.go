// Package extract turns policies into tables for other systems: a book of those in force, and a premium bordereau.
package extract

import (
	"bufio"
	"context"
	"encoding/gob"
	"errors"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
)

// A Row has a cell for each column that is not empty in it.
type Row map[string]string

// A Layout says how a table starts. The rows' other columns follow, by name.
type Layout struct {
	Always   []string // even if no row has them
	Optional []string // if a row has them
	Amounts  []string // those of Always that are decimals
}

// A Table gathers rows in a temporary file, since its columns are known only once it has them all.
type Table struct {
	layout  Layout
	file    *os.File
	buffer  *bufio.Writer
	encoder *gob.Encoder
	columns map[string]bool
	rows    int
}

// NewTable returns an empty Table, which the caller must close.
func NewTable(layout Layout) (*Table, error) {
	file, err := os.CreateTemp("", "ratebook-export-")
	if err != nil {
		return nil, err
	}
	_ = os.Remove(file.Name()) // where an open file can be removed, a killed export then leaves no names behind
	buffer := bufio.NewWriter(file)
	return &Table{layout: layout, file: file, buffer: buffer, encoder: gob.NewEncoder(buffer), columns: map[string]bool{}}, nil
}

// Close removes the temporary file.
func (t *Table) Close() {
	_ = errors.Join(t.file.Close(), os.Remove(t.file.Name())) // nothing in it is needed
}

// Add adds rows.
func (t *Table) Add(rows []Row) error {
	for _, row := range rows {
		maps.DeleteFunc(row, func(_, cell string) bool { return cell == "" })
		for column := range row {
			t.columns[column] = true
		}
		err := t.encoder.Encode(row)
		if err != nil {
			return err
		}
		t.rows++
	}
	return nil
}

func (t *Table) header() []string {
	header := slices.Clone(t.layout.Always)
	for _, column := range slices.Concat(t.layout.Optional, slices.Sorted(maps.Keys(t.columns))) {
		if t.columns[column] && !slices.Contains(header, column) {
			header = append(header, column)
		}
	}
	return header
}

// Write writes the table.
func (t *Table) Write(ctx context.Context, w io.Writer, format sheet.Format) error {
	err := t.buffer.Flush()
	if err != nil {
		return err
	}
	_, err = t.file.Seek(0, io.SeekStart)
	if err != nil {
		return err
	}
	header := t.header()
	out, err := sheet.NewRowWriter(w, format, header, t.layout.Amounts...)
	if err != nil {
		return err
	}
	decoder := gob.NewDecoder(t.file)
	cells := make([]string, len(header))
	for range t.rows {
		var row Row
		err = errors.Join(ctx.Err(), decoder.Decode(&row))
		if err != nil {
			return err
		}
		for i, column := range header {
			cells[i] = row[column]
		}
		err = out.Write(cells)
		if err != nil {
			return err
		}
	}
	return out.Close()
}
