package web

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/chart"
	"github.com/ratebook-go/ratebook/internal/report/impact"
)

func countBar(label string, n int, tone string) chart.Bar {
	return chart.Bar{Label: label, Figure: report.Grouped(n), Tone: tone, Size: decimal.Int(int64(n))}
}

func (run *bookRun) charts() []chart.Chart {
	var charts []chart.Chart
	add := func(title string, bars ...chart.Bar) {
		if len(bars) > 0 {
			charts = append(charts, chart.New(title, bars))
		}
	}
	a := run.Audit
	if a != nil {
		add("Rows by outcome", countBar("Matched", a.Matched, "good"), countBar("Overcharged", a.Overcharged.Rows, "bad"),
			countBar("Undercharged", a.Undercharged.Rows, "warn"), countBar("Not checked", a.Unchecked, "plain"))
		var causes []chart.Bar
		for _, c := range a.Causes {
			b := countBar(sentence(c.Cause), c.Rows, "info")
			b.Figure += " (" + signed(c.Difference) + ")"
			causes = append(causes, b)
		}
		add("Mismatches that each cause fits", causes...)
	} else if run.Summary != nil {
		s := run.Summary
		add("Rows by status", countBar("Rated", s.Rated, "good"), countBar("Unrated", s.Unrated, "warn"), countBar("Invalid", s.Invalid, "bad"))
	}
	if run.Impact == nil {
		return charts
	}
	const mostBars = 43 // as many as a dislocation has
	for _, c := range impact.Charts(run.Impact) {
		charts = append(charts, c.First(mostBars))
	}
	return charts
}

// percent writes a change: "+5.30%".
func percent(p *decimal.Decimal) string {
	if p == nil {
		return "—"
	}
	return [...]string{"−", "", "+"}[p.Sign()+1] + p.Abs().String() + "%"
}
