package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
	"github.com/ratebook-go/ratebook/internal/charset"
)

// Options say how to find the table in a file.
type Options struct {
	// Sheet names the worksheet of an xlsx file. If it is empty, the visible
	// sheet with the most known column names is read.
	Sheet string
	// Known reports whether text is a column name that the caller expects. It
	// tells the header from the title rows above it.
	Known func(name string) bool
	// IsHeader, if not nil, reports whether a text file's first row is plainly
	// its header. That spares asking Known of every cell near the top.
	IsHeader func(cells []string) bool
	// IsList, if not nil, reports whether a JSON key holds one of a risk's lists, and so no array of risks.
	IsList func(key string) bool
	// Field, if not nil, returns what a column's name stands for. Columns of
	// different blocks that stand for the same thing are one column.
	Field func(name string) string
	// Mapped, if not nil, returns the caller's own spelling of a column that it has
	// asked for by name, or "". Such a column keeps its name when it is joined to another.
	Mapped func(name string) string
	// MaxUnzipped lowers the limit of that name, and that on Parquet pages in memory, if it is above zero.
	MaxUnzipped int64
	// MaxUnpacked, if above zero, bounds what a gzip, zip or Parquet file may hold.
	MaxUnpacked int64
}

func (o *Options) knows(name string) bool { return o.Known != nil && o.Known(name) }

// A Reader cuts a file into chunks of rows.
type Reader struct {
	Format Format
	Header []string // the columns of all the file's blocks, in the order first met
	Unit   string   // what [Row.Line] counts: "line", "row" or "record"

	src       source
	columns   columns
	block     *block          // the only one, in a format that has no headers among its rows
	finder    *headerFinder   // in a format that has
	queue     []span          // cut, and not yet handed out
	cutErr    error           // what comes after the queue, if that is known
	titles    map[string]bool // those above the first header, by titleKey
	separator byte
	text      io.Reader // the decoded file, if it is text
	notices   []string
	spools    []*spool

	counting sync.Mutex
	skipped  ledger
	doubted  atomic.Bool // some row has a note of its block's doubt
}

// A source is one format's way to cut and parse.
type source interface {
	// cut fills c.data with whole records, and sets c.line to the first one's.
	cut(c *Chunk) error
	// parse moves c past one record and leaves it in c.row, with any number of
	// cells. It is safe for concurrent use on different chunks.
	parse(c *Chunk)
	// progress returns the bytes cut so far, and of how many if it knows.
	progress() (done, size int64)
}

var errEmpty = errors.New("the file is empty; it needs a header and a row for each risk")

// Open reads r as far as its header, and a little further for the headers of
// other blocks. The format is known by the content, so a misnamed file is read
// all the same. Only CSV can be read in one pass: any other file is first copied
// aside, unless r can seek and is not compressed. Close releases the copy.
func Open(r io.Reader, opts Options) (*Reader, error) {
	rd := &Reader{Unit: "line", columns: columns{opts: opts}}
	err := rd.open(r, opts, 0)
	if err != nil {
		rd.Close()
		return nil, err
	}
	return rd, nil
}

// open reads a file that came out of so many layers of gzip or zip.
func (r *Reader) open(in io.Reader, opts Options, layers int) error {
	whole := section(in)
	head := make([]byte, 512)
	n, err := window.ReadFull(in, head)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	head = head[:n]
	in = io.MultiReader(bytes.NewReader(head), in)
	if bytes.HasPrefix(head, []byte(gzipMagic)) {
		return r.openGzip(in, opts, layers)
	}
	isZip := bytes.HasPrefix(head, []byte(zipMagic))
	isParquet := bytes.HasPrefix(head, []byte(parquetMagic))
	err = refuseOtherKinds(head)
	if err != nil {
		return err
	}
	if !isZip && opts.Sheet != "" {
		return fmt.Errorf("sheet %q was asked for, but only an xlsx file has sheets", opts.Sheet)
	}
	if !isZip && !isParquet && !isJSON(head) {
		return r.openText(in, whole, opts)
	}
	if whole == nil {
		whole, err = r.setAside(func(w io.Writer) error {
			_, err := io.Copy(w, in)
			return err
		})
		if err != nil {
			return err
		}
	}
	switch {
	case isZip:
		return r.openZip(whole, opts, layers)
	case isParquet:
		return r.openParquet(whole, opts)
	}
	return r.openJSON(whole)
}

// Next fills c with the next rows, reusing its memory. It returns [io.EOF]
// after the last.
func (r *Reader) Next(c *Chunk) error {
	c.reader = r
	c.err = nil
	c.apart = false
	if r.finder != nil {
		return r.nextStacked(c)
	}
	c.span = span{data: c.data, block: r.block}
	return r.src.cut(c)
}

// Progress returns how many bytes have been cut into chunks, and out of how
// many. The size is 0 if it is not known.
func (r *Reader) Progress() (done, size int64) { return r.src.progress() }

// Notices returns what the user should know of how the file was read. The list
// is whole once every chunk has been taken.
func (r *Reader) Notices() []string {
	notices := slices.Clone(r.notices)
	if r.doubted.Load() {
		notices = append(notices, "a block lacks a field that another has, and has a column of its own that was not read; its rows say which, and may be mispriced")
	}
	example := charset.Guessed(r.text)
	if example != "" {
		notices = append(notices, fmt.Sprintf(
			"the file is not UTF-8, so it was read as Windows-1252, as in %s; if it is in another code page then such names are misspelt in the output, so save it as UTF-8",
			excerpt(example)))
	}
	return notices
}

// Close removes any copy that Open made. It does not close the input.
func (r *Reader) Close() {
	for _, s := range r.spools {
		s.remove()
	}
	r.spools = nil
}
