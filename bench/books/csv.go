package main

import (
	"fmt"

	"github.com/ratebook-go/ratebook/bench/internal/race"
)

// agree checks that rated books have the same rows, and returns their total.
func agree(ours string, others ...string) (int64, error) {
	want, err := race.DigestOf(ours)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", ours, err)
	}
	if want.Rows != *race.Rows {
		return 0, fmt.Errorf("%s has %d rows, not %d", ours, want.Rows, *race.Rows)
	}
	for _, other := range others {
		got, err := race.DigestOf(other)
		if err != nil {
			return 0, fmt.Errorf("%s: %w", other, err)
		}
		if got != want {
			return 0, fmt.Errorf("%s has %+v, but %s has %+v", ours, want, other, got)
		}
	}
	return want.Total, nil
}
