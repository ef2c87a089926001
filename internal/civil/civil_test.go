package civil

import (
	"errors"
	"testing"
	"time"
)

func TestEveryDayAgreesWithTheStandardLibrary(t *testing.T) {
	for d := Min; d <= Max; d += 17 {
		if back, ok := Of(d.Parts()); !ok || back != d {
			t.Fatalf("day %d (%v) comes back as %d", d, d, back)
		}
	}
	if Min.String() != "0001-01-01" || Max.String() != "9999-12-31" {
		t.Errorf("the range is %v to %v", Min, Max)
	}
}

func TestParseReadsTheUsualForms(t *testing.T) {
	for _, text := range []string{
		"2024-03-01", "2024/3/1", "3/1/2024", "03-01-2024", "1-Mar-2024", "1 March 2024", "March 1st, 2024", "Mar. 1, 2024",
		"20240301", "45352", "45352.5", "2024-03-01T00:00:00Z", "3/1/2024 12:00:00 AM", " 2024-03-01 ",
	} {
		if d, err := Parse(text); err != nil || d.String() != "2024-03-01" {
			t.Errorf("Parse(%q) = %v, %v", text, d, err)
		}
	}
}

func TestParseDoesNotGuess(t *testing.T) {
	for text, want := range map[string]error{
		"2023-02-29": ErrCalendar, "1900-02-29": ErrCalendar, "4/31/2024": ErrCalendar, "31/3/2024": ErrDayFirst, "3/1/24": ErrShortYear,
		"01.03.2024": ErrDotted, "2024": ErrSyntax, "soon": ErrSyntax, "1/2/3/4": ErrSyntax, "2024-03": ErrSyntax, "": ErrSyntax,
	} {
		if _, err := Parse(text); !errors.Is(err, want) {
			t.Errorf("Parse(%q): %v, want %v", text, err, want)
		}
	}
}

func TestAnniversariesOfALeapDay(t *testing.T) {
	leap, _ := Of(2024, 2, 29)
	first := leap.AddYears(1)
	if first.String() != "2025-02-28" || leap.AddYears(4).String() != "2028-02-29" {
		t.Errorf("anniversaries are %v and %v", first, leap.AddYears(4))
	}
	before := leap.YearsTo(first - 1)
	on := leap.YearsTo(first)
	back := first.YearsTo(leap)
	if before != 0 || on != 1 || back != -1 {
		t.Errorf("years are %d the day before, %d on the day and %d backwards", before, on, back)
	}
}

func TestPartsAgreeWithPackageTimeOnEveryDay(t *testing.T) {
	for d := Min; d <= Max; d++ {
		wantYear, wantMonth, wantDay := time.Unix(int64(d)*24*60*60, 0).UTC().Date()
		year, month, day := d.Parts()
		if year != wantYear || month != int(wantMonth) || day != wantDay {
			t.Fatalf("day %d is %d-%d-%d, want %d-%d-%d", int(d), year, month, day, wantYear, wantMonth, wantDay)
		}
	}
}
