// Package digits rewrites numbers that files hold as text. It works on the
// digits alone, with no floating point.
package digits

import (
	"strconv"
	"strings"
)

// maxExponent keeps a short text such as 1E+300 from becoming a long one.
const maxExponent = 40

// Is reports whether c is a decimal digit.
func Is(c byte) bool { return '0' <= c && c <= '9' }

// All reports whether s has nothing but decimal digits.
func All(s string) bool {
	for i := range len(s) {
		if !Is(s[i]) {
			return false
		}
	}
	return true
}

// AppendZeros appends n zeros, or none if n is negative.
func AppendZeros(dst []byte, n int) []byte {
	for range n {
		dst = append(dst, '0')
	}
	return dst
}

// AppendPlain appends the number s as a plain decimal, rounded to so many
// significant digits and multiplied by ten to the power of shift. Text that is
// no number of a sensible size is appended as it is.
func AppendPlain(dst []byte, s string, significant, shift int) []byte {
	mantissa, negative := strings.CutPrefix(s, "-")
	e := strings.IndexAny(mantissa, "eE")
	if e >= 0 {
		exponent, err := strconv.Atoi(mantissa[e+1:])
		if err != nil || exponent < -maxExponent || exponent > maxExponent {
			return append(dst, s...)
		}
		mantissa = mantissa[:e]
		shift += exponent
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if len(whole)+len(fraction) == 0 || !All(whole) || !All(fraction) {
		return append(dst, s...)
	}

	var buf [48]byte
	digits := append(buf[:0], '0') // takes a carry
	digits = append(digits, whole...)
	digits = append(digits, fraction...)
	first := leadingZeros(digits)
	if first == len(digits) {
		return append(dst, '0')
	}
	if first+significant < len(digits) {
		digits = round(digits, first+significant)
		first = leadingZeros(digits)
	}
	digits = digits[first:]
	for digits[len(digits)-1] == '0' {
		digits = digits[:len(digits)-1]
	}
	if negative {
		dst = append(dst, '-')
	}
	return appendWithPoint(dst, digits, 1+len(whole)+shift-first)
}

func leadingZeros(digits []byte) int {
	n := 0
	for n < len(digits) && digits[n] == '0' {
		n++
	}
	return n
}

// round keeps the first n digits, rounding half up. The first digit must not be 9.
func round(digits []byte, n int) []byte {
	if digits[n] >= '5' {
		i := n - 1
		for digits[i] == '9' {
			digits[i] = '0'
			i--
		}
		digits[i]++
	}
	return digits[:n]
}

// appendWithPoint appends digits with the decimal point after so many of them.
func appendWithPoint(dst, digits []byte, point int) []byte {
	switch {
	case point <= 0:
		dst = append(dst, "0."...)
		dst = AppendZeros(dst, -point)
		return append(dst, digits...)
	case point >= len(digits):
		dst = append(dst, digits...)
		return AppendZeros(dst, point-len(digits))
	}
	dst = append(dst, digits[:point]...)
	dst = append(dst, '.')
	return append(dst, digits[point:]...)
}
