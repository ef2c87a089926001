package impact

import (
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/report"
)

// Workbook writes an impact report as an xlsx file, with a sheet for each table.
func Workbook(w io.Writer, r *book.ImpactReport) error {
	n := Notation{plain: true}
	about := sheet.Table{Name: "About", Header: []string{"Rate impact", r.Book}, Rows: [][]string{
		{"From", DescribeSide(r.From)}, {"To", DescribeSide(r.To)}, {"Book", DescribeRows(r)},
	}}
	for _, note := range append(report.BookNotes(r.Source), Notes(r)...) {
		about.Rows = append(about.Rows, []string{"Note", note})
	}
	about.Rows = slices.Concat(about.Rows, [][]string{{"Method", method}}, hashes(r))
	var tables []sheet.Table
	sections := n.all(r, book.MaxOneSided)
	if r.Compared == 0 {
		sections = slices.Insert(sections, 0, Section{Table: n.Overall(r)})
	}
	for _, s := range append(sections, n.moversByTable(r)) {
		if len(s.Rows) > 0 {
			tables = append(tables, s.Table)
		}
		if s.Note != "" {
			about.Rows = append(about.Rows, []string{s.Name, s.Note})
		}
	}
	return sheet.WriteWorkbook(w, append(tables, about))
}
