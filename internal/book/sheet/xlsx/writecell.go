package xlsx

import (
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
)

// A row is encoded as RowStart, a cell for each column in turn, and RowEnd. Rows and cells
// carry no references, so any goroutine can encode them before their place is known.
const (
	RowStart = "<row>"
	RowEnd   = "</row>"
)

// cellTooLong stands in encoded rows for a cell that Excel cannot hold. No
// other zero byte gets into them.
const cellTooLong = 0

// appendOpening appends a cell's start tag, and leaves it open for more attributes.
func appendOpening(dst []byte, style int) []byte {
	dst = append(dst, "<c"...)
	if style == 0 {
		return dst
	}
	dst = append(dst, ` s="`...)
	dst = strconv.AppendInt(dst, int64(style), 10)
	return append(dst, '"')
}

// AppendNumber appends a cell that holds a number, given as plain digits.
func AppendNumber[T string | []byte](dst []byte, number T, style int) []byte {
	dst = appendOpening(dst, style)
	dst = append(dst, "><v>"...)
	dst = append(dst, number...)
	return append(dst, "</v></c>"...)
}

// AppendPercent appends a cell that holds so many percent. The style must show it as a percentage.
func AppendPercent(dst []byte, percent string, style int) []byte {
	var buf [32]byte
	return AppendNumber(dst, digits.AppendPlain(buf[:0], percent, Precision, -2), style)
}

// AppendDate appends a cell that holds a day after 1900, given as its midnight
// in UTC. The style must show it as a date.
func AppendDate(dst []byte, day time.Time, style int) []byte {
	var buf [32]byte
	return AppendNumber(dst, strconv.AppendInt(buf[:0], dayNumber(day), 10), style)
}

// PlainNumber reports whether s is a number that a spreadsheet can hold and
// show exactly as it is written, and how many decimal places it has.
func PlainNumber(s string) (places int, ok bool) {
	unsigned, negative := strings.CutPrefix(s, "-")
	whole, fraction, hasPoint := strings.Cut(unsigned, ".")
	if whole == "" || !digits.All(whole) || !digits.All(fraction) || hasPoint && fraction == "" {
		return 0, false
	}
	leadingZero := whole[0] == '0' && len(whole) > 1
	negativeZero := negative && strings.Trim(unsigned, "0.") == ""
	return len(fraction), !leadingZero && !negativeZero && len(whole)+len(fraction) <= Precision
}

// AppendText appends a cell that holds text, or an empty one.
func AppendText(dst []byte, s string, style int) []byte {
	if len(s) > MaxCellText && utf8.RuneCountInString(s) > MaxCellText {
		return append(dst, cellTooLong)
	}
	dst = appendOpening(dst, style)
	if s == "" {
		return append(dst, "/>"...)
	}
	dst = append(dst, ` t="inlineStr"><is><t`...)
	if strings.TrimSpace(s) != s {
		dst = append(dst, ` xml:space="preserve"`...)
	}
	dst = append(dst, '>')
	dst = appendEscaped(dst, s)
	return append(dst, "</t></is></c>"...)
}
