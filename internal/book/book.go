// Package book works on whole books of risks: it rates them, audits what was
// charged for them, and measures what a change of edition does to them.
//
// [Open] reads a file as far as its header and fits its columns to the manuals'
// fields, so that whatever is wrong with the file as a whole is known before any
// output is written. One of [Book.Rate], [Book.Audit] and [Book.Impact] then
// streams the rows through a worker for each core. Rows come out in the order in
// which they went in, and nothing that is reported depends on how many workers
// there were.
//
// A policy is one row, unless its program has lists. A book with such a program is first
// read for the ids that come back, and its rows are then gathered into policies as they are
// read, so that no worker gets part of one. [Book.Policies] gives them to a caller unrated.
package book

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/fit"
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
	whole   *io.SectionReader // the file, if it can be read again
	fit     *fit.Fit
	first   *job       // holds the rows that were read to fit the book
	sample  [][]string // their cells

	contents contents
	rows     int          // how many were streamed
	release  func()       // removes the copy of a pipe, if there is one
	reading  *workerState // that of Policies
}

// Open reads the header and the first rows of the book in r. The caller must close the Book.
func Open(c *catalog.Catalog, r io.Reader, opts Options) (*Book, error) {
	b := &Book{catalog: c, opts: opts, whole: sheet.Section(r)}
	var err error
	if b.whole == nil && b.needsSurvey() {
		b.whole, b.release, err = sheet.SetAside(r)
		if err == nil {
			r = io.NewSectionReader(b.whole, 0, b.whole.Size())
		}
	}
	if err == nil {
		b.in, err = b.openSheet(r)
	}
	if err != nil {
		b.Close()
		return nil, b.named(err)
	}
	b.sample = b.readSample()
	if opts.Preview {
		opts.Mapping = fit.Mapping{}
	}
	b.fit, err = b.Refit(opts.Mapping)
	if err == nil && !opts.Preview {
		err = b.fit.Check()
	}
	if err != nil {
		b.Close()
		return nil, b.named(err)
	}
	return b, nil
}

func (b *Book) fields() fit.Fields {
	return fit.Fields{Catalog: b.catalog, Own: append([]manual.Field{chargedField}, b.opts.Own...)}
}

func (b *Book) openSheet(r io.Reader) (*sheet.Reader, error) {
	columns := map[string]string{} // those that are mapped, by their folded names
	for column := range b.opts.Map {
		columns[spelling.Fold(column)] = column
	}
	mapped := func(name string) string { return columns[spelling.Fold(name)] }
	return sheet.Open(r, sheet.Options{
		Sheet: b.opts.Sheet, MaxUnzipped: b.opts.MaxUnzipped, MaxUnpacked: b.opts.MaxUnpacked, IsHeader: isHeader, Mapped: mapped,
		IsList: b.catalog.NamesList,
		Known:  func(name string) bool { return b.fields().Knows(name) || mapped(name) != "" },
		Field: func(name string) string {
			if mapped(name) != "" {
				name = b.opts.Map[mapped(name)]
			}
			return b.fields().Field(name)
		},
	})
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
func (b *Book) Close() {
	if b.in != nil {
		b.in.Close()
	}
	if b.release != nil {
		b.release()
	}
}

// Format returns the format that the book turned out to be in.
func (b *Book) Format() sheet.Format { return b.in.Format }

// named puts the name of the book before an error, which may be nil.
func (b *Book) named(err error) error {
	if err == nil || b.opts.Name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", b.opts.Name, err)
}
