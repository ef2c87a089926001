package catalog

import (
	"slices"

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

// NamesList reports whether a name is that of some program's list, or starts with one of its elements, as locations.2.dwelling does.
func (c *Catalog) NamesList(name string) bool {
	return len(c.with(func(e *Edition) bool {
		element, _ := e.CutElement(name)
		return element.List != nil || e.List(name) != nil && e.Field(name) == nil
	})) > 0
}

// ReadsForLists reports whether a column is one that a book has for the sake of lists: a list, a field of a numbered element, or part.
func (c *Catalog) ReadsForLists(name string) bool {
	return len(c.with(func(e *Edition) bool {
		element, field := e.CutElement(name)
		if element.List != nil {
			return field == "" || e.Field(field) != nil
		}
		return e.List(name) != nil || e.hasLists() && IsPart(name)
	})) > 0
}

// HasElementColumn reports whether any of a book's columns gives each row's element of one of the program's lists.
func (p *Program) HasElementColumn(columns []string) bool {
	return p.anyEdition(func(e *Edition) bool {
		return e.hasLists() && slices.ContainsFunc(columns, func(name string) bool {
			in := e.Field(name)
			return in != nil && in.List != nil || IsPart(name)
		})
	})
}
