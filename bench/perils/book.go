package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/bench/internal/race"
)

// firstField is the column of the first factor's field. The id, the program and the date come before it.
const firstField = 3

// generate writes a book, the same each time, in which every field is drawn apart from the others.
func generate(path string, plan []factor, rows int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	line := []byte("id,program,effective_date")
	for _, f := range plan {
		line = append(line, ","+f.field...)
	}
	fmt.Fprintf(w, "%s\n", line)
	random := rand.New(rand.NewPCG(1, 2))
	for id := range rows {
		line = fmt.Appendf(line[:0], "%d,%s,2025-01-01", id, program)
		for _, f := range plan {
			n := random.IntN(len(f.thousandths))
			if f.isAmount {
				n = amountStep + 100*random.IntN((amountRows-2)*amountStep/100)
			}
			line = strconv.AppendInt(append(line, ','), int64(n), 10)
		}
		fmt.Fprintf(w, "%s\n", line)
	}
	return errors.Join(w.Flush(), file.Close())
}

// exactTotal rates a risk's fields in big.Rat.
func exactTotal(plan []factor, fields []string) (string, error) {
	total := new(big.Rat)
	for peril := range perils {
		premium := big.NewRat(1, 1)
		for i, f := range plan {
			n, err := strconv.ParseInt(fields[i], 10, 64)
			switch {
			case err != nil:
				return "", err
			case f.isAmount:
				low, high := f.thousandths[n/amountStep][peril], f.thousandths[n/amountStep+1][peril]
				premium.Mul(premium, big.NewRat(low*amountStep+(high-low)*(n%amountStep), 1000*amountStep))
			case n > 0 || !f.isOptional:
				premium.Mul(premium, big.NewRat(f.thousandths[n][peril], 1000))
			}
		}
		premium.SetString(premium.FloatString(0)) // which rounds half away from zero
		total.Add(total, premium)
	}
	return total.FloatString(0), nil
}

// checkSample holds every so many rows of a rated book to exactTotal, and returns how many it checked.
func checkSample(path string, plan []factor, every int) (int, error) {
	column, row, checked := -1, 0, 0
	err := race.EachRecord(path, func(record []string) error {
		if column < 0 {
			column = slices.Index(record, "total")
			return nil
		}
		row++
		if row%every != 0 {
			return nil
		}
		checked++
		want, err := exactTotal(plan, record[firstField:])
		if err == nil && record[column] != want {
			err = fmt.Errorf("%s: risk %s has the total %q, not %s", path, record[0], record[column], want)
		}
		return err
	})
	return checked, err
}
