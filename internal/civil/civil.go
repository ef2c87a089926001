// Package civil is calendar dates, with no clock and no time zone.
package civil

import (
	"time"
)

// A Date counts days from 1970-01-01, so dates compare and subtract as integers.
type Date int32

const secondsPerDay = 24 * 60 * 60

// The first and last dates that Of accepts: the years 1 and 9999.
const (
	Min Date = -719162
	Max Date = 2932896
)

// Of returns the date, and whether the calendar has it.
func Of(year, month, day int) (Date, bool) {
	if year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 28 && day > daysIn(year, month) {
		return 0, false
	}
	// Counting from March puts the leap day last.
	if month <= 2 {
		year, month = year-1, month+12
	}
	y := uint32(year) // which divides faster
	return Date(365*y+y/4-y/100+y/400+uint32(153*(month-3)+2)/5) + Date(day) - 719469, true
}

func daysIn(year, month int) int {
	if month != 2 {
		return 30 + (month+month/8)%2
	}
	if year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return 28
}

func (d Date) time() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }

// Parts returns the year, month and day.
func (d Date) Parts() (year, month, day int) {
	if d < Min || d > Max {
		y, m, dd := d.time().Date()
		return y, int(m), dd
	}
	// This undoes Of. Four centuries have 146,097 days, and four years 1,461.
	quarterDays := 4*uint32(d+719468) + 3
	inCentury := quarterDays%146097 | 3
	inYear := inCentury % 1461 / 4
	year = int(100*(quarterDays/146097) + inCentury/1461)
	month = int(5*inYear+2)/153 + 3
	day = int(inYear) - (153*(month-3)+2)/5 + 1
	if month > 12 {
		return year + 1, month - 12, day
	}
	return year, month, day
}

// AddMonths returns the same day n months on, or that month's last day if it
// is shorter. The result stays between Min and Max.
func (d Date) AddMonths(n int) Date {
	year, month, day := d.Parts()
	months := min(max(year*12+month-1+n, 12), 9999*12+11)
	year, month = months/12, months%12+1
	later, _ := Of(year, month, min(day, daysIn(year, month)))
	return later
}

// AddYears returns the anniversary n years on. That of 29 February is the 28th in a common year.
func (d Date) AddYears(n int) Date { return d.AddMonths(12 * n) }

// YearsTo returns the number of d's anniversaries up to and including later.
func (d Date) YearsTo(later Date) int {
	if later < d {
		return -later.YearsTo(d)
	}
	from, _, _ := d.Parts()
	to, _, _ := later.Parts()
	if d.AddYears(to-from) > later {
		return to - from - 1
	}
	return to - from
}

func (d Date) String() string { return d.time().Format(time.DateOnly) }

// Append appends d as YYYY-MM-DD.
func (d Date) Append(b []byte) []byte {
	year, month, day := d.Parts()
	digit := func(n int) byte { return byte('0' + n%10) }
	return append(b, digit(year/1000), digit(year/100), digit(year/10), digit(year), '-', digit(month/10), digit(month), '-', digit(day/10), digit(day))
}

// MarshalText writes d as YYYY-MM-DD.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads any form that Parse does.
func (d *Date) UnmarshalText(text []byte) (err error) {
	*d, err = Parse(string(text))
	return err
}
