package typeset_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/internal/report/typeset/pdftest"
)

func TestRowsRunOnToNumberedPages(t *testing.T) {
	doc := typeset.New("Rate pages")
	doc.Part("Key factors", "By limit")
	want := []string{"Key factors By limit", "Rate pages Page 1", "Rate pages Page 3"}
	for i := range 120 {
		doc.Row(typeset.Text(fmt.Sprint("Row ", i), typeset.BodyStyle), typeset.Amount("$1,250", typeset.BodyStyle))
		want = append(want, fmt.Sprintf("Row %d $1,250", i))
	}
	pdftest.Check(t, doc.Output, want...)
}

func TestAnyTextStaysWithinTheMargins(t *testing.T) {
	doc := typeset.New(strings.Repeat("A long title ", 40))
	doc.Part("Title", "")
	doc.Pair("One word", strings.Repeat("W", 400))
	doc.Pair("Over a page", strings.Repeat("word ", 2000)+"end")
	doc.Note(0, strings.Repeat("small print ", 40)+"end")
	typeset.Bullets(doc, "Scripts", []string{"Cafe\u0301 🏠", "Ґрицько\x00Ωμέγα"}, strings.TrimSpace)
	pdftest.Check(t, doc.Output, "end Scripts • Café", "• Ґрицько Ωμέγα")
}
