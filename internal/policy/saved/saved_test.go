package saved_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy/saved"
)

func TestAQuotesStateGoesByTheDayUntilItIsAPolicy(t *testing.T) {
	for _, c := range []struct {
		expires, policy, day string
		want                 saved.State
	}{
		{"2024-02-29", "", "2024-02-28", saved.Open},
		{"2024-02-29", "", "2024-02-29", saved.Open},
		{"2024-02-29", "", "2024-03-01", saved.Expired},
		{"2023-12-31", "", "2024-01-01", saved.Expired},
		{"2024-02-29", "P1", "2024-02-28", saved.Converted},
		{"2024-02-29", "P1", "2024-03-01", saved.Converted},
	} {
		// The state that was kept has no say.
		quote := saved.QuoteSummary{State: saved.Expired, Expires: c.expires, Policy: c.policy}
		got := quote.StateOn(c.day)
		if got != c.want {
			t.Errorf("%+v: the quote is %s", c, got)
		}
	}
}
