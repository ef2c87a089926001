package ledger_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/risk"
)

// fleet is a made-up program with all that a policy knows and a book must be told: lists, a tax,
// a cap, a day for renewals and a change date. Its rate doubles in 2024, for renewals from March.
var fleet = map[string]string{
	"program.hcl": `program { title = "Fleet" }
list "vans" { label = "Van" }
input "worth" {
  list = vans
  type = "dollars"
}
input "changed_on" {
  type = "date"
  role = "change_date"
  when = false
}`,
	"2020-01-01/rules.hcl": `table "rate" {}
premium "damage" {
  each = vans
  step "Base" {
    value = worth * rate() / 100 * (first(changed_on, effective_date) > effective_date ? 1.5 : 1)
    round = 0
  }
}
tax "stamp" { rate = "3%" }
renewal_cap { increase = "10%" }`,
	"2020-01-01/tables/rate.csv": "value\n1\n",
	"2024-01-01/edition.hcl":     `edition { renewals_from = "2024-03-01" }`,
	"2024-01-01/tables/rate.csv": "value\n2\n",
}

// An insurer is an office whose clock can be set, and whose database can be opened again.
type insurer struct {
	office
	manuals  *catalog.Catalog
	location string
	clock    *time.Time
}

func newInsurer(t *testing.T, location string) insurer {
	dir := t.TempDir()
	for name, text := range fleet {
		path := filepath.Join(dir, "fleet", name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o700))
		check(t, os.WriteFile(path, []byte(text+"\n"), 0o600))
	}
	manuals, err := catalog.Open("../testdata/manuals", dir)
	check(t, err)
	in := insurer{office: office{t: t}, manuals: manuals, location: location, clock: new(time.Time)}
	in.setClock("2023-01-01")
	return in.anotherServer()
}

func eachInsurer(t *testing.T, test func(insurer)) {
	storetest.Each(t, func(t *testing.T, location string) { test(newInsurer(t, location)) })
}

func (in insurer) anotherServer() insurer {
	in.Ledger = ledger.New(in.manuals, storetest.Open(in.t, in.location), func() time.Time { return *in.clock })
	return in
}

// setClock sets it to late on a day in Eastern time, when in UTC it is the next.
func (in insurer) setClock(day string) {
	at, err := time.ParseInLocation(time.DateTime, day+" 22:00:00", time.FixedZone("Eastern", -5*60*60))
	check(in.t, err)
	*in.clock = at
}

func (in insurer) tryImport(by policy.Actor, text string, dryRun bool) (outcomes []string, err error) {
	var opts book.Options
	ledger.ForImport(&opts)
	b, err := book.Open(in.manuals, strings.NewReader(text), opts)
	if err != nil {
		return nil, err
	}
	defer b.Close()
	_, err = in.Import(in.t.Context(), by, b, ledger.ImportOptions{DryRun: dryRun, Each: func(a ledger.Arrival) error {
		in.t.Log(a)
		outcomes = append(outcomes, strings.TrimSuffix(fmt.Sprint(a.Number, ":", a.Outcome, ":", a.Difference), ":"))
		return nil
	}})
	return outcomes, err
}

func (in insurer) moveIn(text string) []string {
	in.t.Helper()
	outcomes, err := in.tryImport(underwriter, text, false)
	check(in.t, err)
	return outcomes
}

func (in insurer) renewDue(due string, dryRun bool) (outcomes []string) {
	in.t.Helper()
	_, err := in.RenewDue(in.t.Context(), underwriter, ledger.RenewOptions{Period: ledger.Period{To: due}, DryRun: dryRun, Each: func(r ledger.Renewal) error {
		outcomes = append(outcomes, strings.TrimSuffix(fmt.Sprint(r.Number, ":", r.Outcome, ":", r.Difference), ":"))
		return nil
	}})
	check(in.t, err)
	return outcomes
}

func (in insurer) export(by policy.Actor, day string) string {
	in.t.Helper()
	var out bytes.Buffer
	_, err := in.Export(in.t.Context(), by, day, ledger.View{}, &out, sheet.CSV)
	check(in.t, err)
	return out.String()
}

// cellsOf returns one column of a CSV text.
func cellsOf(t *testing.T, text, name string) (cells []string) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	check(t, err)
	for i, heading := range rows[0] {
		for _, row := range rows[1:] {
			if heading == name {
				cells = append(cells, row[i])
			}
		}
	}
	return cells
}

const plainHeader = "number,program,effective_date,dwelling,named_insured,address,charged,agent\n"

func plainBook(policies int) string {
	text := plainHeader
	for i := range policies {
		text += fmt.Sprintf("N%d,plain,2023-01-01,100000,Sample,%[1]d Sample Street,,\n", i)
	}
	return text
}

func TestAnImportKeepsNumbersAndChargesAndCanBeRepeated(t *testing.T) {
	const text = plainHeader + `dp/1,plain,2023-01-01,100000,A,1 Elm Street,,agent-1
P000007,plain,2023-01-01,950000,B,2 Elm Street,"$9,400.50",
BAD,plain,2023-01-01,lots,C,3 Elm Street,,
,plain,2023-01-01,100000,D,4 Elm Street,,
dp/1,plain,2023-01-01,200000,E,5 Elm Street,,
P000001,plain,2023-01-01,100000,F,6 Elm Street,,
../x,plain,2023-01-01,100000,G,7 Elm Street,,
`
	const failures = "BAD:failed :failed DP/1:failed P000001:failed ../X:failed]]"
	eachInsurer(t, func(in insurer) {
		in.bind(underwriter, nil)
		preview, err := in.tryImport(underwriter, text, true)
		check(in.t, err)
		in.expect("[[DP/1:imported:0 P000007:imported:-99.50 "+failures, preview)
		in.expect(fmt.Sprint([]any{preview}), in.moveIn(text))
		in.expect("[[DP/1:present P000007:present "+failures, in.moveIn(text))

		declined, err := in.Get(in.t.Context(), underwriter, "P000007")
		check(in.t, err)
		in.expect("[bound 9400.50]", declined.Status, declined.Charged)
		next := in.bind(underwriter, risk.Risk{"address": "1 ELM ST."})
		in.expect("[P000008 duplicate_address]", next.Number, next.Warnings[0].Code)
		page, err := in.List(in.t.Context(), underwriter, ledger.Query{Cursor: "DP/1"})
		check(in.t, err)
		in.expect("[1 P000001]", len(page.Policies), page.Policies[0].Number)
		in.expect("[[DP/1]]", cellsOf(in.t, in.export(agent, "2023-06-01"), "number"))

		_, err = in.tryImport(agent, text, false)
		wantError(in.t, err, policy.Forbidden, "forbidden")
		_, err = in.tryImport(underwriter, "id,program,effective_date,dwelling\nA,plain,2023-01-01,1\n", false)
		wantError(in.t, err, policy.BadInput, "required")
	})
}

func TestAnExportAuditsCleanAndImportsAsItWas(t *testing.T) {
	in := newInsurer(t, filepath.Join(t.TempDir(), "first.db"))
	in.expect("[[F1:imported:0 F2:imported:0 F3:imported:0 D1:imported:0]]", in.moveIn(
		`number,program,effective_date,worth,dwelling,named_insured,address,interests.1.kind,interests.1.name
F1,fleet,2023-02-01,10000,,A,1 Elm Street,loss_payee,Bank
F1,fleet,2023-02-01,20000,,A,1 Elm Street,,
F2,fleet,2023-04-01,30000,,B,2 Elm Street,,
F3,fleet,2023-04-01,40000,,C,3 Elm Street,,
D1,plain,2023-12-01,,100000,D,4 Elm Street,mortgagee,Bank
`))
	in.expect("[[F1:renewed:0 F2:renewed:30 F3:renewed:40]]", in.renewDue("2024-04-01", false))
	in.do(underwriter, "F3", policy.Request{Kind: policy.Change, Date: "2024-05-01", Set: risk.Risk{"vans.2.worth": "10000"}})
	text := in.export(underwriter, "2024-06-01")
	in.expect("[[F1 F1 F2 F3 F3 D1] [309  339.90 849.75  1000]]", cellsOf(t, text, "number"), cellsOf(t, text, "charged"))

	b, err := book.Open(in.manuals, strings.NewReader(text), book.Options{})
	check(t, err)
	defer b.Close()
	audit, err := b.Audit(t.Context(), io.Discard, sheet.CSV, decimal.Decimal{})
	check(t, err)
	in.expect("[4 true]", audit.Matched, audit.Clean())

	second := newInsurer(t, filepath.Join(t.TempDir(), "second.db"))
	in.expect("[[F1:imported:0 F2:imported:0 F3:imported:283.25 D1:imported:0]]", second.moveIn(text)) // F3 is rated as of its first day
	again := second.export(underwriter, "2024-06-01")
	for _, column := range []string{"number", "charged", "worth", "interests.1.name", "cap_factor"} {
		in.expect(fmt.Sprint([]any{cellsOf(t, text, column)}), cellsOf(t, again, column))
	}
}

func TestRenewingWhatIsDueSkipsNonRenewalsAndCanBeRepeated(t *testing.T) {
	eachInsurer(t, func(in insurer) {
		in.moveIn(plainHeader + `OLD,plain,2022-01-01,100000,A,1 Elm Street,900,
NON,plain,2023-01-01,100000,B,2 Elm Street,,
GONE,plain,2023-01-01,100000,C,3 Elm Street,,
LATER,plain,2023-01-02,100000,D,4 Elm Street,,agent-1
`)
		in.do(underwriter, "NON", policy.Request{Kind: policy.NonRenew, Reason: "the roof"})
		in.do(underwriter, "GONE", cancelOn("2023-06-01"))
		var due []string
		for page := (ledger.Page{}); len(due) == 0 || page.Next != ""; {
			var err error
			page, err = in.RenewalsDue(in.t.Context(), underwriter, ledger.Period{To: "2024-12-31"}, page.Next, 1)
			check(in.t, err)
			due = append(due, page.Policies[0].Number)
		}
		in.expect("[[OLD NON LATER]]", due)

		const first = "[[OLD:renewed:100 OLD:renewed:0 NON:skipped]]"
		in.expect(first, in.renewDue("2024-01-01", true))
		in.expect(first, in.renewDue("2024-01-01", false))
		in.expect("[[NON:skipped]]", in.renewDue("2024-01-01", false))

		_, err := in.RenewDue(in.t.Context(), agent, ledger.RenewOptions{Period: ledger.Period{To: "2024-01-02"}})
		wantError(in.t, err, policy.Forbidden, "forbidden")
		_, err = in.RenewDue(in.t.Context(), underwriter, ledger.RenewOptions{Period: ledger.Period{To: "2204-01-02"}})
		wantError(in.t, err, policy.BadInput, "bad_date")

		in.manuals, err = catalog.Open()
		check(in.t, err)
		in.expect("[[NON:skipped LATER:failed]]", in.anotherServer().renewDue("2024-01-02", false))
	})
}

// Two servers import and renew the same book while a third binds, and a reader follows the feed all the while.
func TestTheFeedMissesNothingAndNothingIsDoneTwice(t *testing.T) {
	const imported, bound = store.BatchSize + 20, 30
	eachInsurer(t, func(in insurer) {
		var writers sync.WaitGroup
		for _, server := range []insurer{in.anotherServer(), in.anotherServer()} {
			writers.Go(func() {
				server.moveIn(plainBook(imported))
				server.renewDue("2024-01-01", false)
			})
		}
		binder := in.anotherServer()
		writers.Go(func() {
			for range bound {
				number := binder.bind(agent, risk.Risk{"effective_date": "2023-02-01"}).Number
				binder.do(agent, number, cancelOn("2023-03-01"))
			}
		})
		writing, done := context.WithCancel(in.t.Context())
		go func() {
			writers.Wait()
			done()
		}()
		last := map[string]int{}
		seen := 0
		var page ledger.FeedPage
		for isLast := false; !isLast || page.More; time.Sleep(time.Millisecond) {
			isLast = writing.Err() != nil
			var err error
			page, err = in.Feed(in.t.Context(), underwriter, page.Next, 100)
			check(in.t, err)
			for _, e := range page.Transactions {
				if e.Seq != last[e.Number]+1 || e.Postings[0].Amount != e.Amount {
					in.t.Errorf("%s: transaction %d follows %d, with the postings %v", e.Number, e.Seq, last[e.Number], e.Postings)
				}
				last[e.Number] = e.Seq
				seen++
			}
		}
		in.expect(fmt.Sprint([]int{imported + bound, 2 * (imported + bound)}), len(last), seen)

		own, err := in.Feed(in.t.Context(), agent, "", 1000)
		check(in.t, err)
		in.expect(fmt.Sprint([]int{2 * bound}), len(own.Transactions))
		_, err = in.Feed(in.t.Context(), underwriter, "99999", 0)
		wantError(in.t, err, policy.Conflict, "cursor_ahead")
	})
}

func TestAStoppedRenewalKeepsWholeBatchesAndARepeatDoesTheRest(t *testing.T) {
	in := newInsurer(t, filepath.Join(t.TempDir(), "ratebook.db"))
	in.moveIn(plainBook(store.BatchSize + 3))
	_, err := in.RenewDue(t.Context(), underwriter, ledger.RenewOptions{Period: ledger.Period{To: "2024-01-01"}, Each: func(ledger.Renewal) error { return io.ErrClosedPipe }})
	in.expect("[io: read/write on closed pipe 3]", err, len(in.renewDue("2024-01-01", false)))
}

func TestBackDatedTransactionsGoByTheLocalDay(t *testing.T) {
	eachInsurer(t, func(in insurer) {
		in.setClock("2023-03-01")
		in.moveIn(plainBook(3))
		in.do(underwriter, "N0", cancelOn("2023-02-28"))
		in.do(underwriter, "N1", cancelOn("2023-03-01"))
		in.do(underwriter, "N2", cancelOn("2023-02-01"))
		page, err := in.BackDated(in.t.Context(), underwriter, "", 0)
		check(in.t, err)
		var numbers []string
		for _, e := range page.Transactions {
			numbers = append(numbers, e.Number+" "+e.Entered)
		}
		in.expect("[[N2 2023-03-01 N0 2023-03-01]]", numbers)
	})
}

func TestALapseAndAVoidedBindAreListedByTheirState(t *testing.T) {
	eachInsurer(t, func(in insurer) {
		in.moveIn(plainBook(2))
		in.do(underwriter, "N0", cancelOn("2023-03-01"))
		in.do(underwriter, "N0", policy.Request{Kind: policy.Reinstate, Date: "2023-04-01", Reason: "paid"})
		in.do(underwriter, "N1", policy.Request{Kind: policy.Void, Reason: "a slip"})
		count := func(q ledger.Query) int {
			page, err := in.List(in.t.Context(), underwriter, q)
			check(in.t, err)
			return len(page.Policies)
		}
		in.expect("[0 1 1 1]", count(ledger.Query{State: policy.StateInForce, On: "2023-03-31"}), count(ledger.Query{State: policy.StateCancelled, On: "2023-03-31"}),
			count(ledger.Query{State: policy.StateInForce, On: "2023-04-01"}), count(ledger.Query{Status: policy.Voided}))
	})
}

func TestABackupIsADatabaseOfOneMoment(t *testing.T) {
	dir := t.TempDir()
	in := newInsurer(t, filepath.Join(dir, "live.db"))
	in.moveIn(plainBook(3))
	release := storetest.Lock(t, in.location, "policies") // a writer is at work, and the log is not yet in the file
	copied, err := store.BackupFile(t.Context(), in.location, filepath.Join(dir, "100% copy.db"))
	check(t, err)
	release()
	want := in.export(underwriter, "2023-06-01")
	in.bind(underwriter, nil)
	in.expect("[3 true]", copied.Transactions, newInsurer(t, copied.File).export(underwriter, "2023-06-01") == want)

	for _, name := range []string{"live.db", "live.db-wal", "100% copy.db", "no/copy.db"} {
		_, err = store.BackupFile(t.Context(), in.location, filepath.Join(dir, name))
		if err == nil {
			t.Errorf("it was copied to %s, which is in use or in no folder", name)
		}
	}
	_, err = in.Backup(t.Context(), agent, filepath.Join(dir, "other.db"))
	wantError(t, err, policy.Forbidden, "forbidden")
}
