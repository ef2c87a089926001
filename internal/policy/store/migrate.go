package store

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// Each dialect has the same migrations, in order of file name. One that has been released is never edited.
//
//go:embed migrations
var migrations embed.FS

// completions holds, by a migration's number, the part of it that SQL cannot do.
var completions = map[int]func(context.Context, *sql.Tx) error{4: fillBuildings}

const connectTimeout = 10 * time.Second

// ErrNewer means that a newer release has made or migrated the database.
var ErrNewer = errors.New("it was written by a newer release of Ratebook, and has been left as it is; upgrade Ratebook to use it")

func (s *Store) migrationFiles() []string {
	pattern := "migrations/sqlite/*.sql"
	if s.postgres {
		pattern = "migrations/postgres/*.sql"
	}
	names, _ := fs.Glob(migrations, pattern) // the pattern is sound
	return names
}

// version returns how many migrations the database has had.
func (s *Store) version(ctx context.Context, q querier) (int, error) {
	var version int
	if err := q.QueryRowContext(ctx, `SELECT coalesce(max(version), 0) FROM ratebook_migrations`).Scan(&version); err != nil {
		return 0, err
	}
	known := len(s.migrationFiles())
	if version > known {
		return 0, fmt.Errorf("%w (its format is %d, and this release knows up to %d)", ErrNewer, version, known)
	}
	return version, nil
}

// inspect returns the version of a database that may have no tables yet, or be another program's. It only reads.
func (s *Store) inspect(ctx context.Context, q querier) (int, error) {
	query := `SELECT count(*) FILTER (WHERE name = 'ratebook_migrations'), count(*) FROM sqlite_master`
	if s.postgres {
		// A PostgreSQL schema may be shared with other tables.
		query = `SELECT count(*), 0 FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'ratebook_migrations'`
	}
	var ours, all int
	err := q.QueryRowContext(ctx, query).Scan(&ours, &all)
	switch {
	case sqliteCode(err) == sqlite3.SQLITE_NOTADB, err == nil && ours == 0 && all > 0:
		return 0, errors.New("it is not a Ratebook database, and has been left as it is; name another file")
	case err != nil || ours == 0:
		return 0, err
	}
	return s.version(ctx, q)
}

// oldestReadable is the first format that has every table that is read.
const oldestReadable = 2

// migrate brings the database up to date. One that cannot be written is left as it is, to be read.
func (s *Store) migrate(ctx context.Context) error {
	files := s.migrationFiles()
	current, err := s.inspect(ctx, s.db)
	if err != nil {
		return err
	}
	err = s.writeAhead(ctx)
	if err == nil && current < len(files) {
		err = s.apply(ctx, files)
	}
	if !isUnwritable(err) || current < oldestReadable {
		return err
	}
	if current < len(files) {
		s.unmigrated = err
	}
	return nil
}

// apply applies all the missing migrations or none, under a lock, so that processes may start together.
func (s *Store) apply(ctx context.Context, files []string) error {
	return s.begin(ctx, func(tx *sql.Tx) error {
		if err := s.lock(ctx, tx, "migrations"); err != nil {
			return err
		}
		version, err := s.inspect(ctx, tx)
		if err != nil {
			return err
		}
		for i := version; i < len(files); i++ {
			script, err := migrations.ReadFile(files[i])
			if err != nil {
				return err
			}
			_, err = tx.ExecContext(ctx, string(script))
			if err == nil && completions[i+1] != nil {
				err = completions[i+1](ctx, tx)
			}
			if err != nil {
				return fmt.Errorf("migration %d: %w", i+1, err)
			}
			if _, err := tx.ExecContext(ctx, `INSERT INTO ratebook_migrations (version) VALUES ($1)`, i+1); err != nil {
				return err
			}
		}
		return nil
	})
}

// writeAhead gives SQLite its write-ahead log, with which readers never wait for
// a writer. A copy made by VACUUM INTO lacks it, so it is asked for at each opening.
func (s *Store) writeAhead(ctx context.Context) error {
	if s.postgres {
		return nil
	}
	return whileBusy(ctx, func() error {
		_, err := s.writers.ExecContext(ctx, `PRAGMA journal_mode = WAL`)
		return err
	})
}

// sqliteCode returns an error's primary result code, or 0.
func sqliteCode(err error) int {
	if e, ok := errors.AsType[*sqlite.Error](err); ok {
		return e.Code() & 0xff
	}
	return 0
}
