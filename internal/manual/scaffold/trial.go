package scaffold

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
)

// try loads the edits in a copy of the program's folder, and returns those that change a cell, as sorting the rows does not.
func (m *importer) try(edits []edit) ([]edit, error) {
	temp, err := os.MkdirTemp("", "ratebook-import-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(temp) }() // the system clears what is left
	stage := filepath.Join(temp, m.program.Name)
	if err := copyManual(m.home, stage); err != nil {
		return nil, err
	}
	// Files in an edition that starts elsewhere would be a supplement, so the edits are tried a day after it.
	name := m.name
	if m.isForeign() {
		name = (m.current.From + 1).String()
	}
	sheets := map[string]workbook.Sheet{}
	for _, e := range edits {
		staged := tableFile(stage, name, e.Table)
		if err := write(file{staged, e.data}); err != nil {
			return nil, err
		}
		sheets[filepath.ToSlash(staged)] = e.Sheet
	}
	tried, err := m.open(stage, name)
	if faults, ok := errors.AsType[syntax.Faults](err); ok {
		return nil, m.explain(faults, sheets, filepath.ToSlash(stage))
	}
	if err != nil {
		return nil, err
	}
	d, err := diff.Editions(m.current, tried)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(edits, func(e edit) bool {
		return !slices.ContainsFunc(d.Tables, func(t diff.Table) bool { return t.Name == e.Table })
	}), nil
}

var otherLine = regexp.MustCompile(`(as|of) line \d+`)

// explain words the faults of a trial by sheet and row, since its files are gone.
func (m *importer) explain(faults syntax.Faults, sheets map[string]workbook.Sheet, stage string) error {
	var b strings.Builder
	fmt.Fprintf(&b, "nothing was written; correct %s and import it again:", m.Name)
	for _, f := range faults {
		s, ok := sheets[f.Pos.File.Name]
		if !ok {
			b.WriteString("\n" + strings.ReplaceAll(f.Error(), stage, filepath.ToSlash(m.home)))
			continue
		}
		message := otherLine.ReplaceAllStringFunc(f.Message, func(phrase string) string {
			words := strings.Fields(phrase)
			line, _ := strconv.Atoi(words[2]) // the pattern has only digits there
			return fmt.Sprint(words[0], " row ", rowAt(s, line))
		})
		fmt.Fprintf(&b, "\n  sheet %q, row %d: %s", s.Name, rowAt(s, f.Pos.Line), message)
	}
	return errors.New(b.String())
}

// rowAt returns the number of the row that became a line of CSV. A cell may take several lines.
func rowAt(s workbook.Sheet, line int) int {
	for i, row := range s.Rows {
		line -= 1 + strings.Count(strings.Join(row, ""), "\n")
		if line <= 0 {
			return s.Numbers[i]
		}
	}
	return s.Numbers[0]
}
