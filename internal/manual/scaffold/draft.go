package scaffold

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// ErrChanged means that a draft was not published, since someone has changed its program's files.
var ErrChanged = errors.New("the manual's files have changed since this was prepared")

// A Draft is a copy of a folder, in which a change to one program is made and looked over before it is published.
type Draft struct {
	*Folder // the copy
	// Before is the manuals as they were when the copy was made.
	Before *catalog.Catalog

	program string
	origin  *Folder
	copied  contents // the program's files as they were
}

// contents holds files by their paths within a program's folder.
type contents map[string][]byte

// Writable returns why a program's files cannot be written in the folder, or nil.
func (f *Folder) Writable(program string) error {
	_, err := f.home(program)
	if err != nil {
		return err
	}
	trial, err := os.CreateTemp(f.Dir, ".ratebook-")
	if err != nil {
		return fmt.Errorf("the folder %s cannot be written: %w", f.Dir, errors.Unwrap(err))
	}
	return errors.Join(trial.Close(), os.Remove(trial.Name()))
}

// Lock waits until no other process or goroutine holds the folder's lock, and takes it.
func (f *Folder) Lock() (unlock func(), err error) {
	return lockedfile.MutexAt(filepath.Join(f.Dir, ".ratebook.lock")).Lock()
}

// Draft copies the folder into temp, which the caller removes when it has done.
func (f *Folder) Draft(program, temp string) (*Draft, error) {
	dir := filepath.Join(temp, "draft", filepath.Base(absolute(f.Dir))) // a program's own folder gives it its name
	d := &Draft{Folder: &Folder{Dir: dir, before: f.before, after: f.after}, program: program, origin: f}
	err := errors.Join(os.MkdirAll(dir, 0o777), copyManual(f.Dir, dir))
	if err != nil {
		return nil, err
	}
	d.copied, err = d.contents(program)
	if err != nil {
		return nil, err
	}
	d.Before, err = d.catalog(dir)
	return d, err
}

// After returns the manuals as they will be once the draft is published. It fails if the program would be faulty.
func (d *Draft) After() (*catalog.Catalog, error) {
	c, err := d.catalog(d.Dir)
	if err != nil {
		return nil, err
	}
	_, err = c.Program(d.program)
	return c, err
}

// Reword names the real folder wherever a message names the copy.
func (d *Draft) Reword(message string) string {
	return strings.NewReplacer(d.Dir, d.origin.Dir, filepath.ToSlash(d.Dir), filepath.ToSlash(d.origin.Dir)).Replace(message)
}

// Findings returns what manual check says of the program after the change, and did not say before.
func (d *Draft) Findings(after *catalog.Catalog) ([]check.Finding, error) {
	review := func(c *catalog.Catalog) (check.Review, error) {
		p, err := c.Program(d.program)
		if err != nil {
			return check.Review{}, err
		}
		return check.Check(p)
	}
	now, err := review(after)
	if err != nil || len(now.Findings) == 0 {
		return nil, err
	}
	earlier, err := review(d.Before)
	var findings []check.Finding
	for _, f := range now.Findings {
		isOld := func(old check.Finding) bool { return old.File == f.File && old.Message == f.Message }
		if !slices.ContainsFunc(earlier.Findings, isOld) {
			f.File = d.Reword(f.File)
			f.Message = d.Reword(f.Message)
			findings = append(findings, f)
		}
	}
	return findings, err
}

var sourceLine = regexp.MustCompile(`(?m)^  (# )?source = .*$`)

// SetSource rewrites the source of an edition that was made in the draft.
func (d *Draft) SetSource(edition, source string) error {
	home, err := d.home(d.program)
	if err != nil {
		return err
	}
	name := filepath.Join(home, edition, "edition.hcl")
	data, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	return write(file{name, sourceLine.ReplaceAllLiteral(data, []byte("  source = "+quote(source)))})
}

// Publish writes the files that the draft has added or changed into the real folder, all of them or none.
// The caller must hold that folder's lock. A text editor takes no lock, so the files are compared as well.
func (d *Draft) Publish() error {
	drafted, err := d.contents(d.program)
	if err != nil {
		return err
	}
	maps.DeleteFunc(drafted, func(name string, data []byte) bool { return bytes.Equal(data, d.copied[name]) })
	home, err := d.origin.home(d.program)
	if err != nil {
		return err
	}
	current, err := d.origin.contents(d.program)
	if err != nil {
		return err
	}
	if !maps.EqualFunc(current, d.copied, bytes.Equal) {
		return ErrChanged
	}
	return publish(home, drafted, current)
}

// contents reads what copyManual would copy of a program.
func (f *Folder) contents(program string) (contents, error) {
	home, err := f.home(program)
	if err != nil {
		return nil, err
	}
	files := contents{}
	return files, eachManualFile(home, "", func(name string, data []byte) error {
		if data != nil {
			files[name] = data
		}
		return nil
	})
}

// publish writes files under home. An edition's folder that is new appears in one rename, since half
// of one would be a sound manual with wrong rates. If a write fails, those before it are undone.
func publish(home string, files, old contents) (err error) {
	var undo []func() error
	defer func() {
		for _, step := range slices.Backward(undo) {
			if err != nil {
				err = errors.Join(err, step())
			}
		}
	}()
	temp := filepath.Join(home, ".ratebook-"+rand.Text()[:12])
	defer func() { _ = os.RemoveAll(temp) }() // manuals ignore it
	var newFolders []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		top, _, isNested := strings.Cut(name, string(filepath.Separator))
		target := filepath.Join(home, name)
		if isNested && !exists(filepath.Join(home, top)) {
			target = filepath.Join(temp, name)
			newFolders = append(newFolders, top)
		}
		err = write(file{target, files[name]})
		if err != nil {
			return err
		}
		undo = append(undo, func() error { return restore(target, old[name]) })
	}
	for _, top := range slices.Compact(newFolders) {
		err = os.Rename(filepath.Join(temp, top), filepath.Join(home, top))
		if err != nil {
			return err
		}
		undo = append(undo, func() error { return os.RemoveAll(filepath.Join(home, top)) })
	}
	return nil
}

// restore puts a file back as it was. With no data, it was not there.
func restore(name string, data []byte) error {
	if data != nil {
		return write(file{name, data})
	}
	err := os.Remove(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// eachManualFile visits what a manual is read from, by its path within root. A folder has nil data.
// The root has passed the limits on a manual, or does not exist.
func eachManualFile(root, dir string, visit func(name string, data []byte) error) error {
	entries, _ := os.ReadDir(filepath.Join(root, dir))
	for _, entry := range entries {
		if strings.ContainsAny(entry.Name()[:1], "._~") || entry.Name() == manual.ExamplesDir {
			continue
		}
		name := filepath.Join(dir, entry.Name())
		info, err := os.Stat(filepath.Join(root, name))
		ext := strings.ToLower(filepath.Ext(name))
		switch {
		case err != nil:
		case info.IsDir():
			err = errors.Join(visit(name, nil), eachManualFile(root, name, visit))
		case info.Mode().IsRegular() && (ext == ".hcl" || ext == ".csv"):
			var data []byte
			data, err = os.ReadFile(filepath.Join(root, name))
			if err == nil {
				err = visit(name, data)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func copyManual(from, to string) error {
	return eachManualFile(from, "", func(name string, data []byte) error {
		if data == nil {
			return os.MkdirAll(filepath.Join(to, name), 0o777)
		}
		// A copy need not outlast a loss of power, so it is not synced.
		return errors.Join(os.MkdirAll(to, 0o777), os.WriteFile(filepath.Join(to, name), data, 0o666))
	})
}
