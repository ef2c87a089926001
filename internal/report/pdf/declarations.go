package pdf

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
)

// Declarations writes the declarations of the coverage in force on a date, or with
// no date of the latest coverage, and then its worksheet. A date on which the policy gives no cover is a *policy.Error.
func Declarations(w io.Writer, c *catalog.Catalog, p *policy.Policy, date string) error {
	period := p.Latest()
	if date != "" {
		day, err := civil.Parse(date)
		if err != nil {
			return policy.Errorf(policy.BadInput, "bad_date", "the date %s %v", phrase.Quote(date), err)
		}
		var covered bool
		period, covered = p.On(day.String())
		if !covered {
			return policy.Errorf(policy.Refused, "outside_term", "policy %s gives no cover on %v; give a date within a term, or none for the latest coverage", p.Number, day)
		}
	}
	title := "Declarations"
	if len(p.Terms) == 0 {
		title = "Application, not bound"
	} else if p.Status == policy.Cancelled {
		title = "Declarations, cancelled"
	}
	doc := newSheet(report.PolicyName(p.Number)+": "+period.Risk[policy.FieldNamedInsured], c, period.Result)
	doc.Part(title, fmt.Sprintf("%s, as of transaction %d", report.PolicyName(p.Number), p.Seq))
	setDeclarations(doc, p, period)
	doc.Part("Premium worksheet", fmt.Sprintf("%s, coverage from %s", report.PolicyName(p.Number), period.Date))
	doc.edition()
	doc.steps()
	return doc.Output(w)
}

func setDeclarations(doc *sheet, p *policy.Policy, period policy.Period) {
	res := period.Result
	term := policy.Term{Term: 1, Start: p.Start, End: p.End, PayPlan: p.History[0].PayPlan}
	if len(p.Terms) > 0 {
		term = p.Terms[period.Term-1]
	}
	doc.Pair("Named insured", period.Risk[policy.FieldNamedInsured])
	doc.Pair("Address", period.Risk[policy.FieldAddress])
	doc.Pair("Policy period", fmt.Sprintf("%s to %s (term %d)", term.Start, term.End, term.Term))
	if period.Date != term.Start {
		doc.Pair("Amended from", period.Date)
	}
	doc.Pair("Status", report.Words(report.Status(p.Summary)))
	doc.Pair("Program", doc.labels.Program()+", edition "+res.Edition)
	doc.Pair("Agent", p.Agent)
	doc.warnings()

	doc.Heading("Coverage", typeset.Amount("Limit", typeset.LabelStyle), typeset.Amount("Premium", typeset.LabelStyle))
	for _, c := range report.Coverages(res) {
		doc.Row(typeset.Text(c.Label, typeset.StrongStyle), typeset.Amount(report.Dollars(c.Items[0].Limit), typeset.StrongStyle), typeset.Amount(report.Dollars(c.Total), typeset.StrongStyle))
		for _, it := range c.Items {
			doc.Row(typeset.Gap(10), typeset.Text(it.Label, typeset.BodyStyle), typeset.Amount(report.Dollars(it.Premium), typeset.BodyStyle))
		}
	}
	doc.totals(phrase.Cited)
	doc.risk()
	doc.formsAndNotices()
	if term.PayPlan != nil {
		doc.payPlan("Pay plan, as issued", *term.PayPlan)
	}

	doc.Heading("Transactions", typeset.Amount("Amount", typeset.LabelStyle))
	for i := range p.History {
		t := &p.History[i]
		what := report.Words(report.Action(t)) + ", by " + t.By.Name
		if t.At != "" {
			what += fmt.Sprintf(" on %.10s", t.At)
		}
		doc.Row(typeset.Left(strconv.Itoa(t.Seq), 24, typeset.LabelStyle), typeset.Left(t.Date, 72, typeset.BodyStyle), typeset.Text(what, typeset.BodyStyle), typeset.Amount(report.Dollars(t.Amount), typeset.BodyStyle))
		if !slices.Contains([]policy.Kind{policy.Change, policy.Cancel, policy.Renew}, t.Kind) {
			continue
		}
		for _, d := range t.Changes {
			doc.Note(96, report.Changed(d))
		}
		for _, line := range t.Working {
			doc.Note(96, phrase.Cited(phrase.Cited(line.Label, line.Rule), line.Working)+": "+report.Dollars(line.Amount))
		}
	}
	doc.Rule(160)
	doc.Row(typeset.Text("Total charged, apart from the pay plan's charges", typeset.StrongStyle), typeset.Amount(report.Dollars(p.Charged), typeset.StrongStyle))
}
