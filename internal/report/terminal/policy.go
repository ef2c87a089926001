package terminal

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/result"
)

// Transaction writes what a transaction did and how its amount was worked, and then its worksheet if asked.
func Transaction(w io.Writer, t *policy.Transaction, worksheet bool) error {
	var p page
	p.transaction(t, worksheet)
	return p.flush(w)
}

func (p *page) transaction(t *policy.Transaction, worksheet bool) {
	p.line("%s, transaction %d: %s, effective %s", report.PolicyName(t.Number), t.Seq, report.Action(t), t.Date)
	p.line("%s", strings.TrimSuffix(fmt.Sprintf("By %s (%s), %s", t.By.Name, t.By.Role, t.At), ", "))
	p.line("%s, edition %s (%.19s)", t.Result.Program, t.Edition, t.EditionHash)
	if t.Request.Reason != "" {
		p.wrap("Reason: ", t.Request.Reason)
	}
	if t.NonRenewal != nil {
		p.line("Notice given: %s", t.NonRenewal.NoticeDate)
	}
	if t.Seq == 1 || t.Kind == policy.Bind {
		p.wrap("Insured: ", t.Risk[policy.FieldNamedInsured]+", "+t.Risk[policy.FieldAddress])
	}
	for i, reason := range t.Reasons {
		if i == 0 {
			p.heading("Underwriting")
		}
		p.wrap("  "+string(reason.Decision)+": ", phrase.Cited(reason.Message, reason.Rule))
	}
	p.differences("Changes", t.Changes)
	c := t.Renewal
	if c != nil {
		p.differences("Worked from the new date", c.Facts)
		p.heading(fmt.Sprintf("%s%14s%14s", pad("Premium", pageWidth-28), "Expiring", "Renewal"))
		row := func(label, from, to string) { p.spread("  "+label, fmt.Sprintf("%14s%14s", from, to)) }
		row("Edition", c.OldEdition, c.NewEdition)
		for _, it := range c.Items {
			row(it.Label, report.Dollars(it.From), report.Dollars(it.To))
		}
		row(report.PremiumLabel(t.Result), report.Dollars(c.OldPremium), report.Dollars(c.NewPremium))
		difference, _ := decimal.Parse(c.Difference) // a history's amounts are sound
		row("Difference", "", report.Signed(difference, difference.Dollars())+", "+report.Signed(difference, c.Percent)+"%")
	}
	if t.Kind != policy.Reject && t.Kind != policy.NonRenew {
		p.heading("Amount")
		p.working("  ", t.Working)
		p.spread(report.Due(t), report.Dollars(strings.TrimPrefix(cmp.Or(t.Quoted, t.Amount), "-")))
	}
	if t.PayPlan != nil {
		p.payPlans("Pay plan", *t.PayPlan)
	}
	for _, s := range t.Schedules {
		p.payPlans(fmt.Sprintf("Pay plan of term %d, as it now stands", s.Term), s.PayPlan)
	}
	for i, n := range t.Notices {
		if i == 0 {
			p.heading("Notices and documents due")
		}
		p.wrap("  "+report.Deadline(n)+": ", report.Notice(n.Notice))
	}
	for i, warning := range report.Warnings(t) {
		if i == 0 {
			p.heading("Warnings")
		}
		p.wrap("  - ", warning.Message)
	}
	if worksheet {
		p.worksheets(t)
	}
	switch {
	case t.DryRun:
		p.heading("This is a dry run: nothing was kept.")
	case t.Repeated:
		p.heading("This request was made before with the same key: nothing new was kept.")
	}
}

// worksheets writes the premium that a transaction rests on, and that of each later one that it re-applied.
func (p *page) worksheets(t *policy.Transaction) {
	p.heading("Worksheet of the " + strings.ToLower(report.PremiumLabel(t.Result)))
	p.worksheet(issued(t.Result))
	for _, later := range t.Reapplied {
		if len(later.Working) > 0 {
			p.heading(fmt.Sprintf("Transaction %d as re-applied, effective %s", later.Seq, later.Date))
			p.working("  ", later.Working)
			p.line("")
			p.worksheet(issued(later.Result))
		}
	}
}

// issued returns a policy's result without the pay plans that were on offer.
func issued(res *result.Result) *result.Result {
	kept := *res
	kept.PayPlans = nil
	return &kept
}

func (p *page) working(indent string, lines []policy.Line) {
	for _, line := range lines {
		left := indent + phrase.Cited(line.Label, line.Rule)
		right := fmt.Sprintf("%s%12s", line.Working, report.Dollars(line.Amount))
		if width(left)+width(right)+2 > pageWidth {
			p.line("%s", left)
			left = ""
		}
		p.spread(left, right)
		p.sources(indent+"  ", nil, line.Note)
	}
}

func (p *page) differences(title string, all []policy.Difference) {
	for i, d := range all {
		if i == 0 {
			p.heading(title)
		}
		p.wrap("  ", report.Changed(d))
	}
}

// payPlans writes each plan's total, and under it the payments.
func (p *page) payPlans(title string, plans ...result.PayPlan) {
	for i, plan := range plans {
		if i == 0 {
			p.heading(title)
		}
		p.spread("  "+plan.Name+": "+report.PlanTitle(plan), report.Dollars(plan.Total))
		var payments []string
		for _, one := range plan.Payments {
			payments = append(payments, fmt.Sprintf("%s %9s   ", one.Due, report.Dollars(one.Amount)))
		}
		p.wrapWords("    ", payments)
		p.sources("    ", nil, plan.Note)
	}
}

// Policy writes a policy as it stands, and its history. With worksheets, each transaction follows in full.
func Policy(w io.Writer, of *policy.Policy, worksheets bool) error {
	var p page
	p.line("%s, %s: %s", report.PolicyName(of.Number), of.Program, report.Status(of.Summary))
	facts := [][]string{{"Named insured", of.NamedInsured}, {"Address", of.Address}, {"Agent", of.Agent}}
	latest := of.Latest()
	if latest.MailingAddress() != of.Address {
		facts = append(facts, []string{"Mailing address", latest.MailingAddress()})
	}
	for _, i := range latest.Interests() {
		facts = append(facts, []string{"Interest " + strconv.Itoa(i.Number), i.String()})
	}
	for _, lapse := range of.Lapses {
		facts = append(facts, []string{"Lapse", "no cover from " + lapse.From + " until " + lapse.To})
	}
	if of.NonRenewal != nil {
		facts = append(facts, []string{"Non-renewal", "notice of " + of.NonRenewal.NoticeDate + ": " + of.NonRenewal.Reason})
	}
	if of.State != "" {
		facts = append(facts, []string{"State", report.State(of.Summary)})
	}
	p.columns("  ", facts)
	for _, term := range of.Terms {
		p.heading(fmt.Sprintf("Term %d: %s to %s, edition %s", term.Term, term.Start, term.End, term.Edition))
		for _, period := range term.Periods {
			p.spread(fmt.Sprintf("  %s from %s (transaction %d)", report.PremiumLabel(period.Result), period.Date, period.Seq), report.Dollars(period.Result.Premium))
		}
		p.spread("  Premium charged for the term", report.Dollars(term.Premium))
		if term.Fees != "0" {
			p.spread("  Fees", report.Dollars(term.Fees))
		}
		if term.Taxes != "" {
			p.spread("  Taxes", report.Dollars(term.Taxes))
		}
	}
	n := len(of.Terms)
	if n > 0 && of.Terms[n-1].PayPlan != nil {
		p.payPlans("Pay plan", *of.Terms[n-1].PayPlan)
	}
	p.risk(of.Latest().Result)
	p.heading("History")
	rows := [][]string{{"#", "Effective", "Transaction", fmt.Sprintf("%9s", "Amount"), "Made"}}
	standing := of.Standing()
	for i := range of.History {
		t := &of.History[i]
		action := report.Action(t)
		if t.Kind != policy.Void && !slices.Contains(standing, t) {
			action += " (voided)"
		}
		rows = append(rows, []string{strconv.Itoa(t.Seq), t.Date, action, fmt.Sprintf("%9s", report.Dollars(t.Amount)), strings.TrimSpace(t.At + " by " + t.By.Name)})
	}
	p.columns("  ", append(rows, []string{"", "", "Total charged", fmt.Sprintf("%9s", report.Dollars(of.Charged)), ""}))
	for i := 0; worksheets && i < len(of.History); i++ {
		p.heading(strings.Repeat("─", pageWidth))
		p.transaction(&of.History[i], true)
	}
	return p.flush(w)
}

// Policies writes one line for each policy.
func Policies(w io.Writer, all []policy.Summary) error {
	var p page
	rows := [][]string{{"Number", "Program", "Status", "State", "Term ends", "Premium", "Agent", "Insured"}}
	for _, s := range all {
		status := string(s.Status)
		if s.Status != policy.Referred && s.Waiting != "" {
			status += ", referred"
		}
		rows = append(rows, []string{s.Number, s.Program, status, report.State(s), cmp.Or(s.CancelledOn, s.End), fmt.Sprintf("%7s", report.Dollars(s.AnnualPremium)), s.Agent, s.NamedInsured})
	}
	if len(all) == 0 {
		rows = [][]string{{"No policies."}}
	}
	p.columns("", rows)
	return p.flush(w)
}

// Suspensions writes each suspension, and whether it is in force.
func Suspensions(w io.Writer, all ...policy.Suspension) error {
	var p page
	for _, s := range all {
		state := "in force"
		if s.LiftedBy != "" {
			state = "lifted by " + s.LiftedBy + ", " + s.LiftedAt
		}
		p.line("Suspension %d, %s: %s", s.ID, s.Program, state)
		p.columns("  ", [][]string{{"Covers", phrase.Cited(s.Covers, s.Rule)}, {"Reason", s.Reason}, {"Declared", "by " + s.By + ", " + s.At}})
	}
	if len(all) == 0 {
		p.line("No suspensions.")
	}
	return p.flush(w)
}
