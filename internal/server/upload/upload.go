// Package upload runs the server's book jobs within their limits.
//
// A book is written to a temporary file before it is read. So one that is too
// large is refused before any answer starts, and a client that sends its whole
// request before it reads cannot deadlock with the rows streaming back.
package upload

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"net/url"
	"os"
	"path"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// Limits bound the book jobs.
type Limits struct {
	MaxBytes  int64 // of one upload
	MaxJobs   int   // at once
	Timeout   time.Duration
	Stall     time.Duration // how long an upload may make no progress
	MaxMemory int64         // bytes for the whole server, of which workbooks get a share
}

// DefaultLimits are those of a server that is given none.
var DefaultLimits = Limits{MaxBytes: 256 << 20, MaxJobs: 2, Timeout: 5 * time.Minute, Stall: 10 * time.Second, MaxMemory: 1 << 30}

// A Runner runs book jobs within its Limits. It is safe for concurrent use.
type Runner struct {
	Limits
	manuals   *catalog.Catalog
	running   chan struct{}
	workbooks *workbookBudget
}

// NewRunner returns a Runner.
func NewRunner(manuals *catalog.Catalog, limits Limits) *Runner {
	return &Runner{limits, manuals, make(chan struct{}, limits.MaxJobs), newWorkbookBudget(limits.MaxMemory)}
}

// With returns a Runner that rates by other manuals, and whose jobs count against the same limits.
func (rn *Runner) With(manuals *catalog.Catalog) *Runner {
	other := *rn
	other.manuals = manuals
	return &other
}

// Running returns how many jobs are running.
func (rn *Runner) Running() int { return len(rn.running) }

// A Job holds one request's book in a temporary file.
type Job struct {
	manuals  *catalog.Catalog
	file     *os.File
	watchdog watchdog
	maxBytes int64

	ctx       context.Context // ends with the job
	workbooks *workbookBudget
	taken     int64 // of that budget
}

// Run calls do under the limits on jobs, time, size and memory. The error is a *problem.Problem.
func (rn *Runner) Run(w http.ResponseWriter, r *http.Request, do func(context.Context, *Job) error) error {
	if r.ContentLength > rn.MaxBytes {
		return problem.TooLarge(rn.MaxBytes)
	}
	select {
	case rn.running <- struct{}{}:
		defer func() { <-rn.running }()
	default:
		return problem.New(http.StatusTooManyRequests, "busy", "the server is at its limit of %d books at once; try again shortly", rn.MaxJobs)
	}
	ctx, cancel := context.WithTimeout(r.Context(), rn.Timeout)
	defer cancel()
	deadline, _ := ctx.Deadline()
	watch := watchdog{control: http.NewResponseController(w), stall: rn.Stall, end: deadline}
	err := watch.allowAnswer()
	if r.Body != http.NoBody { // with no upload to end and lift it, a deadline for reading would cancel the request
		err = errors.Join(err, watch.expectRead())
	}
	if err != nil {
		return problem.Of(err)
	}
	r.Body = http.MaxBytesReader(w, &watchedBody{ReadCloser: r.Body, watchdog: watch}, rn.MaxBytes)

	file, err := os.CreateTemp("", "ratebook-upload-")
	if err != nil {
		return problem.Of(err)
	}
	job := &Job{manuals: rn.manuals, file: file, watchdog: watch, maxBytes: rn.MaxBytes, ctx: ctx, workbooks: rn.workbooks}
	defer func() { _ = errors.Join(job.file.Close(), os.Remove(file.Name())) }() // the answer has gone by now
	defer func() { rn.workbooks.release(job.taken) }()
	err = do(ctx, job)
	switch {
	case err == nil:
		return nil
	case !time.Now().Before(deadline):
		return problem.New(http.StatusServiceUnavailable, "timeout", "the book took longer than %v, which is the limit; split it, or use the command line", rn.Timeout)
	case errors.As(err, new(*fs.PathError)):
		return problem.Of(err) // the server's own disk
	default:
		return problem.Or(err, problem.BadRequest)
	}
}

// Receive takes in the book's bytes.
func (j *Job) Receive(r io.Reader) error {
	_, err := io.Copy(j.file, r)
	return err
}

// Answer returns w, for rows to stream to. A write fails if the client has stopped reading.
func (j *Job) Answer(w http.ResponseWriter) http.ResponseWriter { return watchedAnswer{w, j.watchdog} }

// Open reads the header of the book that was received, once there is memory for it. The caller must close the Book.
func (j *Job) Open(opts book.Options) (*book.Book, error) {
	if _, err := j.file.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	opts.MaxUnzipped = j.workbooks.maxUnzipped()
	opts.MaxUnpacked = j.maxBytes // compressing a book must not take it past the limit
	j.workbooks.release(j.taken)  // for an earlier opening, which the caller has closed
	j.taken = 0
	var b *book.Book
	taken, err := j.workbooks.admit(j.ctx, j.file, func() (err error) {
		b, err = book.Open(j.manuals, j.file, opts)
		return err
	})
	j.taken += taken
	return b, err
}

// Keep gives the job's book a name that outlasts the job. That must be under the system's temporary folder.
func (j *Job) Keep(path string) error { return os.Link(j.file.Name(), path) }

// OpenKept is Open for a book that an earlier job kept, in place of one that is received. Any body of the request must have been read.
func (j *Job) OpenKept(path string, opts book.Options) (*book.Book, error) {
	kept, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	unused := j.file
	j.file = kept
	err = unused.Close()
	if err != nil {
		return nil, err
	}
	return j.Open(opts)
}

// BookOptions reads how to fit and rate a book. The parameters have the names of the flags, and mapping holds the text of a saved one.
func BookOptions(params url.Values) (opts book.Options, err error) {
	opts.Sheet = params.Get("sheet")
	opts.Mapping, err = fit.Read(strings.NewReader(params.Get("mapping")))
	if err != nil {
		return opts, fmt.Errorf("mapping: %w", err)
	}
	err = opts.AddAll(func(option string) []string { return params[option] })
	if err != nil {
		return opts, err
	}
	if params.Has("items") {
		opts.Items, err = strconv.ParseBool(cmp.Or(params.Get("items"), "true"))
		if err != nil {
			return opts, fmt.Errorf("items %s is not true or false", phrase.Quote(params.Get("items")))
		}
	}
	if params.Get("edition") != "" {
		opts.Edition, err = parseDate("edition", params.Get("edition"))
	}
	return opts, err
}

// ImpactOptions reads the two dates of an impact job, and its breakdowns, which may be separated by commas.
// With no first date, each risk starts from its own edition.
func ImpactOptions(from, to string, by []string) (opts book.ImpactOptions, err error) {
	for _, name := range strings.Split(strings.Join(by, ","), ",") {
		name = strings.TrimSpace(name)
		if name != "" {
			opts.By = append(opts.By, name)
		}
	}
	if from != "" {
		opts.From, err = parseDate("from", from)
	}
	if err != nil {
		return opts, err
	}
	if strings.TrimSpace(to) == "" {
		return opts, problem.New(http.StatusBadRequest, "bad_request", "there is no edition to compare with; give a date on which the new one is in force, as to")
	}
	opts.To, err = parseDate("to", to)
	return opts, err
}

func parseDate(name, text string) (*civil.Date, error) {
	date, err := civil.Parse(text)
	if err != nil {
		return nil, problem.New(http.StatusBadRequest, "bad_request", "%s %s %v", name, phrase.Quote(text), err)
	}
	return &date, nil
}

// MediaTypes are those of the formats that a book is written in.
var MediaTypes = map[sheet.Format]string{
	sheet.CSV: "text/csv; charset=utf-8", sheet.TSV: "text/tab-separated-values; charset=utf-8",
	sheet.JSONLines: "application/jsonl", sheet.JSON: "application/json",
	sheet.XLSX:    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	sheet.Parquet: "application/vnd.apache.parquet",
}

// Stem returns an uploaded file's name without its folders, its extension, or anything that is not safe in a file's name.
func Stem(name string) string {
	name = path.Base(strings.ReplaceAll(name, `\`, "/"))
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == ' ' {
			return r
		}
		return '_'
	}, strings.TrimSuffix(name, path.Ext(name))))
	stem := strings.Trim(string(runes[:min(len(runes), 80)]), "_- ")
	if stem != "" {
		return stem
	}
	return "book"
}

// Attach makes the answer a download of that name.
func Attach(h http.Header, mediaType, name string) {
	h.Set("Content-Type", mediaType)
	h.Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}
