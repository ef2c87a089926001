package sheet

import (
	"slices"
	"strings"
	"sync"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

// columns are those of a whole table, which may be a stack of blocks that each
// have their own header. A column keeps its place as more are added.
type columns struct {
	names   []string
	closed  bool   // the caller has the names, so no more can be added
	inEvery []bool // which columns every block has, once closed
	opts    Options
	blocks  map[string]*block // by their headers, so that a page's heading is worked out once
}

// A block is the rows under one header.
type block struct {
	header    []string // as it is in the file
	to        []int    // the table's column for each of the header's, or -1
	needed    int      // how many cells reach to the last column that is in use
	inOrder   bool     // each of the header's columns is in the same place in the table
	delimited bool     // a stray delimiter can push cells out of place
	trailing  bool     // every sampled row ends with a spare delimiter

	doubt   sync.Once // guards findDoubt, which sets the next two
	lacked  string    // the fields that only other blocks have
	doubted []int     // the table's columns that may hold one of those
}

// firstBlock starts the table from a header and a sample of its rows. A column
// with neither a name nor anything in the sample is left out.
func (t *columns) firstBlock(header []string, body []sampleRow, delimited bool) (*block, error) {
	if len(header) > MaxColumns && !blank(header[MaxColumns:]) {
		return nil, limit.TooManyColumns()
	}
	b := &block{delimited: delimited, trailing: len(body) > 0}
	width := len(header)
	for _, row := range body {
		b.trailing = b.trailing && len(row.cells) == len(header)+1 && blank(row.cells[len(header):])
		if !delimited {
			width = max(width, len(row.cells))
		}
	}
	b.header = append(header, make([]string, width-len(header))...)
	for i, name := range b.header {
		used := func(row sampleRow) bool {
			return i < len(row.cells) && row.cells[i] != "" && !isRule(row.cells) && (len(row.cells) > 1 || !delimited)
		}
		column := -1
		if name != "" || slices.ContainsFunc(body, used) {
			column = len(t.names)
			t.names = append(t.names, name)
		}
		b.to = append(b.to, column)
	}
	b.measure()
	t.blocks = map[string]*block{blockKey(b.header): b}
	return b, nil
}

// wholeBlock returns the one block of a format that names its columns itself.
func (t *columns) wholeBlock(names []string) *block {
	t.names = names
	b := &block{header: names}
	for i := range names {
		b.to = append(b.to, i)
	}
	b.measure()
	return b
}

func blockKey(header []string) string {
	return strings.TrimRight(strings.Join(header, "\x00"), "\x00")
}

// laterBlock returns the block under a further header.
func (t *columns) laterBlock(cells []string, delimited bool) (*block, error) {
	const remembered = 100
	header := make([]string, len(cells))
	for i, cell := range cells {
		header[i] = strings.Clone(trim(cell))
	}
	key := blockKey(header)
	if t.blocks[key] != nil {
		return t.blocks[key], nil
	}
	b := &block{header: header, delimited: delimited, to: slices.Repeat([]int{-1}, len(header))}
	t.match(b, strings.ToLower)
	if t.opts.Field != nil {
		t.match(b, t.opts.Field)
		t.keepMappedNames(b)
	}
	for i, name := range header {
		if b.to[i] < 0 && name != "" && !t.closed {
			b.to[i] = len(t.names)
			t.names = append(t.names, name)
		}
	}
	if len(t.names) > MaxColumns || len(header) > MaxColumns {
		return nil, limit.TooManyColumns()
	}
	b.measure()
	if len(t.blocks) < remembered {
		t.blocks[key] = b
	}
	return b, nil
}

// match gives each of b's named columns that has no place the first free one with the same key.
func (t *columns) match(b *block, key func(string) string) {
	free := map[string][]int{}
	for column, name := range t.names {
		if name != "" && !slices.Contains(b.to, column) {
			free[key(name)] = append(free[key(name)], column)
		}
	}
	for i, name := range b.header {
		if b.to[i] >= 0 || name == "" || key(name) == "" {
			continue
		}
		places := free[key(name)]
		if len(places) > 0 {
			b.to[i] = places[0]
			free[key(name)] = places[1:]
		}
	}
}

// keepMappedNames sees that each name of b's that the caller asked for is among the table's.
func (t *columns) keepMappedNames(b *block) {
	for i, column := range b.to {
		if column < 0 || t.closed || t.opts.Mapped == nil {
			continue
		}
		ours := t.opts.Mapped(b.header[i])
		theirs := t.opts.Mapped(t.names[column])
		switch {
		case ours == "" || ours == theirs:
		case theirs == "":
			t.names[column] = b.header[i]
		default:
			b.to[i] = -1
		}
	}
}

// close settles the columns.
func (t *columns) close() {
	t.closed = true
	t.inEvery = make([]bool, len(t.names))
	for column := range t.names {
		t.inEvery[column] = true
		for _, b := range t.blocks {
			t.inEvery[column] = t.inEvery[column] && slices.Contains(b.to, column)
		}
	}
}

// findDoubt looks for columns of b's own that are not fields, where it lacks a
// field that another block has. One may be that field under another name.
func (t *columns) findDoubt(b *block) {
	var lacked []string
	for column, name := range t.names {
		if name != "" && !slices.Contains(b.to, column) && t.opts.knows(name) {
			lacked = append(lacked, name)
		}
	}
	b.lacked = strings.Join(lacked, " or ")
	for _, column := range b.to {
		if lacked != nil && column >= 0 && !t.inEvery[column] && t.names[column] != "" && !t.opts.knows(t.names[column]) {
			b.doubted = append(b.doubted, column)
		}
	}
}

func (b *block) measure() {
	b.inOrder = true
	for i, column := range b.to {
		b.inOrder = b.inOrder && column == i
		if column >= 0 || b.header[i] != "" {
			b.needed = i + 1
		}
	}
}

// isHeader reports whether a row is a header. It must be one that was met
// before, or name several columns and hold no amount or date.
func (t *columns) isHeader(cells []string) bool {
	if t.repeatsHeader(cells) {
		return true
	}
	isData := func(cell string) bool { return isValue(cell) && !slices.Contains(t.names, trim(cell)) }
	if slices.ContainsFunc(cells, isData) {
		return false
	}
	named := countFilled(cells)
	if named < 2 {
		return false
	}
	var recognised []string
	for _, cell := range cells {
		name := strings.ToLower(trim(cell))
		same := func(column string) bool { return strings.EqualFold(column, name) }
		if name != "" && !slices.Contains(recognised, name) && (slices.ContainsFunc(t.names, same) || t.opts.knows(name)) {
			recognised = append(recognised, name)
		}
	}
	return len(recognised) >= 3 || len(recognised) == 2 && (named == 2 || !slices.ContainsFunc(cells, hasDigit))
}

// repeatsHeader reports whether a row starts as the table does, and is a header that was met before.
func (t *columns) repeatsHeader(cells []string) bool {
	if len(cells) == 0 || len(t.names) == 0 || trim(cells[0]) != t.names[0] {
		return false
	}
	trimmed := make([]string, len(cells))
	for i, cell := range cells {
		trimmed[i] = trim(cell)
	}
	return t.blocks[blockKey(trimmed)] != nil
}
