// Package catalog finds the programs, and takes each risk to the edition that rates it.
//
// A bundled program is read, and an edition compiled, when first needed, so
// that one quote pays for one edition. A user's programs are compiled at once,
// so that their faults are reported before anything is rated.
package catalog

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"sync"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/fspath"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/manuals"
)

// A Catalog is the bundled programs with the user's laid over them. It is safe for concurrent use, and holds no file open.
type Catalog struct {
	programs map[string]*source // by folded name
	names    []string
	faulty   []*FaultyError
	company  *company.Company // nil if no folder has one
	// fields holds, by folded name or alias, every field of every program.
	fields       func() map[string]knownField
	loadedFields sync.Map // the keys of fields, for the programs loaded so far
}

// A source is where a program is loaded from.
type source struct {
	name       string
	layers     []manual.Layer
	unreadable error // what is wrong with one of its folders as a whole
	load       func() (*Program, error)
}

// Open lays the programs in each folder over the bundled ones, later folders
// over earlier. Any manual's faults are an error, and come back as syntax.Faults, as do those of company.hcl.
func Open(dirs ...string) (*Catalog, error) {
	c, err := OpenWithFaults(dirs...)
	if err != nil {
		return nil, err
	}
	var faults syntax.Faults
	for _, f := range c.faulty {
		if faultsOf(f) == nil {
			return nil, f.Err
		}
		faults.Merge(faultsOf(f))
	}
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	return c, nil
}

// OpenWithFaults is Open, except that a fault stops only the program that it is in. The
// caller should report [Catalog.Faulty]. A folder that cannot be listed is still an
// error, since there is no telling which programs it was meant to change.
func OpenWithFaults(dirs ...string) (*Catalog, error) {
	insurer, err := findCompany(dirs)
	if err != nil {
		return nil, err
	}
	return open(manuals.FS, dirs, insurer)
}

// OpenAsFiled is OpenWithFaults without the company's settings, for work on the manuals themselves.
func OpenAsFiled(dirs ...string) (*Catalog, error) { return open(manuals.FS, dirs, nil) }

func open(bundled fs.FS, dirs []string, insurer *company.Company) (*Catalog, error) {
	c := &Catalog{company: insurer, programs: map[string]*source{}}
	c.fields = sync.OnceValue(c.allFields)
	entries, err := fs.ReadDir(bundled, ".")
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if sub, err := fs.Sub(bundled, entry.Name()); err == nil && entry.IsDir() {
			c.addLayer(entry.Name(), manual.Layer{FS: sub, Path: entry.Name(), Bundled: true})
		}
	}
	for i, dir := range dirs {
		if slices.ContainsFunc(dirs[i+1:], func(later string) bool { return fspath.Same(dir, later) }) {
			continue // laid over itself, an edition would become its own supplement
		}
		if err := c.addFolder(dir); err != nil {
			return nil, fmt.Errorf("the manuals folder %s: %w", dir, err)
		}
	}
	slices.Sort(c.names)
	for _, name := range c.names {
		s := c.programs[spelling.Fold(name)]
		if s.isBundled() {
			continue
		}
		_, err := s.load()
		if err != nil {
			c.faulty = append(c.faulty, asFaulty(err))
		}
	}
	// A fault in the company's file stops everything. One that its check meets in a manual stops only that program.
	err = slices.DeleteFunc(c.checkCompany(), func(f syntax.Fault) bool { return path.Base(f.Pos.File.Name) != company.FileName }).Err()
	if err != nil {
		return nil, err
	}
	return c, nil
}

// addLayer lays a folder over the program of that name, or starts the program with it.
func (c *Catalog) addLayer(name string, layer manual.Layer) *source {
	s := c.programs[spelling.Fold(name)]
	if s == nil {
		s = &source{name: name}
		s.load = sync.OnceValues(func() (*Program, error) { return c.noteFields(c.read(s)) })
		c.programs[spelling.Fold(name)] = s
		c.names = append(c.names, name)
	}
	if name != s.name {
		s.unreadable = fmt.Errorf("the program %s differs from %s only in case or punctuation; rename its folder, %s", name, s.name, layer.Path)
	}
	s.layers = append(s.layers, layer)
	return s
}

// isBundled reports whether no folder of the user's touches the program.
func (s *source) isBundled() bool { return s.layers[len(s.layers)-1].Bundled }

func (c *Catalog) read(s *source) (*Program, error) {
	if s.unreadable != nil {
		return nil, &FaultyError{s.name, s.unreadable}
	}
	p, err := loadProgram(s.name, s.layers, c.companyDefaults(s.name))
	if err != nil && !s.isBundled() {
		return nil, &FaultyError{s.name, err}
	}
	return p, err
}

func faultsOf(err error) syntax.Faults {
	var faults syntax.Faults
	errors.As(err, &faults)
	return faults
}

func asFaulty(err error) *FaultyError {
	faulty, _ := errors.AsType[*FaultyError](err)
	return faulty
}

// Names returns the programs' names in order.
func (c *Catalog) Names() []string { return slices.Clone(c.names) }

// Program returns the program of that name, in any spelling. The error for a faulty one is a *FaultyError.
func (c *Catalog) Program(name string) (*Program, error) {
	s := c.programs[spelling.Fold(name)]
	if s == nil {
		return nil, fmt.Errorf("there is no program %s%s", phrase.Quote(name), phrase.Hint(name, c.names))
	}
	return s.load()
}

// Edition returns a program, and its edition of that name or in force on that date. With neither it is the latest.
func (c *Catalog) Edition(program, date string) (*Program, *Edition, error) {
	p, err := c.Program(program)
	if err != nil {
		return nil, nil, err
	}
	e, err := p.Named(date)
	return p, e, err
}

// Programs returns every program that is not faulty, in order of name.
func (c *Catalog) Programs() ([]*Program, error) {
	var programs []*Program
	for _, name := range c.names {
		p, err := c.Program(name)
		if asFaulty(err) != nil {
			continue
		}
		if err != nil {
			return nil, err
		}
		programs = append(programs, p)
	}
	return programs, nil
}
