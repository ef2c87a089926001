package main

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/race"
)

// copyBook reads and writes every row on one goroutine, and rates nothing.
func copyBook(book, out string) (time.Duration, error) {
	start := time.Now()
	f, err := os.Create(out)
	if err != nil {
		return 0, err
	}
	w := csv.NewWriter(bufio.NewWriterSize(f, 128<<10))
	err = race.EachRecord(book, w.Write)
	w.Flush()
	err = errors.Join(err, w.Error(), f.Close())
	return time.Since(start), err
}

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
