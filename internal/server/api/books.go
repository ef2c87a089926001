package api

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/report/impact"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

// countsTrailer ends a streamed book with its counts, as "rows=5, rated=4, unrated=1, invalid=0".
const countsTrailer = "Ratebook-Counts"

func query(name, description string) *huma.Param {
	return &huma.Param{Name: name, In: "query", Description: description, Schema: &huma.Schema{Type: huma.TypeString}}
}

func repeated(name, description string) *huma.Param {
	p := query(name, description)
	p.Schema = &huma.Schema{Type: huma.TypeArray, Items: p.Schema}
	p.Explode = new(true)
	return p
}

func files(mediaTypes ...string) map[string]*huma.MediaType {
	content := map[string]*huma.MediaType{}
	for _, mediaType := range mediaTypes {
		content[strings.Split(mediaType, ";")[0]] = &huma.MediaType{}
	}
	return content
}

// A bookJob works on an opened book, and writes its answer.
type bookJob func(ctx context.Context, w http.ResponseWriter, q url.Values, b *book.Book) error

func (a *api) registerBooks() {
	const streamed = " Rows stream back in order, and a bad row has its own message. If the run fails part-way the connection is cut, " +
		"so an answer that ends cleanly is whole. The trailer " + countsTrailer + " counts the rows, and the policies by status."
	rows := &huma.Response{Description: "One row for each row of the book", Content: files(slices.Collect(maps.Values(upload.MediaTypes))...)}
	format := query("format", "What to write: csv (the default), tsv, xlsx, jsonl, json or parquet.")
	a.bookOperation("rate", "Rate a book", "The rows are those of ratebook rate."+streamed, rows, rateBook, format,
		query("edition", "Rate every row on the edition in force on this date, with its ages unchanged."),
		query("items", "true adds a column for the premium of each coverage and peril."))
	a.bookOperation("audit", "Compare a book's column charged with the filed totals", "The rows are those of ratebook audit."+streamed, rows, auditBook,
		format, query("tolerance", "The difference, in dollars, that still counts as a match."))

	report := &huma.Response{Description: "The report", Content: files("text/html", "application/pdf", "text/plain", upload.MediaTypes[sheet.XLSX])}
	maps.Copy(report.Content, a.content(jsonType, reflect.TypeFor[book.ImpactReport]()))
	from := query("from", "The date of the old edition. Without it, each risk starts from its own.")
	to := query("to", "The date of the new edition.")
	to.Required = true
	a.bookOperation("impact", "Rate a book under the editions in force on two dates", "The report is that of ratebook impact.", report, impactOnBook,
		from, to, repeated("by", "A breakdown: peril, coverage, a field or a column."), query("format", "What to write: json (the default), html, pdf, xlsx or text."),
		query(book.OptionCap, "A renewal cap to try on increases, such as 10%."), query(book.OptionCapDecrease, "One to try on decreases."),
		query(book.OptionIndicated, "The indicated change for the filing's figures, such as 9.4%."))
}

func (a *api) bookOperation(name, summary, description string, response *huma.Response, job bookJob, params ...*huma.Param) {
	op := operation(http.MethodPost, "/v1/books/"+name, name+"-book", "Books", summary, description)
	op.Parameters = params
	a.addJob(withBookBody(op), response, func(ctx context.Context, w http.ResponseWriter, r *http.Request, j *upload.Job) error {
		b, err := receiveBook(j, r.URL.Query(), r.Body, func(*book.Options) {})
		if err != nil {
			return err
		}
		defer b.Close()
		return job(ctx, w, r.URL.Query(), b)
	})
}

// withBookBody returns an operation that takes a book, and the parameters that fit it.
func withBookBody(op huma.Operation) huma.Operation {
	op.Parameters = append(op.Parameters, query("sheet", "The worksheet to read."),
		repeated("map", "Read a column as a field: Their Column=field."), repeated("set", "Give every row a value: field=value."),
		repeated("value", "Read one of the book's codes as a value of the manual's: field:THEIRS=ours."),
		repeated("scale", "Multiply a field's amounts: field=1000."),
		query("date-format", "How dates are written, such as MDDYY or D/M/YYYY."),
		query("mapping", "The text of a file that --save-mapping wrote. The other parameters are laid over it."))
	op.RequestBody = &huma.RequestBody{
		Required: true, Description: "The book's file itself: CSV, TSV, xlsx, JSON, JSON Lines or Parquet, plain or in gzip or zip, told apart by its content.", Content: files("application/octet-stream"),
	}
	return op
}

// receiveBook takes in a request's book and opens it, with options that prepare has had its say on. The caller must close it.
func receiveBook(j *upload.Job, q url.Values, body io.Reader, prepare func(*book.Options)) (*book.Book, error) {
	opts, err := upload.BookOptions(q)
	if err != nil {
		return nil, err
	}
	err = j.Receive(body)
	if err != nil {
		return nil, err
	}
	opts.Name = "the book"
	prepare(&opts)
	return j.Open(opts)
}

// addJob adds an operation that runs under the limits on book jobs, and streams its answer.
func (a *api) addJob(op huma.Operation, response *huma.Response, run func(context.Context, http.ResponseWriter, *http.Request, *upload.Job) error) {
	var known []string
	for _, p := range op.Parameters {
		known = append(known, p.Name)
	}
	a.addHandler(op, map[int]*huma.Response{http.StatusOK: response}, func(w http.ResponseWriter, r *http.Request) error {
		q := r.URL.Query()
		for _, name := range slices.Sorted(maps.Keys(q)) {
			if !slices.Contains(known, name) {
				return problem.BadRequest(fmt.Errorf("there is no parameter %s%s", phrase.Quote(name), phrase.Hint(name, known)))
			}
		}
		if strings.HasPrefix(r.Header.Get("Content-Type"), "multipart/") {
			return problem.New(http.StatusUnsupportedMediaType, "bad_request", "send the book's file as the body itself, as curl --data-binary does, and not as a form")
		}
		out := &trackingWriter{ResponseWriter: w}
		err := a.Books.Run(w, r, func(ctx context.Context, j *upload.Job) error {
			if op.RequestBody == nil {
				// No upload will end and lift the deadline for reading, which would then cancel the request.
				err := http.NewResponseController(w).SetReadDeadline(time.Time{})
				if err != nil {
					return err
				}
			}
			return run(ctx, j.Answer(out), r, j)
		})
		if err != nil && out.started {
			panic(http.ErrAbortHandler) // the only way to tell the client that what it has is not whole
		}
		return err
	})
}

// trackingWriter remembers whether any of an answer has been written.
type trackingWriter struct {
	http.ResponseWriter
	started bool
}

func (w *trackingWriter) Write(p []byte) (int, error) {
	w.started = true
	return w.ResponseWriter.Write(p)
}

// attachRows makes the answer a download in the format that a request asks for, and returns that.
func attachRows(w http.ResponseWriter, q url.Values, name string) (sheet.Format, error) {
	format, ok := sheet.ParseFormat(cmp.Or(q.Get("format"), string(sheet.CSV)))
	if !ok {
		return "", fmt.Errorf("the format %s is not known; use csv, tsv, xlsx, jsonl, json or parquet", phrase.Quote(q.Get("format")))
	}
	upload.Attach(w.Header(), upload.MediaTypes[format], name+"."+string(format))
	return format, nil
}

// streamRows sends the rows that write makes, and then their counts.
func streamRows(w http.ResponseWriter, q url.Values, name string, write func(sheet.Format) (*book.Summary, error)) error {
	format, err := attachRows(w, q, name)
	if err != nil {
		return err
	}
	w.Header().Set("Trailer", countsTrailer)
	s, err := write(format)
	if err == nil {
		counts := fmt.Sprintf("rows=%d, rated=%d, unrated=%d, invalid=%d", s.Rows, s.Rated, s.Unrated, s.Invalid)
		if s.Policies != s.Rows {
			counts += fmt.Sprintf(", policies=%d", s.Policies)
		}
		w.Header().Set(countsTrailer, counts)
	}
	return err
}

func rateBook(ctx context.Context, w http.ResponseWriter, q url.Values, b *book.Book) error {
	return streamRows(w, q, "rated", func(format sheet.Format) (*book.Summary, error) { return b.Rate(ctx, w, format) })
}

func auditBook(ctx context.Context, w http.ResponseWriter, q url.Values, b *book.Book) error {
	tolerance, err := book.ParseTolerance(q.Get("tolerance"))
	if err != nil {
		return err
	}
	return streamRows(w, q, "audited", func(format sheet.Format) (*book.Summary, error) {
		s, err := b.Audit(ctx, w, format, tolerance)
		if err != nil {
			return nil, err
		}
		return &s.Summary, nil
	})
}

var impactFormats = map[string]struct {
	mediaType string
	write     func(io.Writer, *book.ImpactReport) error
}{
	"json": {jsonType, func(w io.Writer, r *book.ImpactReport) error { return json.NewEncoder(w).Encode(r) }},
	"html": {"text/html; charset=utf-8", impact.HTML},
	"pdf":  {"application/pdf", impact.PDF},
	"xlsx": {upload.MediaTypes[sheet.XLSX], impact.Workbook},
	"text": {"text/plain; charset=utf-8", terminal.Impact},
}

func impactOnBook(ctx context.Context, w http.ResponseWriter, q url.Values, b *book.Book) error {
	name := cmp.Or(q.Get("format"), "json")
	format, ok := impactFormats[name]
	if !ok {
		return fmt.Errorf("the format %s is not known; use json, html, pdf, xlsx or text", phrase.Quote(name))
	}
	opts, err := upload.ImpactOptions(q.Get("from"), q.Get("to"), q["by"])
	if err == nil {
		err = opts.SetFigures(q.Get)
	}
	if err != nil {
		return err
	}
	study, err := b.Impact(ctx, opts)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", format.mediaType)
	if name == "html" {
		w.Header().Set("Content-Security-Policy", impact.SecurityPolicy())
	}
	return format.write(w, study)
}
