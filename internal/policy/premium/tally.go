package premium

import (
	"cmp"
	"errors"
	"sort"
	"time"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
)

// A month is the days of one calendar month that are in the period.
type month struct {
	name                string // YYYY-MM
	before, first, last string // before is the day before first
}

// MonthOf returns the YYYY-MM of a date.
func MonthOf(date string) string { return date[:min(len(date), len("YYYY-MM"))] }

// A Tally adds up policies. Its memory goes by the months, programs and agents, and not by the policies.
type Tally struct {
	months []month
	zone   *time.Location
	detail groups
	text   calc.Calculator
	sums   decimal.Calculator
}

// NewTally starts the report of a period of at least a day. The zone is that whose calendar says when a transaction was entered.
func NewTally(from, to civil.Date, zone *time.Location) *Tally {
	t := &Tally{zone: zone, detail: groups{}}
	for first := from; first <= to; {
		_, _, day := first.Parts()
		last := min((first-civil.Date(day-1)).AddMonths(1)-1, to)
		if last < first { // the calendar has ended
			last = to
		}
		t.months = append(t.months, month{name: MonthOf(first.String()), before: (first - 1).String(), first: first.String(), last: last.String()})
		first = last + 1
	}
	return t
}

// EntryDays returns the day on which each of a policy's transactions was entered.
// None is before the one that it follows, even if two servers' clocks disagreed.
func EntryDays(p *policy.Policy, zone *time.Location) []string {
	days := make([]string, len(p.History))
	latest := ""
	for i := range p.History {
		at, err := time.Parse(time.RFC3339, p.History[i].At)
		if err == nil {
			latest = max(latest, at.In(zone).Format(time.DateOnly))
		}
		days[i] = latest
	}
	return days
}

// monthsFrom returns the months that end on or after a day.
func (t *Tally) monthsFrom(day string) []month {
	return t.months[sort.Search(len(t.months), func(i int) bool { return t.months[i].last >= day }):]
}

// Add adds one policy.
func (t *Tally) Add(p *policy.Policy) error {
	spans, err := p.Spans()
	if err != nil {
		return err
	}
	entered := EntryDays(p, t.zone)
	for _, s := range spans {
		t.addSpan(p, s, MonthOf(entered[s.Seq-1]))
	}
	t.count(p)
	return nil
}

func (t *Tally) figures(p *policy.Policy, m month) *Figures {
	return t.detail.at(key{m.name, p.Program, p.Agent})
}

func (t *Tally) amountsOf(s policy.Span) [3]decimal.Decimal {
	return [3]decimal.Decimal{t.text.Decimal(s.Premium), t.text.Decimal(s.Fees), t.text.Decimal(s.Taxes)}
}

// addSpan adds a span to each month from that in which it is written to that in which it is wholly earned.
func (t *Tally) addSpan(p *policy.Policy, s policy.Span, monthEntered string) {
	c := &t.sums
	whole := t.amountsOf(s)
	var before [3]decimal.Decimal
	for n, m := range t.monthsFrom(s.Written) {
		wasWritten := s.Written < m.first
		if wasWritten && s.To <= m.first {
			return
		}
		if wasWritten && n == 0 {
			before = t.amountsOf(s.Earned(m.before))
		}
		after := t.amountsOf(s.Earned(m.last))
		for i, a := range t.figures(p, m).amounts() {
			var written decimal.Decimal
			if wasWritten {
				a.UnearnedBefore = c.Add(a.UnearnedBefore, c.Sub(whole[i], before[i]))
			} else {
				written = whole[i]
			}
			earned := c.Sub(after[i], before[i])
			a.Written = c.Add(a.Written, written)
			a.Earned = c.Add(a.Earned, earned)
			a.Unearned = c.Add(a.Unearned, c.Sub(whole[i], after[i]))
			if monthEntered > m.name {
				a.LateWritten = c.Add(a.LateWritten, written)
				a.LateEarned = c.Add(a.LateEarned, earned)
			}
		}
		before = after
	}
}

// count counts what happened to a policy in each month, and whether it was in force at the end.
func (t *Tally) count(p *policy.Policy) {
	if len(p.Terms) == 0 {
		return
	}
	on := func(day string) *Counts {
		months := t.monthsFrom(day)
		if len(months) == 0 || day < months[0].first {
			return &Counts{}
		}
		return &t.figures(p, months[0]).Policies
	}
	for _, term := range p.Terms {
		if term.Term > 1 || manual.IsRenewal(term.Periods[0].Risk[manual.FieldBusiness]) {
			on(term.Start).Renewed++
		} else {
			on(term.Start).New++
		}
	}
	for _, lapse := range p.Lapses {
		on(lapse.From).Cancelled++
		on(lapse.To).Reinstated++
	}
	if p.CancelledOn != "" {
		on(p.CancelledOn).Cancelled++
	} else {
		on(p.End).Expired++
	}
	for _, m := range t.monthsFrom(p.Inception) {
		if m.last >= p.End {
			return
		}
		_, isInForce := p.On(m.last)
		if isInForce {
			t.figures(p, m).Policies.InForce++
		}
	}
}

// mostEmptyMonths is the longest period whose months are listed even if nothing happened in them.
const mostEmptyMonths = 36

// Report returns what has been added.
func (t *Tally) Report() (*Report, error) {
	c := &t.sums
	first := t.months[0]
	last := t.months[len(t.months)-1]
	r := &Report{From: first.first, To: last.last}
	months := groups{}
	programs := groups{}
	agents := groups{}
	if len(t.months) <= mostEmptyMonths {
		for _, m := range t.months {
			months.at(key{month: m.name})
		}
	}
	for k, f := range t.detail {
		months.at(key{month: k.month}).add(f, true, true, c)
		for _, sum := range []*Figures{&r.Figures, programs.at(key{program: k.program}), agents.at(key{agent: k.agent})} {
			sum.add(f, k.month == first.name, k.month == last.name, c)
		}
	}
	r.inCents(c)
	r.ByMonth = months.sorted(c)
	r.ByProgram = programs.sorted(c)
	r.ByAgent = agents.sorted(c)
	r.Detail = t.detail.sorted(c)
	var overflow error
	if c.Overflow {
		overflow = errors.New("the amounts are too large to add up exactly; report on a shorter period")
	}
	return r, cmp.Or(t.text.Err(), overflow)
}
