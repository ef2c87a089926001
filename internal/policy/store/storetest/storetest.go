// Package storetest gives each test an empty database of its own.
package storetest

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/ratebook-go/ratebook/internal/policy/store"
)

// Variable names the environment variable that holds the URL of a PostgreSQL database for tests.
const Variable = "RATEBOOK_TEST_POSTGRES"

// Postgres returns the URL of a new schema, which is dropped when the test ends. It skips the test if Variable is not set.
func Postgres(t testing.TB) string {
	t.Helper()
	base := os.Getenv(Variable)
	if base == "" {
		t.Skipf("set %s to a postgres:// URL to run this on PostgreSQL", Variable)
	}
	u, err := url.Parse(base)
	if err != nil || !store.IsPostgres(base) {
		t.Fatalf("%s is not a postgres:// URL", Variable)
	}
	run := func(statement string) {
		ctx := context.Background() // the test's own has ended by the time of the clean-up
		conn, err := pgx.Connect(ctx, base)
		if err == nil {
			_, err = conn.Exec(ctx, statement)
			err = errors.Join(err, conn.Close(ctx))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	schema := "test_" + strings.ToLower(rand.Text())
	run("CREATE SCHEMA " + schema)
	t.Cleanup(func() { run("DROP SCHEMA " + schema + " CASCADE") })
	query := u.Query()
	query.Set("search_path", schema)
	u.RawQuery = query.Encode()
	return u.String()
}

// Each runs a test on SQLite and then on PostgreSQL, with a location for store.Open that has no tables yet.
func Each(t *testing.T, test func(t *testing.T, location string)) {
	t.Run("sqlite", func(t *testing.T) { test(t, filepath.Join(t.TempDir(), "ratebook.db")) })
	t.Run("postgres", func(t *testing.T) { test(t, Postgres(t)) })
}

// Open opens a store, and closes it when the test ends.
func Open(t testing.TB, location string) *store.Store {
	t.Helper()
	s, err := store.Open(t.Context(), location)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

// Lock acts as another program that keeps a table from being written, until release is called or the test ends.
// In PostgreSQL the table cannot be read either; in SQLite no table can be written.
func Lock(t testing.TB, location, table string) (release func()) {
	t.Helper()
	driver := "sqlite"
	statement := "DELETE FROM " + table + " WHERE false"
	if store.IsPostgres(location) {
		driver = "pgx"
		statement = "LOCK TABLE " + table
	}
	db, err := sql.Open(driver, location)
	if err != nil {
		t.Fatal(err)
	}
	tx, err := db.BeginTx(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	release = func() { _ = errors.Join(tx.Rollback(), db.Close()) } // a second call has nothing to undo
	t.Cleanup(release)
	_, err = tx.ExecContext(t.Context(), statement)
	if err != nil {
		t.Fatal(err)
	}
	return release
}
