package xlsx

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// appendEscaped uses the format's own escape for what XML cannot hold, and for what would be read as that escape.
func appendEscaped(dst []byte, s string) []byte {
	for i, r := range s {
		switch {
		case r == '&' || r == '<' || r == '>' || r == '"':
			dst = append(dst, "&#"...)
			dst = strconv.AppendInt(dst, int64(r), 10)
			dst = append(dst, ';')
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

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// isPlainText reports whether s is ASCII with no escape.
func isPlainText(s string) bool {
	for i := range len(s) {
		c := s[i]
		if c >= utf8.RuneSelf || c == '&' || c == '<' || c == '_' && startsEscape(s[i:]) {
			return false
		}
	}
	return true
}

// appendUnescaped undoes XML's escapes, and the _x000D_ kind that xlsx adds.
func appendUnescaped(dst []byte, s string) []byte {
	if isPlainText(s) {
		return append(dst, s...)
	}
	start := len(dst)
	for {
		i := strings.IndexAny(s, "&_<")
		if i < 0 {
			break
		}
		dst = append(dst, s[:i]...)
		s = s[i:]
		inner, isCDATA := strings.CutPrefix(s, cdataOpen)
		if isCDATA {
			inner, s, _ = strings.Cut(inner, cdataClose)
			dst = append(dst, inner...)
			continue
		}
		r, n := escaped(s)
		low, m := escapedUnit(s[n:])
		if utf16.IsSurrogate(r) && m > 0 {
			r = utf16.DecodeRune(r, low)
			n += m
		}
		dst = utf8.AppendRune(dst, r)
		s = s[n:]
	}
	dst = append(dst, s...)
	if !utf8.Valid(dst[start:]) {
		dst = append(dst[:start], strings.ToValidUTF8(string(dst[start:]), "\ufffd")...)
	}
	return dst
}

// escaped returns the character that starts s, and the length of its escape.
func escaped(s string) (rune, int) {
	unit, n := escapedUnit(s)
	if n > 0 {
		return unit, n
	}
	name, _, ok := strings.Cut(s[1:min(len(s), 12)], ";")
	if ok && s[0] == '&' {
		r, ok := entities[name]
		if ok {
			return r, len(name) + 2
		}
		number, numeric := strings.CutPrefix(name, "#")
		base := 10
		hex, ok := strings.CutPrefix(number, "x")
		if ok {
			number = hex
			base = 16
		}
		code, err := strconv.ParseUint(number, base, 21)
		if numeric && err == nil {
			return rune(code), len(name) + 2
		}
	}
	return rune(s[0]), 1
}

// escapedUnit reads the _x000D_ that starts s, or returns a length of 0.
func escapedUnit(s string) (rune, int) {
	const size = len("_x000D_")
	if len(s) >= size && s[:2] == "_x" && s[size-1] == '_' {
		n, err := strconv.ParseUint(s[2:size-1], 16, 16)
		if err == nil {
			return rune(n), size
		}
	}
	return 0, 0
}
