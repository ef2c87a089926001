package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// A Backup says what a copy holds.
type Backup struct {
	File         string `json:"file"`
	Bytes        int64  `json:"bytes"`
	Policies     int    `json:"policies"`
	Transactions int    `json:"transactions"`
}

var errBackupOfPostgres = policy.Errorf(policy.BadInput, "postgres",
	"a PostgreSQL database is backed up with its own tool, while it runs: pg_dump --format=custom --file=FILE URL")

// BackupFile is [Store.Backup] for a database that is not open. It does not migrate it, so the copy suits the release that wrote it.
func BackupFile(ctx context.Context, location, path string) (*Backup, error) {
	if IsPostgres(location) {
		return nil, errBackupOfPostgres
	}
	live, err := os.Stat(location)
	if err != nil {
		return nil, errors.New("there is no SQLite database to copy; name its file with --db")
	}
	for _, suffix := range []string{"", "-wal", "-shm"} {
		target, err := os.Stat(strings.TrimSuffix(path, suffix))
		if err == nil && os.SameFile(live, target) {
			return nil, fmt.Errorf("%s is the database itself, or a part of it; name another file for the copy", path)
		}
	}
	uri, err := fileURI(location)
	if err != nil {
		return nil, err
	}
	s := connectSQLite(location, uri)
	defer func() { _ = s.Close() }() // it is only read
	version, err := s.inspect(ctx, s.db)
	if err == nil && version == 0 {
		err = errors.New("it is empty")
	}
	if err != nil {
		return nil, fmt.Errorf("the database %s: %w", location, classify(err))
	}
	return s.Backup(ctx, path)
}

// Backup copies a SQLite database as it stands at one moment, while others go on writing.
// The copy is checked, appears whole or not at all, and is for its owner alone.
func (s *Store) Backup(ctx context.Context, path string) (*Backup, error) {
	if s.postgres {
		return nil, errBackupOfPostgres
	}
	_, err := os.Stat(path + "-wal")
	if err == nil {
		// SQLite would lay that log over the copy.
		return nil, fmt.Errorf("%[1]s-wal shows that %[1]s is a database in use; name another file for the copy", path)
	}
	temp, err := os.CreateTemp(filepath.Dir(path), ".ratebook-*.tmp")
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer func() { // the removal fails harmlessly after the rename
		_ = temp.Close()
		_ = os.Remove(temp.Name())
	}()
	uri, err := fileURI(temp.Name())
	if err != nil {
		return nil, err
	}
	_, err = s.db.ExecContext(ctx, `VACUUM INTO $1`, uri)
	if err != nil {
		return nil, fmt.Errorf("cannot copy %s to %s: %w", s.name, path, orEnded(ctx, err))
	}
	b, err := verify(ctx, uri)
	if err != nil {
		return nil, fmt.Errorf("the copy of %s failed its check, and was not kept: %w", s.name, orEnded(ctx, err))
	}
	info, err := temp.Stat()
	if err != nil {
		return nil, err
	}
	b.File = path
	b.Bytes = info.Size()
	return b, atomicfile.Keep(temp, path)
}

// verify checks a copy's pages and indexes, and counts what it holds.
func verify(ctx context.Context, uri string) (*Backup, error) {
	db, err := sql.Open("sqlite", uri+"?mode=ro")
	if err != nil {
		return nil, err
	}
	defer func() { _ = db.Close() }() // it is only read
	var verdict string
	err = db.QueryRowContext(ctx, `PRAGMA integrity_check(1)`).Scan(&verdict)
	if err != nil {
		return nil, err
	}
	if verdict != "ok" {
		return nil, errors.New(verdict)
	}
	b := &Backup{}
	return b, db.QueryRowContext(ctx, `SELECT (SELECT count(*) FROM policies), (SELECT count(*) FROM transactions)`).Scan(&b.Policies, &b.Transactions)
}
