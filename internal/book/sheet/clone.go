package sheet

import (
	"io"
	"slices"
	"strings"
)

// Clone returns a copy of the row that outlives its chunk.
func (r *Row) Clone() Row {
	clone := *r
	clone.Cells = make([]string, len(r.Cells))
	for i, cell := range r.Cells {
		clone.Cells[i] = strings.Clone(cell)
	}
	clone.raw = strings.Clone(r.raw)
	clone.literal = slices.Clone(r.literal)
	return clone
}

// Section returns what is left of r, if r can be read more than once, and otherwise nil.
func Section(r io.Reader) *io.SectionReader { return section(r) }
