package xlsx

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx/xlsxtest"
)

func rowsOf(file []byte, sheet string) ([][]string, error) {
	wb, err := NewReader(bytes.NewReader(file), int64(len(file)), 1<<30)
	if err != nil {
		return nil, err
	}
	return wb.Rows(sheet)
}

func TestCellsReadAsExactText(t *testing.T) {
	for cell, want := range xlsxtest.Cells {
		got, err := rowsOf(xlsxtest.Workbook(t, "", `<sheetData><row r="2">`+cell+`</row></sheetData>`, xlsxtest.SharedStrings), "Risks")
		if err != nil || !reflect.DeepEqual(got, [][]string{nil, {want}}) {
			t.Errorf("%s: got %q, %v; want %q", cell, got, err, want)
		}
	}
}

func TestPrefixedTagsAndThe1904System(t *testing.T) {
	sheet := `<x:sheetData><x:row><x:c r="B1" s="1"><x:v>38806</x:v></x:c></x:row></x:sheetData>`
	got, err := rowsOf(xlsxtest.Workbook(t, `<workbookPr date1904="1"/>`, sheet, ""), "Risks")
	if err != nil || !reflect.DeepEqual(got, [][]string{{"", "2010-03-31"}}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDamagedSheets(t *testing.T) {
	for sheet, want := range map[string]string{
		`<sheetData><row><c><v>1</v></c></row><row><c>`:                   "is cut short",
		`<sheetData><row><c t="s"><v>7</v></c></row></sheetData>`:         "cannot be read",
		`<sheetData><row><c r="XFD1"><v>7</v></c></row></sheetData>`:      "more than 1000 columns",
		`<sheetData><row r="999999999"><c><v>7</v></c></row></sheetData>`: "a row numbered",
		`<sheetData><row>` + strings.Repeat("<c/>", 2<<20):                "longer than 1 MiB",
	} {
		_, err := rowsOf(xlsxtest.Workbook(t, "", sheet, ""), "Risks")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
