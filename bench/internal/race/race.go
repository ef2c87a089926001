// Package race times "ratebook rate" on a generated book, beside other programs that do the same work.
//
// Each contender is a process of its own, and they take turns so that a busy
// moment falls on all alike. Ratebook is timed from outside, start-up and all.
// The others time themselves, from opening the book to closing the output.
package race

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/product"
)

// Rows is the size of the book.
var Rows = flag.Int("rows", 1_000_000, "risks in the timed book")

var (
	rounds = flag.Int("rounds", 7, "timed turns for each contender, after one that is not timed")
	parent = flag.String("dir", "", "where to put the scratch folder (default: the system's temporary folder)")
	child  = flag.String("child", "", "do one job, such as generate or duckdb, on the book and the output that follow")
)

// Main runs compare or, in a child process, one job, which returns how long the part that counts took.
func Main(compare func(*Track) error, job func(name, book, out string) (time.Duration, error)) {
	log.SetFlags(0)
	flag.Parse()
	var err error
	if *child == "" {
		err = onTrack(compare)
	} else {
		var took time.Duration
		took, err = job(*child, flag.Arg(0), flag.Arg(1))
		fmt.Println(took)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// A Track is a scratch folder with the product's binary and a book in it.
type Track struct {
	Dir          string
	Book         string
	self, binary string
}

func onTrack(compare func(*Track) error) error {
	if *Rows < 1 || *rounds < 1 {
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
	return compare(&Track{Dir: dir, self: self, binary: binary, Book: filepath.Join(dir, "book.csv")})
}

// Generate writes the book, by the job "generate".
func (t *Track) Generate(rows int) error {
	generator := &Contender{name: "generate", Out: t.Book, command: []string{t.self, "-child=generate", fmt.Sprint("-rows=", rows), t.Book}}
	return generator.Turn()
}

// Ratebook returns the contender that rates the book with the product.
func (t *Track) Ratebook(flags ...string) *Contender {
	out := filepath.Join(t.Dir, "ratebook.csv")
	c := t.Command("ratebook rate", "rate", append([]string{"-o", out}, flags...)...)
	c.Out = out
	return c
}

// Command returns the contender that runs one of the product's commands on the book.
func (t *Track) Command(name, command string, flags ...string) *Contender {
	return &Contender{name: name, command: append([]string{t.binary, command, t.Book}, flags...)}
}

// Peer returns the contender that does a job.
func (t *Track) Peer(name, job string) *Contender {
	out := filepath.Join(t.Dir, job+".csv")
	return &Contender{name: name, Out: out, command: []string{t.self, "-child=" + job, t.Book, out}}
}

// Check prints a figure beside its bound, and returns an error if it is past it.
func Check(what string, got, most float64) error {
	verdict := "met"
	var err error
	switch {
	case got == 0:
		verdict = "not measured on this system"
	case got > most:
		verdict = "MISSED"
		err = errors.New("a requirement was missed: " + what)
	}
	fmt.Printf("%s: %.3g (at most %g: %s)\n", what, got, most, verdict)
	return err
}
