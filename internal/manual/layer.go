package manual

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"path"
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/ratebook-go/ratebook/internal/charset"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/suggest"
)

// The limits on a manual, which may come from someone else.
const (
	MaxRuleFileSize = 1 << 20
	MaxRulesSize    = 4 << 20 // all of a program's rule files
	MaxTableSize    = 16 << 20
	MaxProgramSize  = 64 << 20
	MaxFiles        = 2000
	MaxEditions     = 200
	MaxDepth        = 100
	MaxKeys         = 8
	MaxColumns      = 1000
	MaxCells        = 2_000_000
)

// The names in a program's folder.
const (
	Undated     = "undated"
	TablesDir   = "tables"
	ExamplesDir = "examples"
)

// A Layer is one folder's part of a program.
type Layer struct {
	FS      fs.FS  // rooted at the program's folder, and unable to leave it
	Path    string // that folder as messages show it
	Bundled bool
}

// EditionDate returns the first day of the edition whose folder has that name.
func EditionDate(name string) (civil.Date, bool) {
	if name == Undated {
		return civil.Min, true
	}
	return civil.ParseISO(name)
}

// A folder is one layer's files for one edition.
type folder struct {
	layer    Layer
	dir      string
	blocks   []*Block
	tables   []*File
	examples []string // paths, read only when they are run
}

// A reader reads a program's files within the limits.
type reader struct {
	faults                  *Faults
	files, bytes, ruleBytes int
	broken                  bool // some file could not be read or parsed
}

func (r *reader) fail(layer Layer, name, format string, args ...any) {
	r.faults.Add(wholeFile(path.Join(layer.Path, name)), format, args...)
	r.broken = true
}

func (r *reader) failIO(layer Layer, name string, err error) {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	r.fail(layer, name, "cannot be read: %v (a manual's files, and what its links point to, must be inside its folder)", err)
}

// list returns a directory's files and folders, less those that editors and systems leave behind.
func (r *reader) list(layer Layer, dir string) (files, dirs []string) {
	entries, err := fs.ReadDir(layer.FS, dir)
	if err != nil {
		r.failIO(layer, dir, err)
	}
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		if strings.ContainsAny(entry.Name()[:1], "._~") {
			continue
		}
		if r.files++; r.files > MaxFiles {
			r.fail(layer, ".", "this program has more than %d files, which is the limit", MaxFiles)
			return nil, nil
		}
		switch info, err := fs.Stat(layer.FS, name); {
		case err != nil:
			r.failIO(layer, name, err)
		case info.IsDir():
			dirs = append(dirs, name)
		case info.Mode().IsRegular():
			files = append(files, name)
		default:
			r.fail(layer, name, "is not an ordinary file")
		}
	}
	return files, dirs
}

func (r *reader) read(layer Layer, name string, limit int) *File {
	if r.bytes > MaxProgramSize {
		r.fail(layer, ".", "this program's files hold more than %d MiB, which is the limit", MaxProgramSize>>20)
		return nil
	}
	f, err := layer.FS.Open(name)
	if err != nil {
		r.failIO(layer, name, err)
		return nil
	}
	data, err := io.ReadAll(io.LimitReader(f, int64(limit)+1))
	if err = errors.Join(err, f.Close()); err != nil {
		r.failIO(layer, name, err)
		return nil
	}
	if r.bytes += len(data); len(data) > limit {
		r.fail(layer, name, "this file is larger than %d MiB, which is the limit", limit>>20)
		return nil
	}
	if data, err = charset.Decode(data); err != nil {
		r.fail(layer, name, "%v", err)
		return nil
	}
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n")) // or one comment would take in the whole file
	}
	return &File{path.Join(layer.Path, name), data}
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

// A ruleFile is one file's blocks, or its faults.
type ruleFile struct {
	blocks []*Block
	faults Faults
	ok     bool
}

// rules parses the rule files among names. That is most of the time that one quote takes, so it uses every core.
func (r *reader) rules(layer Layer, names []string, schemas map[string]*schema) []*Block {
	var files []*ruleFile
	var parsing errgroup.Group
	parsing.SetLimit(runtime.GOMAXPROCS(0))
	for _, name := range names {
		switch extension(name) {
		case ".csv":
			r.fail(layer, name, "a table belongs in the %s folder of an edition", TablesDir)
		case ".hcl":
			if file := r.read(layer, name, MaxRuleFileSize); file != nil && r.roomForRules(layer, file) {
				f := new(ruleFile)
				files = append(files, f)
				parsing.Go(func() error {
					f.blocks, f.ok = parseRules(file, schemas, !layer.Bundled, &f.faults)
					return nil
				})
			}
		}
	}
	_ = parsing.Wait() // faults are kept with each file

	var blocks []*Block
	seen := map[string]*Block{}
	for _, f := range files {
		r.faults.Merge(f.faults)
		r.broken = r.broken || !f.ok
		for _, b := range f.blocks {
			if first := seen[b.ID()]; first != nil {
				r.faults.Add(b.Pos, "%s is already written at %v", b.ID(), first.Pos)
				continue
			}
			seen[b.ID()], blocks = b, append(blocks, b)
		}
	}
	return blocks
}

func (r *reader) roomForRules(layer Layer, file *File) bool {
	if r.ruleBytes += len(file.Data); r.ruleBytes > MaxRulesSize {
		r.fail(layer, ".", "this program's rule files hold more than %d MiB, which is the limit", MaxRulesSize>>20)
	}
	return r.ruleBytes <= MaxRulesSize
}

func (r *reader) edition(layer Layer, dir string) *folder {
	files, dirs := r.list(layer, dir)
	f := &folder{layer: layer, dir: dir, blocks: r.rules(layer, files, ruleSchemas)}
	for _, sub := range dirs {
		switch base := path.Base(sub); base {
		case ExamplesDir:
			f.examples, _ = r.list(layer, sub)
		case TablesDir:
			names, _ := r.list(layer, sub)
			for _, name := range names {
				if ext := extension(name); ext == ".csv" {
					if file := r.read(layer, name, MaxTableSize); file != nil {
						f.tables = append(f.tables, file)
					}
				} else if ext != ".md" && ext != ".db" && ext != ".ini" {
					r.fail(layer, name, "a table must be saved as NAME.csv; move other files out of this folder")
				}
			}
		default:
			r.fail(layer, sub, "an edition has no folder of this name%s", suggest.Hint(base, []string{TablesDir, ExamplesDir}))
		}
	}
	return f
}
