package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

// shownRows is how many of a book's first rows are under its menus.
const shownRows = 8

type fitPage struct {
	*bookRun
	fitMenus
	Form       url.Values
	DateFormat string
	Rows       []sheet.Row
	IsWorkbook bool
	Editions   []string // the first days of those of the book's programs
	Notes      []string
	Refusal    *problem.Problem
}

// fitBook shows a kept book's first rows under the menus that fit it. Its form's buttons look again, save the mapping, or run the book.
func (s *Site) fitBook(w http.ResponseWriter, r *http.Request) error {
	kept, err := s.ownRun(r)
	if err != nil {
		return err
	}
	page := &fitPage{bookRun: kept, Form: kept.form}
	var f *fitting
	var ran *bookRun
	err = s.Books.Run(w, r, func(ctx context.Context, j *upload.Job) error {
		opts := book.Options{Name: kept.Name, Mapping: kept.mapping, Preview: true}
		var formErr error
		if r.Method == http.MethodPost {
			formErr = parseForm(r)
			if formErr != nil {
				return formErr
			}
			page.Form = r.PostForm
			opts.Mapping, formErr = mappingOf(r.PostForm)
		}
		opts.Sheet = page.Form.Get("sheet")
		b, err := j.OpenKept(kept.bookPath(), opts)
		if err != nil {
			return err
		}
		f, err = newFitting(s.Manuals, b, opts.Mapping, r.Method == http.MethodGet && kept.Job == "")
		page.fill(f)
		b.Close()
		err = errors.Join(formErr, err)
		if err != nil || page.Form.Get("do") != "run" || r.Method != http.MethodPost {
			return err
		}
		page.Form.Set("job", cmp.Or(page.Form.Get("job"), "rate"))
		ran = &bookRun{Name: kept.Name, owner: kept.owner, form: page.Form, mapping: f.mapping}
		return s.keepRun(ctx, j, ran)
	})
	switch {
	case err != nil && f == nil && r.Method == http.MethodGet:
		return err
	case err != nil:
		page.Refusal = problem.Of(err)
	case ran != nil:
		return redirect(w, r, pathOf("books", ran.ID))
	case r.Method == http.MethodPost && page.Form.Get("do") == "save":
		upload.Attach(w.Header(), "text/plain; charset=utf-8", upload.Stem(kept.Name)+"-mapping.txt")
		return f.mapping.Write(w)
	}
	return s.show(w, r, view{template: "fit", Title: kept.Name, Section: "books", status: statusOf(page.Refusal), Data: page})
}

func (p *fitPage) fill(f *fitting) {
	var met []book.Outcome
	if p.Summary != nil {
		met = p.Summary.Listed.NotRated
	}
	p.fitMenus = f.menus(met)
	p.DateFormat = f.mapping.DateFormat
	p.IsWorkbook = f.book.Format() == sheet.XLSX
	p.Notes = f.dropped
	p.Rows = f.book.FirstRows()
	p.Rows = p.Rows[:min(len(p.Rows), shownRows)]
	for _, e := range f.editions() {
		for _, source := range e.Program.Editions {
			if source.Name != manual.Undated {
				p.Editions = append(p.Editions, source.Name)
			}
		}
	}
	slices.Sort(p.Editions)
	p.Editions = slices.Compact(p.Editions)
}

// worksheetOfRow finds a policy in a kept book, by its line or its id, and turns to the quote page with it.
func (s *Site) worksheetOfRow(w http.ResponseWriter, r *http.Request) error {
	kept, err := s.ownRun(r)
	if err != nil {
		return err
	}
	line, _ := strconv.Atoi(r.URL.Query().Get("line")) // no row is on line 0
	id := r.URL.Query().Get("policy")
	var found *book.Policy
	err = s.Books.Run(w, r, func(ctx context.Context, j *upload.Job) error {
		b, err := j.OpenKept(kept.bookPath(), book.Options{Name: kept.Name, Sheet: kept.form.Get("sheet"), Mapping: kept.mapping})
		if err != nil {
			return err
		}
		defer b.Close()
		for p, err := range b.Policies(ctx) {
			if err != nil || p.Line() == line || id != "" && sameName(id)(p.Risk[manual.FieldID]) {
				found = p
				return err
			}
		}
		return problem.NotFound(fmt.Errorf("%s has no such policy; check its id", kept.Name))
	})
	if err != nil {
		return err
	}
	if len(found.Errors) > 0 {
		return problem.New(http.StatusUnprocessableEntity, found.Errors[0].Code, "that row has no worksheet: %s", found.Errors[0].Message)
	}
	return redirect(w, r, quoteLink(found.Risk))
}

// Latest returns the first day of the latest edition, or "".
func (p *fitPage) Latest() string {
	if len(p.Editions) == 0 {
		return ""
	}
	return p.Editions[len(p.Editions)-1]
}

// Formats returns those that a result can be downloaded in.
func (p *fitPage) Formats() []string { return []string{"csv", "xlsx", "tsv", "jsonl", "parquet"} }
