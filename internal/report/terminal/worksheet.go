package terminal

import (
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/result"
)

// Worksheet writes a result as text: the risk, each coverage peril by peril, the totals, and what goes with the policy.
func Worksheet(w io.Writer, res *result.Result) error {
	var p page
	p.worksheet(res)
	return p.flush(w)
}

func (p *page) worksheet(res *result.Result) {
	var title []string
	for _, part := range [][2]string{{"", res.Program}, {"edition ", res.Edition}, {"effective ", res.EffectiveDate}, {"id ", res.ID}} {
		if part[1] != "" {
			title = append(title, part[0]+part[1])
		}
	}
	if len(title) > 0 {
		p.line("%s", strings.Join(title, ", "))
	}
	if res.Status != result.Rated {
		p.refusal(res)
		return
	}
	if len(res.Warnings) > 0 {
		p.line("See %s below.", report.Count(len(res.Warnings), "warning"))
	}
	p.risk(res)
	noted := map[string]bool{}
	for _, c := range report.Coverages(res) {
		p.heading(c.Title)
		for _, it := range c.Items {
			p.line("  %s", it.Label)
			for _, s := range it.Steps {
				p.step(s, noted)
			}
		}
	}
	p.line("")
	p.recap(report.Recap(res))
	p.totals(res)
	p.payPlans("Pay plans", res.PayPlans...)
	p.underwriting(res.Underwriting)
	p.closing(res)
}

func (p *page) totals(res *result.Result) {
	premium := "Premium"
	if !report.IsAnnual(res) {
		premium = report.PremiumLabel(res)
	}
	p.spread(premium, report.Dollars(res.Premium))
	p.sources("  ", nil, report.CapNote(res))
	for _, c := range report.Charges(res) {
		amount := report.Dollars(c.Amount)
		p.spread(phrase.Cited(c.Label, c.Rule), c.Working+pad("", max(2, 11-width(amount)))+amount)
	}
	p.spread("Total", report.Dollars(res.Total))
}

// recap writes the grid with its figures lined up on the right.
func (p *page) recap(grid [][]string) {
	if len(grid) <= 2 {
		return
	}
	widths := make([]int, len(grid[0]))
	for _, row := range grid {
		for i, cell := range row {
			widths[i] = max(widths[i], width(cell), 6)
		}
	}
	for _, row := range grid {
		right := ""
		for i, cell := range row[1:] {
			right += pad("", widths[i+1]+2-width(cell)) + cell
		}
		p.spread(pad(row[0], widths[0]), right)
	}
}

func (p *page) refusal(res *result.Result) {
	for _, e := range res.Errors {
		p.wrap(string(res.Status)+": ", report.Cause(e))
	}
	if len(res.Alternatives) > 0 {
		p.heading("Choices that can be rated")
		for _, a := range res.Alternatives {
			p.spread("  "+a.Label, report.Dollars(a.Total))
		}
	}
	if slices.ContainsFunc(res.Errors, func(e result.Error) bool { return e.Row != nil && e.Row.Standing == manual.Missing.String() }) {
		p.heading("Supply the figures from your own copy: ratebook manual supplement " + res.Program + " my-manuals")
	}
}

func (p *page) risk(res *result.Result) {
	p.heading("Risk")
	for _, part := range report.RiskParts(res) {
		prefix := "  "
		indent := "  "
		if part.Element != "" {
			prefix += part.ElementLabel + ": "
			indent += "  "
		}
		var fields []string
		for _, in := range part.Inputs {
			name := strings.TrimPrefix(in.Name, part.Element+".")
			fields = append(fields, strings.ReplaceAll(name, "_", " ")+" "+in.Display+";")
		}
		n := len(fields)
		if n > 0 {
			fields[n-1] = strings.TrimSuffix(fields[n-1], ";")
		}
		if n > 0 || part.Element != "" {
			p.wrapWords(prefix, fields)
		}
		for _, f := range part.Facts {
			p.wrap(indent, phrase.Cited(f.Label+": "+f.Display, f.Rule))
			p.sources("      ", f.Lookups, f.Note)
		}
	}
}

// step writes one step. A note that is among those already written is not repeated.
func (p *page) step(s result.Step, noted map[string]bool) {
	left := "    " + phrase.Cited(s.Label, s.Rule)
	arithmetic := report.Arithmetic(s)
	amount := s.Amount
	if s.Operation == "figure" {
		amount = ""
	}
	right := arithmetic + pad("", max(2, 11-width(amount))) + amount
	if width(left)+width(right)+2 > pageWidth {
		p.line("%s", left)
		left = ""
	}
	p.spread(left, right)
	if noted[s.Note] {
		s.Note = ""
	}
	p.sources("      ", s.Lookups, s.Note)
	noted[s.Note] = true
}

func (p *page) sources(indent string, lookups []result.Lookup, note string) {
	for _, l := range lookups {
		p.wrap(indent+"· ", report.Source(l))
	}
	if note != "" {
		p.wrap(indent+"· ", note)
	}
}

func (p *page) underwriting(u result.Underwriting) {
	p.heading("Underwriting: " + string(u.Decision))
	for _, reason := range u.Reasons {
		if reason.Decision != result.Incomplete || len(reason.Fields) == 0 {
			p.wrap("  "+string(reason.Decision)+": ", phrase.Cited(reason.Message, reason.Rule))
		}
	}
	fields := report.Unanswered(u)
	if len(fields) > 0 {
		p.wrap("  unanswered: ", strings.Join(fields, ", "))
	}
	if u.Attestation != "" {
		p.wrap("  ", "Answer the questions that apply, and set "+u.Attestation+"=yes to attest that none of the rest do.")
	}
}

func (p *page) closing(res *result.Result) {
	list := func(title string, n int, item func(i int) string) {
		for i := range n {
			if i == 0 {
				p.heading(title)
			}
			p.wrap("  - ", item(i))
		}
	}
	list("Deductibles", len(res.Deductibles), func(i int) string { return report.DeductibleLine(res.Deductibles[i]) })
	list("Assumptions", len(res.Assumptions), func(i int) string { return res.Assumptions[i].Message })
	list("Warnings", len(res.Warnings), func(i int) string { return res.Warnings[i].Message })
	if len(res.Forms) > 0 {
		p.heading("Forms and endorsements")
		var rows [][]string
		for _, f := range res.Forms {
			rows = append(rows, []string{f.Code, phrase.Cited(f.Title, f.Rule)})
		}
		p.columns("  ", rows)
	}
	list("Notices and documents", len(res.Notices), func(i int) string { return report.Notice(res.Notices[i]) })
}
