package sheet

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

// mostLayers lets a gzip file be zipped, and stops a file that holds itself.
const mostLayers = 2

func (r *Reader) openGzip(in io.Reader, opts Options, layers int) error {
	return r.unpack("gzip", opts, layers, func() (io.Reader, error) { return gzip.NewReader(in) })
}

// openZip reads a workbook, or else the one book in a zip file.
func (r *Reader) openZip(whole *io.SectionReader, opts Options, layers int) error {
	z, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return fmt.Errorf("the workbook is damaged, or the zip file is (%w); save or send it again", err)
	}
	var books []*zip.File
	var names, notes []string
	for _, f := range z.File {
		name := strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(f.Name, `\`, "/"), "/"))
		base := path.Base(name)
		switch {
		case name == "meta-inf/manifest.xml":
			return errors.New("this is an OpenDocument file (.ods); save it as .xlsx or CSV")
		case name == "index/document.iwa":
			return errors.New("this is a Numbers file; export it as .xlsx or CSV")
		case name == "_rels/.rels":
			return r.openXLSX(whole, opts)
		case f.FileInfo().IsDir() || strings.HasPrefix(name, "__macosx/") || strings.HasPrefix(base, "."):
		case strings.HasPrefix(base, "readme") || path.Ext(base) == ".pdf" || path.Ext(base) == ".md":
			notes = append(notes, f.Name)
		default:
			books = append(books, f)
			names = append(names, f.Name)
		}
	}
	switch {
	case len(books) == 0:
		return errors.New("this zip file holds no table; zip one CSV, xlsx, JSON or Parquet file")
	case len(books) > 1:
		return fmt.Errorf("this zip file holds %d files (%s); unzip it and give one book at a time", len(books), shorten(quoteAll(names), 200))
	case books[0].Flags&1 != 0:
		return errors.New("this zip file has a password; unzip it first")
	case len(notes) > 0:
		r.notices = append(r.notices, fmt.Sprintf("%q was read from the zip file, and not %s", names[0], shorten(quoteAll(notes), 200)))
	}
	return r.unpack("zip", opts, layers, func() (io.Reader, error) { return books[0].Open() })
}

// unpack sets aside a compressed file and reads that. So one that is damaged or
// too large is refused before any row is written.
func (r *Reader) unpack(format string, opts Options, layers int, open func() (io.Reader, error)) error {
	if layers == mostLayers {
		return fmt.Errorf("this is a %s file inside other compressed files; unpack it first", format)
	}
	most := int64(MaxUnzipped)
	if opts.MaxUnpacked > 0 {
		most = min(most, opts.MaxUnpacked)
	}
	whole, err := r.setAside(func(w io.Writer) error {
		in, err := open()
		if err != nil {
			return err
		}
		n, err := io.Copy(w, io.LimitReader(in, most+1))
		if n > most {
			return limit.Errorf("the %s file unpacks to more than %s, which is the limit; unpack it first, or split it", format, limit.Size(most))
		}
		return err
	})
	_, pastLimit := errors.AsType[*LimitError](err)
	switch {
	case pastLimit:
		return err
	case err != nil:
		return fmt.Errorf("the %s file cannot be unpacked (%w); if it is damaged or cut short, send it again", format, err)
	}
	return r.open(whole, opts, layers+1)
}
