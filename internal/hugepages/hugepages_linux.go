package hugepages

import (
	"runtime"
	"syscall"
)

const (
	hugePage = 2 << 20
	size     = 16 * hugePage // it takes no memory until the heap has grown into it
)

// With so few imports, this package is initialized before those that allocate.
func init() {
	// The runtime has begun its first 2 MiB in small pages, and they would stay so.
	// This keeps the rest of them out of use until the next collection.
	filler := make([]byte, hugePage)
	advise(filler)
	// The advice stays with the addresses after the collector has freed them for other use.
	advise(make([]byte, size))
	runtime.GC()
	runtime.KeepAlive(filler)
}

func advise(memory []byte) {
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) // a system without huge pages refuses, and nothing is lost
}
