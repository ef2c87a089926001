package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
)

const maxRowXML = 4 * MaxRowBytes

// openPart returns a window on a part's XML.
func openPart(f *zip.File) (*window, error) {
	r, err := f.Open() // it holds nothing that needs closing
	return &window{r: r, line: 1, size: int64(f.UncompressedSize64)}, err
}

// lastEnd returns where the last element of that name in data ends, or 0.
func lastEnd(data []byte, name string) int {
	for tail := []byte(name + ">"); ; {
		i := bytes.LastIndex(data, tail)
		if i < 0 {
			return 0
		}
		data = data[:i]
		before := data[max(0, i-32):]
		if j := bytes.LastIndex(before, []byte("</")); j >= 0 {
			prefix := before[j+2:]
			if len(prefix) == 0 || prefix[len(prefix)-1] == ':' && !bytes.ContainsAny(prefix, "<>") {
				return i + len(tail)
			}
		}
	}
}

// sharedText is a workbook's table of strings, end to end.
type sharedText struct {
	text []byte
	ends []uint32
}

func (t *sharedText) load(f *zip.File) error {
	if f == nil {
		return nil
	}
	if f.UncompressedSize64 > maxSharedText {
		return limitf("the workbook's text unzips to more than %d MiB, which is the limit; save the sheet as CSV", maxSharedText>>20)
	}
	w, err := openPart(f)
	for c := new(Chunk); err == nil; {
		err = w.fill(c, func(data []byte) (int, error) {
			if w.eof {
				return len(data), nil
			}
			return lastEnd(data, "si"), nil
		})
		for x := (scanner{s: view(c.data)}); err == nil && x.next(); {
			if x.name == "si" && !x.closing {
				t.text = x.appendRuns(t.text)
				t.ends = append(t.ends, uint32(len(t.text)))
			}
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (t *sharedText) at(index string) (string, bool) {
	i, err := strconv.Atoi(index)
	if err != nil || i < 0 || i >= len(t.ends) {
		return "", false
	}
	start := uint32(0)
	if i > 0 {
		start = t.ends[i-1]
	}
	return view(t.text[start:t.ends[i]]), true
}

// sheetData reads the rows of one worksheet.
type sheetData struct {
	*window
	book     *Workbook
	name     string
	past     bool      // the rows have ended, and only the sheet's settings are left
	firstRow int       // the one below the header
	notices  *[]string // or nil, if none are wanted
}

func (wb *Workbook) open(ws worksheet) (*sheetData, error) {
	w, err := openPart(ws.part)
	return &sheetData{window: w, book: wb, name: ws.name}, damaged(err)
}

var noRows = regexp.MustCompile(`sheetData\s*/>`)

func (d *sheetData) cut(c *Chunk) error {
	err := d.fill(c, func(data []byte) (int, error) {
		n := lastEnd(data, "row")
		d.past = d.past || lastEnd(data[n:], "sheetData") > 0 || noRows.Match(data[n:])
		if n == 0 && d.past {
			n = bytes.LastIndexByte(data, '>') + 1
		} else if n == 0 {
			n = emptyRowsEnd(data)
		}
		if n == 0 && len(data) > maxRowXML {
			return 0, limitf("row %d is longer than %d MiB, which is the limit for a row", d.line, MaxRowBytes>>20)
		}
		return n, nil
	})
	if errors.Is(err, io.EOF) {
		if !d.past {
			return damaged(fmt.Errorf("sheet %q is cut short", d.name))
		}
		return err
	} else if err != nil {
		return damaged(err)
	}
	d.line = nextRow(c.data, d.line)
	if d.past && d.notices != nil {
		d.noteMerged(c.data)
	}
	return nil
}

// emptyRowsEnd returns where the first row with cells starts, or the last tag
// ends. A sheet may list a million rows that have only a height.
func emptyRowsEnd(data []byte) (end int) {
	for x := (scanner{s: view(data)}); x.next() && (x.name != "row" || x.empty); {
		end = x.pos
	}
	return end
}

// nextRow returns the number of the row after those in data, which start at
// the given one. Rows need not carry their numbers, but nearly always do.
func nextRow(data []byte, line int) int {
	const tail = 4 << 10
	for _, from := range []int{max(0, len(data)-tail), 0} {
		next, sure := line, from == 0
		for x := (scanner{s: view(data[from:])}); x.next(); {
			if x.name == "row" && !x.closing {
				if n, err := strconv.Atoi(x.attr("r")); err == nil {
					next, sure = n, true
				}
				next++
			}
		}
		if sure {
			return next
		}
	}
	return line
}

// noteMerged warns of cells merged down the table, whose value only the first
// row holds. The file lists them after the rows, too late to fill the others.
func (d *sheetData) noteMerged(data []byte) {
	for x := (scanner{s: view(data[lastEnd(data, "row"):])}); x.next(); {
		if x.name != "mergeCell" {
			continue
		}
		ref := x.attr("ref")
		from, to, _ := strings.Cut(ref, ":")
		_, top := cellRef(from)
		if _, bottom := cellRef(to); top >= d.firstRow && bottom > top {
			*d.notices = append(*d.notices, fmt.Sprintf(
				"cells %s are merged, so only row %d has the value and the others were read as empty; unmerge such cells and fill each row", ref, top))
			d.notices = nil
			return
		}
	}
}

// cellRef returns the column, from 0, and the row of a reference such as "B7".
func cellRef(ref string) (column, row int) {
	i := 0
	for ; i < len(ref) && i < 4 && 'A' <= ref[i] && ref[i] <= 'Z'; i++ {
		column = column*26 + int(ref[i]-'A') + 1
	}
	for ; i < len(ref) && i < 12 && isDigit(ref[i]); i++ {
		row = row*10 + int(ref[i]-'0')
	}
	return column - 1, row
}

func (d *sheetData) parse(c *Chunk) {
	x := scanner{s: view(c.data), pos: c.pos}
	for x.next() {
		if x.name == "row" && !x.closing {
			c.err = d.parseRow(c, &x)
			break
		}
	}
	c.pos = x.pos
}

func (d *sheetData) parseRow(c *Chunk, x *scanner) error {
	row := &c.row
	if r := x.attr("r"); r != "" {
		_, row.Line = cellRef(r)
	}
	if c.line = row.Line + 1; row.Line < 1 || row.Line > 2*xlsx.MaxRows {
		return damaged(fmt.Errorf("sheet %q has a row numbered %d", d.name, row.Line))
	}
	size := 0
	for column, empty := 0, x.empty; !empty && x.inside("row"); {
		if x.name != "c" || x.closing {
			continue
		}
		var kind, styleIndex string
		for name, value, rest := cutAttr(x.attrs); name != ""; name, value, rest = cutAttr(rest) {
			switch name {
			case "r":
				column, _ = cellRef(value)
			case "t":
				kind = value
			case "s":
				styleIndex = value
			}
		}
		text, ok := d.cell(c, x, kind, styleIndex)
		switch size += len(text); {
		case !ok || column < 0:
			return damaged(fmt.Errorf("a cell in row %d of sheet %q cannot be read", row.Line, d.name))
		case size > MaxRowBytes:
			return limitf("row %d is longer than %d MiB, which is the limit for a row", row.Line, MaxRowBytes>>20)
		case text == "":
		case column >= MaxColumns:
			return errColumns()
		default:
			for len(row.Cells) <= column {
				row.Cells = append(row.Cells, "")
			}
			row.Cells[column] = text
		}
		column++
	}
	return nil
}

// cell returns the text of the cell whose start x is at.
func (d *sheetData) cell(c *Chunk, x *scanner, kind, styleIndex string) (text string, ok bool) {
	var value, formula string
	start, computed := len(c.text), false
	for empty := x.empty; !empty && x.inside("c"); {
		switch x.name {
		case "v":
			value = x.content()
		case "f":
			formula, computed = x.content(), true
		case "is":
			c.text = x.appendRuns(c.text)
		}
	}
	// A program that changes a cell's type may leave the old content beside the new.
	if kind == "inlineStr" && len(c.text) > start {
		return c.since(start), true
	} else if value != "" || computed {
		c.text = c.text[:start]
	}
	switch {
	case value == "" && computed && kind != "str":
		// Never calculated. The formula is shown, so as not to pass for an empty cell.
		c.text = appendUnescaped(append(c.text, '='), formula)
	case value == "":
	case kind == "s":
		return d.book.shared.at(value)
	case kind == "b" && value == "0":
		return "FALSE", true
	case kind == "b":
		return "TRUE", true
	case kind == "d":
		c.text = appendUnescaped(c.text, strings.TrimSuffix(strings.TrimSuffix(value, "Z"), "T00:00:00"))
	case kind == "" || kind == "n":
		var s style
		if _, i := cellRef(styleIndex); i < len(d.book.styles) {
			s = d.book.styles[i]
		}
		c.text = d.appendStyled(c.text, strings.ToValidUTF8(strings.TrimSpace(value), ""), s)
	default:
		c.text = appendUnescaped(c.text, value)
	}
	return c.since(start), true
}

func (d *sheetData) appendStyled(dst []byte, number string, s style) []byte {
	if s.date {
		if dst, ok := appendDate(dst, number, d.book.epoch); ok {
			return dst
		}
	}
	switch {
	case s.percent:
		return append(appendNumber(dst, number, excelDigits, 2), '%')
	case allDigits(number) && len(number) <= excelDigits:
		return append(appendZeros(dst, s.digits-len(number)), number...)
	}
	return appendNumber(dst, number, excelDigits, 0)
}
