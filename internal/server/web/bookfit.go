package web

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A fitting is a book's first rows with a mapping, as the page that edits the mapping needs them.
type fitting struct {
	manuals *catalog.Catalog
	book    *book.Book // opened for a preview
	mapping fit.Mapping
	fit     *fit.Fit
	guesses map[int]fit.Guess // by column, whether or not the mapping has taken them up
	dropped []string          // what the mapping had that does not apply to this book
}

// newFitting applies as much of a mapping as suits the book. With guess, it first fills in the program and the columns that it can.
// After an error the fitting is still good to show.
func newFitting(manuals *catalog.Catalog, b *book.Book, m fit.Mapping, guess bool) (*fitting, error) {
	f := &fitting{manuals: manuals, book: b, mapping: fit.Mapping{}.Overlay(m), fit: b.Fit(), guesses: map[int]fit.Guess{}}
	for _, column := range slices.Sorted(maps.Keys(m.Map)) {
		if !slices.ContainsFunc(b.Header(), sameName(column)) {
			delete(f.mapping.Map, column)
			f.dropped = append(f.dropped, "The mapping names the column "+phrase.Quote(column)+", which this book does not have.")
		}
	}
	err := f.refit(fit.Mapping{Map: f.mapping.Map, Set: f.mapping.Set})
	if err != nil {
		return f, err
	}
	if guess && f.fit.Find(manual.FieldProgram) < 0 {
		f.take(fit.OptionSet, manual.FieldProgram+"="+f.likeliestProgram())
	}
	f.noteGuesses(guess)
	err = f.refit(fit.Mapping{Map: f.mapping.Map, Set: f.mapping.Set})
	if err != nil {
		return f, err
	}
	// A menu of values or units may be left over from a column that has since been given another field.
	maps.DeleteFunc(f.mapping.Values, func(field string, _ map[string]string) bool { return f.columnOf(field) < 0 })
	maps.DeleteFunc(f.mapping.Scale, func(field, _ string) bool { return f.columnOf(field) < 0 })
	return f, f.refit(f.mapping)
}

func sameName(name string) func(string) bool {
	return func(other string) bool { return spelling.Fold(other) == spelling.Fold(name) }
}

func (f *fitting) refit(m fit.Mapping) error {
	refitted, err := f.book.Refit(m)
	if err == nil {
		f.fit = refitted
	}
	return err
}

// take adds an option that the page itself has made.
func (f *fitting) take(option, text string) {
	_ = f.mapping.Add(option, text) // one that is malformed, as for a column with no name, is only a guess less
}

// noteGuesses finds what the unread columns look like, and if told to apply them, maps those that are settled.
func (f *fitting) noteGuesses(apply bool) {
	unmapped, err := f.book.Refit(fit.Mapping{Set: f.mapping.Set})
	if err != nil {
		return // refit reports it
	}
	for _, g := range unmapped.Guesses() {
		f.guesses[g.Column] = g
		name := f.book.Header()[g.Column]
		isMapped := slices.ContainsFunc(slices.Collect(maps.Keys(f.mapping.Map)), sameName(name))
		if !apply || g.Field == "" || isMapped || f.columnOf(g.Field) >= 0 {
			continue
		}
		f.take(fit.OptionMap, name+"="+g.Field)
		if g.Scale != "" {
			f.take(fit.OptionScale, g.Field+"="+g.Scale)
		}
	}
}

// columnOf returns the book's column that is read as a field, or -1.
func (f *fitting) columnOf(field string) int {
	return slices.IndexFunc(f.fit.Columns[:len(f.book.Header())], func(name string) bool {
		return name != "" && f.fit.Knows(name) && f.fit.Field(name) == f.fit.Field(field)
	})
}

// likeliestProgram returns the program that takes most of the cells in the first rows.
func (f *fitting) likeliestProgram() string {
	best := f.manuals.FirstSound()
	most := 0
	rows := len(f.book.FirstRows())
	programs, _ := f.manuals.Programs() // a faulty one is no candidate
	for _, p := range programs {
		e, err := p.Named("")
		if err != nil {
			continue
		}
		trial, err := f.book.Refit(fit.Mapping{Map: f.mapping.Map, Set: map[string]string{manual.FieldProgram: p.Name}})
		if err != nil {
			continue
		}
		cells := 0
		for _, name := range trial.Columns {
			if e.Field(name) != nil {
				cells += rows
			}
		}
		for _, g := range trial.Guesses() {
			if g.Field != "" {
				cells += rows
			}
		}
		for _, unknown := range trial.UnknownValues() {
			cells -= 2 * unknown.Rows // a value that is refused tells against the program
		}
		if cells > most {
			best = p.Name
			most = cells
		}
	}
	return best
}

// editions returns the latest edition of each program that the first rows name.
func (f *fitting) editions() []*catalog.Edition {
	var editions []*catalog.Edition
	column := f.fit.Find(manual.FieldProgram)
	for _, row := range f.book.FirstRows() {
		if row.Fault != "" {
			continue
		}
		_, e, err := f.manuals.Edition(strings.TrimSpace(f.fit.Cell(row.Cells, column)), "")
		if err == nil && !slices.Contains(editions, e) {
			editions = append(editions, e)
		}
	}
	return editions
}

// setTo returns the value that the mapping gives a field in every row, or "".
func (f *fitting) setTo(field string) string {
	var text string
	for name, set := range f.mapping.Set {
		if f.fit.Field(name) == f.fit.Field(field) {
			text = cmp.Or(text, set)
		}
	}
	return text
}
