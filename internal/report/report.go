// Package report holds the wording and arrangement that every medium shares, so that
// a worksheet reads the same on a web page, in a terminal and in a PDF. It returns
// strings and rows, and writes nothing. The packages below it do the writing:
//
//   - terminal: the text that the commands print
//   - pdf: the printed documents, which are set with typeset
//   - impact: the rate impact report's tables, its HTML page, its PDF and its workbook
//   - chart: the bar charts that those and the pages draw
package report

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// Printable turns control characters into spaces, so that a user's text cannot steer a terminal or reorder a line.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, s)
}

// Dollars writes a decimal string as "$1,250".
func Dollars(amount string) string {
	if strings.HasSuffix(amount, decimal.Ellipsis) {
		// The places of a figure that is cut short stay as they are. A half stands in for them, to keep the sign of -0.5.
		whole, places, _ := strings.Cut(amount, ".")
		return strings.TrimSuffix(Dollars(whole+".50"), "50") + places
	}
	d, err := decimal.ParseExact(amount)
	if err != nil {
		return amount
	}
	return d.Dollars()
}

// Count writes "1 example" or "2 examples".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Grouped writes a count as "1,250".
func Grouped(n int) string { return strings.TrimPrefix(decimal.Int(int64(n)).Dollars(), "$") }

// GroupedCount is Count for numbers that may be large: "1,250 rows".
func GroupedCount(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

// Signed puts a plus sign before text, which shows d, if d is above zero.
func Signed(d decimal.Decimal, text string) string {
	if d.Sign() > 0 {
		return "+" + text
	}
	return text
}
