package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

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
	n, err := readFull(r, head)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	head = head[:n]
	r = io.MultiReader(bytes.NewReader(head), r)
	if err := foreign(head); err != nil {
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
		if whole, err = rd.setAside(func(w io.Writer) error { _, err := io.Copy(w, r); return err }); err != nil {
			return nil, err
		}
	}
	if isZip {
		return rd, rd.openWorkbook(whole, opts)
	}
	return rd, rd.openJSON(whole)
}

// foreign names the kinds of file that are often mistaken for a table.
func foreign(head []byte) error {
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

// section returns what is left of r, if r allows random access.
func section(r io.Reader) *io.SectionReader {
	f, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := f.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return nil
	}
	if _, err := f.Seek(start, io.SeekStart); err != nil || end <= start {
		return nil
	}
	return io.NewSectionReader(f, start, end-start)
}

// readFull is like [io.ReadFull], but keeps the end of the input apart from
// an input that reports having been cut short.
func readFull(r io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var m int
		m, err = r.Read(p[n:])
		n += m
	}
	return n, err
}

// Next fills c with the next rows, reusing its memory. It returns [io.EOF]
// after the last.
func (r *Reader) Next(c *Chunk) error {
	c.reader, c.pos, c.err = r, 0, nil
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

// A Chunk is a run of whole rows, not yet parsed. The zero value is ready for
// [Reader.Next].
type Chunk struct {
	reader *Reader
	data   []byte
	pos    int
	line   int // of the record at pos
	quotes bool
	err    error

	row   Row
	rows  []Row    // those that Take returned
	slab  []string // backs their cells
	cells []string // the part of the slab that is left for row.Cells
	text  []byte   // backs the cells that do not stand in data as they read
}

// Take returns up to n more rows that are not blank, and none when there are
// no more or on an error. They are good until the next call.
func (c *Chunk) Take(n int) []Row {
	c.rewind()
	taken := 0
	for taken < n && len(c.cells) > MaxColumns && c.parse(c.reader.src) {
		if c.row.Fault == "" && blank(c.row.Cells) {
			continue
		}
		if c.reader.layout.fit(&c.row); taken == len(c.rows) {
			c.rows = append(c.rows, Row{})
		}
		c.rows[taken], c.row.literal = c.row, c.rows[taken].literal
		c.cells, taken = c.cells[len(c.row.Cells):], taken+1
	}
	return c.rows[:taken]
}

// rewind frees the memory of the rows so far.
func (c *Chunk) rewind() {
	if c.slab == nil {
		c.slab = make([]string, 3*MaxColumns)
	}
	c.cells, c.text = c.slab, c.text[:0]
}

// Err returns the error that ended the rows early, if one did.
func (c *Chunk) Err() error { return c.err }

// advance reads the next row into c.row, in place of the last.
func (c *Chunk) advance(src source) bool {
	c.rewind()
	return c.parse(src)
}

func (c *Chunk) parse(src source) bool {
	if c.pos >= len(c.data) || c.err != nil {
		return false
	}
	row := &c.row // set field by field, which is measurably quicker than from a literal
	row.Line, row.Cells, row.literal = c.line, c.cells[:0:MaxColumns+1], row.literal[:0]
	row.Fault, row.Note, row.Short, row.raw = "", "", false, ""
	src.parse(c)
	return c.err == nil
}

// since returns the text appended to c.text from start on.
func (c *Chunk) since(start int) string { return view(c.text[start:]) }

// A spool holds a copy of some input: in memory while it is small, then in a
// temporary file that only this user can read.
type spool struct {
	mem  []byte
	file *os.File
	size int64
}

func (r *Reader) setAside(write func(io.Writer) error) (*io.SectionReader, error) {
	s := &spool{}
	r.spools = append(r.spools, s)
	if err := write(s); err != nil {
		return nil, err
	}
	if s.file != nil {
		return io.NewSectionReader(s.file, 0, s.size), nil
	}
	return io.NewSectionReader(bytes.NewReader(s.mem), 0, s.size), nil
}

func (s *spool) Write(p []byte) (n int, err error) {
	const inMemory = 4 << 20
	s.size += int64(len(p))
	if s.size <= inMemory {
		s.mem = append(s.mem, p...)
		return len(p), nil
	}
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "ratebook-*"); err != nil {
			return 0, err
		}
		_ = os.Remove(s.file.Name()) // where an open file can be removed, not even a crash leaves it
		if _, err := s.file.Write(s.mem); err != nil {
			return 0, err
		}
		s.mem = nil
	}
	return s.file.Write(p)
}

func (s *spool) remove() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}

// decode returns the text of a whole file from its start.
func decode(whole *io.SectionReader) (io.Reader, error) {
	return charset.NewReader(io.NewSectionReader(whole, 0, whole.Size()))
}
