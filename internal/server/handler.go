package server

import (
	"net/http"

	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/api"
	"github.com/ratebook-go/ratebook/internal/server/web"
)

// A handler is every route, served from one catalog. A request keeps the one that it began with.
type handler struct {
	mux   *http.ServeMux
	pages *web.Site
}

// use serves new requests from these manuals. Keys, limits, metrics and what the pages keep carry over.
func (s *Server) use(manuals *catalog.Catalog) error {
	mux := http.NewServeMux()
	books := s.books.With(manuals)
	policies := ledger.New(manuals, s.Store, s.Now)
	spec, err := api.Register(mux, api.Services{Manuals: manuals, Ledger: policies, Books: books, Quoted: s.metrics.quoted, Version: s.Version})
	if err != nil {
		return err
	}
	pages := s.pages.Register(mux, web.Services{
		Manuals: manuals, Folders: s.Folders, Ledger: policies, Books: books, Gate: s.gate, API: spec, Now: s.Now, Version: s.Version,
	})
	mux.Handle(metricsRoute, s.metrics.handler())
	mux.HandleFunc(healthRoute, healthy)
	mux.HandleFunc(readyRoute, s.ready)
	mux.HandleFunc(anyRoute, s.noRoute)
	s.handler.Store(&handler{mux: mux, pages: pages})
	return nil
}
