package xlsx

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Style is how a cell is shown. The zero Style has the number 0.
type Style struct {
	Format string // a number format's code; "@" keeps what is typed as text
	Font   Font
	Fill   string // a colour, as RRGGBB
	Align  string // "left", "center" or "right", at the top of the cell
	Wrap   bool   // only with Align
	Boxed  bool   // with a faint line on each side
	// Unlocked means that it can be changed on a protected sheet.
	Unlocked bool
}

// A Font is a variant of the workbook's one typeface.
type Font struct {
	Bold, Underline bool
	Points          int
	Color           string
}

// Style returns a style's number.
func (w *Writer) Style(s Style) int { return indexOrAdd(&w.styles, s) }

// indexOrAdd returns where item is in the list, adding it if it is new.
func indexOrAdd[T comparable](list *[]T, item T) int {
	i := slices.Index(*list, item)
	if i >= 0 {
		return i
	}
	*list = append(*list, item)
	return len(*list) - 1
}

func (f Font) xml() string {
	var b strings.Builder
	if f.Bold {
		b.WriteString("<b/>")
	}
	if f.Underline {
		b.WriteString("<u/>")
	}
	fmt.Fprintf(&b, `<sz val="%d"/>`, cmp.Or(f.Points, 11))
	if f.Color != "" {
		fmt.Fprintf(&b, `<color rgb="FF%s"/>`, f.Color)
	}
	return "<font>" + b.String() + `<name val="Calibri"/></font>`
}

func (w *Writer) writeStyles() {
	const firstCustomFormat = 164
	var formats, fonts, cells []string
	fills := []string{ // Excel takes the first two to be these, whatever they say
		`<fill><patternFill patternType="none"/></fill>`, `<fill><patternFill patternType="gray125"/></fill>`,
	}
	for _, s := range w.styles {
		var format, fill, border int
		alignment := ""
		if s.Format != "" {
			format = firstCustomFormat + indexOrAdd(&formats, s.Format)
		}
		if s.Fill != "" {
			fill = indexOrAdd(&fills, `<fill><patternFill patternType="solid"><fgColor rgb="FF`+s.Fill+`"/></patternFill></fill>`)
		}
		if s.Align != "" {
			alignment = fmt.Sprintf(`<alignment horizontal="%s" vertical="top" wrapText="%t"/>`, s.Align, s.Wrap)
		}
		if s.Boxed {
			border = 1
		}
		protection := ""
		if s.Unlocked {
			protection = `<protection locked="0"/>`
		}
		cells = append(cells, fmt.Sprintf(
			`<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="%d" xfId="0" applyBorder="1" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1" applyProtection="1">%s%s</xf>`,
			format, indexOrAdd(&fonts, s.Font.xml()), fill, border, alignment, protection))
	}
	for i, code := range formats {
		formats[i] = fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, firstCustomFormat+i, appendEscaped(nil, code))
	}

	list := func(name string, items ...string) {
		if len(items) > 0 {
			w.printf(`<%s count="%d">%s</%[1]s>`, name, len(items), strings.Join(items, ""))
		}
	}
	w.create("xl/styles.xml")
	w.printf(`<styleSheet xmlns="%s">`, sheetSchema)
	list("numFmts", formats...)
	list("fonts", fonts...)
	list("fills", fills...)
	box := ""
	for _, side := range []string{"left", "right", "top", "bottom"} {
		box += fmt.Sprintf(`<%s style="thin"><color rgb="FFD0D0D0"/></%[1]s>`, side)
	}
	list("borders", "<border><left/><right/><top/><bottom/><diagonal/></border>", "<border>"+box+"<diagonal/></border>")
	list("cellStyleXfs", `<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>`)
	list("cellXfs", cells...)
	list("cellStyles", `<cellStyle name="Normal" xfId="0" builtinId="0"/>`)
	w.printf(fadeStyles + "</styleSheet>")
}
