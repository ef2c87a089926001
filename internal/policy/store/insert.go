package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/address"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// A record is a policy's new transactions, as the values of the rows that keep them.
type record struct {
	id           int64 // 0 unless the policy is new
	policy       []any // in the order of upsertPolicies, after the id
	transactions [][]any
}

// encode returns the record of a policy's transactions after the one with a Seq.
func (s *Store) encode(p *policy.Policy, after int, w Write) (record, error) {
	summary, err := json.Marshal(p.Summary)
	if err != nil {
		return record{}, err
	}
	r := record{policy: []any{
		p.Number, p.Program, p.Agent, string(p.Status), string(p.Waiting), searchText(p), string(summary), address.Building(p.Address), p.End,
	}}
	for i := after; i < len(p.History); i++ {
		t := &p.History[i]
		body, err := s.encodeBody(t)
		if err != nil {
			return record{}, err
		}
		key := sql.NullString{String: w.Key, Valid: w.Key != ""}
		r.transactions = append(r.transactions, []any{t.Number, t.Seq, string(t.Kind), t.Date, t.Amount, t.EditionHash, w.Actor, t.At, key, w.Digest, body})
	}
	return r, nil
}

// In each statement, %s stands for the rows.
const (
	upsertPolicies = `INSERT INTO policies (id, number, program, agent, status, waiting, search, summary, building, ends) VALUES %s
		ON CONFLICT (number) DO UPDATE SET status = excluded.status, waiting = excluded.waiting, search = excluded.search,
		summary = excluded.summary, building = excluded.building, ends = excluded.ends`
	insertTransactions = `INSERT INTO transactions
		(number, seq, kind, effective, amount, edition_hash, actor, made_at, request_key, request_digest, body) VALUES %s`
)

// insert writes records. The transactions go last, since in PostgreSQL they take the feed's lock, which every writer needs.
func insert(ctx context.Context, tx *sql.Tx, records []record) error {
	var policies, transactions [][]any
	for _, r := range records {
		policies = append(policies, append([]any{r.id}, r.policy...))
		transactions = append(transactions, r.transactions...)
	}
	err := insertRows(ctx, tx, upsertPolicies, policies)
	if err != nil {
		return err
	}
	return insertRows(ctx, tx, insertTransactions, transactions)
}

// rowsPerStatement saves round trips to PostgreSQL. Many more would slow SQLite, which looks up each parameter in a list.
const rowsPerStatement = 16

func insertRows(ctx context.Context, tx *sql.Tx, statement string, rows [][]any) error {
	for some := range slices.Chunk(rows, rowsPerStatement) {
		var args arguments
		tuples := make([]string, len(some))
		for i, row := range some {
			tuples[i] = tuple(&args, row)
		}
		_, err := tx.ExecContext(ctx, fmt.Sprintf(statement, strings.Join(tuples, ", ")), args...)
		if err != nil {
			return err
		}
	}
	return nil
}

// arguments are those of a statement that is being put together.
type arguments []any

// add returns the placeholder for one more value.
func (a *arguments) add(value any) string {
	*a = append(*a, value)
	return "$" + strconv.Itoa(len(*a))
}

// tuple adds values to args, and returns their placeholders: "($1, $2)".
func tuple[T any](args *arguments, values []T) string {
	marks := make([]string, len(values))
	for i, value := range values {
		marks[i] = args.add(value)
	}
	return "(" + strings.Join(marks, ", ") + ")"
}

// lastID returns the highest id in a table, or 0.
func lastID(ctx context.Context, q querier, table string) (id int64, err error) {
	err = q.QueryRowContext(ctx, `SELECT coalesce(max(id), 0) FROM `+table).Scan(&id)
	return id, classify(orEnded(ctx, err))
}

// numberOf returns the number of a policy that is bound here.
func numberOf(id int64) string { return fmt.Sprintf("P%06d", id) }

// idIn returns the id that numberOf would turn into a number, or 0. One too large for any book to reach counts as none.
func idIn(number string) int64 {
	const unreachableID = 1 << 50
	id, err := strconv.ParseInt(strings.TrimPrefix(number, "P"), 10, 64)
	if err != nil || id > unreachableID || numberOf(id) != number {
		return 0
	}
	return id
}

// fillBuildings completes migration 4, since SQL cannot read an address.
func fillBuildings(ctx context.Context, tx *sql.Tx) error {
	type row struct {
		id      int64
		address string
	}
	scan := func(rows *sql.Rows, r *row) error {
		var body sql.RawBytes
		err := rows.Scan(&r.id, &body)
		if err != nil {
			return err
		}
		var summary policy.Summary
		err = json.Unmarshal(body, &summary)
		r.address = summary.Address
		return err
	}
	var after int64
	for {
		rows, err := collect(ctx, tx, scan, `SELECT id, summary FROM policies WHERE id > $1 ORDER BY id LIMIT 1000`, after)
		if err != nil || len(rows) == 0 {
			return err
		}
		for _, r := range rows {
			_, err = tx.ExecContext(ctx, `UPDATE policies SET building = $1 WHERE id = $2`, address.Building(r.address), r.id)
			if err != nil {
				return err
			}
			after = r.id
		}
	}
}
