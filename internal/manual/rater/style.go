package rater

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
)

// The looks of cells.
var (
	plain    = xlsx.Style{Align: "left"}
	wrapped  = xlsx.Style{Align: "left", Wrap: true}
	right    = xlsx.Style{Align: "right"}
	strong   = xlsx.Style{Align: "left", Font: xlsx.Font{Bold: true}}
	title    = xlsx.Style{Align: "left", Font: xlsx.Font{Bold: true, Points: 14}}
	remark   = xlsx.Style{Align: "left", Font: xlsx.Font{Color: "595959"}}
	help     = xlsx.Style{Align: "left", Wrap: true, Font: xlsx.Font{Color: "595959"}}
	link     = xlsx.Style{Align: "left", Font: xlsx.Font{Color: "0563C1", Underline: true}}
	header   = xlsx.Style{Align: "left", Wrap: true, Fill: "1F3864", Font: xlsx.Font{Bold: true, Color: "FFFFFF"}}
	section  = xlsx.Style{Align: "left", Fill: "D9E1F2", Font: xlsx.Font{Bold: true}}
	entry    = xlsx.Style{Align: "left", Fill: "FFF9E5", Font: xlsx.Font{Color: "0000FF"}, Boxed: true, Unlocked: true}
	running  = xlsx.Style{Align: "right", Format: "#,##0.00####"}
	charged  = xlsx.Style{Align: "right", Format: calc.CentsFormat, Font: xlsx.Font{Bold: true}}
	noFigure = xlsx.Style{Fill: "F2F2F2"}
)

// asText is the format that keeps whatever is typed as it is.
const asText = "@"

func text(s string, style xlsx.Style) *calc.Cell {
	return &calc.Cell{Value: calc.OfText(s), Style: style}
}

func formula(f string, style xlsx.Style) *calc.Cell { return &calc.Cell{Formula: f, Style: style} }

func blank() *calc.Cell { return &calc.Cell{} }

// texts returns a cell for each text.
func texts(style xlsx.Style, all ...string) []*calc.Cell {
	cells := make([]*calc.Cell, len(all))
	for i, s := range all {
		cells[i] = text(s, style)
	}
	return cells
}

func withFormat(style xlsx.Style, format string) xlsx.Style {
	style.Format = format
	return style
}

func aligned(style xlsx.Style, align string) xlsx.Style {
	style.Align = align
	return style
}

// sentenceCase makes a heading of a name or a phrase.
func sentenceCase(name string) string {
	if name == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + lowerWords(name[size:])
}

// lowerWords makes words of a name.
func lowerWords(name string) string { return strings.ReplaceAll(name, "_", " ") }
