package web

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/report"
)

// A chart is a list of bars, each with its figure in words beside it.
type chart struct {
	Title string
	Bars  []bar
	More  int // how many bars were left out
}

type bar struct {
	Label, Figure, Tone string
	Width               int64 // in percent of the longest
	size                decimal.Decimal
}

func newChart(title string, bars []bar) chart {
	const mostBars = 30
	c := chart{title, bars[:min(len(bars), mostBars)], max(0, len(bars)-mostBars)}
	var longest decimal.Decimal
	for _, b := range c.Bars {
		if b.size.Cmp(longest) > 0 {
			longest = b.size
		}
	}
	for i := range c.Bars {
		share, _ := c.Bars[i].size.DivRound(longest, 2, decimal.Ceiling) // 0 if all are
		c.Bars[i].Width = share.Coef()
	}
	return c
}

func countBar(label string, n int, tone string) bar {
	return bar{Label: label, Figure: report.Grouped(n), Tone: tone, size: decimal.Int(int64(n))}
}

func toneOf(sign int) string { return [...]string{"good", "plain", "warn"}[sign+1] }

func (run *bookRun) charts() []chart {
	var charts []chart
	add := func(title string, bars ...bar) {
		if len(bars) > 0 {
			charts = append(charts, newChart(title, bars))
		}
	}
	a := run.Audit
	if a != nil {
		add("Rows by outcome", countBar("Matched", a.Matched, "good"), countBar("Overcharged", a.Overcharged.Rows, "bad"),
			countBar("Undercharged", a.Undercharged.Rows, "warn"), countBar("Not checked", a.Unchecked, "plain"))
		var causes []bar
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
	if run.Impact == nil || run.Impact.Compared == 0 {
		return charts
	}
	var bands []bar
	for _, band := range book.FilledBands(run.Impact.Bands) {
		bands = append(bands, countBar(sentence(band.Name), band.Risks, toneOf(band.Sign)))
	}
	add("Risks by size of change", bands...)
	for _, breakdown := range run.Impact.By {
		var groups []bar
		for _, g := range breakdown.Groups {
			if breakdown.By == book.ByPeril || breakdown.By == book.ByCoverage {
				g.Name = report.Words(g.Name)
			}
			groups = append(groups, changeBar(g))
		}
		add("Change by "+strings.ReplaceAll(breakdown.By, "_", " "), groups...)
	}
	return charts
}

func changeBar(g book.Group) bar {
	b := bar{Label: strings.TrimSpace(g.Program + " " + g.Name), Figure: signed(g.Change.Change), Tone: toneOf(g.Change.Change.Sign())}
	if g.Percent != nil {
		b.size = g.Percent.Abs()
		b.Figure = fmt.Sprintf("%s (%s)", percent(g.Percent), b.Figure)
	}
	return b
}

// percent writes a change: "+5.30%".
func percent(p *decimal.Decimal) string {
	if p == nil {
		return "—"
	}
	return [...]string{"−", "", "+"}[p.Sign()+1] + p.Abs().String() + "%"
}
