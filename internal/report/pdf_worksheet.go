package report

import (
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/result"
)

// WorksheetPDF writes a quote's worksheet as a PDF, or for a risk with no premium the reasons why.
func WorksheetPDF(w io.Writer, res *result.Result) error {
	s := newSheaf(strings.TrimSpace("Premium worksheet " + res.ID))
	s.part("Premium worksheet", "This is a quote. It gives no cover.")
	if res.ID != "" {
		s.pair("Id", res.ID)
	}
	s.source(res)
	if res.Status != result.Rated {
		bullets(s, "No premium: the risk is "+string(res.Status), res.Errors, func(e result.Error) string { return e.Message })
		bullets(s, "Choices that can be rated", res.Alternatives, func(a result.Alternative) string { return a.Label + ": " + Dollars(a.Total) })
		return s.flush(w)
	}
	s.pair("Total", Dollars(res.Total))
	s.warnings(res.Warnings)
	s.risk(res)
	s.steps(res)
	for _, plan := range res.PayPlans {
		s.payPlan("Pay plan", plan)
	}
	s.underwriting(res.Underwriting)
	s.papers(res)
	return s.flush(w)
}

func (s *sheaf) source(res *result.Result) {
	for _, pair := range [][2]string{{"Program", res.Program}, {"Edition", res.Edition}, {"Edition hash", res.EditionHash}, {"Rated as of", res.EffectiveDate}} {
		if pair[1] != "" {
			s.pair(pair[0], pair[1])
		}
	}
}

func (s *sheaf) warnings(warnings []result.Warning) {
	bullets(s, "Warnings", warnings, func(w result.Warning) string { return w.Message })
}

// risk sets the inputs in two columns, and then what was assumed.
func (s *sheaf) risk(res *result.Result) {
	const labelWidth, valueWidth = 160, pdfWidth/2 - 160
	s.heading("Risk")
	for two := range slices.Chunk(res.Inputs, 2) {
		var cells []cell
		for _, in := range two {
			cells = append(cells, cell{in.Label, labelWidth, labelStyle, false}, cell{in.Display, valueWidth, bodyStyle, false})
		}
		s.row(cells...)
	}
	bullets(s, "Assumptions", res.Assumptions, func(a result.Assumption) string { return a.Message })
}

// steps sets the facts, each coverage peril by peril, and the totals.
func (s *sheaf) steps(res *result.Result) {
	for i, f := range res.Facts {
		if i == 0 {
			s.heading("Worked from the risk")
		}
		s.row(textCell(cited(f.Label, f.Rule), bodyStyle), amountCell(f.Display, bodyStyle))
		s.sources(10, f.Lookups, f.Note)
	}
	var notes []string
	for _, c := range Coverages(res) {
		s.heading(c.Title, amountCell(Dollars(c.Total), headingStyle))
		for _, it := range c.Items {
			s.need(40)
			s.row(textCell(it.Label, strongStyle), amountCell(Dollars(it.Premium), strongStyle))
			for _, step := range it.Steps {
				amount := step.Amount
				if step.Operation == "figure" {
					amount = ""
				}
				s.row(gap(10), textCell(cited(step.Label, step.Rule), bodyStyle), cell{Arithmetic(step), 180, bodyStyle, true}, amountCell(amount, bodyStyle))
				if slices.Contains(notes, step.Note) {
					step.Note = ""
				}
				s.sources(20, step.Lookups, step.Note)
				notes = append(notes, step.Note)
			}
			s.y += 4
		}
	}
	s.totals(res)
}

func (s *sheaf) sources(indent float64, lookups []result.Lookup, note string) {
	for _, l := range lookups {
		s.note(indent, Source(l))
	}
	s.note(indent, note)
}

func (s *sheaf) totals(res *result.Result) {
	s.need(bodyStyle.leading() * float64(3+len(res.FeeItems)))
	s.rule(0)
	s.row(textCell("Annual premium", bodyStyle), amountCell(Dollars(res.Premium), bodyStyle))
	for _, fee := range res.FeeItems {
		s.row(textCell(cited(fee.Label, fee.Rule), bodyStyle), amountCell(Dollars(fee.Amount), bodyStyle))
	}
	s.row(textCell("Total", strongStyle), amountCell(Dollars(res.Total), strongStyle))
}

func (s *sheaf) payPlan(title string, plan result.PayPlan) {
	const across = 4
	s.heading(title+": "+PlanTitle(plan), amountCell(Dollars(plan.Total), headingStyle))
	for some := range slices.Chunk(plan.Payments, across) {
		var cells []cell
		for _, one := range some {
			cells = append(cells, cell{one.Due, 56, labelStyle, false}, cell{Dollars(one.Amount), pdfWidth/across - 56, bodyStyle, false})
		}
		s.row(cells...)
	}
	s.row(textCell(plan.Note, noteStyle))
}

func (s *sheaf) underwriting(u result.Underwriting) {
	s.heading("Underwriting: " + string(u.Decision))
	for _, reason := range u.Reasons {
		if reason.Decision != result.Incomplete || len(reason.Fields) == 0 {
			s.pair(Words(string(reason.Decision)), cited(reason.Message, reason.Rule))
		}
	}
	if fields := Unanswered(u); len(fields) > 0 {
		s.pair("Unanswered", strings.Join(fields, ", "))
	} else if len(u.Reasons) == 0 {
		s.row(textCell("No rule stands against this risk.", bodyStyle))
	}
}

// papers sets the forms and the notices.
func (s *sheaf) papers(res *result.Result) {
	for i, f := range res.Forms {
		if i == 0 {
			s.heading("Forms and endorsements")
		}
		s.pair(f.Code, cited(f.Title, f.Rule))
	}
	bullets(s, "Notices and documents", res.Notices, noticeText)
}
