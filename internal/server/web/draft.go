package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"slices"
	"sync/atomic"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/revise"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report/chart"
	"github.com/ratebook-go/ratebook/internal/report/impact"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

// An editionDraft is a new edition that waits to be published. It is kept as the run of its impact on the policies in force.
type editionDraft struct {
	Program *catalog.Program // as it was
	Day     civil.Date
	Source  string
	Notes   []string
	Solved  *revise.Report // nil if it is from a workbook
	// IsStale means that its workbook is older than the manual. Undone holds the supplied figures that it would so take back.
	IsStale  bool
	Undone   []diff.Table
	Changes  changes
	Findings []check.Finding

	origin    *scaffold.Folder
	files     *scaffold.Draft
	published atomic.Bool
}

// Later returns the edition that comes after the draft, or nil.
func (d *editionDraft) Later() *manual.Source {
	i := d.Program.InForce(d.Day) + 1
	if i == len(d.Program.Editions) {
		return nil
	}
	return d.Program.Editions[i]
}

// review works out the differences, the findings and the impact.
func (d *editionDraft) review(ctx context.Context, run *bookRun, inForce *policyBook) error {
	after, err := d.files.After()
	if err != nil {
		return err
	}
	_, e, err := after.Edition(d.Program.Name, d.Day.String())
	if err != nil {
		return err
	}
	d.Changes.Labels = labelsFor(e)
	d.Changes.Diff, err = changesBetween(d.files.Before, after, d.Program.Name, d.Day.String(), d.Day.String())
	if err != nil {
		return err
	}
	if d.IsStale {
		d.Undone = onlyCells(d.Changes.Tables, func(c diff.Cell) bool { return c.From != nil && c.From.Standing == manual.Supplied.String() })
	}
	d.Findings, err = d.files.Findings(after)
	if err != nil || inForce.rows == 0 {
		return err
	}
	b, err := inForce.open(d.files.Before)
	if err != nil {
		return err
	}
	defer b.Close()
	stem := d.Program.Name + "-" + d.Day.String() + "-impact"
	err = run.write(download{stem + "-rows.csv", "Every policy (csv)", upload.MediaTypes[sheet.CSV]}, func(w io.Writer) (err error) {
		run.Impact, err = b.Impact(ctx, book.ImpactOptions{From: new(d.Day - 1), To: &d.Day, Proposed: after, Details: w, DetailsFormat: sheet.CSV})
		return err
	})
	if err != nil {
		return err
	}
	return errors.Join(
		run.write(download{stem + ".xlsx", "Impact (xlsx)", upload.MediaTypes[sheet.XLSX]}, func(w io.Writer) error { return impact.Workbook(w, run.Impact) }),
		run.write(download{stem + ".pdf", "Impact exhibit (PDF)", "application/pdf"}, func(w io.Writer) error { return impact.PDF(w, run.Impact) }),
	)
}

func (s *Site) ownDraft(r *http.Request) (*bookRun, error) {
	for _, run := range s.drafts.ownedBy(access.Actor(r.Context()).Name) {
		if run.ID == r.PathValue("id") {
			return run, nil
		}
	}
	return nil, problem.NotFound(errors.New("that draft is not on this server; drafts are kept for an hour, so prepare it again from the Manuals page"))
}

func (s *Site) draftFile(w http.ResponseWriter, r *http.Request) error {
	run, err := s.ownDraft(r)
	if err != nil {
		return err
	}
	return s.sendFile(w, r, run)
}

func (s *Site) draft(w http.ResponseWriter, r *http.Request) error {
	run, err := s.ownDraft(r)
	if err != nil {
		return err
	}
	return s.showDraft(w, r, run, nil)
}

func (s *Site) showDraft(w http.ResponseWriter, r *http.Request, run *bookRun, refused *problem.Problem) error {
	page := struct {
		*editionDraft
		Run                *bookRun
		Charts             []chart.Chart
		IsPublished, IsDue bool
		Refusal            *problem.Problem
	}{editionDraft: run.draft, Run: run, Charts: run.charts(), IsPublished: run.draft.published.Load(), IsDue: run.draft.Day.String() <= s.today(), Refusal: refused}
	return s.show(w, r, view{template: "draft", Title: run.Name, Section: "manuals", status: statusOf(refused), Data: page})
}

// publish writes a draft into the folder. Asked again, it only leads to the edition.
func (s *Site) publish(w http.ResponseWriter, r *http.Request) error {
	run, err := s.ownDraft(r)
	if err != nil {
		return err
	}
	d := run.draft
	folder, err := s.folderFor(r, d.Program.Name)
	if err != nil {
		return err
	}
	if err := parseForm(r); err != nil {
		return err
	}
	err = s.writing(folder, func() error {
		switch {
		case d.published.Load():
			return nil
		case d.IsStale && !r.PostForm.Has("stale"):
			return errors.New("the workbook is older than the manual; check the differences, and tick the box if they are all meant")
		case !d.isCurrentIn(s.Folders.Catalog()):
			return scaffold.ErrChanged
		}
		err := d.files.SetSource(d.Day.String(), d.Source+" (published "+s.signature(r)+")")
		if err == nil {
			err = d.files.Publish()
		}
		d.published.Store(err == nil)
		return err
	})
	if err != nil {
		return s.showDraft(w, r, run, draftRefusal(d.files, err))
	}
	return redirect(w, r, pathOf("manuals", d.Program.Name, d.Day))
}

// isCurrentIn reports whether the manuals have the program as the draft found it, whichever folder a change is in.
func (d *editionDraft) isCurrentIn(manuals *catalog.Catalog) bool {
	p, err := manuals.Program(d.Program.Name)
	return err == nil && slices.Equal(editionHashes(p), editionHashes(d.Program))
}

func editionHashes(p *catalog.Program) []string {
	var hashes []string
	for i := range p.Editions {
		e, err := p.Edition(i)
		if err == nil {
			hashes = append(hashes, e.Hash())
		}
	}
	return hashes
}
