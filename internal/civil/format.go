package civil

import (
	"errors"
	"strings"
)

// A Format says how to read the dates that could be read in more than one way.
// The zero value says nothing, and reads as [Parse] does.
type Format struct {
	order      order
	yearDigits int
	packed     bool // the parts have nothing between them
	serial     bool // a number is a spreadsheet's count of days
}

// An order is that of a date's parts, when all are numbers.
type order uint8

const (
	unstated order = iota
	monthFirst
	dayFirst
	yearFirst
)

// The two readings of a date such as 3/4/2022, and the one of 41519 that is not a count of days.
var (
	MonthFirst = Format{order: monthFirst, yearDigits: 4}
	DayFirst   = Format{order: dayFirst, yearDigits: 4}
	MDDYY      = Format{order: monthFirst, yearDigits: 2, packed: true}
)

var errFormat = errors.New("is not a date format; write the parts in their order, as in MDDYY, D/M/YYYY, YYMMDD or DD-MON-YY, or use serial for a spreadsheet's day numbers")

// ParseFormat reads a pattern such as MDDYY, D/M/YYYY or DD-MON-YY, or the word "serial".
// Its error reads on from the pattern.
func ParseFormat(pattern string) (Format, error) {
	pattern = strings.ToUpper(strings.TrimSpace(pattern))
	if pattern == "SERIAL" {
		return Format{serial: true}, nil
	}
	pattern = strings.NewReplacer("MONTH", "MMM", "MON", "MMM", "RR", "YY").Replace(pattern)
	letters := strings.Join(strings.FieldsFunc(pattern, isSeparator), "")
	var parts []byte
	for i := range len(letters) {
		if i == 0 || letters[i] != letters[i-1] {
			parts = append(parts, letters[i])
		}
	}
	f := Format{
		order:      map[string]order{"MDY": monthFirst, "DMY": dayFirst, "YMD": yearFirst}[string(parts)],
		yearDigits: strings.Count(letters, "Y"),
		packed:     letters == pattern,
	}
	if f.order == unstated || f.yearDigits != 2 && f.yearDigits != 4 || strings.Count(letters, "D") > 2 {
		return Format{}, errFormat
	}
	if strings.Contains(letters, "MMM") {
		// Where the month has a name, the pattern says nothing of 3/4/2022.
		f.packed = false
		if f.order != yearFirst {
			f.order = unstated
		}
	}
	return f, nil
}

// unpack reads the digits of a packed date.
func (f Format) unpack(n int) (Date, error) {
	years := 100
	if f.yearDigits == 4 {
		years = 10000
	}
	year, month, day := n%years, n/years/100, n/years%100
	switch f.order {
	case dayFirst:
		month, day = day, month
	case yearFirst:
		year, month, day = n/10000, n/100%100, n%100
	}
	if f.yearDigits == 2 {
		year = fullYear(year)
	} else if year < 1000 {
		return 0, ErrCalendar // a digit is missing, or the parts are in another order
	}
	return onCalendar(year, month, day)
}

// fullYear puts a two-digit year between 1950 and 2049.
func fullYear(year int) int {
	if year < 50 {
		return 2000 + year
	}
	return 1900 + year
}
