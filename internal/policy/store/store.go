// Package store keeps policies in SQLite or PostgreSQL.
//
// The record is the table of transactions, which the database itself refuses to
// update or delete from. The table of policies is only an index of it, for
// lists, and the table feed puts it in order across policies. A write takes the policy's lock, reads its history, decides and appends
// in one database transaction, so writers in any number of processes take
// turns, and one that is killed leaves nothing behind.
//
// Both databases run the same statements, with $1 placeholders. They differ
// only in their migrations, in how they lock, and in who compresses the log.
//
// An outage, such as a stopped database or a full disk, is an [*UnavailableError].
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	_ "modernc.org/sqlite" // registers the driver
	sqlite3 "modernc.org/sqlite/lib"
)

// A Store is a database of policies. It is safe for concurrent use.
type Store struct {
	// Each kind of work has connections of its own, so that what waits for a lock holds up no other kind.
	db      *sql.DB // reads
	writers *sql.DB
	keys    *sql.DB // says who a request is from

	postgres bool
	name     string // as messages show it, with no password

	keyByHash  *sql.Stmt   // nil for PostgreSQL, where a pooler may not keep a prepared statement
	unmigrated error       // why an older database could not be migrated, and is open only for reading
	unwritable atomic.Bool // a write has found the database read-only or full, and no trial has passed since
}

// The most connections that a Store opens for each kind of work. SQLite has one writer.
const (
	readConnections  = 6
	writeConnections = 4
	keyConnections   = 4
)

// IsPostgres reports whether a location is a PostgreSQL URL. Anything else is a file's name.
func IsPostgres(location string) bool {
	return strings.HasPrefix(location, "postgres://") || strings.HasPrefix(location, "postgresql://")
}

// Absent reports whether a location is a file that Open would create.
func Absent(location string) bool {
	_, err := os.Stat(location)
	return !strings.Contains(location, "://") && errors.Is(err, fs.ErrNotExist)
}

// Open opens the database at a file's name or a postgres:// URL, and creates or
// migrates its tables. A database from a newer release is refused, and left as it is.
func Open(ctx context.Context, location string) (*Store, error) {
	scheme, _, isURL := strings.Cut(location, "://")
	switch {
	case IsPostgres(location):
		return openPostgres(ctx, location)
	case isURL:
		return nil, fmt.Errorf("a database at %s:// is not supported; give a file's name, or a postgres:// URL", scheme)
	case location == "":
		return nil, errors.New("the database has no name; give a file's name, or a postgres:// URL")
	}
	uri, err := fileURI(location)
	if err != nil {
		return nil, err
	}
	if err := createPrivate(location); err != nil {
		return nil, fmt.Errorf("the database %s cannot be created: %w", location, errors.Unwrap(err))
	}
	return openSQLite(ctx, location, uri)
}

// fileURI names a file to SQLite, whatever characters it has.
func fileURI(name string) (string, error) {
	path, err := filepath.Abs(name)
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	return uri.String(), err
}

// createPrivate makes an empty file for its owner alone, unless there is one: it will hold names and addresses.
func createPrivate(path string) error {
	f, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return f.Close()
}

// Scratch returns an empty database that lives in memory until it is closed.
func Scratch(ctx context.Context) (*Store, error) { return openSQLite(ctx, "in memory", memory) }

const memory = "file::memory:"

// How long SQLite itself waits for a lock. It cannot be interrupted, so a writer waits briefly, and beginTx tries again.
const (
	readerBusyTimeout = 10 * time.Second
	writerBusyTimeout = 100 * time.Millisecond
)

func openSQLite(ctx context.Context, name, uri string) (*Store, error) {
	return prepare(ctx, connectSQLite(name, uri))
}

// connectSQLite returns a Store that has not looked at its database yet.
func connectSQLite(name, uri string) *Store {
	open := func(connections int, busyTimeout time.Duration) *sql.DB {
		// On macOS a plain fsync leaves the data in the drive's cache; elsewhere fullfsync does nothing.
		const settings = "_txlock=immediate&_pragma=busy_timeout(%d)&_pragma=foreign_keys(1)&_pragma=synchronous(full)&_pragma=fullfsync(1)"
		separator := "?"
		if strings.Contains(uri, "?") {
			separator = "&"
		}
		db, _ := sql.Open("sqlite", uri+separator+fmt.Sprintf(settings, busyTimeout.Milliseconds())) // the driver is registered, and nothing is opened yet
		return withConnections(db, connections)
	}
	s := &Store{name: name, writers: open(1, writerBusyTimeout)}
	if uri == memory { // each connection would have a database of its own
		s.db = s.writers
		s.keys = s.writers
	} else {
		s.db = open(readConnections, readerBusyTimeout)
		s.keys = open(keyConnections, readerBusyTimeout)
	}
	return s
}

func withConnections(db *sql.DB, most int) *sql.DB {
	db.SetMaxOpenConns(most)
	db.SetMaxIdleConns(most)
	return db
}

func openPostgres(ctx context.Context, location string) (*Store, error) {
	config, err := pgx.ParseConfig(location)
	if err != nil {
		// The parser's own message may quote the password.
		return nil, errors.New("the PostgreSQL URL cannot be read; write it as postgres://USER:PASSWORD@HOST:PORT/DATABASE, with special characters percent-encoded")
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	if !strings.Contains(location, "default_query_exec_mode=") {
		// This mode names no prepared statement, so it works through a pooler that shares sessions.
		config.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	}
	return prepare(ctx, &Store{
		db:       withConnections(stdlib.OpenDB(*config), readConnections),
		writers:  withConnections(stdlib.OpenDB(*config), writeConnections),
		keys:     withConnections(stdlib.OpenDB(*config), keyConnections),
		postgres: true,
		name:     fmt.Sprintf("%s on %s:%d", config.Database, config.Host, config.Port),
	})
}

// prepare migrates a new Store's database and prepares its statements. It closes the database if that fails.
func prepare(ctx context.Context, s *Store) (*Store, error) {
	err := s.migrate(ctx)
	if err == nil && !s.postgres {
		s.keyByHash, err = s.keys.PrepareContext(ctx, selectKeyByHash)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("the database %s: %w", s.name, classify(err)), s.Close())
	}
	return s, nil
}

// Close closes the database.
func (s *Store) Close() error { return errors.Join(s.keys.Close(), s.db.Close(), s.writers.Close()) }

// A querier is the database, or a transaction on it.
type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// write runs f in a transaction. It refuses a database that a newer release has migrated since it was opened.
func (s *Store) write(ctx context.Context, f func(*sql.Tx) error) error {
	err := s.unmigrated
	if err == nil {
		err = s.begin(ctx, func(tx *sql.Tx) error {
			if _, err := s.version(ctx, tx); err != nil {
				return fmt.Errorf("the database %s: %w", s.name, err)
			}
			return f(tx)
		})
	}
	if isUnwritable(err) {
		s.unwritable.Store(true)
	}
	return classify(err)
}

// begin runs f in a transaction, and commits it if f succeeds. Every wait ends when ctx does.
func (s *Store) begin(ctx context.Context, f func(*sql.Tx) error) error {
	tx, err := s.beginTx(ctx)
	if err != nil {
		return orEnded(ctx, err)
	}
	defer func() { _ = tx.Rollback() }() // it does nothing after a commit, and a failure ends the transaction too
	err = f(tx)
	if err == nil {
		err = tx.Commit()
	}
	return orEnded(ctx, err)
}

// orEnded returns the context's error in place of one that its ending may have caused, which the drivers word in many ways.
func orEnded(ctx context.Context, err error) error {
	if err != nil && ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

func (s *Store) beginTx(ctx context.Context) (tx *sql.Tx, err error) {
	if s.postgres {
		return s.writers.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelReadCommitted}) // so that what is read after a lock is fresh
	}
	err = whileBusy(ctx, func() error {
		tx, err = s.writers.BeginTx(ctx, nil)
		return err
	})
	return tx, err
}

// whileBusy calls try until another program lets go of SQLite's lock, for as long as ctx allows and at most a minute.
func whileBusy(ctx context.Context, try func() error) error {
	giveUp := time.Now().Add(time.Minute)
	for {
		err := try()
		if sqliteCode(err) != sqlite3.SQLITE_BUSY || ctx.Err() != nil || time.Now().After(giveUp) {
			return err
		}
		time.Sleep(time.Millisecond) // for some locks SQLite does not wait at all
	}
}

// lock takes names in order, and holds them until the transaction ends. A SQLite writer holds the whole database already.
func (s *Store) lock(ctx context.Context, tx *sql.Tx, names ...string) error {
	if !s.postgres {
		return nil
	}
	_, err := tx.ExecContext(ctx, `SELECT pg_advisory_xact_lock(hashtextextended(concat('ratebook ', current_schema(), ' ', name), 0)) FROM unnest($1::text[]) AS name`, names)
	return err
}

// collect runs a query and reads each row with scan.
func collect[T any](ctx context.Context, q querier, scan func(*sql.Rows, *T) error, query string, args ...any) ([]T, error) {
	rows, err := q.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, classify(orEnded(ctx, err))
	}
	defer func() { _ = rows.Close() }() // Err reports what went wrong
	all := []T{}
	for rows.Next() {
		var one T
		if err := scan(rows, &one); err != nil {
			return nil, classify(orEnded(ctx, err))
		}
		all = append(all, one)
	}
	return all, classify(orEnded(ctx, rows.Err()))
}
