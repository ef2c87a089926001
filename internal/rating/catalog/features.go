package catalog

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// ColumnPart is the column of a book that says which list a row belongs to.
const ColumnPart = "part"

// PartPolicy is the part of a row that gives only the policy's own fields.
const PartPolicy = "policy"

// IsPart reports whether a name is some spelling of [ColumnPart].
func IsPart(name string) bool { return spelling.Fold(name) == ColumnPart }

// WithLists returns the programs that have a list in any edition.
func (c *Catalog) WithLists() []*Program { return c.with((*Edition).hasLists) }

// WithTaxes returns the programs that have a tax in any edition.
func (c *Catalog) WithTaxes() []*Program { return c.with((*Edition).hasTaxes) }

func (e *Edition) hasLists() bool { return len(e.Lists) > 0 }

func (e *Edition) hasTaxes() bool {
	return slices.ContainsFunc(e.Plan.Items, func(it *plan.Item) bool { return it.Kind == plan.Tax })
}

// with returns the user's programs of which some edition has a feature. Asking the bundled ones would
// compile them all at the start of every book, so a test holds them to having no list and no tax.
func (c *Catalog) with(feature func(*Edition) bool) []*Program {
	var programs []*Program
	for _, name := range c.names {
		s := c.programs[spelling.Fold(name)]
		if s.isBundled() {
			continue
		}
		p, err := s.load()
		if err == nil && p.anyEdition(feature) {
			programs = append(programs, p)
		}
	}
	return programs
}

func (p *Program) anyEdition(feature func(*Edition) bool) bool {
	for i := range p.Editions {
		e, err := p.Edition(i)
		if err == nil && feature(e) {
			return true
		}
	}
	return false
}

// withColumn reports whether a column of that name passes a test in some edition with lists.
func (c *Catalog) withColumn(name string, test func(*Edition, column) bool) bool {
	return len(c.with(func(e *Edition) bool { return e.hasLists() && test(e, e.column(name)) })) > 0
}

// NamesList reports whether a column's name starts with that of some program's list: locations, locations.dwelling or locations.2.dwelling.
func (c *Catalog) NamesList(name string) bool {
	return c.withColumn(name, func(_ *Edition, c column) bool { return c.joined || c.array != nil || c.element.List != nil })
}

// NumbersElements reports whether a column gives elements their numbers, as locations and locations.2.dwelling do.
func (c *Catalog) NumbersElements(name string) bool {
	return c.withColumn(name, func(_ *Edition, c column) bool { return c.array != nil || c.element.List != nil })
}

// ReadsForLists reports whether a column is read for the sake of lists: it is part, or it names a list and any field is known.
func (c *Catalog) ReadsForLists(name string) bool {
	return c.withColumn(name, func(e *Edition, c column) bool {
		if c.element.List != nil {
			return c.field == "" || e.Field(c.field) != nil
		}
		return c.joined || c.array != nil || c.isPart
	})
}

// NestedIn returns the inputs of which one cell of a column may hold several elements' values.
func (e *Edition) NestedIn(name string) []*manual.Input {
	c := e.column(name)
	return slices.DeleteFunc(slices.Clone(e.Inputs), func(in *manual.Input) bool {
		return in.List == nil || in.List != c.array && (!c.joined || in != c.in)
	})
}

// HasElementColumn reports whether any of a book's columns gives each row's element of one of the program's lists.
func (p *Program) HasElementColumn(columns []string) bool {
	return p.anyEdition(func(e *Edition) bool {
		return slices.ContainsFunc(columns, func(name string) bool {
			c := e.column(name)
			return c.in != nil && c.in.List != nil || c.isPart
		})
	})
}
