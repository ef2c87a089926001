package xlsx

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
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

func appendOpening(dst []byte, style int) []byte {
	if dst = append(dst, "<c"...); style != 0 {
		dst = append(strconv.AppendInt(append(dst, ` s="`...), int64(style), 10), '"')
	}
	return dst
}

// AppendNumber appends a cell that holds a number, given as plain digits.
func AppendNumber[T string | []byte](dst []byte, digits T, style int) []byte {
	return append(append(append(appendOpening(dst, style), "><v>"...), digits...), "</v></c>"...)
}

// AppendText appends a cell that holds text, or an empty one.
func AppendText(dst []byte, s string, style int) []byte {
	if len(s) > MaxCellText && utf8.RuneCountInString(s) > MaxCellText {
		return append(dst, cellTooLong)
	}
	if dst = appendOpening(dst, style); s == "" {
		return append(dst, "/>"...)
	}
	dst = append(dst, ` t="inlineStr"><is><t`...)
	if strings.TrimSpace(s) != s {
		dst = append(dst, ` xml:space="preserve"`...)
	}
	return append(appendEscaped(append(dst, '>'), s), "</t></is></c>"...)
}

// appendEscaped uses the format's own escape for what XML cannot hold, and for what would be read as that escape.
func appendEscaped(dst []byte, s string) []byte {
	for i, r := range s {
		switch {
		case r == '&' || r == '<' || r == '>' || r == '"':
			dst = append(strconv.AppendInt(append(dst, "&#"...), int64(r), 10), ';')
		case r < ' ' && r != '\n' && r != '\t', r == 0xfffe, r == 0xffff, r == '_' && startsEscape(s[i:]):
			dst = fmt.Appendf(dst, "_x%04X_", r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}

// startsEscape does not look for the closing underscore, which the next character's own escape could supply.
func startsEscape(s string) bool {
	return len(s) >= len("_x0000") && s[1] == 'x' && strings.Trim(s[2:6], "0123456789ABCDEFabcdef") == ""
}

// ColumnName returns the letters of a column, counted from 0.
func ColumnName(i int) string {
	name := string(rune('A' + i%26))
	if i >= 26 {
		return ColumnName(i/26-1) + name
	}
	return name
}

// CellName returns a reference such as "B7", for a column counted from 0 and a row counted from 1.
func CellName(column, row int) string { return ColumnName(column) + strconv.Itoa(row) }
