package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"reflect"

	"github.com/ratebook-go/ratebook/internal/policy"
)

const inForce = `WHERE lifts.suspension IS NULL`

// Suspensions returns those in force, and the lifted ones too if all is set, the newest first.
func (s *Store) Suspensions(ctx context.Context, all bool) ([]policy.Suspension, error) {
	if all {
		return suspensions(ctx, s.db, "")
	}
	return suspensions(ctx, s.db, inForce)
}

func suspensions(ctx context.Context, q querier, where string, args ...any) ([]policy.Suspension, error) {
	scan := func(rows *sql.Rows, s *policy.Suspension) error {
		var body []byte
		if err := rows.Scan(&body, &s.LiftedBy, &s.LiftedAt); err != nil {
			return err
		}
		return json.Unmarshal(body, s)
	}
	return collect(ctx, q, scan, `
		SELECT body, coalesce(lifts.actor, ''), coalesce(lifts.made_at, '')
		FROM suspensions LEFT JOIN lifts ON lifts.suspension = suspensions.id `+where+` ORDER BY id DESC`, args...)
}

// Suspend keeps a suspension and gives it an ID. If the same one is in force, it returns that.
func (s *Store) Suspend(ctx context.Context, declared *policy.Suspension) (*policy.Suspension, error) {
	kept := *declared
	err := s.write(ctx, func(tx *sql.Tx) error {
		if err := s.lock(ctx, tx, "suspensions"); err != nil {
			return err
		}
		active, err := suspensions(ctx, tx, inForce)
		if err != nil {
			return err
		}
		for _, other := range active {
			if reflect.DeepEqual(other.Declaration, kept.Declaration) {
				kept = other
				return nil
			}
		}
		if err := tx.QueryRowContext(ctx, `SELECT coalesce(max(id), 0) + 1 FROM suspensions`).Scan(&kept.ID); err != nil {
			return err
		}
		body, err := json.Marshal(kept)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `INSERT INTO suspensions (id, body) VALUES ($1, $2)`, kept.ID, string(body))
		return err
	})
	if err != nil {
		return nil, err
	}
	return &kept, nil
}

// Lift records who ended a suspension, and when.
func (s *Store) Lift(ctx context.Context, id int, by, at string) (lifted *policy.Suspension, err error) {
	err = s.write(ctx, func(tx *sql.Tx) error {
		if err := s.lock(ctx, tx, "suspensions"); err != nil {
			return err
		}
		found, err := suspensions(ctx, tx, `WHERE id = $1`, id)
		switch {
		case err != nil:
			return err
		case len(found) == 0:
			return policy.Errorf(policy.NotFound, "no_suspension", "there is no suspension %d; check it against the list of suspensions", id)
		case found[0].LiftedBy != "":
			return policy.Errorf(policy.Conflict, "lifted", "suspension %d was lifted already, by %s at %s", id, found[0].LiftedBy, found[0].LiftedAt)
		}
		lifted = &found[0]
		lifted.LiftedBy = by
		lifted.LiftedAt = at
		_, err = tx.ExecContext(ctx, `INSERT INTO lifts (suspension, actor, made_at) VALUES ($1, $2, $3)`, id, by, at)
		return err
	})
	return lifted, err
}
