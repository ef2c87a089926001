package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

// maxTimesEmpty bounds a command's median time, as a multiple of the empty program's.
const maxTimesEmpty = 15

// BenchmarkStart runs the built binary from a folder of its own: to print its help, which
// reads no manual, and to quote each sample risk. Each run takes turns with a Go program
// that does nothing, which shows what the machine charges for a process at that moment.
// It fails if a command takes more than maxTimesEmpty times as long as that program.
func BenchmarkStart(b *testing.B) {
	dir := b.TempDir()
	run := func(b *testing.B, dir, name string, args ...string) time.Duration {
		cmd := exec.Command(name, args...)
		start := time.Now()
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		if err != nil {
			b.Fatalf("%v: %s", err, out)
		}
		return time.Since(start)
	}
	binary := filepath.Join(dir, "ratebook.exe")
	empty := filepath.Join(dir, "empty.exe")
	if err := os.WriteFile(filepath.Join(dir, "empty.go"), []byte("package main\nfunc main() {}\n"), 0o600); err != nil {
		b.Fatal(err)
	}
	run(b, ".", "go", "build", "-o", empty, filepath.Join(dir, "empty.go"))
	run(b, ".", "go", "build", "-o", binary, ".")
	run(b, dir, binary, "manual", "supplement", "nc-ncrb", "mine")

	measure := func(name string, args ...string) {
		b.Run(name, func(b *testing.B) {
			var ours, floor []time.Duration
			for b.Loop() {
				ours = append(ours, run(b, dir, binary, args...))
				floor = append(floor, run(b, dir, empty))
			}
			b.ReportMetric(0, "ns/op") // it would count both
			b.ReportMetric(percentile(ours, 50), "p50-ms")
			b.ReportMetric(percentile(ours, 95), "p95-ms")
			ratio := percentile(ours, 50) / percentile(floor, 50)
			b.ReportMetric(ratio, "x-empty")
			if ratio > maxTimesEmpty {
				b.Errorf("it takes %.1f times the empty program; the bound is %d", ratio, maxTimesEmpty)
			}
		})
	}
	samples, err := filepath.Abs("../../samples")
	if err != nil {
		b.Fatal(err)
	}
	measure("help", "help")
	for _, name := range []string{"massachusetts", "north-carolina", "texas"} {
		measure(name, "quote", filepath.Join(samples, name+".json"))
	}
	measure("supplemented", "quote", filepath.Join(samples, "north-carolina.json"), "--manuals", "mine")
}

// percentile is in milliseconds.
func percentile(times []time.Duration, percent int) float64 {
	slices.Sort(times)
	return times[len(times)*percent/100].Seconds() * 1000
}
