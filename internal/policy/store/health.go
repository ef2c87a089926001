package store

import (
	"context"
	"crypto/rand"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	sqlite3 "modernc.org/sqlite/lib"
)

// An UnavailableError means that the database could not do what was asked, through no fault of the request, and may later.
type UnavailableError struct {
	reason reason
	cause  error
}

func (e *UnavailableError) Error() string { return string(e.reason) + " (" + e.cause.Error() + ")" }

func (e *UnavailableError) Unwrap() error { return e.cause }

// A reason is a kind of outage, in words for whoever runs the database.
type reason string

const (
	unreachable reason = "the database cannot be reached; check that it is running, and its URL and password"
	busy        reason = "the database did not answer in time; look for a lock that another program holds"
	diskFault   reason = "the database's disk is full or failing; make room on it"
	unopenable  reason = "the database's files cannot be opened; check the permissions of the file and its folder"
	readOnly    reason = "the database is read-only; allow writing to it, and for SQLite to its folder, and start again"
)

// classify returns an error from the database as an *UnavailableError if it is one, and otherwise as it is.
func classify(err error) error {
	if err == nil || errors.As(err, new(*UnavailableError)) {
		return err
	}
	why := reasonFor(err)
	if why == "" {
		return err
	}
	return &UnavailableError{why, err}
}

// reasonFor returns the kind of outage that an error from the database shows, or "".
func reasonFor(err error) reason {
	switch sqliteCode(err) {
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL:
		return busy
	case sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR:
		return diskFault
	case sqlite3.SQLITE_READONLY:
		return readOnly
	case sqlite3.SQLITE_CANTOPEN:
		return unopenable
	}
	refusal, refused := errors.AsType[*pgconn.PgError](err)
	switch {
	case err == nil, errors.Is(err, context.Canceled):
		return ""
	case errors.As(err, new(*pgconn.ConnectError)):
		return unreachable
	case refused:
		return reasonForState(refusal.Code)
	case errors.Is(err, context.DeadlineExceeded):
		return busy
	case errors.As(err, new(net.Error)), errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF),
		errors.Is(err, driver.ErrBadConn), errors.Is(err, pgconn.ErrConnClosed):
		return unreachable
	}
	return ""
}

// reasonForState is reasonFor, for a SQLSTATE of PostgreSQL.
func reasonForState(state string) reason {
	switch {
	case state == "25006": // read_only_sql_transaction
		return readOnly
	case state == "53100", strings.HasPrefix(state, "58"): // disk_full; system errors
		return diskFault
	case state == "55P03", state == "57014", strings.HasPrefix(state, "40"): // lock and statement timeouts; deadlocks
		return busy
	case strings.HasPrefix(state, "08"), strings.HasPrefix(state, "53"), strings.HasPrefix(state, "57"): // connections; resources; shutdowns
		return unreachable
	}
	return ""
}

// isUnwritable reports whether an error shows a database that may still be read, but not written.
func isUnwritable(err error) bool {
	why := reasonFor(err)
	return why == diskFault || why == readOnly || why == unopenable
}

// trialBytes is more than a usual transaction writes, so that a disk with no room for one fails the trial.
const trialBytes = 64 << 10

// TryWrite makes a write that changes no policy. It returns an error if the
// database is read-only or has no room, and nil if it is only busy.
func (s *Store) TryWrite(ctx context.Context) error {
	filler := make([]byte, trialBytes)
	_, _ = rand.Read(filler) // it never fails; PostgreSQL would compress anything regular
	err := s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT INTO trial_write (id, filler) VALUES (1, $1) ON CONFLICT (id) DO UPDATE SET filler = excluded.filler`, filler)
		return err
	})
	if reasonFor(err) == busy {
		return nil
	}
	return err
}

// Ready returns an error unless the database answers, is in a format that this
// release knows, and has its keys readable. After a write has found it read-only
// or full, it must also pass TryWrite. Otherwise Ready waits for no writer.
func (s *Store) Ready(ctx context.Context) error {
	_, err := s.version(ctx, s.keys)
	if err != nil {
		return classify(err)
	}
	_, err = s.KeyByHash(ctx, "")
	if err != nil || !s.unwritable.Load() {
		return err
	}
	err = s.TryWrite(ctx)
	if err == nil && ctx.Err() == nil {
		s.unwritable.Store(false)
	}
	return err
}
