package impact_test

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"io"
	"io/fs"
	"reflect"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/report/impact"
	"github.com/ratebook-go/ratebook/internal/report/typeset/pdftest"
)

// study has one risk, which goes from $2,000 to $2,100.
func study() *book.ImpactReport {
	change := book.Change{From: decimal.Int(2000), To: decimal.Int(2100), Change: decimal.Int(100), Percent: new(decimal.Int(5))}
	mover := book.Mover{ID: "<b>first</b>", Line: 2, Change: change}
	return &book.ImpactReport{
		Source: book.Source{Book: "book.csv", Unit: "line"},
		Rows:   1, Compared: 1, Premium: change, Total: change,
		Bands:     []book.Band{{Name: "no change"}, {Name: "up 0 to 5%", Sign: 1, Risks: 1, Share: decimal.Int(100), Change: change}, {Name: "up 5 to 10%", Sign: 1}},
		Increases: []book.Mover{mover}, Highest: &mover, Lowest: &mover,
	}
}

func TestSpreadLeavesOutTheEmptyBandsAtEachEnd(t *testing.T) {
	got := impact.Notation{}.Spread(study()).Rows
	want := [][]string{{"up 0 to 5%", "1", "100%", "$2,000", "$2,100", "+$100", "+5%"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func html(t *testing.T, r *book.ImpactReport) string {
	t.Helper()
	var page strings.Builder
	if err := impact.HTML(&page, r); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestHTML(t *testing.T) {
	page := html(t, study())
	for _, want := range []string{"&lt;b&gt;first&lt;/b&gt;", `<rect class="up"`, "$100 on $2,000", "1 up, 0 down, 0 the same"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	_, style, _ := strings.Cut(page, "<style>")
	style, _, _ = strings.Cut(style, "</style>")
	sum := sha256.Sum256([]byte(style))
	if !strings.Contains(impact.SecurityPolicy(), base64.StdEncoding.EncodeToString(sum[:])) {
		t.Error("the security policy forbids the page's own style sheet")
	}
}

func TestPDFKeepsLargeAmountsWhole(t *testing.T) {
	r := study()
	r.Bands[1].Change = book.NewChange(decimal.New(987_654_321_099, 2), decimal.New(998_765_432_199, 2))
	r.Filing = &book.Filing{MaximumChange: decimal.New(5000, 3)}
	r.Dislocation = &book.Dislocation{ByPercent: r.Bands}
	pdftest.Check(t, func(w io.Writer) error { return impact.PDF(w, r) }, "Maximum % change +5.000%", "up 0 to 5% 1 100% $9,876,543,210.99 $9,987,654,321.99", "<b>first</b>")
}

func TestHTMLOfAnEmptyBook(t *testing.T) {
	if !strings.Contains(html(t, &book.ImpactReport{}), "nothing to compare") {
		t.Error("the page does not say that nothing was compared")
	}
}

func TestWorkbookHoldsAmountsAsNumbers(t *testing.T) {
	var file bytes.Buffer
	if err := impact.Workbook(&file, study()); err != nil {
		t.Fatal(err)
	}
	parts, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	overall, err := fs.ReadFile(parts, "xl/worksheets/sheet1.xml")
	if err != nil || !bytes.Contains(overall, []byte("<v>2100</v>")) {
		t.Errorf("%v: %s", err, overall)
	}
}
