package sheet

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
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
	w := &Writer{book: newXLSXWriter(out)}
	for _, t := range tables {
		if err := w.book.addSheet(t.Name, t.Header, t.Rows); err != nil {
			return err
		}
		var encoded []byte
		for _, cells := range t.Rows {
			encoded = w.End(w.Begin(encoded, &Row{Cells: cells}))
		}
		if err := w.Write(encoded, len(t.Rows)); err != nil {
			return err
		}
	}
	return w.Close()
}

// An xlsxWriter streams sheets into a zip file. Its rows and cells carry no
// references, so that they can be encoded before their place is known.
type xlsxWriter struct {
	zip   *zip.Writer
	part  io.Writer
	names []string
	rows  int // in the open sheet
	err   error
}

const (
	xmlHead      = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas      = "http://schemas.openxmlformats.org/"
	sheetSchema  = schemas + "spreadsheetml/2006/main"
	officeSchema = schemas + "officeDocument/2006/relationships"
	contentType  = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	maxCellText = 32767 // Excel's own limit
)

// The styles of cells, as indexes into cellFormats.
const (
	styleHeader  = 1
	styleDate    = 2
	styleNumber  = 3 // plus the decimal places
	stylePercent = styleNumber + maxPlaces + 1
	maxPlaces    = 6
)

func cellFormats() []string {
	formats := []string{"General", "General", "yyyy\\-mm\\-dd"}
	for _, suffix := range []string{"", "%"} {
		for places := range maxPlaces + 1 {
			formats = append(formats, strings.TrimSuffix("0."+strings.Repeat("0", places), ".")+suffix)
		}
	}
	return formats
}

func newXLSXWriter(out io.Writer) *xlsxWriter {
	z := zip.NewWriter(out)
	z.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	return &xlsxWriter{zip: z}
}

func (x *xlsxWriter) create(name string) {
	if x.err == nil {
		x.part, x.err = x.zip.Create(name)
	}
	x.printf(xmlHead)
}

func (x *xlsxWriter) printf(format string, args ...any) {
	if x.err == nil {
		_, x.err = fmt.Fprintf(x.part, format, args...)
	}
}

func (x *xlsxWriter) endSheet() {
	if len(x.names) > 0 {
		x.printf("</sheetData></worksheet>")
	}
}

// addSheet starts a sheet with a bold, frozen header, and with columns wide
// enough for it and for the sample.
func (x *xlsxWriter) addSheet(name string, header []string, sample [][]string) error {
	x.endSheet()
	x.names, x.rows = append(x.names, x.sheetName(name)), 1
	x.create(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(x.names)))
	x.printf(`<worksheet xmlns="%s"><sheetViews><sheetView workbookViewId="0">`, sheetSchema)
	x.printf(`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	var top []byte
	for i, name := range header {
		width := max(len(time.DateOnly), utf8.RuneCountInString(name))
		for _, row := range sample {
			if i < len(row) {
				width = max(width, utf8.RuneCountInString(row[i]))
			}
		}
		x.printf(`<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, min(width, 80)+3)
		top = appendXLSXText(top, name, styleHeader)
	}
	x.printf("</cols><sheetData><row>%s</row>", top)
	return x.err
}

// sheetName makes name one that Excel allows: short, unique and with no
// characters that have a meaning in a reference.
func (x *xlsxWriter) sheetName(name string) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`[]:*?/\'`, r) {
			return ' '
		}
		return r
	}, name))
	name = strings.TrimSpace(string(runes[:min(len(runes), 26)]))
	for _, other := range append([]string{""}, x.names...) {
		if strings.EqualFold(name, other) {
			return fmt.Sprintf("%s (%d)", name, len(x.names)+1)
		}
	}
	return name
}

// cellTooLong stands in encoded rows for a cell that Excel cannot hold. No
// other zero byte gets into them.
const cellTooLong = 0

func (x *xlsxWriter) writeRows(encoded []byte, rows int) error {
	if x.rows += rows; x.rows > maxSheetRows {
		return limitf("an xlsx sheet holds only %d rows; write CSV instead", maxSheetRows)
	}
	if bytes.IndexByte(encoded, cellTooLong) >= 0 {
		return limitf("an xlsx cell holds only %d characters, and one here has more; write CSV instead", maxCellText)
	}
	if x.err == nil {
		_, x.err = x.part.Write(encoded)
	}
	return x.err
}

func (x *xlsxWriter) close() error {
	x.endSheet()
	const relations = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	const relation = `<Relationship Id="rId%d" Type="` + officeSchema + `/%s" Target="%s"/>`

	x.create("_rels/.rels")
	x.printf(relations+relation+"</Relationships>", 1, "officeDocument", "xl/workbook.xml")

	x.create("xl/workbook.xml")
	x.printf(`<workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews><sheets>`, sheetSchema, officeSchema)
	for i, name := range x.names {
		x.printf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, appendEscaped(nil, name), i+1)
	}
	x.printf("</sheets></workbook>")

	x.create("xl/_rels/workbook.xml.rels")
	x.printf(relations+relation, len(x.names)+1, "styles", "styles.xml")
	for i := range x.names {
		x.printf(relation, i+1, "worksheet", fmt.Sprintf("worksheets/sheet%d.xml", i+1))
	}
	x.printf("</Relationships>")

	x.writeStyles()

	x.create("[Content_Types].xml")
	const override = `<Override PartName="/xl/%s.xml" ContentType="` + contentType + `%s+xml"/>`
	x.printf(`<Types xmlns="%spackage/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>`, schemas)
	x.printf(`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`)
	x.printf(override+override, "workbook", "sheet.main", "styles", "styles")
	for i := range x.names {
		x.printf(override, fmt.Sprintf("worksheets/sheet%d", i+1), "worksheet")
	}
	x.printf("</Types>")
	if x.err != nil {
		return x.err
	}
	return x.zip.Close()
}

func (x *xlsxWriter) writeStyles() {
	const firstCustom = 164
	formats := cellFormats()
	x.create("xl/styles.xml")
	x.printf(`<styleSheet xmlns="%s"><numFmts count="%d">`, sheetSchema, len(formats)-styleDate)
	for i := styleDate; i < len(formats); i++ {
		x.printf(`<numFmt numFmtId="%d" formatCode="%s"/>`, firstCustom+i, formats[i])
	}
	const font = `<sz val="11"/><name val="Calibri"/></font>`
	x.printf(`</numFmts><fonts count="2"><font>` + font + `<font><b/>` + font + `</fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>`)
	const xf = `<xf numFmtId="%d" fontId="%d" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`
	x.printf(`<cellXfs count="%d">`+xf+xf, len(formats), 0, 0, 0, 1)
	for i := styleDate; i < len(formats); i++ {
		x.printf(xf, firstCustom+i, 0)
	}
	x.printf(`</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`)
}

func appendXLSXCell(dst []byte, s string) []byte {
	if s == "" {
		return append(dst, "<c/>"...)
	}
	open := func(style int) []byte {
		return append(strconv.AppendInt(append(dst, `<c s="`...), int64(style), 10), `"><v>`...)
	}
	number, percent := strings.CutSuffix(s, "%")
	if places, ok := plainNumber(number); ok && places <= maxPlaces {
		if percent {
			return append(appendNumber(open(stylePercent+places), number, excelDigits, -2), "</v></c>"...)
		}
		return append(append(open(styleNumber+places), s...), "</v></c>"...)
	}
	if len(s) == len(time.DateOnly) && s[4] == '-' && s[7] == '-' {
		if day, err := time.Parse(time.DateOnly, s); err == nil && day.Year() > 1900 {
			return append(strconv.AppendInt(open(styleDate), (day.Unix()-epoch1900.Unix())/secondsADay, 10), "</v></c>"...)
		}
	}
	return appendXLSXText(dst, s, 0)
}

func appendXLSXText(dst []byte, s string, style int) []byte {
	if len(s) > maxCellText && utf8.RuneCountInString(s) > maxCellText {
		return append(dst, cellTooLong)
	}
	dst = append(dst, `<c t="inlineStr"`...)
	if style != 0 {
		dst = fmt.Appendf(dst, ` s="%d"`, style)
	}
	dst = append(dst, "><is><t"...)
	if strings.TrimSpace(s) != s {
		dst = append(dst, ` xml:space="preserve"`...)
	}
	return append(appendEscaped(append(dst, '>'), s), "</t></is></c>"...)
}

func appendEscaped(dst []byte, s string) []byte {
	for i, r := range s {
		switch {
		case r == '&' || r == '<' || r == '>' || r == '"':
			dst = append(strconv.AppendInt(append(dst, "&#"...), int64(r), 10), ';')
		case r < ' ' && r != '\n' && r != '\t', r == 0xfffe, r == 0xffff, r == '_' && strings.HasPrefix(s[i:], "_x"):
			dst = fmt.Appendf(dst, "_x%04X_", r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}
