package scaffold

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/workbook/officetest"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Every template is filled in after a spreadsheet has had its way with the keys.
func TestFilledTemplatesLeaveNothingMissing(t *testing.T) {
	setUp(t)
	c, err := catalog.Open("base")
	must(t, err)
	fill := func(t *testing.T, dir string, pass func(names []string)) {
		folder := In(dir, []string{"base"})
		for _, program := range c.Names() {
			s, err := folder.Supplement(program)
			must(t, err)
			if len(s.Templates) == 0 {
				t.Errorf("%s has no templates", program)
			}
		}
		var names []string
		must(t, filepath.WalkDir(dir, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				names = append(names, name)
			}
			return err
		}))
		pass(names)
		for _, name := range names {
			must(t, write(file{name, []byte(blankValue.ReplaceAllString(read(t, name), "${1}1$2"))}))
		}
		for _, program := range c.Names() {
			s, err := folder.Supplement(program)
			must(t, err)
			if len(s.Templates) > 0 {
				t.Errorf("still missing: %+v", s.Templates)
			}
		}
	}
	t.Run("as written", func(t *testing.T) { fill(t, "one", func([]string) {}) })
	t.Run("saved by LibreOffice", func(t *testing.T) {
		fill(t, "two", func(names []string) {
			var flat []string
			for i, name := range names {
				flat = append(flat, fmt.Sprint(i, ".csv"))
				must(t, os.Rename(name, flat[i]))
			}
			officetest.Resave(t, "csv", "saved", flat...)
			for i, name := range names {
				must(t, os.Rename(filepath.Join("saved", flat[i]), name))
			}
		})
	})
}

var blankValue = regexp.MustCompile(`(?m)(^|,)(,"?Copy from)`)
