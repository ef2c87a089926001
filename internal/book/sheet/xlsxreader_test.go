package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx/xlsxtest"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	err := errors.Join(errs...)
	if err != nil {
		t.Fatal(err)
	}
}

func rowsOf(file []byte, sheet string) ([][]string, error) {
	wb, err := OpenWorkbook(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, err
	}
	return wb.Rows(sheet)
}

func TestWorkbookFromAnotherWriter(t *testing.T) {
	const rows = 3000 // several chunks
	f := excelize.NewFile()
	_, err := f.NewSheet("Policies")
	must(t, err, f.SetCellValue("Sheet1", "A1", "Cover page"), f.SetCellValue("Policies", "A1", "Title"),
		f.SetSheetRow("Policies", "B3", &[]any{"id", "limit", "day"}))
	for i := range rows {
		must(t, f.SetSheetRow("Policies", fmt.Sprint("B", 4+i), &[]any{fmt.Sprint("risk-", i), 1.1, time.Date(2020, 2, 29, 0, 0, 0, 0, time.UTC)}))
	}
	must(t, f.SetCellValue("Policies", "G2000", "check"), f.MergeCell("Policies", "A1", "D1"), f.MergeCell("Policies", "H5", "H6"))
	file, err := f.WriteToBuffer()
	must(t, err)

	got, err := read(bytes.NewReader(file.Bytes()), Options{})
	if err != nil || len(got.rows) != rows {
		t.Fatalf("got %d rows, %v", len(got.rows), err)
	}
	for i, row := range got.rows {
		want := Row{Line: 4 + i, Cells: []string{fmt.Sprint("risk-", i), "1.1", "2020-02-29"}}
		if want.Line == 2000 {
			want.Note = `outside the header's columns stands "check"`
		}
		if !reflect.DeepEqual(row, want) {
			t.Fatalf("got %+v, want %+v", row, want)
		}
	}
	n := got.notices
	if len(n) != 2 || !strings.Contains(n[0], `"Policies" was read`) || !strings.Contains(n[1], "H5:H6 are merged") {
		t.Errorf("notices: %q", n)
	}

	for want, opts := range map[string]Options{
		`there is no sheet "Risks"; the workbook has "Sheet1", "Policies"`: {Sheet: "Risks"},
		"the workbook unzips to more than":                                 {MaxUnzipped: 1 << 10},
	} {
		_, err := read(bytes.NewReader(file.Bytes()), opts)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	for cell := range xlsxtest.Cells {
		f.Add(`<sheetData><row><c t="str"><v>id</v></c></row><row r="3">`+cell+`</row></sheetData><mergeCell ref="A3:A4"/>`, xlsxtest.SharedStrings)
	}
	f.Add(`<sheetData>`+idAndLimit+`<row r="2"><c r="a2"><v>1</v></c></row><row r="2"><c r="B2" s="1"><v>99</v></c></row>`+idAndLimit+`</sheetData>`, "<si><t>zip</t></si>")
	f.Fuzz(func(t *testing.T, sheet, shared string) { checkRows(t, xlsxtest.Workbook(t, "", sheet, shared)) })
}
