package parquetfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// text returns a file's columns and then each row, a line each.
func text(file []byte) (string, error) {
	r, err := NewReader(bytes.NewReader(file), int64(len(file)), 1<<20, 0)
	if err != nil {
		return "", err
	}
	defer r.Close()
	lines := []string{strings.Join(r.Columns, "|")}
	for {
		data, err := r.AppendRows(nil)
		if err != nil || len(data) == 0 {
			return strings.Join(lines, "\n"), err
		}
		for len(data) > 0 {
			cells := make([][]byte, len(r.Columns))
			for i := range cells {
				cells[i], data = CutCell(data)
			}
			lines = append(lines, string(bytes.Join(cells, []byte("|"))))
		}
	}
}

func TestAFileFromAnotherWriter(t *testing.T) {
	file, err := os.ReadFile("testdata/types.parquet")
	if err != nil {
		t.Fatal(err)
	}
	got, err := text(file)
	if err != nil || !strings.HasSuffix(got, "\nP2|nc-ncrb|2022-04-15|Durham|DP1|4|frame|1990|135000.00||false") {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestTypesAndCodecs(t *testing.T) {
	type insured struct {
		Name string `parquet:"name"`
	}
	type record struct {
		ID       string    `parquet:"id,dict,gzip"`
		Small    int32     `parquet:"small,decimal(2:5),zstd"`
		Day      int32     `parquet:"day,date,brotli"`
		UTC      time.Time `parquet:"utc,timestamp(millisecond),lz4"`
		Double   float64   `parquet:"double,snappy"`
		Float    float32   `parquet:"float"`
		Unsigned uint64    `parquet:"unsigned"`
		Insured  *insured  `parquet:"insured"`
		Tags     []string  `parquet:"tags,list"`
	}
	at := time.Date(2021, 11, 1, 2, 0, 0, 0, time.UTC)
	var file bytes.Buffer
	err := parquet.Write(&file, []record{
		{"é", -5, 19082, at, 250000, 1.1, 1<<64 - 1, &insured{"A"}, []string{"x", "y"}},
		{"b", 1250, -1, at, 0.1, 0, 0, nil, nil},
	}, parquet.MaxRowsPerRowGroup(1))
	if err != nil {
		t.Fatal(err)
	}
	const want = "id|small|day|utc|double|float|unsigned|insured.name|tags\n" +
		"é|-0.05|2022-03-31|2021-11-01T02:00:00Z|250000|1.1|18446744073709551615|A|x; y\n" +
		"b|12.50|1969-12-31|2021-11-01T02:00:00Z|0.1|0|0||"
	got, err := text(file.Bytes())
	if err != nil || got != want {
		t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
	}
}

func TestAmountsAreExactOrRefused(t *testing.T) {
	for amount, fits := range map[string]bool{
		"939.00": true, "-0.000000000000000001": true, "99999999999999999999.25": true, "0.0000000000000000001": false, "1e5": false,
	} {
		var file bytes.Buffer
		w := NewWriter(&file, []Column{{Name: "total", Amount: true}})
		err := w.Write(AppendCell(nil, amount))
		if (err == nil) != fits || w.Close() != nil {
			t.Fatalf("%s: %v", amount, err)
		}
		got, err := text(file.Bytes())
		if fits && (err != nil || got != "total\n"+amount) {
			t.Errorf("%s came back as %q, %v", amount, got, err)
		}
	}
}

func TestARunMayNotOutgrowItsPage(t *testing.T) {
	header := &format.PageHeader{Type: format.DataPage}
	header.DataPageHeader.V = format.DataPageHeader{NumValues: 10, Encoding: format.RLEDictionary}
	for count, want := range map[uint64]error{10: nil, 1 << 30: errTooManyValues} {
		page := append(binary.AppendUvarint([]byte{1}, count<<1), 0)
		err := checkRuns(header, page, new(parquet.Column), &parquet.Uncompressed)
		if !errors.Is(err, want) {
			t.Errorf("a run of %d: got %v", count, err)
		}
	}
}

func TestAPageMayNotOutgrowItsHeader(t *testing.T) {
	page := bytes.Repeat([]byte("a"), 10_000)
	for _, codec := range boundedCodecs() {
		packed, err := codec.Encode(nil, page)
		if err != nil {
			t.Fatal(err)
		}
		got, err := codec.Decode(make([]byte, len(page)), packed)
		if err != nil || !bytes.Equal(got, page) {
			t.Errorf("%s: %v", codec, err)
		}
		_, err = codec.Decode(make([]byte, 100), packed)
		if err == nil {
			t.Errorf("%s: a page of %d bytes was read into 100", codec, len(page))
		}
	}
}
