package store_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
)

// A follower that saw the later commit first would go on from its cursor, and never see the earlier one.
func TestNoTransactionOvertakesOneThatHasItsPlaceInTheFeed(t *testing.T) {
	location := storetest.Postgres(t)
	o := open(t, location)
	first := o.bind()
	second := o.bind()
	slow, err := raw(t, location).BeginTx(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	_, err = slow.ExecContext(t.Context(), `INSERT INTO transactions
		SELECT number, 2, kind, effective, amount, edition_hash, actor, made_at, NULL, '', body FROM transactions WHERE number = $1`, first)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	_, err = o.Transact(ctx, agent, second, limit("2024-12-01", 200000), ledger.Options{})
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("the second writer did not wait: %v", err)
	}
	expect(t, "the rollback", slow.Rollback(), "<nil>")

	o.do(agent, second, limit("2024-12-01", 200000), ledger.Options{})
	page, err := o.Feed(t.Context(), underwriter, "2", 0)
	if err != nil || len(page.Transactions) != 1 || page.Transactions[0].Number != second {
		t.Errorf("%d transactions follow the gap (%v)", len(page.Transactions), err)
	}
}
