package catalog

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/manual"
)

// A folderFS is a program's folder, which no link or ".." can lead out of. It holds
// nothing open between calls, so a Catalog needs no closing, and examples can be read at any time.
type folderFS struct {
	parent string // an absolute path
	name   string // of the program's folder inside it, or "."
}

// inFolder opens the folder as an os.Root for the length of one call.
func inFolder[T any](f folderFS, call func(fs.FS) (T, error)) (T, error) {
	var none T
	parent, err := os.OpenRoot(f.parent)
	if err != nil {
		return none, err
	}
	defer func() { _ = parent.Close() }() // it is only read
	root, err := parent.OpenRoot(f.name)
	if err != nil {
		return none, err
	}
	defer func() { _ = root.Close() }()
	return call(root.FS())
}

func (f folderFS) Open(name string) (fs.File, error) {
	return inFolder(f, func(root fs.FS) (fs.File, error) { return root.Open(name) })
}

// Stat does not open the file, which for a named pipe would wait for ever.
func (f folderFS) Stat(name string) (fs.FileInfo, error) {
	return inFolder(f, func(root fs.FS) (fs.FileInfo, error) { return fs.Stat(root, name) })
}

func (f folderFS) ReadDir(name string) ([]fs.DirEntry, error) {
	return inFolder(f, func(root fs.FS) ([]fs.DirEntry, error) { return fs.ReadDir(root, name) })
}

// addFolder adds the programs in dir, which may also be one program's own folder.
func (c *Catalog) addFolder(dir string) error {
	whole, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	top := folderFS{whole, "."}
	entries, err := top.ReadDir(".")
	if err != nil {
		return cause(err)
	}
	if IsProgramFolder(entries) {
		c.addLayer(filepath.Base(whole), manual.Layer{FS: top, Path: filepath.ToSlash(filepath.Clean(dir))})
		return nil
	}
	found := false
	for _, entry := range entries {
		name := entry.Name()
		if entry.Type().IsRegular() || strings.ContainsAny(name[:1], "._") {
			continue
		}
		found = true
		sub := folderFS{whole, name}
		s := c.addLayer(name, manual.Layer{FS: sub, Path: filepath.ToSlash(filepath.Join(dir, name))})
		_, err := sub.Stat(".")
		if err != nil {
			s.unreadable = fmt.Errorf("the manuals folder %s: %s: %w (a program's folder must be inside it)", dir, name, cause(err))
		}
	}
	found = found || slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == company.FileName })
	if !found && slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(filepath.Ext(e.Name()), ".csv") }) {
		return errors.New("it has CSV files but no program; a table belongs at PROGRAM/EDITION/tables/NAME.csv inside it")
	}
	return nil
}

// cause returns an error without the operation and path that the system puts before it.
func cause(err error) error {
	pathErr, ok := errors.AsType[*fs.PathError](err)
	if ok {
		return pathErr.Err
	}
	return err
}

// IsProgramFolder reports whether a folder with these entries is one program's own, and not a folder of programs.
func IsProgramFolder(entries []fs.DirEntry) bool {
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		_, isEdition := manual.EditionDate(entry.Name())
		return isEdition || entry.Name() == "program.hcl"
	})
}
