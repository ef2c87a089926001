package scaffold

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
)

var otherLine = regexp.MustCompile(`(as|of) line \d+`)

// explain words the faults of a trial by sheet and row, since its files are gone.
func (m *importer) explain(faults syntax.Faults, sheets map[string]workbook.Sheet, stage string) error {
	var b strings.Builder
	fmt.Fprintf(&b, "nothing was written; correct %s and import it again:", m.Workbook)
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
		if line -= 1 + strings.Count(strings.Join(row, ""), "\n"); line <= 0 {
			return s.Numbers[i]
		}
	}
	return s.Numbers[0]
}
