package book

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// knows reports whether a name stands for a field.
func (b *Book) knows(name string) bool { return isCharged(name) || b.catalog.Knows(name) }

// field returns the field that a name stands for. An alias that means different
// things to different programs stands for itself.
func (b *Book) field(name string) string {
	if isCharged(name) {
		return fieldCharged
	}
	return b.catalog.FieldName(name)
}

// find returns the first column that holds charged or a field that every risk has, or -1.
func (b *Book) find(field string) int {
	if field == fieldCharged {
		return slices.IndexFunc(b.columns, isCharged)
	}
	return slices.IndexFunc(b.columns, func(name string) bool { return catalog.CommonField(name) == field })
}

// fitColumns applies Map and Set to the header, and checks that the book names a program.
func (b *Book) fitColumns() error {
	header := b.in.Header
	b.columns = slices.Clone(header)
	err := b.applyMap()
	if err != nil {
		return err
	}
	if b.find(manual.FieldProgram) < 0 && !slices.ContainsFunc(b.columns, b.knows) {
		return fmt.Errorf(`no column is named for a field of a risk; the header seems to be %s. Add a header row, or map columns as in --map "Their Column=dwelling"`,
			phrase.Quote(strings.Join(header, ", ")))
	}
	for _, field := range slices.Sorted(maps.Keys(b.opts.Set)) {
		if !b.knows(field) {
			return b.noSuchField(field)
		}
		b.set(field, b.opts.Set[field])
	}
	return b.checkProgram()
}

// applyMap gives each mapped column its field, in place of any column that had it.
func (b *Book) applyMap() error {
	header := b.in.Header
	mapped := make([]bool, len(header))
	for _, column := range slices.Sorted(maps.Keys(b.opts.Map)) {
		field := b.opts.Map[column]
		found := false
		for i, name := range header {
			if spelling.Fold(name) == spelling.Fold(column) {
				b.columns[i] = field
				mapped[i] = true
				found = true
			}
		}
		if !found {
			return fmt.Errorf("there is no column %s to map%s", phrase.Quote(column), phrase.Hint(column, header))
		}
		if field != "" && !b.knows(field) {
			return b.noSuchField(field)
		}
	}
	for i, field := range b.columns {
		if mapped[i] && field != "" {
			b.displace(field, mapped, "the column "+phrase.Quote(header[i]))
		}
	}
	return nil
}

// checkProgram checks that there is a program column, or a program that exists for every row.
func (b *Book) checkProgram() error {
	column := b.find(manual.FieldProgram)
	if column < 0 {
		return fmt.Errorf("there is no program column; add one, or give it for every row with --set program=NAME, where NAME is %s", phrase.Or(b.catalog.Names()))
	}
	if column < len(b.in.Header) {
		return nil
	}
	i := column - len(b.in.Header)
	p, err := b.catalog.Program(b.fixed[i])
	if err != nil {
		return err
	}
	b.fixed[i] = p.Name
	return nil
}

func (b *Book) noSuchField(name string) error {
	hint := phrase.DidYouMean(name, append(b.catalog.FieldNames(), fieldCharged))
	if hint == "" {
		hint = "; ratebook manual show PROGRAM lists the fields"
	}
	return fmt.Errorf("no program has a field %s%s", phrase.Quote(name), hint)
}

// set gives a field the same value in every row.
func (b *Book) set(field, value string) {
	b.displace(field, make([]bool, len(b.in.Header)), phrase.Quote(value)+" in every row")
	b.columns = append(b.columns, field)
	b.fixed = append(b.fixed, value)
}

// displace stops the file's columns for a field from being rated, apart from those to keep.
func (b *Book) displace(field string, keep []bool, by string) {
	for i, name := range b.in.Header {
		if !keep[i] && b.columns[i] != "" && b.field(b.columns[i]) == b.field(field) {
			b.columns[i] = ""
			b.notices = append(b.notices, fmt.Sprintf("the column %s was not used, since %s is %s", phrase.Quote(name), b.field(field), by))
		}
	}
}

// need checks that the book has a field, and says how to give it if not.
func (b *Book) need(field, otherwise string) error {
	if b.find(field) >= 0 {
		return nil
	}
	column := "Their Column"
	near := phrase.Closest(field, b.in.Header)
	if near != "" {
		column = near
	}
	return b.named(fmt.Errorf(`there is no %s column; name the one that holds it with --map "%s=%[1]s"%[3]s`, field, column, otherwise))
}

func (b *Book) needDate() error {
	return b.need(manual.FieldEffectiveDate, ", or give it for every row with --set effective_date=YYYY-MM-DD")
}

// An UnknownColumn is one that no program reads, and that only passes through.
type UnknownColumn struct {
	Name       string `json:"name"`
	Suggestion string `json:"suggestion,omitempty"` // the field that it may be a slip for
}

func (b *Book) unknownColumns() []UnknownColumn {
	unknown := []UnknownColumn{}
	for _, name := range b.columns[:len(b.in.Header)] {
		if name == "" || b.knows(name) {
			continue
		}
		near := b.catalog.NearestField(name)
		if slices.Contains(rateColumns, strings.ToLower(name)) {
			near = "" // it is from an earlier run, and no slip
		}
		unknown = append(unknown, UnknownColumn{name, near})
	}
	return unknown
}

// idColumn returns the column that names each risk, or -1. One called "id" comes before an alias.
func (b *Book) idColumn() int {
	i := slices.IndexFunc(b.columns, func(name string) bool { return spelling.Fold(name) == manual.FieldID })
	if i >= 0 {
		return i
	}
	return b.find(manual.FieldID)
}
