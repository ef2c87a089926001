package store

import (
	"context"
	"database/sql"
	"path/filepath"
)

// OpenReadOnly opens a database as if its permissions forbade writing, which they cannot for a test that root runs.
func OpenReadOnly(ctx context.Context, location string) (*Store, error) {
	if IsPostgres(location) {
		return Open(ctx, location+"&default_transaction_read_only=on")
	}
	return openSQLite(ctx, location, "file:"+filepath.ToSlash(location)+"?mode=ro")
}

// Writers returns the connections that write.
func (s *Store) Writers() *sql.DB { return s.writers }
