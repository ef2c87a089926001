package cli

import (
	"context"
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/server"
)

// warnOfUnlimitedAgents logs that a server which others use has no company.hcl to limit them.
func warnOfUnlimitedAgents(ctx context.Context, c server.Config) {
	if c.Manuals.Company() != nil {
		return
	}
	keys, _ := c.Store.Keys(ctx) // a database that fails is reported by the first request
	if slices.ContainsFunc(keys, func(k store.Key) bool { return k.RevokedAt == "" }) {
		c.Log.WarnContext(ctx, "agents' dates are unlimited, since no manuals folder has a company.hcl; run ratebook init DIR, and serve with --manuals DIR")
	}
}
