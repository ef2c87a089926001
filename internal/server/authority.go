package server

import (
	"context"
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy/store"
)

// warnOfUnlimitedAgents logs that a server which others use has no company.hcl to limit them.
func (s *Server) warnOfUnlimitedAgents(ctx context.Context) {
	if s.Manuals.Company() != nil {
		return
	}
	keys, _ := s.Store.Keys(ctx) // a database that fails has a warning of its own
	if slices.ContainsFunc(keys, func(k store.Key) bool { return k.RevokedAt == "" }) {
		s.Log.Warn("agents' dates are unlimited, since no manuals folder has a company.hcl; run ratebook init DIR, and serve with --manuals DIR")
	}
}
