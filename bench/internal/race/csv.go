package race

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"os"
	"slices"
	"strconv"
	"time"
)

// EachRecord calls use with each record of a CSV file. The record is used again for the next.
func EachRecord(path string, use func([]string) error) error {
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

// A Digest stands for a rated book's rows, in any order.
type Digest struct {
	Rows  int
	Total int64
	cells uint64 // the sum of the rows' hashes
}

// DigestOf reads a rated book.
func DigestOf(path string) (d Digest, err error) {
	column := -1
	err = EachRecord(path, func(record []string) error {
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
		d.Rows++
		d.Total += total
		return err
	})
	return d, err
}

// CopyBook reads and writes every row on one goroutine, and rates nothing.
func CopyBook(book, out string) (time.Duration, error) {
	start := time.Now()
	f, err := os.Create(out)
	if err != nil {
		return 0, err
	}
	w := csv.NewWriter(bufio.NewWriterSize(f, 128<<10))
	err = EachRecord(book, w.Write)
	w.Flush()
	err = errors.Join(err, w.Error(), f.Close())
	return time.Since(start), err
}
