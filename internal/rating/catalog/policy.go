package catalog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// The codes of what may be wrong with the rows of a policy.
const (
	CodeContradiction = "contradiction"
	CodeBadPart       = "bad_part"
)

// A Policy is the rows of a book that make one risk. Only a program with lists can have several.
type Policy struct {
	Rows  [][]string // each has a cell for each column
	Lines []int      // where each row is
	Unit  string     // what a line is called
	// Set counts the last columns, which are not the book's own but given for every row.
	// An element's field among them goes to every element of its list.
	Set int
}

// Cells returns, for each column, the first of the rows' cells that is not blank.
func (p *Policy) Cells() []string {
	if len(p.Rows) == 1 {
		return p.Rows[0]
	}
	cells := slices.Clone(p.Rows[0])
	for column := range cells {
		for i := 1; i < len(p.Rows) && isBlank(cells[column]); i++ {
			cells[column] = p.Rows[i][column]
		}
	}
	return cells
}

// place says where a row is: "line 5".
func (p *Policy) place(row int) string {
	if p.Lines == nil {
		return "the row"
	}
	return fmt.Sprintf("%s %d", p.Unit, p.Lines[row])
}

// contradiction is the error for two rows that give a field of the policy different values.
func (p *Policy) contradiction(field string, row int, text string, otherRow int, other string) result.Error {
	return result.Error{Code: CodeContradiction, Field: field, Message: fmt.Sprintf(
		"%s is %s on %s and %s on %s, but a policy has only one; make them agree, or give each policy its own id",
		field, phrase.Quote(text), p.place(row), phrase.Quote(other), p.place(otherRow))}
}

// RatePolicy rates a policy as Rate does a row or, if on is not nil, as RateOn does.
func (r *Rater) RatePolicy(p *Policy, on *civil.Date) *Row {
	r.policy = p
	defer func() { r.policy = nil }()
	if on != nil {
		return r.RateOn(p.Cells(), *on)
	}
	return r.Rate(p.Cells())
}

// Risk returns a policy as a risk, with the fields under their own names, and with whatever kept a cell out of it.
// The risk is not rated, so its values may yet be wrong. It shares no memory with the rows.
func (r *Rater) Risk(p *Policy) (risk.Risk, []result.Error, []result.Warning) {
	cells := p.Cells()
	program := r.start(cells)
	date, _ := r.dayOf(cells, program)
	b := r.bindingFor(program, date)
	if b == nil {
		return risk.Risk{}, slices.Clone(r.row.refused), nil
	}
	l := r.layOut(b, p)
	out := risk.Risk{manual.FieldProgram: program.Name}
	add := func(element manual.Element, cells []string) (given bool) {
		for i, cell := range cells {
			if !isBlank(cell) {
				out[element.Field(b.edition.Inputs[i].Name)] = strings.Clone(strings.TrimSpace(cell))
				given = true
			}
		}
		return given
	}
	add(manual.Element{}, l.cells)
	for element, cells := range l.elements {
		if !add(element, cells) {
			out[element.String()] = "yes" // it takes every default
		}
	}
	return out, slices.Clone(l.refused), l.doubts
}

// rateLists rates the policy in hand, or else a lone row, on an edition with lists.
func (r *Rater) rateLists(b *binding, cells []string) {
	p := r.policy
	if p == nil {
		p = &Policy{Rows: [][]string{cells}}
	}
	row := &r.row
	row.laid = r.layOut(b, p)
	row.refused = row.laid.refused
	b.run.Rate(row.laid.cells, row.refused, row.laid.lists()...)
}

// checkRows refuses rows that cannot be one policy on an edition, whatever their fields.
func (r *Rater) checkRows(e *Edition, p *Policy) {
	first := -1
	for i, cells := range p.Rows {
		name := firstCell(cells, r.program)
		if isBlank(name) {
			continue
		}
		if first < 0 {
			first = i
		}
		earlier := firstCell(p.Rows[first], r.program)
		if name != earlier && spelling.Fold(name) != spelling.Fold(earlier) {
			r.row.refused = append(r.row.refused, p.contradiction(manual.FieldProgram, first, earlier, i, name))
			break
		}
	}
	if len(p.Rows) > 1 && !e.hasLists() {
		r.row.refused = append(r.row.refused, result.Error{Code: CodeBadPart, Message: fmt.Sprintf(
			"%d rows share an id, but edition %s of %s has no list; give each row its own id", len(p.Rows), e.Name, e.Program.Name)})
	}
}

// Inputs returns the cells of a policy with lists, and its elements', in the order of the edition's inputs. They are nil for any other row.
func (row *Row) Inputs() ([]string, [][]eval.Row) {
	if row.laid == nil {
		return nil, nil
	}
	return row.laid.cells, row.laid.lists()
}

// Locate puts the line of an element after its label, with which the message starts. The element is
// a flat name, such as locations.2. A message about the policy, or about a policy of one row, is unchanged.
func (row *Row) Locate(element, message string) string {
	l := row.laid
	if l == nil || element == "" || len(l.policy.Rows) == 1 {
		return message
	}
	e, _ := l.edition.CutElement(element)
	i, found := l.rowOf[e]
	rest, labelled := strings.CutPrefix(message, e.Label())
	if !found || !labelled {
		return message
	}
	return e.Label() + " (" + l.policy.place(i) + ")" + rest
}
