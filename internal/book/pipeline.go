package book

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"
	"sync"

	"github.com/ratebook-go/ratebook/internal/sheet"
)

// A worker handles the rows that one goroutine is given, and keeps its own totals.
type worker interface {
	// row appends whatever is to be written for a row.
	row(dst []byte, row *sheet.Row) []byte
}

// A job is a chunk on its way through the pipeline.
type job struct {
	chunk      sheet.Chunk
	out        []byte
	rows       int
	read, size int64
	done       chan struct{}
}

// mostWorkers keeps memory bounded on a large machine. The one goroutine that
// reads and the one that writes cannot feed more.
const mostWorkers = 24

func (o *Options) workers() int {
	if o.Workers > 0 {
		return min(o.Workers, mostWorkers)
	}
	return min(runtime.GOMAXPROCS(0), mostWorkers)
}

// stream passes every row to one of a set of new workers, and writes what they
// make of the rows in order, if there is a writer. It returns the workers for their totals.
func stream[W worker](ctx context.Context, b *Book, out *sheet.Writer, newWorker func() W) ([]W, error) {
	workers, plain := make([]W, b.opts.workers()), []worker{}
	for i := range workers {
		workers[i] = newWorker()
		plain = append(plain, workers[i])
	}
	return workers, b.pump(ctx, out, plain)
}

// pump sends a fixed set of jobs round, so memory does not grow with the book.
// Nothing is still running when it returns.
func (b *Book) pump(ctx context.Context, out *sheet.Writer, workers []worker) error {
	in, progress := b.in, b.opts.Progress
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	defer running.Wait()
	defer cancel()

	jobs := len(workers) + 6
	free, todo, ordered := make(chan *job, jobs), make(chan *job, jobs), make(chan *job, jobs)
	for range jobs {
		free <- &job{done: make(chan struct{}, 1)}
	}
	var readErr error
	running.Go(func() {
		defer close(todo)
		defer close(ordered)
		for ctx.Err() == nil {
			select {
			case <-ctx.Done():
			case j := <-free:
				if readErr = in.Next(&j.chunk); readErr != nil {
					return
				}
				j.read, j.size = in.Progress()
				todo <- j
				ordered <- j
			}
		}
	})
	for _, w := range workers {
		running.Go(func() {
			for j := range todo {
				out, rows := j.out[:0], 0
				for row := j.chunk.Next(); row != nil && (rows%64 != 0 || ctx.Err() == nil); row = j.chunk.Next() {
					out = w.row(out, row)
					rows++
				}
				j.out, j.rows = out, rows
				j.done <- struct{}{}
			}
		})
	}

	rows := 0
	for j := range ordered {
		<-j.done
		if err := cmp.Or(ctx.Err(), b.named(j.chunk.Err())); err != nil {
			return err
		}
		if out != nil {
			if err := out.Write(j.out, j.rows); err != nil {
				return err
			}
		}
		if rows += j.rows; progress != nil {
			progress(Progress{Rows: rows, Read: j.read, Size: j.size})
		}
		free <- j
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case !errors.Is(readErr, io.EOF):
		return b.named(readErr)
	case out != nil:
		return out.Close()
	}
	return nil
}
