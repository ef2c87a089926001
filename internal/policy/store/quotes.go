package store

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
)

// NoQuote is the error for a saved quote that does not exist, or that the asker may not see.
func NoQuote(number string) error {
	return policy.Errorf(policy.NotFound, "no_quote", "there is no quote %s; check the number against the list of quotes", phrase.Quote(number))
}

// SaveQuote numbers a quote and keeps it. If the write's key has saved one already, it returns that.
func (s *Store) SaveQuote(ctx context.Context, w Write, q saved.Quote) (*saved.Quote, error) {
	err := s.write(ctx, func(tx *sql.Tx) error {
		err := s.lock(ctx, tx, "quotes")
		if err != nil {
			return err
		}
		earlier, err := readQuotes(ctx, tx, `actor = $1 AND request_key = $2`, w.Actor, w.Key)
		switch {
		case err != nil:
			return err
		case len(earlier) == 0:
			return s.insertQuote(ctx, tx, w, &q)
		case earlier[0].digest != w.Digest:
			return policy.Errorf(policy.Conflict, "key_reused", "the key %s was used for a different request, quote %s; give this one a key of its own",
				phrase.Quote(w.Key), earlier[0].Number)
		}
		q = earlier[0].Quote
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &q, nil
}

func (s *Store) insertQuote(ctx context.Context, tx *sql.Tx, w Write, q *saved.Quote) error {
	last, err := lastID(ctx, tx, "quotes")
	if err != nil {
		return err
	}
	q.Number = fmt.Sprintf("Q%06d", last+1)
	summary, err := json.Marshal(q.QuoteSummary)
	if err != nil {
		return err
	}
	body, err := s.encodeBody(q)
	if err != nil {
		return err
	}
	search := fold(strings.Join([]string{q.Number, q.Customer, q.Risk[policy.FieldAddress], q.Agent, q.Result.ID}, " "))
	_, err = tx.ExecContext(ctx, `
		INSERT INTO quotes (id, number, agent, expires, search, summary, actor, request_key, request_digest, body)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)`,
		last+1, q.Number, q.Agent, q.Expires, strings.ToValidUTF8(strings.ReplaceAll(search, "\x00", ""), ""), string(summary),
		w.Actor, sql.NullString{String: w.Key, Valid: w.Key != ""}, w.Digest, body)
	return err
}

type quoteRow struct {
	saved.Quote
	digest string
}

func readQuotes(ctx context.Context, db querier, where string, args ...any) ([]quoteRow, error) {
	scan := func(rows *sql.Rows, row *quoteRow) error {
		var body []byte
		err := rows.Scan(&body, &row.Policy, &row.digest)
		if err != nil {
			return err
		}
		return decodeBody(body, &row.Quote)
	}
	return collect(ctx, db, scan, `SELECT body, coalesce(policy, ''), request_digest FROM quotes WHERE `+where, args...)
}

// Quote returns a saved quote.
func (s *Store) Quote(ctx context.Context, number string) (*saved.Quote, error) {
	if !storable(number) || s.unmigrated != nil { // an older database has no quotes
		return nil, NoQuote(number)
	}
	found, err := readQuotes(ctx, s.db, `number = $1`, number)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, NoQuote(number)
	}
	return &found[0].Quote, nil
}

// Quotes returns the saved quotes that a query picks, each with its state today.
func (s *Store) Quotes(ctx context.Context, q saved.Query, today string) (saved.QuotePage, error) {
	limit, err := PageSize(q.Limit)
	err = cmp.Or(err, policy.CheckText("search", q.Search), policy.CheckText("agent", q.Agent))
	if err != nil || s.unmigrated != nil {
		return saved.QuotePage{Quotes: []saved.QuoteSummary{}}, err
	}
	query := `SELECT summary, coalesce(policy, '') FROM quotes WHERE 1 = 1`
	var args arguments
	and := func(condition string, arg any) { query += " AND " + strings.ReplaceAll(condition, "?", args.add(arg)) }
	switch q.State {
	case "":
	case saved.Open:
		and(`policy IS NULL AND expires >= ?`, today)
	case saved.Expired:
		and(`policy IS NULL AND expires < ?`, today)
	case saved.Converted:
		query += ` AND policy IS NOT NULL`
	default:
		return saved.QuotePage{}, policy.Errorf(policy.BadInput, "state", "the state %s is not known; use open, expired or converted", phrase.Quote(string(q.State)))
	}
	if q.Agent != "" {
		and(`agent = ?`, q.Agent)
	}
	for word := range strings.FieldsSeq(fold(q.Search)) {
		and(`search LIKE ? ESCAPE '!'`, containing(word))
	}
	if q.Cursor != "" {
		id, err := strconv.ParseInt(strings.TrimPrefix(q.Cursor, "Q"), 10, 64)
		if err != nil {
			return saved.QuotePage{}, badCursor(q.Cursor)
		}
		and(`id < ?`, id)
	}
	scan := func(rows *sql.Rows, one *saved.QuoteSummary) error {
		var summary []byte
		err := rows.Scan(&summary, &one.Policy)
		if err == nil {
			err = json.Unmarshal(summary, one)
		}
		one.State = one.StateOn(today)
		return err
	}
	found, err := collect(ctx, s.db, scan, query+` ORDER BY id DESC LIMIT `+strconv.Itoa(limit+1), args...)
	if len(found) > limit {
		return saved.QuotePage{Quotes: found[:limit], Next: found[limit-1].Number}, err
	}
	return saved.QuotePage{Quotes: found}, err
}

// convertQuote records the policy that a quote became, in the transaction that starts that policy, so that it becomes only one.
func convertQuote(ctx context.Context, tx *sql.Tx, quote, number string) error {
	var became string
	err := tx.QueryRowContext(ctx, `UPDATE quotes SET policy = coalesce(policy, $1) WHERE number = $2 RETURNING policy`, number, quote).Scan(&became)
	if err == nil && became != number {
		return AlreadyConverted(quote, became)
	}
	return err
}

// AlreadyConverted is the error for binding a quote a second time.
func AlreadyConverted(quote, number string) error {
	return policy.Errorf(policy.Conflict, "quote_converted", "quote %s has become policy %s already; for another policy, save a new quote from it", quote, number)
}
