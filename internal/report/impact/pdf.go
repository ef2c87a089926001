package impact

import (
	"io"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
)

// method says how the figures were worked.
const method = "Each risk is rated twice, and only the edition changes: it keeps its effective date, and so its age. " +
	"Amounts are over the risks that both sides can rate. Worked by Ratebook."

// PDF writes an impact report as a filing's exhibit, with the charts of the HTML page.
func PDF(w io.Writer, r *book.ImpactReport) error {
	var n Notation
	doc := typeset.New("Rate impact on " + r.Book)
	doc.Part("Rate impact", "On "+r.Book)
	doc.Pair("From", DescribeSide(r.From))
	doc.Pair("To", DescribeSide(r.To))
	doc.Pair("Book", DescribeRows(r))
	doc.Pair("Method", method)
	for _, note := range append(report.BookNotes(r.Source), Notes(r)...) {
		doc.Pair("Note", capital(note))
	}
	if r.Compared == 0 {
		doc.Pair("Result", "No risk can be rated on both sides, so there is nothing to compare.")
	}
	for _, s := range n.all(r, mostOneSided) {
		doc.Listing(typeset.Listing{Title: s.Name, Note: s.Note, Header: s.Header, Rows: s.Rows, Prose: s.Prose, Chart: s.Chart})
	}
	for i, row := range hashes(r) {
		if i == 0 {
			doc.Heading("Editions")
		}
		doc.Pair(row[0], row[1])
	}
	return doc.Output(w)
}

// hashes returns a row for each edition: its side, and its name and hash.
func hashes(r *book.ImpactReport) (rows [][]string) {
	for i, side := range []book.Side{r.From, r.To} {
		for _, e := range side.Editions {
			rows = append(rows, []string{[]string{"From", "To"}[i], e.Program + " " + e.Edition + " " + e.Hash})
		}
	}
	return rows
}

// mostOneSided is how many of the risks that one side rates are listed in a document.
const mostOneSided = 100

// all returns every section of a document.
func (n Notation) all(r *book.ImpactReport, mostOneSided int) []Section {
	var sections []Section
	if r.Compared > 0 {
		sections = append([]Section{{Table: n.Overall(r)}}, n.Sections(r)...)
	}
	return append(sections, n.leftOut(r, mostOneSided)...)
}
