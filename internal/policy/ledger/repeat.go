package ledger

import (
	"context"

	"github.com/ratebook-go/ratebook/internal/policy"
)

// PolicyMadeWith returns the number of the policy that the actor made or changed with a key that Transact has refused as reused.
func (l *Ledger) PolicyMadeWith(ctx context.Context, by policy.Actor, key string) (string, error) {
	return l.store.PolicyMadeWith(ctx, by.Name, key)
}
