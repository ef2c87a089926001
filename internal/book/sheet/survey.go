package sheet

import (
	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

// A stackedSource is one whose rows may have further headers among them.
type stackedSource interface {
	source
	// skim moves c past records that are plainly no header, much faster than parse would.
	skim(c *Chunk)
	// unread puts back the records of c that have not been parsed.
	unread(c *Chunk)
}

// A headerFinder goes through a file's chunks in order, and marks their headers.
type headerFinder struct {
	columns *columns
	block   *block // that of the next chunk's first row
	skims   bool   // false if the first header itself would be skimmed over
	found   int
	look    Chunk
}

// cut fills c with the next chunk of src, and marks its headers.
func (f *headerFinder) cut(src stackedSource, c *Chunk) error {
	c.span = span{data: c.data, block: f.block}
	err := src.cut(c)
	if err != nil {
		return err
	}
	look := &f.look
	look.span = c.span
	look.err = nil // parsing reports it, after the rows before it
	for {
		if f.skims {
			src.skim(look)
		}
		if !look.advance(src) {
			return nil
		}
		if look.row.Fault != "" || !f.columns.isHeader(look.row.Cells) {
			continue
		}
		f.block, err = f.columns.laterBlock(look.row.Cells, f.block.delimited)
		if err != nil {
			return err
		}
		f.found++
		look.block = f.block
		c.headings = append(c.headings, heading{look.pos, look.row.Line, f.block})
	}
}

const (
	// lookAhead is how much of any file is read for headers before its columns are settled.
	lookAhead = 1 << 20
	// smallFile is the size up to which reading a file twice takes no time to speak of.
	smallFile = 4 << 20
)

// survey settles the table's columns, which must be known before any row is written.
//
// Reading a whole book twice would slow every plain one. So beyond the start,
// that is done only if the file is small, has a title or a second header, or is
// uneven by its format's own quick test. again is nil if it cannot be done at all.
// A field that is missed in this way is a fault on each row that has it.
func (r *Reader) survey(again func() (stackedSource, error), uneven func() bool) error {
	for size := 0; size < lookAhead && r.cutErr == nil; size += len(r.queue[len(r.queue)-1].data) {
		r.enqueue(nil)
	}
	_, size := r.src.progress()
	if r.cutErr == nil && again != nil && (size <= smallFile || len(r.titles) > 0 || r.finder.found > 0 || uneven()) {
		src, err := again()
		if err != nil {
			return err
		}
		r.findAllHeaders(src)
	}
	if len(r.columns.names) > MaxColumns {
		return limit.TooManyColumns()
	}
	r.columns.close()
	r.Header = r.columns.names
	return nil
}

// findAllHeaders adds the columns of every block in src. Any error comes again,
// in its turn, when the rows are read.
func (r *Reader) findAllHeaders(src stackedSource) {
	top := r.queue[0].headings[0]
	finder := headerFinder{columns: &r.columns, block: top.block, skims: r.finder.skims}
	c := new(Chunk)
	// A title above the first header must not be taken for a header.
	if src.cut(c) != nil {
		return
	}
	for more := true; more && c.line <= top.line; {
		more = c.advance(src)
	}
	src.unread(c)
	for more := true; more; {
		more = finder.cut(src, c) == nil
	}
}

// enqueue cuts one more chunk into the memory of buf, or sets r.cutErr.
func (r *Reader) enqueue(buf []byte) {
	c := Chunk{span: span{data: buf}}
	r.cutErr = r.finder.cut(r.src.(stackedSource), &c)
	if r.cutErr == nil {
		r.queue = append(r.queue, c.span)
	}
}

// nextStacked is Next for a stackedSource. In a file of several blocks it stays a
// chunk ahead, since a title at the end of one chunk is known by the header in the next.
func (r *Reader) nextStacked(c *Chunk) error {
	if len(r.queue) == 0 && r.cutErr != nil {
		return r.cutErr
	}
	if len(r.queue) == 0 && r.finder.found == 0 {
		return r.finder.cut(r.src.(stackedSource), c)
	}
	spare := c.data
	for r.finder.found > 0 && len(r.queue) < 2 && r.cutErr == nil {
		r.enqueue(spare)
		spare = nil
	}
	if len(r.queue) == 0 {
		return r.cutErr
	}
	c.span = r.queue[0]
	r.queue[0] = span{}
	r.queue = r.queue[1:]
	if len(r.queue) > 0 && len(r.queue[0].headings) > 0 {
		c.nextHeader = r.queue[0].headings[0].line
	}
	return nil
}
