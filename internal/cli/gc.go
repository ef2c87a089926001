package cli

import (
	"os"
	"runtime/debug"
)

// The two commands that run for long trade memory against processor time, each its own way.
const (
	// Rows with errors make garbage. Collecting it early keeps a dirty book in about the memory of a clean one.
	bookGCPercent = 50
	// A server's live heap is small and each quote leaves a worksheet of garbage, so by default
	// the collector goes over the same manuals again and again. More room buys more quotes a core.
	serveGCPercent = 400
)

// setGCPercent tunes the garbage collector, unless the user has done so with GOGC.
func setGCPercent(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}
