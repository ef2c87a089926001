package catalog

import (
	"os"
	"path/filepath"
	"runtime/debug"
	"testing"
)

func TestACatalogHoldsNoFileOpen(t *testing.T) {
	count := func() int {
		open, err := os.ReadDir("/proc/self/fd")
		if err != nil {
			t.Skip("this system does not list a process's open files")
		}
		return len(open)
	}
	own, err := filepath.Abs("../testdata/language")
	if err != nil {
		t.Fatal(err)
	}
	parent := t.TempDir()
	if err := os.CopyFS(filepath.Join(parent, "copy"), os.DirFS(own)); err != nil {
		t.Fatal(err)
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // or a collection would close what is leaked
	t.Chdir(parent)
	before := count()
	c, err := Open(own, ".")
	if err != nil {
		t.Fatal(err)
	}
	if err := os.Chdir(t.TempDir()); err != nil { // t.Chdir would hold a folder open, and the first has already arranged the way back
		t.Fatal(err)
	}
	p, err := c.Program("copy")
	if err != nil {
		t.Fatal(err)
	}
	examples, faults := p.Examples()
	if len(examples) == 0 || len(faults) > 0 {
		t.Errorf("read %d examples afterwards, with the faults %v", len(examples), faults)
	}
	if after := count(); after > before {
		t.Errorf("%d files were open before, and %d after", before, after)
	}
}
