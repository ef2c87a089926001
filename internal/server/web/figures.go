package web

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// A caution is what a user must see before figures are written: those that they replace, the policies
// that those priced, and whatever looks like a slip.
type caution struct {
	Replaced []diff.Table
	Policies []string
	Findings []check.Finding
}

func (c *caution) isEmpty() bool {
	return len(c.Replaced) == 0 && len(c.Policies) == 0 && len(c.Findings) == 0
}

// Token identifies what was shown, so that confirming it confirms nothing that has come about since.
func (c *caution) Token() string {
	h := sha256.New()
	for _, t := range c.Replaced {
		for _, cell := range t.Cells {
			fmt.Fprintf(h, "%q %q %q %q\n", t.Name, cell.Keys, report.Figure(cell.From), report.Figure(cell.To))
		}
	}
	for _, f := range c.Findings {
		fmt.Fprintf(h, "%q\n", f.Message)
	}
	fmt.Fprintf(h, "%q", c.Policies)
	return fmt.Sprintf("%x", h.Sum(nil))
}

// FirstPolicies returns as many of the policies as a page names.
func (c *caution) FirstPolicies() []string { return c.Policies[:min(len(c.Policies), 10)] }

type figuresPage struct {
	Form    *supplyForm
	Labels  manualLabels
	Caution *caution
	Refusal *problem.Problem
}

// saveFigures writes the figures of a supplyForm, and returns to its page. Sending it twice writes nothing more.
func (s *Site) saveFigures(w http.ResponseWriter, r *http.Request) error {
	if err := parseForm(r); err != nil {
		return err
	}
	p, e, err := s.editionAt(r, r.PostForm.Get("edition"))
	if err != nil {
		return err
	}
	folder, err := s.folderFor(r, p.Name)
	if err != nil {
		return err
	}
	page := &figuresPage{Form: s.newSupplyForm(r, e), Labels: labelsFor(e)}
	page.Form.fill(e, r.PostForm)
	temp, err := os.MkdirTemp("", "ratebook-figures-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(temp) }() // the system clears what is left
	var draft *scaffold.Draft
	err = s.writing(folder, func() (err error) {
		draft, err = folder.Draft(p.Name, temp)
		if err != nil {
			return err
		}
		page.Caution, err = s.publishFigures(r, draft, page.Form)
		return err
	})
	status := http.StatusConflict
	switch {
	case err != nil:
		page.Refusal = draftRefusal(draft, err)
		status = page.Refusal.Status
	case page.Caution == nil:
		return redirect(w, r, page.Form.Back())
	}
	return s.show(w, r, view{template: "figures", Title: "Enter figures", Section: "manuals", status: status, Data: page})
}

// publishFigures writes nothing if it returns a caution, which the form has yet to confirm.
func (s *Site) publishFigures(r *http.Request, draft *scaffold.Draft, form *supplyForm) (*caution, error) {
	supply := form.supply()
	if len(supply.Figures) == 0 && len(supply.Pasted) == 0 {
		return nil, errors.New("enter a figure, or paste a table")
	}
	source, err := sourceOf(form.Source)
	if err != nil {
		return nil, err
	}
	supply.Note = "Entered " + s.signature(r) + ", from " + source
	after, err := draft.Supply(supply)
	if err != nil {
		return nil, err
	}
	c, err := s.cautionFor(r, draft, after, form)
	if err != nil {
		return nil, err
	}
	if !c.isEmpty() && r.PostForm.Get("confirm") != c.Token() {
		return c, nil
	}
	return nil, draft.Publish()
}

func (s *Site) cautionFor(r *http.Request, draft *scaffold.Draft, after *catalog.Catalog, form *supplyForm) (*caution, error) {
	changes, err := changesBetween(draft.Before, after, form.Program, form.Edition, form.Edition)
	if err != nil {
		return nil, err
	}
	c := &caution{Replaced: onlyCells(changes.Tables, func(cell diff.Cell) bool {
		return cell.Change != diff.Annotated && cell.From != nil && cell.From.Standing != manual.Missing.String()
	})}
	c.Findings, err = draft.Findings(after)
	if err != nil {
		return nil, err
	}
	// A new point on a curve replaces no figure, but moves those that were read between its neighbours.
	_, e, err := after.Edition(form.Program, form.Edition)
	if err != nil {
		return nil, err
	}
	if len(c.Replaced) > 0 || slices.ContainsFunc(changes.Tables, func(t diff.Table) bool { return e.Table(t.Name).IsCurve() }) {
		c.Policies, err = s.Ledger.Repriced(r.Context(), access.Actor(r.Context()), form.Program, after)
	}
	return c, err
}

// changesBetween compares an edition in one catalog with one in another.
func changesBetween(before, after *catalog.Catalog, program, from, to string) (*diff.Diff, error) {
	_, earlier, err := before.Edition(program, from)
	if err != nil {
		return nil, err
	}
	_, later, err := after.Edition(program, to)
	if err != nil {
		return nil, err
	}
	return diff.Editions(earlier, later)
}

// onlyCells returns the tables that have such cells, with those alone.
func onlyCells(tables []diff.Table, keep func(diff.Cell) bool) []diff.Table {
	var kept []diff.Table
	for _, t := range tables {
		t.Cells = slices.DeleteFunc(slices.Clone(t.Cells), func(c diff.Cell) bool { return !keep(c) })
		if len(t.Cells) > 0 {
			kept = append(kept, t)
		}
	}
	return kept
}
