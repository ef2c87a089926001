package terminal

import (
	"fmt"
	"io"

	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/report"
)

// Quote writes a saved quote, and then its worksheet if asked.
func Quote(w io.Writer, q *saved.Quote, worksheet bool) error {
	var p page
	p.line("Quote %s, %s: %s", q.Number, q.Program, quoteState(q.QuoteSummary))
	p.columns("  ", [][]string{
		{"Customer", q.Customer}, {"Agent", q.Agent}, {"Effective", q.EffectiveDate}, {"Quoted on", q.QuotedOn}, {"Good through", q.Expires},
		{"Underwriting", string(q.Result.Underwriting.Decision)}, {"Total", report.Dollars(q.Total)},
	})
	if q.PriceChange != "" {
		p.line("")
		p.wrap("The price has changed: ", q.PriceChange)
	}
	if worksheet {
		p.heading("Worksheet, as quoted")
		p.worksheet(q.Result)
	}
	return p.flush(w)
}

func quoteState(s saved.QuoteSummary) string {
	if s.State == saved.Converted {
		return "converted to " + s.Policy
	}
	return string(s.State)
}

// Quotes writes one line for each saved quote.
func Quotes(w io.Writer, all []saved.QuoteSummary) error {
	rows := [][]string{{"Number", "Program", "State", "Good through", fmt.Sprintf("%10s", "Total"), "Agent", "Customer"}}
	for _, s := range all {
		rows = append(rows, []string{s.Number, s.Program, quoteState(s), s.Expires, fmt.Sprintf("%10s", report.Dollars(s.Total)), s.Agent, s.Customer})
	}
	if len(all) == 0 {
		rows = [][]string{{"No quotes."}}
	}
	return Columns(w, rows)
}
