package ledger

import (
	"context"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/address"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// sameAddress returns every agent's policies at the address that a request gives, if it gives one.
// It looks only at the newest that have the address's keywords, since they serve only for a warning.
func (l *Ledger) sameAddress(ctx context.Context, r policy.Request) ([]policy.Summary, error) {
	const mostLookedAt = 200
	given := policy.AddressIn(r.Set)
	search := strings.Join(address.Keywords(given), " ")
	isSound := policy.CheckText(policy.FieldAddress, given) == nil // or else the transaction says what is wrong
	if search == "" || !isSound {
		return nil, nil
	}
	page, err := l.store.List(ctx, Query{Search: search, Limit: mostLookedAt})
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(page.Policies, func(s policy.Summary) bool { return !address.Same(given, s.Address) }), nil
}
