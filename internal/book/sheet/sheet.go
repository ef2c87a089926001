// Package sheet reads and writes tables of text as people save them: CSV, TSV,
// xlsx and JSON Lines. It knows the shape of a file, and nothing of what its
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
package sheet

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
	"unsafe"
)

// Limits on what is read.
const (
	MaxRowBytes = 1 << 20 // one row of text or JSON
	MaxColumns  = 1000
	MaxUnzipped = 1 << 30 // all the parts of an xlsx file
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
	}
	return "", false
}

// FormatOf returns the format that a file's name promises.
func FormatOf(path string) (Format, bool) { return ParseFormat(filepath.Ext(path)) }

// A Row is one record of a table. It and its text are valid only until the
// next row of its chunk is read: use [strings.Clone] to keep a cell.
type Row struct {
	Line  int      // where it starts in the file, from 1; see [Reader.Unit]
	Cells []string // one for each column of the header
	Fault string   // why the cells cannot be trusted, if they cannot
	Note  string   // text that stood outside the header's columns
	Short bool     // the line ended early, and empty cells were added

	raw     string // the row as clean CSV, if that is how it came
	literal []bool // which cells came as JSON values other than strings
}

// A LimitError reports input that is past a limit.
type LimitError struct{ msg string }

func (e *LimitError) Error() string { return e.msg }

func limitf(format string, args ...any) error {
	return &LimitError{fmt.Sprintf(format, args...)}
}

func errColumns() error {
	return limitf("there are more than %d columns, which is the limit; remove those that are not needed", MaxColumns)
}

// view returns b as a string, which changes if b does.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// trim removes white space and the invisible marks that pasting and old
// exports leave behind.
func trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool {
		return r <= ' ' || unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b'
	})
}

// fence stands around text that was pasted from Markdown.
const fence = "```"

func blank(cells []string) bool {
	if len(cells) == 1 && cells[0] == fence {
		return true
	}
	for _, s := range cells {
		if s != "" && (s[0] > ' ' && s[0] < 0x80 || trim(s) != "") {
			return false
		}
	}
	return true
}

// excerpt quotes s for a message.
func excerpt(s string) string {
	const most = 200
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "..."
	}
	return `"` + s + `"`
}
