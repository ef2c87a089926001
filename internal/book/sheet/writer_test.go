package sheet

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// convert copies a table with a column added.
func convert(t *testing.T, file string, format Format) string {
	rd, err := Open(strings.NewReader(file), Options{Known: known})
	must(t, err)
	var out strings.Builder
	w, err := NewWriter(&out, format, append(rd.Header, "total"))
	must(t, err)
	for c := new(Chunk); rd.Next(c) == nil; {
		for row := range c.each {
			must(t, w.Write(w.End(w.Number(w.Begin(nil, row), len(row.Cells), decimal.Int(-5))), 1))
		}
	}
	must(t, w.Close())
	return out.String()
}

func TestWriting(t *testing.T) {
	for _, c := range []struct {
		file   string
		format Format
		want   string
	}{
		{"id;zip\r\na,b;\"x\"\"y\"\r\n", CSV, "id,zip,total\n\"a,b\",\"x\"\"y\",-5\n"},
		{"id,@zip\n=1+1,-2.5\n+A1, =B2\n-,-1-1\n", CSV, "id,'@zip,total\n'=1+1,-2.5,-5\n'+A1,' =B2,-5\n-,'-1-1,-5\n"},
		{"id,zip\n\"a\tb\",\"c,d\"\n", TSV, "id\tzip\ttotal\n\"a\tb\"\tc,d\t-5\n"},
		{"id,x,x,\n\"a\n\\\",1,2,3\n", JSONLines, `{"id":"a\u000a\\","x":"1","x_column_C":"2","column_D":"3","total":"-5"}` + "\n"},
		{"id\na\nb\n", JSON, "[\n" + `{"id":"a","total":"-5"},` + "\n" + `{"id":"b","total":"-5"}` + "\n]\n"},
		{"id\n", JSON, "[]\n"},
		{`{"id":1.50,"zip":"02","x":[true],"y":null}`, JSONLines, `{"id":1.50,"zip":"02","x":[true],"y":null,"total":"-5"}` + "\n"},
	} {
		got := convert(t, c.file, c.format)
		if got != c.want {
			t.Errorf("%q:\n got %q\nwant %q", c.file, got, c.want)
		}
	}
}

func TestWorkbookReadsBackInAnotherReader(t *testing.T) {
	want := [][]string{
		{"id", "zip", "limit", "share", "day", "note"},
		{"=1+1", "02134", "103.55", "-5.3%", "2020-02-29", " <a> & _x0041_ \x01"},
		{"1234567890123456", "", "250000", "2%", "2020-02-30", "-0"},
	}
	var file bytes.Buffer
	must(t, WriteWorkbook(&file, []Table{{Name: "By a/b", Header: want[0], Rows: want[1:]}, {Name: "by A?B", Header: want[0]}}))
	got, err := rowsOf(file.Bytes(), "By a b")
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, %v", got, err)
	}

	f, err := excelize.OpenReader(&file)
	must(t, err)
	got, err = f.GetRows("By a b")
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("excelize got %q, %v", got, err)
	}
	names := f.GetSheetList()
	if !reflect.DeepEqual(names, []string{"By a b", "by A B 2"}) {
		t.Errorf("sheets: %q", names)
	}
	for cell, isText := range map[string]bool{"A2": true, "B2": true, "C2": false, "D2": false, "E2": false, "A3": true} {
		kind, err := f.GetCellType("By a b", cell)
		if err != nil || (kind == excelize.CellTypeInlineString) != isText {
			t.Errorf("%s has type %v, %v", cell, kind, err)
		}
	}
}

func TestWhatExcelCannotHoldIsRefused(t *testing.T) {
	for want, c := range map[string]struct{ length, rows int }{
		"an xlsx cell holds only 32767 characters, and one here has more; write CSV instead": {xlsx.MaxCellText + 1, 1},
		"an xlsx sheet holds only 1048576 rows; write CSV instead":                           {1, xlsx.MaxRows},
	} {
		w, err := NewWriter(io.Discard, XLSX, []string{"id"})
		must(t, err)
		err = w.Write(w.End(w.Begin(nil, &Row{Cells: []string{strings.Repeat("x", c.length)}})), c.rows)
		_, ok := errors.AsType[*LimitError](err)
		if !ok || err.Error() != want {
			t.Errorf("got %v, want a LimitError: %s", err, want)
		}
	}
}
