package ledger

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/extract"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/policy/store"
)

// A FeedEntry is one transaction, with its place among those of all policies.
type FeedEntry struct {
	Cursor  string `json:"cursor" doc:"Goes on from just after this transaction."`
	Agent   string `json:"agent" doc:"Who owns the policy."`
	Entered string `json:"entered" doc:"The day on which it was made, by the server's calendar."`
	policy.Transaction
	Postings []extract.Posting `json:"postings" doc:"Its rows of the bordereau, which add up to its amount."`
}

// A FeedPage is some transactions.
type FeedPage struct {
	Transactions []FeedEntry `json:"transactions"`
	Next         string      `json:"next" doc:"The cursor to ask with next, even if there is no more just now."`
	More         bool        `json:"more" doc:"There are more already."`
}

// Feed returns the transactions after a cursor, in the order in which they were committed. An empty cursor is the start.
// Following Next gives every transaction once, whoever else is writing. An agent has only those of their own policies.
func (l *Ledger) Feed(ctx context.Context, by policy.Actor, cursor string, limit int) (FeedPage, error) {
	limit, err := store.PageSize(limit)
	err = cmp.Or(checkActor(by), err)
	if err != nil {
		return FeedPage{}, err
	}
	after, err := l.store.Cursor(ctx, cmp.Or(cursor, "0"))
	if err != nil {
		return FeedPage{}, err
	}
	items, err := l.store.Feed(ctx, after, ownerOf(by), limit+1)
	if err != nil {
		return FeedPage{}, err
	}
	return l.feedPage(ctx, items, limit, after.String())
}

// BackDated returns the transactions that were entered after the day on which they took effect, the latest first.
// Moving a policy in is not one. A page may be short though there is More.
func (l *Ledger) BackDated(ctx context.Context, by policy.Actor, cursor string, limit int) (FeedPage, error) {
	limit, err := store.PageSize(limit)
	err = cmp.Or(checkActor(by), err)
	before := store.Cursor(math.MaxInt64)
	if err == nil && cursor != "" {
		before, err = l.store.Cursor(ctx, cursor)
	}
	if err != nil {
		return FeedPage{}, err
	}
	_, offset := l.now().Zone()
	items, err := l.store.BackDated(ctx, before, ownerOf(by), offset > 0, limit+1)
	if err != nil {
		return FeedPage{}, err
	}
	page, err := l.feedPage(ctx, items, limit, cursor)
	page.Transactions = slices.DeleteFunc(page.Transactions, func(e FeedEntry) bool { return e.Entered <= e.Date })
	return page, err
}

// feedPage reads the first so many of some transactions. If there are none, the page goes on from the cursor that was asked with.
func (l *Ledger) feedPage(ctx context.Context, items []store.FeedItem, limit int, cursor string) (FeedPage, error) {
	page := FeedPage{Transactions: []FeedEntry{}, Next: cursor, More: len(items) > limit}
	for batch := range slices.Chunk(items[:min(limit, len(items))], store.BatchSize) {
		var numbers []string
		for _, item := range batch {
			numbers = append(numbers, item.Number)
		}
		slices.Sort(numbers)
		policies, err := l.store.Policies(ctx, slices.Compact(numbers), nil)
		if err != nil {
			return FeedPage{}, err
		}
		entries := map[string][]FeedEntry{}
		for _, p := range policies {
			entries[p.Number], err = l.entriesOf(p)
			if err != nil {
				return FeedPage{}, err
			}
		}
		for _, item := range batch {
			entry := entries[item.Number][item.Seq-1]
			entry.Cursor = item.Cursor.String()
			page.Transactions = append(page.Transactions, entry)
			page.Next = entry.Cursor
		}
	}
	return page, nil
}

// entriesOf returns a policy's history as entries with no cursor.
func (l *Ledger) entriesOf(p *policy.Policy) ([]FeedEntry, error) {
	postings, err := extract.Postings(p)
	if err != nil {
		return nil, err
	}
	entries := make([]FeedEntry, len(p.History))
	for i, day := range premium.EntryDays(p, l.now().Location()) {
		entries[i] = FeedEntry{Agent: p.Agent, Entered: day, Transaction: p.History[i], Postings: postings[i]}
	}
	return entries, nil
}
