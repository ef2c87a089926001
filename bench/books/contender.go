package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

// A contender is a command that turns the book into out.
type contender struct {
	name, out string
	command   []string
	slow      bool // it is timed only once
	wall, cpu []time.Duration
	mib       int64
}

// turn runs the command once, and records its times and memory.
func (c *contender) turn() error {
	err := os.RemoveAll(c.out)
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
	if err != nil {
		return fmt.Errorf("%s: %w\n%s", c.name, err, &stderr)
	}
	wall := time.Since(start)
	own, err := time.ParseDuration(strings.TrimSpace(stdout.String()))
	if err == nil {
		wall = own
	}
	c.wall = append(c.wall, wall)
	c.cpu = append(c.cpu, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
	c.mib = max(c.mib, peakMiB(cmd.ProcessState))
	return nil
}

func median(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds()
}

// race gives the contenders their turns. The first round only warms the caches.
func race(all []*contender) error {
	for round := range *rounds + 1 {
		for _, c := range all {
			if c.slow && round > 1 {
				continue
			}
			err := c.turn()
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

func printTimes(all []*contender) error {
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	fmt.Fprintln(w, "contender\tseconds\tfastest\tslowest\tCPU seconds\tpeak MiB")
	for _, c := range all {
		fmt.Fprintf(w, "%s\t%.3f\t%.3f\t%.3f\t%.3f\t%d\n", c.name, median(c.wall), slices.Min(c.wall).Seconds(), slices.Max(c.wall).Seconds(), median(c.cpu), c.mib)
	}
	fmt.Fprintln(w)
	return w.Flush()
}
