package sheet

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

func known(name string) bool {
	return name == "id" || name == "zip" || name == "limit" || name == "day"
}

type table struct {
	header  []string
	rows    []Row
	notices []string
	skipped []Skipped
}

func read(r io.Reader, opts Options) (table, error) {
	opts.Known = known
	rd, err := Open(r, opts)
	if err != nil {
		return table{}, err
	}
	defer rd.Close()
	t := table{header: rd.Header}
	for c := new(Chunk); ; {
		err := rd.Next(c)
		if errors.Is(err, io.EOF) {
			t.notices = rd.Notices()
			t.skipped = rd.Skipped()
			return t, nil
		} else if err != nil {
			return t, err
		}
		for row := range c.each {
			kept := Row{Line: row.Line, Fault: row.Fault, Note: row.Note, Short: row.Short}
			for _, cell := range row.Cells {
				kept.Cells = append(kept.Cells, strings.Clone(cell))
			}
			t.rows = append(t.rows, kept)
		}
		if c.Err() != nil {
			return t, c.Err()
		}
	}
}

// String gives a line for the header and for each row.
func (t table) String() string {
	lines := []string{strings.Join(t.header, "|")}
	for _, row := range t.rows {
		line := fmt.Sprintf("%d %s", row.Line, strings.Join(row.Cells, "|"))
		if row.Short {
			line += " short"
		}
		if row.Fault != "" {
			line += " FAULT " + strings.Join(strings.Fields(row.Fault)[:4], " ")
		}
		if row.Note != "" {
			line += " NOTE " + strings.TrimPrefix(row.Note, "outside the header's columns stands ")
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, " / ")
}

func TestShapes(t *testing.T) {
	for _, c := range []struct{ name, file, want string }{
		{"plain", "id,zip\na,1\nb,2\n", "id|zip / 2 a|1 / 3 b|2"},
		{"no last line end", "id,zip\na,1", "id|zip / 2 a|1"},
		{"every line end", "id,zip\r\na,1\rb,2\nc,3\r\r\nd,4\r", "id|zip / 2 a|1 / 3 b|2 / 4 c|3 / 5 d|4"},
		{"semicolons", "id;zip\na,b;1\n", "id|zip / 2 a,b|1"},
		{"Excel's separator hint", "sep=;\nid;zip\na;1\n", "id|zip / 3 a|1"},
		{"tabs", "id\tzip\na,b,c\t1\n", "id|zip / 2 a,b,c|1"},
		{"UTF-16", "\xff\xfei\x00d\x00\n\x00\xe9\x00", "id / 2 é"},
		{"titles and blank rows", "Book, as of May, by agent\n\n,,\n id , zip \n,\na,1\n \n\x1a", "id|zip / 6 a|1"},
		{"a title with a lone quote", "\"Book\nid,zip\na,1\n", "id|zip / 3 a|1"},
		{"a table that starts in column B", ",id,zip,,\n,a,1,,\n", "id|zip / 2 a|1"},
		{"a column with no name", "id,,zip\na,x,1\n", "id||zip / 2 a|x|1"},
		{"quotes", "id,zip\n\"a,\"\"b\"\"\", \"1\" \n5\" pipe,\"x\" y\n", `id|zip / 2 a,"b"|1 / 3 5" pipe|"x" y`},
		{"a cell of several lines", "id,zip\n\"a\r\nb\",1\nc,2\n", "id|zip / 2 a\r\nb|1 / 4 c|2"},
		{"a zero kept by a formula", "id,zip\n=\"01\",\"=\"\"02134\"\"\"\n", "id|zip / 2 01|02134"},
		{"an open quote spoils one row", "id,zip\n\"a,1\nb,2\n\"c\",3\n", `id|zip / 2 "a|1 FAULT a quote opens a / 3 b|2 / 4 c|3`},
		{"a short row", "id,zip\na\n", "id|zip / 2 a| short"},
		{"a spare separator", "id,zip\na,1,\n", "id|zip / 2 a|1"},
		{"too many cells", "id,zip\na,1,2\nb,3\n", `id|zip / 2 a|1 FAULT the row has 3 NOTE "2" / 3 b|3`},
		{"a number cut at its comma", "id,limit,zip\na,250,500,\nb,1,2\n", "id|limit|zip / 2 a|250|500 FAULT the row has 4 / 3 b|1|2"},
		{"a repeated header", "id,zip\nid,zip\n", "id|zip"},
		{"only a header", "id,zip", "id|zip"},

		{"JSON Lines", `{"id":"a\u00e9","limit":2.5e5}` + "\n\n" + `{"ID": null, "zip": 1.10, "x": [1, "}"], "y": true}`,
			`id|limit|zip|x|y / 1 aé|250000||| / 3 ||1.10|[1, "}"]|true`},
		{"a bad JSON line", "{\"id\":1}\n{\"zip\":\n[2]\n{\"id\":3,\"id\":4}\n{}\n",
			`id / 1 1 / 2  FAULT the line is not / 3  FAULT the line is not / 4 3 FAULT the key "id" is / 5  FAULT the object has no`},
		{"comments", "# An extract\n{\"id\":1}\n// end\n", "id / 2 1"},
		{"pasted from Markdown", "```csv\nid,zip\na,1\n```\n", "id|zip / 3 a|1"},
		{"a stray zero byte", "id,zip,limit\nrisk\x00,02134,250000\nother risk,02134,250000", "id|zip|limit / 2 risk\x00|02134|250000 / 3 other risk|02134|250000"},
		{"a JSON array", "\xef\xbb\xbf[\n {\"id\": 1},\n {\"id\":\n 2}\n]\n", "id / 1 1 / 2 2"},
		{"indented JSON objects", "{\n \"id\": 1\n}\n{\n \"id\": 2\n}", "id / 1 1 / 2 2"},
	} {
		for _, r := range []io.Reader{strings.NewReader(c.file), iotest.OneByteReader(strings.NewReader(c.file))} {
			got, err := read(r, Options{})
			if err != nil || got.String() != c.want {
				t.Errorf("%s:\n got %q, %v\nwant %q", c.name, got, err, c.want)
			}
		}
	}
}

// endless is a line that never ends.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte("x"), len(p))), nil }

func TestRefusals(t *testing.T) {
	s := strings.NewReader
	for want, r := range map[string]io.Reader{
		"the file is empty":           s("\n \r\n"),
		"old .xls workbook":           s("\xd0\xcf\x11\xe0\xa1\xb1"),
		"this is not a table":         s("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"),
		"the workbook is damaged":     s("PK\x03\x04 and no more"),
		"line 3 is longer than 1 MiB": io.MultiReader(s("id\n1\n"), endless{}),
		"line 2 is longer than 1 MiB": s("id\n" + strings.Repeat("x", MaxRowBytes+1) + "\n"),
		"more than 1000 columns":      s("id" + strings.Repeat(",x", MaxColumns)),
		"damaged at record 2":         s(`[{"id": 1}, {"id": `),
		"unexpected EOF":              io.MultiReader(s("id\n"+strings.Repeat("1\n", 1000)), iotest.ErrReader(io.ErrUnexpectedEOF)),
	} {
		_, err := read(r, Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestChunksEndBetweenRecords(t *testing.T) {
	const rows = 40_000
	var file strings.Builder
	file.WriteString("id,zip\r\n\"never closed,1\r\n")
	for i := range rows {
		fmt.Fprintf(&file, "%d,\"a\r\n\"\"b\"\",\r\nc\"\r\n", i)
	}
	got, err := read(strings.NewReader(file.String()), Options{})
	if err != nil || len(got.rows) != rows+1 || got.rows[0].Fault == "" {
		t.Fatalf("got %d rows, %v", len(got.rows), err)
	}
	for i, row := range got.rows[1:] {
		want := (Row{Line: 3 + 3*i, Cells: []string{fmt.Sprint(i), "a\r\n\"b\",\r\nc"}})
		if !reflect.DeepEqual(row, want) {
			t.Fatalf("got %+v, want %+v", row, want)
		}
	}
}

func TestLargeInputThatCannotSeekIsSetAside(t *testing.T) {
	line := `{"id":"` + strings.Repeat("x", 1000) + "\"}\n"
	got, err := read(io.MultiReader(strings.NewReader(strings.Repeat(line, 5000)+`{"zip":1}`)), Options{})
	if err != nil || len(got.rows) != 5001 || !slices.Equal(got.header, []string{"id", "zip"}) {
		t.Errorf("got %d rows of %q, %v", len(got.rows), got.header, err)
	}
}

func TestAgreesWithEncodingCSV(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	letters := []rune("ab1 ,;\"\n\té")
	cell := func() (text string) {
		for range rng.IntN(7) {
			text += string(letters[rng.IntN(len(letters))])
		}
		return text
	}
	for range 300 {
		var rows [][]string
		for range rng.IntN(8) {
			rows = append(rows, []string{cell(), cell(), cell()})
		}
		var file bytes.Buffer
		w := csv.NewWriter(&file)
		w.Comma = rune(",;\t"[rng.IntN(3)])
		err := w.WriteAll(append([][]string{{"id", "zip", "limit"}}, rows...))
		if err != nil {
			t.Fatal(err)
		}
		got, err := read(&file, Options{})
		same := func(row Row, cells []string) bool { return row.Fault == "" && slices.Equal(row.Cells, cells) }
		if err != nil || !slices.EqualFunc(got.rows, slices.DeleteFunc(rows, blank), same) {
			t.Fatalf("got %q, %v", got, err)
		}
	}
}

// checkRows checks what holds of any input that is read at all.
func checkRows(t *testing.T, data []byte) {
	rd, err := Open(bytes.NewReader(data), Options{Known: known, MaxUnzipped: 4 << 20, MaxUnpacked: 4 << 20})
	if err != nil {
		return
	}
	defer rd.Close()
	asCSV, _ := NewWriter(io.Discard, CSV, rd.Header)
	asJSON, _ := NewWriter(io.Discard, JSONLines, rd.Header)
	line := 0
	for c := new(Chunk); rd.Next(c) == nil; {
		for row := range c.each {
			if len(row.Cells) != len(rd.Header) || row.Line <= line && rd.Format != XLSX {
				t.Fatalf("after line %d, under %q: %+v", line, rd.Header, row)
			}
			line = row.Line
			out := asJSON.End(asJSON.Begin(nil, row))
			if !json.Valid(out) || !utf8.Valid(out) {
				t.Fatalf("not JSON: %q", out)
			}
			out = asCSV.End(asCSV.Text(asCSV.Begin(nil, row), len(row.Cells), "end"))
			cells, err := csv.NewReader(bytes.NewReader(out)).Read()
			if err != nil || len(cells) != len(row.Cells)+1 || slices.ContainsFunc(cells, isFormula) {
				t.Fatalf("%q reads back as %q, %v", out, cells, err)
			}
		}
	}
}

func FuzzDelimited(f *testing.F) {
	f.Add([]byte("Title\r\nid,zip,limit\r\n\"a\n\"\"b\",=\"01\",\"$1,000\"\r=1+1, -2,,\n\"open,1"))
	f.Add([]byte("\xff\xfei\x00d\x00\t\x00x\x00\n\x00@\x00"))
	f.Add([]byte("Book\nid,zip\n--,--\na,20220331\nTotal,,1\n\nPage 2\nlimit,id,zip\n1,\"\n2,3,\",4\n(2 rows)\n"))
	f.Add([]byte(";id;zip;\n;1;2;3;4\n"))
	f.Fuzz(checkRows)
}

func FuzzJSONLines(f *testing.F) {
	f.Add([]byte(`{"id":"a\"\u00e9","limit":-1.5E+3,"x":{"y":[null]}}` + "\n{\"zip\" : true},\n{"))
	f.Add([]byte(`{"id":0,"a":{"b":[{"id":1,"zip":2},3],"c":[]}}`))
	f.Add([]byte(`[{"id":1},{"":2},3]`))
	f.Fuzz(checkRows)
}

func BenchmarkCopyCSV(b *testing.B) {
	data := "id,zip,limit,a,b,c,d,e,f,g\n" + strings.Repeat("risk-1234567,02134,250000,2011-01-01,frame,non_owner,DP1,3,,500\n", 100_000)
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	var c Chunk
	var out []byte
	for b.Loop() {
		rd, err := Open(strings.NewReader(data), Options{Known: known})
		if err != nil {
			b.Fatal(err)
		}
		w, _ := NewWriter(io.Discard, CSV, rd.Header)
		for rd.Next(&c) == nil {
			out = out[:0]
			for row := range c.each {
				out = w.End(w.Begin(out, row))
			}
		}
	}
}

// each yields the chunk's rows, taken a few at a time so that one that spoils another shows.
func (c *Chunk) each(yield func(*Row) bool) {
	for rows := c.Take(3); len(rows) > 0; rows = c.Take(3) {
		for i := range rows {
			if !yield(&rows[i]) {
				return
			}
		}
	}
}
