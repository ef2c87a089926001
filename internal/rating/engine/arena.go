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

// A slab does the same for short slices, until it is rewound.
type slab[T any] struct {
	chunk []T
	used  int
}

func (s *slab[T]) take(n int) []T {
	const chunkSize = 96
	if len(s.chunk)-s.used < n || s.chunk == nil {
		s.chunk, s.used = make([]T, max(chunkSize, n)), 0
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}

func (s *slab[T]) rewind() { s.used = 0 }

// room returns an empty list with room for n, in the memory of old if that will do.
func room[T any](old []T, n int) []T {
	if cap(old) < n || old == nil {
		return make([]T, 0, n)
	}
	return old[:0]
}
