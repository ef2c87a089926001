package xlsx

import (
	"regexp"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
)

// A numberFormat is what a cell's style says of a number's meaning.
type numberFormat struct {
	date, percent bool
	width         int // of a code that is padded with zeros
}

// loadFormats reads the number format of each style from the named part.
func (wb *Reader) loadFormats(name string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var doc struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	err := wb.unmarshal(name, &doc)
	if err != nil {
		return err
	}
	custom := map[int]numberFormat{}
	for _, f := range doc.Formats {
		custom[f.ID] = parseFormat(f.Code)
	}
	for _, cell := range doc.Cells {
		f, ok := custom[cell.ID]
		if !ok {
			f = builtInFormat(cell.ID)
		}
		wb.formats = append(wb.formats, f)
	}
	return nil
}

// builtInFormat returns a format that the standard gives a number, and files do not spell out.
func builtInFormat(id int) numberFormat {
	return numberFormat{
		percent: id == 9 || id == 10,
		date:    14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47 || 50 <= id && id <= 58,
	}
}

// formatLiterals matches the parts of a number format that are only for show.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func parseFormat(code string) numberFormat {
	code = formatLiterals.ReplaceAllString(code, " ")
	code, _, _ = strings.Cut(code, ";") // the section for positive numbers
	code = strings.TrimSpace(code)
	f := numberFormat{date: strings.ContainsAny(code, "ymdhsYMDHS"), percent: strings.Contains(code, "%")}
	if len(code) <= Precision && strings.Trim(code, "0") == "" {
		f.width = len(code)
	}
	return f
}

// appendText appends the text that a stored number stands for in this format.
func (f numberFormat) appendText(dst []byte, number string, epoch time.Time) []byte {
	if f.date {
		withDate, ok := appendISODate(dst, number, epoch)
		if ok {
			return withDate
		}
	}
	switch {
	case f.percent:
		dst = digits.AppendPlain(dst, number, Precision, 2)
		return append(dst, '%')
	case digits.All(number) && len(number) <= Precision:
		dst = digits.AppendZeros(dst, f.width-len(number))
		return append(dst, number...)
	}
	return digits.AppendPlain(dst, number, Precision, 0)
}
