// Serve measures the server on loopback: POST /v1/quote beside GET /healthz,
// then 256 connections for a minute, and then its memory under large workbooks.
// It fails if a target is missed.
// docs/performance.md has the method.
package main

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/product"
)

var (
	turn       = flag.Duration("turn", time.Second, "how long each turn lasts")
	memoryOnly = flag.Bool("memory", false, "measure only the memory under large workbooks")
	hold       = flag.Duration("hold", time.Minute, "how long to hold 256 connections")
)

const (
	turns           = 5
	connections     = 32
	heldConnections = 256

	// leastShare is the part of the rate of /healthz that quotes must reach, with no key.
	leastShare = 0.25
)

func main() {
	flag.Parse()
	if err := measure(); err != nil {
		fmt.Fprintln(os.Stderr, "serve:", err)
		os.Exit(1)
	}
}

func measure() (err error) {
	dir, err := os.MkdirTemp("", "ratebook-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	root, binary, err := product.Build(dir)
	if err != nil {
		return err
	}
	if *memoryOnly {
		return measureMemory(binary, dir)
	}
	db := filepath.Join(dir, "bench.db")
	address, stop, err := product.Serve(exec.Command(binary, serveArgs(db)...), filepath.Join(dir, "log"))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, stop()) }()

	open, missed := compare(address, root, "")
	if open == nil {
		return missed
	}
	held := holdOpen(address, open)
	key, err := exec.Command(binary, "key", "add", "bench", "--db", db).Output()
	if err != nil {
		return err
	}
	_, err = compare(address, root, strings.TrimSpace(string(key)))
	return errors.Join(missed, held, err, measureMemory(binary, dir))
}

func serveArgs(db string) []string { return []string{"serve", "--addr", "127.0.0.1:0", "--db", db} }

// quotes returns a request for each risk of a book of known totals that has one.
func quotes(path, key string) ([]request, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		return nil, err
	}
	var requests []request
	last := len(rows[0]) - 1 // expected_total
	for _, row := range rows[1:] {
		risk := map[string]string{"none_apply": "yes"}
		for i, cell := range row[:last] {
			if cell != "" {
				risk[rows[0][i]] = cell
			}
		}
		body, err := json.Marshal(risk)
		if err != nil {
			return nil, err
		}
		if row[last] != "" {
			requests = append(requests, newRequest("POST /v1/quote", string(body), key, `"total":"`+row[last]+`"`))
		}
	}
	return requests, nil
}

// compare gives /healthz and each program's quotes turns in rotation, and returns all of the quotes unless it could not run.
func compare(address, root, key string) ([]request, error) {
	names := []string{"GET /healthz"}
	sets := [][]request{{newRequest("GET /healthz", "", "", "ok")}}
	for _, book := range []string{"ma", "nc", "tx"} {
		requests, err := quotes(filepath.Join(root, "testdata", "books", book+".csv"), key)
		if err != nil {
			return nil, err
		}
		names = append(names, "POST /v1/quote, "+book)
		sets = append(sets, requests)
	}
	loads := make([]load, len(sets))
	for round := range turns + 1 {
		for i, requests := range sets {
			l, err := drive(address, requests, connections, *turn)
			if err != nil {
				return nil, err
			}
			if round > 0 { // the first warms the server up
				loads[i].add(l)
			}
		}
	}

	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	title := "With a key"
	if key == "" {
		title = "With no key"
	}
	fmt.Fprintf(table, "\n%s\ta second\tof /healthz\tp50\tp99\tbytes\n", title)
	var missed error
	for i := range loads {
		l := &loads[i]
		share := loads[i].rate() / loads[0].rate()
		fmt.Fprintf(table, "%s\t%.0f\t%.2f\t%v\t%v\t%d\n", names[i], l.rate(), share, l.percentile(50), l.percentile(99), l.bytes/len(l.latencies))
		if share < leastShare && key == "" {
			missed = errors.Join(missed, fmt.Errorf("%s has under a quarter of the rate of /healthz", names[i]))
		}
	}
	return slices.Concat(sets[1:]...), errors.Join(table.Flush(), missed)
}

// holdOpen keeps many connections busy, and reads the server's memory twelve times as they go.
func holdOpen(address string, requests []request) error {
	const samples = 12
	var l load
	done := make(chan error, 1)
	go func() {
		var err error
		l, err = drive(address, requests, heldConnections, *hold)
		done <- err
	}()
	var memory []int
	for range samples {
		time.Sleep(*hold / (samples + 1))
		mib, err := residentMiB(address)
		if err != nil {
			return errors.Join(err, <-done)
		}
		memory = append(memory, mib)
	}
	if err := <-done; err != nil {
		return err
	}
	fmt.Printf("\n%d connections for %v: %d quotes, no errors, p50 %v, p99 %v\nResident MiB: %v\n",
		heldConnections, *hold, len(l.latencies), l.percentile(50), l.percentile(99), memory)
	early := slices.Max(memory[:samples/2])
	late := slices.Max(memory[samples/2:])
	if late*10 > early*11 {
		return fmt.Errorf("memory grew from %d MiB in the first half to %d in the second", early, late)
	}
	return nil
}

var resident = regexp.MustCompile(`(?m)^process_resident_memory_bytes (\S+)`)

func residentMiB(address string) (int, error) {
	response, err := http.Get("http://" + address + "/metrics")
	if err != nil {
		return 0, err
	}
	text, err := io.ReadAll(response.Body)
	err = errors.Join(err, response.Body.Close())
	if err != nil {
		return 0, err
	}
	found := resident.FindSubmatch(text)
	if found == nil {
		return 0, errors.New("the server does not report its resident memory on this system")
	}
	size, err := strconv.ParseFloat(string(found[1]), 64)
	return int(size) >> 20, err
}
