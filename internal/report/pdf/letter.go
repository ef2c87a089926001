package pdf

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

// A letter is a document that leaves the insurer. What it needs is gathered first, so that what it lacks
// is known without setting it; open then gives it its pages.
type letter struct {
	sheet
	manuals *catalog.Catalog
	rules   *catalog.Edition // that of the result; nil if the manuals do not have it
	insurer company.Company
	risk    risk.Risk

	deductibles []result.Deductible
	statements  []company.Wording // for the body
	ownPages    []company.Wording
	lacking     []string
}

const statementSize = 9

func newLetter(c *catalog.Catalog, r risk.Risk, res *result.Result) letter {
	l := letter{sheet: sheet{res: res, labels: report.ResultLabels(c, res)}, manuals: c, risk: r}
	_, e, err := c.Edition(res.Program, res.Edition)
	if err == nil && e.Name == res.Edition {
		l.rules = e
	} else {
		l.lack("the manuals lack edition %s of %s, so the wording that it calls for is not known; give its folder as --manuals", res.Edition, res.Program)
	}
	if c.Company() != nil {
		l.insurer = *c.Company()
	}
	if l.insurer.Name == "" || l.insurer.Address+l.insurer.MailingAddress == "" {
		l.lack("it lacks the insurer's name or address; give them in %s, which ratebook init DIR starts and --manuals DIR reads", company.FileName)
	}
	return l
}

func (l *letter) open(footer string) { l.Document = typeset.New(footer) }

// letterhead starts a page with the insurer on the left, and on the right what the document is.
func (l *letter) letterhead(title string, details ...string) {
	const half = typeset.Width / 2
	l.Page()
	l.Beside(func() {
		l.Row(typeset.Left(l.insurer.Name, half, typeset.HeadingStyle.Sized(13)))
		l.Row(typeset.Left(l.insurer.Address, half, typeset.LabelStyle))
		if l.insurer.MailingAddress != "" {
			l.Row(typeset.Left("Mail: "+l.insurer.MailingAddress, half, typeset.LabelStyle))
		}
		l.Row(typeset.Left(l.insurer.Phone, half, typeset.LabelStyle))
	}, func() {
		l.Row(typeset.Gap(half), typeset.Right(title, half, typeset.TitleStyle.Sized(16)))
		for _, detail := range details {
			l.Row(typeset.Gap(half), typeset.Right(detail, half, typeset.BodyStyle))
		}
	})
	l.Space(3)
	l.Rule(0)
	l.Space(6)
}

// A field is a label with its value.
type field struct{ label, value string }

// parties sets whom the letter is to on the left, and some fields beside that. An empty field is left out.
func (l *letter) parties(role, name, address string, fields ...field) {
	const left, labelWidth = 216, 84
	l.Beside(func() {
		l.Row(typeset.Left(role, left-12, typeset.LabelStyle))
		l.Row(typeset.Left(name, left-12, typeset.StrongStyle.Sized(10)))
		for _, line := range addressLines(address) {
			l.Row(typeset.Left(line, left-12, typeset.BodyStyle.Sized(10)))
		}
	}, func() {
		for _, f := range fields {
			if f.value != "" {
				l.Row(typeset.Gap(left), typeset.Left(f.label, labelWidth, typeset.LabelStyle), typeset.Text(f.value, typeset.BodyStyle))
			}
		}
	})
}

// addressLines breaks an address for an envelope, with its city and state together on the last line.
func addressLines(address string) []string {
	parts := strings.Split(address, ",")
	street := max(1, len(parts)-2)
	return []string{strings.Join(parts[:street], ","), strings.Join(parts[street:], ",")}
}

// paragraph sets a sentence or more, with room above.
func (l *letter) paragraph(text string, style typeset.Style) {
	l.Space(8)
	l.Row(typeset.Text(text, style))
}

// signature sets the line at the foot of the page in hand, whatever comes to be set above it.
func (l *letter) signature() {
	l.Foot(44, func() {
		l.Space(20)
		l.Row(typeset.Text(strings.Repeat("_", 62), typeset.LabelStyle), typeset.Left(strings.Repeat("_", 32), 160, typeset.LabelStyle))
		l.Row(typeset.Text("Authorized representative", typeset.NoteStyle), typeset.Left("Date", 160, typeset.NoteStyle))
	})
}

// longDate writes 2024-06-01 as June 1, 2024.
func longDate(date string) string {
	day, err := time.Parse(time.DateOnly, date)
	if err != nil {
		return date
	}
	return day.Format("January 2, 2006")
}

// madeOn returns the day on which a transaction was made, in the machine's time zone, or "" if it does not say.
func madeOn(t *policy.Transaction) string {
	at, err := time.Parse(time.RFC3339, t.At)
	if err != nil {
		return ""
	}
	return at.Local().Format(time.DateOnly)
}

// A mailing is a letter about a policy.
type mailing struct {
	letter
	doc    Document
	policy *policy.Policy
	today  string
}

// newMailing gathers what a document needs.
func newMailing(c *catalog.Catalog, p *policy.Policy, d Document, today string) *mailing {
	m := &mailing{letter: newLetter(c, d.period.Risk, d.period.Result), doc: d, policy: p, today: today}
	t := m.transaction()
	required := ""
	switch d.Kind {
	case Declarations:
		m.gatherDeductibles()
		notices := slices.Clone(m.res.Notices)
		for _, due := range t.Notices {
			notices = append(notices, due.Notice)
		}
		m.gatherNotices(notices, t.Kind == policy.Bind || t.Kind == policy.Renew)
	case Evidence:
		m.gatherDeductibles()
		m.gatherNotices(m.res.Notices, false)
		if d.interest != nil {
			m.checkAddresses(*d.interest)
		}
	case Cancellation, NonRenewal:
		required = "the " + strings.ToLower(d.Title) + " that state law may fix"
		if t.Request.Reason == "" {
			m.lack("it gives no reason, since transaction %d has none", t.Seq)
		}
		m.checkAddresses(d.period.Interests()...)
	case Reinstatement:
		m.checkAddresses(d.period.Interests()...)
	}
	m.statements = append(m.statements, m.wording(string(d.Kind), required)...)
	return m
}

func (m *mailing) checkAddresses(interests ...policy.Interest) {
	for _, interest := range interests {
		if interest.Address == "" {
			m.lack("it lacks an address for %s", interest.Name)
		}
	}
}

// transaction returns the one that started the document's period, or that its notice is of.
func (m *mailing) transaction() *policy.Transaction { return &m.policy.History[m.doc.period.Seq-1] }

// term returns the document's term, or what was asked for if the policy is not bound.
func (m *mailing) term() policy.Term {
	p := m.policy
	if len(p.Terms) == 0 {
		return policy.Term{Start: p.Start, End: p.End, PayPlan: p.History[0].PayPlan}
	}
	return p.Terms[min(m.doc.period.Term, len(p.Terms))-1]
}

func (m *mailing) policyPeriod() field {
	return field{"Policy period", longDate(m.term().Start) + " to " + longDate(m.term().End)}
}

// ending says how the policy is to end early or for good, or is "".
func (m *mailing) ending() string {
	p := m.policy
	switch {
	case p.CancelledOn != "":
		return "This policy is cancelled from " + longDate(p.CancelledOn) + "."
	case p.NonRenewal != nil:
		return "This policy will not be renewed on " + longDate(p.NonRenewal.Date) + "."
	}
	return ""
}

// standing sets what qualifies the policy period: any lapse in it, and any cancellation or non-renewal.
func (m *mailing) standing() {
	for _, lapse := range m.policy.Lapses {
		if lapse.Term == m.doc.period.Term {
			m.paragraph(lapsed(lapse), typeset.StrongStyle)
		}
	}
	if m.ending() != "" {
		m.paragraph(m.ending(), typeset.StrongStyle)
	}
}

func lapsed(lapse policy.Lapse) string {
	return "There is no coverage from the start of " + longDate(lapse.From) + " until the start of " + longDate(lapse.To) + "."
}

func interestKind(interest policy.Interest) string {
	return cmp.Or(report.Words(string(interest.Kind)), "Interest")
}
