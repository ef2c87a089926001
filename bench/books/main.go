// Books times "ratebook rate" on a generated book, beside DuckDB doing the same
// rating in SQL and beside encoding/csv copying the book without rating it.
//
//	go -C bench run ./books
//
// Each contender is a process of its own, and they take turns so that a busy
// moment falls on all alike. Ratebook is timed from outside, start-up and all.
// The others time themselves, from opening the book to closing the output.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/product"
)

// What Ratebook is held to.
const (
	mostOfDuckDB = 0.5
	mostOfCopy   = 1.25
	mostMiB      = 64
)

var (
	rows     = flag.Int("rows", 1_000_000, "risks in the timed book")
	longRows = flag.Int("long", 10_000_000, "risks in a longer book, rated once to measure memory; 0 to skip it")
	rounds   = flag.Int("rounds", 7, "timed turns for each contender, after one that is not timed")
	parent   = flag.String("dir", "", "where to put the scratch folder (default: the system's temporary folder)")
	child    = flag.String("child", "", "do one job, on the book and the output that follow: generate, copy, duckdb or duckdb-fixed")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	run := compare
	if *child != "" {
		run = func() error { return job(*child, flag.Arg(0), flag.Arg(1)) }
	}
	err := run()
	if err != nil {
		log.Fatal(err)
	}
}

// job does a child's work, and prints how long the part that counts took.
func job(name, book, out string) (err error) {
	var took time.Duration
	switch name {
	case "generate":
		err = generate(book, *rows)
	case "copy":
		took, err = copyBook(book, out)
	case "duckdb", "duckdb-fixed":
		took, err = rateInDuckDB(book, out, name == "duckdb-fixed")
	default:
		err = fmt.Errorf("there is no job %q", name)
	}
	fmt.Println(took)
	return err
}

func compare() error {
	if *rows < 1 || *rounds < 1 {
		return errors.New("-rows and -rounds must be at least 1")
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp(*parent, "ratebook-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()

	_, binary, err := product.Build(dir)
	if err != nil {
		return err
	}
	book := filepath.Join(dir, "book.csv")
	newBook := func(rows int) error {
		generator := &contender{name: "generate", out: book, command: []string{self, "-child=generate", fmt.Sprint("-rows=", rows), book}}
		return generator.turn()
	}
	newRatebook := func() *contender {
		out := filepath.Join(dir, "ratebook.csv")
		return &contender{name: "ratebook rate", out: out, command: []string{binary, "rate", book, "-o", out}}
	}
	peer := func(name, job string) *contender {
		out := filepath.Join(dir, job+".csv")
		return &contender{name: name, out: out, command: []string{self, "-child=" + job, book, out}}
	}
	err = newBook(*rows)
	if err != nil {
		return err
	}
	ours := newRatebook()
	fixed := peer("DuckDB, join order fixed", "duckdb-fixed")
	free := peer("DuckDB, its own plan", "duckdb")
	copier := peer("encoding/csv copy", "copy")
	free.slow = true
	all := []*contender{ours, fixed, free, copier}
	err = race(all)
	if err != nil {
		return err
	}
	total, err := agree(ours.out, fixed.out, free.out)
	if err != nil {
		return err
	}
	fmt.Printf("%d risks, %d cores, %s %s/%s, median of %d rounds\n", *rows, runtime.GOMAXPROCS(0), runtime.Version(), runtime.GOOS, runtime.GOARCH, *rounds)
	fmt.Printf("Ratebook and DuckDB agree on every cell of every row; the total is $%d\n\n", total)
	err = printTimes(all)
	if err != nil {
		return err
	}

	met := check("time against the faster DuckDB", median(ours.wall)/min(median(fixed.wall), median(free.wall)), mostOfDuckDB)
	met = check("time against the copy", median(ours.wall)/median(copier.wall), mostOfCopy) && met
	met = check(fmt.Sprintf("peak MiB at %d rows", *rows), float64(ours.mib), mostMiB) && met
	if *longRows > 0 {
		long := newRatebook()
		err := errors.Join(newBook(*longRows), long.turn())
		if err != nil {
			return err
		}
		met = check(fmt.Sprintf("peak MiB at %d rows (%.2f s)", *longRows, median(long.wall)), float64(long.mib), mostMiB) && met
	}
	if !met {
		return errors.New("a requirement was missed")
	}
	return nil
}

// check prints a figure beside its bound, and reports whether it is within it.
func check(what string, got, most float64) bool {
	verdict := "met"
	switch {
	case got == 0:
		verdict = "not measured on this system"
	case got > most:
		verdict = "MISSED"
	}
	fmt.Printf("%s: %.3g (at most %g: %s)\n", what, got, most, verdict)
	return got <= most
}
