package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

// A layout fits rows of any width to the header.
type layout struct {
	header    []string
	width     int   // of the header row in the file
	keep      []int // the file's columns that are in use, or nil for all
	delimited bool  // a stray delimiter can push cells out of place
	trailing  bool  // every sampled row ends with a spare delimiter
}

// adopt takes the header from s, and moves c to the row below it. A column with
// neither a name nor anything in the sample is left out.
func (r *Reader) adopt(s sample, c *Chunk, delimited bool) error {
	top := s.rows[s.header]
	body := s.rows[s.header+1:]
	c.pos = top.pos
	c.line = top.line
	names := top.cells
	if len(names) > MaxColumns && !blank(names[MaxColumns:]) {
		return limit.TooManyColumns()
	}
	l := layout{width: len(names), delimited: delimited, trailing: len(body) > 0}
	for _, row := range body {
		l.trailing = l.trailing && len(row.cells) == len(names)+1 && blank(row.cells[len(names):])
		if !delimited {
			l.width = max(l.width, len(row.cells))
		}
	}
	names = append(names, make([]string, l.width-len(names))...)
	for i, name := range names {
		used := func(row sampleRow) bool { return i < len(row.cells) && row.cells[i] != "" }
		if name != "" || slices.ContainsFunc(body, used) {
			l.keep = append(l.keep, i)
			l.header = append(l.header, name)
		}
	}
	if len(l.keep) == l.width {
		l.keep = nil
	}
	r.Header = l.header
	r.layout = l
	return nil
}

// fit gives a row one cell for each column of the header.
func (l *layout) fit(row *Row) {
	if len(row.Cells) != l.width || l.keep != nil {
		l.reshape(row)
	}
	if row.Cells[0] == l.header[0] && l.header[0] != "" && slices.Equal(row.Cells, l.header) {
		row.Fault = "the row repeats the header; delete it"
	}
}

// reshape pads or trims a row, and notes any text that it leaves out.
func (l *layout) reshape(row *Row) {
	row.raw = ""
	cells := row.Cells
	var outside []string
	if len(cells) > l.width {
		outside = slices.DeleteFunc(slices.Clone(cells[l.width:]), func(s string) bool { return trim(s) == "" })
		if l.delimited && row.Fault == "" && (len(outside) > 0 || l.splitNumber(cells)) {
			row.Fault = fmt.Sprintf("the row has %d cells and the header has %d; put quotes around any value that holds the separator, as in \"250,000\"",
				len(cells), l.width)
		}
	}
	needed := l.width
	if l.keep != nil {
		needed = l.keep[len(l.keep)-1] + 1
	}
	row.Short = l.delimited && len(cells) < needed && row.Fault == ""
	for len(cells) < l.width {
		cells = append(cells, "")
	}
	cells = cells[:l.width]
	if l.keep != nil {
		n := 0
		for i, cell := range cells {
			if n < len(l.keep) && l.keep[n] == i {
				cells[n] = cell
				n++
			} else if trim(cell) != "" {
				outside = append(outside, cell)
			}
		}
		cells = cells[:n]
	}
	row.Cells = cells
	if len(outside) > 0 {
		row.Note = "outside the header's columns stands " + excerpt(strings.Join(outside, ", "))
	}
}

var (
	leadingDigits = regexp.MustCompile(`^ *\$? *[1-9]\d{0,2}$`)
	digitGroup    = regexp.MustCompile(`^\d{3}(\.\d+)? *$`)
)

// splitNumber reports whether a row with only empty cells to spare looks to
// have had a number cut at its thousands separator. That would move every later
// value under the wrong name.
func (l *layout) splitNumber(cells []string) bool {
	usual := l.trailing && len(cells) == l.width+1
	for i, group := range cells[1:] {
		if len(group) < 3 || usual && group[0] != '0' && !strings.Contains(cells[i], "$") {
			continue
		}
		if digitGroup.MatchString(group) && leadingDigits.MatchString(cells[i]) {
			return true
		}
	}
	return false
}
