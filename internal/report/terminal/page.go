// Package terminal writes what the commands print: results as plain text, wrapped to a fixed width.
package terminal

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/report"
)

// pageWidth is the width that text is wrapped to.
const pageWidth = 100

// A page gathers text for a terminal. Whatever passes through it stays text: control characters become spaces.
type page struct {
	strings.Builder
}

func width(s string) int { return utf8.RuneCountInString(s) }

func pad(s string, n int) string { return s + strings.Repeat(" ", max(0, n-width(s))) }

func (p *page) line(format string, args ...any) {
	p.WriteString(strings.TrimRight(report.Printable(fmt.Sprintf(format, args...)), " ") + "\n")
}

// heading starts a section after a blank line.
func (p *page) heading(text string) {
	p.line("")
	p.line("%s", text)
}

// wrap writes text after a prefix, and indents the further lines as far as the prefix went.
func (p *page) wrap(prefix, text string) { p.wrapWords(prefix, strings.Fields(text)) }

func (p *page) wrapWords(prefix string, words []string) {
	line := prefix
	empty := true
	for _, word := range words {
		if !empty && width(line)+1+width(word) > pageWidth {
			p.line("%s", line)
			line = pad("", width(prefix))
			empty = true
		}
		if !empty {
			line += " "
		}
		line = line + word
		empty = false
	}
	p.line("%s", line)
}

// spread writes left, and right against the right margin.
func (p *page) spread(left, right string) {
	p.line("%s %s", pad(left, pageWidth-1-width(right)), right)
}

// columns writes rows with their cells lined up, and wraps the last cell.
func (p *page) columns(indent string, rows [][]string) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], width(cell))
		}
	}
	for _, row := range rows {
		prefix := indent
		for i, cell := range row[:len(row)-1] {
			prefix += pad(cell, widths[i]+2)
		}
		last := row[len(row)-1]
		if width(prefix) > pageWidth*3/4 {
			p.line("%s%s", prefix, last)
		} else {
			p.wrap(prefix, last)
		}
	}
}

func (p *page) flush(w io.Writer) error {
	_, err := io.WriteString(w, p.String())
	return err
}

// Columns writes rows with their cells lined up.
func Columns(w io.Writer, rows [][]string) error {
	var p page
	p.columns("", rows)
	return p.flush(w)
}
