package store_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
)

func expectOutage(t *testing.T, err error, want string) {
	t.Helper()
	if !errors.As(err, new(*store.UnavailableError)) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an outage that says %q", err, want)
	}
}

func tryBind(ctx context.Context, s *store.Store) error {
	_, err := newLedger(s).Transact(ctx, agent, "", application(), ledger.Options{})
	return err
}

func TestWritersThatWaitHoldUpNoReaderAndEndWithTheirDeadline(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		s := storetest.Open(t, location)
		o := office{newLedger(s), t}
		number := o.bind()
		release := storetest.Lock(t, location, "policies")

		const writers = 20
		waiting, stop := context.WithCancel(t.Context())
		ended := make(chan error, writers)
		for range writers {
			go func() { ended <- tryBind(waiting, s) }()
		}
		for s.Writers().Stats().WaitCount < writers/2 {
			time.Sleep(time.Millisecond)
		}
		o.get(number)
		expect(t, "readiness", s.Ready(t.Context()), "<nil>")
		expect(t, "the writers that have ended", len(ended), "0")
		stop()
		for range writers {
			expect(t, "a writer that was stopped", <-ended, "context canceled")
		}

		brief, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		expectOutage(t, tryBind(brief, s), "did not answer in time")
		release()
		expect(t, "the next number", o.bind(), "P000002")
	})
}

func TestAReadOnlyDatabaseOfTheSecondFormatIsReadAsItIs(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		loadFirstFormat(t, location)
		dialect := "sqlite"
		if store.IsPostgres(location) {
			dialect = "postgres"
		}
		execute(t, raw(t, location), string(readFile(t, "migrations/"+dialect+"/0002_keys.sql"))+`INSERT INTO ratebook_migrations VALUES (2)`)
		s, err := store.OpenReadOnly(t.Context(), location)
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = s.Close() }()
		o := office{newLedger(s), t}
		expect(t, "the first amount", o.get("P000001").History[0].Amount, "1191")
		expect(t, "the search", o.numbers(agent, ledger.Query{Search: "zoe"}), "1")
		report, err := newLedger(s).Report(t.Context(), underwriter, ledger.Period{From: "2024-06-01", To: "2024-06-01"}, ledger.View{})
		if err != nil || report.Policies.InForce == 0 {
			t.Errorf("the report is %v (%v)", report, err)
		}
		_, err = newLedger(s).Feed(t.Context(), underwriter, "", 0)
		expectOutage(t, err, "read-only")
		expectOutage(t, s.TryWrite(t.Context()), "read-only")
		expectOutage(t, tryBind(t.Context(), s), "read-only")
		expectOutage(t, s.Ready(t.Context()), "read-only")
	})
}

func TestAFullDatabaseIsNotReadyUntilItHasRoom(t *testing.T) {
	storetest.Each(t, func(t *testing.T, location string) {
		s := storetest.Open(t, location)
		fill := `PRAGMA max_page_count = 1`
		free := `PRAGMA max_page_count = 100000`
		if store.IsPostgres(location) {
			fill = `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
				CREATE TRIGGER no_room BEFORE INSERT ON transactions EXECUTE FUNCTION no_room();
				CREATE TRIGGER no_room BEFORE INSERT ON trial_write EXECUTE FUNCTION no_room()`
			free = `DROP FUNCTION no_room CASCADE`
		}
		o := office{newLedger(s), t}
		o.bind()
		execute(t, s.Writers(), fill)
		expectOutage(t, tryBind(t.Context(), s), "disk is full")
		expectOutage(t, s.Ready(t.Context()), "disk is full")
		execute(t, s.Writers(), free)
		expect(t, "readiness", s.Ready(t.Context()), "<nil>")
		expect(t, "the next number", o.bind(), "P000002")
	})
}

func TestARestoredCopyIsAsDurableAsItsOriginal(t *testing.T) {
	original := filepath.Join(t.TempDir(), "original.db")
	restored := filepath.Join(t.TempDir(), "restored.db")
	open(t, original).bind()
	execute(t, raw(t, original), `VACUUM INTO $1`, restored)
	s := storetest.Open(t, restored)
	for pragma, want := range map[string]string{"journal_mode": "wal", "synchronous": "2", "fullfsync": "1"} {
		var got string
		err := s.Writers().QueryRow("PRAGMA " + pragma).Scan(&got)
		expect(t, pragma, fmt.Sprint(got, " ", err), want+" <nil>")
	}
}

// A pooler in transaction mode hands a session to other clients, who would trip over a statement left in it.
func TestPostgresSessionsKeepNoPreparedStatement(t *testing.T) {
	s := storetest.Open(t, storetest.Postgres(t))
	office{newLedger(s), t}.bind()
	var prepared int
	err := s.Writers().QueryRow(`SELECT count(*) FROM pg_prepared_statements`).Scan(&prepared)
	expect(t, "the prepared statements", fmt.Sprint(prepared, " ", err), "0 <nil>")
}

func TestAPolicyTakesUnderSevenKilobytesOfSQLite(t *testing.T) {
	const policies = 200 // enough that the empty tables count for little
	location := filepath.Join(t.TempDir(), "ratebook.db")
	s := storetest.Open(t, location)
	for range policies {
		office{newLedger(s), t}.bind()
	}
	expect(t, "closing", s.Close(), "<nil>")
	info, err := os.Stat(location)
	if err != nil {
		t.Fatal(err)
	}
	if info.Size()/policies > 6700 {
		t.Errorf("a policy takes %d bytes", info.Size()/policies)
	}
}
