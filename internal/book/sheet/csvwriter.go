package sheet

import (
	"strings"
)

// mayLeadFormula is 1 for each byte that can start a cell that isFormula.
var mayLeadFormula = [256]byte{'=': 1, '+': 1, '-': 1, '@': 1, ' ': 1, '\t': 1, '\r': 1, '\n': 1}

// isFormula reports whether a spreadsheet that opens a text file might run the
// cell s. A signed amount is only a number, and a dash by itself only a dash.
func isFormula(s string) bool {
	s = strings.TrimLeft(s, " \t\r\n")
	if s == "" {
		return false
	}
	if s[0] == '+' || s[0] == '-' {
		return strings.Trim(s[1:], "0123456789.,$% ") != ""
	}
	return s[0] == '=' || s[0] == '@'
}

// needsQuotes marks the separators of every dialect, since a spreadsheet may
// split on any of them and so start a cell in the middle of ours.
var needsQuotes = [256]byte{'"': 1, '\r': 1, '\n': 1, '\t': 1, ';': 1}

func appendDelimited(dst []byte, s string, sep byte) []byte {
	if s == "" {
		return dst
	}
	var special byte
	for i := range len(s) {
		special |= needsQuotes[s[i]]
		if s[i] == sep {
			special = 1
		}
	}
	if special != 0 {
		dst = append(dst, '"')
	}
	if mayLeadFormula[s[0]] != 0 && isFormula(s) {
		dst = append(dst, '\'')
	}
	if special == 0 {
		return append(dst, s...)
	}
	for i := strings.IndexByte(s, '"'); i >= 0; i = strings.IndexByte(s, '"') {
		dst = append(dst, s[:i+1]...)
		dst = append(dst, '"')
		s = s[i+1:]
	}
	dst = append(dst, s...)
	return append(dst, '"')
}
