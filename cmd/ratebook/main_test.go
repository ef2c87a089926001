package main

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// BenchmarkStart runs the built binary from a folder of its own: once to print
// its help, which reads no manual, and then to quote each sample risk.
func BenchmarkStart(b *testing.B) {
	dir := b.TempDir()
	binary := filepath.Join(dir, "ratebook.exe")
	if out, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	run := func(args ...string) func(*testing.B) {
		return func(b *testing.B) {
			for b.Loop() {
				cmd := exec.Command(binary, args...)
				cmd.Dir = dir
				if out, err := cmd.CombinedOutput(); err != nil {
					b.Fatalf("%v: %s", err, out)
				}
			}
		}
	}
	b.Run("help", run("help"))
	repo, err := filepath.Abs("../..")
	if err != nil {
		b.Fatal(err)
	}
	samples, _ := filepath.Glob(filepath.Join(repo, "samples", "*.json"))
	for _, sample := range samples {
		b.Run("quote/"+filepath.Base(sample), run("quote", sample))
	}
}
