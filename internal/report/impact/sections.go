package impact

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/chart"
)

// A Section is one table of the report, as every medium shows it.
type Section struct {
	sheet.Table
	Chart chart.Chart // with a bar for each row, or none
	Prose int         // the column of running text, or 0
	Note  string
}

// Sections returns the tables of the risks that were compared, in order: the filing's exhibit, and then the change in detail.
func (n Notation) Sections(r *book.ImpactReport) []Section {
	if r.Compared == 0 {
		return nil
	}
	sections := n.exhibit(r)
	for _, b := range r.By {
		t := n.Breakdown(b)
		sections = append(sections, Section{Table: t, Chart: groupsChart(t, b.Groups)})
	}
	sections = append(sections, Section{Table: n.Spread(r), Chart: bandsChart(spreadName, book.FilledBands(r.Bands)),
		Note: "These wider bands, the breakdowns and the lists of risks are of the total, with any fees and taxes."})
	for _, t := range n.Movers(r) {
		sections = append(sections, Section{Table: t})
	}
	return slices.DeleteFunc(sections, func(s Section) bool { return len(s.Rows) == 0 })
}

// leftOut returns the tables of the risks that were not compared, with at most so many of those that one side rates.
func (n Notation) leftOut(r *book.ImpactReport, most int) []Section {
	oneSided := n.OneSided(r)
	oneSided.Rows = oneSided.Rows[:min(most, len(oneSided.Rows))]
	neither := n.Neither(r)
	return slices.DeleteFunc([]Section{
		{Table: oneSided, Prose: len(oneSided.Header) - 1, Note: LeftOff(r, len(oneSided.Rows))},
		{Table: neither, Prose: len(neither.Header) - 1},
	}, func(s Section) bool { return len(s.Rows) == 0 })
}

// Charts returns the report's charts, without their tables. The spread's is left out, since the dislocation's shows the same.
func Charts(r *book.ImpactReport) (charts []chart.Chart) {
	for _, s := range (Notation{}).Sections(r) {
		if s.Chart.Bars != nil && s.Name != spreadName {
			charts = append(charts, s.Chart)
		}
	}
	return charts
}

func bandsChart(title string, bands []book.Band) chart.Chart {
	var bars []chart.Bar
	for _, b := range bands {
		bar := chart.Bar{Label: capital(b.Name), Figure: report.Grouped(b.Risks), Tone: chart.ToneOf(b.Sign), Size: decimal.Int(int64(b.Risks))}
		if b.Sign < 0 {
			bar.Size = bar.Size.Neg()
		}
		bars = append(bars, bar)
	}
	c := chart.New(title, bars)
	c.Measure = "Risks"
	return c
}

func groupsChart(t sheet.Table, groups []book.Group) chart.Chart {
	var n Notation
	var bars []chart.Bar
	for i, g := range groups {
		change := g.Change.Change
		bar := chart.Bar{Label: capital(t.Rows[i][0]), Figure: fmt.Sprintf("%s (%s)", n.percent(g.Change), n.change(change)), Tone: chart.ToneOf(change.Sign())}
		if g.Percent != nil {
			bar.Size = *g.Percent
		}
		bars = append(bars, bar)
	}
	c := chart.New("Change by "+strings.TrimPrefix(t.Name, "By "), bars)
	c.Measure = "Percent"
	return c
}

func (n Notation) change(d decimal.Decimal) string { return n.signed(d, n.dollars(d)) }

// exhibit returns what a filing asks for, before any cap and then under it.
func (n Notation) exhibit(r *book.ImpactReport) []Section {
	if r.Filing == nil {
		return nil
	}
	sections := []Section{n.filing(r)}
	if r.Capped == nil {
		return append(sections, n.dislocation(r, r.Dislocation, "")...)
	}
	return slices.Concat(sections, []Section{n.capYears(r.Capped)},
		n.dislocation(r, r.Dislocation, ", uncapped"), n.dislocation(r, r.Capped.Dislocation, ", capped"))
}

func (n Notation) filing(r *book.ImpactReport) Section {
	s := Section{Table: sheet.Table{Name: "Company rate information", Header: []string{"As SERFF asks for it", "Figure"}}}
	s.Note = "Written premium is one term's premium for each compared risk on the from side, without fees or taxes. A policyholder is affected if the premium changes."
	for _, label := range []string{
		"Overall % indicated change", "Overall % rate impact", "Written premium change", "Number of policyholders affected",
		"Written premium", "Maximum % change", "Minimum % change",
	} {
		s.Rows = append(s.Rows, []string{label})
	}
	filings := []*book.Filing{r.Filing}
	if r.Capped != nil {
		s.Header = []string{s.Header[0], "Uncapped", "Capped"}
		s.Note += " The capped figures are of the first renewal; a capped premium is rounded, so its change may pass the cap by a fraction of a point."
		filings = append(filings, r.Capped.Filing)
	}
	percent := func(d decimal.Decimal) string { return n.signed(d, d.String()+"%") }
	for _, f := range filings {
		indicated := "not given"
		if f.IndicatedChange != nil {
			indicated = percent(*f.IndicatedChange)
		}
		for i, figure := range []string{
			indicated, percent(f.OverallRateImpact), n.change(f.WrittenPremiumChange), n.count(f.PolicyholdersAffected),
			n.dollars(f.WrittenPremium), percent(f.MaximumChange), percent(f.MinimumChange),
		} {
			s.Rows[i] = append(s.Rows[i], figure)
		}
	}
	return s
}

func (n Notation) capYears(c *book.Capped) Section {
	s := Section{Table: sheet.Table{Name: "Premium deferred by the cap", Header: []string{"Year", "Risks held", "Uncapped", "Capped", "Deferred"}}}
	s.Note = "Under " + c.Cap + ", if every risk renews as it is and the rates stay put. A year has all of its renewals, and a decrease that is held back counts against what is deferred."
	var calc decimal.Calculator
	var deferred decimal.Decimal
	for _, y := range c.Years {
		s.Rows = append(s.Rows, []string{strconv.Itoa(y.Year), n.count(y.Held), n.dollars(y.Uncapped), n.dollars(y.Capped), n.dollars(y.Deferred)})
		deferred = calc.Add(deferred, y.Deferred)
	}
	s.Rows = append(s.Rows, []string{"Total", "", "", "", n.dollars(deferred)})
	if c.Years[len(c.Years)-1].Held > 0 {
		s.Note += fmt.Sprintf(" The cap may go on past year %d, which is as far as it is followed.", book.MaxYears)
	}
	return s
}

func (n Notation) dislocation(r *book.ImpactReport, d *book.Dislocation, basis string) []Section {
	bands := func(unit string, bands []book.Band) Section {
		name := "Dislocation, " + unit + basis
		s := Section{Table: n.bands(name, bands), Chart: bandsChart(name, bands)}
		s.Header = slices.Insert(s.Header, len(s.Header)-1, "Average")
		for i, b := range bands {
			average := ""
			if b.Risks > 0 {
				each, _ := b.Change.Change.DivRound(decimal.Int(int64(b.Risks)), 0, decimal.HalfUp) // it is no more than the change
				average = n.change(each)
			}
			s.Rows[i] = slices.Insert(s.Rows[i], len(s.Rows[i])-1, average)
		}
		return s
	}
	inPercent := bands("percent", d.ByPercent)
	inPercent.Note = "Of premium. A change that is exactly on an edge is in the band nearer zero. The average is the change for each risk, to the dollar."
	largest := Section{Table: n.partsTable("Largest changes" + basis), Prose: 1}
	largest.Note = "The changed tables are taken in one at a time, in the manual's order, and the risk is rated again after each. Each percentage is of the premium before the change."
	for _, e := range d.Largest {
		rows := n.parts(r, e.Mover, "Premium")
		rows[0][0] = capital(strings.TrimPrefix(e.Name, "largest "))
		largest.Rows = append(largest.Rows, rows...)
	}
	return []Section{inPercent, bands("dollars", d.ByDollars), largest}
}

func (n Notation) partsTable(name string) sheet.Table {
	return sheet.Table{Name: name, Header: []string{"Largest", "Risk, and its change by table", "Change", "Percent", "Amount"}}
}

// parts returns the rows that take one mover from its old amount to its new. Their first cells are empty.
func (n Notation) parts(r *book.ImpactReport, m book.Mover, amount string) [][]string {
	risk := fmt.Sprintf("%s %d", r.Unit, m.Line)
	if m.ID != "" {
		risk = m.ID + " (" + risk + ")"
	}
	rows := [][]string{{"", amount + " of " + risk, "", "", n.dollars(m.From)}}
	for _, p := range m.Parts {
		with, _ := m.From.Add(p.Change) // it is within the mover's own amounts
		rows = append(rows, []string{"", p.Label, n.change(p.Change), n.percent(book.NewChange(m.From, with)), n.dollars(p.After)})
	}
	return append(rows, []string{"", "Whole change", n.change(m.Change.Change), n.percent(m.Change), n.dollars(m.To)})
}

// moversByTable splits the change of each risk in the lists of movers.
func (n Notation) moversByTable(r *book.ImpactReport) Section {
	s := Section{Table: n.partsTable("Movers by table"), Prose: 1}
	for i, movers := range [][]book.Mover{r.Increases, r.Decreases} {
		for rank, m := range movers {
			rows := n.parts(r, m, "Total")
			rows[0][0] = fmt.Sprint([]string{"Increase ", "Decrease "}[i], rank+1)
			s.Rows = append(s.Rows, rows...)
		}
	}
	return s
}
