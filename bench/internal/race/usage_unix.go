//go:build unix

package race

import (
	"os"
	"runtime"
	"syscall"
)

// PeakMiB returns a process's largest resident size. On Linux it is never less
// than that of the process that started it, so the small ones are overstated.
func PeakMiB(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	if runtime.GOOS == "darwin" {
		return usage.Maxrss >> 20
	}
	return usage.Maxrss >> 10
}

func flushDisks() { syscall.Sync() }
