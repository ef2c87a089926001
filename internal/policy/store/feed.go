package store

import (
	"context"
	"database/sql"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// A Cursor is a place in the feed, which holds every transaction in the order of the commits. The start is 0.
// Whoever can see a transaction can see all that are before it, so a reader that goes on from a cursor misses none.
type Cursor int64

func (c Cursor) String() string { return strconv.FormatInt(int64(c), 10) }

// End returns the cursor of the latest transaction. It is nil for an older database that is open only for reading, which has no feed.
func (s *Store) End(ctx context.Context) (*Cursor, error) {
	if s.unmigrated != nil {
		return nil, nil //nolint:nilerr // that is why it cannot be written, and no failure to read
	}
	id, err := lastID(ctx, s.db, "feed")
	return new(Cursor(id)), err
}

// Cursor reads a cursor, and checks that this database's feed has come so far.
func (s *Store) Cursor(ctx context.Context, text string) (Cursor, error) {
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil || id < 0 {
		return 0, badCursor(text)
	}
	end, err := s.End(ctx)
	switch {
	case err != nil:
		return 0, err
	case end == nil:
		return 0, classify(s.unmigrated)
	case Cursor(id) > *end:
		return 0, policy.Errorf(policy.Conflict, "cursor_ahead",
			"the cursor %d is past the last transaction, which is at %v; it is another database's, or this one was restored from an earlier backup", id, *end)
	}
	return Cursor(id), nil
}

func badCursor(text string) error {
	return policy.Errorf(policy.BadInput, "cursor", "%s is not a cursor; use the one that the page before gave", phrase.Quote(text))
}

// A FeedItem names one transaction of the feed.
type FeedItem struct {
	Cursor Cursor
	Number string
	Seq    int
}

// Feed returns the transactions after a cursor, in order. An agent's name keeps them to that agent's policies.
func (s *Store) Feed(ctx context.Context, after Cursor, agent string, limit int) ([]FeedItem, error) {
	var args arguments
	return s.feedItems(ctx, `feed.id > `+args.add(int64(after)), args, agent, `feed.id`, limit)
}

// BackDated returns the transactions before a cursor that may have been made after their effective date, the latest first.
// The log has the day in UTC, which east of Greenwich may be the day before. Moving a policy in does not count.
func (s *Store) BackDated(ctx context.Context, before Cursor, agent string, isEast bool, limit int) ([]FeedItem, error) {
	isLate := `effective < substr(made_at, 1, 10)`
	if isEast {
		isLate = `effective <= substr(made_at, 1, 10)`
	}
	var args arguments
	where := `feed.id < ` + args.add(int64(before)) + ` AND (SELECT ` + isLate + ` AND kind NOT IN ('referral', 'reject')
		AND request_digest NOT LIKE '` + movedIn + `%' FROM transactions WHERE transactions.number = feed.number AND transactions.seq = feed.seq)`
	return s.feedItems(ctx, where, args, agent, `feed.id DESC`, limit)
}

func (s *Store) feedItems(ctx context.Context, where string, args arguments, agent, order string, limit int) ([]FeedItem, error) {
	if s.unmigrated != nil {
		return nil, classify(s.unmigrated)
	}
	if agent != "" {
		where += ` AND (SELECT agent FROM policies WHERE policies.number = feed.number) = ` + args.add(agent)
	}
	scan := func(rows *sql.Rows, item *FeedItem) error { return rows.Scan(&item.Cursor, &item.Number, &item.Seq) }
	return collect(ctx, s.db, scan, `SELECT id, number, seq FROM feed WHERE `+where+` ORDER BY `+order+` LIMIT `+strconv.Itoa(limit), args...)
}
