package main

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"time"
)

// eachRecord calls use with each record of a CSV file. The record is used again for the next.
func eachRecord(path string, use func([]string) error) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // it is only read
	r := csv.NewReader(bufio.NewReaderSize(f, 128<<10))
	r.ReuseRecord = true
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		err = use(record)
		if err != nil {
			return err
		}
	}
}

// copyBook reads and writes every row on one goroutine, and rates nothing.
func copyBook(book, out string) (time.Duration, error) {
	start := time.Now()
	f, err := os.Create(out)
	if err != nil {
		return 0, err
	}
	w := csv.NewWriter(bufio.NewWriterSize(f, 128<<10))
	err = eachRecord(book, w.Write)
	w.Flush()
	err = errors.Join(err, w.Error(), f.Close())
	return time.Since(start), err
}

// A digest stands for a rated book's rows, in any order.
type digest struct {
	rows  int
	total int64
	cells uint64 // the sum of the rows' hashes
}

func digestOf(path string) (d digest, err error) {
	column := -1
	err = eachRecord(path, func(record []string) error {
		hash := uint64(14695981039346656037) // FNV-1a
		for _, cell := range record {
			for _, c := range []byte(cell + ",") {
				hash = (hash ^ uint64(c)) * 1099511628211
			}
		}
		d.cells += hash
		if column < 0 {
			column = slices.Index(record, "total")
			return nil
		}
		total, err := strconv.ParseInt(record[column], 10, 64)
		d.rows++
		d.total += total
		return err
	})
	return d, err
}

// agree checks that rated books have the same rows, and returns their total.
func agree(ours string, others ...string) (int64, error) {
	want, err := digestOf(ours)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", ours, err)
	}
	if want.rows != *rows {
		return 0, fmt.Errorf("%s has %d rows, not %d", ours, want.rows, *rows)
	}
	for _, other := range others {
		got, err := digestOf(other)
		if err != nil {
			return 0, fmt.Errorf("%s: %w", other, err)
		}
		if got != want {
			return 0, fmt.Errorf("%s has %+v, but %s has %+v", ours, want, other, got)
		}
	}
	return want.total, nil
}
