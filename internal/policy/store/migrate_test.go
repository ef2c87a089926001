package store_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
)

func readFile(t *testing.T, name string) []byte {
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// loadFirstFormat puts testdata/format1.db at a location: as it is, or row by row into PostgreSQL's first format.
// That file was written by the first release and is never made again, so that every later one must read it.
func loadFirstFormat(t *testing.T, location string) {
	file := location
	if store.IsPostgres(location) {
		file = filepath.Join(t.TempDir(), "copy.db")
	}
	if err := os.WriteFile(file, readFile(t, "testdata/format1.db"), 0o600); err != nil {
		t.Fatal(err)
	}
	if file == location {
		return
	}
	from, to := raw(t, file), raw(t, location)
	execute(t, to, string(readFile(t, "migrations/postgres/0001_policies.sql")))
	for _, table := range []string{"ratebook_migrations", "policies", "transactions", "suspensions", "lifts"} {
		rows, err := from.Query("SELECT * FROM " + table)
		if err != nil {
			t.Fatal(err)
		}
		columns, _ := rows.Columns()
		values, into, marks := make([]any, len(columns)), []any{}, []string{}
		for i := range values {
			into, marks = append(into, &values[i]), append(marks, fmt.Sprint("$", i+1))
		}
		for rows.Next() && rows.Scan(into...) == nil {
			execute(t, to, "INSERT INTO "+table+" VALUES ("+strings.Join(marks, ", ")+")", values...)
		}
		if err := errors.Join(rows.Err(), rows.Close()); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheFirstFormatIsStillReadAndWritten(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		loadFirstFormat(t, location)
		o := open(t, location)
		var history []string
		for _, number := range []string{"P000001", "P000002"} {
			for _, made := range o.get(number).History {
				history = append(history, fmt.Sprint(made.Kind, " ", made.Amount))
			}
		}
		expect(t, "the histories", history, "[bind 1191 change 184 change -20 renew 1548 referral 0 bind 221 cancel -18]")
		expect(t, "the search", o.numbers(agent, ledger.Query{Search: "zoe"}), "1")
		suspensions, err := o.Suspensions(t.Context(), true)
		if err != nil || len(suspensions) != 1 || suspensions[0].LiftedBy != underwriter.Name {
			t.Errorf("the suspensions are %v (%v)", suspensions, err)
		}
		r, key := limit("2024-12-01", 200000), ledger.Options{Key: "first-change"}
		expect(t, "an old key", o.do(agent, "P000001", r, key).Repeated, "true")
		expect(t, "a cancellation", o.do(agent, "P000001", policy.Request{Kind: policy.Cancel, Date: "2025-06-01"}, ledger.Options{}).Amount, "-1468")
		expect(t, "the next number", o.bind(), "P000003")
	})
}

func TestANewerDatabaseIsRefusedAndNotTouched(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		running := storetest.Open(t, location)
		db := raw(t, location)
		execute(t, db, `INSERT INTO ratebook_migrations (version) VALUES (9999)`)
		if _, err := newLedger(running).Transact(t.Context(), agent, "", application(), ledger.Options{}); !errors.Is(err, store.ErrNewer) {
			t.Errorf("a store that was already open wrote to it: %v", err)
		}
		if err := errors.Join(running.Close(), db.Close()); err != nil {
			t.Fatal(err)
		}
		before, _ := os.ReadFile(location) // nothing, for PostgreSQL
		if _, err := store.Open(t.Context(), location); !errors.Is(err, store.ErrNewer) || !strings.Contains(err.Error(), "its format is 9999") {
			t.Errorf("opening it: %v", err)
		}
		if after, _ := os.ReadFile(location); !bytes.Equal(before, after) {
			t.Error("the file has changed")
		}
	})
}

func TestAFileThatIsSomethingElseIsRefusedAndNotTouched(t *testing.T) {
	text, other := filepath.Join(t.TempDir(), "book.csv"), filepath.Join(t.TempDir(), "other.db")
	if err := os.WriteFile(text, bytes.Repeat([]byte("id,dwelling\n"), 100), 0o600); err != nil {
		t.Fatal(err)
	}
	execute(t, raw(t, other), `CREATE TABLE notes (note TEXT)`)
	for _, name := range []string{text, other} {
		before := readFile(t, name)
		if _, err := store.Open(t.Context(), name); err == nil || !strings.Contains(err.Error(), "it is not a Ratebook database") {
			t.Errorf("opening %s: %v", name, err)
		}
		if !bytes.Equal(before, readFile(t, name)) {
			t.Errorf("%s has changed", name)
		}
	}
}

func TestAFilesNameIsTakenAsItIs(t *testing.T) {
	name := filepath.Join(t.TempDir(), "100% é #1.db")
	open(t, name).bind()
	if entries, _ := filepath.Glob(filepath.Join(filepath.Dir(name), "*.db")); len(entries) != 1 || entries[0] != name || len(readFile(t, name)) == 0 {
		t.Errorf("the files are %q", entries)
	}
}

func TestABadLocationIsExplainedWithoutItsPassword(t *testing.T) {
	for location, want := range map[string]string{
		"mysql://user:secret@host/db":            "a database at mysql:// is not supported",
		"postgres://user:secret@host:port/db":    "the PostgreSQL URL cannot be read",
		filepath.Join(t.TempDir(), "no", "x.db"): "x.db cannot be created",
	} {
		if _, err := store.Open(t.Context(), location); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: %v", location, err)
		}
	}
}

func TestBothDialectsHaveTheSameMigrations(t *testing.T) {
	sqlite, _ := filepath.Glob("migrations/sqlite/*")
	postgres, _ := filepath.Glob("migrations/postgres/*")
	if len(sqlite) == 0 || strings.ReplaceAll(fmt.Sprint(sqlite), "sqlite", "postgres") != fmt.Sprint(postgres) {
		t.Errorf("SQLite has %v, and PostgreSQL %v", sqlite, postgres)
	}
}
