package web

import (
	"bytes"
	"io"
	"net/http"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/rater"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/ratepages"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
	"github.com/ratebook-go/ratebook/result"
)

// manualRoutes are the routes of the Manuals pages.
func (s *Site) manualRoutes() map[string]func(http.ResponseWriter, *http.Request) error {
	return map[string]func(http.ResponseWriter, *http.Request) error{
		"GET /manuals":                             s.manuals,
		"GET /manuals/{program}/diff":              s.diff,
		"GET /manuals/{program}/rules":             s.rules,
		"GET /manuals/{program}/readings":          s.readings,
		"GET /manuals/{program}/{edition}":         s.edition,
		"GET /manuals/{program}/{edition}/{table}": s.table,

		"GET /manuals/{program}/{edition}/tables.xlsx":    s.editionFile("tables.xlsx", upload.MediaTypes[sheet.XLSX], workbook.Write),
		"GET /manuals/{program}/{edition}/rate-pages.pdf": s.ratePages,
		"GET /manuals/{program}/{edition}/rater.xlsx":     s.editionFile("rater.xlsx", upload.MediaTypes[sheet.XLSX], writeRater),

		"POST /manuals/{program}/figures": s.saveFigures,
		"GET /manuals/{program}/new":      s.newEdition,
		DraftRoute:                        s.makeDraft,
		"GET /drafts/{id}":                s.draft,
		"GET /drafts/{id}/{file}":         s.draftFile,
		"POST /drafts/{id}/publish":       s.publish,
	}
}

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
		Labels           manualLabels
		Source, Previous string
	}{Overview: p.Overview(e), Labels: labelsFor(e), Source: e.Reference}
	for i, t := range page.Tables {
		page.Tables[i].Standings = standingsInForce(e, t)
	}
	i := slices.Index(p.Editions, e.Source)
	if i > 0 {
		page.Previous = p.Editions[i-1].Name
	}
	return s.show(w, r, view{template: "edition", Title: p.Title, Section: "manuals", Data: page})
}

// editionFile returns the handler for a download that is made from an edition.
func (s *Site) editionFile(name, mediaType string, write func(io.Writer, *catalog.Edition) error) func(http.ResponseWriter, *http.Request) error {
	return func(w http.ResponseWriter, r *http.Request) error {
		p, e, err := s.editionAt(r, r.PathValue("edition"))
		if err != nil {
			return err
		}
		var file bytes.Buffer
		err = write(&file, e)
		if err != nil {
			return problem.New(http.StatusUnprocessableEntity, "no_file", "%v", err)
		}
		upload.Attach(w.Header(), mediaType, p.Name+"-"+e.Name+"-"+name)
		_, _ = file.WriteTo(w) // the browser has gone if this fails
		return nil
	}
}

func writeRater(w io.Writer, e *catalog.Edition) error {
	return rater.Write(w, e.Plan, rater.UsualRows)
}

// ratePages marks what has changed since the edition that the parameter from names, if it names one.
func (s *Site) ratePages(w http.ResponseWriter, r *http.Request) (err error) {
	var from *catalog.Edition
	if r.URL.Query().Get("from") != "" {
		_, from, err = s.editionAt(r, r.URL.Query().Get("from"))
		if err != nil {
			return err
		}
	}
	write := func(out io.Writer, e *catalog.Edition) error { return ratepages.Write(out, e, from) }
	return s.editionFile("rate-pages.pdf", "application/pdf", write)(w, r)
}

// A tableFile is one of a table's files, with labels in place of names.
type tableFile struct {
	catalog.TableFile
	Keys []string // the name of each column's key, or ""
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
		Labels  manualLabels
		Grids   []tableFile
		Marks   map[string]string // the class of a cell that names a standing
		Supply  *supplyForm
		Wording *wording
	}{Program: p, Edition: e.Name, Labels: labelsFor(e), Marks: map[string]string{}, Supply: s.newSupplyForm(r, e)}
	page.TableInfo, err = e.TableDetail(r.PathValue("table"))
	if err != nil {
		return problem.NotFound(err)
	}
	page.Wording = s.wordingOf(&result.Result{Program: p.Name, Edition: e.Name})
	t := e.Table(page.Name)
	for i, file := range page.Files {
		page.Grids = append(page.Grids, labelled(file, t, t.Layout(t.Grids[i]), page.Labels))
	}
	slices.Reverse(page.Grids) // the file that wins comes first
	page.Standings = standingsInForce(e, page.TableInfo)
	if len(t.Keys) == 0 {
		page.Supply.addGap(t, nil, "")
	} else {
		page.Supply.addPaste(t, "")
	}
	for standing := manual.Recovered; standing <= manual.NotOffered; standing++ {
		page.Marks[standing.String()] = standing.String()
	}
	return s.show(w, r, view{template: "table", Title: page.Label, Section: "manuals", Data: page})
}

// standingsInForce counts a table's figures without those that supplements replace, so that a gap which is filled is not missing.
func standingsInForce(e *catalog.Edition, info catalog.TableInfo) map[string]int {
	t := e.Table(info.Name)
	if len(t.Grids) == 1 {
		return info.Standings
	}
	pieces, err := keyspace.Pieces(e.Edition, t)
	if err != nil {
		return info.Standings // it is too large to go through
	}
	counts := map[string]int{}
	for _, piece := range pieces {
		counts[piece.Standing.String()]++
	}
	return counts
}

func labelled(file catalog.TableFile, t *manual.Table, layout manual.Layout, labels manualLabels) tableFile {
	f := tableFile{TableFile: file, Keys: make([]string, len(file.Header))}
	f.Header = nil
	isWide := t.Across >= 0 && layout.Keys[t.Across] < 0
	for column, heading := range file.Header {
		k := slices.Index(layout.Keys, column)
		switch {
		case k >= 0:
			f.Keys[column] = t.Keys[k].Name
			heading = t.Keys[k].Label
		case isWide && slices.Contains(layout.Figures, column):
			heading = labels.Cell(t.Keys[t.Across].Name, heading)
		default:
			heading = report.Words(heading)
		}
		f.Header = append(f.Header, heading)
	}
	return f
}

// A changes is the tables and rules that differ between two editions, for the template of that name.
type changes struct {
	*diff.Diff
	Labels manualLabels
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
		changes
		Program *catalog.Program
	}{changes{Labels: labelsFor(to)}, p}
	page.Diff, err = diff.Editions(from, to)
	if err != nil {
		return problem.BadRequest(err)
	}
	return s.show(w, r, view{template: "diff", Title: "What changed", Section: "manuals", Data: page})
}
