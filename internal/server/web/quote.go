package web

import (
	"bytes"
	"cmp"
	"errors"
	"net/http"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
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

	BindLink, PDFLink string
}

// A whatIf prices each value of one input.
type whatIf struct {
	Label   string
	Choices []choice
}

type choice struct {
	Label, Link       string
	Total, Difference string // empty if it has no premium
	Status            result.Status
	Why               string
	Current           bool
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
	query := "?" + queryOf(asked)
	page := &quotePage{Program: p, ID: asked[manual.FieldID], BindLink: "/policies/new" + query, PDFLink: "/quote/worksheet.pdf" + query}
	page.Programs, err = s.Manuals.Programs()
	if err != nil {
		return err
	}
	page.Result = s.Manuals.Examine(asked, nil, func(rated catalog.Rating) {
		page.Form = newForm(rated, asked)
		page.WhatIf = s.whatIf(rated, asked)
	})
	if page.Form == nil {
		return errors.New(page.Result.Errors[0].Message)
	}
	for _, a := range page.Result.Alternatives {
		page.Choices = append(page.Choices, choice{Label: a.Label, Link: quoteLink(asked.With(a.Set)), Total: a.Total})
	}
	return s.show(w, r, view{template: "quote", Title: "Quote", Section: "quote", Data: page})
}

func quoteLink(r risk.Risk) string { return "/quote?" + queryOf(r) }

// whatIf prices the other values of the options that the risk has, and of those whose alternatives an audit would try.
// It leaves out credits, which a risk earns and cannot choose.
func (s *Site) whatIf(rated catalog.Rating, asked risk.Risk) []whatIf {
	const mostValues = 12
	if rated.Result.Status != result.Rated {
		return nil
	}
	var rows []whatIf
	for _, in := range rated.Edition.Inputs {
		current, has := rated.Value(in.Name)
		audit := in.Block.Text("audit")
		if in.Role != manual.Option || audit == "credit" || len(in.Values) < 2 || len(in.Values) > mostValues || !rated.Applies(in, manual.Element{}) ||
			(!has || value.IsNothing(current)) && audit != "alternatives" {
			continue
		}
		row := whatIf{Label: in.Label}
		for _, m := range in.Values {
			other := asked.With(risk.Risk{in.Name: m.Text})
			res := s.Manuals.Examine(other, rated.Edition, nil)
			c := choice{Label: rated.Edition.Symbols.Display(in.Type, m.Value), Link: quoteLink(other), Total: res.Total, Status: res.Status, Current: m.Text == current}
			if m.IsName() && m.Label != "" {
				c.Label = m.Label
			}
			if res.Status != result.Rated {
				c.Why = res.Errors[0].Message
			} else {
				total, _ := decimal.Parse(res.Total)    // a rated result has one
				difference, _ := total.Sub(rated.Total) // two totals of one sign cannot overflow
				c.Difference = difference.String()
			}
			row.Choices = append(row.Choices, c)
		}
		if slices.ContainsFunc(row.Choices, func(c choice) bool { return !c.Current && c.Status != result.Invalid }) {
			rows = append(rows, row)
		}
	}
	return rows
}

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
