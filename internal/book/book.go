// Package book works on whole books of risks: it rates them, audits what was
// charged for them, and measures what a change of edition does to them.
//
// [Open] reads a file as far as its header and fits its columns to the manuals'
// fields, so that whatever is wrong with the file as a whole is known before any
// output is written. One of [Book.Rate], [Book.Audit] and [Book.Impact] then
// streams the rows through a worker for each core. Rows come out in the order in
// which they went in, and nothing that is reported depends on how many workers
// there were.
package book

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Book is a file of risks whose header has been read. Its rows can be gone through once.
type Book struct {
	catalog *catalog.Catalog
	opts    Options
	in      *sheet.Reader

	// columns has the field name for each of the file's columns, or "" for one
	// that is not to be rated, and then for each of the fixed values.
	columns []string
	fixed   []string
	notices []string
}

// Open reads the header of the book in r. The caller must close the Book.
func Open(c *catalog.Catalog, r io.Reader, opts Options) (*Book, error) {
	b := &Book{catalog: c, opts: opts}
	mapped := map[string]bool{}
	for column := range opts.Map {
		mapped[spelling.Fold(column)] = true
	}
	known := func(name string) bool { return b.knows(name) || mapped[spelling.Fold(name)] }
	var err error
	b.in, err = sheet.Open(r, sheet.Options{Sheet: opts.Sheet, MaxUnzipped: opts.MaxUnzipped, IsHeader: isHeader, Known: known})
	if err != nil {
		return nil, b.named(err)
	}
	err = b.fitColumns()
	if err != nil {
		b.Close()
		return nil, b.named(err)
	}
	return b, nil
}

// isHeader knows a header by the fields that every risk has, which takes no
// manual to be read. A title may name those too, but beside a date or a number.
func isHeader(cells []string) bool {
	has := func(field string) bool {
		return slices.ContainsFunc(cells, func(name string) bool { return catalog.CommonField(name) == field })
	}
	isValue := func(cell string) bool { return strings.ContainsAny(cell, "0123456789:") }
	return has(manual.FieldProgram) && has(manual.FieldEffectiveDate) && !slices.ContainsFunc(cells, isValue)
}

// Close releases what Open set aside. It does not close the input.
func (b *Book) Close() { b.in.Close() }

// Format returns the format that the book turned out to be in.
func (b *Book) Format() sheet.Format { return b.in.Format }

// named puts the name of the book before an error, which may be nil.
func (b *Book) named(err error) error {
	if err == nil || b.opts.Name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", b.opts.Name, err)
}
