package workbook

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/workbook/officetest"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func openManuals(t *testing.T) *catalog.Catalog {
	c, err := catalog.Open("testdata")
	must(t, err)
	return c
}

// export returns a program's latest edition, and its workbook.
func export(t *testing.T, c *catalog.Catalog, program string) (*catalog.Edition, []byte) {
	_, e, err := c.Edition(program, "")
	must(t, err)
	var out bytes.Buffer
	must(t, Write(&out, e))
	return e, out.Bytes()
}

// edited returns the workbook of the program "odd" after an edit.
func edited(t *testing.T, edit func(*excelize.File) error) []byte {
	_, data := export(t, openManuals(t), "odd")
	f, err := excelize.OpenReader(bytes.NewReader(data))
	must(t, err)
	var out bytes.Buffer
	must(t, edit(f), f.Write(&out), f.Close())
	return out.Bytes()
}

func read(data []byte) (*Workbook, error) { return Read(bytes.NewReader(data), int64(len(data))) }

// checkUnchanged requires a workbook to hold an edition's tables, to the digit, and nothing else.
func checkUnchanged(t *testing.T, e *catalog.Edition, data []byte) {
	t.Helper()
	wb, err := read(data)
	must(t, err)
	if wb.Program != e.Program.Name || wb.Edition != e.Name || wb.Hash != e.Hash() || len(wb.Sheets) != len(e.Tables) || len(wb.Others) > 0 {
		t.Fatalf("%s came back as %s %s %s, with %d tables and the sheets %q", e.Program.Name, wb.Program, wb.Edition, wb.Hash, len(wb.Sheets), wb.Others)
	}
	for _, s := range wb.Sheets {
		table := e.Table(s.Table)
		want, err := keyspace.Flatten(e.Edition, table)
		must(t, err)
		s.Restore(table, want)
		if !slices.EqualFunc(s.Rows, want, slices.Equal) {
			t.Errorf("%s: %s came back as %q", e.Program.Name, s.Table, s.Rows)
		}
	}
}

func TestEveryTableComesBackAsItWent(t *testing.T) {
	c := openManuals(t)
	for _, program := range c.Names() {
		e, data := export(t, c, program)
		checkUnchanged(t, e, data)
	}
}

// typeFigures types numbers as a spreadsheet stores them, renames a sheet, deletes one and adds one.
func typeFigures(f *excelize.File) error {
	_, err := f.NewSheet("Workings")
	return errors.Join(
		err,
		f.SetCellDefault("rate", "C8", "1.1000000000000001"),
		f.SetCellDefault("rate", "C11", "0.94999999999999996"),
		f.SetCellDefault("about 2", "A7", "2000"),
		f.DeleteSheet("a_name_that_is_too_long_for_a_s"),
		f.SetSheetName("rate", "Renamed"),
	)
}

// checkTyped requires a workbook to differ from the program "odd" by what typeFigures does, and no more.
func checkTyped(t *testing.T, data []byte) {
	t.Helper()
	e, _ := export(t, openManuals(t), "odd")
	table := e.Table("rate")
	want, err := keyspace.Flatten(e.Edition, table)
	must(t, err)
	wb, err := read(data)
	must(t, err)
	if len(wb.Sheets) != 3 || !slices.Equal(wb.Others, []string{"Workings"}) {
		t.Fatalf("got %+v", wb)
	}
	rate := wb.Sheets[0]
	rate.Restore(table, want)
	want[2][2] = "1.1"
	want[5][2] = "0.95"
	if rate.Table != "rate" || rate.Numbers[2] != 8 || !slices.EqualFunc(rate.Rows, want, slices.Equal) {
		t.Errorf("got %+v", rate)
	}
	about := wb.Sheets[1]
	if about.Table != "about" || !slices.EqualFunc(about.Rows, [][]string{{"value"}, {"2000"}}, slices.Equal) {
		t.Errorf("got %+v", about)
	}
}

func TestFiguresAreReadAsTyped(t *testing.T) { checkTyped(t, edited(t, typeFigures)) }

func TestLibreOfficeKeepsTheTablesAndWorksFormulas(t *testing.T) {
	c := openManuals(t)
	dir := t.TempDir()
	var names []string
	save := func(name string, data []byte) {
		path := filepath.Join(dir, name+".xlsx")
		must(t, os.WriteFile(path, data, 0o644))
		names = append(names, path)
	}
	editions := map[string]*catalog.Edition{}
	for _, program := range c.Names() {
		e, data := export(t, c, program)
		editions[program] = e
		save(program, data)
	}
	save("formula", edited(t, func(f *excelize.File) error {
		return errors.Join(typeFigures(f), f.SetCellDefault("Renamed", "C11", ""), f.SetCellFormula("Renamed", "C11", "C7-0.15"))
	}))

	savedDir := t.TempDir()
	officetest.Resave(t, "xlsx", savedDir, names...)
	saved := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join(savedDir, name+".xlsx"))
		must(t, err)
		return data
	}
	for program, e := range editions {
		checkUnchanged(t, e, saved(program))
	}
	checkTyped(t, saved("formula"))
}

func TestReadRefusesWhatItCannotPlace(t *testing.T) {
	for want, edit := range map[string]func(*excelize.File) error{
		`sheet "rate": cell H9 is outside the table's columns`: func(f *excelize.File) error { return f.SetCellStr("rate", "H9", "note") },
		"are both the table about":                             func(f *excelize.File) error { return f.SetCellStr("rate", "A4", tableMark+"about") },
		"start from a workbook that":                           func(f *excelize.File) error { return f.DeleteSheet(aboutSheet) },
		"the table is gone, header and all": func(f *excelize.File) error {
			return errors.Join(f.RemoveRow("about 2", 7), f.RemoveRow("about 2", 6))
		},
	} {
		_, err := read(edited(t, edit))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
