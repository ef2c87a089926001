package upload_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

var limits = upload.Limits{MaxBytes: 1000, MaxJobs: 1, Timeout: time.Minute, Stall: time.Minute, MaxMemory: 1 << 30}

// connection is a ResponseWriter that takes deadlines, as a server's does.
type connection struct {
	http.ResponseWriter
	readBy, writeBy time.Time
}

func (c *connection) SetReadDeadline(t time.Time) error {
	c.readBy = t
	return nil
}

func (c *connection) SetWriteDeadline(t time.Time) error {
	c.writeBy = t
	return nil
}

// run receives body as a job's book, and then calls do.
func run(runner *upload.Runner, body io.Reader, do func(context.Context, *upload.Job) error) error {
	r := httptest.NewRequest(http.MethodPost, "/", body)
	return runner.Run(&connection{ResponseWriter: httptest.NewRecorder()}, r, func(ctx context.Context, job *upload.Job) error {
		if err := job.Receive(r.Body); err != nil {
			return err
		}
		return do(ctx, job)
	})
}

func nothing(context.Context, *upload.Job) error { return nil }

func expectProblem(t *testing.T, err error, status int, code string) {
	t.Helper()
	p, ok := errors.AsType[*problem.Problem](err)
	if !ok || p.Status != status || p.Code != code {
		t.Errorf("got %#v, want %d %s", err, status, code)
	}
}

func TestAReceivedBookCanBeRated(t *testing.T) {
	manuals, err := catalog.Open()
	if err != nil {
		t.Fatal(err)
	}
	const rows = "id,program,effective_date,county,form,protection_class,construction,families,year_built,dwelling\n" +
		"first,tx-cypress,2024-06-01,Travis,TDP1,4,frame,1,2010,150000\n"
	var out strings.Builder
	err = run(upload.NewRunner(manuals, limits), strings.NewReader(rows), func(ctx context.Context, job *upload.Job) error {
		b, err := job.Open(book.Options{Name: "the book"})
		if err != nil {
			return err
		}
		defer b.Close()
		_, err = b.Rate(ctx, &out, sheet.CSV)
		return err
	})
	if err != nil || !strings.Contains(out.String(), "\nfirst,") || !strings.Contains(out.String(), ",rated,") {
		t.Errorf("%v: %s", err, out.String())
	}
}

func TestTheLimitOnSize(t *testing.T) {
	runner := upload.NewRunner(nil, limits)
	full := strings.Repeat("x", int(limits.MaxBytes))
	if err := run(runner, strings.NewReader(full), nothing); err != nil {
		t.Errorf("a book at the limit: %v", err)
	}
	declared := strings.NewReader(full + "x")
	expectProblem(t, run(runner, declared, nothing), 413, "too_large")
	if declared.Len() != len(full)+1 {
		t.Error("a book that says it is too large was read")
	}
	undeclared := io.MultiReader(strings.NewReader(full + "x"))
	expectProblem(t, run(runner, undeclared, nothing), 413, "too_large")
}

func TestTheLimitOnJobs(t *testing.T) {
	runner := upload.NewRunner(nil, limits)
	err := run(runner, nil, func(context.Context, *upload.Job) error {
		expectProblem(t, run(runner, nil, nothing), 429, "busy")
		if runner.Running() != 1 {
			t.Errorf("%d are running", runner.Running())
		}
		return nil
	})
	err = errors.Join(err, run(runner, nil, nothing))
	if err != nil {
		t.Error(err)
	}
}

func TestTheLimitOnTime(t *testing.T) {
	runner := upload.NewRunner(nil, upload.Limits{MaxBytes: 100, MaxJobs: 1, Timeout: time.Millisecond, Stall: time.Minute})
	conn := &connection{ResponseWriter: httptest.NewRecorder()}
	err := runner.Run(conn, httptest.NewRequest(http.MethodPost, "/", strings.NewReader("a book")), func(ctx context.Context, _ *upload.Job) error {
		<-ctx.Done()
		return errors.New("stopped")
	})
	expectProblem(t, err, 503, "timeout")
	if conn.readBy.IsZero() || !conn.writeBy.After(conn.readBy) {
		t.Errorf("reading ends at %v and writing at %v, which leaves no time to refuse", conn.readBy, conn.writeBy)
	}
}

func TestAFailedJobBlamesTheRightSideAndLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	t.Setenv("TMP", dir) // on Windows
	expectFiles := func(want int) {
		t.Helper()
		files, err := os.ReadDir(dir)
		if err != nil || len(files) != want {
			t.Errorf("%d temporary files, want %d: %v", len(files), want, err)
		}
	}
	runner := upload.NewRunner(nil, limits)
	fail := func(err error) error {
		return run(runner, strings.NewReader("id\n"), func(context.Context, *upload.Job) error {
			expectFiles(1)
			return err
		})
	}
	expectProblem(t, fail(errors.New("no such column")), 400, "bad_request")
	expectProblem(t, fail(&fs.PathError{Op: "write", Path: "upload", Err: fs.ErrPermission}), 500, "internal")
	expectFiles(0)
}

func TestImpactOptions(t *testing.T) {
	opts, err := upload.ImpactOptions("2020-07-01", "2021-11-01", []string{"peril, form,", "", "agency"})
	if err != nil {
		t.Fatal(err)
	}
	if opts.From.String() != "2020-07-01" || opts.To.String() != "2021-11-01" || !slices.Equal(opts.By, []string{"peril", "form", "agency"}) {
		t.Errorf("got %+v", opts)
	}
	for _, c := range []struct{ from, to, want string }{
		{"soon", "later", `from "soon"`},
		{"2020-07-01", "", "there is no edition to compare with"},
	} {
		_, err := upload.ImpactOptions(c.from, c.to, nil)
		if err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestStem(t *testing.T) {
	for name, want := range map[string]string{
		"May book.csv":           "May book",
		`C:\Books\Zoë.2024.xlsx`: "Zoë_2024",
		"../../book-2.csv":       "book-2",
		"a\"b\r\nc.csv":          "a_b__c",
		".csv":                   "book",
		"":                       "book",
		strings.Repeat("é", 200): strings.Repeat("é", 80),
	} {
		got := upload.Stem(name)
		if got != want {
			t.Errorf("Stem(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestAttachKeepsTheName(t *testing.T) {
	const name = `Zoë "May"; 2.csv`
	h := http.Header{}
	upload.Attach(h, "text/csv", name)
	kind, params, err := mime.ParseMediaType(h.Get("Content-Disposition"))
	if err != nil || kind != "attachment" || params["filename"] != name || h.Get("Content-Type") != "text/csv" {
		t.Errorf("%v: %v", h, err)
	}
}
