// Package typeset sets rows of text on the pages of a PDF: it wraps, breaks pages
// and numbers them. It knows nothing of insurance; package pdf has the documents.
package typeset

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/text/unicode/norm"

	"github.com/ratebook-go/ratebook/internal/report"
)

// The page is US Letter, measured in points.
const (
	margin = 54
	// Width is the room between the margins.
	Width  = 612 - 2*margin
	bottom = 792 - 64
	font   = "DejaVu"

	amountWidth = 76
)

// A Style is a way to set text.
type Style struct {
	size float64
	bold bool
	grey int
}

// The styles that all documents share.
var (
	TitleStyle   = Style{size: 18, bold: true}
	HeadingStyle = Style{size: 11, bold: true}
	BodyStyle    = Style{size: 9}
	StrongStyle  = Style{size: 9, bold: true}
	LabelStyle   = Style{size: 9, grey: 90}
	NoteStyle    = Style{size: 7.5, grey: 90}
)

// Leading returns the height of a line.
func (s Style) Leading() float64 { return s.size * 1.4 }

// A Cell is text that wraps within a width. One with no width takes what the rest of its row leaves.
type Cell struct {
	text  string
	width float64
	style Style
	right bool
}

// Text returns a cell that takes the width that the rest of its row leaves.
func Text(text string, s Style) Cell { return Cell{text: text, style: s} }

// Left returns a cell of a fixed width, with its text to the left.
func Left(text string, width float64, s Style) Cell { return Cell{text: text, width: width, style: s} }

// Right returns a cell of a fixed width, with its text to the right.
func Right(text string, width float64, s Style) Cell {
	return Cell{text: text, width: width, style: s, right: true}
}

// Amount returns a cell for a column of money.
func Amount(text string, s Style) Cell { return Right(text, amountWidth, s) }

// Gap returns an empty cell.
func Gap(width float64) Cell { return Cell{width: width} }

// A Document lays rows of text out on as many pages as they need. Its font covers the Latin, Greek and Cyrillic scripts.
type Document struct {
	pdf   *fpdf.Fpdf
	title string
	y     float64

	footPage   int // the last page that has a Foot
	footHeight float64
}

// New returns a Document with no page. The title goes at the foot of each; Part starts the first.
func New(title string) *Document {
	pdf := fpdf.New("P", "pt", "Letter", "")
	// The library writes to a font's bytes as it takes a subset, so each document has its own.
	pdf.AddUTF8FontFromBytes(font, "", bytes.Clone(dejavusanscondensed.TTF))
	pdf.AddUTF8FontFromBytes(font, "B", bytes.Clone(dejavusanscondensedbold.TTF))
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetTitle(settable(title), true)
	pdf.SetCreator("Ratebook", false)
	pdf.SetLang("en-US")
	d := &Document{pdf: pdf, title: title}
	pdf.SetFooterFunc(d.footer)
	return d
}

// settable returns text that the library can set: composed, and within Unicode's first plane.
func settable(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= 0xfffe {
			return unicode.ReplacementChar
		}
		return r
	}, norm.NFC.String(report.Printable(text)))
}

func (d *Document) use(st Style) {
	weight := ""
	if st.bold {
		weight = "B"
	}
	d.pdf.SetFont(font, weight, st.size)
	d.pdf.SetTextColor(st.grey, st.grey, st.grey)
}

func (d *Document) newPage() {
	d.pdf.AddPage()
	d.y = margin
}

func (d *Document) footer() {
	const y = bottom + 26
	d.use(NoteStyle)
	number := fmt.Sprintf("Page %d", d.pdf.PageNo())
	d.pdf.Text(margin, y, d.lines(d.title, Width-60)[0])
	d.pdf.Text(margin+Width-d.pdf.GetStringWidth(number), y, number)
}

// Reserve starts a new page unless this one has so much height left.
func (d *Document) Reserve(height float64) {
	if d.y+height > d.floor() && d.y > margin {
		d.newPage()
	}
}

// lines breaks text between words, or within one that is too long, in the current style. There is at least one.
func (d *Document) lines(text string, width float64) []string {
	lines := []string{""}
	fits := func(text string) bool { return d.pdf.GetStringWidth(text) <= width }
	for word := range strings.FieldsSeq(settable(text)) {
		last := &lines[len(lines)-1]
		if *last != "" && fits(*last+" "+word) {
			*last += " " + word
			continue
		}
		if *last != "" {
			lines = append(lines, "")
		}
		for _, r := range word {
			line := lines[len(lines)-1]
			if line != "" && !fits(line+string(r)) {
				lines = append(lines, "")
			}
			lines[len(lines)-1] += string(r)
		}
	}
	return lines
}

// Row sets cells side by side, and keeps them on one page if they fit on one.
func (d *Document) Row(cells ...Cell) {
	const gutter = 6
	rest := float64(Width)
	for _, c := range cells {
		rest -= c.width
	}
	wrapped := make([][]string, len(cells))
	var leading float64
	height := 0
	for i := range cells {
		c := &cells[i]
		if c.width == 0 {
			c.width = rest
		}
		if c.text != "" {
			d.use(c.style)
			wrapped[i] = d.lines(c.text, c.width-gutter)
			leading = max(leading, c.style.Leading())
			height = max(height, len(wrapped[i]))
		}
	}
	d.Reserve(leading * float64(height))
	for n := range height {
		d.Reserve(leading)
		x := float64(margin)
		for i, c := range cells {
			if n < len(wrapped[i]) {
				d.use(c.style)
				at := x
				if c.right {
					at += c.width - d.pdf.GetStringWidth(wrapped[i][n])
				}
				d.pdf.Text(at, d.y+leading*0.75, wrapped[i][n])
			}
			x += c.width
		}
		d.y += leading
	}
}

// Space leaves so much height empty.
func (d *Document) Space(height float64) { d.y += height }

// Rule draws a line across the page, in a grey from 0 (black) to 255.
func (d *Document) Rule(grey int) {
	d.pdf.SetDrawColor(grey, grey, grey)
	d.pdf.SetLineWidth(0.5)
	d.pdf.Line(margin, d.y+2, margin+Width, d.y+2)
	d.y += 5
}

// Part starts a page with a title, and a line under it.
func (d *Document) Part(title, subtitle string) {
	d.newPage()
	d.Row(Text(title, TitleStyle))
	d.Row(Text(subtitle, LabelStyle))
	d.y += 4
}

// Heading starts a section, and is never left alone at the foot of a page.
func (d *Document) Heading(text string, more ...Cell) {
	d.y += 10
	d.Reserve(60)
	d.Row(append([]Cell{Text(text, HeadingStyle)}, more...)...)
	d.Rule(0)
}

// Pair sets a label and its value.
func (d *Document) Pair(label, value string) {
	d.Row(Left(label, 96, LabelStyle), Text(value, BodyStyle))
}

// Note sets small print, clear of the column of amounts.
func (d *Document) Note(indent float64, text string) {
	cells := []Cell{Text(text, NoteStyle), Gap(amountWidth)}
	if indent > 0 { // a gap of no width would take the rest of the row
		cells = append([]Cell{Gap(indent)}, cells...)
	}
	d.Row(cells...)
}

// Bullets sets a section of bullets, if there are any.
func Bullets[T any](d *Document, title string, items []T, text func(T) string) {
	for i, item := range items {
		if i == 0 {
			d.Heading(title)
		}
		d.Row(Left("•", 12, LabelStyle), Text(text(item), BodyStyle))
	}
}

// Output ends the document and writes it.
func (d *Document) Output(w io.Writer) error { return d.pdf.Output(w) }
