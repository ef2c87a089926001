package value

import (
	"strings"
	"testing"
)

// matched returns those of the texts, and "(none)", that a key cell takes in.
func matched(t *testing.T, d *Domain, cell string, texts ...string) string {
	t.Helper()
	p, err := d.ParsePattern(cell)
	if err != nil {
		t.Fatalf("%q: %v", cell, err)
	}
	var found []string
	for _, text := range texts {
		v, err := d.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if p.Matches(v) {
			found = append(found, text)
		}
	}
	if p.Matches(Absent(-1)) {
		found = append(found, emptyKey)
	}
	return strings.Join(found, " ")
}

func TestPatternsOfNumbers(t *testing.T) {
	for want, cells := range map[string][]string{
		"3":                {"3", "3.0", "3 to 3", ">2 to <4"},
		"2 3 4":            {"2 to 4", "2-4", "2–4", "2 through 4", "2\u00a0to\u00a04", "2, 3, or 4", "Over 1 to under 5"},
		"1 2":              {"<3", "<=2", "under 3", "up to 2", "2 or less", "1 or 2", "-5 to 2"},
		"4 5":              {"4+", ">3", ">=4", "≥4", "4 and over", "at least 4"},
		"1 (none)":         {"1, (none)"},
		"1 2 3 4 5 (none)": {"*"},
	} {
		for _, cell := range cells {
			got := matched(t, domainOf(t, Number), cell, "1", "2", "3", "4", "5")
			if got != want {
				t.Errorf("%q matches %q, want %q", cell, got, want)
			}
		}
	}
}

func TestABandOfChoicesRunsInTheirOrder(t *testing.T) {
	classes := []string{"8", "8B", "9", "10", "1-2"}
	for cell, want := range map[string]string{"8 to 9": "8 8B 9", "<9": "8 8B", ">9": "10 1-2", "8b, 10": "8B 10", "1-2": "1-2"} {
		got := matched(t, domainOf(t, Choice, classes...), cell, classes...)
		if got != want {
			t.Errorf("%q matches %q, want %q", cell, got, want)
		}
	}
}

func TestFaultyPatterns(t *testing.T) {
	number := domainOf(t, Number)
	size := domainOf(t, Choice, "small", "large")
	for _, c := range []struct {
		domain     *Domain
		cell, want string
	}{
		{number, "", "field is blank"},
		{number, "5 to 1", "put its lower end first"},
		{number, ">5 to 5", "has nothing in it"},
		{number, "about 5", "write a band as"},
		{size, "large to small", "it runs in the order of the values"},
		{size, "smal", `did you mean "small"?`},
	} {
		_, err := c.domain.ParsePattern(c.cell)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.cell, err, c.want)
		}
	}
}
