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
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/report/listing"
	"github.com/ratebook-go/ratebook/internal/report/premiums"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

// LedgerRoutes starts the paths of the operations that go through every policy. They run under the limits of a book job.
const LedgerRoutes = "/v1/ledger/"

const (
	ledgerTag  = "Ledger"
	sqliteType = "application/vnd.sqlite3"
)

// These two only describe answers that are streamed.
type (
	importAnswer struct {
		Policies []ledger.Arrival `json:"policies"`
		ledger.ImportSummary
	}
	renewalAnswer struct {
		Policies []ledger.Renewal `json:"policies"`
		ledger.RenewalSummary
	}
)

// A ledgerRequest is a request for a long job.
type ledgerRequest struct {
	w    http.ResponseWriter
	q    url.Values
	by   policy.Actor
	job  *upload.Job
	body io.Reader
}

func required(p *huma.Param) *huma.Param {
	p.Required = true
	return p
}

func (a *api) registerLedger() {
	const own = " An agent's has only their own policies."
	const repeatable = " Only an underwriter may. If the answer is cut short, what was done is kept, and the same request does the rest."
	from := required(query("from", "The first day."))
	to := required(query("to", "The last day."))
	asOf := query("as_of", "Leave out what was entered after this day.")
	cursor := query("cursor", "Leave out what came after this cursor of the feed, or of an earlier report.")
	dryRun := query("dry_run", "true lists what would happen, and keeps nothing.")
	format := query("format", "What to write: csv (the default), tsv, xlsx, jsonl, json or parquet.")
	table := files(slices.Collect(maps.Values(upload.MediaTypes))...)
	add := func(op huma.Operation, content map[string]*huma.MediaType, job func(context.Context, ledgerRequest) error, params ...*huma.Param) {
		op.Parameters = append(params, op.Parameters...)
		a.addJob(op, &huma.Response{Description: "The whole answer; a failure part-way cuts the connection", Content: content},
			func(ctx context.Context, w http.ResponseWriter, r *http.Request, j *upload.Job) error {
				return job(ctx, ledgerRequest{w: w, q: r.URL.Query(), by: access.Actor(ctx), job: j, body: r.Body})
			})
	}
	op := func(method, name, id, summary, description string) huma.Operation {
		return operation(method, LedgerRoutes+name, id, ledgerTag, summary, description)
	}

	add(withBookBody(op(http.MethodPost, "import", "import-policies", "Move in a book of policies", "As ratebook policy import."+repeatable)),
		a.content(jsonType, reflect.TypeFor[importAnswer]()), a.importPolicies, dryRun)
	add(op(http.MethodPost, "renew", "renew-due", "Renew all that fall due", "As ratebook policy renew --due."+repeatable),
		a.content(jsonType, reflect.TypeFor[renewalAnswer]()), a.renewDue,
		required(query("due", "Renew the terms that end by this day.")), query("from", "Leave out those that ended before this day."), dryRun)
	add(op(http.MethodGet, "export", "export-policies", "Get the policies in force as a book", "As ratebook policy export."+own),
		table, a.exportPolicies, query("on", "The day on which they are in force; today if empty."), asOf, cursor, format)
	add(op(http.MethodGet, "bordereau", "get-bordereau", "Get a period's premium bordereau", "As ratebook policy export --transactions."+own),
		table, a.bordereau, from, to, asOf, cursor, format)
	report := files("text/plain", upload.MediaTypes[sheet.XLSX])
	maps.Copy(report, a.content(jsonType, reflect.TypeFor[premium.Report]()))
	add(op(http.MethodGet, "report", "get-premium-report", "Get a period's written, earned and unearned premium", "As ratebook policy report."+own),
		report, a.premiumReport, from, to, asOf, cursor, query("format", "What to write: json (the default), xlsx or text."))
	add(op(http.MethodGet, "backup", "get-backup", "Get a checked copy of the SQLite database", "Only an underwriter may."), files(sqliteType), a.backup)
	a.registerFeed()
}

func (a *api) registerFeed() {
	huma.Register(a.huma, operation(http.MethodGet, "/v1/transactions", "follow-transactions", "Policies", "Follow every policy's transactions from a cursor",
		"They come in the order in which they were committed. Asking with each answer's next gives every one exactly once, "+
			"however many servers are writing. An agent sees only those of their own policies."),
		func(ctx context.Context, in *struct {
			Cursor string `query:"cursor" doc:"The next of an earlier answer, or the cursor of a report or an export; the start if empty."`
			Limit  int    `query:"limit" minimum:"1" maximum:"1000" default:"50"`
		}) (*reply[ledger.FeedPage], error) {
			return answer(a.Ledger.Feed(ctx, access.Actor(ctx), in.Cursor, in.Limit))
		})
}

func (r ledgerRequest) isDryRun() (bool, error) {
	if !r.q.Has("dry_run") {
		return false, nil
	}
	isDry, err := strconv.ParseBool(cmp.Or(r.q.Get("dry_run"), "true"))
	if err != nil {
		return false, fmt.Errorf("dry_run %s is not true or false", phrase.Quote(r.q.Get("dry_run")))
	}
	return isDry, nil
}

func (r ledgerRequest) period() ledger.Period {
	return ledger.Period{From: r.q.Get("from"), To: r.q.Get("to")}
}

func (r ledgerRequest) view() ledger.View {
	return ledger.View{AsOf: r.q.Get("as_of"), Cursor: r.q.Get("cursor")}
}

// serversFault words a failure of a job that read nothing from its client, and so cannot be the client's fault unless it says so.
func serversFault(err error) error {
	if err == nil {
		return nil
	}
	return problem.Of(err)
}

func (a *api) importPolicies(ctx context.Context, r ledgerRequest) error {
	isDry, err := r.isDryRun()
	err = cmp.Or(ledger.MayImport(r.by), err)
	if err != nil {
		return err
	}
	b, err := receiveBook(r.job, r.q, r.body, ledger.ForImport)
	if err != nil {
		return err
	}
	defer b.Close()
	r.w.Header().Set("Content-Type", jsonType)
	object := listing.NewJSON[ledger.Arrival](r.w)
	summary, err := a.Ledger.Import(ctx, r.by, b, ledger.ImportOptions{DryRun: isDry, Each: object.Add})
	if err != nil {
		return err
	}
	return object.End(summary)
}

func (a *api) renewDue(ctx context.Context, r ledgerRequest) error {
	isDry, err := r.isDryRun()
	if err != nil {
		return err
	}
	r.w.Header().Set("Content-Type", jsonType)
	object := listing.NewJSON[ledger.Renewal](r.w)
	period := ledger.Period{From: r.q.Get("from"), To: r.q.Get("due")}
	summary, err := a.Ledger.RenewDue(ctx, r.by, ledger.RenewOptions{Period: period, DryRun: isDry, Each: object.Add})
	if err != nil {
		return serversFault(err)
	}
	return object.End(summary)
}

// cursorTrailer ends an export with the cursor that reproduces it, and that the feed goes on from.
const cursorTrailer = "Ratebook-Cursor"

func (r ledgerRequest) sendTable(name string, write func(sheet.Format) (*ledger.Exported, error)) error {
	format, err := attachRows(r.w, r.q, name)
	if err != nil {
		return err
	}
	r.w.Header().Set("Trailer", cursorTrailer)
	x, err := write(format)
	if err == nil {
		r.w.Header().Set(cursorTrailer, x.Cursor)
	}
	return serversFault(err)
}

func (a *api) exportPolicies(ctx context.Context, r ledgerRequest) error {
	return r.sendTable("policies", func(format sheet.Format) (*ledger.Exported, error) {
		return a.Ledger.Export(ctx, r.by, r.q.Get("on"), r.view(), r.w, format)
	})
}

func (a *api) bordereau(ctx context.Context, r ledgerRequest) error {
	return r.sendTable("bordereau", func(format sheet.Format) (*ledger.Exported, error) {
		return a.Ledger.Bordereau(ctx, r.by, r.period(), r.view(), r.w, format)
	})
}

var premiumFormats = map[string]struct {
	mediaType string
	write     func(io.Writer, *premium.Report) error
}{
	"json": {jsonType, func(w io.Writer, r *premium.Report) error { return json.NewEncoder(w).Encode(r) }},
	"xlsx": {upload.MediaTypes[sheet.XLSX], premiums.Workbook},
	"text": {"text/plain; charset=utf-8", terminal.Premiums},
}

func (a *api) premiumReport(ctx context.Context, r ledgerRequest) error {
	format, ok := premiumFormats[cmp.Or(r.q.Get("format"), "json")]
	if !ok {
		return fmt.Errorf("the format %s is not known; use json, xlsx or text", phrase.Quote(r.q.Get("format")))
	}
	report, err := a.Ledger.Report(ctx, r.by, r.period(), r.view())
	if err != nil {
		return serversFault(err)
	}
	r.w.Header().Set("Content-Type", format.mediaType)
	return format.write(r.w, report)
}

func (a *api) backup(ctx context.Context, r ledgerRequest) error {
	dir, err := os.MkdirTemp("", "ratebook-backup-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // the answer has gone by now
	b, err := a.Ledger.Backup(ctx, r.by, filepath.Join(dir, "ratebook.db"))
	if err != nil {
		return serversFault(err)
	}
	file, err := os.Open(b.File)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it is only read
	upload.Attach(r.w.Header(), sqliteType, "ratebook.db")
	r.w.Header().Set("Content-Length", strconv.FormatInt(b.Bytes, 10))
	_, err = io.Copy(r.w, file)
	return err
}
