// Package civil is calendar dates, with no clock and no time zone.
package civil

import (
	"errors"
	"strings"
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
	y, m, dd := d.time().Date()
	return y, int(m), dd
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

// MarshalText writes d as YYYY-MM-DD.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads any form that Parse does.
func (d *Date) UnmarshalText(text []byte) (err error) {
	*d, err = Parse(string(text))
	return err
}

// The errors that Parse returns. Each reads on from the value that caused it.
var (
	ErrSyntax    = errors.New("is not a date; write it as YYYY-MM-DD or M/D/YYYY")
	ErrCalendar  = errors.New("is not a day on the calendar")
	ErrShortYear = errors.New("has a two-digit year, which leaves the century and the order of its parts open; write it as YYYY-MM-DD")
	ErrDayFirst  = errors.New("seems to have its day first, and dates are read month first; write it as YYYY-MM-DD")
	ErrDotted    = errors.New("could have its day or its month first; write it as YYYY-MM-DD")
)

// ParseISO reads YYYY-MM-DD and nothing else.
func ParseISO(s string) (Date, bool) {
	if len(s) != 10 || s[4] != '-' || s[7] != '-' {
		return 0, false
	}
	// A byte that is no digit wraps round, and so is over 9.
	y0, y1, y2, y3, m0, m1, d0, d1 := s[0]-'0', s[1]-'0', s[2]-'0', s[3]-'0', s[5]-'0', s[6]-'0', s[8]-'0', s[9]-'0'
	if y0 > 9 || y1 > 9 || y2 > 9 || y3 > 9 || m0 > 9 || m1 > 9 || d0 > 9 || d1 > 9 {
		return 0, false
	}
	return Of(int(y0*10+y1)*100+int(y2*10+y3), int(m0*10+m1), int(d0*10+d1))
}

// Parse reads a date as people and spreadsheets write it in the United
// States: ISO, month first, with the month's name, or as a spreadsheet's day
// number. A time of day after it is ignored. It does not guess between readings.
func Parse(s string) (Date, error) {
	if d, ok := ParseISO(s); ok {
		return d, nil
	}
	s = withoutTime(strings.TrimSpace(s))
	whole, fraction, _ := strings.Cut(s, ".")
	if number(whole) >= 0 && strings.Trim(fraction, "0123456789") == "" {
		return fromNumber(whole)
	}
	var parts [3]string
	n := 0
	for part := range strings.FieldsFuncSeq(s, isSeparator) {
		if n == len(parts) {
			return 0, ErrSyntax
		}
		parts[n] = part
		n++
	}
	year, month, day := parts[2], parts[0], parts[1]
	switch {
	case len(parts[0]) == 4 && number(parts[0]) >= 0:
		year, month, day = parts[0], parts[1], parts[2]
	case monthNamed(parts[1]) > 0:
		month, day = parts[1], parts[0]
	case number(month) > 0 && len(year) == 4 && strings.Contains(s, "."):
		return 0, ErrDotted
	case number(month) > 12 && len(year) == 4 && number(day) <= 12:
		return 0, ErrDayFirst
	}
	y := number(year)
	m := max(number(month), monthNamed(month))
	d := number(strings.TrimRight(day, "stndrh")) // as in 1st, 2nd, 3rd and 4th
	switch {
	case y < 0 || m < 0 || d < 0 || len(year) != 2 && len(year) != 4:
		return 0, ErrSyntax
	case len(year) == 2:
		return 0, ErrShortYear
	}
	return onCalendar(y, m, d)
}

func isSeparator(r rune) bool { return strings.ContainsRune("/-., \u00a0", r) }

func onCalendar(year, month, day int) (Date, error) {
	if d, ok := Of(year, month, day); ok {
		return d, nil
	}
	return 0, ErrCalendar
}

// fromNumber reads YYYYMMDD, or a five-digit count of days as spreadsheets keep them.
func fromNumber(s string) (Date, error) {
	const spreadsheetEpoch = -25569
	switch len(s) {
	case 8:
		return onCalendar(number(s[:4]), number(s[4:6]), number(s[6:]))
	case 5:
		return Date(number(s) + spreadsheetEpoch), nil
	}
	return 0, ErrSyntax
}

func withoutTime(s string) string {
	colon := strings.IndexByte(s, ':')
	if colon > 0 {
		i := strings.LastIndexAny(s[:colon], " T")
		if i > 0 {
			return strings.TrimSpace(s[:i])
		}
	}
	return s
}

// monthNamed returns the month that s names in three letters or more, or -1.
func monthNamed(s string) int {
	for m := time.January; m <= time.December && len(s) >= 3; m++ {
		name := m.String()
		if len(s) <= len(name) && strings.EqualFold(s, name[:len(s)]) {
			return int(m)
		}
	}
	return -1
}

// number returns the value of up to nine digits, or -1.
func number(s string) int {
	if s == "" || len(s) > 9 {
		return -1
	}
	n := 0
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return -1
		}
		n = n*10 + int(s[i]-'0')
	}
	return n
}
