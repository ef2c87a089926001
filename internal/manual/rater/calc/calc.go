// Package calc holds a workbook with formulas in memory, works them out, and writes them with their values saved.
//
// It knows only the functions that a rater's own formulas use, and works them in exact decimals. Every
// reference names its sheet, so a formula means the same wherever it is put.
package calc

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// A Book is a workbook that is being put together.
type Book struct {
	out    *xlsx.Writer
	sheets []*Sheet
	named  map[string]*Cell
	round  int   // of calculation; a cell that was worked in an earlier one is stale
	err    error // the first formula that could not be read
}

// A Sheet is filled from the top down.
type Sheet struct {
	xlsx.Sheet
	rows [][]*Cell
}

// A Cell holds a value, or a formula with the value that it last came to.
type Cell struct {
	Value   Value
	Formula string // with no equals sign
	Style   xlsx.Style
	Lines   int // the fewest lines of text that its row has room for
	// Work, if it is not nil, gives the formula's value, so that the formula may use any function of a spreadsheet.
	Work func() Value

	sheet       *Sheet
	column, row int
	parsed      *expr
	round       int
}

// NewBook starts a workbook that Close writes to out.
func NewBook(out io.Writer) *Book {
	return &Book{out: xlsx.NewWriter(out), named: map[string]*Cell{}, round: 1}
}

// AddSheet adds a sheet with columns of those widths, and a name as near to the wanted one as can be.
func (b *Book) AddSheet(name string, widths ...int) *Sheet {
	s := &Sheet{Sheet: xlsx.Sheet{Name: b.out.Name(strings.ReplaceAll(name, `"`, " ")), OnePageWide: true}}
	for _, width := range widths {
		s.Columns = append(s.Columns, xlsx.Column{Width: width})
	}
	b.sheets = append(b.sheets, s)
	return s
}

// Name gives a cell a name.
func (b *Book) Name(name string, c *Cell) {
	b.named[name] = c
	b.out.DefineName(name, c.Fixed())
}

// Named returns the cell of that name, or nil.
func (b *Book) Named(name string) *Cell { return b.named[name] }

// Changed says that some cell has a new value, so that the formulas must be worked again.
func (b *Book) Changed() { b.round++ }

// Add adds a row of cells, and returns its number.
func (s *Sheet) Add(cells ...*Cell) int {
	s.rows = append(s.rows, nil)
	s.Extend(cells...)
	return len(s.rows)
}

// Extend adds cells to the last row.
func (s *Sheet) Extend(cells ...*Cell) {
	last := &s.rows[len(s.rows)-1]
	for _, c := range cells {
		c.sheet = s
		c.column = len(*last)
		c.row = len(s.rows)
		*last = append(*last, c)
	}
}

// Rows returns how many rows the sheet has so far.
func (s *Sheet) Rows() int { return len(s.rows) }

// Last returns the cell that was added last.
func (s *Sheet) Last() *Cell {
	row := s.rows[len(s.rows)-1]
	return row[len(row)-1]
}

func (s *Sheet) prefix() string { return "'" + s.Name + "'!" }

// Range returns a reference to some rows of a column, which is counted from 0.
func (s *Sheet) Range(column, first, last int) string {
	return fmt.Sprintf("%s$%s$%d:$%[2]s$%[4]d", s.prefix(), xlsx.ColumnName(column), first, last)
}

// Name returns the cell's place on its sheet: "B7".
func (c *Cell) Name() string { return xlsx.CellName(c.column, c.row) }

// Ref returns a reference to a cell that is on a sheet.
func (c *Cell) Ref() string { return c.sheet.prefix() + c.Name() }

// Fixed is Ref in the form that does not move when it is copied.
func (c *Cell) Fixed() string {
	return c.sheet.prefix() + "$" + xlsx.ColumnName(c.column) + "$" + strconv.Itoa(c.row)
}

// Quote returns the formula for a text. A long one is joined from parts, since Excel takes 255 characters in quotes.
func Quote(text string) string {
	const most = 120 // a character may count twice
	var parts []string
	for runes := []rune(text); len(runes) > 0 || parts == nil; runes = runes[min(most, len(runes)):] {
		parts = append(parts, `"`+strings.ReplaceAll(string(runes[:min(most, len(runes))]), `"`, `""`)+`"`)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, "&") + ")"
}

// Close works out every formula and writes the workbook. It does not close the output.
func (b *Book) Close() error {
	for _, s := range b.sheets {
		b.out.AddSheet(s.Sheet)
		var encoded []byte
		for i, row := range s.rows {
			encoded = xlsx.AppendRowStart(encoded, i+1, b.heightOf(row))
			for _, c := range row {
				encoded = xlsx.Locate(b.appendCell(encoded, c), len(encoded), c.Name())
			}
			encoded = append(encoded, xlsx.RowEnd...)
		}
		if b.err != nil {
			return b.err
		}
		err := b.out.WriteRows(encoded, len(s.rows))
		if err != nil {
			return fmt.Errorf("the sheet %s: %w", s.Name, err)
		}
	}
	return b.out.Close()
}

// heightOf returns the points that a row needs for the text that it is saved with.
func (b *Book) heightOf(row []*Cell) int {
	const pointsALine, tallest = 15, 409
	height := pointsALine
	for _, c := range row {
		lines := c.Lines
		if c.Style.Wrap && c.column < len(c.sheet.Columns) {
			lines = max(lines, linesOf(b.ValueOf(c).String(), c.sheet.Columns[c.column].Width))
		}
		height = max(height, lines*pointsALine, c.Style.Font.Points*3/2)
	}
	return min(height, tallest)
}

// linesOf returns how many lines a text takes when it is wrapped to so many characters.
func linesOf(text string, width int) (lines int) {
	for paragraph := range strings.Lines(text) {
		used := width
		for word := range strings.FieldsSeq(paragraph) {
			length := utf8.RuneCountInString(word)
			used += 1 + length
			if used > width {
				lines += 1 + (length-1)/width
				used = 1 + (length-1)%width
			}
		}
	}
	return lines
}

func (b *Book) appendCell(dst []byte, c *Cell) []byte {
	v := b.ValueOf(c)
	style := b.out.Style(c.Style)
	if c.Formula == "" && v.Kind == Number {
		return xlsx.AppendNumber(dst, v.String(), style)
	}
	if c.Formula == "" {
		return xlsx.AppendText(dst, v.String(), style)
	}
	// A reference to the formula's own sheet reads better without the sheet's name. Every other part is in quotes.
	parts := strings.Split(c.Formula, `"`)
	for i := 0; i < len(parts); i += 2 {
		parts[i] = strings.ReplaceAll(parts[i], c.sheet.prefix(), "")
	}
	formula := strings.Join(parts, `"`)
	switch {
	case len(formula) > xlsx.MaxFormula:
		b.fail(c, fmt.Errorf("it is longer than the %d characters that Excel takes", xlsx.MaxFormula))
	case v.Kind == Error:
		b.fail(c, fmt.Errorf("%s has no value", formula))
	case v.Kind == Text:
		return xlsx.AppendFormula(dst, formula, xlsx.SavedText, v.Text, style)
	case v.Kind == Logical:
		return xlsx.AppendFormula(dst, formula, xlsx.SavedLogical, v.Num.String(), style)
	}
	return xlsx.AppendFormula(dst, formula, xlsx.SavedNumber, Of(v.Num).String(), style)
}

func (b *Book) fail(c *Cell, err error) {
	if b.err == nil {
		b.err = fmt.Errorf("the formula in %s: %w", c.Ref(), err)
	}
}

// A Kind is a kind of value.
type Kind uint8

// The kinds. Those from Number to Logical compare in this order.
const (
	Blank Kind = iota
	Number
	Text
	Logical
	Error
)

// A Value is what a cell holds.
type Value struct {
	Kind Kind
	Num  decimal.Decimal // 0 or 1 for a Logical
	Text string
}

// Of returns a number.
func Of(d decimal.Decimal) Value { return Value{Kind: Number, Num: d} }

// OfInt returns a whole number.
func OfInt(n int) Value { return Of(decimal.Int(int64(n))) }

// OfText returns a text.
func OfText(s string) Value { return Value{Kind: Text, Text: s} }

func ofBool(b bool) Value {
	if b {
		return Value{Kind: Logical, Num: decimal.Int(1)}
	}
	return Value{Kind: Logical}
}

// checked returns the outcome of arithmetic, which may have failed.
func checked(d decimal.Decimal, ok bool) Value {
	if !ok {
		return Value{Kind: Error}
	}
	return Of(d)
}

// String returns the value as a formula would join it to a text.
func (v Value) String() string {
	switch v.Kind {
	case Logical:
		return strings.ToUpper(strconv.FormatBool(!v.Num.IsZero()))
	case Number:
		for places := xlsx.Precision; v.Num.IsWide() && places >= 0; places-- {
			rounded, ok := v.Num.Round(places, decimal.HalfUp)
			if ok && !rounded.IsWide() {
				return rounded.Trim().String()
			}
		}
		return v.Num.Trim().String()
	}
	return v.Text
}
