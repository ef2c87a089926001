package policy

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
)

// A Span is an amount that is written on one day, and earned evenly over some days of one term.
// None of it is earned before it is written; the share of any days that have passed by then is earned at once.
type Span struct {
	// Seq is the Seq of the transaction that it is part of.
	Seq int `json:"seq"`
	// Term is the number of its term.
	Term int `json:"term"`
	// Written is the day on which it takes effect. What a transaction alters of a later one is written on the later one's day.
	Written string `json:"written"`
	// From is its first day.
	From string `json:"from"`
	// To is the day after its last. If it is From, the span is earned as it is written.
	To string `json:"to"`
	// Premium is negative for a return.
	Premium string `json:"premium"`
	// Fees is its part of the fees.
	Fees string `json:"fees"`
	// Taxes is its part of the taxes.
	Taxes string `json:"taxes"`
}

// Earned returns the span with the amounts, in cents, that it has earned by the end of a day (YYYY-MM-DD).
func (s Span) Earned(day string) Span {
	var c calc.Calculator
	days := int(c.Date(s.To) - c.Date(s.From))
	passed := max(int(c.Date(day)-c.Date(s.From))+1, 0)
	switch {
	case day < s.Written:
		return s.each(func(string) string { return "0" })
	case passed >= days:
		return s
	}
	return s.each(func(amount string) string { return c.Sum(c.Ratio(amount, passed, decimal.Int(int64(days)), 2)) })
}

// each returns the span with a function applied to each of its amounts.
func (s Span) each(f func(amount string) string) Span {
	s.Premium = f(s.Premium)
	s.Fees = f(s.Fees)
	s.Taxes = f(s.Taxes)
	return s
}

func (s Span) negated(c *calc.Calculator) Span {
	return s.each(func(amount string) string { return c.Sub("0", amount) })
}

func (s Span) plus(other Span, c *calc.Calculator) Span {
	s.Premium = c.Sum(s.Premium, other.Premium)
	s.Fees = c.Sum(s.Fees, other.Fees)
	s.Taxes = c.Sum(s.Taxes, other.Taxes)
	return s
}

// Spans returns every amount of the history with the days that earn it, in order of transaction. A transaction's
// spans add up to its Amount, and a later transaction never alters them: it adds their opposites.
//
// A cancellation takes back each span of its term whole, and writes what is kept over the days that had
// cover. So nothing of a cancelled term is left unearned, not even a cent of rounding.
func (p *Policy) Spans() ([]Span, error) {
	var c calc.Calculator
	var all, before []Span
	for i := range p.History {
		then := p
		if i < len(p.History)-1 {
			var err error
			then, err = Restore(p.History[:i+1])
			if err != nil {
				return nil, err
			}
		}
		var now []Span
		for _, term := range then.Terms {
			now = append(now, then.spansOf(term, &c)...)
		}
		for _, s := range moved(before, now, &c) {
			s.Seq = i + 1
			all = append(all, s)
		}
		before = now
	}
	return all, c.Err()
}

// moved returns the spans that turn one list into another.
func moved(before, now []Span, c *calc.Calculator) []Span {
	added := slices.Clone(now)
	var gone []Span
	for _, s := range before {
		i := slices.Index(added, s)
		if i >= 0 {
			added = slices.Delete(added, i, i+1)
		} else {
			gone = append(gone, s.negated(c))
		}
	}
	return append(gone, added...)
}

// spansOf returns the spans of a term as it stands, with no Seq.
func (p *Policy) spansOf(term Term, c *calc.Calculator) []Span {
	var spans []Span
	open := 0 // the index of the first span that no cancellation has closed
	start := term.Start
	span := func(date, premium, fees, taxes string) Span {
		date = max(date, start)
		return Span{Term: term.Term, Written: date, From: date, To: term.End, Premium: c.Sum(premium), Fees: c.Sum(fees), Taxes: c.Sum(taxes)}
	}
	periods := term.Periods
	runTo := func(date string) {
		for len(periods) > 0 && periods[0].Date <= date {
			spans = append(spans, span(periods[0].Date, periods[0].Premium, periods[0].Fees, periods[0].Taxes))
			periods = periods[1:]
		}
	}
	cancel := func(kept Span) {
		kept.From = start
		kept.To = kept.Written
		for _, s := range spans[open:] {
			kept = kept.plus(s, c)
			s.Written = kept.Written
			spans = append(spans, s.negated(c))
		}
		spans = append(spans, kept)
		open = len(spans)
	}
	for _, l := range p.Lapses {
		if l.Term != term.Term {
			continue
		}
		runTo(l.From)
		cancel(span(l.From, l.CancelledPremium, "0", l.CancelledTaxes))
		start = l.To
		spans = append(spans, span(l.To, c.Sub(l.Premium, l.CancelledPremium), "0", c.Sub(l.Taxes, l.CancelledTaxes)))
	}
	runTo(term.End)

	rest := span(p.CancelledOn, term.Premium, term.Fees, term.Taxes)
	for _, s := range spans {
		rest = rest.plus(s.negated(c), c)
	}
	if p.Status == Cancelled && term.Term == len(p.Terms) {
		cancel(rest)
	} else {
		spans = append(spans, span(start, rest.Premium, rest.Fees, rest.Taxes)) // a fee kept from a reversed renewal
	}
	return slices.DeleteFunc(spans, func(s Span) bool { return s.Premium == "0" && s.Fees == "0" && s.Taxes == "0" })
}
