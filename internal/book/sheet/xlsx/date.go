package xlsx

import (
	"strconv"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// Day numbers count from these, in a workbook's two date systems. The first
// holds from March 1900 on, after the leap day that Excel believes in.
var (
	epoch1900 = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	epoch1904 = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
)

const secondsADay = 24 * 60 * 60

// appendISODate appends the day number s as an ISO date, with the time of day if
// it has one. It reports false if s is no day number.
func appendISODate(dst []byte, s string, epoch time.Time) ([]byte, bool) {
	const billion = 1_000_000_000
	const lastDay = 2_958_465 // 9999-12-31
	whole, isWhole := smallNumber(s)
	if isWhole && whole >= 60 && whole <= lastDay {
		return appendDay(dst, time.Unix(epoch.Unix()+int64(whole)*secondsADay, 0).UTC()), true
	}
	var buf [48]byte
	billionths := digits.AppendPlain(buf[:0], s, Precision, 9)
	text, _, _ := strings.Cut(window.View(billionths), ".")
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < 0 || n/billion > lastDay {
		return dst, false
	}
	days := n / billion
	seconds := (n%billion*secondsADay + billion/2) / billion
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

// appendDay is quicker than [time.Time.AppendFormat].
func appendDay(dst []byte, t time.Time) []byte {
	year, month, day := t.Date()
	dst = strconv.AppendInt(dst, int64(year), 10)
	return append(dst, '-', byte('0'+month/10), byte('0'+month%10), '-', byte('0'+day/10), byte('0'+day%10))
}

// dayNumber returns a day's number in the 1900 date system.
func dayNumber(day time.Time) int64 {
	return (day.Unix() - epoch1900.Unix()) / secondsADay
}
