package xlsx

import (
	"bytes"
	"fmt"
)

// What WriteRows refuses.
var (
	ErrTooManyRows = fmt.Errorf("an xlsx sheet holds only %d rows", MaxRows)
	ErrCellTooLong = fmt.Errorf("an xlsx cell holds only %d characters, and one here has more", MaxCellText)
)

// A Sheet is how a sheet is set up.
type Sheet struct {
	Name        string // from Writer.Name
	Columns     []Column
	Header      int // the row, from 1, that stays in sight on the screen and on each printed page; 0 for none
	Links       []Link
	OnePageWide bool // when it is printed
	DropDowns   []DropDown
	Fades       []Fade
	Merged      []string // ranges that are each shown as one cell
	Filter      string   // the cells, headings included, whose rows a person can filter
	Protected   bool     // only cells whose style is Unlocked can be changed; there is no password
}

// A Column has a width in characters, and a style for the cells that people add to it.
type Column struct{ Width, Style int }

// A Link leads from a cell, such as "A7", to the top of a sheet.
type Link struct{ Cell, Sheet string }

// AddSheet ends the open sheet and starts another.
func (w *Writer) AddSheet(s Sheet) {
	w.endSheet()
	w.sheets = append(w.sheets, s)
	w.rows = 0
	w.create(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(w.sheets)))
	w.printf(`<worksheet xmlns="%s">`, sheetSchema)
	if s.OnePageWide {
		w.printf(`<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`)
	}
	w.printf(`<sheetViews><sheetView workbookViewId="0">`)
	if s.Header > 0 {
		w.printf(`<pane ySplit="%d" topLeftCell="A%d" activePane="bottomLeft" state="frozen"/>`, s.Header, s.Header+1)
	}
	w.printf("</sheetView></sheetViews><cols>")
	for i, c := range s.Columns {
		w.printf(`<col min="%d" max="%[1]d" width="%d" style="%d" customWidth="1"/>`, i+1, c.Width, c.Style)
	}
	w.printf("</cols><sheetData>")
}

// WriteRows adds so many encoded rows to the open sheet.
func (w *Writer) WriteRows(encoded []byte, rows int) error {
	if w.err != nil {
		return w.err
	}
	w.rows += rows
	switch {
	case w.rows > MaxRows:
		w.err = ErrTooManyRows
	case bytes.IndexByte(encoded, cellTooLong) >= 0:
		w.err = ErrCellTooLong
	default:
		_, w.err = w.part.Write(encoded)
	}
	return w.err
}

func (w *Writer) endSheet() {
	if len(w.sheets) == 0 {
		return
	}
	s := w.sheets[len(w.sheets)-1]
	w.printf("</sheetData>")
	w.writeControls(s)
	if len(s.Links) > 0 {
		w.printf("<hyperlinks>")
		for _, l := range s.Links {
			w.printf(`<hyperlink ref="%s" location="'%s'!A1"/>`, l.Cell, appendEscaped(nil, l.Sheet))
		}
		w.printf("</hyperlinks>")
	}
	if s.OnePageWide {
		w.printf(`<pageSetup fitToWidth="1" fitToHeight="0" orientation="%s"/>`, s.orientation())
	}
	// Digits that are held as text, such as a ZIP code, are meant to be, and Excel need not mark them.
	w.printf(`<ignoredErrors><ignoredError sqref="A1:%s" numberStoredAsText="1"/></ignoredErrors>`, CellName(len(s.Columns)-1, MaxRows))
	w.printf("</worksheet>")
}

func (s Sheet) orientation() string {
	const widestUpright = 100
	width := 0
	for _, c := range s.Columns {
		width += c.Width
	}
	if width > widestUpright {
		return "landscape"
	}
	return "portrait"
}
