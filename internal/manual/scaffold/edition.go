package scaffold

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Added is an edition that has been written.
type Added struct {
	Files []string `json:"files"`
	// Findings are what manual check has to say of those files.
	Findings []check.Finding `json:"findings"`
}

// Add writes a draft as the new edition of that name. It holds whatever differs from the edition
// that it inherits, and is written only once a copy has loaded and proved the same as the draft.
func (f *Folder) Add(draft, inherits *catalog.Edition, name, source string) (*Added, error) {
	home, err := f.home(draft.Program.Name)
	if err != nil {
		return nil, err
	}
	if exists(filepath.Join(home, name)) {
		return nil, fmt.Errorf("%s is there already; move it away, or name another folder", filepath.Join(home, name))
	}
	temp, err := os.MkdirTemp("", "ratebook-edition-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(temp) }() // the system clears what is left
	stage := filepath.Join(temp, draft.Program.Name)
	files, err := differences(draft, inherits, stage, name, source)
	if err != nil {
		return nil, err
	}
	err = write(files...)
	if err != nil {
		return nil, err
	}
	findings, err := f.prove(draft, stage, name)
	if err != nil {
		return nil, fmt.Errorf("nothing was written, since edition %s would not stand by itself: %w", name, err)
	}
	added := &Added{Findings: []check.Finding{}}
	for _, found := range findings {
		rest, isNew := strings.CutPrefix(filepath.FromSlash(found.File), stage)
		if isNew {
			found.File = filepath.ToSlash(filepath.Join(home, rest))
			added.Findings = append(added.Findings, found)
		}
	}
	for i := range files {
		files[i].path = filepath.Join(home, strings.TrimPrefix(files[i].path, stage))
	}
	added.Files = paths(files)
	return added, write(files...)
}

// prove loads the staged edition over the manuals, compares it with the draft, and checks the program.
func (f *Folder) prove(draft *catalog.Edition, stage, name string) ([]check.Finding, error) {
	dirs := slices.Concat(f.before, []string{f.Dir}, f.after, []string{stage})
	c, err := catalog.OpenWithFaults(slices.DeleteFunc(dirs, func(dir string) bool { return !exists(dir) })...)
	if err != nil {
		return nil, err
	}
	p, staged, err := c.Edition(draft.Program.Name, name)
	if err != nil {
		return nil, err
	}
	d, err := diff.Editions(draft, staged)
	if err != nil {
		return nil, err
	}
	if !d.Same() {
		return nil, fmt.Errorf("%d of its tables and %d of its rules differ from those that were tried", len(d.Tables), len(d.Rules))
	}
	review, err := check.Check(p)
	return review.Findings, err
}

// differences returns the files of an edition that turns inherits into draft.
func differences(draft, inherits *catalog.Edition, home, name, source string) ([]file, error) {
	rules, removed := changedRules(draft.Blocks, inherits.Blocks)
	files := []file{editionFile(home, name, source, inherits.Name, removed...)}
	if len(rules) > 0 {
		files = append(files, file{filepath.Join(home, name, "rules.hcl"), []byte(strings.Join(rules, "\n\n") + "\n")})
	}
	for _, t := range draft.Tables {
		rows, err := keyspace.Flatten(draft.Edition, t)
		if err != nil {
			return nil, err
		}
		if !sameRows(rows, rowsOf(inherits, t.Name)) {
			files = append(files, file{tableFile(home, name, t.Name), keyspace.Encode(rows)})
		}
	}
	return files, nil
}

// changedRules returns the text of each block that is new or changed, and the IDs of those that are gone.
func changedRules(blocks, inherited []*syntax.Block) (rules, removed []string) {
	// A question is there twice, as an input and a rule, each with the question's text.
	id := func(b *syntax.Block) string {
		if strings.HasPrefix(b.Source, "question") {
			return "question." + b.Name
		}
		return b.ID()
	}
	before := map[string]string{}
	for _, b := range inherited {
		before[id(b)] = b.Source
	}
	gone := maps.Clone(before)
	for _, b := range blocks {
		delete(gone, id(b))
		if before[id(b)] != b.Source && !slices.Contains(rules, b.Source) {
			rules = append(rules, b.Source)
		}
	}
	return rules, slices.Sorted(maps.Keys(gone))
}
