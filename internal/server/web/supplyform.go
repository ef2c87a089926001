package web

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A supplyForm takes the figures that an edition lacks: one by one, or whole tables from a spreadsheet.
type supplyForm struct {
	authorship
	Program, Edition string
	Quote            string // the query of the quote to return to, if there is one
	Source           string
	Gaps             []gapField
	Pastes           []pasteField

	labels manualLabels
}

// A gapField takes one figure.
type gapField struct {
	*manual.Table
	Title string
	For   string // its keys, in words
	Cells []keyCell
	Value string
}

type keyCell struct{ Label, Text string }

// A pasteField takes a table.
type pasteField struct {
	*manual.Table
	Title    string
	Headings []string
	Text     string
}

// Placeholder shows the headings as a spreadsheet would copy them.
func (p pasteField) Placeholder() string { return strings.Join(p.Headings, "\t") }

func (s *Site) newSupplyForm(r *http.Request, e *catalog.Edition) *supplyForm {
	return &supplyForm{authorship: s.authorship(r, e.Program.Name), Program: e.Program.Name, Edition: e.Name, labels: labelsFor(e)}
}

// supplyFor returns the form for the figures that a quote lacks, or nil if it lacks none.
func (s *Site) supplyFor(r *http.Request, asked risk.Risk, res *result.Result) *supplyForm {
	if res.Status != result.Unrated {
		return nil
	}
	_, e, err := s.Manuals.Edition(res.Program, res.Edition)
	if err != nil {
		return nil
	}
	f := s.newSupplyForm(r, e)
	f.Quote = queryOf(asked)
	for _, fault := range res.Errors {
		if fault.Code == plan.CodeMissingFigure && fault.Row != nil {
			t := e.Table(fault.Row.Table)
			f.addGap(t, scaffold.KeysOf(t, *fault.Row), "")
			f.addPaste(t, "")
		}
	}
	if len(f.Gaps) == 0 {
		return nil
	}
	return f
}

func (f *supplyForm) addGap(t *manual.Table, keys []string, value string) {
	gap := gapField{Table: t, Title: f.labels.Title(t.Name), Value: strings.TrimSpace(value)}
	var words []string
	for k, text := range keys[:min(len(keys), len(t.Keys))] {
		text = strings.TrimSpace(text)
		gap.Cells = append(gap.Cells, keyCell{t.Keys[k].Label, text})
		words = append(words, t.Keys[k].Label+": "+f.labels.Cell(t.Keys[k].Name, text))
	}
	gap.For = strings.Join(words, "; ")
	isRepeat := slices.ContainsFunc(f.Gaps, func(g gapField) bool { return g.Table == t && g.For == gap.For && g.Value == gap.Value })
	if !isRepeat {
		f.Gaps = append(f.Gaps, gap)
	}
}

func (f *supplyForm) addPaste(t *manual.Table, text string) {
	if !slices.ContainsFunc(f.Pastes, func(p pasteField) bool { return p.Table == t }) {
		f.Pastes = append(f.Pastes, pasteField{Table: t, Title: f.labels.Title(t.Name), Headings: scaffold.Headings(t), Text: text})
	}
}

// fill takes in the form as it was sent.
func (f *supplyForm) fill(e *catalog.Edition, sent url.Values) {
	f.Source = sent.Get("source")
	f.Quote = sent.Get("quote")
	for i, name := range sent["table"] {
		t := e.Table(name)
		if t != nil {
			f.addGap(t, sent["key."+strconv.Itoa(i)], sent.Get("value."+strconv.Itoa(i)))
		}
	}
	for _, t := range e.Tables {
		if sent.Has("paste." + t.Name) {
			f.addPaste(t, sent.Get("paste."+t.Name))
		}
	}
}

// supply returns what has been filled in.
func (f *supplyForm) supply() scaffold.Supply {
	s := scaffold.Supply{Edition: f.Edition, Pasted: map[string]string{}}
	for _, gap := range f.Gaps {
		figure := scaffold.Figure{Table: gap.Name, Value: gap.Value}
		for _, cell := range gap.Cells {
			figure.Keys = append(figure.Keys, cell.Text)
		}
		if figure.Value != "" {
			s.Figures = append(s.Figures, figure)
		}
	}
	for _, p := range f.Pastes {
		if strings.TrimSpace(p.Text) != "" {
			s.Pasted[p.Name] = p.Text
		}
	}
	return s
}

// Back returns the address of the page that the form was on.
func (f *supplyForm) Back() string {
	asked, _ := url.ParseQuery(f.Quote) // what cannot be read is left out
	switch {
	case len(asked) > 0:
		return "/quote?" + asked.Encode()
	case len(f.Pastes) > 0:
		return pathOf("manuals", f.Program, f.Edition, f.Pastes[0].Name)
	}
	return pathOf("manuals", f.Program, f.Edition)
}
