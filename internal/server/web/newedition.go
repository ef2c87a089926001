package web

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/revise"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

type newEditionPage struct {
	authorship
	Latest  *catalog.Edition
	Labels  manualLabels
	Values  url.Values
	Refusal *problem.Problem
	MaxSize int64
	Drafts  []*bookRun // the user's own, of this program
}

// MaxMiB returns the limit on an upload.
func (p *newEditionPage) MaxMiB() int64 { return p.MaxSize >> 20 }

// Scalable returns the tables that a factor can multiply.
func (p *newEditionPage) Scalable() []*manual.Table {
	return slices.DeleteFunc(slices.Clone(p.Latest.Tables), func(t *manual.Table) bool {
		return !t.Figures.Type.IsNumber() || !slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool { return e.Standing.HasFigure() })
	})
}

// IsPicked reports whether the form named a table to multiply.
func (p *newEditionPage) IsPicked(table string) bool {
	return slices.Contains(p.Values["table"], table)
}

func (s *Site) newEdition(w http.ResponseWriter, r *http.Request) error {
	return s.showNewEdition(w, r, url.Values{}, nil)
}

func (s *Site) showNewEdition(w http.ResponseWriter, r *http.Request, values url.Values, refused *problem.Problem) error {
	p, e, err := s.editionAt(r, "")
	if err != nil {
		return err
	}
	page := &newEditionPage{authorship: s.authorship(r, p.Name), Latest: e, Labels: labelsFor(e), Values: values, Refusal: refused, MaxSize: s.Books.MaxBytes}
	for _, run := range s.drafts.ownedBy(access.Actor(r.Context()).Name) {
		if run.draft.Program.Name == p.Name && !run.draft.published.Load() {
			page.Drafts = append(page.Drafts, run)
		}
	}
	return s.show(w, r, view{template: "new_edition", Title: "New edition", Section: "manuals", status: statusOf(refused), Data: page})
}

// makeDraft makes an edition in a copy of the folder, from a workbook or for a target. It runs as a book does, within the same limits.
func (s *Site) makeDraft(w http.ResponseWriter, r *http.Request) error {
	p, _, err := s.editionAt(r, "")
	if err != nil {
		return err
	}
	folder, err := s.folderFor(r, p.Name)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "ratebook-draft-")
	if err != nil {
		return err
	}
	d := &editionDraft{Program: p, origin: folder}
	run := &bookRun{ID: rand.Text(), Made: s.Now(), owner: access.Actor(r.Context()).Name, dir: dir, draft: d}
	values := url.Values{}
	err = s.Books.Run(w, r, func(ctx context.Context, j *upload.Job) error {
		file, err := receiveDraftForm(r, j, values)
		if err == nil {
			err = s.fillDraft(ctx, run, j, file, values)
		}
		if err != nil {
			return draftRefusal(d.files, err)
		}
		return nil
	})
	if err != nil {
		return errors.Join(os.RemoveAll(dir), s.showNewEdition(w, r, values, problem.Of(err)))
	}
	run.Name = p.Title + ", edition " + d.Day.String()
	s.drafts.add(run)
	return redirect(w, r, pathOf("drafts", run.ID))
}

// receiveDraftForm takes the file of the way that was chosen into the job, and the other parts into values. It returns the file's name, or "".
func receiveDraftForm(r *http.Request, j *upload.Job, values url.Values) (name string, err error) {
	parts, err := r.MultipartReader()
	if err != nil {
		return "", err
	}
	room := int64(problem.MaxBody)
	for range manual.MaxFiles { // there may be a part for each table
		part, err := parts.NextPart()
		switch {
		case errors.Is(err, io.EOF):
			return name, nil
		case err != nil:
		case part.FileName() == "":
			var text []byte
			text, err = io.ReadAll(http.MaxBytesReader(nil, part, room))
			room -= int64(len(text))
			values.Add(part.FormName(), strings.TrimSpace(string(text)))
		case name == "" && part.FormName() == "file."+values.Get("way"):
			name = part.FileName()
			err = j.Receive(part)
		}
		if err != nil {
			return "", err
		}
	}
	return "", errors.New("the form has more parts than the page sends")
}

func (s *Site) fillDraft(ctx context.Context, run *bookRun, j *upload.Job, file string, values url.Values) (err error) {
	d := run.draft
	d.Day, err = firstDay(values.Get("day"))
	if err != nil {
		return err
	}
	d.Source, err = sourceOf(values.Get("source"))
	if err != nil {
		return err
	}
	err = s.writing(d.origin, func() (err error) {
		d.files, err = d.origin.Draft(d.Program.Name, run.dir)
		return err
	})
	if err != nil {
		return err
	}
	d.Program, err = d.files.Before.Program(d.Program.Name)
	if err != nil {
		return err
	}
	if d.Program.Source(d.Day.String()) != nil {
		return problem.New(http.StatusConflict, "edition_exists", "there is an edition %v already; give another first day, or correct its figures on its tables' pages", d.Day)
	}
	inForce, err := s.policiesInForce(ctx, d.Program.Name, run.dir)
	if err != nil {
		return err
	}
	defer inForce.close()
	if values.Get("way") == "target" {
		err = d.solve(ctx, j, file, inForce, values)
	} else {
		err = d.importWorkbook(j, file)
	}
	if err != nil {
		return err
	}
	return d.review(ctx, run, inForce)
}

func firstDay(text string) (civil.Date, error) {
	if text == "" {
		return 0, errors.New("give the new edition's first day")
	}
	day, err := civil.Parse(text)
	if err != nil {
		return 0, fmt.Errorf("the first day %s %w", phrase.Quote(text), err)
	}
	return day, nil
}

func (d *editionDraft) importWorkbook(j *upload.Job, name string) error {
	if name == "" {
		return errors.New("choose the edited workbook's file")
	}
	return j.UseFile(func(path string) error {
		imported, err := d.files.Import(scaffold.Import{Workbook: path, Name: name, Program: d.Program.Name, Edition: d.Day.String(), Source: d.Source})
		if err != nil {
			return err
		}
		if len(imported.Written) == 0 {
			return fmt.Errorf("%s changes no figure, so there is no edition to make; edit it, save it, and upload it again", name)
		}
		d.Notes = imported.Notes
		d.IsStale = imported.IsStale
		return nil
	})
}

// solve meets a target on the book that was uploaded, or else on the policies in force.
func (d *editionDraft) solve(ctx context.Context, j *upload.Job, name string, inForce *policyBook, values url.Values) error {
	// The field is labelled as a percentage, so its sign may be left out.
	target, err := book.ParsePercent(strings.TrimSuffix(values.Get("target"), "%") + "%")
	switch {
	case err != nil:
		return fmt.Errorf("the target %s %w", phrase.Quote(values.Get("target")), err)
	case len(values["table"]) == 0:
		return errors.New("tick the tables to multiply")
	case name == "" && inForce.rows == 0:
		return errors.New("no policy of this program is in force, so there is no premium to change; choose a book of risks to solve on")
	}
	var b *book.Book
	if name == "" {
		b, err = inForce.open(d.files.Before)
	} else {
		b, err = j.Open(book.Options{Name: name})
	}
	if err != nil {
		return err
	}
	defer b.Close()
	revision, err := revise.Solve(ctx, b, revise.Options{
		Program: d.Program.Name, Edition: d.Day, Tables: values["table"], Targets: revise.Targets{Rest: &target}, Source: d.Source,
	})
	if err != nil {
		return err
	}
	d.Solved = &revision.Report
	d.Notes = revision.Notes
	return revision.Write(d.files.Folder)
}
