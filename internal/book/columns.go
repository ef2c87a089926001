package book

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
)

// sampleRows is how many of a book's first rows are evidence for what its columns hold.
const sampleRows = 500

// readSample reads the first rows into the first job, and returns the cells of those that are sound.
// An error is kept in the job, to be reported in its turn.
func (b *Book) readSample() (sample [][]string) {
	j := new(job)
	b.first = j
	for len(j.taken) == 0 && j.err == nil {
		j.err = b.in.Next(&j.chunk)
		for j.err == nil && len(j.taken) < sampleRows {
			rows := j.chunk.Take(sampleRows - len(j.taken))
			if len(rows) == 0 {
				j.err = j.chunk.Err()
				break
			}
			for i := range rows {
				j.taken = append(j.taken, rows[i].Clone())
			}
		}
	}
	for _, row := range j.taken {
		if row.Fault == "" {
			sample = append(sample, starts(row.Cells))
		}
	}
	return sample
}

// starts returns the start of each cell. That is evidence enough, and a long note
// would otherwise be copied for every field that it is tried as.
func starts(cells []string) []string {
	const enough = 200
	short := make([]string, len(cells))
	for i, cell := range cells {
		short[i] = strings.ToValidUTF8(cell[:min(len(cell), enough)], "")
	}
	return short
}

// Header returns the names of the book's columns.
func (b *Book) Header() []string { return b.in.Header }

// FirstRows returns the rows that were read to fit the book.
func (b *Book) FirstRows() []sheet.Row { return b.first.taken }

// Fit returns how the book's columns and values meet the manuals' fields.
func (b *Book) Fit() *fit.Fit { return b.fit }

// Refit returns how the first rows would meet the fields under a mapping. It does not change the Book.
func (b *Book) Refit(m fit.Mapping) (*fit.Fit, error) {
	return fit.New(b.fields(), b.in.Header, b.sample, m)
}

// need checks that the book has a field.
func (b *Book) need(field string) error { return b.named(b.fit.Need(field)) }

// idColumn returns the column that names each risk, or -1. One called "id" comes before an alias.
func (b *Book) idColumn() int {
	i := slices.IndexFunc(b.fit.Columns, func(name string) bool { return spelling.Fold(name) == manual.FieldID })
	if i >= 0 {
		return i
	}
	return b.fit.Find(manual.FieldID)
}
