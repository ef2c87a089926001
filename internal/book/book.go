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
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// Options fit a file to the manuals.
type Options struct {
	Name  string // what messages and reports call the file
	Sheet string // the worksheet to read, if not the likeliest

	// Map gives the field that a column holds, by the column's name in any
	// spelling. A column that is mapped to "" only passes through.
	Map map[string]string
	// Set gives a field the same value in every row, whatever the book has.
	Set map[string]string

	MaxUnzipped int64          // lowers [sheet.MaxUnzipped], if above zero
	Workers     int            // one for each core, if zero
	Progress    func(Progress) // called after each run of rows is written, by one goroutine at a time
}

// ParseOptions reads mappings of the form "Their Column=field" and settings of
// the form field=value. An error starts with the word "map" or "set".
func ParseOptions(sheet string, mappings, settings []string) (opts Options, err error) {
	opts = Options{Sheet: sheet, Map: map[string]string{}}
	for _, pair := range mappings {
		i := strings.LastIndexByte(pair, '=')
		if i <= 0 {
			return opts, fmt.Errorf(`map %s is not of the form "Their Column=field"`, phrase.Quote(pair))
		}
		opts.Map[strings.TrimSpace(pair[:i])] = strings.TrimSpace(pair[i+1:])
	}
	if opts.Set, err = risk.FromPairs(settings); err != nil {
		return opts, fmt.Errorf("set %w", err)
	}
	return opts, nil
}

// Progress says how far a run has come. Size is 0 if it is not known.
type Progress struct {
	Rows       int
	Read, Size int64 // bytes
}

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
	var err error
	b.in, err = sheet.Open(r, sheet.Options{Sheet: opts.Sheet, MaxUnzipped: opts.MaxUnzipped, IsHeader: isHeader, Known: func(name string) bool {
		return b.knows(name) || mapped[spelling.Fold(name)]
	}})
	if err != nil {
		return nil, b.named(err)
	}
	if err := b.fit(); err != nil {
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

func (b *Book) named(err error) error {
	if err == nil || b.opts.Name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", b.opts.Name, err)
}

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

// fit applies Map and Set to the header.
func (b *Book) fit() error {
	header := b.in.Header
	b.columns = slices.Clone(header)
	chosen := make([]bool, len(header))
	for _, column := range slices.Sorted(maps.Keys(b.opts.Map)) {
		field, found := b.opts.Map[column], false
		for i, name := range header {
			if spelling.Fold(name) == spelling.Fold(column) {
				b.columns[i], chosen[i], found = field, true, true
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
		if chosen[i] && field != "" {
			b.displace(field, chosen, "the column "+phrase.Quote(header[i]))
		}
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
	if b.find(manual.FieldProgram) < 0 {
		return fmt.Errorf("there is no program column; add one, or give it for every row with --set program=NAME, where NAME is %s", phrase.Or(b.catalog.Names()))
	}
	if i := b.find(manual.FieldProgram) - len(header); i >= 0 {
		p, err := b.catalog.Program(b.fixed[i])
		if err != nil {
			return err
		}
		b.fixed[i] = p.Name
	}
	return nil
}

func (b *Book) noSuchField(name string) error {
	hint := phrase.DidYouMean(name, append(b.catalog.FieldNames(), fieldCharged))
	if hint == "" {
		hint = "; ratebook manual show PROGRAM lists the fields"
	}
	return fmt.Errorf("no program has a field %s%s", phrase.Quote(name), hint)
}

func (b *Book) set(field, value string) {
	b.displace(field, make([]bool, len(b.in.Header)), phrase.Quote(value)+" in every row")
	b.columns, b.fixed = append(b.columns, field), append(b.fixed, value)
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
	if near := phrase.Closest(field, b.in.Header); near != "" {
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

// create starts the output: the book's own columns, then the added ones.
func (b *Book) create(w io.Writer, format sheet.Format, added []string) (*sheet.Writer, error) {
	header := slices.Concat(b.in.Header, added)
	for i, name := range b.in.Header {
		if displaced(b.in.Header, added, strings.ToLower(name)) {
			header[i] = inputPrefix + strings.ToLower(name)
		}
	}
	return sheet.NewWriter(w, format, header)
}

const inputPrefix = "input_"

// displaced reports whether a column must give up its name: to an added one, or
// to another column that has had to, as in a book that is rated a third time.
func displaced(header, added []string, name string) bool {
	rest, prefixed := strings.CutPrefix(name, inputPrefix)
	return slices.Contains(added, name) ||
		prefixed && slices.ContainsFunc(header, func(other string) bool { return strings.EqualFold(other, rest) }) && displaced(header, added, rest)
}

// errOverflow ends a run whose totals cannot be held exactly.
var errOverflow = errors.New("the amounts are too large to add up exactly; check the book for a limit with too many digits")
