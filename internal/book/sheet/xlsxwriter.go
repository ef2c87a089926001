package sheet

import (
	"errors"
	"io"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
)

// A Table is one sheet of a workbook to be written.
type Table struct {
	Name   string
	Header []string
	Rows   [][]string
}

// WriteWorkbook writes tables as an xlsx file. Text that reads as a plain
// number, a percentage or an ISO date becomes one, by its digits and with no
// floating point. Nothing becomes a formula.
func WriteWorkbook(out io.Writer, tables []Table) error {
	w := &Writer{book: newWorkbook(out)}
	for _, t := range tables {
		err := w.addSheet(t.Name, t.Header, t.Rows)
		if err != nil {
			return err
		}
		var encoded []byte
		for _, cells := range t.Rows {
			encoded = w.End(w.Begin(encoded, &Row{Cells: cells}))
		}
		err = w.Write(encoded, len(t.Rows))
		if err != nil {
			return err
		}
	}
	return w.Close()
}

// The styles of cells, in the order that newWorkbook gives them.
const (
	styleHeader  = 1
	styleDate    = 2
	styleNumber  = 3 // plus the decimal places
	stylePercent = styleNumber + maxPlaces + 1
	maxPlaces    = 6
)

func newWorkbook(out io.Writer) *xlsx.Writer {
	styles := []xlsx.Style{{Font: xlsx.Font{Bold: true}}, {Format: `yyyy\-mm\-dd`}}
	for _, suffix := range []string{"", "%"} {
		for places := range maxPlaces + 1 {
			styles = append(styles, xlsx.Style{Format: strings.TrimSuffix("0."+strings.Repeat("0", places), ".") + suffix})
		}
	}
	return xlsx.NewWriter(out, styles...)
}

// addSheet starts a sheet with a bold, frozen header, and with columns wide
// enough for it and for the sample.
func (w *Writer) addSheet(name string, header []string, sample [][]string) error {
	s := xlsx.Sheet{Name: w.book.Name(name), Header: 1}
	top := []byte(xlsx.RowStart)
	for i, name := range header {
		width := max(len(time.DateOnly), utf8.RuneCountInString(name))
		for _, row := range sample {
			if i < len(row) {
				width = max(width, utf8.RuneCountInString(row[i]))
			}
		}
		s.Columns = append(s.Columns, xlsx.Column{Width: min(width, 80) + 3})
		top = xlsx.AppendText(top, name, styleHeader)
	}
	w.book.AddSheet(s)
	return w.writeXLSXRows(w.End(top), 1)
}

func (w *Writer) writeXLSXRows(encoded []byte, rows int) error {
	err := w.book.WriteRows(encoded, rows)
	if errors.Is(err, xlsx.ErrTooManyRows) || errors.Is(err, xlsx.ErrCellTooLong) {
		return limit.Errorf("%v; write CSV instead", err)
	}
	return err
}

// appendXLSXCell appends s as a number, a percentage or a date if it reads as one, and otherwise as text.
func appendXLSXCell(dst []byte, s string) []byte {
	number, percent := strings.CutSuffix(s, "%")
	places, ok := xlsx.PlainNumber(number)
	if ok && places <= maxPlaces {
		if percent {
			return xlsx.AppendPercent(dst, number, stylePercent+places)
		}
		return xlsx.AppendNumber(dst, s, styleNumber+places)
	}
	if len(s) == len(time.DateOnly) && s[4] == '-' && s[7] == '-' {
		day, err := time.Parse(time.DateOnly, s)
		if err == nil && day.Year() > 1900 {
			return xlsx.AppendDate(dst, day, styleDate)
		}
	}
	return xlsx.AppendText(dst, s, 0)
}
