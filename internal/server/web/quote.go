package web

import (
	"bytes"
	"cmp"
	"errors"
	"net/http"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report/pdf"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
	"github.com/ratebook-go/ratebook/result"
)

type quotePage struct {
	Programs []*catalog.Program
	Program  *catalog.Program
	ID       string
	Form     *form
	Result   *result.Result
	WhatIf   []whatIf
	Choices  []choice // that can be rated, if the risk cannot

	Outlook outlook

	Supply *supplyForm // for the figures that it lacks

	BindLink, SaveLink, PDFLink string
}

// askedRisk returns the risk of a quote page's address. One that names no program or date has the first program, today.
func (s *Site) askedRisk(r *http.Request) (*catalog.Program, risk.Risk, error) {
	asked := riskOf(r.URL.Query())
	p, err := s.Manuals.Program(cmp.Or(asked[manual.FieldProgram], s.Manuals.FirstSound()))
	if err != nil {
		return nil, nil, problem.NotFound(err)
	}
	asked[manual.FieldProgram] = p.Name
	if len(asked) == 1 {
		asked[manual.FieldEffectiveDate] = s.today()
	}
	return p, asked, nil
}

func (s *Site) quote(w http.ResponseWriter, r *http.Request) error {
	p, asked, err := s.askedRisk(r)
	if err != nil {
		return err
	}
	e := s.editionOf(asked)
	if e != nil {
		sent := r.URL.Query()
		asked = withoutMarkers(e, editLists(e, asked, sent))
		if sent.Has(addButton) || sent.Has(removeButton) {
			// The address must not repeat the edit when it is loaded again.
			return redirect(w, r, quoteLink(renumbered(e, asked)))
		}
	}
	query := "?" + queryOf(asked)
	page := &quotePage{Program: p, ID: asked[manual.FieldID], BindLink: bindLink(asked), SaveLink: "/quotes/new" + query, PDFLink: "/quote/worksheet.pdf" + query}
	page.Programs, err = s.Manuals.Programs()
	if err != nil {
		return err
	}
	page.Result = s.Manuals.Examine(asked, nil, func(rated catalog.Rating) {
		page.Form = s.newForm(rated, asked)
		page.WhatIf = s.whatIf(rated, asked, page.Form)
	})
	if page.Form == nil {
		return errors.New(page.Result.Errors[0].Message)
	}
	page.Supply = s.supplyFor(r, asked, page.Result)
	for _, a := range page.Result.Alternatives {
		page.Choices = append(page.Choices, newChoice(a.Label, asked, a.Set, a.Total))
	}
	if page.Result.Status == result.Rated {
		page.Outlook, err = s.foresee(r, asked, page.Result)
		if err != nil {
			return err
		}
	}
	return s.show(w, r, view{template: "quote", Title: "Quote", Section: "quote", Data: page})
}

func quoteLink(r risk.Risk) string { return "/quote?" + queryOf(r) }

// example loads the program's sample, or else the first of its examples that is rated.
func (s *Site) example(w http.ResponseWriter, r *http.Request) error {
	p, _, err := s.askedRisk(r)
	if err != nil {
		return err
	}
	examples, _ := p.Examples() // manual test reports their faults
	samples := slices.DeleteFunc(slices.Clone(examples), func(x *manual.Example) bool { return x.Block.Text("sample") != "true" })
	for _, x := range slices.Concat(samples, examples) {
		if s.Manuals.Quote(x.Risk).Status == result.Rated {
			return redirect(w, r, quoteLink(x.Risk))
		}
	}
	return problem.NotFound(errors.New(p.Name + " has no example that is rated; add one to an edition's examples folder"))
}

func (s *Site) quotePDF(w http.ResponseWriter, r *http.Request) error {
	p, asked, err := s.askedRisk(r)
	if err != nil {
		return err
	}
	res := s.Manuals.Quote(asked)
	if res.Status != result.Rated {
		return redirect(w, r, quoteLink(asked))
	}
	var document bytes.Buffer
	if err := pdf.Worksheet(&document, s.Manuals, res); err != nil {
		return err
	}
	upload.Attach(w.Header(), "application/pdf", upload.Stem(p.Name+" quote.pdf")+".pdf")
	_, _ = document.WriteTo(w) // the browser has gone if this fails
	return nil
}
