// Package premium adds policies up to a report of written, earned and unearned premium.
//
// Every amount is a sum over the policies' spans, each of which is rounded to the cent as earned to the end
// of a day. A period's earnings are the difference of two such figures, so periods add up exactly.
package premium

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// Amounts are the premium, the fees or the taxes of a period.
type Amounts struct {
	Written  decimal.Decimal `json:"written" doc:"What took effect in the period."`
	Earned   decimal.Decimal `json:"earned" doc:"What the period's days earned."`
	Unearned decimal.Decimal `json:"unearned" doc:"At the end of the last day."`
	// UnearnedBefore + Written = Earned + Unearned.
	UnearnedBefore decimal.Decimal `json:"unearned_before" doc:"At the start of the first day."`
	LateWritten    decimal.Decimal `json:"late_written" doc:"The part of written that was entered after its month had ended."`
	LateEarned     decimal.Decimal `json:"late_earned" doc:"The part of earned that was entered after its month had ended."`
}

// Counts count policies by their terms as they stand, so what was voided or reversed is not counted.
type Counts struct {
	New        int `json:"new"`
	Renewed    int `json:"renewed"`
	Cancelled  int `json:"cancelled"`
	Reinstated int `json:"reinstated" doc:"After a lapse."`
	Expired    int `json:"expired" doc:"With no next term."`
	InForce    int `json:"in_force" doc:"On the last day."`
}

// Figures are what some policies come to in a period. The embedded Amounts are the premium.
type Figures struct {
	Amounts
	Fees     Amounts `json:"fees"`
	Taxes    Amounts `json:"taxes"`
	Policies Counts  `json:"policies"`
}

// A Group is the Figures of a month, a program, an agent or all three.
type Group struct {
	Month   string `json:"month,omitempty" doc:"YYYY-MM. The first and last have only their days within the period."`
	Program string `json:"program,omitempty"`
	Agent   string `json:"agent,omitempty"`
	Figures
}

// A Report is the premium of a period, whose first and last days are both included.
type Report struct {
	From   string `json:"from"`
	To     string `json:"to"`
	AsOf   string `json:"as_of,omitempty" doc:"What was entered after this day is left out."`
	Cursor string `json:"cursor,omitempty" doc:"The last transaction that the report could see. Give it again to get the same report."`
	Figures
	ByMonth   []Group `json:"by_month"`
	ByProgram []Group `json:"by_program"`
	ByAgent   []Group `json:"by_agent"`
	Detail    []Group `json:"detail" doc:"By month, program and agent at once."`
}

func (f *Figures) amounts() [3]*Amounts { return [3]*Amounts{&f.Amounts, &f.Fees, &f.Taxes} }

// add adds one month's figures. What stands at a moment is taken only from the first or the last month of the sum.
func (f *Figures) add(month *Figures, isFirst, isLast bool, c *decimal.Calculator) {
	for i, sum := range f.amounts() {
		a := month.amounts()[i]
		sum.Written = c.Add(sum.Written, a.Written)
		sum.Earned = c.Add(sum.Earned, a.Earned)
		sum.LateWritten = c.Add(sum.LateWritten, a.LateWritten)
		sum.LateEarned = c.Add(sum.LateEarned, a.LateEarned)
		if isFirst {
			sum.UnearnedBefore = c.Add(sum.UnearnedBefore, a.UnearnedBefore)
		}
		if isLast {
			sum.Unearned = c.Add(sum.Unearned, a.Unearned)
		}
	}
	f.Policies.New += month.Policies.New
	f.Policies.Renewed += month.Policies.Renewed
	f.Policies.Cancelled += month.Policies.Cancelled
	f.Policies.Reinstated += month.Policies.Reinstated
	f.Policies.Expired += month.Policies.Expired
	if isLast {
		f.Policies.InForce += month.Policies.InForce
	}
}

// inCents gives every amount two places.
func (f *Figures) inCents(c *decimal.Calculator) {
	for _, a := range f.amounts() {
		for _, d := range []*decimal.Decimal{&a.Written, &a.Earned, &a.Unearned, &a.UnearnedBefore, &a.LateWritten, &a.LateEarned} {
			*d = c.Add(*d, decimal.New(0, 2))
		}
	}
}

// A key names a Group. The parts that it is not grouped by are empty.
type key struct{ month, program, agent string }

type groups map[key]*Figures

func (g groups) at(k key) *Figures {
	if g[k] == nil {
		g[k] = &Figures{}
	}
	return g[k]
}

func (g groups) sorted(c *decimal.Calculator) []Group {
	keys := slices.SortedFunc(maps.Keys(g), func(a, b key) int {
		return cmp.Or(cmp.Compare(a.month, b.month), cmp.Compare(a.program, b.program), cmp.Compare(a.agent, b.agent))
	})
	all := make([]Group, len(keys))
	for i, k := range keys {
		all[i] = Group{Month: k.month, Program: k.program, Agent: k.agent, Figures: *g[k]}
		all[i].inCents(c)
	}
	return all
}
