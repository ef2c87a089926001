package sheet

import (
	"slices"
	"strings"
)

// A LineKind is a kind of line that is not a policy.
type LineKind string

// The kinds of line, in the order in which they are reported.
const (
	Title  LineKind = "title" // or any other remark among the rows
	Header LineKind = "header"
	Rule   LineKind = "rule"
	Footer LineKind = "footer" // a count of rows, a line of totals, or a mark of the end
	Blank  LineKind = "blank"
)

var lineKinds = [...]LineKind{Title, Header, Rule, Footer, Blank}

// Skipped counts the lines of one kind, and gives the first of them.
type Skipped struct {
	Kind  LineKind
	Lines int
	Line  int
	Text  string
}

// A ledger counts lines by their kind.
type ledger struct {
	kinds [len(lineKinds)]Skipped
	used  bool
}

// add counts n lines, of which the first is at line and has those cells.
func (l *ledger) add(kind LineKind, n, line int, cells []string) {
	if n <= 0 {
		return
	}
	l.used = true
	s := &l.kinds[slices.Index(lineKinds[:], kind)]
	if s.Lines == 0 {
		*s = Skipped{Kind: kind, Line: line, Text: strings.Clone(shorten(strings.Join(filledCells(cells), ", "), 60))}
	}
	s.Lines += n
}

// count adds a chunk's lines to the file's.
func (r *Reader) count(l *ledger) {
	if !l.used {
		return
	}
	r.counting.Lock()
	defer r.counting.Unlock()
	for i, s := range l.kinds {
		all := &r.skipped.kinds[i]
		lines := all.Lines + s.Lines
		if s.Lines > 0 && (all.Lines == 0 || s.Line < all.Line) {
			*all = s
		}
		all.Lines = lines
	}
}

// Skipped counts the lines that were not given as rows. It is whole once every
// chunk has been taken.
func (r *Reader) Skipped() []Skipped {
	r.counting.Lock()
	defer r.counting.Unlock()
	return slices.DeleteFunc(slices.Clone(r.skipped.kinds[:]), func(s Skipped) bool { return s.Lines == 0 })
}

// skip counts the row in hand if it is no policy, and reports whether it is not.
// A worksheet leaves out its empty rows, so the row may be further down than expected.
func (c *Chunk) skip(expected int, skipped *ledger) bool {
	row := &c.row
	if row.Line == 0 {
		return true // what follows a worksheet's last row
	}
	skipped.add(Blank, row.Line-expected, expected, nil)
	c.apart = c.apart || row.Line > expected
	kind := c.kind()
	if kind == "" {
		return false
	}
	if kind == Header {
		c.block = c.headings[0].block
		c.headings = c.headings[1:]
		c.above = false
	}
	skipped.add(kind, max(1, c.line-row.Line), row.Line, row.Cells)
	c.apart = kind != Header
	return true
}

// kind returns what the row in hand is, or "" for a policy. Any line that might be a policy is one.
func (c *Chunk) kind() LineKind {
	const titleLines = 6 // how far above a further header its title may stand
	cells := c.row.Cells
	switch {
	case len(c.headings) > 0 && c.pos >= c.headings[0].end:
		return Header
	case c.row.Fault == "" && blank(cells):
		return Blank
	case c.reader.finder == nil:
		return ""
	case isRule(cells):
		return Rule
	case c.longCell && swallowedRows(cells, c.block.header, c.reader.separator) != "":
		return ""
	case c.above && resemblesPolicy(cells, c.block):
		return ""
	case c.above:
		return Title
	case c.row.Fault != "":
		return ""
	}
	nextHeader := c.nextHeader
	if len(c.headings) > 0 {
		nextHeader = c.headings[0].line
	}
	overHeader := nextHeader > 0 && nextHeader-c.row.Line <= titleLines
	if overHeader && c.reader.titles[titleKey(cells)] {
		return Title
	}
	if plainlyPolicy(cells) {
		return ""
	}
	if isTotal(cells, c.block) {
		return Footer
	}
	if countFilled(cells) > min(3, max(1, c.block.needed/2)) || c.block.needed < 2 {
		return ""
	}
	filled := filledCells(cells)
	text := strings.Join(filled, " ")
	switch {
	case len(filled) == 0: // a Markdown fence, with separators around it
		return Blank
	case footerWords().MatchString(text):
		return Footer
	case holdsRow(text) || looksLikeID(filled[0]):
		return ""
	case overHeader && (len(filled) == 1 || !slices.ContainsFunc(filled, isValue) && c.apart):
		return Title
	case titleWords().MatchString(text) && (len(filled) == 1 || c.apart || overHeader):
		return Title
	case (len(filled) == 1 || isSentence(cells)) && c.apart && c.block.needed > 2:
		return Title
	}
	return ""
}
