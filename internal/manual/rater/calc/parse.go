package calc

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// An expr is a call of an operator or a function, a reference to some rows of one column, or a value.
type expr struct {
	name  string
	args  []*expr
	cells []*Cell
	value Value

	rows int                   // how many values it has, if there are ranges in it
	each func(arguments) Value // its meaning, if it is one of overValues
}

func newCall(name string, args ...*expr) *expr {
	e := &expr{name: name, args: args, each: overValues[name]}
	if overRanges[name] == nil && name != "INDEX" {
		for _, arg := range args {
			e.rows = max(e.rows, arg.rows)
		}
	}
	return e
}

// operators are by how tightly they bind, loosest first.
var operators = [][]string{{"<=", ">=", "<>", "=", "<", ">"}, {"&"}, {"+", "-"}, {"*", "/"}}

// A parser reads one formula. After an error it has nothing left to read.
type parser struct {
	book *Book
	rest string
	err  error
}

func (b *Book) parse(formula string) (*expr, error) {
	p := &parser{book: b, rest: formula}
	e := p.binary(0)
	if p.rest != "" {
		p.fail()
	}
	return e, p.err
}

func (p *parser) fail() *expr {
	if p.err == nil {
		p.err = fmt.Errorf("it cannot be read from %q on", p.rest)
	}
	p.rest = ""
	return &expr{value: Value{Kind: Error}}
}

// take passes over the prefix, and reports whether it was there.
func (p *parser) take(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

// span passes over a run of those characters, and returns it.
func (p *parser) span(characters string) string {
	all := p.rest
	p.rest = strings.TrimLeft(all, characters)
	return all[:len(all)-len(p.rest)]
}

func (p *parser) binary(level int) *expr {
	if level == len(operators) {
		return p.operand()
	}
	left := p.binary(level + 1)
	for {
		i := slices.IndexFunc(operators[level], p.take)
		if i < 0 {
			return left
		}
		left = newCall(operators[level][i], left, p.binary(level+1))
	}
}

func (p *parser) operand() *expr {
	switch {
	case p.take("-"):
		return newCall("-", &expr{value: OfInt(0)}, p.operand())
	case p.take("("):
		inner := p.binary(0)
		if !p.take(")") {
			return p.fail()
		}
		return inner
	case p.take(`"`):
		return p.text()
	case p.take("'"):
		return p.reference()
	case p.take("TRUE"):
		return &expr{value: ofBool(true)}
	case p.take("FALSE"):
		return &expr{value: ofBool(false)}
	}
	number, err := decimal.Parse(p.span("0123456789."))
	if err == nil {
		return &expr{value: Of(number)}
	}
	return p.call()
}

func (p *parser) text() *expr {
	var parts []string
	for more := true; more; more = p.take(`"`) {
		part, rest, closed := strings.Cut(p.rest, `"`)
		if !closed {
			return p.fail()
		}
		parts = append(parts, part)
		p.rest = rest
	}
	return &expr{value: OfText(strings.Join(parts, `"`))}
}

func (p *parser) call() *expr {
	name := p.span("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	if !isFunction(name) {
		p.rest = name + p.rest
		return p.fail()
	}
	var args []*expr
	for more := p.take("("); more; more = p.take(",") {
		args = append(args, p.binary(0))
	}
	if !p.take(")") || len(args) == 0 {
		return p.fail()
	}
	return newCall(name, args...)
}

var referencePattern = regexp.MustCompile(`^([^']+)'!\$?([A-Z]+)\$?(\d+)(?::\$[A-Z]+\$(\d+))?`)

func (p *parser) reference() *expr {
	found := referencePattern.FindStringSubmatch(p.rest)
	i := slices.IndexFunc(p.book.sheets, func(s *Sheet) bool { return found != nil && s.Name == found[1] })
	if i < 0 {
		return p.fail()
	}
	rows := p.book.sheets[i].rows
	column := 0
	for _, letter := range found[2] {
		column = column*26 + int(letter-'A') + 1
	}
	first, _ := strconv.Atoi(found[3])
	last, _ := strconv.Atoi(found[4]) // 0 for a single cell
	last = max(first, last)
	if first < 1 || last > len(rows) {
		return p.fail()
	}
	p.rest = p.rest[len(found[0]):]
	e := &expr{rows: last - first + 1}
	for _, row := range rows[first-1 : last] {
		if column <= len(row) {
			e.cells = append(e.cells, row[column-1])
		} else {
			e.cells = append(e.cells, &Cell{})
		}
	}
	return e
}
