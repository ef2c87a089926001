package sheet

import (
	"io"

	"github.com/ratebook-go/ratebook/internal/book/sheet/parquetfile"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// records is the source for a Parquet file.
type records struct {
	file *parquetfile.Reader
	size int64
}

func (r *Reader) openParquet(whole *io.SectionReader, opts Options) error {
	file, err := parquetfile.NewReader(whole, whole.Size(), opts.MaxUnpacked, opts.MaxUnzipped)
	if err != nil {
		return err
	}
	r.src = &records{file: file, size: whole.Size()}
	r.Format = Parquet
	r.Unit = "record"
	r.Header = file.Columns
	r.block = r.columns.wholeBlock(file.Columns)
	return nil
}

func (p *records) cut(c *Chunk) (err error) {
	done, _ := p.file.Progress()
	c.line = int(done) + 1
	c.data, err = p.file.AppendRows(c.data[:0])
	if err == nil && len(c.data) == 0 {
		return io.EOF
	}
	return err
}

func (p *records) parse(c *Chunk) {
	rest := c.data[c.pos:]
	for range p.file.Columns {
		var cell []byte
		cell, rest = parquetfile.CutCell(rest)
		c.row.Cells = append(c.row.Cells, window.View(cell))
	}
	c.pos = len(c.data) - len(rest)
	c.line++
}

// progress takes each row to be the same share of the file.
func (p *records) progress() (done, size int64) {
	const steps = 1000
	rows, total := p.file.Progress()
	return rows * steps / max(1, total) * p.size / steps, p.size
}
