package workbook

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/sheet"
)

// A writer fills a sheet from the top down, and remembers its first error.
type writer struct {
	file   *excelize.File
	styles map[look]int
	sheet  string
	row    int
	err    error
}

// A look is how a cell is held and shown.
type look struct {
	title, header, faint, link bool
	right, center, wrap        bool
	text                       bool // whatever is typed in it stays as typed
	number                     bool
	places                     int
	fill                       string
}

func (w *writer) check(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *writer) ref(column int) string { return fmt.Sprint(sheet.ColumnName(column), w.row) }

// line starts the next row.
func (w *writer) line(l look, texts ...string) {
	w.row++
	for column, text := range texts {
		w.cell(column, text, l)
	}
}

func (w *writer) cell(column int, text string, l look) {
	switch ref := w.ref(column); {
	case utf8.RuneCountInString(text) > excelize.TotalCellChars:
		w.check(fmt.Errorf("a cell holds only %d characters, and one here has more; shorten it", excelize.TotalCellChars))
	case l.number:
		w.check(w.file.SetCellDefault(w.sheet, ref, text)) // by its digits
	case text != "":
		w.check(w.file.SetCellStr(w.sheet, ref, unwritable.ReplaceAllStringFunc(text, escape)))
	}
	w.check(w.file.SetCellStyle(w.sheet, w.ref(column), w.ref(column), w.style(l)))
}

// unwritable matches what XML cannot hold, and what would be read as the format's escape for that.
var unwritable = regexp.MustCompile(`[\x00-\x08\x0b-\x1f]|_x`)

func escape(s string) string { return fmt.Sprintf("_x%04X_%s", s[0], s[1:]) }

func (w *writer) style(l look) int {
	if id, ok := w.styles[l]; ok {
		return id
	}
	s := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 11, Bold: l.title || l.header},
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: l.wrap || l.header},
	}
	fill := l.fill
	switch {
	case l.title:
		s.Font.Size = 14
	case l.header:
		s.Font.Color, fill = "FFFFFF", "1F3864"
	case l.faint:
		s.Font.Color = "767676"
	case l.link:
		s.Font.Color, s.Font.Underline = "0563C1", "single"
	}
	if fill != "" {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{fill}}
	}
	if l.right {
		s.Alignment.Horizontal = "right"
	} else if l.center {
		s.Alignment.Horizontal = "center"
	}
	if l.text {
		s.CustomNumFmt = new("@")
	} else if l.places > 0 {
		// The further places show when they are not zero, so that nothing is imported unseen.
		s.CustomNumFmt = new("0." + strings.Repeat("0", l.places) + "#########")
	}
	id, err := w.file.NewStyle(s)
	w.check(err)
	w.styles[l] = id
	return id
}

// setUp gives the sheet its columns' widths, and has it print one page wide.
func (w *writer) setUp(widths []int) {
	const widestUpright = 100
	total := 0
	for column, width := range widths {
		w.check(w.file.SetColWidth(w.sheet, sheet.ColumnName(column), sheet.ColumnName(column), float64(width)))
		total += width
	}
	orientation := "portrait"
	if total > widestUpright {
		orientation = "landscape"
	}
	w.check(w.file.SetSheetProps(w.sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.check(w.file.SetPageLayout(w.sheet, &excelize.PageLayoutOptions{Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0)}))
	w.check(w.file.AddIgnoredErrors(w.sheet, fmt.Sprint("A1:", sheet.ColumnName(len(widths)-1), excelize.TotalRows), excelize.IgnoredErrorsNumberStoredAsText))
}

// keepHeader keeps the present row in sight, on the screen and on each printed page.
func (w *writer) keepHeader() {
	w.check(w.file.SetPanes(w.sheet, &excelize.Panes{Freeze: true, YSplit: w.row, TopLeftCell: fmt.Sprint("A", w.row+1), ActivePane: "bottomLeft"}))
	w.check(w.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: w.sheet, RefersTo: fmt.Sprintf("'%s'!$%d:$%[2]d", w.sheet, w.row)}))
}
