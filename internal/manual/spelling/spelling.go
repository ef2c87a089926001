// Package spelling tells when two names or choices are the same, however people write them.
package spelling

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Fold reduces a name or a choice to what matters in it, so that "DP 00 01",
// "dp-1" and "DP1" agree, as do "02" and "2". Marks that could change a
// number's meaning stay: "1.5" is not "15", nor "-1" "1", nor "A-" "A".
func Fold(s string) string { return string(AppendFold(nil, s)) }

// AppendFold appends what Fold returns. b must be empty.
func AppendFold(b []byte, s string) []byte {
	s = strings.TrimSpace(s)
	if whole, fraction, ok := strings.Cut(s, "."); ok && IsDigits(whole) && strings.Trim(fraction, "0") == "" {
		s = whole // a spreadsheet's 2.0
	}
	lettered := false
	for i, r := range s {
		switch {
		case r >= 'a' && r <= 'z':
			b = append(b, byte(r))
			lettered = true
			continue
		case isDigit(r):
			n := len(b)
			if n > 0 && b[n-1] == '0' && (n == 1 || !isDigit(rune(b[n-2])) && b[n-2] != '.') {
				b = b[:n-1]
			}
		case unicode.IsLetter(r):
			r = unicode.ToLower(r)
			lettered = true
		case strings.ContainsRune("+<>%", r), r == '-' && i == len(s)-1:
		case lettered || i+1 == len(s) || !isDigit(rune(s[i+1])):
			continue
		}
		b = utf8.AppendRune(b, r)
	}
	return b
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

// IsDigits reports whether s is one or more ASCII digits.
func IsDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isDigit(r) })
}

// IsName reports whether s can be written bare in an expression.
func IsName(s string) bool {
	for i, c := range s {
		letter := c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z'
		if !letter && (i == 0 || c != '_' && (c < '0' || c > '9')) {
			return false
		}
	}
	return s != ""
}
