// Package fit fits a table, as a policy system exported it, to the fields of the manuals.
//
// A [Mapping] is what a person says of an extract: which column is which field,
// what its codes mean, and how it writes amounts and dates. [New] applies one to
// a header and the first rows, and gives a [Fit]. That names the columns for a
// [catalog.Rater], guesses at those that are not read, and lists the values that
// no manual knows. A [Converter] then turns each row's cells into a risk's. It
// never changes the cells that it is given, so they can be written out as they came.
//
// A guess is never acted on. It becomes advice, and a warning on each row that it bears on.
package fit

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Fields are the names that a column may have.
type Fields struct {
	Catalog *catalog.Catalog
	// Own are the caller's fields that are no part of a risk, such as the amount charged.
	Own []manual.Field
}

// OwnField returns the caller's field that a name stands for, or "".
func (f Fields) OwnField(name string) string {
	for _, field := range f.Own {
		if isNamed(field, name) {
			return field.Name
		}
	}
	return ""
}

// Knows reports whether a name stands for a field.
func (f Fields) Knows(name string) bool {
	return f.OwnField(name) != "" || f.Catalog.Knows(name) || f.Catalog.ReadsForLists(name)
}

// Field returns the field that a name stands for. An alias that means different
// things to different programs stands for itself.
func (f Fields) Field(name string) string {
	field := f.OwnField(name)
	if field == "" {
		field = f.Catalog.FieldName(name)
	}
	return field
}

func (f Fields) noSuchField(name string) error {
	names := f.Catalog.FieldNames()
	for _, field := range f.Own {
		names = append(names, field.Name)
	}
	hint := phrase.DidYouMean(name, names)
	if hint == "" {
		hint = "; ratebook manual show PROGRAM lists the fields"
	}
	return fmt.Errorf("no program has a field %s%s", phrase.Quote(name), hint)
}

// A Fit is a Mapping applied to one table. Once Converters are in use, it must not be changed.
type Fit struct {
	Fields
	// Columns names the cells of a converted row. It has the field for each of the table's
	// columns, or "" for one that is not to be rated, and then for each value that is set.
	Columns []string
	// Notices say what the mapping set aside.
	Notices []string

	header     []string
	sample     [][]string
	fixed      []string
	rewrites   []rewrite
	dateFormat civil.Format
	datesAs    string // the pattern, if one was given

	mutex    sync.Mutex
	profiles map[*catalog.Program]*profile
}

// New applies a mapping to a table. The sample is its first rows, with a cell for each
// column. They are the evidence for every guess, and the Fit keeps them.
func New(fields Fields, header []string, sample [][]string, m Mapping) (*Fit, error) {
	f := &Fit{Fields: fields, Columns: slices.Clone(header), header: header, sample: sample, profiles: map[*catalog.Program]*profile{}}
	err := f.applyMap(m.Map)
	if err != nil {
		return nil, err
	}
	for _, field := range sortedKeys(m.Set) {
		if !f.Knows(field) {
			return nil, f.noSuchField(field)
		}
		f.Set(field, m.Set[field])
	}
	if m.DateFormat != "" {
		f.datesAs = m.DateFormat
		f.dateFormat, err = civil.ParseFormat(m.DateFormat)
		if err != nil {
			return nil, fmt.Errorf("%s %w", phrase.Quote(m.DateFormat), err)
		}
	}
	err = f.checkNested(m)
	if err == nil {
		err = f.applyRewrites(m)
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

// Find returns the first column that holds one of the caller's fields or one that every risk has, or -1.
func (f *Fit) Find(field string) int {
	return slices.IndexFunc(f.Columns, func(name string) bool { return catalog.CommonField(name) == field || f.OwnField(name) == field })
}

// applyMap gives each mapped column its field, in place of any column that had it.
func (f *Fit) applyMap(fields map[string]string) error {
	mapped := make([]bool, len(f.header))
	for _, column := range sortedKeys(fields) {
		field := fields[column]
		found := false
		for i, name := range f.header {
			if spelling.Fold(name) == spelling.Fold(column) {
				f.Columns[i] = field
				mapped[i] = true
				found = true
			}
		}
		if !found {
			return fmt.Errorf("there is no column %s to map%s", phrase.Quote(column), phrase.Hint(column, f.header))
		}
		if field != "" && !f.Knows(field) {
			return f.noSuchField(field)
		}
	}
	for i, field := range f.Columns {
		if mapped[i] && field != "" {
			f.displace(field, mapped, "the column "+phrase.Quote(f.header[i]))
		}
	}
	return nil
}

// Set gives a field the same value in every row.
func (f *Fit) Set(field, value string) {
	f.displace(field, make([]bool, len(f.header)), phrase.Quote(value)+" in every row")
	f.Columns = append(f.Columns, field)
	f.fixed = append(f.fixed, value)
	clear(f.profiles)
}

// displace stops the table's columns for a field from being rated, apart from those to keep.
func (f *Fit) displace(field string, keep []bool, by string) {
	for i, name := range f.header {
		if !keep[i] && f.Columns[i] != "" && f.Field(f.Columns[i]) == f.Field(field) {
			f.Columns[i] = ""
			f.Notices = append(f.Notices, fmt.Sprintf("the column %s was not used, since %s is %s", phrase.Quote(name), f.Field(field), by))
		}
	}
}

// Check reports what keeps the whole table from being rated: it has no field, or no program.
func (f *Fit) Check() error {
	column := f.Find(manual.FieldProgram)
	inTable := column >= 0 && column < len(f.header)
	displaced := len(f.fixed) > 0 && len(f.Notices) > 0
	switch {
	case inTable:
		return nil
	case !displaced && !slices.ContainsFunc(f.Columns[:len(f.header)], f.Knows):
		return fmt.Errorf(`no column is named for a field of a risk; the header seems to be %s. Add a header row, or map columns as in --map "Their Column=dwelling"`,
			phrase.Quote(strings.Join(f.header, ", ")))
	case column < 0:
		return fmt.Errorf("there is no program column; add one, or give it for every row with --set program=NAME, where NAME is %s", phrase.Or(f.Catalog.Names()))
	}
	name := &f.fixed[column-len(f.header)]
	p, err := f.Catalog.Program(*name)
	if err != nil {
		return err
	}
	*name = p.Name
	return nil
}

// Need checks that the table has a field that Find can find, and says how to give it if not.
func (f *Fit) Need(field string) error {
	if f.Find(field) >= 0 {
		return nil
	}
	column := "Their Column"
	for _, name := range f.header {
		if likeness(name, field) == alike {
			column = name
		}
	}
	otherwise := ""
	if field == manual.FieldEffectiveDate {
		otherwise = ", or give it for every row with --set effective_date=YYYY-MM-DD"
	}
	return fmt.Errorf(`there is no %s column; name the one that holds it with --map "%s=%[1]s"%[3]s`, field, column, otherwise)
}

// Cell returns what a row has in a column, once any value has been mapped, or "" for the column -1.
func (f *Fit) Cell(cells []string, column int) string {
	switch {
	case column < 0:
		return ""
	case column >= len(f.header):
		return f.fixed[column-len(f.header)]
	}
	for i := range f.rewrites {
		if f.rewrites[i].column == column {
			text, _ := f.rewrites[i].mapped(cells[column])
			return text
		}
	}
	return cells[column]
}
