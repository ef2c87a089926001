package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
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
	// MaxUnzipped lowers the limit of that name, if it is above zero.
	MaxUnzipped int64
}

// A Reader cuts a file into chunks of rows.
type Reader struct {
	Format Format
	Header []string
	Unit   string // what [Row.Line] counts: "line", "row" or "record"

	src     source
	layout  layout
	notices []string
	spools  []*spool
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

// Open reads r as far as its header. The format is known by the content, so a
// misnamed file is read all the same. An xlsx or JSON file cannot be read in one
// pass: unless r can seek, it is first copied aside. Close releases the copy.
func Open(r io.Reader, opts Options) (_ *Reader, err error) {
	rd := &Reader{Unit: "line"}
	defer func() {
		if err != nil {
			rd.Close()
		}
	}()
	whole := section(r)
	head := make([]byte, 512)
	n, err := window.ReadFull(r, head)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	head = head[:n]
	r = io.MultiReader(bytes.NewReader(head), r)
	err = refuseOtherKinds(head)
	if err != nil {
		return nil, err
	}

	isZip := bytes.HasPrefix(head, []byte("PK\x03\x04"))
	if !isZip && opts.Sheet != "" {
		return nil, fmt.Errorf("sheet %q was asked for, but only an xlsx file has sheets", opts.Sheet)
	}
	if !isZip && !isJSON(head) {
		return rd, rd.openText(r, whole, opts)
	}
	if whole == nil {
		whole, err = rd.setAside(func(w io.Writer) error {
			_, err := io.Copy(w, r)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	if isZip {
		return rd, rd.openXLSX(whole, opts)
	}
	return rd, rd.openJSON(whole)
}

// refuseOtherKinds names the kinds of file that are often mistaken for a table.
func refuseOtherKinds(head []byte) error {
	for _, kind := range []struct{ magic, message string }{
		{"\xd0\xcf\x11\xe0", "this is an old .xls workbook, or one with a password; save it as .xlsx with no password, or as CSV"},
		{"\x1f\x8b", "this file is compressed with gzip; uncompress it first"},
		{"%PDF-", "this is a PDF; export the table as CSV or xlsx"},
		{"PAR1", "this is a Parquet file; export the table as CSV or JSON Lines"},
	} {
		if bytes.HasPrefix(head, []byte(kind.magic)) {
			return errors.New(kind.message)
		}
	}
	return nil
}

// Next fills c with the next rows, reusing its memory. It returns [io.EOF]
// after the last.
func (r *Reader) Next(c *Chunk) error {
	c.reader = r
	c.pos = 0
	c.err = nil
	return r.src.cut(c)
}

// Progress returns how many bytes have been cut into chunks, and out of how
// many. The size is 0 if it is not known.
func (r *Reader) Progress() (done, size int64) { return r.src.progress() }

// Notices returns what the user should know of how the file was read. The list
// is whole once Next has returned [io.EOF].
func (r *Reader) Notices() []string { return r.notices }

// Close removes any copy that Open made. It does not close the input.
func (r *Reader) Close() {
	for _, s := range r.spools {
		s.remove()
	}
	r.spools = nil
}
