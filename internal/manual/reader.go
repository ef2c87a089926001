package manual

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/ratebook-go/ratebook/internal/charset"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A folder is one layer's files for one edition.
type folder struct {
	layer    Layer
	dir      string
	rules    []*ruleFile
	blocks   []*syntax.Block // those of the rules, once they are parsed
	tables   []*syntax.File
	examples []string // paths, read only when they are run
}

// A reader reads a program's files within the limits.
type reader struct {
	faults                  *syntax.Faults
	files, bytes, ruleBytes int
	unparsed                []*ruleFile
	broken                  bool // some file could not be read or parsed
}

func (r *reader) fail(layer Layer, name, format string, args ...any) {
	r.faults.Add(syntax.WholeFile(path.Join(layer.Path, name)), format, args...)
	r.broken = true
}

func (r *reader) failIO(layer Layer, name string, err error) {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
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
		r.files++
		if r.files > MaxFiles {
			r.fail(layer, ".", "this program has more than %d files, which is the limit", MaxFiles)
			return nil, nil
		}
		info, err := fs.Stat(layer.FS, name)
		switch {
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

func (r *reader) read(layer Layer, name string, limit int) *syntax.File {
	if r.bytes > MaxProgramSize {
		r.fail(layer, ".", "this program's files hold more than %d MiB, which is the limit", MaxProgramSize>>20)
		return nil
	}
	f, err := layer.FS.Open(name)
	if err != nil {
		r.failIO(layer, name, err)
		return nil
	}
	var buf bytes.Buffer
	if info, err := f.Stat(); err == nil {
		buf.Grow(int(min(info.Size(), int64(limit))) + bytes.MinRead)
	}
	_, err = buf.ReadFrom(io.LimitReader(f, int64(limit)+1))
	err = errors.Join(err, f.Close())
	if err != nil {
		r.failIO(layer, name, err)
		return nil
	}
	data := buf.Bytes()
	r.bytes += len(data)
	if len(data) > limit {
		r.fail(layer, name, "this file is larger than %d MiB, which is the limit", limit>>20)
		return nil
	}
	data, err = charset.DecodeLines(data)
	if err != nil {
		r.fail(layer, name, "%v", err)
		return nil
	}
	return &syntax.File{Name: path.Join(layer.Path, name), Data: data}
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

func (r *reader) edition(layer Layer, dir string) *folder {
	files, dirs := r.list(layer, dir)
	f := &folder{layer: layer, dir: dir, rules: r.rules(layer, files)}
	for _, sub := range dirs {
		base := path.Base(sub)
		switch base {
		case ExamplesDir:
			f.examples, _ = r.list(layer, sub)
		case TablesDir:
			names, _ := r.list(layer, sub)
			for _, name := range names {
				ext := extension(name)
				if ext == ".csv" {
					file := r.read(layer, name, MaxTableSize)
					if file != nil {
						f.tables = append(f.tables, file)
					}
				} else if ext != ".md" && ext != ".db" && ext != ".ini" {
					r.fail(layer, name, "a table must be saved as NAME.csv; move other files out of this folder")
				}
			}
		default:
			r.fail(layer, sub, "an edition has no folder of this name%s", phrase.Hint(base, []string{TablesDir, ExamplesDir}))
		}
	}
	return f
}
