package workbook

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// The looks of cells.
var (
	plain  = xlsx.Style{Align: "left"}
	title  = xlsx.Style{Align: "left", Font: xlsx.Font{Bold: true, Points: 14}}
	faint  = xlsx.Style{Align: "left", Font: xlsx.Font{Color: "767676"}}
	link   = xlsx.Style{Align: "left", Font: xlsx.Font{Color: "0563C1", Underline: true}}
	typed  = xlsx.Style{Align: "left", Format: "@"} // whatever is typed in it stays as typed
	header = xlsx.Style{Align: "left", Format: "@", Wrap: true, Fill: "1F3864", Font: xlsx.Font{Bold: true, Color: "FFFFFF"}}
)

// A page is a sheet that is filled from the top down.
type page struct {
	xlsx.Sheet
	book    *xlsx.Writer
	encoded []byte // the last row is still open
	row     int
}

func newPage(book *xlsx.Writer, name string) *page {
	return &page{Sheet: xlsx.Sheet{Name: name, OnePageWide: true}, book: book}
}

// line starts the next row.
func (p *page) line(s xlsx.Style, texts ...string) {
	p.row++
	if p.row > 1 {
		p.encoded = append(p.encoded, xlsx.RowEnd...)
	}
	p.encoded = append(p.encoded, xlsx.RowStart...)
	for _, text := range texts {
		p.text(s, text)
	}
}

// text adds a cell to the row.
func (p *page) text(s xlsx.Style, text string) {
	p.encoded = xlsx.AppendText(p.encoded, text, p.book.Style(s))
}

// figure is text, but makes a number of what a spreadsheet's 15 digits can hold as it is written.
// A percentage stays text, or 0.95 typed over it would become 0.95%.
func (p *page) figure(s xlsx.Style, text string) {
	n, err := decimal.Parse(text)
	if err != nil || n.String() != text || len(text) > 15 {
		p.text(s, text)
		return
	}
	if n.Scale() > 0 {
		// The further places show when they are not zero, so that nothing is imported unseen.
		s.Format = "0." + strings.Repeat("0", n.Scale()) + "#########"
	}
	p.encoded = xlsx.AppendNumber(p.encoded, text, p.book.Style(s))
}

func (p *page) write() error {
	p.book.AddSheet(p.Sheet)
	return p.book.WriteRows(append(p.encoded, xlsx.RowEnd...), p.row)
}
