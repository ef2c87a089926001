package web

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

type booksPage struct {
	Values  url.Values
	Refusal *problem.Problem
	Runs    []*run
	MaxMiB  int64
	MaxSize int64
}

func (s *Site) books(w http.ResponseWriter, r *http.Request) error {
	return s.showBooks(w, r, url.Values{}, nil)
}

func (s *Site) showBooks(w http.ResponseWriter, r *http.Request, values url.Values, refused *problem.Problem) error {
	page := booksPage{values, refused, s.runs.of(access.Actor(r.Context()).Name), s.Books.MaxBytes >> 20, s.Books.MaxBytes}
	return s.show(w, r, view{template: "books", Title: "Books", Section: "books", status: statusOf(refused), Data: page})
}

func (s *Site) runBook(w http.ResponseWriter, r *http.Request) error {
	dir, err := os.MkdirTemp("", "ratebook-book-")
	if err != nil {
		return err
	}
	done := &run{ID: rand.Text(), Made: s.Now(), owner: access.Actor(r.Context()).Name, dir: dir}
	values := url.Values{}
	err = s.Books.Run(w, r, func(ctx context.Context, j *upload.Job) (err error) {
		if done.Name, err = receive(r, j, values); err != nil {
			return err
		}
		opts, err := book.ParseOptions(values.Get("sheet"), lines(values.Get("map")), lines(values.Get("set")))
		if err != nil {
			return err
		}
		opts.Name = done.Name
		b, err := j.Open(opts)
		if err != nil {
			return err
		}
		defer b.Close()
		return done.work(ctx, b, values)
	})
	if err != nil {
		return errors.Join(os.RemoveAll(dir), s.showBooks(w, r, values, problem.Of(err)))
	}
	s.runs.add(done)
	return redirect(w, r, pathOf("books", done.ID))
}

func lines(text string) []string {
	return slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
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
			name, err = part.FileName(), j.Receive(part)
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

// work does the job that the form asks for, and writes its files.
func (done *run) work(ctx context.Context, b *book.Book, values url.Values) error {
	format, ok := sheet.ParseFormat(cmp.Or(values.Get("format"), string(b.Format())))
	if !ok {
		return errors.New("the format is not known; use csv, tsv, xlsx, jsonl or json")
	}
	stem := upload.Stem(done.Name)
	rows := func(suffix, label string) download {
		return download{stem + suffix + "." + string(format), label + " (" + string(format) + ")", upload.MediaTypes[format]}
	}
	switch done.Job = values.Get("job"); done.Job {
	case "rate":
		return done.write(rows("-rated", "Download the rated book"), func(w io.Writer) (err error) {
			done.Summary, err = b.Rate(ctx, w, format)
			return err
		})
	case "audit":
		tolerance, err := book.ParseTolerance(values.Get("tolerance"))
		if err != nil {
			return err
		}
		return done.write(rows("-audited", "Download the audited book"), func(w io.Writer) (err error) {
			if done.Audit, err = b.Audit(ctx, w, format, tolerance); err == nil {
				done.Summary = &done.Audit.Summary
			}
			return err
		})
	case "impact":
		return done.measure(ctx, b, values, rows("-impact-rows", "Every row"), format)
	}
	return errors.New("choose rate, audit or impact")
}

const htmlType = "text/html; charset=utf-8"

func (done *run) measure(ctx context.Context, b *book.Book, values url.Values, rows download, format sheet.Format) error {
	opts, err := upload.ImpactOptions(values.Get("from"), values.Get("to"), values["by"])
	if err != nil {
		return err
	}
	err = done.write(rows, func(w io.Writer) (err error) {
		opts.Details, opts.DetailsFormat = w, format
		done.Impact, err = b.Impact(ctx, opts)
		return err
	})
	if err != nil {
		return err
	}
	stem := upload.Stem(done.Name) + "-impact"
	return errors.Join(
		done.write(download{stem + ".xlsx", "Report (xlsx)", upload.MediaTypes[sheet.XLSX]}, func(w io.Writer) error { return report.ImpactWorkbook(w, done.Impact) }),
		done.write(download{stem + ".html", "Report (html)", htmlType}, func(w io.Writer) error { return report.ImpactHTML(w, done.Impact) }),
	)
}

func (s *Site) ownRun(r *http.Request) (*run, error) {
	for _, done := range s.runs.of(access.Actor(r.Context()).Name) {
		if done.ID == r.PathValue("id") {
			return done, nil
		}
	}
	return nil, problem.NotFound(errors.New("that result is not on this server; results are kept for an hour, so run the book again"))
}

func (s *Site) bookRun(w http.ResponseWriter, r *http.Request) error {
	done, err := s.ownRun(r)
	if err != nil {
		return err
	}
	page := struct {
		*run
		Charts []chart
	}{done, done.charts()}
	return s.show(w, r, view{template: "book", Title: report.Words(done.Job) + " " + done.Name, Section: "books", Data: page})
}

func (s *Site) download(w http.ResponseWriter, r *http.Request) error {
	done, err := s.ownRun(r)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(done.Files, func(d download) bool { return d.Name == r.PathValue("file") })
	if i < 0 {
		return problem.NotFound(errors.New("that result has no such file"))
	}
	// A large file may need as long to go down as it had to come up.
	if err := http.NewResponseController(w).SetWriteDeadline(time.Now().Add(s.Books.Timeout)); err != nil {
		return err
	}
	upload.Attach(w.Header(), done.Files[i].mediaType, done.Files[i].Name)
	http.ServeFile(w, r, filepath.Join(done.dir, done.Files[i].Name))
	return nil
}
