package store

import (
	"context"
	"database/sql"
	"errors"

	"github.com/ratebook-go/ratebook/internal/policy"
)

// A Key lets its holder act as an actor. Times are RFC 3339 in UTC, so they compare as text.
type Key struct {
	ID int `json:"id"`
	policy.Actor
	CreatedAt string `json:"created_at"`
	RevokedAt string `json:"revoked_at,omitempty"`
}

const (
	selectKeys = `SELECT id, name, role, created_at, revoked_at FROM access_keys `
	// For SQLite the Store prepares this one, since every request to the API may run it.
	selectKeyByHash = selectKeys + `WHERE hash = $1 AND revoked_at = ''`
)

func (k *Key) fields() []any {
	return []any{&k.ID, &k.Name, (*string)(&k.Role), &k.CreatedAt, &k.RevokedAt}
}

// Keys returns every key, revoked or not, the oldest first.
func (s *Store) Keys(ctx context.Context) ([]Key, error) {
	return collect(ctx, s.keys, func(rows *sql.Rows, k *Key) error { return rows.Scan(k.fields()...) }, selectKeys+`ORDER BY id`)
}

// AddKey keeps a key by the hash of its secret, and gives it an ID.
func (s *Store) AddKey(ctx context.Context, k *Key, hash string) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		if err := s.lock(ctx, tx, "keys"); err != nil {
			return err
		}
		if err := tx.QueryRowContext(ctx, `SELECT coalesce(max(id), 0) + 1 FROM access_keys`).Scan(&k.ID); err != nil {
			return err
		}
		_, err := tx.ExecContext(ctx, `INSERT INTO access_keys (id, name, role, hash, created_at) VALUES ($1, $2, $3, $4, $5)`,
			k.ID, k.Name, string(k.Role), hash, k.CreatedAt)
		return err
	})
}

func (s *Store) exec(ctx context.Context, query string, args ...any) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, query, args...)
		return err
	})
}

// RevokeKey ends a key, and with it every sign-in that it made.
func (s *Store) RevokeKey(ctx context.Context, id int, at string) error {
	return s.exec(ctx, `UPDATE access_keys SET revoked_at = $1 WHERE id = $2 AND revoked_at = ''`, at, id)
}

func oneKey(row *sql.Row) (*Key, error) {
	var k Key
	err := row.Scan(k.fields()...)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	if err != nil {
		return nil, classify(err)
	}
	return &k, nil
}

// KeyByHash returns the key whose secret has that hash, or nil if there is none or it is revoked.
func (s *Store) KeyByHash(ctx context.Context, hash string) (*Key, error) {
	if s.postgres {
		return oneKey(s.keys.QueryRowContext(ctx, selectKeyByHash, hash))
	}
	// A SQLite reader waits for no writer, and watching a context costs more than the query.
	return oneKey(s.keyByHash.QueryRowContext(context.WithoutCancel(ctx), hash))
}

// KeyHashes returns the hashes of the keys in force.
func (s *Store) KeyHashes(ctx context.Context) ([]string, error) {
	return collect(ctx, s.keys, func(rows *sql.Rows, hash *string) error { return rows.Scan(hash) }, `SELECT hash FROM access_keys WHERE revoked_at = ''`)
}

// KeyBySignIn returns the key that made a sign-in, or nil if either has ended.
func (s *Store) KeyBySignIn(ctx context.Context, hash, now string) (*Key, error) {
	return oneKey(s.keys.QueryRowContext(ctx, selectKeys+`WHERE revoked_at = '' AND id = (SELECT access_key FROM sign_ins WHERE hash = $1 AND expires_at > $2)`, hash, now))
}

// AddSignIn keeps a sign-in by the hash of its token, and forgets those that have expired.
func (s *Store) AddSignIn(ctx context.Context, hash string, key int, now, expires string) error {
	if err := s.exec(ctx, `DELETE FROM sign_ins WHERE expires_at <= $1`, now); err != nil {
		return err
	}
	return s.exec(ctx, `INSERT INTO sign_ins (hash, access_key, expires_at) VALUES ($1, $2, $3)`, hash, key, expires)
}

// EndSignIn forgets a sign-in.
func (s *Store) EndSignIn(ctx context.Context, hash string) error {
	return s.exec(ctx, `DELETE FROM sign_ins WHERE hash = $1`, hash)
}
