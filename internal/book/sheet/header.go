package sheet

import (
	"slices"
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
	at        int // its own line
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
		s.rows = append(s.rows, sampleRow{cells, c.row.Line, c.pos, c.line})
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

// firstHeader returns the row that heads the first block. That is the likeliest
// header, unless a block with fewer known columns stands above it.
func (s sample) firstHeader(opts Options) int {
	table := columns{names: s.rows[s.header].cells, opts: opts}
	first := s.header
	rowsBelow := false
	for i := s.header - 1; i >= 0; i-- {
		cells := s.rows[i].cells
		if !table.isHeader(cells) {
			rowsBelow = rowsBelow || countFilled(cells) >= 2 && slices.ContainsFunc(cells, hasDigit)
			continue
		}
		if rowsBelow {
			first = i
		}
		rowsBelow = false
	}
	return first
}

// adopt takes the first header from s, queues the lines of c down to it, and
// moves c to the line below.
func (r *Reader) adopt(s sample, c *Chunk, delimited bool) error {
	first := s.firstHeader(r.columns.opts)
	top := s.rows[first]
	body := s.rows[first+1:]
	table := columns{names: top.cells, opts: r.columns.opts}
	end := slices.IndexFunc(body, func(row sampleRow) bool { return table.isHeader(row.cells) })
	if end >= 0 {
		body = body[:end]
	}
	b, err := r.columns.firstBlock(top.cells, body, delimited)
	if err != nil {
		return err
	}
	r.titles = map[string]bool{}
	for _, row := range s.rows[:first] {
		if !resemblesPolicy(row.cells, b) {
			r.titles[titleKey(row.cells)] = true
		}
	}
	r.skipped.add(Blank, c.line-1, 1, nil)
	r.queue = []span{{
		data: slices.Clone(c.data[:top.pos]), line: c.line, quotes: c.quotes,
		block: b, above: true, headings: []heading{{top.pos, top.at, b}},
	}}
	r.finder = &headerFinder{columns: &r.columns, block: b, skims: !slices.ContainsFunc(top.cells, isValue)}
	c.pos = top.pos
	c.line = top.line
	return nil
}
