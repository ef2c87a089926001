package sheet

import (
	"strings"
)

const (
	titleRows  = 50  // how many rows may stand above the header
	sampleRows = 200 // how many rows show which columns are in use
)

// A sample is the top of a table, and the row of it that is most like a header.
type sample struct {
	rows   []sampleRow
	header int
	score  int
}

type sampleRow struct {
	cells     []string
	pos, line int // where the next record starts
}

// takeSample parses the top of c, and leaves c as it was.
func takeSample(src source, c Chunk, known func(string) bool) (sample, error) {
	var s sample
	for len(s.rows) < sampleRows && c.advance(src) {
		if blank(c.row.Cells) {
			continue
		}
		cells := make([]string, len(c.row.Cells))
		named := 0
		recognised := 0
		for i, cell := range c.row.Cells {
			cells[i] = strings.Clone(trim(cell))
			if cells[i] == "" || len(s.rows) > titleRows {
				continue
			}
			named++
			if known != nil && known(cells[i]) {
				recognised++
			}
		}
		// Known names decide. Only where there are none does the widest row win.
		score := min(named, MaxColumns)
		if recognised > 0 {
			score = MaxColumns + recognised
		}
		if score > s.score {
			s.header = len(s.rows)
			s.score = score
		}
		s.rows = append(s.rows, sampleRow{cells, c.pos, c.line})
	}
	return s, c.err
}

// firstChunk cuts the first chunk with anything in it, and samples it with look.
func firstChunk(src source, look func(Chunk) (sample, error)) (*Chunk, sample, error) {
	c := new(Chunk)
	for {
		err := src.cut(c)
		if err != nil {
			return nil, sample{}, err
		}
		s, err := look(*c)
		if err != nil || len(s.rows) > 0 {
			return c, s, err
		}
	}
}
