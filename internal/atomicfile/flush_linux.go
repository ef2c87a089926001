package atomicfile

import (
	"os"

	"golang.org/x/sys/unix"
)

// startFlush has the disk start on what is written so far, without waiting for
// it. It is only a hint: Sync still reports any failure.
func startFlush(f *os.File) { _ = unix.SyncFileRange(int(f.Fd()), 0, 0, unix.SYNC_FILE_RANGE_WRITE) }
