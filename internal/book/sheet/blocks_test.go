package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx/xlsxtest"
)

// A report is a book assembled from blocks and other lines, with what is in it.
type report struct {
	lines    [][]string
	policies []map[string]string
	others   map[LineKind]int
}

func (r *report) add(kind LineKind, cells ...string) {
	r.lines = append(r.lines, cells)
	r.others[kind]++
}

func randomReport(rng *rand.Rand, mostRows int) *report {
	r := &report{others: map[LineKind]int{}}
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	sometimes := func(kind LineKind, cells ...string) {
		if rng.IntN(2) == 0 {
			r.add(kind, cells...)
		}
	}
	for page := range 1 + rng.IntN(5) {
		sometimes(Title, pick("Renewals", "New business", "Policies in force at 2022-03-31", "Agent: Smith", fmt.Sprint("Page ", page+1)))
		sometimes(Blank, "")
		header := append([]string{"id", "zip", "limit", "day"}, []string{"name", "form", "county", "note"}[:rng.IntN(5)]...)
		rng.Shuffle(len(header), func(i, j int) { header[i], header[j] = header[j], header[i] })
		r.add(Header, header...)
		sometimes(Rule, slices.Repeat([]string{pick("---", "=====")}, len(header))...)
		for range 1 + rng.IntN(mostRows) {
			policy := map[string]string{}
			var cells []string
			for _, column := range header {
				value := map[string]string{
					"id": fmt.Sprint("P", len(r.policies)), "zip": pick("02134", ""), "limit": pick("250000", "9", "$1,000"), "day": pick("2022-03-31", "31MAR2022"),
					"name": pick("Total Plumbing", "Total", "Page 2", "limit", ""), "form": "DP3", "county": pick("Wake", ""), "note": pick("", "two\nlines", "(2 rows)"),
				}[column]
				cells = append(cells, value)
				if value != "" {
					policy[column] = value
				}
			}
			r.lines = append(r.lines, cells)
			r.policies = append(r.policies, policy)
		}
		sometimes(Footer, pick("Total", "Subtotal", "Grand Total:", "Total for Wake", "Wake Total"), "", "385000")
		sometimes(Blank, "")
		sometimes(Footer, pick("(2 rows affected)", "12 rows selected.", "*** END OF REPORT ***", "Record count: 4"))
	}
	r.add(Footer, "End of file")
	return r
}

func (r *report) asText(t *testing.T, separator rune) []byte {
	var file bytes.Buffer
	w := csv.NewWriter(&file)
	w.Comma = separator
	must(t, w.WriteAll(r.lines))
	return file.Bytes()
}

func (r *report) asWorkbook(t *testing.T) []byte {
	var sheet strings.Builder
	for i, cells := range r.lines {
		if blank(cells) {
			continue
		}
		fmt.Fprintf(&sheet, `<row r="%d">`, i+1)
		for column, cell := range cells {
			fmt.Fprintf(&sheet, `<c r="%s" t="inlineStr"><is><t>%s</t></is></c>`, xlsx.CellName(column, i+1), cell)
		}
		sheet.WriteString("</row>")
	}
	return xlsxtest.Workbook(t, "", "<sheetData>"+sheet.String()+"</sheetData>", "")
}

func TestThePoliciesOutAreThePoliciesIn(t *testing.T) {
	for seed := range uint64(120) {
		rng := rand.New(rand.NewPCG(seed, 1))
		mostRows := 4
		if seed%60 < 2 {
			mostRows = 1500 // several chunks
		}
		want := randomReport(rng, mostRows)
		file := want.asText(t, rune(separators[rng.IntN(len(separators))]))
		text := file
		if seed%4 == 0 {
			file = want.asWorkbook(t)
		}
		got, err := read(bytes.NewReader(file), Options{})
		if err != nil || len(got.rows) != len(want.policies) {
			t.Fatalf("seed %d: got %d of %d policies, %v\n%.2000s\n%.2000s", seed, len(got.rows), len(want.policies), err, text, got)
		}
		for i, row := range got.rows {
			policy := map[string]string{}
			for column, cell := range row.Cells {
				if cell != "" {
					policy[got.header[column]] = cell
				}
			}
			if row.Fault != "" || !maps.Equal(policy, want.policies[i]) {
				t.Fatalf("seed %d: got %+v, want %v", seed, row, want.policies[i])
			}
		}
		others := map[LineKind]int{}
		for _, s := range got.skipped {
			others[s.Kind] = s.Lines
		}
		if !maps.Equal(others, want.others) {
			t.Fatalf("seed %d: got %v, want %v\n%.2000s", seed, others, want.others, text)
		}
	}
}

func TestLinesAmongTheRows(t *testing.T) {
	const top = "id,day,county,form,zip,limit\nP1,2022-03-31,Wake,DP3,02134,250000\n"
	for line, want := range map[string]LineKind{
		"(2 rows)":                 Footer,
		"2 rows in set (0.01 sec)": Footer,
		"Completion time: 2022-05-01T10:00:00.1234567-04:00": Footer,
		"NOTE: There were 2 observations read":               Footer,
		"TRAILER,2":                                          Footer,
		",,Wake Total,,,385000":                              Footer,
		"Subtotal,,Wake,,,385000":                            Footer,
		"+----+-----+":                                       Rule,
		"\fPage 2 of 3":                                      Title,
		"County: Durham":                                     Title,
		"\nFigures are before audit":                         Title,
		"\nRun date:,2022-05-01":                             Title,
		"\nFor our own use, and not to be copied.":           Title,
		"P2":                              "",
		"\nP2":                            "",
		"Smith":                           "",
		"P2,2022-03-31":                   "",
		",,,,,385000":                     "",
		"Total,2022-03-31,,,,250000":      "",
		"P2,,Total,,,250000":              "",
		"Total Plumbing,,Wake,DP3,,90000": "",
		"\nP2;2022-03-31;Wake;DP3;;9":     "",
		"\nP2 2022-03-31 Wake DP3 90000":  "",
		"#P2,2022-03-31,Wake,DP3,,90000":  "",
	} {
		got, err := read(strings.NewReader(top+line+"\n"), Options{})
		var kind LineKind
		for _, s := range got.skipped {
			if s.Kind != Header && s.Kind != Blank {
				kind = s.Kind
			}
		}
		if err != nil || kind != want || (len(got.rows) == 2) != (want == "") {
			t.Errorf("%q: got %q and %d rows, %v; want %q", line, kind, len(got.rows), err, want)
		}
	}
}

func TestBlocks(t *testing.T) {
	for _, c := range []struct{ name, file, want string }{
		{"a wider block below", "id,zip\na,1\n\nRenewals\nid,zip,limit\nb,2,3\n", "id|zip|limit / 2 a|1| / 6 b|2|3"},
		{"another order and case", "id,zip,limit\na,1,2\nLIMIT,ID,Zip\n4,b,3\n", "id|zip|limit / 2 a|1|2 / 4 b|3|4"},
		{"a column named by a number", "id,zip,limit,2021\na,1,2,3\n2021,limit,zip,id\n6,5,4,b\n", "id|zip|limit|2021 / 2 a|1|2|3 / 4 b|4|5|6"},
		{"a field under another name", "id,zip,limit\na,1,2\nid,zip,Amt\nb,3,4\n",
			`id|zip|limit|Amt / 2 a|1|2| / 4 b|3||4 NOTE its block has no limit, and its column "Amt" was not read; if that is the same field, map it`},
		{"a boxed table", "+--+--+\n|id|zip|\n+--+--+\n|a|1|\n+--+--+\n", "id|zip / 4 a|1"},
		{"a heading over the header", "id,,limit\nid,zip,limit\na,1,2\n", "id|zip|limit / 3 a|1|2"},
		{"a row above the header", "a,1,2\nid,zip,limit\nb,3,4\n", "id|zip|limit / 1 a|1|2 FAULT the row stands above / 3 b|3|4"},
		{"ditto marks", "id,zip,limit,note\na,1,2,\"\nb,3,4,\"\n", "id|zip|limit|note / 2 a|1|2|\nb,3,4, FAULT its note holds what"},
		{"ditto marks in the middle", "id,note,zip,limit\na,\",1,2\nb,\",3,4\n", "id|note|zip|limit / 2 a|,1,2\nb,|3|4 FAULT its note holds what"},
		{"an address is no row", "id,note,zip,limit\na,\"1 Elm St,\nBoston, MA\",1,2\n", "id|note|zip|limit / 2 a|1 Elm St,\nBoston, MA|1|2"},
	} {
		got, err := read(strings.NewReader(c.file), Options{})
		if err != nil || got.String() != c.want {
			t.Errorf("%s:\n got %q, %v\nwant %q", c.name, got, err, c.want)
		}
	}
}

func TestAMappedColumnJoinsItsField(t *testing.T) {
	got, err := read(strings.NewReader("id,zip,limit\na,1,2\nid,zip,Amt\nb,3,4\n"), Options{
		Field:  func(name string) string { return strings.Replace(name, "Amt", "limit", 1) },
		Mapped: func(name string) string { return map[string]string{"Amt": "amt"}[name] },
	})
	if err != nil || got.String() != "id|zip|Amt / 2 a|1|2 / 4 b|3|4" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAColumnFirstNamedFarDown(t *testing.T) {
	const rows = 50_000
	file := "id,zip\n" + strings.Repeat(strings.Repeat("a", 100)+",02134\n", rows) + "id,limit,zip\nb,250000,02134\nc,,02134\n"
	got, err := read(strings.NewReader(file), Options{})
	if err != nil || len(got.rows) != rows+2 || fmt.Sprint(got.rows[rows].Cells) != "[b 02134 250000]" {
		t.Fatalf("from a file: got %d rows of %q, %v", len(got.rows), got.header, err)
	}
	got, err = read(io.MultiReader(strings.NewReader(file)), Options{})
	if err != nil || len(got.rows) != rows+2 || !strings.Contains(got.rows[rows].Fault, `"limit" is first named too far down`) || got.rows[rows+1].Fault != "" {
		t.Fatalf("from a pipe: got %d rows of %q, %v", len(got.rows), got.header, err)
	}
}

func TestAQuoteOpenPastTheLimit(t *testing.T) {
	_, err := read(strings.NewReader("id,zip\na,\""+strings.Repeat("x\n", MaxRowBytes)+"\"\n"), Options{})
	if !errors.As(err, new(*LimitError)) || !strings.Contains(err.Error(), "starts on line 2") {
		t.Errorf("a long cell: got %v", err)
	}
	const rows = 20_000
	got, err := read(strings.NewReader("id,zip\na,\"1\n"+strings.Repeat(strings.Repeat("b", 60)+",2\n", rows)), Options{})
	if err != nil || len(got.rows) != rows+1 || got.rows[0].Fault == "" {
		t.Errorf("a stray quote: got %d rows, %v", len(got.rows), err)
	}
}
