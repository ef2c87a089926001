package pdf

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
)

var noticeTitles = map[Kind]string{Cancellation: "Notice of cancellation", NonRenewal: "Notice of non-renewal", Reinstatement: "Notice of reinstatement"}

// notice sets a notice for the insured, and then a copy addressed to each interest.
func (m *mailing) notice() {
	t := m.transaction()
	before, err := policy.Restore(m.policy.History[:t.Seq-1])
	if err != nil {
		before = m.policy // the history as a whole has been read, so its start can be
	}
	// A back-dated notice goes where mail went when it was made, and to those who had come on to the policy since.
	latest := before.Latest()
	interests := latest.Interests()
	for _, earlier := range m.doc.period.Interests() {
		isSame := func(other policy.Interest) bool {
			return other.Name == earlier.Name && other.LoanNumber == earlier.LoanNumber
		}
		if !slices.ContainsFunc(interests, isSame) {
			interests = append(interests, earlier)
		}
	}
	insured := latest.Risk[policy.FieldNamedInsured]
	fields := []field{m.location(), m.policyPeriod(), {"Agent", m.policy.Agent}}

	m.noticeHead(t)
	m.parties("Named insured and mailing address", insured, latest.MailingAddress(), fields...)
	m.noticeBody(t, before)
	m.noticeAmount(t)
	m.setWordings(m.statements, statementSize)
	if len(interests) > 0 {
		m.interests("Copies to", interests)
	}
	for _, to := range interests {
		m.noticeHead(t)
		m.parties(interestKind(to), to.Name, to.Address, append([]field{{"Loan number", to.LoanNumber}, {"Named insured", insured}}, fields...)...)
		m.noticeBody(t, before)
		m.setWordings(m.statements, statementSize)
	}
}

func (m *mailing) noticeHead(t *policy.Transaction) {
	date := madeOn(t)
	if t.NonRenewal != nil {
		date = t.NonRenewal.NoticeDate
	}
	if date != "" {
		date = "Date of notice: " + longDate(date)
	}
	m.letterhead(m.doc.Title, report.PolicyName(m.policy.Number), m.labels.Program(), date)
	m.signature()
}

// noticeBody states what has happened, and no more: what the law has an insurer add is the company's wording.
func (m *mailing) noticeBody(t *policy.Transaction, before *policy.Policy) {
	var headline, detail string
	lapse := slices.IndexFunc(t.Lapses, func(l policy.Lapse) bool { return l.Seq == t.Seq })
	switch {
	case t.Kind == policy.Cancel:
		headline = "This policy is cancelled from " + longDate(t.Date) + "."
		detail = "Coverage ends as that day begins."
	case t.Kind == policy.NonRenew:
		headline = "This policy will not be renewed. It expires on " + longDate(t.NonRenewal.Date) + "."
		detail = "Coverage ends as that day begins."
	case before.CancelledOn == "":
		headline = "The notice of non-renewal is withdrawn."
		detail = "The policy may be renewed when its period ends on " + longDate(before.End) + "."
	case lapse >= 0:
		headline = "This policy is reinstated from " + longDate(t.Lapses[lapse].To) + "."
		detail = lapsed(t.Lapses[lapse])
	default:
		headline = "This policy is reinstated, with no lapse in coverage."
		detail = "The cancellation from " + longDate(before.CancelledOn) + " is withdrawn."
	}
	m.Space(16)
	m.paragraph(headline, typeset.StrongStyle.Sized(13))
	m.paragraph(detail, typeset.BodyStyle.Sized(10))
	if t.Kind == policy.Reinstate && m.ending() != "" {
		m.paragraph(m.ending(), typeset.StrongStyle.Sized(10))
	}
	if t.Kind != policy.Reinstate && t.Request.Reason != "" {
		m.paragraph("Reason: "+t.Request.Reason, typeset.BodyStyle.Sized(10))
	}
}

func (m *mailing) noticeAmount(t *policy.Transaction) {
	if strings.Trim(t.Amount, "0.") == "" {
		return
	}
	m.paragraph(amountLabel(t.Amount, "Charged to the policy: ", "Credited to the policy: ")+unsigned(t.Amount)+".", typeset.BodyStyle.Sized(10))
}
