package store_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
)

// These tests run this binary again as a writer, so that the locks and the deaths are real.

const writerVariable = "RATEBOOK_TEST_WRITER"

func TestMain(m *testing.M) {
	location := os.Getenv(writerVariable)
	if location == "" {
		os.Exit(m.Run())
	}
	if err := write(location); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// nth is the request that a writer makes for a number. Its date is out of order, so that it re-applies others.
func nth(n int) (policy.Request, ledger.Options) {
	date := time.Date(2024, 6, 1+n*37%365, 0, 0, 0, 0, time.UTC)
	return limit(date.Format(time.DateOnly), 100000+n*1000), ledger.Options{Key: strconv.Itoa(n)}
}

// write makes a request for each line of standard input, and prints the key of each once it is kept.
// A line is "bind", "hang", or the number of a policy and then that of a change.
func write(location string) error {
	ctx := context.Background()
	s, err := store.Open(ctx, location)
	if err != nil {
		return err
	}
	l := newLedger(s)
	for lines := bufio.NewScanner(os.Stdin); lines.Scan() && err == nil; {
		number, rest, _ := strings.Cut(lines.Text(), " ")
		n, _ := strconv.Atoi(rest)
		r, options := nth(n)
		switch number {
		case "bind":
			_, err = l.Transact(ctx, agent, "", application(), options)
		case "hang":
			_, err = s.Append(ctx, store.Write{Number: rest}, func(*policy.Policy, []policy.Suspension, []policy.Summary) (*policy.Transaction, error) {
				fmt.Println("locked")
				time.Sleep(time.Hour)
				return nil, os.ErrDeadlineExceeded
			})
		default:
			_, err = l.Transact(ctx, agent, number, r, options)
		}
		if err == nil {
			fmt.Println(options.Key)
		}
	}
	return err
}

func writer(t *testing.T, location string, lines []string) *exec.Cmd {
	binary, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), binary)
	cmd.Env, cmd.Stdin, cmd.Stderr = append(os.Environ(), writerVariable+"="+location), strings.NewReader(strings.Join(lines, "\n")), t.Output()
	return cmd
}

func requests(number string, from, to int) (lines []string) {
	for n := from; n < to; n++ {
		lines = append(lines, fmt.Sprint(number, " ", n))
	}
	return lines
}

func together(t *testing.T, location string, inputs ...[]string) {
	var running sync.WaitGroup
	for _, lines := range inputs {
		cmd := writer(t, location, lines)
		running.Go(func() {
			if err := cmd.Run(); err != nil {
				t.Error(err)
			}
		})
	}
	running.Wait()
}

// checkChanges checks that a policy has had a run of changes once each, and
// stands exactly as one does that had them from a single writer.
func checkChanges(t *testing.T, o office, number string, from, to int) {
	t.Helper()
	scratch, err := store.Scratch(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = scratch.Close() }()
	alone := office{newLedger(scratch), t}
	model := alone.bind()
	for n := from; n < to; n++ {
		r, options := nth(n)
		alone.do(agent, model, r, options)
	}
	state := func(p *policy.Policy) string {
		text := fmt.Sprintln(p.Seq, p.Charged)
		for _, period := range p.Terms[0].Periods {
			text += fmt.Sprintln(period.Date, period.Risk["dwelling"], period.Premium)
		}
		return text
	}
	p := o.get(number)
	expect(t, "the policy", state(p), state(alone.get(model)))
	page, err := o.List(t.Context(), agent, ledger.Query{Search: number})
	if err != nil || !slices.Equal(page.Policies, []policy.Summary{p.Summary}) {
		t.Errorf("the list has %v (%v), and the log %v", page.Policies, err, p.Summary)
	}
}

func TestTwoProcessesChangeOnePolicyAtOnce(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		o := open(t, location)
		number := o.bind()
		// Both make the first four, as a client does that retries on another server.
		shared := requests(number, 0, 4)
		together(t, location, slices.Concat(shared, requests(number, 4, 10)), slices.Concat(shared, requests(number, 10, 16)))
		checkChanges(t, o, number, 0, 16)
	})
}

func TestProcessesThatStartOneDatabaseTogetherBindEachRequestOnce(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		together(t, location, requests("bind", 0, 5), requests("bind", 0, 5), requests("bind", 3, 9), requests("bind", 5, 9))
		expect(t, "the policies", open(t, location).numbers(agent, ledger.Query{}), "987654321")
	})
}

// kill starts a writer, and kills it a pause after it has printed some lines. It returns all that it printed.
func kill(t *testing.T, cmd *exec.Cmd, after int, pause time.Duration) (printed []string) {
	// Its input stays open, so that it cannot end by itself.
	requests := cmd.Stdin
	cmd.Stdin = nil
	in, errIn := cmd.StdinPipe()
	out, errOut := cmd.StdoutPipe()
	if errIn != nil || errOut != nil || cmd.Start() != nil {
		t.Fatal("the writer did not start")
	}
	if _, err := io.Copy(in, io.MultiReader(requests, strings.NewReader("\n"))); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(out); lines.Scan(); {
		if printed = append(printed, lines.Text()); len(printed) == after {
			time.Sleep(pause)
			if err := cmd.Process.Kill(); err != nil {
				t.Fatal(err)
			}
		}
	}
	if err := cmd.Wait(); err == nil || len(printed) < after {
		t.Fatalf("the writer printed %v and was not killed: %v", printed, err)
	}
	return printed
}

func TestKillingAWriterLosesAndDoublesNothing(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		// The database is closed between the deaths, so that each opening has to recover it.
		opened := func(f func(office)) {
			s, err := store.Open(t.Context(), location)
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = s.Close() }()
			f(office{newLedger(s), t})
		}
		const changes = 4
		for round := range 12 {
			var number string
			opened(func(o office) { number = o.bind() })
			lines := requests(number, round*changes, (round+1)*changes)
			if round == 0 {
				kill(t, writer(t, location, []string{"hang " + number}), 1, 0) // it dies holding the lock
			}
			acknowledged := len(kill(t, writer(t, location, lines), 1, time.Duration(round)*900*time.Microsecond))
			opened(func(o office) {
				// One more may have been kept, or be about to be, without being acknowledged.
				if kept := o.get(number).Seq - 1; kept < acknowledged || kept > acknowledged+1 {
					t.Fatalf("%d changes were acknowledged, and %d kept", acknowledged, kept)
				}
			})
			together(t, location, lines)
			opened(func(o office) { checkChanges(t, o, number, round*changes, (round+1)*changes) })
		}
	})
}
