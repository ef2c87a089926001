// Package sheet reads and writes tables of text as people save them: CSV, TSV,
// xlsx, JSON and Parquet. It knows the shape of a file, and nothing of what its
// cells mean.
//
// Reading has two stages, so that most of it can run on every core. A [Reader]
// only cuts its input into chunks of whole rows. Each [Chunk] is then parsed by
// whichever goroutine holds it, into cells that point into the chunk's own
// memory. Writing mirrors that: any goroutine may encode rows with a [Writer],
// and one hands the encoded bytes over in order. A CSV row that needs no change
// is copied through as it came.
//
// A fault in one row is reported on that row and reading goes on. Only a file
// that is past a limit, or is no table at all, gives an error.
//
// Each format is read by a source, which [Open] picks by the first bytes of the
// file. Finding the headers, and fitting rows to them, is the same for all of them.
//
// A CSV file or a worksheet may be a stack of blocks, each under its own header.
// Headers are found as chunks are cut, since every later row depends on them.
// Titles, rules and footers are told from policies as chunks are parsed.
package sheet

import (
	"path/filepath"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

// Limits on what is read.
const (
	MaxRowBytes = limit.RowBytes // one row of text or JSON
	MaxColumns  = limit.Columns
	MaxUnzipped = 1 << 30 // all the parts of an xlsx file, or the file in a gzip or zip
)

// A Format is a kind of file.
type Format string

// The formats that are read and written.
const (
	CSV       Format = "csv"
	TSV       Format = "tsv"
	XLSX      Format = "xlsx"
	JSONLines Format = "jsonl"
	JSON      Format = "json" // one array of objects
	Parquet   Format = "parquet"
)

// ParseFormat returns the format with the given name or file extension.
func ParseFormat(name string) (Format, bool) {
	switch strings.ToLower(strings.TrimPrefix(name, ".")) {
	case "csv":
		return CSV, true
	case "tsv", "tab":
		return TSV, true
	case "xlsx":
		return XLSX, true
	case "jsonl", "ndjson":
		return JSONLines, true
	case "json":
		return JSON, true
	case "parquet":
		return Parquet, true
	}
	return "", false
}

// Binary reports whether a format is other than text.
func (f Format) Binary() bool { return f == XLSX || f == Parquet }

// FormatOf returns the format that a file's name promises.
func FormatOf(path string) (Format, bool) { return ParseFormat(filepath.Ext(path)) }

// A Row is one record of a table. It and its text are valid only until the
// next row of its chunk is read: use [strings.Clone] to keep a cell.
type Row struct {
	Line    int      // where it starts in the file, from 1; see [Reader.Unit]
	Cells   []string // one for each column of the header
	Fault   string   // why the cells cannot be trusted, if they cannot
	Note    string   // what was not read, and might have been meant to be
	Outside bool     // the Note is of text outside the header's columns
	Short   bool     // the line ended early, and empty cells were added

	raw     string // the row as clean CSV, if that is how it came
	literal []bool // which cells came as JSON values other than strings
}

// A LimitError reports input that is past a limit.
type LimitError = limit.Error
