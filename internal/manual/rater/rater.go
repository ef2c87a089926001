// Package rater writes a plan as a workbook that rates by itself, with plain formulas.
//
// A cell holds a value as the evaluator has it: a number, a text, a day's number, or 1 or 0 for yes or no.
// A value that is empty or has failed is a mark instead, such as ‹no dwelling›, which passes through the
// formulas as it does through a plan. So no cell holds an error, and a missing figure is never a zero.
//
// A spreadsheet works every cell, where the evaluator works only what a risk comes to. So each look-up or
// division that can go wrong has a row on the Checks sheet that counts only if the risk needed it.
package rater

import (
	"fmt"
	"io"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// How many rows a list has unless more or fewer are asked for, and the most that it can have.
const (
	UsualRows = 10
	MostRows  = 100
)

// The names of the cells that other programs use. An input's is followed by its flat name, and an output's by
// status, reason, premium, fees, taxes, total, edition or edition_hash.
const (
	InputPrefix  = "Xinput_"
	OutputPrefix = "Xoutput_"
)

// Write writes the rater of a general plan as an xlsx file. Each list has that many rows, within its own bounds.
func Write(out io.Writer, p *plan.Plan, rows int) error {
	b, err := build(out, p, rows)
	if err != nil {
		return err
	}
	b.enterExample()
	err = b.book.Close()
	if err != nil {
		return fmt.Errorf("%s cannot be written as a rater: %w", p.Edition.Program.Name, err)
	}
	return nil
}

// A builder holds the workbook so far.
type builder struct {
	plan *plan.Plan
	book *calc.Book
	rows int

	risk, worksheet, checks    *calc.Sheet
	calculation, index, values *calc.Sheet

	entries      map[field]*calc.Cell   // where each field is typed
	isWanted     map[field]string       // the condition that it is empty and needed
	elementNames map[element]*calc.Cell // where each element is named
	presence     map[element]string     // whether the risk has the element
	choices      map[string]string      // the ranges that drop-down lists offer, by their contents
	spellings    map[string]*spellings  // by their contents
	texts        *spellings             // every text that the edition mentions; nil until an input needs them
	tables       map[*plan.Table]*tableSheet

	cells     map[string]*calc.Cell // those of the Calculation sheet, by formula
	gathered  map[string]string     // its ranges, by their formulas
	terms     map[slot]term
	constants map[*plan.Node]constant
	rankings  map[rankingKey]*ranking
	names     map[*plan.Node]string // of lets, figures and totals
	sums      []term                // by plan.Sum, as they stand at the step being written

	origins  []*origin // each comes after those that it uses
	problems []*problem
	readable string // whether the risk passes the checks that come before the manual's own
}

// An element is one row of a list, counted from 0, or with no list the policy.
type element struct {
	list  *manual.List
	place int
}

// A field is an input of the policy, or of one element.
type field struct {
	input *manual.Input
	place int
}

func (e element) numbered() manual.Element {
	return manual.Element{List: e.list, Number: e.place + 1}
}

func (f field) element() element { return element{f.input.List, f.place} }

func (f field) name() string { return f.element().numbered().Field(f.input.Name) }

// elements returns the rows of a list, or for nil the policy.
func (b *builder) elements(list *manual.List) []element {
	if list == nil {
		return []element{{}}
	}
	elements := make([]element, Rows(list, b.rows))
	for place := range elements {
		elements[place] = element{list, place}
	}
	return elements
}

// Rows returns how many rows a list has when so many are asked for.
func Rows(list *manual.List, asked int) int { return min(max(asked, list.Least), list.Most) }

// fields returns every field, in the edition's order.
func (b *builder) fields() []field {
	var fields []field
	for _, in := range b.plan.Edition.Inputs {
		for _, e := range b.elements(in.List) {
			fields = append(fields, field{in, e.place})
		}
	}
	return fields
}

// build puts the workbook together, with no risk in it.
func build(out io.Writer, p *plan.Plan, rows int) (*builder, error) {
	if rows < 1 || rows > MostRows {
		return nil, fmt.Errorf("a rater cannot have %d rows for a list; ask for 1 to %d", rows, MostRows)
	}
	for _, list := range p.Edition.Lists {
		if list.Least > MostRows {
			return nil, fmt.Errorf("a risk needs %d or more %s, and a rater has at most %d rows for a list", list.Least, list.Name, MostRows)
		}
	}
	for _, n := range p.Nodes {
		if !canWrite(n.Op) {
			return nil, fmt.Errorf("the rule at %v uses %s, which has no form in a spreadsheet", n.Pos, n.Op.Definition().Usage())
		}
	}
	b := &builder{
		plan:         p,
		book:         calc.NewBook(out),
		rows:         rows,
		entries:      map[field]*calc.Cell{},
		isWanted:     map[field]string{},
		elementNames: map[element]*calc.Cell{},
		presence:     map[element]string{{}: always},
		choices:      map[string]string{},
		spellings:    map[string]*spellings{},
		tables:       map[*plan.Table]*tableSheet{},
		cells:        map[string]*calc.Cell{},
		gathered:     map[string]string{},
		terms:        map[slot]term{},
		constants:    map[*plan.Node]constant{},
		rankings:     map[rankingKey]*ranking{},
		names:        map[*plan.Node]string{},
	}
	for name, n := range p.Lets {
		if n.Op == plan.Let {
			b.names[n] = name
		}
	}

	b.risk = b.book.AddSheet("Risk", 40, 26, 46, 56)
	var lists []*calc.Sheet
	for _, list := range p.Edition.Lists {
		lists = append(lists, b.book.AddSheet(sentenceCase(list.Name), 16, 14))
	}
	b.worksheet = b.book.AddSheet("Worksheet", 46, 28, 11, 22, 15, 20, 15, 2, 62)
	b.checks = b.book.AddSheet("Checks", 11, 62, 110)
	about := b.book.AddSheet("About", 34, 78, 48)
	for _, t := range p.Edition.Tables {
		b.tables[p.Tables[t.Name]] = &tableSheet{Sheet: b.book.AddSheet(t.Name)}
	}
	b.calculation = b.machinery("Calculation", "Each row works one operation of the manual's rules. Yes is 1 and no is 0.", 90, 30)
	b.index = b.machinery("Index", "Which keys each figure is for. A look-up takes the last row that fits. Change figures on the tables' own sheets.", 8, 16, 16, 16, 16, 16, 16)
	b.values = b.machinery("Values", "The drop-down lists, and the other ways in which their values may be spelled.", 30, 30, 30)

	outputs := b.writeRisk()
	for i, list := range p.Edition.Lists {
		b.writeList(lists[i], list)
	}
	for _, t := range p.Edition.Tables {
		b.writeTable(p.Tables[t.Name])
	}
	b.writeAbout(about)
	b.checkEntries()
	refusals := b.applyRefusals()
	wants := b.writeWorksheet(refusals.passed)
	b.writeChecks(refusals, wants)
	b.writeOutcome(outputs)
	return b, nil
}

// machinery adds a sheet that a person need not look at.
func (b *builder) machinery(name, purpose string, widths ...int) *calc.Sheet {
	s := b.book.AddSheet(name, widths...)
	s.Protected = true
	s.Add(text(name, title))
	s.Add(text(purpose, remark))
	return s
}
