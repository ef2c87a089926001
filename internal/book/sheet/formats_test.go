package sheet

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx/xlsxtest"
)

func gzipped(t testing.TB, text string) string {
	var file strings.Builder
	w := gzip.NewWriter(&file)
	_, err := io.WriteString(w, text)
	must(t, err, w.Close())
	return file.String()
}

// zipped makes a zip file from each part's name and text in turn.
func zipped(t testing.TB, parts ...string) string {
	var file strings.Builder
	z := zip.NewWriter(&file)
	for i := 0; i < len(parts); i += 2 {
		w, err := z.Create(parts[i])
		must(t, err)
		_, err = io.WriteString(w, parts[i+1])
		must(t, err)
	}
	must(t, z.Close())
	return file.String()
}

func asParquet(t testing.TB, rows ...[]string) string {
	var file strings.Builder
	w, err := NewWriter(&file, Parquet, rows[0], "limit")
	must(t, err)
	for _, cells := range rows[1:] {
		must(t, w.Write(w.End(w.Begin(nil, &Row{Cells: cells})), 1))
	}
	must(t, w.Close())
	return file.String()
}

const idAndLimit = `<row r="1"><c t="str"><v>id</v></c><c t="str"><v>limit</v></c><c t="str"><v>note</v></c></row>`

func workbook(t testing.TB, properties, rows string) string {
	return string(xlsxtest.Workbook(t, properties, "<sheetData>"+idAndLimit+rows+"</sheetData>", ""))
}

func TestFormats(t *testing.T) {
	const onLoad = `<calcPr fullCalcOnLoad="1"/>`
	const zeroLimit = `<row><c><v>1</v></c><c><f>A2*2</f><v>0</v></c></row>`
	for _, c := range []struct{ name, file, want string }{
		{"gzip", gzipped(t, "id,zip\na,1\n"), "id|zip / 2 a|1"},
		{"gzip in two members", gzipped(t, "id,zip\na,1\n") + gzipped(t, "b,2\n"), "id|zip / 2 a|1 / 3 b|2"},
		{"zip", zipped(t, "out/", "", "out/b.csv", "id,zip\na,1\n", "__MACOSX/._b.csv", "x", "README.txt", "x"), "id|zip / 2 a|1"},
		{"a zipped workbook", zipped(t, "b.xlsx", workbook(t, "", zeroLimit)), "id|limit|note / 2 1|0|"},
		{"Parquet", asParquet(t, []string{"zip", "limit", "id"}, []string{"02134", "-0.125", "é"}, []string{"", "99999999999999999.9", "b"}),
			"zip|limit|id / 1 02134|-0.125|é / 2 |99999999999999999.90|b"},
		{"a wrapped array", `{"n":2,"data":{"rows":[{"id":1,"zip":2},{"id":3}]},"links":[{"to":1}]}`, "id|zip / 1 1|2 / 2 3|"},
		{"two arrays, and two pages", `{"new":[{"id":1,"zip":2}],"old":[{"id":3,"zip":4}]} {"new":[{"id":5,"zip":6}]} {"new":[]}`, "id|zip / 1 1|2 / 2 3|4 / 3 5|6"},
		{"a risk with a list is no wrapper", `{"places":[{"zip":1,"limit":2}],"id":3,"zip":4,"limit":5}`, `places|id|zip|limit / 1 [{"zip":1,"limit":2}]|3|4|5`},
		{"a placeholder for a formula", workbook(t, onLoad, zeroLimit), "id|limit|note / 2 1|=A2*2| FAULT limit is the formula"},
		{"one that only passes through", workbook(t, onLoad, `<row><c><v>1</v></c><c><f>A2*2</f><v>2</v></c><c><f>B2</f><v>0</v></c></row>`), "id|limit|note / 2 1|2|=B2"},
		{"a row element for each cell", workbook(t, "", `<row r="2"><c r="a2"><v>1</v></c></row><row r="2"><c r="b2"><v>2</v></c></row>`), "id|limit|note / 2 1|2|"},
		{"two rows with one number", workbook(t, "", `<row r="2"><c r="A2"><v>1</v></c></row><row r="2"><c r="A2"><v>2</v></c></row>`), "id|limit|note / 2 1|| / 2 2||"},
	} {
		for _, r := range []io.Reader{strings.NewReader(c.file), io.MultiReader(strings.NewReader(c.file))} {
			got, err := read(r, Options{})
			if err != nil || got.String() != c.want {
				t.Errorf("%s:\n got %q, %v\nwant %q", c.name, got, err, c.want)
			}
		}
	}
}

func TestARefusalNamesTheFormat(t *testing.T) {
	book := "id,zip\n" + strings.Repeat("a,1\n", 100)
	table := asParquet(t, []string{"id"}, []string{"a"})
	for want, file := range map[string]string{
		"an HTML table":                    "\xef\xbb\xbf<TABLE border=1><tr><td>id</td></tr></TABLE>",
		"Excel 2003 XML":                   `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>`,
		"this is XML":                      "<policies>\n<policy/></policies>",
		"fixed-width text":                 "Book\nid   zip    limit\na    02134  250,000\n",
		"SAS transport":                    "HEADER RECORD*******LIBRARY HEADER RECORD",
		"a tar archive":                    gzipped(t, strings.Repeat("\x00", 257)+"ustar"),
		"OpenDocument":                     zipped(t, "mimetype", "", "META-INF/manifest.xml", ""),
		`holds 2 files ("a.csv", "b.csv")`: zipped(t, "a.csv", book, "b.csv", book),
		"gzip file cannot be unpacked":     gzipped(t, book)[:30],
		"inside other compressed files":    gzipped(t, gzipped(t, gzipped(t, book))),
		"the Parquet file is damaged":      table[:len(table)-3],
		"an object with no array of risks": `{"rows":[{"id":1,"zip":2}]} {"id":3}`,
		"the JSON is damaged at record 2":  `{"rows":[{"id":1,"zip":2},{"id":`,
	} {
		_, err := read(strings.NewReader(file), Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnpackingIsBounded(t *testing.T) {
	long := strings.Repeat("a", 5000)
	for _, file := range []string{gzipped(t, "id\n"+long), zipped(t, "b.csv", "id\n"+long), asParquet(t, []string{"id"}, []string{long})} {
		_, err := read(strings.NewReader(file), Options{MaxUnpacked: 4000})
		if !errors.As(err, new(*LimitError)) || !strings.Contains(err.Error(), "unpacks to more than 4000 bytes") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAGuessedCodePageIsNoticed(t *testing.T) {
	for file, want := range map[string]int{"id,name\na,Dvo\xf8\xe1k\n": 1, "{\"id\":\"Dvo\xf8\xe1k\"}": 1, "id,name\na,Dvořák\n": 0} {
		got, err := read(strings.NewReader(file), Options{})
		if err != nil || len(got.notices) != want || want > 0 && !strings.Contains(got.notices[0], `Windows-1252, as in "Dvoøák"`) {
			t.Errorf("%q: got %q, %v", file, got.notices, err)
		}
	}
}

func TestSharedTextIsHeldOnce(t *testing.T) {
	const count = 800
	const length = 30_000
	var rows strings.Builder
	for i := range count {
		fmt.Fprintf(&rows, `<row><c><v>1</v></c><c t="s"><v>%d</v></c></row>`, i)
	}
	shared := strings.Repeat("<si><t>"+strings.Repeat("x", length)+"</t></si>", count)
	file := xlsxtest.Workbook(t, "", "<sheetData>"+idAndLimit+rows.String()+"</sheetData>", shared)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	rd, err := Open(bytes.NewReader(file), Options{Known: known})
	must(t, err)
	defer rd.Close()
	runtime.ReadMemStats(&after)
	allocated := after.TotalAlloc - before.TotalAlloc
	if allocated > count*length*3/2 {
		t.Errorf("%d bytes were allocated for %d of text", allocated, count*length)
	}
	for c := new(Chunk); rd.Next(c) == nil; {
		taken := len(c.Take(count))
		if taken*length > 2*MaxRowBytes {
			t.Fatalf("a chunk has %d long rows", taken)
		}
	}
}

func FuzzArchive(f *testing.F) {
	f.Add([]byte(gzipped(f, "id,zip\na,1\n")))
	f.Add([]byte(zipped(f, "b.json", `{"id":1}`, "readme", "x")))
	f.Fuzz(checkRows)
}

func FuzzParquet(f *testing.F) {
	f.Add([]byte(asParquet(f, []string{"id", "limit"}, []string{"a", "1.5"}, []string{"", ""})))
	typed, err := os.ReadFile("parquetfile/testdata/types.parquet")
	must(f, err)
	f.Add(typed)
	f.Fuzz(checkRows)
}
