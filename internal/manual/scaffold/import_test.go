package scaffold

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// setUp moves to a new folder that has the program "odd" in "base". It returns the text of that program's table "rate".
func setUp(t *testing.T) string {
	dir := t.TempDir()
	must(t, os.CopyFS(filepath.Join(dir, "base"), os.DirFS("../workbook/testdata")))
	t.Chdir(dir)
	return read(t, "base/odd/2020-01-01/tables/rate.csv")
}

// export writes a program's latest edition to w.xlsx.
func export(t *testing.T, program string, dirs ...string) {
	t.Helper()
	c, err := catalog.Open(dirs...)
	must(t, err)
	p, err := c.Program(program)
	must(t, err)
	e, err := p.Named("")
	must(t, err)
	must(t, atomicfile.Write("w.xlsx", func(w io.Writer) error { return workbook.Write(w, e) }))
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

func importInto(dir, edition string, force bool) (*Imported, error) {
	return In(dir, []string{"base"}).Import(Import{Workbook: "w.xlsx", Edition: edition, Force: force})
}

func TestExportThenImportChangesNothing(t *testing.T) {
	setUp(t)
	c, err := catalog.Open("base")
	must(t, err)
	for _, program := range c.Names() {
		export(t, program, "base")
		m, err := importInto("mine", "", false)
		must(t, err)
		if !m.Diff.Same() || len(m.Notes) > 0 || exists("mine") {
			t.Errorf("%s: the import gave %+v", program, m)
		}
	}
}

func TestImportHoldsWhatWasTypedAndNothingElse(t *testing.T) {
	awkward := setUp(t)
	export(t, "odd", "base")
	change(t, func(f *excelize.File) error {
		_, err := f.NewSheet("Workings")
		return errors.Join(err, f.SetCellDefault("rate", "C8", "1.1000000000000001"), f.SetCellDefault("rate", "C11", "0.94999999999999996"),
			f.SetCellDefault("about 2", "A7", "2000"), f.DeleteSheet("a_name_that_is_too_long_for_a_s"), f.SetSheetName("rate", "Renamed"))
	})
	m, err := importInto("mine", "2021-01-01", false)
	must(t, err)
	got := read(t, "mine/odd/2021-01-01/tables/rate.csv")
	if got != strings.NewReplacer("1.00", "1.1", "missing", "0.95").Replace(awkward) {
		t.Errorf("the table is\n%s", got)
	}
	got = read(t, "mine/odd/2021-01-01/tables/about.csv")
	if got != "value\n2000\n" || len(m.Written) != 3 || len(m.Notes) != 1 {
		t.Errorf("got %q, and %+v", got, m)
	}
}

func TestImportOverwritesOnlyWhenTold(t *testing.T) {
	awkward := setUp(t)
	export(t, "odd", "base")
	set := func(figure string) {
		change(t, func(f *excelize.File) error { return f.SetCellDefault("rate", "C7", figure) })
	}
	refused := func(dir, edition string, force bool, want string) {
		t.Helper()
		if _, err := importInto(dir, edition, force); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	const table = "mine/odd/2021-01-01/tables/rate.csv"
	set("7")
	refused("mine", "", true, "give the first day of a new edition with --edition")
	refused("base", "", false, "pass --force")
	_, err := importInto("mine", "2021-01-01", false)
	must(t, err)
	first := read(t, table)
	set("8")
	refused("mine", "2021-01-01", false, "pass --force")
	if read(t, table) != first || read(t, "base/odd/2020-01-01/tables/rate.csv") != awkward {
		t.Error("a refused import changed a table")
	}
	_, err = importInto("mine", "2021-01-01", true)
	must(t, err)
	if !strings.Contains(read(t, table), "02,3 to 4,8,") {
		t.Errorf("with force, the table is\n%s", read(t, table))
	}
	set("1.1")
	_, err = importInto("mine", "2021-01-01", true)
	must(t, err)
	if exists(table) {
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
		export(t, "odd", "base")
		change(t, func(f *excelize.File) error { return f.SetCellStr("rate", c.cell, c.text) })
		if _, err := importInto("mine", "2021-01-01", true); err == nil || !strings.Contains(err.Error(), c.want) || exists("mine") {
			t.Errorf("%s as %q: got %v, want %q", c.cell, c.text, err, c.want)
		}
	}
	must(t, excelize.NewFile().SaveAs("w.xlsx"))
	if _, err := importInto("mine", "", false); err == nil || !strings.Contains(err.Error(), "start from a workbook that") {
		t.Errorf("a workbook from elsewhere: %v", err)
	}
}

func TestAnImportedTableKeepsItsSupplement(t *testing.T) {
	awkward := setUp(t)
	must(t, write(file{"mine/odd/2020-01-01/tables/rate.csv", []byte("zone,floors,value\n=A1,1,0.90\n")}))
	export(t, "odd", "base", "mine")
	change(t, func(f *excelize.File) error { return f.SetCellDefault("rate", "C7", "7") })
	m, err := importInto("mine", "2021-01-01", false)
	must(t, err)
	want := strings.NewReplacer("1.10", "7", "missing,,TRUE", "0.90,supplied,").Replace(awkward)
	got := read(t, "mine/odd/2021-01-01/tables/rate.csv")
	if got != want || len(m.Diff.Tables[0].Cells) != 1 {
		t.Errorf("the table is\n%s\nand the changes are %+v", got, m.Diff.Tables)
	}
}
