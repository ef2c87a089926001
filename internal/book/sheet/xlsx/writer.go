package xlsx

import (
	"archive/zip"
	"compress/flate"
	"fmt"
	"io"
	"strings"
)

const (
	xmlHead      = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas      = "http://schemas.openxmlformats.org/"
	sheetSchema  = schemas + "spreadsheetml/2006/main"
	officeSchema = schemas + "officeDocument/2006/relationships"
	contentType  = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// A Writer writes one sheet after another. It remembers its first error, which WriteRows and Close return.
//
// Excel refuses a part whose elements are out of the schema's order, though other readers do not.
type Writer struct {
	zip    *zip.Writer
	part   io.Writer
	names  map[string]bool // those that are taken, in lower case
	sheets []Sheet
	rows   int // in the open sheet
	styles []Style
	err    error

	definedNames []byte // encoded
}

// NewWriter starts a workbook. The styles, which must differ, take the numbers from 1 on.
func NewWriter(out io.Writer, styles ...Style) *Writer {
	z := zip.NewWriter(out)
	z.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	return &Writer{
		zip:    z,
		names:  map[string]bool{"history": true}, // Excel keeps it for itself
		styles: append([]Style{{}}, styles...),
	}
}

// Name takes a name for a sheet, as near to the wanted one as Excel allows:
// short, unique and with no characters that have a meaning in a reference.
func (w *Writer) Name(wanted string) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if r < ' ' || r >= 0xfffe || strings.ContainsRune(`[]:*?/\'`, r) {
			return ' '
		}
		return r
	}, wanted))
	for n := 1; ; n++ {
		suffix := ""
		if n > 1 {
			suffix = fmt.Sprint(" ", n)
		}
		name := strings.TrimSpace(string(runes[:min(len(runes), maxNameLength-len(suffix))]) + suffix)
		folded := strings.ToLower(name)
		if name != "" && !w.names[folded] {
			w.names[folded] = true
			return name
		}
	}
}

func (w *Writer) create(name string) {
	if w.err == nil {
		w.part, w.err = w.zip.Create(name)
	}
	w.printf(xmlHead)
}

func (w *Writer) printf(format string, args ...any) {
	if w.err == nil {
		_, w.err = fmt.Fprintf(w.part, format, args...)
	}
}

// Close ends the workbook. It does not close the output.
func (w *Writer) Close() error {
	w.endSheet()
	const relations = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	const relation = `<Relationship Id="rId%d" Type="` + officeSchema + `/%s" Target="%s"/>`

	w.create("_rels/.rels")
	w.printf(relations+relation+"</Relationships>", 1, "officeDocument", "xl/workbook.xml")

	w.writeWorkbook()

	w.create("xl/_rels/workbook.xml.rels")
	w.printf(relations+relation, len(w.sheets)+1, "styles", "styles.xml")
	for i := range w.sheets {
		w.printf(relation, i+1, "worksheet", fmt.Sprintf("worksheets/sheet%d.xml", i+1))
	}
	w.printf("</Relationships>")

	w.writeStyles()

	w.create("[Content_Types].xml")
	const override = `<Override PartName="/xl/%s.xml" ContentType="` + contentType + `%s+xml"/>`
	w.printf(`<Types xmlns="%spackage/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>`, schemas)
	w.printf(`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`)
	w.printf(override+override, "workbook", "sheet.main", "styles", "styles")
	for i := range w.sheets {
		w.printf(override, fmt.Sprintf("worksheets/sheet%d", i+1), "worksheet")
	}
	w.printf("</Types>")
	if w.err != nil {
		return w.err
	}
	return w.zip.Close()
}

func (w *Writer) writeWorkbook() {
	w.create("xl/workbook.xml")
	w.printf(`<workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews><sheets>`, sheetSchema, officeSchema)
	names := w.definedNames
	for i, s := range w.sheets {
		name := appendEscaped(nil, s.Name)
		w.printf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, name, i+1)
		if s.Header > 0 {
			names = fmt.Appendf(names, `<definedName name="_xlnm.Print_Titles" localSheetId="%d">'%s'!$%d:$%[3]d</definedName>`, i, name, s.Header)
		}
	}
	w.printf("</sheets>")
	if names != nil {
		w.printf("<definedNames>%s</definedNames>", names)
	}
	if w.definedNames != nil { // names are for formulas, whose saved values another program may leave stale
		w.printf(`<calcPr fullCalcOnLoad="1"/>`)
	}
	w.printf("</workbook>")
}
