package web

import (
	"net/http"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

func (s *Site) manuals(w http.ResponseWriter, r *http.Request) error {
	programs, err := s.Manuals.Listings()
	if err != nil {
		return err
	}
	page := struct {
		Programs []catalog.Listing
		Fault    error
	}{Programs: programs}
	if s.Folders != nil {
		page.Fault = s.Folders.Fault()
	}
	return s.show(w, r, view{template: "manuals", Title: "Manuals", Section: "manuals", Data: page})
}

func (s *Site) editionAt(r *http.Request, name string) (*catalog.Program, *catalog.Edition, error) {
	p, e, err := s.Manuals.Edition(r.PathValue("program"), name)
	if err != nil {
		return nil, nil, problem.NotFound(err)
	}
	return p, e, nil
}

func (s *Site) edition(w http.ResponseWriter, r *http.Request) error {
	p, e, err := s.editionAt(r, r.PathValue("edition"))
	if err != nil {
		return err
	}
	page := struct {
		catalog.Overview
		Source, Previous string
	}{Overview: p.Overview(e), Source: e.Reference}
	i := slices.Index(p.Editions, e.Source)
	if i > 0 {
		page.Previous = p.Editions[i-1].Name
	}
	return s.show(w, r, view{template: "edition", Title: p.Title, Section: "manuals", Data: page})
}

func (s *Site) table(w http.ResponseWriter, r *http.Request) error {
	p, e, err := s.editionAt(r, r.PathValue("edition"))
	if err != nil {
		return err
	}
	page := struct {
		catalog.TableInfo
		Program *catalog.Program
		Edition string
		Marks   map[string]string // the class of a cell that names a standing
	}{Program: p, Edition: e.Name, Marks: map[string]string{}}
	page.TableInfo, err = e.TableDetail(r.PathValue("table"))
	if err != nil {
		return problem.NotFound(err)
	}
	for standing := manual.Recovered; standing <= manual.NotOffered; standing++ {
		page.Marks[standing.String()] = standing.String()
	}
	return s.show(w, r, view{template: "table", Title: page.Label, Section: "manuals", Data: page})
}

func (s *Site) diff(w http.ResponseWriter, r *http.Request) error {
	p, from, err := s.editionAt(r, r.URL.Query().Get("from"))
	if err != nil {
		return err
	}
	_, to, err := s.editionAt(r, r.URL.Query().Get("to"))
	if err != nil {
		return err
	}
	page := struct {
		*diff.Diff
		Program *catalog.Program
	}{Program: p}
	page.Diff, err = diff.Editions(from, to)
	if err != nil {
		return problem.BadRequest(err)
	}
	return s.show(w, r, view{template: "diff", Title: "What changed", Section: "manuals", Data: page})
}
