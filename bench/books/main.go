// Books times "ratebook rate" on a generated book, beside DuckDB doing the same
// rating in SQL and beside encoding/csv copying the book without rating it.
//
//	go -C bench run ./books
package main

import (
	"errors"
	"flag"
	"fmt"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/race"
)

// What Ratebook is held to.
const (
	mostOfDuckDB = 0.5
	mostOfCopy   = 1.25
	mostMiB      = 64
)

var longRows = flag.Int("long", 10_000_000, "risks in a longer book, rated once to measure memory; 0 to skip it")

func main() { race.Main(compare, job) }

func job(name, book, out string) (time.Duration, error) {
	switch name {
	case "generate":
		return 0, generate(book, *race.Rows)
	case "copy":
		return race.CopyBook(book, out)
	case "duckdb", "duckdb-fixed":
		return rateInDuckDB(book, out, name == "duckdb-fixed")
	}
	return 0, fmt.Errorf("there is no job %q", name)
}

func compare(track *race.Track) error {
	err := track.Generate(*race.Rows)
	if err != nil {
		return err
	}
	ours := track.Ratebook()
	fixed := track.Peer("DuckDB, join order fixed", "duckdb-fixed")
	free := track.Peer("DuckDB, its own plan", "duckdb")
	copier := track.Peer("encoding/csv copy", "copy")
	free.Slow = true
	all := []*race.Contender{ours, fixed, free, copier}
	err = race.Run(all)
	if err != nil {
		return err
	}
	total, err := agree(ours.Out, fixed.Out, free.Out)
	if err != nil {
		return err
	}
	fmt.Printf("Ratebook and DuckDB agree on every cell of every row; the total is $%d\n", total)
	err = race.PrintTimes(all)
	if err != nil {
		return err
	}

	missed := errors.Join(
		race.Check("time against the faster DuckDB", ours.Seconds()/min(fixed.Seconds(), free.Seconds()), mostOfDuckDB),
		race.Check("time against the copy", ours.Seconds()/copier.Seconds(), mostOfCopy),
		race.Check(fmt.Sprintf("peak MiB at %d rows", *race.Rows), float64(ours.MiB), mostMiB),
	)
	if *longRows == 0 {
		return missed
	}
	long := track.Ratebook()
	err = errors.Join(track.Generate(*longRows), long.Turn())
	if err != nil {
		return err
	}
	return errors.Join(missed, race.Check(fmt.Sprintf("peak MiB at %d rows (%.2f s)", *longRows, long.Seconds()), float64(long.MiB), mostMiB))
}
