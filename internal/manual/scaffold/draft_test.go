package scaffold

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/workbook"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// The figures that these tests supply are made up.
func suppliedDraft(t *testing.T, dir string) *Draft {
	t.Helper()
	d, err := In(dir, nil).Draft("ma-mpiua", t.TempDir())
	if err == nil {
		_, err = d.Supply(Supply{Note: "Page 1", Pasted: map[string]string{"all_perils_factor": "deductible\tfire\textended coverage\n2500\t.9\t.7"}})
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestPublishingYieldsToATextEditor(t *testing.T) {
	dir := t.TempDir()
	d := suppliedDraft(t, dir)
	byHand := file{tableFile(filepath.Join(dir, "ma-mpiua"), "2010-03-31", "all_perils_factor"), []byte("deductible,dwelling,fire\n100,*,1.1\n")}
	if err := write(byHand); err != nil {
		t.Fatal(err)
	}
	err := d.Publish()
	got, _ := os.ReadFile(byHand.path)
	if !errors.Is(err, ErrChanged) || !bytes.Equal(got, byHand.data) {
		t.Errorf("Publish gave %v, and left %q", err, got)
	}
}

func TestAFailedPublicationIsUndone(t *testing.T) {
	home := t.TempDir()
	kept := filepath.Join("2020-01-01", "a.csv")
	blocked := filepath.Join("2022-01-01", "c.csv")
	err := errors.Join(write(file{filepath.Join(home, kept), []byte("old")}), os.MkdirAll(filepath.Join(home, blocked), 0o777))
	if err != nil {
		t.Fatal(err)
	}
	fresh := []byte("new")
	files := contents{kept: fresh, filepath.Join("2020-01-01", "b.csv"): fresh, filepath.Join("2021-01-01", "a.csv"): fresh, blocked: fresh}
	if publish(home, files, contents{kept: []byte("old")}) == nil {
		t.Fatal("a file was written over a folder")
	}
	left, _ := filepath.Glob(filepath.Join(home, "*", "*"))
	got, _ := os.ReadFile(filepath.Join(home, kept))
	if !slices.Equal(left, []string{filepath.Join(home, kept), filepath.Join(home, blocked)}) || string(got) != "old" {
		t.Errorf("it left %v, and %q in the file that was there", left, got)
	}
}

func TestAnUneditedSheetKeepsFiguresThatWereSuppliedSince(t *testing.T) {
	dir := t.TempDir()
	d := suppliedDraft(t, dir)
	_, e, err := d.Before.Edition("ma-mpiua", "")
	if err != nil {
		t.Fatal(err)
	}
	var exported bytes.Buffer
	name := filepath.Join(t.TempDir(), "rates.xlsx")
	err = errors.Join(workbook.Write(&exported, e), write(file{name, exported.Bytes()}), d.Publish())
	if err != nil {
		t.Fatal(err)
	}
	imported, err := In(dir, nil).Import(Import{Workbook: name, Edition: "2025-01-01"})
	if err != nil || len(imported.Written) > 0 || !strings.Contains(strings.Join(imported.Notes, " "), "was not edited") {
		t.Errorf("Import gave %+v, %v", imported, err)
	}
}

func TestAGapsKeysAreThoseOfItsRow(t *testing.T) {
	c, err := catalog.Open()
	if err != nil {
		t.Fatal(err)
	}
	_, e, err := c.Edition("nc-ncrb", "")
	if err != nil {
		t.Fatal(err)
	}
	table := e.Table("fire_building_deductible")
	gap := result.Lookup{File: table.Grids[0].File.Name, Line: 3, Keys: []result.Key{{Value: "250"}, {Value: "150000"}}}
	if got := KeysOf(table, gap); !slices.Equal(got, []string{"250", "125001 to 175000"}) {
		t.Errorf("the keys are %q", got)
	}
}
