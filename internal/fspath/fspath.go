// Package fspath compares paths by what they lead to on the disk.
package fspath

import "os"

// Same reports whether two paths lead to one file or folder, which exists.
func Same(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}
