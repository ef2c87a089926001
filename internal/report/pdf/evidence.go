package pdf

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
)

// evidence sets the coverage for a lender or another interest. It names the other interests, but not their loans.
func (m *mailing) evidence() {
	period := m.doc.period
	insured := period.Risk[policy.FieldNamedInsured]
	m.letterhead(m.doc.Title, report.PolicyName(m.policy.Number), m.labels.Program(), "Issued "+longDate(m.today))
	m.signature()
	from := field{label: "As shown from"}
	if period.Date != m.term().Start {
		from.value = longDate(period.Date)
	}
	fields := []field{m.location(), m.policyPeriod(), from, {"Agent", m.policy.Agent}}
	others := period.Interests()
	to := m.doc.interest
	if to == nil {
		m.parties("Named insured and mailing address", insured, period.MailingAddress(), fields...)
	} else {
		fields = append([]field{{"Loan number", to.LoanNumber}, {"Named insured", insured}, {"Mailing address", period.Risk[policy.FieldMailingAddress]}}, fields...)
		m.parties(interestKind(*to), to.Name, to.Address, fields...)
		others = slices.DeleteFunc(others, func(other policy.Interest) bool { return other.Number == to.Number })
	}
	m.paragraph("The policy described here has been issued to the named insured. This is a summary of it, and does not change its terms.", typeset.BodyStyle)
	m.standing()
	m.coverages()
	m.movedIn()
	m.forms()
	m.setWordings(m.statements, statementSize)
	for i := range others {
		others[i].LoanNumber = ""
	}
	if len(others) > 0 {
		m.interests("Other interests", others)
	}
	m.details()
}
