package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// zipped makes a workbook of one sheet from its XML. Style 1 is a date, 2 a
// percentage, 3 a ZIP code and 4 an amount.
func zipped(t testing.TB, properties, sheet, shared string) []byte {
	var file bytes.Buffer
	z := zip.NewWriter(&file)
	for name, text := range map[string]string{
		"_rels/.rels":     `<Relationships><Relationship Type="x/officeDocument" Target="/xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": `<workbook>` + properties + `<sheets><sheet name="Risks" id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/>
			<Relationship Type="x/styles" Target="styles.xml"/><Relationship Type="x/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/>
			<numFmt numFmtId="165" formatCode="[Red]#,##0 &quot;USD&quot;_)"/></numFmts>
			<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
		"xl/s.xml": sheet,
		"xl/t.xml": "<sst>" + shared + "</sst>",
	} {
		w, err := z.Create(name)
		must(t, err)
		_, err = io.WriteString(w, text)
		must(t, err)
	}
	must(t, z.Close())
	return file.Bytes()
}

func rowsOf(file []byte, sheet string) ([][]string, error) {
	wb, err := OpenWorkbook(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, err
	}
	return wb.Rows(sheet)
}

const sharedSample = `<si/><si><r><t>A &amp; </t></r><r><t>B_x000D_&#xe9;</t></r><rPh><t>guide</t></rPh></si>`

var cellSamples = map[string]string{
	`<c><v>1.1000000000000001</v></c>`:                     "1.1",
	`<c><v>0.28999999999999998</v></c>`:                    "0.29",
	`<c><v>99.999999999999986</v></c>`:                     "100",
	`<c><v>-1.6E-2</v></c>`:                                "-0.016",
	`<c t="n"><v>2.5E+5</v></c>`:                           "250000",
	`<c><v>1E+300</v></c>`:                                 "1E+300",
	`<c s="4"><v>1234.5600000000002</v></c>`:               "1234.56",
	`<c s="1"><v>40268</v></c>`:                            "2010-03-31",
	`<c s="1"><v>40268.5</v></c>`:                          "2010-03-31 12:00:00",
	`<c s="1"><v>40268.999999999</v></c>`:                  "2010-04-01",
	`<c s="2"><v>7.0000000000000007E-2</v></c>`:            "7%",
	`<c s='3'><v>2134</v></c>`:                             "02134",
	`<c t="b"><v>0</v></c>`:                                "FALSE",
	`<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`:                "#DIV/0!",
	`<c t="d"><v>2010-03-31T00:00:00Z</v></c>`:             "2010-03-31",
	`<c><f>A1*2</f><v>500</v></c>`:                         "500",
	`<c><f>A1*2</f><v/></c>`:                               "=A1*2",
	`<c t="s"><v>1</v></c>`:                                "A & B\ré",
	`<c t="inlineStr"><is><t><![CDATA[<a>]]></t></is></c>`: "<a>",

	`<c><v>7</v><is><t>.5</t></is></c>`:               "7",
	`<c><f>A1*2</f><is><t>.5</t></is></c>`:            "=A1*2",
	`<c t="inlineStr"><v>7</v><is><t>.5</t></is></c>`: ".5",
}

func TestCellsReadAsExactText(t *testing.T) {
	for cell, want := range cellSamples {
		got, err := rowsOf(zipped(t, "", `<sheetData><row r="2">`+cell+`</row></sheetData>`, sharedSample), "Risks")
		if err != nil || !reflect.DeepEqual(got, [][]string{nil, {want}}) {
			t.Errorf("%s: got %q, %v; want %q", cell, got, err, want)
		}
	}
}

func TestPrefixedTagsAndThe1904System(t *testing.T) {
	sheet := `<x:sheetData><x:row><x:c r="B1" s="1"><x:v>38806</x:v></x:c></x:row></x:sheetData>`
	got, err := rowsOf(zipped(t, `<workbookPr date1904="1"/>`, sheet, ""), "Risks")
	if err != nil || !reflect.DeepEqual(got, [][]string{{"", "2010-03-31"}}) {
		t.Errorf("got %q, %v", got, err)
	}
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
	if n := got.notices; len(n) != 2 || !strings.Contains(n[0], `"Policies" was read`) || !strings.Contains(n[1], "H5:H6 are merged") {
		t.Errorf("notices: %q", n)
	}

	for want, opts := range map[string]Options{
		`there is no sheet "Risks"; the workbook has "Sheet1", "Policies"`: {Sheet: "Risks"},
		"the workbook unzips to more than":                                 {MaxUnzipped: 1 << 10},
	} {
		if _, err := read(bytes.NewReader(file.Bytes()), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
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
		if _, err := rowsOf(zipped(t, "", sheet, ""), "Risks"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	for cell := range cellSamples {
		f.Add(`<sheetData><row><c t="str"><v>id</v></c></row><row r="3">`+cell+`</row></sheetData><mergeCell ref="A3:A4"/>`, sharedSample)
	}
	f.Fuzz(func(t *testing.T, sheet, shared string) { checkRows(t, zipped(t, "", sheet, shared)) })
}
