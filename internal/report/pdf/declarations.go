package pdf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

// declarations sets the pages to mail, and then if asked those for the file.
func (m *mailing) declarations(worksheet bool) {
	for i := range m.ownPages {
		m.Page()
		m.setWordings(m.ownPages[i:i+1], ownPageSize)
	}
	m.declarationsPage()

	interests := m.doc.period.Interests()
	m.Continue(m.doc.Title+", continued", report.PolicyName(m.policy.Number))
	m.changes()
	if len(interests) > mostInterests {
		m.interests("Schedule of interests", interests)
	}
	plan := m.term().PayPlan
	if plan != nil {
		m.payments("Payments", *plan)
	}
	m.details()
	if worksheet {
		m.filePages()
	}
}

func (m *mailing) declarationsPage() {
	p, period := m.policy, m.doc.period
	bound := len(p.Terms) > 0
	m.letterhead(m.doc.Title, report.PolicyName(p.Number), m.labels.Program())
	if bound {
		m.signature()
	}
	amended := field{label: "Amended from"}
	if m.transaction().Kind == policy.Change {
		amended.value = longDate(period.Date)
	}
	m.parties("Named insured and mailing address", period.Risk[policy.FieldNamedInsured], period.MailingAddress(),
		m.policyPeriod(), amended, m.location(), field{"Agent", p.Agent})
	if !bound {
		m.paragraph("This application is not bound. It gives no coverage.", typeset.StrongStyle)
	}
	m.standing()
	m.coverages()
	m.movedIn()
	m.firstInterests(period.Interests())
	m.forms()
	m.setWordings(m.statements, statementSize)
}

// movedIn says what a term that was written elsewhere was charged, if that is not the total at the filed rates.
func (m *mailing) movedIn() {
	var amounts calc.Calculator
	for _, t := range m.policy.Standing() {
		if t.Kind == policy.Bind && t.Term == m.doc.period.Term && t.Request.MovedIn != nil && amounts.Cmp(t.Amount, t.Result.Total) != 0 {
			m.paragraph("This term was written for a total of "+report.Dollars(t.Amount)+". The premiums above are at the filed rates.", typeset.StrongStyle)
		}
	}
}

// location gives the insured address, and points to the schedule if the risk has lists.
func (l *letter) location() field {
	address := l.risk[policy.FieldAddress]
	if address != "" && slices.ContainsFunc(l.res.Inputs, func(f result.Fact) bool { return f.Element != "" }) {
		return field{"Location", address + "; see also the schedule"}
	}
	return field{"Location", address}
}

// changes sets what an amendment or a renewal altered, and what an amendment charged.
func (m *mailing) changes() {
	t := m.transaction()
	if t.Kind != policy.Change && len(t.Changes) == 0 {
		return
	}
	m.Section("Changes from " + longDate(t.Date))
	for _, d := range t.Changes {
		if m.isDescribed(d.Name) {
			m.Row(typeset.Text(m.changed(d), typeset.BodyStyle))
		}
	}
	if t.Kind == policy.Change {
		m.Row(typeset.Text(amountLabel(t.Amount, "Additional charge for this change", "Returned for this change"), typeset.StrongStyle),
			typeset.Amount(unsigned(t.Amount), typeset.StrongStyle))
		m.Note(0, "The premiums on the first page are for a whole term. The change is charged for the days that it is in force.")
	}
}

func (m *mailing) changed(d policy.Difference) string {
	return report.Changed(policy.Difference{Label: d.Label, From: m.labels.Value(d.Name, d.From), To: m.labels.Value(d.Name, d.To)})
}

func amountLabel(amount, charged, returned string) string {
	if strings.HasPrefix(amount, "-") {
		return returned
	}
	return charged
}

func unsigned(amount string) string { return report.Dollars(strings.TrimPrefix(amount, "-")) }

// payments sets a plan's due dates for the insured, without the manual's rule or remarks.
func (l *letter) payments(title string, plan result.PayPlan) {
	plan.Rule = ""
	plan.Note = ""
	l.payPlan(title, plan)
}

// filePages sets the worksheet and the transactions, which stay with the insurer.
func (m *mailing) filePages() {
	p := m.policy
	m.Part("Premium worksheet", fmt.Sprintf("For the file; not to be mailed. %s, coverage from %s, as of transaction %d.", report.PolicyName(p.Number), m.doc.period.Date, p.Seq))
	m.edition()
	m.Pair("Status", report.Words(report.Status(p.Summary)))
	typeset.Bullets(m.Document, "Before the declarations are mailed", m.lacking, strings.TrimSpace)
	m.warnings()
	m.notices()
	m.riskParts()
	m.steps()
	m.Heading("Transactions", typeset.Amount("Amount", typeset.LabelStyle))
	for i := range p.History {
		m.historyLine(&p.History[i])
	}
	m.Rule(160)
	m.Row(typeset.Text("Total charged, apart from the pay plan's charges", typeset.StrongStyle), typeset.Amount(report.Dollars(p.Charged), typeset.StrongStyle))
}

func (m *mailing) historyLine(t *policy.Transaction) {
	what := report.Words(report.Action(t)) + ", by " + t.By.Name
	if t.At != "" {
		what += " on " + madeOn(t)
	}
	m.Row(typeset.Left(strconv.Itoa(t.Seq), 24, typeset.LabelStyle), typeset.Left(t.Date, 72, typeset.BodyStyle), typeset.Text(what, typeset.BodyStyle),
		typeset.Amount(report.Dollars(t.Amount), typeset.BodyStyle))
	if t.Kind == policy.Bind || t.Kind == policy.Referral || t.Kind == policy.Reject {
		return
	}
	for _, d := range t.Changes {
		m.Note(96, phrase.Cited(strings.TrimSuffix(m.changed(d)+"; "+m.labels.Message(d.Note), "; "), d.Rule))
	}
	for _, line := range t.Working {
		m.Note(96, phrase.Cited(phrase.Cited(line.Label, line.Rule), line.Working)+": "+report.Dollars(line.Amount))
	}
}
