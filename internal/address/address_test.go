package address

import (
	"fmt"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"1 Sample Street, Austin, TX 78701-1234, USA": "TX 78701",
		"1 Sample Street Tulsa OK 78701":              "OK 78701",
		"1 Sample Street, Elkins, west virginia":      "WV ",
		"1 Sample Street, Washington":                 " ",
		"1 Sample Street, Washington 27889":           " 27889",
		"12 Oak Ct 28403":                             " 28403",
		"12 Old Mill Pond Ct 28403":                   " 28403",
		"12 Main St NE":                               " ",
		"PO Box 12345":                                " ",
		"":                                            " ",
	} {
		p := Parse(text)
		got := p.State + " " + p.ZIP
		if got != want {
			t.Errorf("%q has %q, want %q", text, got, want)
		}
	}
}

func TestSame(t *testing.T) {
	const one = "1 North Sample Street, Austin, TX 78701"
	for other, want := range map[string]bool{
		"1 N. SAMPLE ST": true, "1 N Sample St, Austin, Texas": true,
		"1 N Sample St, Dallas": false, "1 N Sample St 78702": false, "1 S Sample St": false, "1": false,
	} {
		if Same(one, other) != want || Same(other, one) != want {
			t.Errorf("%q: want %v", other, want)
		}
	}
}

func TestNoZIPCodeIsInTwoStates(t *testing.T) {
	for _, s := range states {
		for i := 0; i < len(s.ranges); i += 2 {
			for prefix := s.ranges[i]; prefix <= s.ranges[i+1]; prefix++ {
				got := StateOfZIP(fmt.Sprintf("%03d01", prefix))
				if got != s.code {
					t.Errorf("%03d is in %s and in %s", prefix, s.code, got)
				}
			}
		}
	}
}
