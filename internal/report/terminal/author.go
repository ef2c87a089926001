package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/report"
)

// Supplement writes what became of each template, and what to do with them.
func Supplement(w io.Writer, s *scaffold.Supplement, dir string) error {
	var p page
	if len(s.Templates) == 0 {
		p.line("%s has no missing figures, so nothing was written.", s.Program)
		return p.flush(w)
	}
	states := map[scaffold.State]bool{}
	for _, t := range s.Templates {
		p.line("%-7s %s: %s", t.State, t.File, phrase.Cited(report.Count(t.Missing, "missing figure"), t.Rule))
		states[t.State] = true
	}
	p.line("")
	if states[scaffold.Kept] {
		p.line("A file that is kept was there already, and is untouched. For a fresh template, name another folder.")
	}
	if states[scaffold.Own] {
		p.line("A file marked own is the table itself: type each figure over the word missing.")
	}
	if states[scaffold.Written] || states[scaffold.Kept] {
		p.line("Fill in the value column from your own copy of the manual. A row left blank stays missing.")
	}
	p.line("Then pass --manuals %s to any command.", argument(dir))
	return p.flush(w)
}

// Started writes the files of a new program or edition, and what to do next.
func Started(w io.Writer, s *scaffold.Started, dir string) error {
	var p page
	for _, file := range s.Files {
		p.line("written %s", file)
	}
	if s.Inherits == "" {
		p.heading(s.Program + " is a new program, and works as it is. Change it into your own, and then:")
	} else {
		p.heading(fmt.Sprintf("Edition %s of %s inherits everything from %s. Add what changed, and then:", s.Edition, s.Program, s.Inherits))
		p.line("  ratebook manual diff %s --to %s --manuals %s", s.Program, s.Edition, argument(dir))
	}
	p.line("  ratebook manual check %s --manuals %s", s.Program, argument(dir))
	p.line("  ratebook manual test %s --manuals %s", s.Program, argument(dir))
	return p.flush(w)
}

// An Export is a workbook that has been written.
type Export struct {
	File    string `json:"file"`
	Program string `json:"program"`
	Edition string `json:"edition"`
	Hash    string `json:"edition_hash"`
	Tables  int    `json:"tables"`
}

// Exported writes where an edition's tables went.
func Exported(w io.Writer, x Export) error {
	var p page
	p.line("written %s: %s of %s, edition %s", x.File, report.Count(x.Tables, "table"), x.Program, x.Edition)
	return p.flush(w)
}

// Imported writes what a workbook changed, and in which files.
func Imported(w io.Writer, m *scaffold.Imported, dir string) error {
	var p page
	if m.Diff.Same() {
		p.line("The workbook changes nothing in edition %s of %s, so nothing was written.", m.Diff.From.Edition, m.Diff.From.Program)
		return p.flush(w)
	}
	p.diff(m.Diff)
	p.line("")
	for _, file := range m.Written {
		p.line("written %s", file)
	}
	for _, file := range m.Removed {
		p.line("removed %s, since the table is as inherited again", file)
	}
	p.heading(fmt.Sprintf("Look for slips: ratebook manual check %s --manuals %s", m.Diff.To.Program, argument(dir)))
	return p.flush(w)
}

// argument quotes a path if a shell would split it.
func argument(path string) string {
	if strings.ContainsAny(path, " &()'") {
		return `"` + path + `"`
	}
	return path
}
