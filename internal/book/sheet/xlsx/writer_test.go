package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func same(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %#v\nwant %#v", what, got, want)
	}
}

var texts = []string{"=1+1", "007", " <a> & \"b\" ", "two\r\nlines", "_x0041_", "_x0041\x01", "max_x_xyz", "é 🏠"}

// sample has a plain sheet, and then one with everything.
func sample() []byte {
	var file bytes.Buffer
	w := NewWriter(&file, Style{Format: "@"})
	plain := w.Name("Plain")
	full := w.Name("A & B")
	w.AddSheet(Sheet{Name: plain, Columns: []Column{{Width: 9}}})
	row := []byte(RowStart)
	for _, text := range texts {
		row = AppendText(row, text, 0)
	}
	err := w.WriteRows(append(row, RowEnd...), 1)

	fancy := w.Style(Style{Format: `0.00"%"`, Font: Font{true, true, 14, "0563C1"}, Fill: "FFF2CC", Align: "right", Wrap: true})
	w.AddSheet(Sheet{Name: full, Columns: []Column{{60, 1}, {41, 0}}, Header: 2, Links: []Link{{"A2", full}}, OnePageWide: true})
	row = AppendNumber(AppendText([]byte(RowStart+RowEnd+RowStart), "", 1), "1.10", fancy)
	return must(&file, errors.Join(err, w.WriteRows(append(row, RowEnd...), 2), w.Close())).Bytes()
}

func TestAnotherReaderSeesWhatWasWritten(t *testing.T) {
	const full = "A & B"
	f := must(excelize.OpenReader(bytes.NewReader(sample())))
	same(t, "text", must(f.GetRows("Plain")), [][]string{texts})
	same(t, "number", must(f.GetCellValue(full, "B2", excelize.Options{RawCellValue: true})), "1.10")
	same(t, "number, as shown", must(f.GetCellValue(full, "B2")), "1.10%")

	id := must(f.GetCellStyle(full, "B2"))
	s := must(f.GetStyle(id))
	same(t, "font", []any{s.Font.Bold, s.Font.Underline, s.Font.Size, s.Font.Color}, []any{true, "single", 14.0, "0563C1"})
	fill := f.Styles.Fills.Fill[*f.Styles.CellXfs.Xf[id].FillID].PatternFill // GetStyle gives its colour only if there is a theme
	same(t, "fill", []string{fill.PatternType, fill.FgColor.RGB}, []string{"solid", "FFFFF2CC"})
	same(t, "alignment", *s.Alignment, excelize.Alignment{Horizontal: "right", Vertical: "top", WrapText: true})
	same(t, "column format", *must(f.GetStyle(must(f.GetColStyle(full, "A")))).CustomNumFmt, "@")
	same(t, "column width", must(f.GetColWidth(full, "B")), 41.0)

	same(t, "frozen rows", []int{must(f.GetPanes("Plain")).YSplit, must(f.GetPanes(full)).YSplit}, []int{0, 2})
	same(t, "printed header", f.GetDefinedName(), []excelize.DefinedName{{Name: "_xlnm.Print_Titles", RefersTo: "'A & B'!$2:$2", Scope: full}})
	same(t, "orientation", *must(f.GetPageLayout(full)).Orientation, "landscape")
	_, target, err := f.GetCellHyperLink(full, "A2")
	same(t, "link", must(target, err), "'A & B'!A1")
}

// The orders are those of CT_Worksheet, CT_Workbook and CT_Stylesheet in ECMA-376.
func TestElementsAreInTheSchemasOrder(t *testing.T) {
	file := sample()
	parts := must(zip.NewReader(bytes.NewReader(file), int64(len(file))))
	for part, want := range map[string]string{
		"xl/worksheets/sheet1.xml": "sheetViews cols sheetData ignoredErrors",
		"xl/worksheets/sheet2.xml": "sheetPr sheetViews cols sheetData hyperlinks pageSetup ignoredErrors",
		"xl/workbook.xml":          "bookViews sheets definedNames",
		"xl/styles.xml":            "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs",
	} {
		var root struct {
			Children []struct{ XMLName xml.Name } `xml:",any"`
		}
		var got []string
		for _, child := range must(&root, xml.Unmarshal(must(fs.ReadFile(parts, part)), &root)).Children {
			got = append(got, child.XMLName.Local)
		}
		same(t, part, strings.Join(got, " "), want)
	}
}

func TestNamesAreOnesThatExcelAllows(t *testing.T) {
	w := NewWriter(io.Discard)
	long := strings.Repeat("é", 40)
	var got []string
	for _, wanted := range []string{"rate", "Rate", "RATE", "History", "'a/b[c]'", "?", long, long} {
		got = append(got, w.Name(wanted))
	}
	same(t, "names", got, []string{"rate", "Rate 2", "RATE 3", "History 2", "a b c", "2", strings.Repeat("é", 31), strings.Repeat("é", 29) + " 2"})
}

func TestAFailedWriteIsReported(t *testing.T) {
	_, closed := io.Pipe()
	w := NewWriter(must(closed, closed.Close()))
	w.AddSheet(Sheet{Name: w.Name("a"), Columns: []Column{{Width: 9}}})
	same(t, "error", w.Close(), io.ErrClosedPipe)
}
