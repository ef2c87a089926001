package calc_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy/calc"
)

func TestAmountsAreWholeDollarsOrCents(t *testing.T) {
	var c calc.Calculator
	half, working := c.Prorate("-1001", "2024-07-02", "2024-01-01", "2025-01-01")
	for _, pair := range [][2]string{
		{c.Sum("0.50", "", "1.50"), "2"},
		{c.Sub("1", "2.5"), "-1.50"},
		{c.Max("9.00", "10.00"), "10"},
		{c.Min("", "3"), "0"},
		{half, "-501"},
		{working, "-$1,001 × 183 / 366 days"},
		{c.TermEnd("2024-02-29", 12), "2025-02-28"},
	} {
		if pair[0] != pair[1] {
			t.Errorf("got %q, want %q", pair[0], pair[1])
		}
	}
	if err := c.Err(); err != nil {
		t.Error(err)
	}
}

func TestTheFirstFailureIsKept(t *testing.T) {
	var c calc.Calculator
	c.Sum("9223372036854775807", "1")
	c.Date("soon")
	err := c.Err()
	if err == nil || err.Error() != "an amount is too large to work exactly" {
		t.Errorf("got %v", err)
	}
}
