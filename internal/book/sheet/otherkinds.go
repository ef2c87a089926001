package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/charset"
)

// How the files that are read start, apart from text.
const (
	gzipMagic    = "\x1f\x8b"
	zipMagic     = "PK\x03\x04"
	parquetMagic = "PAR1\x15" // the last byte starts a page's header or the footer, and no line of text
)

const (
	exportIt = "export the table as CSV, xlsx or Parquet"
	unpackIt = "unpack it first, or use gzip or zip"
)

// otherKinds are the kinds of file that are often mistaken for a table, by the bytes at an offset.
var otherKinds = []struct {
	offset              int
	magic, kind, remedy string
}{
	{0, "\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password", "save it as .xlsx with no password, or as CSV"},
	{0, "%PDF-", "a PDF", exportIt},
	{0, "PARE\x15", "an encrypted Parquet file", "export it with no encryption"},
	{12, "\xc2\xea\x81\x60\xb3\x14\x11\xcf", "a SAS data set (.sas7bdat)", exportIt},
	{0, "HEADER RECORD*******LIB", "a SAS transport file (.xpt)", exportIt},
	{0, "$FL2@(#)", "an SPSS file (.sav)", exportIt},
	{0, "<stata_dta>", "a Stata file (.dta)", exportIt},
	{0, "SQLite format 3\x00", "an SQLite database", exportIt},
	{8, "DUCK\x40\x00", "a DuckDB database", exportIt},
	{4, "Standard Jet DB", "an Access database", exportIt},
	{4, "Standard ACE DB", "an Access database", exportIt},
	{0, "ARROW1\x00", "an Arrow or Feather file", exportIt},
	{0, "Obj\x01", "an Avro file", exportIt},
	{0, "ORC\x0a", "an ORC file", exportIt},
	{0, `{\rtf`, "an RTF document", exportIt},
	{0, "ID;P", "a SYLK file", exportIt},
	{4, "1AY&SY", "compressed with bzip2", unpackIt},
	{0, "\xfd7zXZ\x00", "compressed with xz", unpackIt},
	{0, "\x28\xb5\x2f\xfd", "compressed with Zstandard", unpackIt},
	{0, "7z\xbc\xaf\x27\x1c", "a 7-Zip archive", unpackIt},
	{0, "Rar!\x1a\x07", "a RAR archive", unpackIt},
	{257, "ustar", "a tar archive", unpackIt},
	{0, "PK\x05\x06", "an empty zip file", "zip the book again"},
}

// refuseOtherKinds names a kind of file that is not read, from its first bytes.
func refuseOtherKinds(head []byte) error {
	for _, k := range otherKinds {
		if len(head) > k.offset && bytes.HasPrefix(head[k.offset:], []byte(k.magic)) {
			return fmt.Errorf("this is %s; %s", k.kind, k.remedy)
		}
	}
	decoded, _ := charset.Decode(head) // what is not text is refused later
	text := strings.ToLower(trim(string(decoded)))
	switch {
	case strings.HasPrefix(text, "mime-version:"):
		return errors.New("this is an HTML page saved as one file (MHTML); open it in a spreadsheet and save it as .xlsx or CSV")
	case !strings.HasPrefix(text, "<"):
		return nil
	case strings.Contains(text, "urn:schemas-microsoft-com:office:spreadsheet") || strings.Contains(text, "<?mso-application"):
		return errors.New("this is an Excel 2003 XML workbook; open it in a spreadsheet and save it as .xlsx or CSV")
	case htmlTag().MatchString(text):
		return errors.New("this is an HTML table or page, whatever its name; open it in a spreadsheet and save it as .xlsx or CSV")
	case xmlStart().MatchString(text):
		return errors.New("this is XML; " + exportIt)
	}
	return nil
}

var (
	htmlTag  = pattern(`<(!doctype html|html|head|meta|body|table|div|style)\b`)
	xmlStart = pattern(`^<\?xml|^<[^<>]+>\s*<`)
)

// refuseFixedWidth names text whose columns are lined up with spaces. Where one
// column ends is a guess when cells are empty or set to the right, and a wrong
// guess would put a limit under another's name.
func refuseFixedWidth(s sample, opts Options) error {
	if countFilled(s.rows[s.header].cells) > 1 && s.score > MaxColumns {
		return nil
	}
	for _, row := range s.rows[:min(len(s.rows), titleRows)] {
		if len(row.cells) != 1 {
			continue
		}
		words := strings.Fields(row.cells[0])
		recognised := 0
		for _, word := range words {
			if opts.knows(word) {
				recognised++
			}
		}
		linedUp := strings.Count(row.cells[0], "  ") >= 3 && len(words) >= 4 && len(s.rows[s.header].cells) == 1
		if recognised >= 3 && 2*recognised > len(words) || linedUp {
			return errors.New("this is fixed-width text, with columns set apart by spaces; export it with commas, tabs or | between them")
		}
	}
	return nil
}
