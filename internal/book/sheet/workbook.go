package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Limits on the parts of a workbook that are held in memory.
const (
	maxSharedText = 256 << 20
	maxSmallPart  = 16 << 20
	maxCells      = 4 << 20 // in Workbook.Rows
)

// A Workbook is an xlsx file that is open for reading.
//
// Cells are read as the text that a person means by them, with no floating
// point on the way: numbers to 15 significant digits whatever their format
// hides, percentages as "2.5%", dates as "2024-03-31", codes with the leading
// zeros that their format gives, and formulas as their last result.
type Workbook struct {
	parts  map[string]*zip.File
	sheets []worksheet
	shared sharedText
	styles []style
	epoch  time.Time
}

type worksheet struct {
	name   string
	hidden bool
	part   *zip.File
}

// A style is what a number format says of a number's meaning.
type style struct {
	date, percent bool
	digits        int // of a code that is padded with zeros
}

func damaged(err error) error {
	if _, ok := errors.AsType[*LimitError](err); ok || err == nil {
		return err
	}
	return fmt.Errorf("the workbook is damaged (%w); open it in a spreadsheet and save it again", err)
}

// OpenWorkbook opens the xlsx file in r, within [MaxUnzipped].
func OpenWorkbook(r io.ReaderAt, size int64) (*Workbook, error) {
	head := make([]byte, 8)
	n, _ := r.ReadAt(head, 0) // a failure comes again below
	if err := foreign(head[:n]); err != nil {
		return nil, err
	}
	return openWorkbook(r, size, MaxUnzipped)
}

func openWorkbook(r io.ReaderAt, size, limit int64) (*Workbook, error) {
	z, err := zip.NewReader(r, size)
	if err != nil {
		return nil, damaged(err)
	}
	// Package zip fails a part that outgrows its declared size.
	wb := &Workbook{parts: map[string]*zip.File{}, epoch: epoch1900}
	room := uint64(limit)
	for _, f := range z.File {
		if f.UncompressedSize64 > room {
			return nil, limitf("the workbook unzips to more than %d MiB, which is the limit; save the sheet as CSV", limit>>20)
		}
		room -= f.UncompressedSize64
		wb.parts[partKey(f.Name)] = f
	}
	root, err := wb.relations("")
	if err != nil {
		return nil, damaged(err)
	}
	main := root.find("/officeDocument")
	if !strings.HasSuffix(main, ".xml") || strings.HasPrefix(main, "word/") {
		return nil, errors.New("this is a zip file but not an xlsx workbook; unzip it, or save it as .xlsx or CSV")
	}
	return wb, damaged(wb.load(main))
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// unmarshal reads a small part into v, and leaves v alone if there is no such part.
func (wb *Workbook) unmarshal(name string, v any) error {
	f := wb.parts[partKey(name)]
	if f == nil {
		return nil
	}
	if f.UncompressedSize64 > maxSmallPart {
		return limitf("the workbook's %s unzips to more than %d MiB, which is the limit; save the sheet as CSV", name, maxSmallPart>>20)
	}
	r, err := f.Open()
	if err != nil {
		return err
	}
	return errors.Join(xml.NewDecoder(r).Decode(v), r.Close())
}

type relations []struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// relations returns the parts that the named one points to, by their keys.
func (wb *Workbook) relations(name string) (relations, error) {
	var doc struct {
		Relations relations `xml:"Relationship"`
	}
	dir, file := path.Split(name)
	err := wb.unmarshal(dir+"_rels/"+file+".rels", &doc)
	for i, rel := range doc.Relations {
		if !strings.HasPrefix(rel.Target, "/") {
			rel.Target = path.Join(dir, rel.Target)
		}
		doc.Relations[i].Target = partKey(rel.Target)
	}
	return doc.Relations, err
}

func (rels relations) find(kind string) string {
	for _, rel := range rels {
		if strings.HasSuffix(rel.Type, kind) {
			return rel.Target
		}
	}
	return ""
}

func (wb *Workbook) load(main string) error {
	var doc struct {
		Properties struct {
			Date1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	rels, err := wb.relations(main)
	if err := errors.Join(err, wb.unmarshal(main, &doc)); err != nil {
		return err
	}
	if doc.Properties.Date1904 == "1" || doc.Properties.Date1904 == "true" {
		wb.epoch = epoch1904
	}
	parts := map[string]*zip.File{}
	for _, rel := range rels {
		if strings.HasSuffix(rel.Type, "/worksheet") {
			parts[rel.ID] = wb.parts[rel.Target]
		}
	}
	taken := map[*zip.File]bool{nil: true} // so that no part counts more than once against the limit
	for _, s := range doc.Sheets {
		if part := parts[s.ID]; !taken[part] {
			taken[part] = true
			wb.sheets = append(wb.sheets, worksheet{s.Name, s.State != "" && s.State != "visible", part})
		}
	}
	if len(wb.sheets) == 0 {
		return errors.New("it has no worksheet")
	}
	if err := wb.loadStyles(rels.find("/styles")); err != nil {
		return err
	}
	return wb.shared.load(wb.parts[rels.find("/sharedStrings")])
}

func (wb *Workbook) loadStyles(name string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var doc struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	if err := wb.unmarshal(name, &doc); err != nil {
		return err
	}
	custom := map[int]style{}
	for _, f := range doc.Formats {
		custom[f.ID] = styleOf(f.Code)
	}
	for _, cell := range doc.Cells {
		s, ok := custom[cell.ID]
		if id := cell.ID; !ok { // one of the standard's built-in formats
			s.percent = id == 9 || id == 10
			s.date = 14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47 || 50 <= id && id <= 58
		}
		wb.styles = append(wb.styles, s)
	}
	return nil
}

// formatLiterals matches the parts of a number format that are only for show.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func styleOf(code string) style {
	code, _, _ = strings.Cut(formatLiterals.ReplaceAllString(code, " "), ";")
	s := style{date: strings.ContainsAny(code, "ymdhsYMDHS"), percent: strings.Contains(code, "%")}
	if code = strings.TrimSpace(code); len(code) <= excelDigits && strings.Trim(code, "0") == "" {
		s.digits = len(code)
	}
	return s
}

// Sheets returns the names of the worksheets in order, hidden ones included.
func (wb *Workbook) Sheets() []string {
	names := make([]string, len(wb.sheets))
	for i, s := range wb.sheets {
		names[i] = s.name
	}
	return names
}

func (wb *Workbook) sheet(name string) (worksheet, error) {
	i := slices.IndexFunc(wb.sheets, func(s worksheet) bool { return strings.EqualFold(trim(s.name), trim(name)) })
	if i < 0 {
		return worksheet{}, fmt.Errorf("there is no sheet %q; the workbook has %s", name, quoteAll(wb.Sheets()))
	}
	return wb.sheets[i], nil
}

func quoteAll(names []string) string { return `"` + strings.Join(names, `", "`) + `"` }

// Rows returns all the cells of a sheet. Row n of the sheet is at index n-1, and
// each row ends with its last cell that is not empty.
func (wb *Workbook) Rows(sheet string) ([][]string, error) {
	ws, err := wb.sheet(sheet)
	if err != nil {
		return nil, err
	}
	src, err := wb.open(ws)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	cells, text := 0, 0
	for c := new(Chunk); c.err == nil; c.pos = 0 {
		if c.err = src.cut(c); errors.Is(c.err, io.EOF) {
			return rows, nil
		}
		for c.advance(src) {
			if len(c.row.Cells) == 0 {
				continue
			}
			row := make([]string, len(c.row.Cells))
			for i, cell := range c.row.Cells {
				row[i] = strings.Clone(cell)
				text += len(cell)
			}
			if cells += len(row); cells > maxCells || text > maxSharedText {
				return nil, limitf("sheet %q has more than %d cells or %d MiB of text, which is the limit", ws.name, maxCells, maxSharedText>>20)
			}
			rows = append(rows, make([][]string, max(0, c.row.Line-len(rows)))...)
			rows[c.row.Line-1] = row
		}
		err = c.err
	}
	return nil, err
}

// openWorkbook reads the sheet that was asked for, or else the likeliest.
func (r *Reader) openWorkbook(whole *io.SectionReader, opts Options) error {
	limit := int64(MaxUnzipped)
	if opts.MaxUnzipped > 0 {
		limit = min(limit, opts.MaxUnzipped)
	}
	wb, err := openWorkbook(whole, whole.Size(), limit)
	if err != nil {
		return err
	}
	sheets := slices.DeleteFunc(slices.Clone(wb.sheets), func(s worksheet) bool { return s.hidden })
	if opts.Sheet != "" {
		ws, err := wb.sheet(opts.Sheet)
		if err != nil {
			return err
		}
		sheets = []worksheet{ws}
	}

	var (
		best   sample
		chosen *sheetData
		first  *Chunk
		filled []string
	)
	for _, ws := range sheets {
		src, err := wb.open(ws)
		if err != nil {
			return err
		}
		c, s, err := firstChunk(src, func(c Chunk) (sample, error) { return takeSample(src, c, opts.Known) })
		if errors.Is(err, io.EOF) {
			continue
		} else if err != nil {
			return err
		}
		filled = append(filled, ws.name)
		if s.score > best.score {
			best, chosen, first = s, src, c
		}
	}
	if chosen == nil && opts.Sheet != "" {
		return fmt.Errorf("sheet %q is empty; the workbook has %s", opts.Sheet, quoteAll(wb.Sheets()))
	} else if chosen == nil {
		return errEmpty
	}
	if len(filled) > 1 {
		others := slices.DeleteFunc(filled, func(name string) bool { return name == chosen.name })
		r.notices = append(r.notices, fmt.Sprintf("sheet %q was read, and not %s; name a sheet to read another", chosen.name, quoteAll(others)))
	}
	if err := r.adopt(best, first, false); err != nil {
		return err
	}
	chosen.unread(first)
	chosen.firstRow, chosen.notices = first.line, &r.notices
	r.src, r.Format, r.Unit = chosen, XLSX, "row"
	return nil
}
