package workbook

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/catalog"
	"github.com/ratebook-go/ratebook/internal/cells"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/sheet"
)

// Write writes an edition's tables, with their supplements, as an xlsx file.
func Write(out io.Writer, e *catalog.Edition) error {
	w := &writer{file: excelize.NewFile(), styles: map[look]int{}}
	w.check(w.file.SetSheetName(w.file.GetSheetName(0), aboutSheet))
	names := sheetNames(e.Tables)
	w.about(e, names)
	for i, t := range e.Tables {
		rows, err := cells.Flatten(e.Edition, t)
		if err != nil {
			return err
		}
		if w.table(names[i], t, rows); w.err != nil {
			return fmt.Errorf("the table %s cannot be put in a workbook: %w", t.Name, w.err)
		}
	}
	if w.err == nil {
		w.check(w.file.Write(out))
	}
	return errors.Join(w.err, w.file.Close())
}

// sheetNames shortens the tables' names to what Excel allows, and keeps them distinct.
func sheetNames(tables []*manual.Table) []string {
	taken := map[string]bool{strings.ToLower(aboutSheet): true, "history": true} // Excel keeps the second for itself
	names := make([]string, len(tables))
	for i, t := range tables {
		for n, suffix := 2, ""; names[i] == "" || taken[strings.ToLower(names[i])]; n, suffix = n+1, fmt.Sprint(" ", n) {
			names[i] = t.Name[:min(len(t.Name), excelize.MaxSheetNameLength-len(suffix))] + suffix
		}
		taken[strings.ToLower(names[i])] = true
	}
	return names
}

var standings = []struct {
	manual.Standing
	fill, meaning string
}{
	{manual.Recovered, "DDEBF7", "damaged or absent in the source, and fixed by the evidence in the note"},
	{manual.Doubtful, "FFF2CC", "at odds with its neighbours, or inferred; rated with a warning"},
	{manual.Supplied, "E2EFDA", "from a supplement"},
	{manual.Missing, "F8CBAD", "the manual has it and this copy does not; type the figure over the word"},
	{manual.NotOffered, "EDEDED", "the manual rules it out"},
}

func fillOf(words ...string) string {
	for _, s := range slices.Backward(standings) {
		if slices.Contains(words, s.String()) {
			return s.fill
		}
	}
	return ""
}

func (w *writer) about(e *catalog.Edition, names []string) {
	w.sheet, w.row = aboutSheet, 0
	w.line(look{title: true}, e.Program.Title)
	w.line(look{}, e.Program.Publisher)
	w.line(look{})
	for _, fact := range [][]string{{programLabel, e.Program.Name}, {editionLabel, e.Name}, {"Source", e.Reference}, {hashLabel, e.Hash()}} {
		w.line(look{text: true}, fact...)
	}
	w.line(look{})
	w.line(look{}, "Change figures, keys and rows on the sheets. Formulas are read by their results. Then make an edition of the changed tables:")
	w.line(look{}, "ratebook manual import THIS-FILE.xlsx my-manuals --edition YYYY-MM-DD")
	w.line(look{})
	w.line(look{header: true}, "Standing", "Meaning", "")
	for _, s := range standings {
		w.line(look{}, "", s.meaning)
		w.cell(0, s.String(), look{fill: s.fill})
	}
	w.line(look{})
	w.line(look{header: true}, "Sheet", "Table", "Rule")
	for i, t := range e.Tables {
		w.line(look{}, "", t.Label, t.Cite)
		w.cell(0, names[i], look{link: true})
		w.check(w.file.SetCellHyperLink(w.sheet, w.ref(0), "'"+names[i]+"'!A1", "Location"))
	}
	w.setUp([]int{34, 46, 56})
}

func (w *writer) table(name string, t *manual.Table, rows [][]string) {
	_, err := w.file.NewSheet(name)
	w.check(err)
	w.sheet, w.row = name, 0
	layout := layoutOf(t, rows)
	looks, widths := make([]look, len(rows[0])), make([]int, len(rows[0]))
	for column := range looks {
		isNumber := slices.Contains(layout.Figures, column) && t.Figures.Type.IsNumber()
		looks[column] = look{text: !isNumber, right: isNumber, center: column == layout.Standing, wrap: true}
		for _, row := range rows {
			widths[column] = min(max(widths[column], 11, utf8.RuneCountInString(row[column])+3), 70)
		}
	}
	w.setUp(widths)
	for column, l := range looks { // for the rows that are added later
		w.check(w.file.SetColStyle(name, sheet.ColumnName(column), w.style(l)))
	}
	w.line(look{title: true}, t.Label)
	w.line(look{}, t.Cite)
	w.line(look{}, reading(t, layout))
	w.line(look{faint: true}, tableMark+t.Name)
	w.line(look{})
	w.line(look{})
	for column, heading := range rows[0] {
		w.cell(column, heading, look{header: true, text: true, right: looks[column].right, center: looks[column].center})
	}
	w.keepHeader()
	for _, row := range rows[1:] {
		w.line(look{})
		standing := ""
		if layout.Standing >= 0 {
			standing = row[layout.Standing]
		}
		for column, text := range row {
			l := looks[column]
			if text != "" && slices.Contains(layout.Figures, column) {
				l.fill = fillOf(text, standing)
			}
			// A spreadsheet keeps 15 digits. A percentage stays text, or 0.95 typed over it would become 0.95%.
			if n, err := decimal.Parse(text); l.right && err == nil && n.String() == text && len(text) <= 15 {
				l.number, l.places = true, n.Scale()
			}
			w.cell(column, text, l)
		}
	}
}

// reading says how a table is read, where its columns do not.
func reading(t *manual.Table, layout manual.Layout) string {
	var sentences []string
	if t.Across >= 0 && layout.Keys[t.Across] < 0 {
		sentences = append(sentences, fmt.Sprintf("The figures' columns are by %s.", strings.ReplaceAll(t.Keys[t.Across].Name, "_", " ")))
	}
	if t.IsCurve() {
		sentences = append(sentences, map[string]string{
			"interpolate": "Values between rows are interpolated.",
			"lower":       "A value between rows takes the lower row.",
			"higher":      "A value between rows takes the higher row.",
			"tiers":       "Each rate is per " + cmp.Or(t.Block.Text("per"), "1") + " of the amount from its row up to the next.",
		}[t.Block.Text("between")])
	}
	if t.Otherwise == manual.NotOffered {
		sentences = append(sentences, "What has no row is not offered.")
	}
	return strings.Join(sentences, " ")
}
