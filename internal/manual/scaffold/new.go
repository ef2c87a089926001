package scaffold

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// template is a small program that works. Its folder "edition" takes the first edition's name.
//
//go:embed template
var template embed.FS

// templateDate is the effective date of the template's examples.
const templateDate = "2025-01-01"

// A Start says what to start.
type Start struct {
	Program string
	Edition string   // its first day; a new program is undated without one
	Source  string   // the document that it is taken from
	Tables  []string // those to copy into a new edition, to be edited there
}

// Started is a new program or edition.
type Started struct {
	Program  string   `json:"program"`
	Edition  string   `json:"edition"`
	Inherits string   `json:"inherits,omitempty"` // the edition before it; empty for a new program
	Files    []string `json:"files"`
	// Resembles is a program whose name a new one's may be a slip for.
	Resembles string `json:"-"`
}

// New starts an edition of the program, or the program itself if there is none of that name.
func (f *Folder) New(start Start) (*Started, error) {
	c, err := f.catalog(f.Dir)
	if err != nil {
		return nil, err
	}
	s := &Started{Program: start.Program}
	var files []file
	if slices.ContainsFunc(c.Names(), func(name string) bool { return spelling.Fold(name) == spelling.Fold(start.Program) }) {
		files, err = f.newEdition(start, s)
	} else {
		s.Resembles = phrase.Closest(start.Program, c.Names())
		files, err = f.newProgram(start, s)
	}
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(files, func(f file) bool { return exists(f.path) })
	if i >= 0 {
		return nil, fmt.Errorf("%s is there already; move it away, or name another folder", files[i].path)
	}
	s.Files = paths(files)
	return s, write(files...)
}

var programName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]*$`)

func (f *Folder) newProgram(start Start, s *Started) ([]file, error) {
	if !programName.MatchString(start.Program) || start.Program == manual.Undated {
		return nil, fmt.Errorf("%s cannot name a program; start with a letter, and use letters, digits and hyphens", phrase.Quote(start.Program))
	}
	if len(start.Tables) > 0 {
		return nil, fmt.Errorf("there is no program %s to copy a table from; leave out --table to start one", phrase.Quote(start.Program))
	}
	home, err := f.home(start.Program)
	if err != nil {
		return nil, err
	}
	s.Edition, _, err = editionName(cmp.Or(start.Edition, manual.Undated))
	if err != nil {
		return nil, err
	}
	files := []file{editionFile(home, s.Edition, start.Source, "")}
	err = fs.WalkDir(template, "template", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := template.ReadFile(name)
		name = strings.Replace(strings.TrimPrefix(name, "template/"), "edition/", s.Edition+"/", 1)
		if s.Edition != manual.Undated {
			data = bytes.ReplaceAll(data, []byte(templateDate), []byte(s.Edition))
		}
		files = append(files, file{filepath.Join(home, filepath.FromSlash(name)), data})
		return err
	})
	return files, err
}

func (f *Folder) newEdition(start Start, s *Started) ([]file, error) {
	p, home, err := f.program(start.Program)
	if err != nil {
		return nil, err
	}
	if start.Edition == "" {
		return nil, fmt.Errorf("the program %s exists; to start an edition of it, give the edition's first day with --edition", p.Name)
	}
	name, from, err := editionName(start.Edition)
	if err != nil {
		return nil, err
	}
	if p.Source(name) != nil {
		return nil, fmt.Errorf("%s has an edition %s already; give another day, or fill its gaps with ratebook manual supplement", p.Name, name)
	}
	previous, err := inherited(p, name, from)
	if err != nil {
		return nil, err
	}
	s.Program = p.Name
	s.Edition = name
	s.Inherits = previous.Name
	files := []file{editionFile(home, name, start.Source, previous.Name)}
	for _, table := range slices.Compact(slices.Sorted(slices.Values(start.Tables))) {
		t, err := tableNamed(previous, table)
		if err != nil {
			return nil, err
		}
		rows, err := keyspace.Flatten(previous.Edition, t)
		if err != nil {
			return nil, err
		}
		files = append(files, file{tableFile(home, name, table), keyspace.Encode(rows)})
	}
	return files, nil
}

// inherited returns the edition before the one that starts on a date.
func inherited(p *catalog.Program, name string, from civil.Date) (*catalog.Edition, error) {
	i := p.InForce(from - 1)
	if i < 0 {
		return nil, fmt.Errorf("an edition %s would have nothing to inherit, since the first of %s is %s; give a later day", name, p.Name, p.Editions[0].Name)
	}
	return p.Edition(i)
}

func tableNamed(e *catalog.Edition, name string) (*manual.Table, error) {
	var names []string
	for _, t := range e.Tables {
		names = append(names, t.Name)
		if t.Name == name {
			return t, nil
		}
	}
	return nil, fmt.Errorf("edition %s of %s has no table %s%s", e.Name, e.Program.Name, phrase.Quote(name), phrase.Hint(name, names))
}

func editionFile(home, name, source, inherits string, removed ...string) file {
	var b bytes.Buffer
	if inherits != "" {
		fmt.Fprintf(&b, `# This edition inherits from %s, and holds only what changed:
#   tables/NAME.csv   replaces that table whole
#   *.hcl             a block replaces the inherited one of the same type and name
#   examples/*.hcl    risks with the totals that they must get

`, inherits)
	}
	b.WriteString("edition {\n")
	if source == "" {
		b.WriteString("  # source = \"Circular 25-1, dated 2024-10-01\"\n")
	} else {
		fmt.Fprintf(&b, "  source = %s\n", quote(source))
	}
	if len(removed) > 0 {
		fmt.Fprintf(&b, "  remove = [\"%s\"]\n", strings.Join(removed, `", "`))
	}
	b.WriteString("}\n")
	return file{filepath.Join(home, name, "edition.hcl"), b.Bytes()}
}
