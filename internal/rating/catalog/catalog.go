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
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/fspath"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/manuals"
)

// A Catalog is the bundled programs with the user's laid over them. It is safe for concurrent use.
type Catalog struct {
	programs map[string]func() (*Program, error) // by folded name
	names    []string
	company  *company.Company // nil if no folder has one
	// fields holds, by folded name or alias, every field of every program.
	fields       func() map[string]knownField
	loadedFields sync.Map // the keys of fields, for the programs loaded so far
}

// Open lays the programs in each folder over the bundled ones, later folders
// over earlier. A manual's faults come back as syntax.Faults, as do those of company.hcl.
func Open(dirs ...string) (*Catalog, error) {
	insurer, err := findCompany(dirs)
	if err != nil {
		return nil, err
	}
	return open(manuals.FS, dirs, insurer)
}

// OpenAsFiled is Open without the company's settings, for work on the manuals themselves.
func OpenAsFiled(dirs ...string) (*Catalog, error) { return open(manuals.FS, dirs, nil) }

func open(bundled fs.FS, dirs []string, insurer *company.Company) (*Catalog, error) {
	layers := map[string][]manual.Layer{}
	entries, err := fs.ReadDir(bundled, ".")
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if sub, err := fs.Sub(bundled, entry.Name()); err == nil && entry.IsDir() {
			layers[entry.Name()] = []manual.Layer{{FS: sub, Path: entry.Name(), Bundled: true}}
		}
	}
	for i, dir := range dirs {
		if slices.ContainsFunc(dirs[i+1:], func(later string) bool { return fspath.Same(dir, later) }) {
			continue // laid over itself, an edition would become its own supplement
		}
		if err := addLayers(layers, dir); err != nil {
			return nil, fmt.Errorf("the manuals folder %s: %w", dir, err)
		}
	}

	c := &Catalog{company: insurer, programs: map[string]func() (*Program, error){}, names: slices.Sorted(maps.Keys(layers))}
	c.fields = sync.OnceValue(c.allFields)
	var faults syntax.Faults
	for _, name := range c.names {
		if c.programs[spelling.Fold(name)] != nil {
			return nil, fmt.Errorf("the program %s differs from another only in case or punctuation; rename its folder", name)
		}
		load := sync.OnceValues(func() (*Program, error) {
			return c.noteFields(loadProgram(name, layers[name], c.companyDefaults(name)))
		})
		c.programs[spelling.Fold(name)] = load
		if !layers[name][len(layers[name])-1].Bundled {
			_, err := load()
			faults.Merge(faultsOf(err))
		}
	}
	faults.Merge(c.checkCompany())
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	return c, nil
}

func faultsOf(err error) syntax.Faults {
	var faults syntax.Faults
	errors.As(err, &faults)
	return faults
}

// addLayers adds the programs in dir, which may also be one program's own folder.
// Each is opened as an os.Root, which no link or ".." can lead out of.
func addLayers(layers map[string][]manual.Layer, dir string) error {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return errors.Unwrap(err)
	}
	entries, err := fs.ReadDir(root.FS(), ".")
	if err != nil {
		return err
	}
	if IsProgramFolder(entries) {
		whole, err := filepath.Abs(dir)
		if err != nil {
			return err
		}
		name := filepath.Base(whole)
		layers[name] = append(layers[name], manual.Layer{FS: root.FS(), Path: filepath.ToSlash(filepath.Clean(dir))})
		return nil
	}
	found := false
	for _, entry := range entries {
		name := entry.Name()
		if entry.Type().IsRegular() || strings.ContainsAny(name[:1], "._") {
			continue
		}
		sub, err := root.OpenRoot(name)
		if err != nil {
			return fmt.Errorf("%s: %w (a program's folder must be inside it)", name, errors.Unwrap(err))
		}
		layers[name] = append(layers[name], manual.Layer{FS: sub.FS(), Path: filepath.ToSlash(filepath.Join(dir, name))})
		found = true
	}
	found = found || slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == company.FileName })
	if !found && slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(filepath.Ext(e.Name()), ".csv") }) {
		return errors.New("it has CSV files but no program; a table belongs at PROGRAM/EDITION/tables/NAME.csv inside it")
	}
	return root.Close()
}

// IsProgramFolder reports whether a folder with these entries is one program's own, and not a folder of programs.
func IsProgramFolder(entries []fs.DirEntry) bool {
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		_, isEdition := manual.EditionDate(entry.Name())
		return isEdition || entry.Name() == "program.hcl"
	})
}

// Names returns the programs' names in order.
func (c *Catalog) Names() []string { return slices.Clone(c.names) }

// Program returns the program of that name, in any spelling.
func (c *Catalog) Program(name string) (*Program, error) {
	load := c.programs[spelling.Fold(name)]
	if load == nil {
		return nil, fmt.Errorf("there is no program %s%s", phrase.Quote(name), phrase.Hint(name, c.names))
	}
	return load()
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

// Programs returns every program, in order of name.
func (c *Catalog) Programs() ([]*Program, error) {
	var programs []*Program
	for _, name := range c.names {
		p, err := c.Program(name)
		if err != nil {
			return nil, err
		}
		programs = append(programs, p)
	}
	return programs, nil
}
