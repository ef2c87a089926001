package store

import (
	"context"

	"github.com/ratebook-go/ratebook/internal/policy"
)

// PolicyMadeWith returns the number of the policy on which an actor has used a request's key, which must have been used.
func (s *Store) PolicyMadeWith(ctx context.Context, actor, key string) (string, error) {
	var body []byte
	err := s.db.QueryRowContext(ctx, `SELECT body FROM transactions WHERE actor = $1 AND request_key = $2`, actor, key).Scan(&body)
	if err != nil {
		return "", classify(err)
	}
	var t policy.Transaction
	err = decodeBody(body, &t)
	return t.Number, err
}
