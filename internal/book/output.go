package book

import (
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// newOutput starts the output: the book's own columns, then the added ones.
func (b *Book) newOutput(w io.Writer, format sheet.Format, added []string) (*sheet.Writer, error) {
	header := slices.Concat(b.in.Header, added)
	for i, name := range b.in.Header {
		if mustRename(b.in.Header, added, strings.ToLower(name)) {
			header[i] = inputPrefix + strings.ToLower(name)
		}
	}
	return sheet.NewWriter(w, format, header, slices.DeleteFunc(slices.Clone(added), holdsText)...)
}

// holdsText reports whether an added column holds words. All the others hold amounts.
func holdsText(column string) bool {
	column = strings.TrimPrefix(strings.TrimPrefix(column, "from_"), "to_")
	return slices.Contains([]string{"edition", "status", "decision", "message", "cause"}, column)
}

const inputPrefix = "input_"

// mustRename reports whether a column must give up its name: to an added one, or
// to another column that has had to, as in a book that is rated a third time.
func mustRename(header, added []string, name string) bool {
	if slices.Contains(added, name) {
		return true
	}
	rest, prefixed := strings.CutPrefix(name, inputPrefix)
	isRest := func(other string) bool { return strings.EqualFold(other, rest) }
	return prefixed && slices.ContainsFunc(header, isRest) && mustRename(header, added, rest)
}

// A rowWriter encodes one row of output at a time: the book's own cells, and then the added ones in turn.
type rowWriter struct {
	out    *sheet.Writer
	column int // the next to be written
}

func (w *rowWriter) begin(dst []byte, row *sheet.Row) []byte {
	w.column = len(row.Cells)
	return w.out.Begin(dst, row)
}

func (w *rowWriter) text(dst []byte, text string) []byte {
	w.column++
	return w.out.Text(dst, w.column-1, text)
}

func (w *rowWriter) bytes(dst, text []byte) []byte {
	w.column++
	return w.out.Bytes(dst, w.column-1, text)
}

// word writes one of our own names, which no format needs to escape.
func (w *rowWriter) word(dst []byte, word string) []byte {
	w.column++
	return w.out.Word(dst, w.column-1, word)
}

// amount writes d if it is known, and an empty cell if not.
func (w *rowWriter) amount(dst []byte, d decimal.Decimal, known bool) []byte {
	if !known {
		return w.word(dst, "")
	}
	w.column++
	return w.out.Number(dst, w.column-1, d)
}

func (w *rowWriter) end(dst []byte) []byte { return w.out.End(dst) }
