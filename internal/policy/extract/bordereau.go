package extract

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
)

// A Posting is what one transaction writes to one term on one day. Most have one. A transaction
// that alters or reverses later ones has another on each of their days. They add up to its amount.
type Posting struct {
	Date    string `json:"effective_date" doc:"The day on which it is written."`
	Term    int    `json:"term"`
	Premium string `json:"premium"`
	Fees    string `json:"fees"`
	Taxes   string `json:"taxes"`
	Amount  string `json:"amount"`
}

// Postings returns those of each of a policy's transactions. A referral or a rejection has none.
func Postings(p *policy.Policy) ([][]Posting, error) {
	spans, err := p.Spans()
	if err != nil {
		return nil, err
	}
	var c calc.Calculator
	all := make([][]Posting, len(p.History))
	for _, s := range spans {
		postings := all[s.Seq-1]
		i := slices.IndexFunc(postings, func(o Posting) bool { return o.Date == s.Written && o.Term == s.Term })
		if i < 0 {
			i = len(postings)
			postings = append(postings, Posting{Date: s.Written, Term: s.Term})
		}
		o := &postings[i]
		o.Premium = c.Sum(o.Premium, s.Premium)
		o.Fees = c.Sum(o.Fees, s.Fees)
		o.Taxes = c.Sum(o.Taxes, s.Taxes)
		o.Amount = c.Sum(o.Premium, o.Fees, o.Taxes)
		all[s.Seq-1] = postings
	}
	for i := range all {
		t := &p.History[i]
		postings := slices.DeleteFunc(all[i], func(o Posting) bool { return o.Premium == "0" && o.Fees == "0" && o.Taxes == "0" })
		if len(postings) == 0 && takesEffect(p, t) {
			postings = append(postings, Posting{Date: t.Date, Term: t.Term, Premium: "0", Fees: "0", Taxes: "0", Amount: "0"})
		}
		slices.SortFunc(postings, func(a, b Posting) int { return cmp.Or(cmp.Compare(a.Date, b.Date), a.Term-b.Term) })
		all[i] = append([]Posting{}, postings...)
	}
	return all, c.Err()
}

// takesEffect reports whether a transaction is more than a step of a referral.
func takesEffect(p *policy.Policy, t *policy.Transaction) bool {
	if t.Kind == policy.Void {
		t = &p.History[t.Voids-1]
	}
	return t.Kind != policy.Referral && t.Kind != policy.Reject
}

// Bordereau is the Layout of [BordereauRows]. The risk's fields follow it.
var Bordereau = Layout{
	Always: []string{
		ColumnNumber, "seq", "kind", "effective_date", "entered", "late", "premium", "fees", "taxes", "amount",
		"term", "term_start", "term_end", manual.FieldProgram, "edition", ColumnAgent, "entered_by", "reason",
		policy.FieldNamedInsured, policy.FieldAddress,
	},
	Amounts: []string{"premium", "fees", "taxes", "amount"},
}

// BordereauRows returns a row for each of a policy's postings from one day to another, both included.
func BordereauRows(p *policy.Policy, from, to string, zone *time.Location) ([]Row, error) {
	all, err := Postings(p)
	if err != nil {
		return nil, err
	}
	var c calc.Calculator
	var rows []Row
	entered := premium.EntryDays(p, zone)
	openers := map[int]*policy.Transaction{} // by term
	for i, postings := range all {
		t := &p.History[i]
		if t.Kind == policy.Bind || t.Kind == policy.Renew {
			openers[t.Term] = t
		}
		for _, o := range postings {
			if o.Date < from || o.Date > to {
				continue
			}
			late := "no"
			if premium.MonthOf(entered[i]) > premium.MonthOf(o.Date) {
				late = "yes"
			}
			opener := cmp.Or(openers[o.Term], t)
			row := Row{
				ColumnNumber: p.Number, "seq": strconv.Itoa(t.Seq), "kind": string(t.Kind), "effective_date": o.Date, "entered": entered[i], "late": late,
				"premium": o.Premium, "fees": o.Fees, "taxes": o.Taxes, "amount": o.Amount,
				"term": strconv.Itoa(o.Term), "term_start": opener.Date, "term_end": c.TermEnd(opener.Date, opener.Result.TermMonths),
				"edition": opener.Edition, ColumnAgent: p.Agent, "entered_by": t.By.Name, "reason": t.Request.Reason,
			}
			for name, text := range t.Risk {
				_, isTaken := row[name]
				switch {
				case !isTaken:
					row[name] = text
				case name != manual.FieldEffectiveDate: // which term_start has
					row["input_"+name] = text
				}
			}
			rows = append(rows, row)
		}
	}
	return rows, c.Err()
}
