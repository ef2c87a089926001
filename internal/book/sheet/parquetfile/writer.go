package parquetfile

import (
	"encoding/binary"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// An amount is a DECIMAL(38,18). The type is fixed before any row is seen, and
// that one holds every amount exactly, wherever its point is.
const (
	amountDigits = 38
	amountScale  = 18
	amountBytes  = 16
)

// groupBytes is how much text makes a row group, which is held in memory until it is whole.
const groupBytes = 16 << 20

// A Column is one to be written. An empty cell is written as null.
type Column struct {
	Name   string
	Amount bool // it holds plain decimals; any other is text
}

// A Writer writes a file in one pass.
type Writer struct {
	file    *parquet.GenericWriter[any]
	columns []Column
	held    int // bytes in the row group so far
	values  []parquet.Value
	rows    []parquet.Row
	amounts []byte
}

// inOrder is a group whose fields keep their order, where a [parquet.Group] sorts them.
type inOrder struct {
	parquet.Group
	fields []parquet.Field
}

func (g inOrder) Fields() []parquet.Field { return g.fields }

// NewWriter starts a file. The columns' names must differ.
func NewWriter(out io.Writer, columns []Column) *Writer {
	root := inOrder{Group: parquet.Group{}}
	for _, c := range columns {
		node := parquet.String()
		if c.Amount {
			node = parquet.Decimal(amountScale, amountDigits, parquet.FixedLenByteArrayType(amountBytes))
		}
		node = parquet.Optional(parquet.Encoded(node, &parquet.Plain))
		root.Group[c.Name] = node
		root.fields = append(root.fields, parquet.Group{c.Name: node}.Fields()...)
	}
	file := parquet.NewGenericWriter[any](out, parquet.NewSchema("book", root), parquet.Compression(&parquet.Snappy), parquet.DataPageVersion(1))
	return &Writer{file: file, columns: columns}
}

// Write writes whole rows, whose cells are as [AppendCell] wrote them.
func (w *Writer) Write(encoded []byte) error {
	w.held += len(encoded)
	w.values = w.values[:0]
	w.amounts = w.amounts[:0]
	for len(encoded) > 0 {
		for i, column := range w.columns {
			var text []byte
			text, encoded = CutCell(encoded)
			value := parquet.ByteArrayValue(text).Level(0, 1, i)
			if len(text) == 0 {
				value = parquet.NullValue().Level(0, 0, i)
			} else if column.Amount {
				var ok bool
				w.amounts, ok = appendAmount(w.amounts, window.View(text))
				if !ok {
					return fmt.Errorf("the %s %s does not fit a Parquet decimal of %d digits; write CSV instead", column.Name, text, amountDigits)
				}
				value = parquet.FixedLenByteArrayValue(w.amounts[len(w.amounts)-amountBytes:]).Level(0, 1, i)
			}
			w.values = append(w.values, value)
		}
	}
	w.rows = w.rows[:0]
	for row := range slices.Chunk(w.values, len(w.columns)) {
		w.rows = append(w.rows, row)
	}
	_, err := w.file.WriteRows(w.rows)
	if err != nil || w.held < groupBytes {
		return err
	}
	w.held = 0
	return w.file.Flush()
}

// appendAmount appends a plain decimal as a 128-bit count of its smallest units.
func appendAmount(dst []byte, text string) ([]byte, bool) {
	text, negative := strings.CutPrefix(text, "-")
	whole, fraction, _ := strings.Cut(text, ".")
	if len(whole) > amountDigits-amountScale || len(fraction) > amountScale || !digits.All(whole) || !digits.All(fraction) {
		return dst, false
	}
	const zeros = "000000000000000000"
	var high, low uint64
	for _, part := range []string{whole, fraction, zeros[len(fraction):]} {
		for i := range len(part) {
			over, tens := bits.Mul64(low, 10)
			var carry uint64
			low, carry = bits.Add64(tens, uint64(part[i]-'0'), 0)
			high = high*10 + over + carry
		}
	}
	if negative {
		var borrow uint64
		low, borrow = bits.Sub64(0, low, 0)
		high = -high - borrow
	}
	dst = binary.BigEndian.AppendUint64(dst, high)
	return binary.BigEndian.AppendUint64(dst, low), true
}

// Close ends the file. It does not close the output.
func (w *Writer) Close() error { return w.file.Close() }
