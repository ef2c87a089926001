// Package store keeps policies in SQLite or PostgreSQL.
//
// The record is the table of transactions, which the database itself refuses to
// update or delete from. The table of policies is only an index of it, for
// lists. A write takes the policy's lock, reads its history, decides and appends
// in one database transaction, so writers in any number of processes take
// turns, and one that is killed leaves nothing behind.
//
// Both databases run the same statements, with $1 placeholders. They differ
// only in their migrations and in how they lock.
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

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	_ "modernc.org/sqlite" // registers the driver
)

// A Store is a database of policies. It is safe for concurrent use.
type Store struct {
	db       *sql.DB
	postgres bool
	name     string // as messages show it, with no password
	// writeLock is held by this process's one writer to SQLite, so that the others queue and do not poll.
	writeLock chan struct{}

	keyByHash *sql.Stmt
}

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
	path, err := filepath.Abs(location)
	if err != nil {
		return nil, err
	}
	if err := createPrivate(path); err != nil {
		return nil, fmt.Errorf("the database %s cannot be created: %w", location, errors.Unwrap(err))
	}
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	return openSQLite(ctx, location, uri.String())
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

func openSQLite(ctx context.Context, name, uri string) (*Store, error) {
	db, err := sql.Open("sqlite", uri+"?_txlock=immediate&_pragma=busy_timeout(60000)&_pragma=foreign_keys(1)&_pragma=synchronous(full)")
	if err != nil {
		return nil, err
	}
	db.SetMaxIdleConns(maxConnections)
	db.SetMaxOpenConns(maxConnections)
	if uri == memory {
		db.SetMaxOpenConns(1) // each connection would have a database of its own
	}
	return prepare(ctx, &Store{db: db, name: name, writeLock: make(chan struct{}, 1)})
}

const maxConnections = 8

func openPostgres(ctx context.Context, location string) (*Store, error) {
	config, err := pgx.ParseConfig(location)
	if err != nil {
		// The parser's own message may quote the password.
		return nil, errors.New("the PostgreSQL URL cannot be read; write it as postgres://USER:PASSWORD@HOST:PORT/DATABASE, with special characters percent-encoded")
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	db := stdlib.OpenDB(*config)
	db.SetMaxOpenConns(maxConnections)
	db.SetMaxIdleConns(maxConnections)
	name := fmt.Sprintf("%s on %s:%d", config.Database, config.Host, config.Port)
	return prepare(ctx, &Store{db: db, postgres: true, name: name})
}

// prepare migrates a new Store's database and prepares its statements. It closes the database if that fails.
func prepare(ctx context.Context, s *Store) (*Store, error) {
	err := s.migrate(ctx)
	if err == nil {
		s.keyByHash, err = s.db.PrepareContext(ctx, selectKeyByHash)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("the database %s: %w", s.name, err), s.db.Close())
	}
	return s, nil
}

// Close closes the database.
func (s *Store) Close() error { return s.db.Close() }

// A querier is the database, or a transaction on it.
type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// write runs f in a transaction. It refuses a database that a newer release has migrated since it was opened.
func (s *Store) write(ctx context.Context, f func(*sql.Tx) error) error {
	return s.begin(ctx, func(tx *sql.Tx) error {
		if _, err := s.version(ctx, tx); err != nil {
			return fmt.Errorf("the database %s: %w", s.name, err)
		}
		return f(tx)
	})
}

// begin runs f in a transaction, and commits it if f succeeds.
func (s *Store) begin(ctx context.Context, f func(*sql.Tx) error) error {
	options := &sql.TxOptions{Isolation: sql.LevelReadCommitted} // so that what is read after a lock is fresh
	if !s.postgres {
		options = nil
		select {
		case s.writeLock <- struct{}{}:
			defer func() { <-s.writeLock }()
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	tx, err := s.db.BeginTx(ctx, options)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // it does nothing after a commit, and a failure ends the transaction too
	if err := f(tx); err != nil {
		return err
	}
	return tx.Commit()
}

// lock holds a name until the transaction ends. A SQLite writer holds the whole database already.
func (s *Store) lock(ctx context.Context, tx *sql.Tx, name string) error {
	if !s.postgres {
		return nil
	}
	_, err := tx.ExecContext(ctx, `SELECT pg_advisory_xact_lock(hashtextextended(concat('ratebook ', current_schema(), ' ', $1::text), 0))`, name)
	return err
}

// collect runs a query and reads each row with scan.
func collect[T any](ctx context.Context, q querier, scan func(*sql.Rows, *T) error, query string, args ...any) ([]T, error) {
	rows, err := q.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }() // Err reports what went wrong
	all := []T{}
	for rows.Next() {
		var one T
		if err := scan(rows, &one); err != nil {
			return nil, err
		}
		all = append(all, one)
	}
	return all, rows.Err()
}
