package fspath_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ratebook-go/ratebook/internal/fspath"
)

func TestSame(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	for _, name := range []string{"a", "b"} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"a", filepath.Join(dir, "a"), true},
		{".", dir, true},
		{"a", "b", false},
		{"absent", "absent", false},
	} {
		if fspath.Same(c.a, c.b) != c.want {
			t.Errorf("Same(%q, %q) is not %v", c.a, c.b, c.want)
		}
	}
}
