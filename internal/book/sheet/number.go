package sheet

import (
	"strconv"
	"strings"
	"time"
)

// excelDigits is how many significant digits a spreadsheet shows and keeps.
// The file holds up to 17, so that 1.1 may be stored as 1.1000000000000001.
const excelDigits = 15

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func allDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return true
}

// appendNumber appends the number s as a plain decimal, rounded to so many
// significant digits and multiplied by ten to the power of shift. It works on
// the digits alone. Text that is no number of a sensible size is appended as it is.
func appendNumber(dst []byte, s string, significant, shift int) []byte {
	mantissa, negative := strings.CutPrefix(s, "-")
	if i := strings.IndexAny(mantissa, "eE"); i >= 0 {
		exp, err := strconv.Atoi(mantissa[i+1:])
		if err != nil || exp < -40 || exp > 40 {
			return append(dst, s...)
		}
		mantissa, shift = mantissa[:i], shift+exp
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if len(whole)+len(fraction) == 0 || !allDigits(whole) || !allDigits(fraction) {
		return append(dst, s...)
	}

	var buf [48]byte
	digits := append(append(append(buf[:0], '0'), whole...), fraction...) // the zero takes a carry
	point := 1 + len(whole) + shift
	first := 0
	for first < len(digits) && digits[first] == '0' {
		first++
	}
	if first == len(digits) {
		return append(dst, '0')
	}
	if end := first + significant; end < len(digits) {
		up := digits[end] >= '5'
		digits = digits[:end]
		for i := end - 1; up; i-- {
			if up = digits[i] == '9'; up {
				digits[i] = '0'
			} else {
				digits[i]++
				first = min(first, i)
			}
		}
	}
	digits, point = digits[first:], point-first
	for digits[len(digits)-1] == '0' {
		digits = digits[:len(digits)-1]
	}

	if negative {
		dst = append(dst, '-')
	}
	switch {
	case point <= 0:
		return append(appendZeros(append(dst, "0."...), -point), digits...)
	case point >= len(digits):
		return appendZeros(append(dst, digits...), point-len(digits))
	}
	return append(append(append(dst, digits[:point]...), '.'), digits[point:]...)
}

func appendZeros(dst []byte, n int) []byte {
	for range n {
		dst = append(dst, '0')
	}
	return dst
}

// Day numbers count from these, in a workbook's two date systems. The first
// holds from March 1900 on, after the leap day that Excel believes in.
var (
	epoch1900 = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	epoch1904 = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
)

const secondsADay = 24 * 60 * 60

// appendDate appends the day number s as an ISO date, with the time of day if
// it has one. It reports false if s is no day number.
func appendDate(dst []byte, s string, epoch time.Time) ([]byte, bool) {
	const billion, lastDay = 1_000_000_000, 2_958_465
	var buf [48]byte
	text, _, _ := strings.Cut(view(appendNumber(buf[:0], s, excelDigits, 9)), ".")
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < 0 || n/billion > lastDay {
		return dst, false
	}
	days, seconds := n/billion, (n%billion*secondsADay+billion/2)/billion
	layout := time.DateTime
	switch {
	case seconds%secondsADay == 0:
		layout = time.DateOnly
	case days == 0:
		layout = time.TimeOnly
	}
	if epoch.Equal(epoch1900) && days < 60 {
		days++
	}
	return time.Unix(epoch.Unix()+days*secondsADay+seconds, 0).UTC().AppendFormat(dst, layout), true
}

// plainNumber reports whether s is a number that a spreadsheet can hold and
// show exactly as it is written, and how many decimal places it has.
func plainNumber(s string) (places int, ok bool) {
	digits := strings.TrimPrefix(s, "-")
	whole, fraction, point := strings.Cut(digits, ".")
	ok = whole != "" && allDigits(whole) && allDigits(fraction) && (whole[0] != '0' || len(whole) == 1) &&
		point == (fraction != "") && len(whole)+len(fraction) <= excelDigits &&
		(digits == s || strings.Trim(digits, "0.") != "")
	return len(fraction), ok
}
