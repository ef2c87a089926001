package sheet

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
)

// OpenWorkbook opens a file that must be an xlsx workbook, within [MaxUnzipped].
// Like [Open], it says what a file of another well-known kind is.
func OpenWorkbook(r io.ReaderAt, size int64) (*xlsx.Reader, error) {
	head := make([]byte, 8)
	n, _ := r.ReadAt(head, 0) // a failure comes again below
	for magic, kind := range map[string]string{gzipMagic: "compressed with gzip", parquetMagic: "a Parquet file"} {
		if strings.HasPrefix(string(head[:n]), magic) {
			return nil, fmt.Errorf("this is %s, and not an xlsx workbook", kind)
		}
	}
	err := refuseOtherKinds(head[:n])
	if err != nil {
		return nil, err
	}
	return xlsx.NewReader(r, size, MaxUnzipped)
}

// worksheet is the source for one sheet of a workbook.
type worksheet struct {
	name string
	rows *xlsx.SheetReader
}

func (w *worksheet) cut(c *Chunk) (err error) {
	c.data, c.line, err = w.rows.Cut(c.data)
	return err
}

func (w *worksheet) parse(c *Chunk) {
	row := xlsx.Row{Number: c.line, Cells: c.row.Cells, Text: c.text, Uncalculated: c.uncalculated}
	n, err := w.rows.ParseRow(c.data[c.pos:], &row)
	c.err = err
	c.pos += n
	c.line = max(c.line, row.Number+1)
	c.text = row.Text
	c.uncalculated = row.Uncalculated
	c.row.Line = row.Number
	c.row.Cells = row.Cells
}

// skim passes the rows that have an amount or a date, which no header has.
func (w *worksheet) skim(c *Chunk) {
	n, next := w.rows.SkipValueRows(c.data[c.pos:], c.line, isValue)
	c.pos += n
	c.line = next
}

func (w *worksheet) unread(c *Chunk) { w.rows.Unread(c.data[c.pos:], c.line) }

func (w *worksheet) progress() (done, size int64) { return w.rows.Progress() }

// openXLSX reads the sheet that was asked for, or else the likeliest.
func (r *Reader) openXLSX(whole *io.SectionReader, opts Options) error {
	maxUnzipped := int64(MaxUnzipped)
	if opts.MaxUnzipped > 0 {
		maxUnzipped = min(maxUnzipped, opts.MaxUnzipped)
	}
	wb, err := xlsx.NewReader(whole, whole.Size(), maxUnzipped)
	if err != nil {
		return err
	}
	names, err := candidateSheets(wb, opts.Sheet)
	if err != nil {
		return err
	}

	var (
		best   sample
		chosen *worksheet
		first  *Chunk
		filled []string
	)
	for _, name := range names {
		rows, err := wb.OpenSheet(name)
		if err != nil {
			return err
		}
		src := &worksheet{name: name, rows: rows}
		c, s, err := firstChunk(src, func(c Chunk) (sample, error) { return takeSample(src, c, opts.Known) })
		if errors.Is(err, io.EOF) {
			continue
		}
		if err != nil {
			return err
		}
		filled = append(filled, name)
		if s.score > best.score {
			best = s
			chosen = src
			first = c
		}
	}
	if chosen == nil && opts.Sheet != "" {
		return fmt.Errorf("sheet %q is empty; the workbook has %s", opts.Sheet, quoteAll(wb.Sheets()))
	}
	if chosen == nil {
		return errEmpty
	}
	if len(filled) > 1 {
		others := slices.DeleteFunc(filled, func(name string) bool { return name == chosen.name })
		r.notices = append(r.notices, fmt.Sprintf("sheet %q was read, and not %s; name a sheet to read another", chosen.name, quoteAll(others)))
	}
	err = r.adopt(best, first, false)
	if err != nil {
		return err
	}
	chosen.unread(first)
	r.warnOfMerges(chosen.rows, first.line)
	r.src = chosen
	r.Format = XLSX
	r.Unit = "row"
	again := func() (stackedSource, error) {
		rows, err := wb.OpenSheet(chosen.name)
		return &worksheet{name: chosen.name, rows: rows}, err
	}
	return r.survey(again, func() bool { return chosen.rows.StatedColumns() > len(r.finder.block.header) })
}

// candidateSheets returns the sheet that the user named, in any case, or else all the visible ones.
func candidateSheets(wb *xlsx.Reader, wanted string) ([]string, error) {
	if wanted == "" {
		return wb.VisibleSheets(), nil
	}
	for _, name := range wb.Sheets() {
		if strings.EqualFold(trim(name), trim(wanted)) {
			return []string{name}, nil
		}
	}
	return nil, fmt.Errorf("there is no sheet %q; the workbook has %s", wanted, quoteAll(wb.Sheets()))
}

func quoteAll(names []string) string { return `"` + strings.Join(names, `", "`) + `"` }

// warnOfMerges adds a notice of the first cells that are merged down the table.
// They are known only after the rows have been read, too late to fill them in.
func (r *Reader) warnOfMerges(rows *xlsx.SheetReader, firstRow int) {
	warned := false
	rows.OnMerge = func(m xlsx.Merge) {
		if warned || m.Top < firstRow || m.Bottom <= m.Top {
			return
		}
		warned = true
		r.notices = append(r.notices, fmt.Sprintf(
			"cells %s are merged, so only row %d has the value and the others were read as empty; unmerge such cells and fill each row", m.Ref, m.Top))
	}
}
