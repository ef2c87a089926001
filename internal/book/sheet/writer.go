package sheet

import (
	"fmt"
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book/sheet/parquetfile"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// A Writer writes a table. Rows are encoded with Begin, then Text or its like for
// each further column, then End; those methods only append to the slice that
// they are given, so any number of goroutines may call them. The bytes are then
// passed to Write in order.
//
// Text is always UTF-8, and never something that a spreadsheet would run.
type Writer struct {
	out    io.Writer
	format Format
	header []string
	sep    byte
	keys   []string // for JSON Lines, what comes before each column's value
	book   *xlsx.Writer
	table  *parquetfile.Writer
	begun  bool // a JSON array has its first row
}

// NewWriter starts a table with the given column names. The columns named in
// amounts hold only plain decimals, and have that type in a format that has types.
func NewWriter(out io.Writer, format Format, header []string, amounts ...string) (*Writer, error) {
	w := &Writer{out: out, format: format, header: header}
	switch format {
	case CSV:
		w.sep = ','
	case TSV:
		w.sep = '\t'
	case JSONLines, JSON:
		w.keys = jsonKeys(header)
		return w, nil
	case XLSX:
		w.book = newWorkbook(out)
		return w, w.addSheet("Book", header, nil)
	case Parquet:
		var columns []parquetfile.Column
		for _, name := range distinctNames(header) {
			columns = append(columns, parquetfile.Column{Name: name, Amount: slices.Contains(amounts, name)})
		}
		w.table = parquetfile.NewWriter(out, columns)
		return w, nil
	default:
		return nil, fmt.Errorf("there is no format %q; use csv, tsv, xlsx, jsonl, json or parquet", format)
	}
	return w, w.Write(w.End(w.Begin(nil, &Row{Cells: header})), 1)
}

// Header returns the names of the columns.
func (w *Writer) Header() []string { return w.header }

// Begin appends the start of a row, with the cells of one that was read.
func (w *Writer) Begin(dst []byte, row *Row) []byte {
	switch {
	case row.raw != "" && w.sep == ',':
		return append(dst, row.raw...)
	case w.format == JSON:
		dst = append(dst, ",\n{"...)
	case w.keys != nil:
		dst = append(dst, '{')
	case w.book != nil:
		dst = append(dst, xlsx.RowStart...)
	}
	for i, cell := range row.Cells {
		switch {
		case w.keys == nil || len(row.literal) == 0 || !row.literal[i]:
			dst = w.Text(dst, i, cell)
		case cell == "":
			dst = append(dst, w.keys[i]...)
			dst = append(dst, "null"...)
		default:
			dst = append(dst, w.keys[i]...)
			dst = append(dst, cell...)
		}
	}
	return dst
}

// Text appends the cell of the given column, counted from 0.
func (w *Writer) Text(dst []byte, column int, s string) []byte {
	switch {
	case w.keys != nil:
		return appendJSONString(append(dst, w.keys[column]...), s)
	case w.book != nil:
		return appendXLSXCell(dst, s)
	case w.table != nil:
		return parquetfile.AppendCell(dst, s)
	case column > 0:
		dst = append(dst, w.sep)
	}
	return appendDelimited(dst, s, w.sep)
}

// Bytes is Text for a slice.
func (w *Writer) Bytes(dst []byte, column int, text []byte) []byte {
	return w.Text(dst, column, window.View(text))
}

// Word is Text for a name or a date of the caller's own, which needs no quotes.
func (w *Writer) Word(dst []byte, column int, word string) []byte {
	if w.sep != 0 && column > 0 {
		dst = append(dst, w.sep)
		return append(dst, word...)
	}
	return w.Text(dst, column, word)
}

// Number is Text for a decimal, which stays a string in JSON.
func (w *Writer) Number(dst []byte, column int, d decimal.Decimal) []byte {
	if w.sep != 0 && column > 0 {
		return d.Append(append(dst, w.sep))
	}
	return w.Text(dst, column, d.String())
}

// End appends the end of a row.
func (w *Writer) End(dst []byte) []byte {
	switch {
	case w.table != nil:
		return dst
	case w.format == JSON:
		return append(dst, '}')
	case w.keys != nil:
		dst = append(dst, '}')
	case w.book != nil:
		dst = append(dst, xlsx.RowEnd...)
	}
	return append(dst, '\n')
}

// Write writes so many encoded rows.
func (w *Writer) Write(encoded []byte, rows int) error {
	if w.book != nil {
		return w.writeXLSXRows(encoded, rows)
	}
	if w.table != nil {
		return w.table.Write(encoded)
	}
	if w.format == JSON && !w.begun && rows > 0 {
		encoded[0] = '['
		w.begun = true
	}
	_, err := w.out.Write(encoded)
	return err
}

// Close ends the table. It does not close the output.
func (w *Writer) Close() (err error) {
	switch {
	case w.book != nil:
		err = w.book.Close()
	case w.table != nil:
		err = w.table.Close()
	case w.begun:
		_, err = io.WriteString(w.out, "\n]\n")
	case w.format == JSON:
		_, err = io.WriteString(w.out, "[]\n")
	}
	return err
}
