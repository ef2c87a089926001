package pdf

import (
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

// proposalWording names the company's wording for a proposal.
const proposalWording = "proposal"

// Proposal sets a saved quote for its customer, at the price that was quoted.
func Proposal(c *catalog.Catalog, q *saved.Quote) (*File, error) {
	l := newLetter(c, q.Risk, q.Result)
	l.gatherDeductibles()
	l.gatherNotices(q.Result.Notices, false)
	l.statements = append(l.statements, l.wording(proposalWording, "")...)
	decision := q.Result.Underwriting.Decision
	if decision == result.Decline {
		l.lack("underwriting declines this risk, so it cannot be bound without an exception")
	}
	if q.State == saved.Expired {
		l.lack("quote %s expired after %s; save a new quote from it", q.Number, q.Expires)
	}
	if q.PriceChange != "" {
		l.lack("%s", q.PriceChange)
	}

	var dates calc.Calculator
	period := longDate(q.EffectiveDate) + " to " + longDate(dates.TermEnd(q.EffectiveDate, q.Result.TermMonths))
	l.open("Insurance proposal, quote " + q.Number + ", " + q.Customer)
	l.letterhead("Insurance proposal", "Quote "+q.Number, l.labels.Program())
	l.parties("Prepared for", q.Customer, policy.Period{Risk: q.Risk}.MailingAddress(),
		field{"Quoted on", longDate(q.QuotedOn)}, field{"Good through", longDate(q.Expires)}, field{"Policy period", period}, l.location(), field{"Agent", q.Agent})
	caution := "This is a quote. It gives no coverage until a policy is bound."
	if decision != result.Accept {
		caution += " It is subject to underwriting."
	}
	l.paragraph(caution, typeset.StrongStyle)
	l.coverages()
	l.payOptions()
	l.details()
	l.forms()
	l.setWordings(l.statements, statementSize)
	return l.file(q.Number)
}

// payOptions sets each pay plan on one line.
func (l *letter) payOptions() {
	for i, plan := range l.res.PayPlans {
		if i == 0 {
			l.Section("Ways to pay", typeset.Amount("Payments", typeset.LabelStyle), typeset.Amount("First", typeset.LabelStyle),
				typeset.Amount("Charges", typeset.LabelStyle), typeset.Amount("Total", typeset.LabelStyle))
		}
		cells := []typeset.Cell{typeset.Text(plan.Label, typeset.BodyStyle), typeset.Amount(report.Grouped(len(plan.Payments)), typeset.BodyStyle)}
		for _, amount := range []string{plan.Payments[0].Amount, plan.Charges, plan.Total} {
			cells = append(cells, typeset.Amount(report.Dollars(amount), typeset.BodyStyle))
		}
		l.Row(cells...)
	}
}
