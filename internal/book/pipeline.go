package book

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A worker handles the rows that one goroutine is given, and keeps its own totals.
type worker interface {
	// hold is called before rows in a book with lists, with the policies whose first rows those are.
	hold(groups []*group)
	// rows appends whatever is to be written for some policies, given the first row of each.
	rows(dst []byte, rows []sheet.Row) []byte
}

// A job is a chunk on its way through the pipeline.
type job struct {
	chunk      sheet.Chunk
	taken      []sheet.Row // rows that were taken from the chunk before the run
	groups     []*group    // in place of the chunk, in a book with lists
	out        []byte
	rows       int
	read, size int64
	number     int
	err        error // reported in its turn, after the rows before it
}

// spareJobs is how far the other workers may run ahead of a slow one.
const spareJobs = 8

// stream passes every row to one of a set of new workers, and writes what they
// make of the rows in order, if there is a writer. It returns the workers for
// their totals. Nothing is still running when it returns.
func stream[W worker](ctx context.Context, b *Book, out *sheet.Writer, newWorker func() W) ([]W, error) {
	err := b.survey(ctx)
	if err != nil {
		return nil, err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	workers := make([]W, b.opts.workers())
	p := &pipeline{
		book:     b,
		out:      out,
		fail:     fail,
		room:     make(chan struct{}, len(workers)+spareJobs),
		finished: map[int]*job{},
	}
	if b.contents.lists {
		p.grouper = b.newGrouper()
	}
	var running sync.WaitGroup
	for i := range workers {
		running.Go(func() {
			// No caller could recover a panic on this goroutine, and a server must outlive it.
			defer func() {
				problem := recover()
				if problem != nil {
					fail(fmt.Errorf("internal error, please report it: %v\n%s", problem, debug.Stack()))
				}
			}()
			workers[i] = newWorker()
			p.work(ctx, workers[i])
		})
	}
	running.Wait()
	b.rows = p.rows
	err = context.Cause(ctx)
	if err != nil || out == nil {
		return workers, err
	}
	return workers, out.Close()
}

// A pipeline lets each worker read a chunk, rate it and write it by itself,
// while the chunk is still in that core's cache. A worker that finishes out of
// turn leaves its job for the one ahead to write, and goes on with another.
type pipeline struct {
	book *Book
	out  *sheet.Writer
	fail func(error)
	room chan struct{} // holds a token for each job under way, so memory does not grow with the book

	reading sync.Mutex
	read    int // jobs so far
	ended   bool
	grouper *grouper // nil unless the book has lists

	writing  sync.Mutex // guards finished, spare and written, but is not held during a write
	finished map[int]*job
	spare    []*job
	written  int // jobs so far
	rows     int
}

// work gives w one chunk after another, until there are no more.
func (p *pipeline) work(ctx context.Context, w worker) {
	for j := p.next(ctx); j != nil; j = p.next(ctx) {
		if p.grouper != nil {
			p.workGroups(w, j)
			p.finish(ctx, j)
			continue
		}
		out := j.out[:0]
		rows := len(j.taken)
		for taken := range slices.Chunk(j.taken, catalog.BatchSize) {
			out = w.rows(out, taken)
		}
		j.taken = nil
		for j.err == nil && ctx.Err() == nil {
			taken := j.chunk.Take(catalog.BatchSize)
			if len(taken) == 0 {
				j.err = j.chunk.Err()
				break
			}
			out = w.rows(out, taken)
			rows += len(taken)
		}
		j.out = out
		j.rows = rows
		p.finish(ctx, j)
	}
}

// workGroups gives w the policies of a job.
func (p *pipeline) workGroups(w worker, j *job) {
	j.out = j.out[:0]
	j.rows = 0
	firsts := make([]sheet.Row, 0, catalog.BatchSize)
	for _, g := range j.groups {
		j.rows += len(g.rows)
	}
	groups := j.groups
	j.groups = nil
	if len(groups) == 1 && groups[0].continues {
		if p.out != nil {
			j.out = (&rowWriter{out: p.out}).bare(j.out, groups[0].rows)
		}
		return
	}
	for batch := range slices.Chunk(groups, catalog.BatchSize) {
		firsts = firsts[:0]
		for _, g := range batch {
			firsts = append(firsts, g.rows[0])
		}
		w.hold(batch)
		j.out = w.rows(j.out, firsts)
	}
}

// nextGroups returns the policies for one job. The rest of a policy that is too long to hold is a job by itself.
func (p *pipeline) nextGroups() (groups []*group, err error) {
	const jobBytes = 128 << 10
	for size := 0; size < jobBytes; {
		g, err := p.grouper.next()
		if errors.Is(err, io.EOF) && len(groups) > 0 {
			break
		}
		if err != nil {
			return nil, err
		}
		groups = append(groups, g)
		size += g.size
		if g.continues {
			break
		}
	}
	return groups, nil
}

// next returns a job with the next chunk, or nil if there is no more to do.
func (p *pipeline) next(ctx context.Context) *job {
	select {
	case p.room <- struct{}{}:
	case <-ctx.Done():
		return nil
	}
	j := p.spareJob()

	p.reading.Lock()
	defer p.reading.Unlock()
	if !p.ended && ctx.Err() == nil {
		switch {
		case p.grouper != nil:
			j.groups, j.err = p.nextGroups()
		case p.read == 0:
			*j = *p.book.first
		default:
			j.err = p.book.in.Next(&j.chunk)
		}
		p.ended = j.err != nil
		if !errors.Is(j.err, io.EOF) {
			j.number = p.read
			p.read++
			j.read, j.size = p.book.in.Progress()
			return j
		}
	}
	<-p.room
	return nil
}

// spareJob returns a job that has been written, for its memory, or else a new one.
func (p *pipeline) spareJob() *job {
	p.writing.Lock()
	defer p.writing.Unlock()
	if len(p.spare) == 0 {
		return new(job)
	}
	last := len(p.spare) - 1
	j := p.spare[last]
	p.spare = p.spare[:last]
	return j
}

// finish writes every finished job whose turn has come. Only the goroutine that
// has taken job number p.written out of p.finished is writing.
func (p *pipeline) finish(ctx context.Context, j *job) {
	p.writing.Lock()
	p.finished[j.number] = j
	for j = p.finished[p.written]; j != nil && ctx.Err() == nil; j = p.finished[p.written] {
		delete(p.finished, j.number)
		p.writing.Unlock()
		err := p.write(j)
		if err != nil {
			p.fail(err)
		}
		p.writing.Lock()
		p.written++
		p.spare = append(p.spare, j)
		<-p.room
	}
	p.writing.Unlock()
}

func (p *pipeline) write(j *job) error {
	if j.err != nil {
		return p.book.named(j.err)
	}
	if p.out != nil {
		err := p.out.Write(j.out, j.rows)
		if err != nil {
			return err
		}
	}
	p.rows += j.rows
	if p.book.opts.Progress != nil {
		p.book.opts.Progress(Progress{Rows: p.rows, Read: j.read, Size: j.size})
	}
	return nil
}
