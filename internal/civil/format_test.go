package civil

import (
	"errors"
	"testing"
)

func TestDatesAsExportsWriteThem(t *testing.T) {
	for _, c := range []struct {
		pattern, text, want string
		err                 error
	}{
		{"", "31MAR2022", "2022-03-31", nil},
		{"", "31OCT2022:00:00:00", "2022-10-31", nil},
		{"", "01oct2022:13:05:00.000", "2022-10-01", nil},
		{"", "Thursday, March 31, 2022", "2022-03-31", nil},
		{"", "Thu, 31 Mar 2022 10:00:00 GMT", "2022-03-31", nil},
		{"", "31-MAR-2022 12.00.00.000000 AM", "2022-03-31", nil},
		{"", "44530", "2021-11-30", nil},
		{"", "31-MAR-22", "", ErrShortYear},
		{"", "31OCT22:00:00", "", ErrShortYear},
		{"", "53122", "", ErrTwoWays},
		{"", "12:30", "", ErrSyntax},
		{"serial", "53122", "2045-06-09", nil},
		{"MDDYY", "53122", "2022-05-31", nil},
		{"mmddyy", "053122", "2022-05-31", nil},
		{"MDDYY", "44530", "", ErrCalendar},
		{"MDDYY", "2022-05-31", "2022-05-31", nil},
		{"MMDDYYYY", "5312022", "2022-05-31", nil},
		{"DDMMYY", "10598", "1998-05-01", nil},
		{"YYMMDD", "220531", "2022-05-31", nil},
		{"YY/MM/DD", "22/05/04", "2022-05-04", nil},
		{"D/M/YYYY", "3/4/2022", "2022-04-03", nil},
		{"D/M/YYYY", "3/31/2022", "", ErrCalendar},
		{"D/M/YYYY", "March 4, 2022", "2022-03-04", nil},
		{"D/M/YYYY", "3/4/22", "", ErrShortYear},
		{"DD.MM.YYYY", "03.04.2022", "2022-04-03", nil},
		{"M/D/YY", "31-MAR-22", "2022-03-31", nil},
		{"DD-MON-RR", "31-MAR-22", "2022-03-31", nil},
	} {
		var f Format
		var err error
		if c.pattern != "" {
			f, err = ParseFormat(c.pattern)
		}
		if err != nil {
			t.Fatal(c.pattern, err)
		}
		got, err := f.Parse(c.text)
		if !errors.Is(err, c.err) || err == nil && string(got.Append(nil)) != c.want {
			t.Errorf("%q as %q: got %v, %v; want %s, %v", c.text, c.pattern, got, err, c.want, c.err)
		}
	}
	for _, pattern := range []string{"", "MY", "M/D/Y", "YYYYDDD", "%m/%d/%y", "YYDDMM"} {
		_, err := ParseFormat(pattern)
		if err == nil {
			t.Errorf("%q was taken for a format", pattern)
		}
	}
}

func TestIsEarlyUTC(t *testing.T) {
	for text, want := range map[string]bool{
		"2021-11-01T03:30:00Z": true, "2021-11-01 04:00:00+00": true, "2021-11-01 00:00:00 UTC": true,
		"2021-11-01T15:30:00Z": false, "2021-11-01T03:30:00-04:00": false, "2021-11-01 03:30": false, "2021-11-01": false,
	} {
		if IsEarlyUTC(text) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}
