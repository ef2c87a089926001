package pdf

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

func setEdition(doc *typeset.Document, res *result.Result) {
	for _, pair := range [][2]string{{"Program", res.Program}, {"Edition", res.Edition}, {"Edition hash", res.EditionHash}, {"Rated as of", res.EffectiveDate}} {
		if pair[1] != "" {
			doc.Pair(pair[0], pair[1])
		}
	}
}

func setWarnings(doc *typeset.Document, warnings []result.Warning) {
	typeset.Bullets(doc, "Warnings", warnings, func(w result.Warning) string { return w.Message })
}

// setRisk sets the inputs in two columns, and then what was assumed.
func setRisk(doc *typeset.Document, res *result.Result) {
	const labelWidth, valueWidth = 160, typeset.Width/2 - 160
	doc.Heading("Risk")
	for two := range slices.Chunk(res.Inputs, 2) {
		var cells []typeset.Cell
		for _, in := range two {
			cells = append(cells, typeset.Left(in.Label, labelWidth, typeset.LabelStyle), typeset.Left(in.Display, valueWidth, typeset.BodyStyle))
		}
		doc.Row(cells...)
	}
	typeset.Bullets(doc, "Assumptions", res.Assumptions, func(a result.Assumption) string { return a.Message })
}

// setSteps sets the facts, each coverage peril by peril, and the totals.
func setSteps(doc *typeset.Document, res *result.Result) {
	for i, f := range res.Facts {
		if i == 0 {
			doc.Heading("Worked from the risk")
		}
		doc.Row(typeset.Text(phrase.Cited(f.Label, f.Rule), typeset.BodyStyle), typeset.Amount(f.Display, typeset.BodyStyle))
		setLookups(doc, 10, f.Lookups, f.Note)
	}
	var notes []string
	for _, c := range report.Coverages(res) {
		doc.Heading(c.Title, typeset.Amount(report.Dollars(c.Total), typeset.HeadingStyle))
		for _, it := range c.Items {
			doc.Reserve(40)
			doc.Row(typeset.Text(it.Label, typeset.StrongStyle), typeset.Amount(report.Dollars(it.Premium), typeset.StrongStyle))
			for _, step := range it.Steps {
				amount := step.Amount
				if step.Operation == "figure" {
					amount = ""
				}
				doc.Row(typeset.Gap(10), typeset.Text(phrase.Cited(step.Label, step.Rule), typeset.BodyStyle), typeset.Right(report.Arithmetic(step), 180, typeset.BodyStyle), typeset.Amount(amount, typeset.BodyStyle))
				if slices.Contains(notes, step.Note) {
					step.Note = ""
				}
				setLookups(doc, 20, step.Lookups, step.Note)
				notes = append(notes, step.Note)
			}
			doc.Space(4)
		}
	}
	setTotals(doc, res)
}

func setLookups(doc *typeset.Document, indent float64, lookups []result.Lookup, note string) {
	for _, l := range lookups {
		doc.Note(indent, report.Source(l))
	}
	doc.Note(indent, note)
}

func setTotals(doc *typeset.Document, res *result.Result) {
	doc.Reserve(typeset.BodyStyle.Leading() * float64(3+len(res.FeeItems)))
	doc.Rule(0)
	doc.Row(typeset.Text("Annual premium", typeset.BodyStyle), typeset.Amount(report.Dollars(res.Premium), typeset.BodyStyle))
	for _, fee := range res.FeeItems {
		doc.Row(typeset.Text(phrase.Cited(fee.Label, fee.Rule), typeset.BodyStyle), typeset.Amount(report.Dollars(fee.Amount), typeset.BodyStyle))
	}
	doc.Row(typeset.Text("Total", typeset.StrongStyle), typeset.Amount(report.Dollars(res.Total), typeset.StrongStyle))
}

func setPayPlan(doc *typeset.Document, title string, plan result.PayPlan) {
	const across = 4
	doc.Heading(title+": "+report.PlanTitle(plan), typeset.Amount(report.Dollars(plan.Total), typeset.HeadingStyle))
	for some := range slices.Chunk(plan.Payments, across) {
		var cells []typeset.Cell
		for _, one := range some {
			cells = append(cells, typeset.Left(one.Due, 56, typeset.LabelStyle), typeset.Left(report.Dollars(one.Amount), typeset.Width/across-56, typeset.BodyStyle))
		}
		doc.Row(cells...)
	}
	doc.Row(typeset.Text(plan.Note, typeset.NoteStyle))
}

func setFormsAndNotices(doc *typeset.Document, res *result.Result) {
	for i, f := range res.Forms {
		if i == 0 {
			doc.Heading("Forms and endorsements")
		}
		doc.Pair(f.Code, phrase.Cited(f.Title, f.Rule))
	}
	typeset.Bullets(doc, "Notices and documents", res.Notices, report.Notice)
}
