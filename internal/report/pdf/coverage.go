package pdf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

// A first page lists so many elements' coverages, or deductibles of elements, or interests. More go in a schedule.
const (
	mostElementCoverages = 6
	mostInterests        = 4
)

// isScheduled reports whether the elements are too many for the first page, which then has their sums.
func (l *letter) isScheduled() bool {
	n := 0
	for _, c := range report.Coverages(l.res) {
		if c.Element != "" {
			n++
		}
	}
	return n > mostElementCoverages
}

// coverages sets each coverage with its limit and premium, the totals, and the deductibles.
func (l *letter) coverages() {
	l.Section("Coverage", typeset.Right("Limit", 100, typeset.LabelStyle), typeset.Amount("Premium", typeset.LabelStyle))
	coverages := report.Coverages(l.res)
	scheduled := l.isScheduled()
	if scheduled {
		coverages = report.Summed(coverages)
	}
	for _, c := range coverages {
		l.coverage(c, nil)
	}
	l.totals(func(label, _ string) string { return label })
	own := slices.DeleteFunc(slices.Clone(l.deductibles), func(d result.Deductible) bool { return scheduled && d.Element != "" })
	if len(l.deductibles) > 0 {
		l.Section("Deductibles")
	}
	for _, d := range own {
		l.deductible(report.Within(d.ElementLabel, d.Label), d)
	}
	if len(own) < len(l.deductibles) {
		l.Row(typeset.Text("See the schedule for those that apply to each part of the risk.", typeset.BodyStyle))
	}
}

// coverage sets a coverage with its parts in small print. Each premium of the policy as a whole has a line of its own.
// The cells of indent start each line.
func (l *letter) coverage(c report.Coverage, indent []typeset.Cell) {
	row := func(label, limit, premium string) {
		l.Row(append(slices.Clip(indent), typeset.Text(label, typeset.BodyStyle), typeset.Right(report.Dollars(limit), 100, typeset.BodyStyle),
			typeset.Amount(report.Dollars(premium), typeset.BodyStyle))...)
	}
	if c.Element == "" && c.Items[0].Coverage == manual.PolicyCoverage {
		for _, it := range c.Items {
			row(it.Label, "", it.Premium)
		}
		return
	}
	row(c.Label, c.Limit, c.Total)
	if len(c.Items) == 1 && (c.Limit != "" && c.Element != "" || strings.Contains(strings.ToLower(c.Label), strings.ToLower(c.Items[0].Label))) {
		return
	}
	var parts []string
	for _, it := range c.Items {
		parts = append(parts, it.Label+" "+report.Dollars(it.Premium))
	}
	if len(parts) == 1 {
		parts[0] = c.Items[0].Label
	}
	l.Row(append(slices.Clip(indent), typeset.Gap(10), typeset.Text(strings.Join(parts, "; "), typeset.NoteStyle), typeset.Gap(76))...)
}

func (l *letter) deductible(label string, d result.Deductible) {
	l.Row(typeset.Left(label, 150, typeset.BodyStyle), typeset.Left(report.Deductible(d), 96, typeset.StrongStyle), typeset.Text(d.Note, typeset.LabelStyle))
}

// forms sets the forms in two columns.
func (l *letter) forms() {
	const codeWidth = 60
	small := typeset.BodyStyle.Sized(8)
	if len(l.res.Forms) > 0 {
		l.Section("Forms and endorsements")
	}
	for two := range slices.Chunk(l.res.Forms, 2) {
		var cells []typeset.Cell
		for _, f := range two {
			cells = append(cells, typeset.Left(f.Code, codeWidth, typeset.LabelStyle.Sized(8)), typeset.Left(f.Title, typeset.Width/2-codeWidth, small))
		}
		l.Row(cells...)
	}
}

func (l *letter) interests(title string, interests []policy.Interest) {
	l.Section(title)
	for _, interest := range interests {
		loan := ""
		if interest.LoanNumber != "" {
			loan = "Loan " + interest.LoanNumber
		}
		who := strings.TrimSuffix(interest.Name+", "+interest.Address, ", ")
		l.Row(typeset.Left(interestKind(interest), 90, typeset.LabelStyle), typeset.Text(who, typeset.BodyStyle), typeset.Right(loan, 110, typeset.BodyStyle))
		l.Space(2)
	}
}

// firstInterests sets as many interests as a first page takes, and says how many the schedule has.
func (l *letter) firstInterests(interests []policy.Interest) {
	const title = "Mortgagees and other interests"
	switch {
	case len(interests) == 0:
		l.Section(title)
		l.Row(typeset.Text("None", typeset.BodyStyle))
	case len(interests) <= mostInterests:
		l.interests(title, interests)
	default:
		l.interests(title, interests[:mostInterests-1])
		l.Row(typeset.Gap(90), typeset.Text(fmt.Sprintf("and %d more; see the schedule of interests", len(interests)-mostInterests+1), typeset.BodyStyle))
	}
}

// isDescribed reports whether a field is for the insured to read, as the underwriter's questions and the insurer's own settings are not.
func (l *letter) isDescribed(field string) bool {
	if l.rules == nil {
		return true
	}
	_, name := l.rules.CutElement(field)
	in := l.rules.Input(name)
	if in == nil {
		return true
	}
	return (in.Role == manual.Fact || in.Role == manual.Option) && in.Block.Text("set_by") == "" && !in.IsCapField() && !in.IsBusiness()
}

// details sets what the premium rests on: the policy's facts and options, and then each element's.
func (l *letter) details() {
	coverages := map[string][]report.Coverage{}
	deductibles := map[string][]result.Deductible{}
	if l.isScheduled() {
		for _, c := range report.Coverages(l.res) {
			coverages[c.Element] = append(coverages[c.Element], c)
		}
		for _, d := range l.deductibles {
			deductibles[d.Element] = append(deductibles[d.Element], d)
		}
	}
	headed := false
	for _, part := range report.RiskParts(l.res) {
		inputs := slices.DeleteFunc(part.Inputs, func(f result.Fact) bool { return !l.isDescribed(f.Name) })
		if part.Element == "" {
			if len(inputs) > 0 {
				l.Section("Rating information")
				l.inputs(inputs)
			}
			continue
		}
		if !headed && len(coverages) > 0 {
			l.Section("Schedule", typeset.Right("Limit", 100, typeset.LabelStyle), typeset.Amount("Premium", typeset.LabelStyle))
		} else if !headed {
			l.Section("Schedule")
		}
		headed = true
		var facts []string
		for _, in := range inputs {
			facts = append(facts, in.Label+": "+l.labels.Fact(in))
		}
		l.Reserve(typeset.BodyStyle.Leading() * float64(2+len(coverages[part.Element])+len(deductibles[part.Element])))
		l.Row(typeset.Left(part.ElementLabel, 76, typeset.StrongStyle), typeset.Text(strings.Join(facts, "; "), typeset.BodyStyle))
		for _, c := range coverages[part.Element] {
			c.Label = c.Items[0].CoverageLabel
			if c.Items[0].Coverage == manual.PolicyCoverage {
				c.Label = "Premium"
			}
			l.coverage(c, []typeset.Cell{typeset.Gap(76)})
		}
		for _, d := range deductibles[part.Element] {
			l.deductible("Deductible: "+d.Label, d)
		}
		l.Space(4)
	}
}
