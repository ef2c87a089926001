package scaffold

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// awkward has every kind of cell that a spreadsheet likes to change.
const awkward = `zone,floors,value,standing,note
02,3 to 4,1.10,,=1+1
02,1-2,1.00,,+44 _x0041_ <b>&amp;
03,5+,2%,recovered,"two
lines, ""quoted"""
03,<5,0.000,,'tis 1/2 é
=A1,1,missing,,TRUE
=A1,2,.5,,007
=A1,3,123456789.123456789,,2020-01-01
=A1,4,-0.0000001,,1E5
=A1,5,"$1,000",,@x
`

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// setUp moves to a new folder that has the program "odd" in "base".
func setUp(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, write(file{"base/odd/program.hcl", []byte(`program { title = "=Odd" }
input "zone" {
  type   = "choice"
  values = ["02", "03", "=A1"]
}
input "floors" { type = "integer" }
table "rate" { keys = [zone, floors] }
table "about" { type = "dollars_or_percent" }
table "a_name_that_is_too_long_for_a_sheet_1" {}
table "a_name_that_is_too_long_for_a_sheet_2" {}
premium "p" {
  step "s" { value = rate(zone, floors) }
}`)}, file{"base/odd/2020-01-01/tables/rate.csv", []byte(awkward)},
		file{"base/odd/2020-01-01/tables/about.csv", []byte("value\n2%\n")},
		file{"base/odd/2020-01-01/tables/a_name_that_is_too_long_for_a_sheet_1.csv", []byte("value\n1.0\n")},
		file{"base/odd/2020-01-01/tables/a_name_that_is_too_long_for_a_sheet_2.csv", []byte("value\n2.0\n")}))
}

func export(t *testing.T, name, program string, dirs ...string) *catalog.Edition {
	t.Helper()
	c, err := catalog.Open(dirs...)
	must(t, err)
	p, err := c.Program(program)
	must(t, err)
	e, err := p.Named("")
	must(t, err)
	must(t, atomicfile.Write(name, func(w io.Writer) error { return workbook.Write(w, e) }))
	return e
}

// change edits w.xlsx.
func change(t *testing.T, edit func(*excelize.File) error) {
	t.Helper()
	f, err := excelize.OpenFile("w.xlsx")
	must(t, err)
	must(t, edit(f), f.Save(), f.Close())
}

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	must(t, err)
	return strings.TrimPrefix(string(data), "\ufeff")
}

// resave has LibreOffice open files and save them again in a format, in the folder "saved".
func resave(t *testing.T, format string, names ...string) {
	t.Helper()
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("LibreOffice (soffice) is not installed")
	}
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(t.TempDir()), "/")
	args := append([]string{profile, "--headless", "--convert-to", format, "--outdir", "saved"}, names...)
	if out, err := exec.Command("soffice", args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
}

func importInto(dir, name, edition string, force bool) (*Imported, error) {
	return In(dir, []string{"base"}).Import(Import{Workbook: name, Edition: edition, Force: force})
}

func TestExportThenImportChangesNothing(t *testing.T) {
	setUp(t)
	c, err := catalog.Open("base")
	must(t, err)
	programs, err := c.Programs()
	must(t, err)
	editions := map[string]*catalog.Edition{}
	var names []string
	for _, p := range programs {
		name := p.Name + ".xlsx"
		editions[name], names = export(t, name, p.Name, "base"), append(names, name)
	}
	compare := func(t *testing.T, dir string) {
		for name, e := range editions {
			wb, err := readWorkbook(filepath.Join(dir, name))
			if must(t, err); len(wb.Sheets) != len(e.Tables) {
				t.Fatalf("%s has %d tables, not %d", name, len(wb.Sheets), len(e.Tables))
			}
			for _, s := range wb.Sheets {
				want := rowsOf(e, s.Table)
				if s.Restore(e.Table(s.Table), want); !sameRows(s.Rows, want) {
					t.Errorf("%s: %s came back as\n%s", name, s.Table, encode(s.Rows))
				}
			}
			m, err := importInto("mine", filepath.Join(dir, name), "", false)
			if must(t, err); !m.Diff.Same() || len(m.Notes) > 0 || exists("mine") {
				t.Errorf("%s: the import gave %+v", name, m)
			}
		}
	}
	t.Run("as written", func(t *testing.T) { compare(t, ".") })
	t.Run("saved by LibreOffice", func(t *testing.T) {
		resave(t, "xlsx", names...)
		compare(t, "saved")
	})
}

func TestImportHoldsWhatWasTypedAndNothingElse(t *testing.T) {
	setUp(t)
	export(t, "w.xlsx", "odd", "base")
	change(t, func(f *excelize.File) error {
		_, err := f.NewSheet("Workings")
		return errors.Join(err, f.SetCellDefault("rate", "C8", "1.1000000000000001"), f.SetCellDefault("rate", "C11", "0.94999999999999996"),
			f.SetCellDefault("about 2", "A7", "2000"), f.DeleteSheet("a_name_that_is_too_long_for_a_s"), f.SetSheetName("rate", "Renamed"))
	})
	check := func(t *testing.T, dir, name string) {
		m, err := importInto(dir, name, "2021-01-01", false)
		must(t, err)
		want := strings.NewReplacer("1.00", "1.1", "missing", "0.95").Replace(awkward)
		if got := read(t, dir+"/odd/2021-01-01/tables/rate.csv"); got != want {
			t.Errorf("the table is\n%s", got)
		}
		if got := read(t, dir+"/odd/2021-01-01/tables/about.csv"); got != "value\n2000\n" || len(m.Written) != 3 || len(m.Notes) != 1 {
			t.Errorf("got %q, and %+v", got, m)
		}
	}
	check(t, "mine", "w.xlsx")
	t.Run("with a formula, saved by LibreOffice", func(t *testing.T) {
		change(t, func(f *excelize.File) error {
			return errors.Join(f.SetCellDefault("Renamed", "C11", ""), f.SetCellFormula("Renamed", "C11", "C7-0.15"))
		})
		resave(t, "xlsx", "w.xlsx")
		check(t, "other", "saved/w.xlsx")
	})
}

func TestImportOverwritesOnlyWhenTold(t *testing.T) {
	setUp(t)
	export(t, "w.xlsx", "odd", "base")
	set := func(figure string) {
		change(t, func(f *excelize.File) error { return f.SetCellDefault("rate", "C7", figure) })
	}
	refused := func(dir, edition string, force bool, want string) {
		t.Helper()
		if _, err := importInto(dir, "w.xlsx", edition, force); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	const table = "mine/odd/2021-01-01/tables/rate.csv"
	set("7")
	refused("mine", "", true, "give the first day of a new edition with --edition")
	refused("base", "", false, "pass --force")
	_, err := importInto("mine", "w.xlsx", "2021-01-01", false)
	must(t, err)
	first := read(t, table)
	set("8")
	if refused("mine", "2021-01-01", false, "pass --force"); read(t, table) != first || read(t, "base/odd/2020-01-01/tables/rate.csv") != awkward {
		t.Error("a refused import changed a table")
	}
	_, err = importInto("mine", "w.xlsx", "2021-01-01", true)
	if must(t, err); !strings.Contains(read(t, table), "02,3 to 4,8,") {
		t.Errorf("with force, the table is\n%s", read(t, table))
	}
	set("1.1")
	_, err = importInto("mine", "w.xlsx", "2021-01-01", true)
	if must(t, err); exists(table) {
		t.Error("the edition keeps a table that is as it inherits it")
	}
}

func TestImportRefusesByRowAndWritesNothing(t *testing.T) {
	setUp(t)
	for _, c := range []struct{ cell, text, want string }{
		{"C12", "1,O5", `sheet "rate", row 12: value "1,O5" is not a number`},
		{"B12", "1", `sheet "rate", row 12: this row has the same keys as row 11`},
		{"C7", "", `sheet "rate", row 7: this row has no figure`},
		{"H9", "note to self", `sheet "rate": cell H9 is outside the table's columns`},
		{"A4", "Table name: rat", `has no table "rat"; did you mean "rate"?`},
		{"A4", "Table name: about", `are both the table about`},
	} {
		export(t, "w.xlsx", "odd", "base")
		change(t, func(f *excelize.File) error { return f.SetCellStr("rate", c.cell, c.text) })
		if _, err := importInto("mine", "w.xlsx", "2021-01-01", true); err == nil || !strings.Contains(err.Error(), c.want) || exists("mine") {
			t.Errorf("%s as %q: got %v, want %q", c.cell, c.text, err, c.want)
		}
	}
	must(t, excelize.NewFile().SaveAs("w.xlsx"))
	if _, err := importInto("mine", "w.xlsx", "", false); err == nil || !strings.Contains(err.Error(), "start from a workbook that") {
		t.Errorf("a workbook from elsewhere: %v", err)
	}
}

func TestAnImportedTableKeepsItsSupplement(t *testing.T) {
	setUp(t)
	must(t, write(file{"mine/odd/2020-01-01/tables/rate.csv", []byte("zone,floors,value\n=A1,1,0.90\n")}))
	export(t, "w.xlsx", "odd", "base", "mine")
	change(t, func(f *excelize.File) error { return f.SetCellDefault("rate", "C7", "7") })
	m, err := importInto("mine", "w.xlsx", "2021-01-01", false)
	must(t, err)
	want := strings.NewReplacer("1.10", "7", "missing,,TRUE", "0.90,supplied,").Replace(awkward)
	if got := read(t, "mine/odd/2021-01-01/tables/rate.csv"); got != want || len(m.Diff.Tables[0].Cells) != 1 {
		t.Errorf("the table is\n%s\nand the changes are %+v", got, m.Diff.Tables)
	}
}

// Every template is filled in after a spreadsheet has had its way with the keys.
func TestFilledTemplatesLeaveNothingMissing(t *testing.T) {
	setUp(t)
	c, err := catalog.Open("base")
	must(t, err)
	fill := func(t *testing.T, dir string, pass func(names []string)) {
		folder := In(dir, []string{"base"})
		for _, program := range c.Names() {
			s, err := folder.Supplement(program)
			if must(t, err); len(s.Templates) == 0 {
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
			if must(t, err); len(s.Templates) > 0 {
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
			resave(t, "csv", flat...)
			for i, name := range names {
				must(t, os.Rename(filepath.Join("saved", flat[i]), name))
			}
		})
	})
}

var blankValue = regexp.MustCompile(`(?m)(^|,)(,"?Copy from)`)
