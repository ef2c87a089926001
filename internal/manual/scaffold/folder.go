// Package scaffold writes into a user's folder of manuals: templates for missing
// figures, new programs and editions, and editions made from workbooks.
//
// Whatever it writes can be passed with --manuals at once. It replaces a file
// only when it is told to, and writes nothing until it knows that all of it may be written.
package scaffold

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Folder is a folder of manuals, which need not exist yet.
type Folder struct {
	Dir           string
	before, after []string // the other folders that are laid over the bundled manuals
}

// In returns the folder dir as one of the folders that are in use. It is the last, unless it is among them already.
func In(dir string, inUse []string) *Folder {
	isDir := func(other string) bool { return absolute(other) == absolute(dir) }
	f := &Folder{Dir: dir, before: inUse}
	i := slices.IndexFunc(inUse, isDir)
	if i >= 0 {
		f.before = inUse[:i]
		f.after = slices.DeleteFunc(slices.Clone(inUse[i:]), isDir)
	}
	return f
}

func absolute(name string) string {
	if whole, err := filepath.Abs(name); err == nil {
		return whole
	}
	return name
}

func exists(name string) bool {
	_, err := os.Lstat(name)
	return !errors.Is(err, fs.ErrNotExist)
}

// catalog opens the manuals with dir, if it exists, in this folder's place.
func (f *Folder) catalog(dir string) (*catalog.Catalog, error) {
	if !exists(dir) {
		return catalog.OpenWithFaults(slices.Concat(f.before, f.after)...)
	}
	return catalog.OpenWithFaults(slices.Concat(f.before, []string{dir}, f.after)...)
}

// program returns a program, and where its files belong in this folder.
func (f *Folder) program(name string) (*catalog.Program, string, error) {
	c, err := f.catalog(f.Dir)
	if err != nil {
		return nil, "", err
	}
	p, err := c.Program(name)
	if err != nil {
		return nil, "", err
	}
	home, err := f.home(p.Name)
	return p, home, err
}

// home returns where a program's files belong. The folder may be the program's own.
func (f *Folder) home(program string) (string, error) {
	entries, _ := os.ReadDir(f.Dir) // it may not exist yet
	own := catalog.IsProgramFolder(entries)
	named := filepath.Base(absolute(f.Dir)) == program
	switch {
	case own && !named:
		return "", fmt.Errorf("%s is another program's own folder, so %s cannot go in it; name the folder above it", f.Dir, program)
	case own, named && len(entries) == 0:
		return f.Dir, nil
	}
	return filepath.Join(f.Dir, program), nil
}

// tableFile returns the path of a table's file in an edition's folder, in whatever case it has been saved.
func tableFile(home, edition, table string) string {
	dir := filepath.Join(home, edition, manual.TablesDir)
	entries, _ := os.ReadDir(dir) // it may not exist yet
	for _, entry := range entries {
		if name, ext, _ := strings.Cut(entry.Name(), "."); name == table && strings.EqualFold(ext, "csv") {
			return filepath.Join(dir, entry.Name())
		}
	}
	return filepath.Join(dir, table+".csv")
}

// isFile reports whether a manual's file was read from that path.
func isFile(file *syntax.File, name string) bool {
	return file.Name == path.Clean(filepath.ToSlash(name))
}

// editionName returns the name of the edition that starts on a date.
func editionName(date string) (string, civil.Date, error) {
	if from, ok := manual.EditionDate(date); ok {
		return date, from, nil
	}
	from, err := civil.Parse(date)
	if err != nil {
		return "", 0, fmt.Errorf("the edition %s %w", phrase.Quote(date), err)
	}
	return from.String(), from, nil
}
