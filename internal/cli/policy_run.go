package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/fspath"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/report/listing"
)

// This file holds what the commands that go through every policy share.

func untilInterrupted(ctx context.Context) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
}

// ifInterrupted words an interrupt's error by where it leaves things, and returns any other as it is.
func ifInterrupted(err error, outcome string) error {
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted; " + outcome)
	}
	return err
}

// newPolicyBar returns the bar of a long run, which is drawn only on a terminal.
func (a *app) newPolicyBar() *progress {
	bar := &progress{out: io.Discard, started: time.Now(), unit: "policies"}
	if isTerminal(a.stderr) {
		bar.out = a.stderr
	}
	return bar
}

// count shows how many of some policies are done, and takes the bar away once all are.
func (p *progress) count(done, all int) {
	if done < all {
		p.show(book.Progress{Rows: done, Read: int64(done), Size: int64(all)})
	} else {
		p.clear()
	}
}

// longRun runs f on the ledger with a bar, and a context that an interrupt ends. It first checks that the output is not the database.
func (a *policyApp) longRun(ctx context.Context, output, outcome string, f func(context.Context, *ledger.Ledger, *progress) error) error {
	err := a.checkNotDatabase(output)
	if err != nil {
		return err
	}
	ctx, stop := untilInterrupted(ctx)
	defer stop()
	bar := a.newPolicyBar()
	defer bar.clear()
	return ifInterrupted(a.withLedger(ctx, func(l *ledger.Ledger) error { return f(ctx, l, bar) }), outcome)
}

func (a *policyApp) checkNotDatabase(output string) error {
	if output != "" && fspath.Same(output, dbLocation(a.db)) {
		return fmt.Errorf("%s is the database, which is never replaced; write to another file", output)
	}
	return nil
}

// A runPrinter says how a run's items and its summary are shown.
type runPrinter[T, S any] struct {
	columns listing.Columns[T]
	item    func(io.Writer, T) error
	summary func(io.Writer, *S) error
}

// list calls run, and prints its items as they come and then its summary. With an output, the items go there as a table.
func (r runPrinter[T, S]) list(a *app, output string, bar *progress, run func(add func(T) error) (*S, error)) (summary *S, err error) {
	runWith := func(add func(T) error) (err error) {
		summary, err = run(add)
		bar.clear()
		return err
	}
	stdout := a.stdout
	if isTerminal(stdout) {
		stdout = belowBar{stdout, bar}
	}
	switch {
	case output != "" && output != "-":
		format, err := rowFormatOf(output)
		if err == nil {
			err = a.writeTo(output, format.Binary(), func(w io.Writer) error { return r.columns.Table(w, format, runWith) })
		}
		if err != nil {
			return nil, err
		}
	case a.format == "json":
		object := listing.NewJSON[T](stdout)
		err = runWith(object.Add)
		if err != nil {
			return nil, err
		}
		return summary, object.End(summary)
	default:
		err = runWith(func(item T) error { return r.item(stdout, item) })
		if err != nil {
			return nil, err
		}
	}
	return summary, a.print(summary, func(w io.Writer) error { return r.summary(w, summary) })
}

// belowBar writes to the terminal that a bar is on, and takes the bar off its line first.
type belowBar struct {
	io.Writer
	bar *progress
}

func (w belowBar) Write(text []byte) (int, error) {
	if len(text) > 0 {
		w.bar.clear()
	}
	return w.Writer.Write(text)
}
