package hugepages

import (
	"runtime"
	"syscall"
)

// size takes no memory until the heap has grown into it.
const size = 32 << 20

// The advice stays with the addresses after the collector has freed them for other use.
// With so few imports, this package is initialized before those that allocate.
func init() {
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // a system without huge pages refuses, and nothing is lost
	runtime.GC()
}
