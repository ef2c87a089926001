package report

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
)

// The page is US Letter, measured in points.
const (
	pdfMargin = 54
	pdfWidth  = 612 - 2*pdfMargin
	pdfBottom = 792 - 64
	pdfFont   = "DejaVu"
)

// A style is a way to set text.
type style struct {
	size float64
	bold bool
	grey int
}

var (
	titleStyle   = style{size: 18, bold: true}
	headingStyle = style{size: 11, bold: true}
	bodyStyle    = style{size: 9}
	strongStyle  = style{size: 9, bold: true}
	labelStyle   = style{size: 9, grey: 90}
	noteStyle    = style{size: 7.5, grey: 90}
)

func (s style) leading() float64 { return s.size * 1.4 }

// A cell is text that wraps within a width. One with no width takes what the rest of its row leaves.
type cell struct {
	text  string
	width float64
	style style
	right bool
}

func textCell(text string, s style) cell { return cell{text: text, style: s} }

func amountCell(text string, s style) cell { return cell{text, 76, s, true} }

func gap(width float64) cell { return cell{width: width} }

// A sheaf lays rows of text out on as many pages as they need. Its font covers the Latin, Greek and Cyrillic scripts.
type sheaf struct {
	pdf   *fpdf.Fpdf
	title string
	y     float64
}

func newSheaf(title string) *sheaf {
	pdf := fpdf.New("P", "pt", "Letter", "")
	// The library writes to a font's bytes as it takes a subset, so each document has its own.
	pdf.AddUTF8FontFromBytes(pdfFont, "", bytes.Clone(dejavusanscondensed.TTF))
	pdf.AddUTF8FontFromBytes(pdfFont, "B", bytes.Clone(dejavusanscondensedbold.TTF))
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetTitle(settable(title), true)
	pdf.SetCreator("Ratebook", false)
	pdf.SetLang("en-US")
	s := &sheaf{pdf: pdf, title: title}
	pdf.SetFooterFunc(s.footer)
	return s
}

// settable returns text that the library can set: composed, and within Unicode's first plane.
func settable(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= 0xfffe {
			return unicode.ReplacementChar
		}
		return r
	}, norm.NFC.String(plain(text)))
}

func (s *sheaf) use(st style) {
	weight := ""
	if st.bold {
		weight = "B"
	}
	s.pdf.SetFont(pdfFont, weight, st.size)
	s.pdf.SetTextColor(st.grey, st.grey, st.grey)
}

func (s *sheaf) newPage() {
	s.pdf.AddPage()
	s.y = pdfMargin
}

func (s *sheaf) footer() {
	const y = pdfBottom + 26
	s.use(noteStyle)
	number := fmt.Sprintf("Page %d", s.pdf.PageNo())
	s.pdf.Text(pdfMargin, y, s.lines(s.title, pdfWidth-60)[0])
	s.pdf.Text(pdfMargin+pdfWidth-s.pdf.GetStringWidth(number), y, number)
}

// need starts a new page unless this one has so much height left.
func (s *sheaf) need(height float64) {
	if s.y+height > pdfBottom && s.y > pdfMargin {
		s.newPage()
	}
}

// lines breaks text between words, or within one that is too long, in the current style. There is at least one.
func (s *sheaf) lines(text string, width float64) []string {
	lines := []string{""}
	fits := func(text string) bool { return s.pdf.GetStringWidth(text) <= width }
	for word := range strings.FieldsSeq(settable(text)) {
		if last := &lines[len(lines)-1]; *last != "" && fits(*last+" "+word) {
			*last += " " + word
			continue
		} else if *last != "" {
			lines = append(lines, "")
		}
		for _, r := range word {
			if last := lines[len(lines)-1]; last != "" && !fits(last+string(r)) {
				lines = append(lines, "")
			}
			lines[len(lines)-1] += string(r)
		}
	}
	return lines
}

// row sets cells side by side, and keeps them on one page if they fit on one.
func (s *sheaf) row(cells ...cell) {
	const gutter = 6
	rest := float64(pdfWidth)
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
			s.use(c.style)
			wrapped[i] = s.lines(c.text, c.width-gutter)
			leading, height = max(leading, c.style.leading()), max(height, len(wrapped[i]))
		}
	}
	s.need(leading * float64(height))
	for n := range height {
		s.need(leading)
		x := float64(pdfMargin)
		for i, c := range cells {
			if n < len(wrapped[i]) {
				s.use(c.style)
				at := x
				if c.right {
					at += c.width - s.pdf.GetStringWidth(wrapped[i][n])
				}
				s.pdf.Text(at, s.y+leading*0.75, wrapped[i][n])
			}
			x += c.width
		}
		s.y += leading
	}
}

func (s *sheaf) rule(grey int) {
	s.pdf.SetDrawColor(grey, grey, grey)
	s.pdf.SetLineWidth(0.5)
	s.pdf.Line(pdfMargin, s.y+2, pdfMargin+pdfWidth, s.y+2)
	s.y += 5
}

// part starts a page with a title, and a line under it.
func (s *sheaf) part(title, subtitle string) {
	s.newPage()
	s.row(textCell(title, titleStyle))
	s.row(textCell(subtitle, labelStyle))
	s.y += 4
}

// heading starts a section, and is never left alone at the foot of a page.
func (s *sheaf) heading(text string, more ...cell) {
	s.y += 10
	s.need(60)
	s.row(append([]cell{textCell(text, headingStyle)}, more...)...)
	s.rule(0)
}

// pair sets a label and its value.
func (s *sheaf) pair(label, value string) {
	s.row(cell{label, 96, labelStyle, false}, textCell(value, bodyStyle))
}

func (s *sheaf) note(indent float64, text string) {
	s.row(gap(indent), textCell(text, noteStyle), gap(76))
}

// bullets sets a section of bullets, if there are any.
func bullets[T any](s *sheaf, title string, items []T, text func(T) string) {
	for i, item := range items {
		if i == 0 {
			s.heading(title)
		}
		s.row(cell{"•", 12, labelStyle, false}, textCell(text(item), bodyStyle))
	}
}

func (s *sheaf) flush(w io.Writer) error { return s.pdf.Output(w) }
