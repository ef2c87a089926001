package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

const (
	maxRowXML = 4 * limit.RowBytes
	maxCells  = 4 << 20 // in Reader.Rows
)

// A SheetReader cuts one worksheet into chunks of whole rows, for [SheetReader.ParseRow].
type SheetReader struct {
	// OnMerge, if not nil, is told of each range of merged cells. The file lists
	// them after the rows, so that happens in the last calls of Cut.
	OnMerge func(Merge)

	book     *Reader
	name     string
	xml      *window.Window
	nextRow  int  // the number of the first row that has not been cut
	columns  int  // how many the sheet says that it has
	pastRows bool // only the sheet's settings are left
}

// A Merge is a range of merged cells. Only its first cell holds the value.
type Merge struct {
	Ref         string // such as "H5:H6"
	Top, Bottom int    // its first and last rows
}

// OpenSheet starts reading the sheet with exactly that name.
func (wb *Reader) OpenSheet(name string) (*SheetReader, error) {
	i := slices.IndexFunc(wb.sheets, func(s worksheet) bool { return s.name == name })
	if i < 0 {
		return nil, fmt.Errorf("there is no sheet %q", name)
	}
	part, err := openPart(wb.sheets[i].part)
	if err != nil {
		return nil, damaged(err)
	}
	return &SheetReader{book: wb, name: name, xml: part, nextRow: 1}, nil
}

// openPart returns a window on a part's XML.
func openPart(f *zip.File) (*window.Window, error) {
	r, err := f.Open() // it holds nothing that needs closing
	if err != nil {
		return nil, err
	}
	return window.New(r, int64(f.UncompressedSize64)), nil
}

// Cut returns the next chunk, reusing the memory of buf, and the number that its
// first row has unless it states another. It returns [io.EOF] after the last.
func (s *SheetReader) Cut(buf []byte) (data []byte, firstRow int, err error) {
	data, err = s.xml.Cut(buf, s.wholeRows)
	switch {
	case errors.Is(err, io.EOF) && s.pastRows:
		return nil, 0, err
	case errors.Is(err, io.EOF):
		return nil, 0, damaged(fmt.Errorf("sheet %q is cut short", s.name))
	case err != nil:
		return nil, 0, damaged(err)
	}
	if s.nextRow == 1 {
		s.readDimension(data)
	}
	firstRow = s.nextRow
	s.nextRow = rowAfter(data, firstRow)
	if s.pastRows && s.OnMerge != nil {
		s.reportMerges(data[lastEnd(data, "row"):])
	}
	return data, firstRow, nil
}

func (s *SheetReader) readDimension(data []byte) {
	x := scanner{s: window.View(data)}
	for x.next() && !x.opens("row") {
		if x.opens("dimension") {
			_, last, _ := strings.Cut(x.attr("ref"), ":")
			s.columns = parseColumn(last) + 1
		}
	}
}

// StatedColumns returns how far to the right the sheet says that its cells reach,
// or 0 if it does not say. It is known after the first Cut.
func (s *SheetReader) StatedColumns() int { return s.columns }

// Unread puts back the end of the last chunk, which starts at the given row.
func (s *SheetReader) Unread(tail []byte, row int) {
	s.xml.Unread(tail)
	s.nextRow = row
}

// Progress returns how many bytes of the sheet's XML have been cut, and out of how many.
func (s *SheetReader) Progress() (done, size int64) { return s.xml.Progress() }

var noRows = regexp.MustCompile(`sheetData\s*/>`)

// wholeRows is the [window.Boundary] of the sheet's XML.
func (s *SheetReader) wholeRows(data []byte, final bool) (int, error) {
	n := lastEnd(data, "row")
	s.pastRows = s.pastRows || lastEnd(data[n:], "sheetData") > 0 || bytes.Contains(data[n:], []byte("sheetData")) && noRows.Match(data[n:])
	switch {
	case n > 0 && (s.pastRows || final):
		return s.fewerIfLong(data[:n]), nil
	case n > 0:
		n = s.fewerIfLong(data[:lastRowStart(data[:n])])
	case s.pastRows:
		n = bytes.LastIndexByte(data, '>') + 1
	default:
		n = emptyElementsEnd(data, "row")
	}
	if n == 0 && len(data) > maxRowXML {
		return 0, limit.RowTooLong("row", s.nextRow)
	}
	return n, nil
}

// lastRowStart returns where the last row in data starts, since more elements with
// its number may follow. If it states no number, none can, and the result is len(data).
func lastRowStart(data []byte) int {
	start := len(data)
	number := ""
	for start > 0 {
		before := lastEnd(data[:start-1], "row")
		x := scanner{s: window.View(data[before:start])}
		found := x.nextRow()
		for found && x.empty {
			found = x.nextRow()
		}
		stated := x.attr("r")
		if stated == "" || number != "" && stated != number {
			break
		}
		number = stated
		start = before
	}
	return start
}

// fewerIfLong returns the length of as many of the rows in data as refer to about
// a MiB of shared text. Whatever is made of a chunk then stays small too.
func (s *SheetReader) fewerIfLong(data []byte) int {
	const shortestCell = len(`<c t="s"><v>0</v></c>`)
	if s.book.shared.longest*(len(data)/shortestCell) < limit.RowBytes {
		return len(data)
	}
	// Any value is taken for an index here, which is quick and errs on the safe side.
	size := 0
	rest := window.View(data)
	for found := true; found && size < limit.RowBytes; {
		_, rest, found = strings.Cut(rest, "v>")
		index, _ := cutText(rest)
		text, _ := s.book.shared.at(index)
		size += len(text)
	}
	if rest == "" {
		return len(data)
	}
	end := lastEnd(data[:len(data)-len(rest)], "row")
	end = lastRowStart(data[:end])
	if end == 0 {
		end, _ = s.ParseRow(data, &Row{Number: 1}) // an error comes again when the row is read
	}
	return end
}

// emptyElementsEnd returns where the first element of that name with content starts,
// or the last tag ends. A sheet may list a million rows that have only a height.
func emptyElementsEnd(data []byte, name string) int {
	end := 0
	x := scanner{s: window.View(data)}
	for x.next() && (x.name != name || x.empty) {
		end = x.pos
	}
	return end
}

// rowAfter returns the number of the row after those in data, which start at
// first. Rows nearly always state their numbers, so the end of data is usually enough.
func rowAfter(data []byte, first int) int {
	const tail = 1 << 10
	next, stated := countRows(data[max(0, len(data)-tail):], first)
	if !stated {
		next, _ = countRows(data, first)
	}
	return next
}

// countRows counts on from first through the rows in data, and reports whether any stated its number.
func countRows(data []byte, first int) (next int, stated bool) {
	next = first
	x := scanner{s: window.View(data)}
	for x.passRowName() {
		before := x.s[:x.pos-len("row")]
		if !strings.HasSuffix(before, "<") && !strings.HasSuffix(before, ":") {
			continue
		}
		tag := scanner{s: x.s, pos: max(0, strings.LastIndexByte(before, '<'))}
		if !tag.next() || tag.pos < x.pos || !tag.opens("row") {
			continue
		}
		n, ok := smallNumber(tag.attr("r"))
		if ok {
			next = n
			stated = true
		}
		next++
	}
	return next, stated
}

func (s *SheetReader) reportMerges(settings []byte) {
	x := scanner{s: window.View(settings)}
	for x.next() {
		if !x.opens("mergeCell") {
			continue
		}
		ref := strings.Clone(x.attr("ref"))
		from, to, _ := strings.Cut(ref, ":")
		s.OnMerge(Merge{Ref: ref, Top: parseRow(from), Bottom: parseRow(to)})
	}
}

// Rows returns all the cells of a sheet. Row n of the sheet is at index n-1, and
// each row ends with its last cell that is not empty.
func (wb *Reader) Rows(sheet string) ([][]string, error) {
	s, err := wb.OpenSheet(sheet)
	if err != nil {
		return nil, err
	}
	var (
		rows             [][]string
		row              Row
		data             []byte
		cells, textBytes int
	)
	for {
		data, row.Number, err = s.Cut(data)
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return nil, err
		}
		for pos := 0; pos < len(data); row.Number++ {
			row.Cells = row.Cells[:0]
			row.Text = row.Text[:0]
			row.Uncalculated = row.Uncalculated[:0]
			n, err := s.ParseRow(data[pos:], &row)
			if err != nil {
				return nil, err
			}
			pos += n
			if len(row.Cells) == 0 {
				continue
			}
			kept := make([]string, len(row.Cells))
			for i, cell := range row.Cells {
				kept[i] = strings.Clone(cell)
				textBytes += len(cell)
			}
			cells += len(kept)
			if cells > maxCells || textBytes > maxSharedText {
				return nil, limit.Errorf("sheet %q has more than %d cells or %d MiB of text, which is the limit", sheet, maxCells, maxSharedText>>20)
			}
			for len(rows) < row.Number {
				rows = append(rows, nil)
			}
			rows[row.Number-1] = kept
		}
	}
}
