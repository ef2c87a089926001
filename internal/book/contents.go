package book

import (
	"context"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// contents are what must be known of a whole book before its first row is written.
type contents struct {
	surveyed     bool
	programs     []*catalog.Program // nil until they are asked for
	lists, taxes bool               // some program of the book's has them
	repeats      repeats
}

// needsSurvey reports whether the book may have to be read more than once, which is known before it is opened.
func (b *Book) needsSurvey() bool {
	lists := b.catalog.WithLists()
	for field, name := range b.opts.Set {
		if catalog.CommonField(field) == manual.FieldProgram {
			p, _ := b.catalog.Program(name) // Open reports the error
			return slices.Contains(lists, p)
		}
	}
	return len(lists)+len(b.catalog.WithTaxes()) > 0
}

// survey finds the book's contents. It reads nothing unless some program has lists or taxes.
func (b *Book) survey(ctx context.Context) error {
	lists := b.catalog.WithLists()
	taxes := b.catalog.WithTaxes()
	if b.contents.surveyed || len(lists)+len(taxes) == 0 {
		return nil
	}
	b.contents.surveyed = true
	programs, err := b.programs(ctx)
	if err != nil {
		return err
	}
	for _, p := range programs {
		b.contents.lists = b.contents.lists || slices.Contains(lists, p)
		b.contents.taxes = b.contents.taxes || slices.Contains(taxes, p)
	}
	if b.contents.lists && b.policyColumn() >= 0 {
		b.contents.repeats, err = b.findRepeats(ctx, mostSightings)
	}
	return err
}

// reread returns the book at its start, for a pass that rates nothing. The caller must close it.
func (b *Book) reread() (*Book, error) {
	again := &Book{catalog: b.catalog, opts: b.opts, fit: b.fit, contents: contents{surveyed: true, programs: b.contents.programs}}
	again.opts.Progress = nil
	var err error
	again.in, err = b.openSheet(io.NewSectionReader(b.whole, 0, b.whole.Size()))
	if err != nil {
		return nil, b.named(err)
	}
	again.readSample()
	return again, nil
}

// programs returns those that the book's rows name. That takes a pass of its own
// through the file, so for one that cannot be read twice it returns every program.
func (b *Book) programs(ctx context.Context) ([]*catalog.Program, error) {
	if b.contents.programs != nil {
		return b.contents.programs, nil
	}
	met := map[*catalog.Program]bool{}
	switch {
	case b.fit.Find(manual.FieldProgram) >= len(b.in.Header):
		met[b.newProgramFinder().of(nil)] = true
	case b.whole == nil:
		for _, name := range b.catalog.Names() {
			p, _ := b.catalog.Program(name) // its rows will say what is wrong
			met[p] = true
		}
	default:
		again, err := b.reread()
		if err != nil {
			return nil, err
		}
		defer again.Close()
		finders, err := stream(ctx, again, nil, again.newProgramFinder)
		if err != nil {
			return nil, err
		}
		for _, f := range finders {
			maps.Copy(met, f.met)
		}
	}
	delete(met, nil)
	b.contents.programs = slices.SortedFunc(maps.Keys(met), func(p, q *catalog.Program) int { return strings.Compare(p.Name, q.Name) })
	return b.contents.programs, nil
}

// A programFinder finds the programs that rows name. As a worker, it does nothing else.
type programFinder struct {
	fit     *fit.Fit
	columns []int
	named   map[string]*catalog.Program
	met     map[*catalog.Program]bool
}

func (b *Book) newProgramFinder() *programFinder {
	f := &programFinder{fit: b.fit, named: map[string]*catalog.Program{}, met: map[*catalog.Program]bool{}}
	for column, name := range b.fit.Columns {
		if catalog.CommonField(name) == manual.FieldProgram {
			f.columns = append(f.columns, column)
		}
	}
	return f
}

// of returns a row's program, or nil if it names none that can be used.
func (f *programFinder) of(cells []string) *catalog.Program {
	const mostSpellings = 1000
	name := ""
	for _, column := range f.columns {
		if strings.TrimSpace(name) == "" {
			name = f.fit.Cell(cells, column)
		}
	}
	p, known := f.named[name]
	if !known {
		p, _ = f.fit.Catalog.Program(name) // the row will say what is wrong
		f.met[p] = true
		if len(f.named) < mostSpellings {
			f.named[strings.Clone(name)] = p
		}
	}
	return p
}

func (f *programFinder) hold([]*group) {}

func (f *programFinder) rows(dst []byte, rows []sheet.Row) []byte {
	for i := range rows {
		f.of(rows[i].Cells)
	}
	return dst
}
