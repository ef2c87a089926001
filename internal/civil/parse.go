package civil

import (
	"errors"
	"strings"
	"time"
	"unicode"
)

// The errors that Parse returns. Each reads on from the value that caused it.
var (
	ErrSyntax    = errors.New("is not a date; write it as YYYY-MM-DD or M/D/YYYY")
	ErrCalendar  = errors.New("is not a day on the calendar")
	ErrShortYear = errors.New("has a two-digit year, which leaves the century and the order of its parts open; write it as YYYY-MM-DD")
	ErrDayFirst  = errors.New("seems to have its day first, and dates are read month first; write it as YYYY-MM-DD")
	ErrTwoWays   = errors.New("could be a spreadsheet's day number, or a month, day and two-digit year; write it as YYYY-MM-DD")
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

// Parse reads a date as people, spreadsheets and databases write it in the
// United States: ISO, month first, with the month's name, or as a spreadsheet's
// day number. A weekday before it and a time after it are ignored. It does not
// guess between readings; a [Format] settles them.
func Parse(s string) (Date, error) {
	if d, ok := ParseISO(s); ok {
		return d, nil
	}
	return Format{}.Parse(s)
}

// Parse reads a date in the format, or in any form that leaves no doubt.
func (f Format) Parse(s string) (Date, error) {
	s, _ = cutTime(strings.TrimSpace(s))
	whole, fraction, _ := strings.Cut(s, ".")
	if number(whole) >= 0 && strings.Trim(fraction, "0123456789") == "" {
		return f.fromNumber(whole)
	}
	parts, ok := split(s)
	if !ok {
		return 0, ErrSyntax
	}
	year, month, day := parts[2], parts[0], parts[1]
	switch {
	case len(parts[0]) == 4 && number(parts[0]) >= 0, f.order == yearFirst && len(year) <= 2 && number(parts[0]) >= 0:
		year, month, day = parts[0], parts[1], parts[2]
	case monthNamed(parts[1]) > 0, f.order == dayFirst && number(month) >= 0:
		month, day = parts[1], parts[0]
	case f.order == monthFirst:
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
	case len(year) == 2 && f.yearDigits != 2:
		return 0, ErrShortYear
	case len(year) == 2:
		y = fullYear(y)
	}
	return onCalendar(y, m, d)
}

// split returns the three parts of a date, without any weekday before them.
func split(s string) (parts [3]string, ok bool) {
	n := 0
	for part := range strings.FieldsFuncSeq(s, isSeparator) {
		if n == 0 && isWeekday(part) {
			continue
		}
		if n == len(parts) {
			return parts, false
		}
		parts[n] = part
		n++
	}
	if n == 1 { // as in 31MAR2022
		rest := strings.TrimLeftFunc(parts[0], unicode.IsDigit)
		last := strings.TrimLeftFunc(rest, unicode.IsLetter)
		parts = [3]string{strings.TrimSuffix(parts[0], rest), strings.TrimSuffix(rest, last), last}
	}
	return parts, true
}

func isSeparator(r rune) bool {
	return r == '/' || r == '-' || r == '.' || r == ',' || r == ' ' || r == '\u00a0'
}

func onCalendar(year, month, day int) (Date, error) {
	if d, ok := Of(year, month, day); ok {
		return d, nil
	}
	return 0, ErrCalendar
}

// fromNumber reads a date in digits alone. With no format for those, it is
// YYYYMMDD or a five-digit count of days as spreadsheets keep them.
func (f Format) fromNumber(s string) (Date, error) {
	const (
		spreadsheetEpoch = -25569
		firstUnlikelyDay = 50000 // late in 2036; from here on, month, day and year is as likely a reading
	)
	n := number(s)
	switch {
	case f.packed && len(s) <= 4+f.yearDigits && len(s) >= 3+f.yearDigits:
		return f.unpack(n)
	case len(s) == 8:
		return onCalendar(n/10000, n/100%100, n%100)
	case len(s) != 5 || f.packed:
		return 0, ErrSyntax
	}
	if n >= firstUnlikelyDay && !f.serial {
		_, err := MDDYY.unpack(n)
		if err == nil {
			return 0, ErrTwoWays
		}
	}
	return Date(n + spreadsheetEpoch), nil
}

// cutTime parts a date from the time of day that follows it, if one does.
func cutTime(s string) (date, clock string) {
	colon := strings.IndexByte(s, ':')
	if colon < 0 {
		// Oracle writes 31-MAR-2022 12.00.00.000000 AM.
		date, clock, _ = strings.Cut(s, " ")
		if len(date) >= 8 && len(clock) >= 8 && clock[2] == '.' && clock[5] == '.' {
			return date, clock
		}
		return s, ""
	}
	i := strings.LastIndexAny(s[:colon], " T")
	if i <= 0 || strings.HasSuffix(s[:i+1], "OCT") {
		i = colon // SAS writes 31OCT2022:00:00:00
	}
	return strings.TrimSuffix(strings.TrimSpace(s[:i]), " at"), s[i+1:]
}

// IsEarlyUTC reports whether s has a time in UTC at which it is still the day before in some of the United States.
func IsEarlyUTC(s string) bool {
	const hoursToHawaii = 10
	_, clock := cutTime(strings.TrimSpace(s))
	hour, _, _ := strings.Cut(clock, ":")
	if number(hour) < 0 || number(hour) >= hoursToHawaii || strings.Contains(clock, "PM") {
		return false
	}
	for _, zone := range [...]string{"Z", "z", "+00:00", "+0000", "+00", "UTC", "GMT"} {
		if strings.HasSuffix(clock, zone) {
			return true
		}
	}
	return false
}

// abbreviates reports whether s is a name, or three or more of its first letters.
func abbreviates(s, name string) bool {
	return len(s) >= 3 && len(s) <= len(name) && strings.EqualFold(s, name[:len(s)])
}

func isWeekday(s string) bool {
	for day := time.Sunday; day <= time.Saturday && s[0] > '9'; day++ {
		if abbreviates(s, day.String()) {
			return true
		}
	}
	return false
}

// monthNamed returns the month that s names in three letters or more, or -1.
func monthNamed(s string) int {
	for m := time.January; m <= time.December && len(s) >= 3; m++ {
		if abbreviates(s, m.String()) {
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
