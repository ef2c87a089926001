package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// PolicyPDF writes the declarations of the coverage in force on a date, or with
// no date of the latest coverage, and then its worksheet. A date on which the policy gives no cover is a *policy.Error.
func PolicyPDF(w io.Writer, p *policy.Policy, date string) error {
	period := p.Latest()
	if date != "" {
		day, err := civil.Parse(date)
		if err != nil {
			return policy.Errorf(policy.BadInput, "bad_date", "the date %s %v", phrase.Quote(date), err)
		}
		var covered bool
		if period, covered = p.On(day.String()); !covered {
			return policy.Errorf(policy.Refused, "outside_term", "policy %s gives no cover on %v; give a date within a term, or none for the latest coverage", p.Number, day)
		}
	}
	title := "Declarations"
	if len(p.Terms) == 0 {
		title = "Application, not bound"
	} else if p.Status == policy.Cancelled {
		title = "Declarations, cancelled"
	}
	s := newSheaf(policyName(p.Number) + ": " + period.Risk[policy.FieldNamedInsured])
	s.part(title, fmt.Sprintf("%s, as of transaction %d", policyName(p.Number), p.Seq))
	s.declarations(p, period)
	s.part("Premium worksheet", fmt.Sprintf("%s, coverage from %s", policyName(p.Number), period.Date))
	s.source(period.Result)
	s.steps(period.Result)
	return s.flush(w)
}

func (s *sheaf) declarations(p *policy.Policy, period policy.Period) {
	res := period.Result
	term := policy.Term{Term: 1, Start: p.Start, End: p.End, PayPlan: p.History[0].PayPlan}
	if len(p.Terms) > 0 {
		term = p.Terms[period.Term-1]
	}
	s.pair("Named insured", period.Risk[policy.FieldNamedInsured])
	s.pair("Address", period.Risk[policy.FieldAddress])
	s.pair("Policy period", fmt.Sprintf("%s to %s (term %d)", term.Start, term.End, term.Term))
	if period.Date != term.Start {
		s.pair("Amended from", period.Date)
	}
	s.pair("Status", Words(Status(p.Summary)))
	s.pair("Program", res.Program+", edition "+res.Edition)
	s.pair("Agent", p.Agent)
	s.warnings(res.Warnings)

	s.heading("Coverage", amountCell("Limit", labelStyle), amountCell("Premium", labelStyle))
	for _, c := range Coverages(res) {
		s.row(textCell(c.Label, strongStyle), amountCell(Dollars(c.Items[0].Limit), strongStyle), amountCell(Dollars(c.Total), strongStyle))
		for _, it := range c.Items {
			s.row(gap(10), textCell(it.Label, bodyStyle), amountCell(Dollars(it.Premium), bodyStyle))
		}
	}
	s.totals(res)
	s.risk(res)
	s.papers(res)
	if term.PayPlan != nil {
		s.payPlan("Pay plan, as issued", *term.PayPlan)
	}

	s.heading("Transactions", amountCell("Amount", labelStyle))
	for i := range p.History {
		t := &p.History[i]
		what := Words(Action(t)) + ", by " + t.By.Name
		if t.At != "" {
			what += fmt.Sprintf(" on %.10s", t.At)
		}
		s.row(cell{strconv.Itoa(t.Seq), 24, labelStyle, false}, cell{t.Date, 72, bodyStyle, false}, textCell(what, bodyStyle), amountCell(Dollars(t.Amount), bodyStyle))
		if !slices.Contains([]policy.Kind{policy.Change, policy.Cancel, policy.Renew}, t.Kind) {
			continue
		}
		for _, d := range t.Changes {
			s.note(96, Changed(d))
		}
		for _, line := range t.Working {
			s.note(96, cited(cited(line.Label, line.Rule), line.Working)+": "+Dollars(line.Amount))
		}
	}
	s.rule(160)
	s.row(textCell("Charged in all, apart from the pay plan's charges", strongStyle), amountCell(Dollars(p.Charged), strongStyle))
}
