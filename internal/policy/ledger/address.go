package ledger

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/address"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// nearAddress returns the query for every agent's policies that may be at an address, or nil if there is nothing to look for.
// It picks only the newest, since they serve only for a warning.
func nearAddress(given string) *Query {
	const mostLookedAt = 200
	building := address.Building(given)
	isSound := policy.CheckText(policy.FieldAddress, given) == nil // or else the transaction says what is wrong
	if building == "" || !isSound {
		return nil
	}
	return &Query{Building: building, Limit: mostLookedAt}
}

// atAddress returns those of some policies that are at an address.
func atAddress(given string, near []policy.Summary) []policy.Summary {
	return slices.DeleteFunc(near, func(s policy.Summary) bool { return !address.Same(given, s.Address) })
}
