package catalog

import (
	"maps"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
)

// Draft returns a copy of the catalog in which base's program has one edition, which rates a risk of any date.
// That is base with these files, by table name, in place of its tables. It is for trying rates that are in no folder.
func (c *Catalog) Draft(base *Edition, tables map[string][]byte) (*Catalog, *Edition, error) {
	builder, drafted := base.Draft(tables)
	e, err := (&Program{Program: builder}).Compile(drafted, nil)
	if err != nil {
		return nil, nil, err
	}
	alone := *builder
	alone.Editions = []*manual.Source{drafted}
	p := &Program{Program: &alone}
	p.editions = append(p.editions, func() (*Edition, error) { return e, nil })

	key := spelling.Fold(p.Name)
	replaced := *c.programs[key]
	replaced.load = func() (*Program, error) { return p, nil }
	draft := &Catalog{programs: maps.Clone(c.programs), names: c.names, faulty: c.faulty, company: c.company, fields: c.fields}
	draft.programs[key] = &replaced
	for field, known := range c.loadedFields.Range {
		draft.loadedFields.Store(field, known)
	}
	return draft, e, nil
}
