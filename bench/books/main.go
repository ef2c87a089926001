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
	"bytes"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/product"
)

// What Ratebook is held to.
const (
	mostOfDuckDB = 1.0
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
	if err := run(); err != nil {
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

// A contender is a command that turns the book into out.
type contender struct {
	name, out string
	command   []string
	slow      bool // it is timed only once
	wall, cpu []time.Duration
	mib       int64
}

func (c *contender) turn() error {
	if err := os.RemoveAll(c.out); err != nil {
		return err
	}
	flushDisks() // so that nobody pays for the last contender's writes
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(c.command[0], c.command[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.Env = &stdout, &stderr, append(os.Environ(), "RATEBOOK_MANUALS=")
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w\n%s", c.name, err, &stderr)
	}
	wall := time.Since(start)
	if own, err := time.ParseDuration(strings.TrimSpace(stdout.String())); err == nil {
		wall = own
	}
	c.wall, c.cpu = append(c.wall, wall), append(c.cpu, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
	c.mib = max(c.mib, peakMiB(cmd.ProcessState))
	return nil
}

func median(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds()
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
		return (&contender{name: "generate", out: book, command: []string{self, "-child=generate", fmt.Sprint("-rows=", rows), book}}).turn()
	}
	newRatebook := func() *contender {
		out := filepath.Join(dir, "ratebook.csv")
		return &contender{name: "ratebook rate", out: out, command: []string{binary, "rate", book, "-o", out}}
	}
	peer := func(name, job string) *contender {
		out := filepath.Join(dir, job+".csv")
		return &contender{name: name, out: out, command: []string{self, "-child=" + job, book, out}}
	}
	if err := newBook(*rows); err != nil {
		return err
	}
	ours, fixed, free := newRatebook(), peer("DuckDB, join order fixed", "duckdb-fixed"), peer("DuckDB, its own plan", "duckdb")
	copier := peer("encoding/csv copy", "copy")
	free.slow = true
	all := []*contender{ours, fixed, free, copier}
	if err := race(all); err != nil {
		return err
	}
	total, err := agree(ours.out, fixed.out, free.out)
	if err != nil {
		return err
	}
	fmt.Printf("%d risks, %d cores, %s %s/%s, median of %d rounds\n", *rows, runtime.GOMAXPROCS(0), runtime.Version(), runtime.GOOS, runtime.GOARCH, *rounds)
	fmt.Printf("Ratebook and DuckDB agree on every cell of every row; the total is $%d\n\n", total)
	if err := printTimes(all); err != nil {
		return err
	}

	met := check("time against the faster DuckDB", median(ours.wall)/min(median(fixed.wall), median(free.wall)), mostOfDuckDB)
	met = check("time against the copy", median(ours.wall)/median(copier.wall), mostOfCopy) && met
	met = check(fmt.Sprintf("peak MiB at %d rows", *rows), float64(ours.mib), mostMiB) && met
	if long := newRatebook(); *longRows > 0 {
		if err := errors.Join(newBook(*longRows), long.turn()); err != nil {
			return err
		}
		met = check(fmt.Sprintf("peak MiB at %d rows (%.2f s)", *longRows, median(long.wall)), float64(long.mib), mostMiB) && met
	}
	if !met {
		return errors.New("a requirement was missed")
	}
	return nil
}

func race(all []*contender) error {
	for round := range *rounds + 1 {
		for _, c := range all {
			if c.slow && round > 1 {
				continue
			}
			if err := c.turn(); err != nil {
				return err
			}
			if round == 0 {
				c.wall, c.cpu = nil, nil
			}
		}
	}
	return nil
}

func printTimes(all []*contender) error {
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	fmt.Fprintln(w, "contender\tseconds\tfastest\tslowest\tCPU seconds\tpeak MiB")
	for _, c := range all {
		fmt.Fprintf(w, "%s\t%.3f\t%.3f\t%.3f\t%.3f\t%d\n", c.name, median(c.wall), slices.Min(c.wall).Seconds(), slices.Max(c.wall).Seconds(), median(c.cpu), c.mib)
	}
	fmt.Fprintln(w)
	return w.Flush()
}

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
