package manual

import (
	"maps"
	"path"
	"slices"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// Draft returns the source of an edition that exists only in memory, and a copy of the program that can build it.
// It is e with these files, by table name, in place of its tables, and is in force on every date.
func (e *Edition) Draft(tables map[string][]byte) (*Program, *Source) {
	own := new(folder)
	for _, name := range slices.Sorted(maps.Keys(tables)) {
		own.tables = append(own.tables, &syntax.File{Name: path.Join(TablesDir, name+".csv"), Data: tables[name]})
	}
	source := &Source{Name: e.Name, From: civil.Min, RenewalsFrom: civil.Min, Reference: e.Reference, folders: []*folder{own}}
	p := *e.Program
	inherited := p.Editions[:slices.Index(p.Editions, e.Source)+1]
	p.Editions = append(slices.Clone(inherited), source)
	return &p, source
}
