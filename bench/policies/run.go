package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/product"
	"github.com/ratebook-go/ratebook/bench/internal/race"
)

const (
	leastPolicies = 200 // so that a page from the middle is full
	badEvery      = 100 // a bad row follows so many policies
	mischargedOne = 50  // in so many was charged other than the filed total
)

// A run measures one book in one database.
type run struct {
	dir, location string
	policies      int
}

type measure struct {
	name         string
	isPage       bool
	seconds, cpu float64
	mib          int64
}

// all runs each job once, and checks that it did every policy.
func (r run) all() ([]measure, error) {
	book := filepath.Join(r.dir, "book.csv")
	err := generate(book, r.policies)
	if err != nil {
		return nil, err
	}
	out := filepath.Join(r.dir, "out.csv")
	jobs := []struct {
		name  string
		count []string // where its JSON says how many policies it did
		args  []string
	}{
		{"import", []string{"imported"}, []string{"import", book, "-o", out}},
		{"import again", []string{"present"}, []string{"import", book, "-o", out}},
		{"export", []string{"policies"}, []string{"export", "--on", "2024-12-31", "-o", out}},
		{"bordereau", []string{"rows"}, []string{"export", "--transactions", "--from", "2024-01-01", "--to", "2024-12-31", "-o", out}},
		{"report", []string{"policies", "in_force"}, []string{"report", "--from", "2024-01-01", "--to", "2024-12-31"}},
		{"renew", []string{"renewed"}, []string{"renew", "--due", "2025-12-31", "-o", out}},
	}
	var all []measure
	for _, job := range jobs {
		m, answer, err := r.time(job.args)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", job.name, err)
		}
		for _, name := range job.count {
			object, _ := answer.(map[string]any)
			answer = object[name]
		}
		if answer != float64(r.policies) {
			return nil, fmt.Errorf("%s did %v policies of %d", job.name, answer, r.policies)
		}
		m.name = job.name
		log.Printf("  %s: %.2f s", m.name, m.seconds)
		all = append(all, m)
	}
	pages, err := r.pages()
	return append(all, pages...), err
}

func (r run) command(args ...string) *exec.Cmd {
	cmd := exec.Command(*binary, args...)
	cmd.Env = append(os.Environ(), "RATEBOOK_MANUALS=", "RATEBOOK_DB="+r.location)
	return cmd
}

// time runs a policy command, start-up and all, and returns its JSON.
func (r run) time(args []string) (m measure, answer any, err error) {
	var stdout, stderr bytes.Buffer
	cmd := r.command(slices.Concat([]string{"policy"}, args, []string{"--format", "json"})...)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	start := time.Now()
	err = cmd.Run()
	if err != nil && cmd.ProcessState.ExitCode() != 1 { // the book has bad rows
		return m, nil, fmt.Errorf("%w\n%s", err, &stderr)
	}
	state := cmd.ProcessState
	m = measure{seconds: time.Since(start).Seconds(), cpu: (state.UserTime() + state.SystemTime()).Seconds(), mib: race.PeakMiB(state)}
	err = json.Unmarshal(stdout.Bytes(), &answer)
	return m, answer, err
}

// pages times pages of 50 through a server, since starting a command takes longer than a page.
func (r run) pages() (all []measure, err error) {
	address, stop, err := product.Serve(r.command("serve", "--addr", "127.0.0.1:0"), filepath.Join(r.dir, "log"))
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, stop()) }()
	for _, page := range []struct{ name, path string }{
		{"list, first page", "/v1/policies"},
		{"list, middle page", "/v1/policies?cursor=" + numberOf(r.policies/2)},
		{"list, in force", "/v1/policies?state=in_force&on=2025-06-30"},
		{"list, one agent", "/v1/policies?agent=agent-1"},
		{"feed, middle page", fmt.Sprint("/v1/transactions?cursor=", r.policies/2)},
	} {
		seconds, err := medianOf("http://" + address + page.path)
		if err != nil {
			return nil, err
		}
		all = append(all, measure{name: page.name, isPage: true, seconds: seconds})
	}
	return all, nil
}

func medianOf(url string) (seconds float64, err error) {
	times := make([]float64, 21)
	for i := range times {
		start := time.Now()
		answer, err := http.Get(url)
		if err != nil {
			return 0, err
		}
		body, err := io.ReadAll(answer.Body)
		times[i] = time.Since(start).Seconds()
		err = errors.Join(err, answer.Body.Close())
		if err != nil || !bytes.Contains(body, []byte(`"next"`)) {
			return 0, errors.Join(err, fmt.Errorf("%s gave no full page: %.200s", url, body))
		}
	}
	slices.Sort(times)
	return times[len(times)/2], nil
}

func numberOf(i int) string { return fmt.Sprintf("DP-%07d", i) }

// generate writes a book of Texas policies that start in 2024, the same each time. Some were mischarged, and bad rows are added.
func generate(path string, policies int) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	fmt.Fprintln(w, "number,named_insured,address,agent,charged,program,effective_date,county,form,protection_class,construction,occupancy,families,year_built,dwelling,none_apply")
	random := rand.New(rand.NewPCG(2024, 1))
	pick := func(values ...string) string { return values[random.IntN(len(values))] }
	first := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	for i := range policies {
		charged := ""
		if i%mischargedOne == 0 {
			charged = "1234.56"
		}
		row := fmt.Sprintf("Insured %d,%[1]d Sample Street,agent-%d,%s,tx-cypress,%s,Travis,%s,%d,%s,non_owner,1,%d", i, i%3, charged,
			first.AddDate(0, 0, random.IntN(365)).Format(time.DateOnly), pick("TDP1", "TDP1_PLUS"), 1+random.IntN(6), pick("frame", "brick_veneer", "brick"), 2005+random.IntN(15))
		fmt.Fprintf(w, "%s,%s,%d,yes\n", numberOf(i), row, 100_000+1000*random.IntN(200))
		if i%badEvery == 0 {
			fmt.Fprintf(w, "BAD-%d,%s,unknown,yes\n", i, row)
		}
	}
	return errors.Join(w.Flush(), f.Close())
}
