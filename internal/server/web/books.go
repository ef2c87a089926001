package web

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/chart"
	"github.com/ratebook-go/ratebook/internal/report/impact"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

type booksPage struct {
	Refusal *problem.Problem
	Runs    []*bookRun
	MaxMiB  int64
	MaxSize int64
}

func (s *Site) books(w http.ResponseWriter, r *http.Request) error { return s.showBooks(w, r, nil) }

func (s *Site) showBooks(w http.ResponseWriter, r *http.Request, refused *problem.Problem) error {
	page := booksPage{refused, s.runs.ownedBy(access.Actor(r.Context()).Name), s.Books.MaxBytes >> 20, s.Books.MaxBytes}
	return s.show(w, r, view{template: "books", Title: "Books", Section: "books", status: statusOf(refused), Data: page})
}

// keepRun starts a run on the job's book, and caches it. Its folder has a link of its own to the book, so it may outlive an earlier run.
func (s *Site) keepRun(ctx context.Context, j *upload.Job, run *bookRun) (err error) {
	run.ID = rand.Text()
	run.Made = s.Now()
	run.dir, err = os.MkdirTemp("", "ratebook-book-")
	if err != nil {
		return err
	}
	err = j.Keep(run.bookPath())
	if err == nil {
		err = run.start(ctx, j)
	}
	if err != nil {
		return errors.Join(err, os.RemoveAll(run.dir))
	}
	s.runs.add(run)
	return nil
}

// uploadBook keeps a book for its columns to be matched. If the form names a job too, that is run at once.
func (s *Site) uploadBook(w http.ResponseWriter, r *http.Request) error {
	run := &bookRun{owner: access.Actor(r.Context()).Name, form: url.Values{}}
	err := s.Books.Run(w, r, func(ctx context.Context, j *upload.Job) (err error) {
		run.Name, err = receive(r, j, run.form)
		if err != nil {
			return err
		}
		saved, err := fit.Read(strings.NewReader(run.form.Get("mapping")))
		if err != nil {
			return fmt.Errorf("the mapping: %w", err)
		}
		run.mapping, err = mappingOf(run.form)
		if err != nil {
			return err
		}
		run.mapping = saved.Overlay(run.mapping)
		return s.keepRun(ctx, j, run)
	})
	if err != nil {
		return s.showBooks(w, r, problem.Of(err))
	}
	return redirect(w, r, pathOf("books", run.ID))
}

// start opens the run's book, and does the job that its form names. With none, it only checks that the file is a book.
func (run *bookRun) start(ctx context.Context, j *upload.Job) error {
	asked := url.Values{"sheet": run.form["sheet"]}
	if run.form.Get("job") == "rate" {
		asked.Set("edition", run.form.Get("edition"))
		asked.Set("items", cmp.Or(run.form.Get("items"), "false"))
	}
	opts, err := upload.BookOptions(asked)
	if err != nil {
		return err
	}
	opts.Name = run.Name
	opts.Mapping = run.mapping
	opts.List = listedRows
	opts.Preview = !run.form.Has("job")
	b, err := j.Open(opts)
	if err != nil {
		return err
	}
	defer b.Close()
	if opts.Preview {
		return nil
	}
	return run.execute(ctx, b, run.form)
}

// receive takes the form's file into the job and its other parts into values, and returns the file's name.
func receive(r *http.Request, j *upload.Job, values url.Values) (name string, err error) {
	const mostParts = 20
	parts, err := r.MultipartReader()
	if err != nil {
		return "", err
	}
	for range mostParts {
		part, err := parts.NextPart()
		switch {
		case errors.Is(err, io.EOF) && name == "":
			return "", errors.New("choose the book's file")
		case errors.Is(err, io.EOF):
			return name, nil
		case err != nil:
		case part.FormName() == "book" && name == "":
			name = part.FileName()
			err = j.Receive(part)
		case part.FormName() == "mapping":
			var text []byte
			text, err = io.ReadAll(io.LimitReader(part, 2*problem.MaxBody)) // it is a file, whose reader knows its encodings and its limit
			values.Set("mapping", string(text))
		default:
			var text []byte
			text, err = io.ReadAll(http.MaxBytesReader(nil, part, problem.MaxBody))
			values.Set(part.FormName(), strings.ReplaceAll(string(text), "\r", ""))
		}
		if err != nil {
			return "", err
		}
	}
	return "", errors.New("the form has more parts than the page sends")
}

// execute does the job that the form asks for, and writes its files.
func (run *bookRun) execute(ctx context.Context, b *book.Book, values url.Values) error {
	format, ok := sheet.ParseFormat(cmp.Or(values.Get("format"), string(b.Format())))
	if !ok {
		return errors.New("the format is not known; use csv, tsv, xlsx, jsonl, json or parquet")
	}
	stem := upload.Stem(run.Name)
	rows := func(suffix, label string) download {
		return download{stem + suffix + "." + string(format), label + " (" + string(format) + ")", upload.MediaTypes[format]}
	}
	run.Job = values.Get("job")
	switch run.Job {
	case "rate":
		return run.write(rows("-rated", "Download the rated book"), func(w io.Writer) (err error) {
			run.Summary, err = b.Rate(ctx, w, format)
			return err
		})
	case "audit":
		tolerance, err := book.ParseTolerance(values.Get("tolerance"))
		if err != nil {
			return err
		}
		return run.write(rows("-audited", "Download the audited book"), func(w io.Writer) (err error) {
			run.Audit, err = b.Audit(ctx, w, format, tolerance)
			if err == nil {
				run.Summary = &run.Audit.Summary
			}
			return err
		})
	case "impact":
		return run.runImpact(ctx, b, values, rows("-impact-rows", "Every row"), format)
	}
	return errors.New("choose rate, audit or impact")
}

const htmlType = "text/html; charset=utf-8"

func (run *bookRun) runImpact(ctx context.Context, b *book.Book, values url.Values, rows download, format sheet.Format) error {
	opts, err := upload.ImpactOptions(values.Get("from"), values.Get("to"), values["by"])
	if err != nil {
		return err
	}
	err = run.write(rows, func(w io.Writer) (err error) {
		opts.Details = w
		opts.DetailsFormat = format
		run.Impact, err = b.Impact(ctx, opts)
		return err
	})
	if err != nil {
		return err
	}
	stem := upload.Stem(run.Name) + "-impact"
	return errors.Join(
		run.write(download{stem + ".xlsx", "Report (xlsx)", upload.MediaTypes[sheet.XLSX]}, func(w io.Writer) error { return impact.Workbook(w, run.Impact) }),
		run.write(download{stem + ".pdf", "Report (pdf)", "application/pdf"}, func(w io.Writer) error { return impact.PDF(w, run.Impact) }),
		run.write(download{stem + ".html", "Report (html)", htmlType}, func(w io.Writer) error { return impact.HTML(w, run.Impact) }),
	)
}

func (s *Site) ownRun(r *http.Request) (*bookRun, error) {
	for _, run := range s.runs.ownedBy(access.Actor(r.Context()).Name) {
		if run.ID == r.PathValue("id") {
			return run, nil
		}
	}
	return nil, problem.NotFound(errors.New("that result is not on this server; books and results are kept for an hour, so upload the book again"))
}

func (s *Site) showRun(w http.ResponseWriter, r *http.Request) error {
	run, err := s.ownRun(r)
	if err != nil {
		return err
	}
	if run.Job == "" {
		return redirect(w, r, pathOf("books", run.ID, "fit"))
	}
	page := struct {
		*bookRun
		Charts []chart.Chart
		Lists  []rowList
	}{run, run.charts(), s.rowLists(run)}
	return s.show(w, r, view{template: "book", Title: report.Words(run.Job) + " " + run.Name, Section: "books", Data: page})
}

func (s *Site) download(w http.ResponseWriter, r *http.Request) error {
	run, err := s.ownRun(r)
	if err != nil {
		return err
	}
	return s.sendFile(w, r, run)
}

// sendFile sends the file of a run that the address names.
func (s *Site) sendFile(w http.ResponseWriter, r *http.Request, run *bookRun) error {
	i := slices.IndexFunc(run.Files, func(d download) bool { return d.Name == r.PathValue("file") })
	if i < 0 {
		return problem.NotFound(errors.New("that result has no such file"))
	}
	// A large file may need as long to go down as it had to come up.
	if err := http.NewResponseController(w).SetWriteDeadline(time.Now().Add(s.Books.Timeout)); err != nil {
		return err
	}
	upload.Attach(w.Header(), run.Files[i].mediaType, run.Files[i].Name)
	http.ServeFile(w, r, filepath.Join(run.dir, run.Files[i].Name))
	return nil
}
