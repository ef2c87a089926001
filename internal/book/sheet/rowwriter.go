package sheet

import "io"

// A RowWriter is a [Writer] for one goroutine that has each row as cells.
type RowWriter struct {
	table   *Writer
	encoded []byte
	rows    int // in encoded
}

// NewRowWriter is [NewWriter] for a RowWriter.
func NewRowWriter(out io.Writer, format Format, header []string, amounts ...string) (*RowWriter, error) {
	table, err := NewWriter(out, format, header, amounts...)
	return &RowWriter{table: table}, err
}

// Write adds a row, with a cell for each column.
func (w *RowWriter) Write(cells []string) error {
	const flushBytes = 64 << 10
	w.encoded = w.table.End(w.table.Begin(w.encoded, &Row{Cells: cells}))
	w.rows++
	if len(w.encoded) < flushBytes {
		return nil
	}
	return w.flush()
}

func (w *RowWriter) flush() error {
	err := w.table.Write(w.encoded, w.rows)
	w.encoded = w.encoded[:0]
	w.rows = 0
	return err
}

// Close ends the table. It does not close the output.
func (w *RowWriter) Close() error {
	err := w.flush()
	if err != nil {
		return err
	}
	return w.table.Close()
}
