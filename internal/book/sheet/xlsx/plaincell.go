package xlsx

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
)

// A cell is the parts of a c element, still escaped.
type cell struct {
	column      int
	kind, style string // its t and s attributes
	value       string
}

// plainCell reads the cell that x is just before, if it is written as nearly all
// are: with no prefix or formula, and with no attributes but r, s and t, in double
// quotes. That takes a fraction of the time of going tag by tag. It leaves c.column
// alone if the cell states none, and x alone if it reports false.
func (x *scanner) plainCell(c *cell) bool {
	s := x.s[x.pos:]
	if len(s) < 4 || s[:2] != "<c" {
		return false
	}
	column := c.column
	c.kind = ""
	c.style = ""
	c.value = ""
	i := 2
	for i+4 < len(s) && s[i] == ' ' && s[i+2:i+4] == `="` {
		name := s[i+1]
		i += 4
		start := i
		for i < len(s) && s[i] != '"' {
			i++
		}
		switch name {
		case 'r':
			column = parseColumn(s[start:i])
		case 't':
			c.kind = s[start:i]
		case 's':
			c.style = s[start:i]
		default:
			return false
		}
		i++
	}
	s = s[min(i, len(s)):]
	var closed bool
	switch {
	case strings.HasPrefix(s, "><v>") && c.kind != "inlineStr":
		c.value, s = cutText(s[len("><v>"):])
		s, closed = strings.CutPrefix(s, "</v></c>")
	case strings.HasPrefix(s, "><is><t>") && c.kind == "inlineStr":
		c.value, s = cutText(s[len("><is><t>"):])
		s, closed = strings.CutPrefix(s, "</t></is></c>")
	default:
		s, closed = strings.CutPrefix(s, "/>")
	}
	if closed {
		x.pos = len(x.s) - len(s)
		c.column = column
	}
	return closed
}

// element passes the element that x is just before, if it is exactly text between those tags.
func (x *scanner) element(open, end string) (text string, ok bool) {
	s, ok := strings.CutPrefix(x.s[x.pos:], open)
	if !ok {
		return "", false
	}
	text, s = cutText(s)
	s, ok = strings.CutPrefix(s, end)
	if ok {
		x.pos = len(x.s) - len(s)
	}
	return text, ok
}

// cutText cuts s before its first tag. Most text is too short to gain from [strings.IndexByte].
func cutText(s string) (text, rest string) {
	i := 0
	for i < len(s) && s[i] != '<' {
		i++
	}
	return s[:i], s[i:]
}

// smallNumber reads an index or a count.
func smallNumber(s string) (int, bool) {
	n := 0
	for i := range len(s) {
		if !digits.Is(s[i]) {
			return 0, false
		}
		n = n*10 + int(s[i]-'0')
	}
	return n, s != "" && len(s) < 10
}
