package reload_test

import (
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/reload"
)

const rateTable = "plain/2020-01-01/tables/rate.csv"

// A folder holds one made-up program, and is watched.
type folder struct {
	*reload.Watcher
	t       *testing.T
	dir     string
	written time.Time // of the last file
	changes int       // how many catalogs were offered
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newFolder(t *testing.T) *folder {
	dir := t.TempDir()
	check(t, os.CopyFS(filepath.Join(dir, "plain"), os.DirFS("../../policy/testdata/manuals/plain")))
	watcher, err := reload.Open([]string{dir}, slog.New(slog.DiscardHandler))
	check(t, err)
	f := &folder{Watcher: watcher, t: t, dir: dir, written: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)}
	f.OnChange(func(*catalog.Catalog) error {
		f.changes++
		return nil
	})
	return f
}

// put writes a file with a time of its own, however coarse the file system's clock is.
func (f *folder) put(name, text string) {
	f.t.Helper()
	path := filepath.Join(f.dir, name)
	f.written = f.written.Add(time.Minute)
	check(f.t, os.WriteFile(path, []byte(text), 0o666))
	check(f.t, os.Chtimes(path, f.written, f.written))
}

// expect checks how many catalogs have been offered, and a part of the fault, or "" for none.
func (f *folder) expect(changes int, fault string) {
	f.t.Helper()
	err := f.Fault()
	if f.changes != changes || (err == nil) != (fault == "") || err != nil && !strings.Contains(err.Error(), fault) {
		f.t.Fatalf("there were %d changes and the fault %v, want %d and %q", f.changes, err, changes, fault)
	}
}

func TestOnlyAManualsOwnFilesAreAChange(t *testing.T) {
	f := newFolder(t)
	for _, name := range []string{"ratebook.db", "ratebook.log", "plain/.program.hcl.swp", "plain/2020-01-01/tables/~$rate.csv"} {
		f.put(name, "text")
	}
	f.Reload()
	f.expect(0, "")

	f.put(rateTable, "value\n2\n") // as long as it was
	f.Reload()
	f.Reload()
	f.expect(1, "")
}

func TestAFolderThatTurnsFaultyOrGoesIsTakenUpOnceMended(t *testing.T) {
	f := newFolder(t)
	sound := f.Catalog()
	f.put(rateTable, "value\nhigh\n")
	f.Reload()
	f.expect(0, "rate.csv:2")

	away := filepath.Join(t.TempDir(), "away")
	check(t, os.Rename(f.dir, away))
	f.Reload()
	f.expect(0, f.dir)
	if f.Catalog() != sound {
		t.Error("the sound manuals did not stay in use")
	}

	check(t, os.Rename(away, f.dir))
	f.put(rateTable, "value\n2\n")
	f.Reload()
	f.expect(1, "")
	if f.Catalog() == sound {
		t.Error("the mended manuals are not in use")
	}
}

func TestManualsThatTheirUserRefusesAreNotUsed(t *testing.T) {
	f := newFolder(t)
	old := f.Catalog()
	refusal := errors.New("refused")
	f.OnChange(func(*catalog.Catalog) error { return refusal })
	f.put(rateTable, "value\n2\n")
	f.Reload()
	if f.Catalog() != old || !errors.Is(f.Fault(), refusal) {
		t.Errorf("the old manuals are in use: %t; the fault is %v", f.Catalog() == old, f.Fault())
	}
}

func TestAFolderIsNotReadWhileItIsBeingWritten(t *testing.T) {
	f := newFolder(t)
	synctest.Test(t, func(t *testing.T) {
		go f.Run(t.Context())
		poll := func() {
			time.Sleep(f.Interval) // on the bubble's clock, so exactly one tick
			synctest.Wait()
		}
		for _, text := range []string{"val", "value\nx", "value\n2\n"} {
			f.put(rateTable, text)
			poll()
			if f.changes != 0 || f.Fault() != nil {
				t.Fatalf("%q was read after one poll", text)
			}
		}
		poll()
	})
	f.expect(1, "")
}
