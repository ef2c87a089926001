package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"time"

	"github.com/klauspost/compress/flate"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

// maxSmallPart bounds each part that is decoded whole, such as the styles.
const maxSmallPart = 16 << 20

// A Reader is a workbook that is open for reading.
//
// Cells are read as the text that a person means by them, with no floating
// point on the way: numbers to 15 significant digits whatever their format
// hides, percentages as "2.5%", dates as "2024-03-31", codes with the leading
// zeros that their format gives, and formulas as their last result.
type Reader struct {
	parts   map[string]*zip.File // by partKey
	sheets  []worksheet
	shared  sharedStrings
	formats []numberFormat // by a cell's style number
	epoch   time.Time

	calculateOnLoad bool // the formulas' saved results may be placeholders
}

type worksheet struct {
	name   string
	hidden bool
	part   *zip.File
}

// damaged tells the user what to do about an error in the file's structure.
func damaged(err error) error {
	_, pastLimit := errors.AsType[*limit.Error](err)
	if err == nil || pastLimit {
		return err
	}
	return fmt.Errorf("the workbook is damaged (%w); open it in a spreadsheet and save it again", err)
}

// NewReader opens the workbook in r, unless its parts unzip to more than maxUnzipped bytes.
func NewReader(r io.ReaderAt, size, maxUnzipped int64) (*Reader, error) {
	z, err := zip.NewReader(r, size)
	if err != nil {
		return nil, damaged(err)
	}
	z.RegisterDecompressor(zip.Deflate, flate.NewReader) // faster than the standard library's
	// Package zip fails a part that outgrows its declared size.
	wb := &Reader{parts: map[string]*zip.File{}, epoch: epoch1900}
	room := uint64(maxUnzipped)
	for _, f := range z.File {
		if f.UncompressedSize64 > room {
			return nil, limit.Errorf("the workbook unzips to more than %d MiB, which is the limit; save the sheet as CSV", maxUnzipped>>20)
		}
		room -= f.UncompressedSize64
		wb.parts[partKey(f.Name)] = f
	}
	root, err := wb.relations("")
	if err != nil {
		return nil, damaged(err)
	}
	main := root.find("/officeDocument")
	if strings.HasSuffix(main, ".bin") {
		return nil, errors.New("this is a binary workbook (.xlsb); save it as .xlsx or CSV")
	}
	if strings.HasPrefix(main, "word/") {
		return nil, errors.New("this is a Word document; copy its table into a spreadsheet, and save that as .xlsx or CSV")
	}
	if !strings.HasSuffix(main, ".xml") {
		return nil, errors.New("this is a zip file but not an xlsx workbook; unzip it, or save it as .xlsx or CSV")
	}
	return wb, damaged(wb.load(main))
}

// partKey returns the form of a part's name that is the same however a program spells it.
func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// unmarshal reads a small part into v, and leaves v alone if there is no such part.
func (wb *Reader) unmarshal(name string, v any) error {
	f := wb.parts[partKey(name)]
	if f == nil {
		return nil
	}
	if f.UncompressedSize64 > maxSmallPart {
		return limit.Errorf("the workbook's %s unzips to more than %d MiB, which is the limit; save the sheet as CSV", name, maxSmallPart>>20)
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
func (wb *Reader) relations(name string) (relations, error) {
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

// find returns the first part of a kind, or "".
func (rels relations) find(kind string) string {
	for _, rel := range rels {
		if strings.HasSuffix(rel.Type, kind) {
			return rel.Target
		}
	}
	return ""
}

// load reads the list of sheets from the main part, and then what all sheets share.
func (wb *Reader) load(main string) error {
	var doc struct {
		Properties struct {
			Date1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad string `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	rels, err := wb.relations(main)
	err = errors.Join(err, wb.unmarshal(main, &doc))
	if err != nil {
		return err
	}
	if doc.Properties.Date1904 == "1" || doc.Properties.Date1904 == "true" {
		wb.epoch = epoch1904
	}
	wb.calculateOnLoad = doc.Calculation.OnLoad == "1" || doc.Calculation.OnLoad == "true"
	parts := map[string]*zip.File{}
	for _, rel := range rels {
		if strings.HasSuffix(rel.Type, "/worksheet") {
			parts[rel.ID] = wb.parts[rel.Target]
		}
	}
	taken := map[*zip.File]bool{nil: true} // so that no part counts more than once against the limit
	for _, s := range doc.Sheets {
		part := parts[s.ID]
		if !taken[part] {
			taken[part] = true
			wb.sheets = append(wb.sheets, worksheet{name: s.Name, hidden: s.State != "" && s.State != "visible", part: part})
		}
	}
	if len(wb.sheets) == 0 {
		return errors.New("it has no worksheet")
	}
	err = wb.loadFormats(rels.find("/styles"))
	if err != nil {
		return err
	}
	return wb.shared.load(wb.parts[rels.find("/sharedStrings")])
}

// Sheets returns the names of the worksheets in order, hidden ones included.
func (wb *Reader) Sheets() []string {
	names := make([]string, len(wb.sheets))
	for i, s := range wb.sheets {
		names[i] = s.name
	}
	return names
}

// VisibleSheets is like Sheets, but leaves out the hidden ones.
func (wb *Reader) VisibleSheets() []string {
	var names []string
	for _, s := range wb.sheets {
		if !s.hidden {
			names = append(names, s.name)
		}
	}
	return names
}
