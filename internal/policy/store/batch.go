package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/parallel"
)

// BatchSize is the most policies that are read or written at once. It bounds a long job's memory, and how long it holds up another writer.
const BatchSize = 128

// An Extension is a policy with transactions that were worked out under no lock.
type Extension struct {
	Policy *policy.Policy // with the new transactions
	After  int            // the Seq that they follow; 0 if the policy is moved in
	Digest string         // of the row that a policy is moved in from
}

// movedIn starts the request_digest of a policy's first transaction, if the policy was moved in.
const movedIn = "moved in "

// Extend keeps the extensions of up to [BatchSize] different policies, in one database transaction. It leaves
// out each whose policy has been written to since it was read, and returns those policies' numbers.
func (s *Store) Extend(ctx context.Context, actor string, all []Extension) (stale []string, err error) {
	if len(all) == 0 {
		return nil, nil
	}
	records := make([]record, len(all))
	err = parallel.Each(len(all), func(i int) (err error) {
		w := Write{Actor: actor}
		if all[i].After == 0 {
			w.Digest = movedIn + all[i].Digest
		}
		records[i], err = s.encode(all[i].Policy, all[i].After, w)
		return err
	})
	if err != nil {
		return nil, err
	}
	err = s.write(ctx, func(tx *sql.Tx) error {
		latest, err := s.lockAll(ctx, tx, all)
		if err != nil {
			return err
		}
		id, err := lastID(ctx, tx, "policies")
		if err != nil {
			return err
		}
		var fresh []record
		for i, e := range all {
			if latest[e.Policy.Number] != e.After {
				stale = append(stale, e.Policy.Number)
				continue
			}
			if e.After == 0 {
				// Passing a number that looks like ours keeps a later bind from being given it.
				id = max(id+1, idIn(e.Policy.Number))
				records[i].id = id
			}
			fresh = append(fresh, records[i])
		}
		return insert(ctx, tx, fresh)
	})
	return stale, err
}

// Analyze brings PostgreSQL's statistics up to date. Without them it reads whole tables to find a batch, or a page of a list.
func (s *Store) Analyze(ctx context.Context) error {
	if !s.postgres {
		return nil
	}
	_, err := s.writers.ExecContext(ctx, `ANALYZE (SKIP_LOCKED) policies, transactions, feed`)
	return classify(orEnded(ctx, err))
}

// lockAll takes the locks that [Store.Append] would for each policy, and returns the last Seq of each that exists.
func (s *Store) lockAll(ctx context.Context, tx *sql.Tx, all []Extension) (map[string]int, error) {
	var numbers, locks []string
	for _, e := range all {
		numbers = append(numbers, e.Policy.Number)
		if e.After == 0 {
			locks = append(locks, policyLock(""))
		} else {
			locks = append(locks, policyLock(e.Policy.Number))
		}
	}
	slices.Sort(locks) // so that two batches cannot deadlock
	err := s.lock(ctx, tx, slices.Compact(locks)...)
	if err != nil {
		return nil, err
	}
	var args arguments
	return byNumber[int](ctx, tx, `SELECT number, max(seq) FROM transactions WHERE number IN `+tuple(&args, numbers)+` GROUP BY number`, args)
}

// byNumber runs a query for rows of a policy's number and one value.
func byNumber[T any](ctx context.Context, q querier, query string, args arguments) (map[string]T, error) {
	values := map[string]T{}
	_, err := collect(ctx, q, func(rows *sql.Rows, value *T) error {
		var number string
		err := rows.Scan(&number, value)
		values[number] = *value
		return err
	}, query, args...)
	return values, err
}

// Origins returns, for each of up to [BatchSize] numbers that is in use, the [Extension.Digest] with which
// its policy was moved in. That is "" for one that was bound here.
func (s *Store) Origins(ctx context.Context, numbers []string) (map[string]string, error) {
	if len(numbers) == 0 {
		return map[string]string{}, nil
	}
	var args arguments
	origins, err := byNumber[string](ctx, s.db, `SELECT number, request_digest FROM transactions WHERE seq = 1 AND number IN `+tuple(&args, numbers), args)
	for number, stored := range origins {
		digest, wasMovedIn := strings.CutPrefix(stored, movedIn)
		if !wasMovedIn {
			digest = ""
		}
		origins[number] = digest
	}
	return origins, err
}

// A Selection picks the policies of a [Store.Scan]. An empty field picks all.
type Selection struct {
	Agent string
	// DueBy picks the bound policies whose latest term ends on or before a date.
	DueBy string
	// Through leaves out the transactions after a cursor of the feed, so that the scan sees one moment however long it takes.
	Through *Cursor
	// Progress, unless nil, is told after each batch how many of the database's policies have been passed.
	Progress func(done, all int)
}

// Scan calls visit with one batch of policies after another, the oldest first. It holds no connection during a call.
func (s *Store) Scan(ctx context.Context, pick Selection, visit func([]*policy.Policy) error) error {
	var done, all int
	err := s.db.QueryRowContext(ctx, `SELECT count(*) FROM policies`).Scan(&all)
	if err != nil {
		return classify(orEnded(ctx, err))
	}
	var after int64
	for {
		rows, err := s.candidates(ctx, pick, after)
		if err != nil || len(rows) == 0 {
			return err
		}
		var numbers []string
		for _, r := range rows {
			after = r.id
			if r.picked {
				numbers = append(numbers, r.number)
			}
		}
		policies, err := s.Policies(ctx, numbers, pick.Through)
		if err == nil {
			err = visit(policies)
		}
		if err != nil {
			return err
		}
		done += len(rows)
		if pick.Progress != nil {
			pick.Progress(done, max(done, all))
		}
	}
}

type candidate struct {
	id     int64
	number string
	picked bool
}

// candidates returns the next policies by id. The selection is a column and not a
// condition, so that the query walks the primary key whatever the planner's statistics say.
func (s *Store) candidates(ctx context.Context, pick Selection, after int64) ([]candidate, error) {
	var args arguments
	picked := `1 = 1`
	if pick.Agent != "" {
		picked += ` AND agent = ` + args.add(pick.Agent)
	}
	if pick.DueBy != "" {
		picked += ` AND status = 'bound' AND ` + s.endColumn() + ` <= ` + args.add(pick.DueBy)
	}
	query := `SELECT id, number, ` + picked + ` FROM policies WHERE id > ` + args.add(after) + ` ORDER BY id LIMIT ` + strconv.Itoa(BatchSize)
	scan := func(rows *sql.Rows, c *candidate) error { return rows.Scan(&c.id, &c.number, &c.picked) }
	return collect(ctx, s.db, scan, query, args...)
}

// Policies returns the policies that have some numbers, in that order, as they stood at a cursor if one is given.
// One that did not exist then is left out.
func (s *Store) Policies(ctx context.Context, numbers []string, through *Cursor) ([]*policy.Policy, error) {
	if len(numbers) == 0 {
		return nil, nil
	}
	var args arguments
	query := `SELECT number, body FROM transactions WHERE number IN ` + tuple(&args, numbers)
	if through != nil {
		query += ` AND (SELECT id FROM feed WHERE feed.number = transactions.number AND feed.seq = transactions.seq) <= ` + args.add(int64(*through))
	}
	bodies := map[string][][]byte{}
	_, err := collect(ctx, s.db, func(rows *sql.Rows, number *string) error {
		var body []byte
		err := rows.Scan(number, &body)
		bodies[*number] = append(bodies[*number], body)
		return err
	}, query+` ORDER BY number, seq`, args...)
	if err != nil {
		return nil, err
	}
	numbers = slices.DeleteFunc(slices.Clone(numbers), func(number string) bool { return bodies[number] == nil })
	policies := make([]*policy.Policy, len(numbers))
	return policies, parallel.Each(len(numbers), func(i int) (err error) {
		history := make([]policy.Transaction, len(bodies[numbers[i]]))
		for seq, body := range bodies[numbers[i]] {
			err = decodeBody(body, &history[seq])
			if err != nil {
				return fmt.Errorf("policy %s: %w", numbers[i], err)
			}
		}
		policies[i], err = restore(numbers[i], history)
		return err
	})
}
