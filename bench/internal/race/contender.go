package race

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

// A Contender is a command that turns the book into Out.
type Contender struct {
	name, Out string
	command   []string
	Slow      bool // it is timed only once
	Dirty     bool // it may exit with 1, as the product does if some row is not rated
	wall, cpu []time.Duration
	MiB       int64
}

// Turn runs the command once, and records its times and memory.
func (c *Contender) Turn() error {
	err := os.RemoveAll(c.Out)
	if err != nil {
		return err
	}
	flushDisks() // so that nobody pays for the last contender's writes
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(c.command[0], c.command[1:]...)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	cmd.Env = append(os.Environ(), "RATEBOOK_MANUALS=")
	start := time.Now()
	err = cmd.Run()
	if err != nil && (!c.Dirty || cmd.ProcessState.ExitCode() != 1) {
		return fmt.Errorf("%s: %w\n%s", c.name, err, &stderr)
	}
	wall := time.Since(start)
	own, err := time.ParseDuration(strings.TrimSpace(stdout.String()))
	if err == nil {
		wall = own
	}
	c.wall = append(c.wall, wall)
	c.cpu = append(c.cpu, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
	c.MiB = max(c.MiB, PeakMiB(cmd.ProcessState))
	return nil
}

// Seconds returns the median of its turns.
func (c *Contender) Seconds() float64 { return median(c.wall) }

func median(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds()
}

// Run gives the contenders their turns. The first round only warms the caches.
func Run(all []*Contender) error {
	for round := range *rounds + 1 {
		for _, c := range all {
			if c.Slow && round > 1 {
				continue
			}
			err := c.Turn()
			if err != nil {
				return err
			}
			if round == 0 {
				c.wall = nil
				c.cpu = nil
			}
		}
	}
	return nil
}

// PrintTimes prints each contender's times and memory.
func PrintTimes(all []*Contender) error {
	fmt.Printf("%d risks, %d cores, %s %s/%s, median of %d rounds\n\n", *Rows, runtime.GOMAXPROCS(0), runtime.Version(), runtime.GOOS, runtime.GOARCH, *rounds)
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	fmt.Fprintln(w, "contender\tseconds\tfastest\tslowest\tCPU seconds\tpeak MiB")
	for _, c := range all {
		fmt.Fprintf(w, "%s\t%.3f\t%.3f\t%.3f\t%.3f\t%d\n", c.name, median(c.wall), slices.Min(c.wall).Seconds(), slices.Max(c.wall).Seconds(), median(c.cpu), c.MiB)
	}
	fmt.Fprintln(w)
	return w.Flush()
}
