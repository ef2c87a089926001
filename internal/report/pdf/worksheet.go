// Package pdf writes the printed documents. Each has a file of its own, and sections.go has the parts that they share.
package pdf

import (
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

// Worksheet writes a quote's worksheet as a PDF, or for a risk with no premium the reasons why.
func Worksheet(w io.Writer, c *catalog.Catalog, res *result.Result) error {
	s := newSheet(strings.TrimSpace("Premium worksheet "+res.ID), c, res)
	s.Part("Premium worksheet", "This is a quote. It gives no cover.")
	s.pairIf("Id", res.ID)
	s.edition()
	if res.Status != result.Rated {
		typeset.Bullets(s.Document, "No premium: the risk is "+string(res.Status), res.Errors, func(e result.Error) string { return s.labels.Message(e.Message) })
		typeset.Bullets(s.Document, "Choices that can be rated", res.Alternatives, func(a result.Alternative) string {
			return s.labels.Message(a.Label) + ": " + report.Dollars(a.Total)
		})
		return s.Output(w)
	}
	s.Pair("Total", report.Dollars(res.Total))
	s.warnings()
	s.riskParts()
	s.steps()
	for _, plan := range res.PayPlans {
		s.payPlan("Pay plan", plan)
	}
	s.underwriting()
	s.formsAndNotices()
	return s.Output(w)
}

func (s *sheet) underwriting() {
	u := s.res.Underwriting
	s.Heading("Underwriting: " + string(u.Decision))
	for _, reason := range u.Reasons {
		if reason.Decision != result.Incomplete || len(reason.Fields) == 0 {
			s.Pair(report.Words(string(reason.Decision)), phrase.Cited(s.labels.Message(reason.Message), reason.Rule))
		}
	}
	label := "Unanswered"
	for _, field := range report.Unanswered(u) {
		s.Pair(label, s.labels.Field(field))
		label = ""
	}
	if len(u.Reasons) == 0 {
		s.Row(typeset.Text("No rule stands against this risk.", typeset.BodyStyle))
	}
}
