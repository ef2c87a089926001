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
	tables := []sheet.Table{n.Overall(r)}
	for _, b := range r.By {
		tables = append(tables, n.Breakdown(b))
	}
	oneSided := n.OneSided(r)
	more := LeftOff(r, len(r.OneSided))
	if more != "" {
		oneSided.Rows = append(oneSided.Rows, []string{more})
	}
	tables = slices.Concat(tables, []sheet.Table{n.Spread(r)}, n.Movers(r), []sheet.Table{oneSided, n.Neither(r), about})
	return sheet.WriteWorkbook(w, slices.DeleteFunc(tables, func(t sheet.Table) bool { return len(t.Rows) == 0 }))
}
