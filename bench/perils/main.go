// Perils times "ratebook rate" on a made-up plan of 8 perils by 47 factors, which it
// works exactly, beside DuckDB doing the same in binary floating point.
//
//	go -C bench run ./perils
package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/race"
)

// What Ratebook is held to.
const (
	mostOfDuckDB = 1
	mostMiB      = 64
)

// sample is about how many risks are rated again in big.Rat.
const sample = 1000

func main() { race.Main(compare, job) }

func job(name, book, out string) (time.Duration, error) {
	switch name {
	case "generate":
		return 0, generate(book, newPlan(), *race.Rows)
	case "duckdb":
		return rateInDuckDB(book, out, newPlan())
	}
	return 0, fmt.Errorf("there is no job %q", name)
}

func compare(track *race.Track) error {
	plan := newPlan()
	manuals := filepath.Join(track.Dir, "manuals")
	err := errors.Join(writeManual(manuals, plan), track.Generate(*race.Rows))
	if err != nil {
		return err
	}
	ours := track.Ratebook("--manuals", manuals)
	peer := track.Peer("DuckDB in DOUBLE, join order fixed", "duckdb")
	all := []*race.Contender{ours, peer}
	err = race.Run(all)
	if err != nil {
		return err
	}
	checked, err := checkSample(ours.Out, plan, max(1, *race.Rows/sample))
	if err != nil {
		return err
	}
	exact, err := race.DigestOf(ours.Out)
	if err != nil {
		return err
	}
	binary, err := race.DigestOf(peer.Out)
	if err != nil {
		return err
	}
	if exact.Rows != *race.Rows || binary.Rows != *race.Rows {
		return fmt.Errorf("of %d risks, Ratebook wrote %d and DuckDB %d", *race.Rows, exact.Rows, binary.Rows)
	}
	fmt.Printf("Ratebook agrees with big.Rat on a sample of %d; its total is $%d, and DuckDB's $%d\n", checked, exact.Total, binary.Total)
	err = race.PrintTimes(all)
	if err != nil {
		return err
	}
	return errors.Join(
		race.Check("time against DuckDB", ours.Seconds()/peer.Seconds(), mostOfDuckDB),
		race.Check("peak MiB", float64(ours.MiB), mostMiB),
	)
}
