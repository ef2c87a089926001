package engine

import "strings"

// An arena makes the many short strings of a worksheet out of few allocations.
// What it hands out is never written again, so results may outlive their run.
type arena struct {
	scratch []byte // for building the next string
	chunk   strings.Builder
}

// keep returns b as a string. b must have been built on scratch[:0].
func (a *arena) keep(b []byte) string {
	const chunkSize = 2048
	if a.scratch = b; a.chunk.Cap()-a.chunk.Len() < len(b) {
		a.chunk.Reset()
		a.chunk.Grow(max(chunkSize, len(b)))
	}
	start := a.chunk.Len()
	a.chunk.Write(b)
	return a.chunk.String()[start:]
}

// A slab does the same for short slices.
type slab[T any] []T

func (s *slab[T]) take(n int) []T {
	const chunkSize = 32
	if len(*s) < n || *s == nil {
		*s = make([]T, max(chunkSize, n))
	}
	taken := (*s)[:n:n]
	*s = (*s)[n:]
	return taken
}
