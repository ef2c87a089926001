package pdf

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

// A sheet is a document on a result, with the labels of that result's edition.
type sheet struct {
	*typeset.Document
	res    *result.Result
	labels report.Labels
}

func newSheet(title string, c *catalog.Catalog, res *result.Result) *sheet {
	return &sheet{Document: typeset.New(title), res: res, labels: report.ResultLabels(c, res)}
}

// pairIf sets a label and its value, unless there is no value.
func (s *sheet) pairIf(label, value string) {
	if value != "" {
		s.Pair(label, value)
	}
}

func (s *sheet) edition() {
	s.pairIf("Program", s.labels.Program())
	s.pairIf("Edition", s.res.Edition)
	s.pairIf("Edition hash", s.res.EditionHash)
	s.pairIf("Rated as of", s.res.EffectiveDate)
}

func (s *sheet) warnings() {
	typeset.Bullets(s.Document, "Warnings", s.res.Warnings, func(w result.Warning) string { return s.labels.Message(w.Message) })
}

// riskParts sets the inputs and what was worked from them, element by element, and then what was assumed.
func (s *sheet) riskParts() {
	s.Heading("Risk")
	for _, part := range report.RiskParts(s.res) {
		if part.Element != "" {
			s.Space(3)
			s.Reserve(50)
			s.Row(typeset.Text(part.ElementLabel, typeset.StrongStyle))
		}
		s.inputs(part.Inputs)
		if part.Element == "" && len(part.Facts) > 0 {
			s.Space(6)
		}
		for _, f := range part.Facts {
			s.Row(typeset.Text(phrase.Cited(f.Label, f.Rule), typeset.BodyStyle), typeset.Right(s.labels.Fact(f), 180, typeset.BodyStyle))
			s.lookups(10, f.Lookups, f.Note)
		}
	}
	typeset.Bullets(s.Document, "Assumptions", s.res.Assumptions, func(a result.Assumption) string { return s.labels.Message(a.Message) })
}

// inputs sets fields in two columns.
func (s *sheet) inputs(inputs []result.Fact) {
	const labelWidth, valueWidth = 132, typeset.Width/2 - 132
	for two := range slices.Chunk(inputs, 2) {
		var cells []typeset.Cell
		for _, in := range two {
			cells = append(cells, typeset.Left(in.Label, labelWidth, typeset.LabelStyle), typeset.Left(s.labels.Fact(in), valueWidth, typeset.BodyStyle))
		}
		s.Row(cells...)
	}
}

// steps sets each coverage peril by peril, and the totals.
func (s *sheet) steps() {
	noted := map[string]bool{}
	for _, c := range report.Coverages(s.res) {
		s.Heading(c.Title, typeset.Amount(report.Dollars(c.Total), typeset.HeadingStyle))
		for _, it := range c.Items {
			s.Reserve(40)
			s.Row(typeset.Text(it.Label, typeset.StrongStyle), typeset.Amount(report.Dollars(it.Premium), typeset.StrongStyle))
			for _, step := range it.Steps {
				amount := step.Amount
				if step.Operation == "figure" {
					amount = ""
				}
				s.Row(typeset.Gap(10), typeset.Text(phrase.Cited(step.Label, step.Rule), typeset.BodyStyle), typeset.Right(report.Arithmetic(step), 180, typeset.BodyStyle), typeset.Amount(amount, typeset.BodyStyle))
				if noted[step.Note] {
					step.Note = ""
				}
				s.lookups(20, step.Lookups, step.Note)
				noted[step.Note] = true
			}
			s.Space(4)
		}
	}
	s.totals(phrase.Cited)
	s.Note(0, report.CapNote(s.res))
}

func (s *sheet) lookups(indent float64, lookups []result.Lookup, note string) {
	for _, l := range lookups {
		s.Note(indent, s.labels.Source(l))
	}
	s.Note(indent, s.labels.Message(note))
}

// totals sets the premium, each fee and tax, and the total. cite writes a label, with or without its rule.
func (s *sheet) totals(cite func(label, rule string) string) {
	const mostKeptTogether = 8
	charges := report.Charges(s.res)
	s.Reserve(typeset.BodyStyle.Leading() * float64(min(3+len(charges), mostKeptTogether)))
	s.Rule(0)
	s.Row(typeset.Text(report.PremiumLabel(s.res), typeset.BodyStyle), typeset.Amount(report.Dollars(s.res.Premium), typeset.BodyStyle))
	for _, c := range charges {
		s.Row(typeset.Text(cite(c.Label, c.Rule), typeset.BodyStyle), typeset.Right(c.Working, 140, typeset.LabelStyle), typeset.Amount(report.Dollars(c.Amount), typeset.BodyStyle))
	}
	s.Row(typeset.Text("Total", typeset.StrongStyle), typeset.Amount(report.Dollars(s.res.Total), typeset.StrongStyle))
}

func (s *sheet) payPlan(title string, plan result.PayPlan) {
	const across = 4
	s.Section(title+": "+report.PlanTitle(plan), typeset.Amount(report.Dollars(plan.Total), typeset.StrongStyle))
	for some := range slices.Chunk(plan.Payments, across) {
		var cells []typeset.Cell
		for _, one := range some {
			cells = append(cells, typeset.Left(one.Due, 56, typeset.LabelStyle), typeset.Left(report.Dollars(one.Amount), typeset.Width/across-56, typeset.BodyStyle))
		}
		s.Row(cells...)
	}
	s.Row(typeset.Text(plan.Note, typeset.NoteStyle))
}

func (s *sheet) formsAndNotices() {
	typeset.Bullets(s.Document, "Deductibles", s.res.Deductibles, report.DeductibleLine)
	for i, f := range s.res.Forms {
		if i == 0 {
			s.Heading("Forms and endorsements")
		}
		s.Pair(f.Code, phrase.Cited(f.Title, f.Rule))
	}
	s.notices()
}

func (s *sheet) notices() {
	typeset.Bullets(s.Document, "Notices and documents", s.res.Notices, func(n result.Notice) string { return s.labels.Message(report.Notice(n)) })
}
