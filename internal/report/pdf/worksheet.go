// Package pdf writes the printed documents. Each has a file of its own, and sections.go has the parts that they share.
package pdf

import (
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

// Worksheet writes a quote's worksheet as a PDF, or for a risk with no premium the reasons why.
func Worksheet(w io.Writer, res *result.Result) error {
	doc := typeset.New(strings.TrimSpace("Premium worksheet " + res.ID))
	doc.Part("Premium worksheet", "This is a quote. It gives no cover.")
	if res.ID != "" {
		doc.Pair("Id", res.ID)
	}
	setEdition(doc, res)
	if res.Status != result.Rated {
		typeset.Bullets(doc, "No premium: the risk is "+string(res.Status), res.Errors, func(e result.Error) string { return e.Message })
		typeset.Bullets(doc, "Choices that can be rated", res.Alternatives, func(a result.Alternative) string { return a.Label + ": " + report.Dollars(a.Total) })
		return doc.Output(w)
	}
	doc.Pair("Total", report.Dollars(res.Total))
	setWarnings(doc, res.Warnings)
	setRisk(doc, res)
	setSteps(doc, res)
	for _, plan := range res.PayPlans {
		setPayPlan(doc, "Pay plan", plan)
	}
	setUnderwriting(doc, res.Underwriting)
	setFormsAndNotices(doc, res)
	return doc.Output(w)
}

func setUnderwriting(doc *typeset.Document, u result.Underwriting) {
	doc.Heading("Underwriting: " + string(u.Decision))
	for _, reason := range u.Reasons {
		if reason.Decision != result.Incomplete || len(reason.Fields) == 0 {
			doc.Pair(report.Words(string(reason.Decision)), phrase.Cited(reason.Message, reason.Rule))
		}
	}
	fields := report.Unanswered(u)
	if len(fields) > 0 {
		doc.Pair("Unanswered", strings.Join(fields, ", "))
	} else if len(u.Reasons) == 0 {
		doc.Row(typeset.Text("No rule stands against this risk.", typeset.BodyStyle))
	}
}
