package report

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// A Coverage is one section of a worksheet, in any medium: a coverage of the policy, or of one element.
type Coverage struct {
	Element      string // such as "locations.2"; "" for the policy
	ElementLabel string
	Label        string // with the element: "Location 2: Dwelling"
	Title        string // the label with the limit, if it has one
	Limit        string
	Total        string
	Items        []Item
}

// An Item is a premium with its steps.
type Item struct {
	result.Item
	Steps []result.Step
}

// Coverages arranges a result's items and steps by element and coverage.
func Coverages(res *result.Result) []Coverage {
	type itemKey struct{ element, coverage, name string }
	steps := make(map[itemKey][]result.Step, len(res.Items))
	for _, s := range res.Worksheet {
		key := itemKey{s.Element, s.Coverage, s.Item}
		steps[key] = append(steps[key], s)
	}
	var coverages []Coverage
	for i, it := range res.Items {
		if i == 0 || !sameCoverage(res.Items[i-1], it) {
			coverages = append(coverages, coverageOf(it))
		}
		c := &coverages[len(coverages)-1]
		c.Items = append(c.Items, Item{Item: it, Steps: steps[itemKey{it.Element, it.Coverage, it.Name}]})
		c.Total = sum(c.Total, it.Premium)
	}
	return coverages
}

func sameCoverage(a, b result.Item) bool { return a.Element == b.Element && a.Coverage == b.Coverage }

func coverageOf(it result.Item) Coverage {
	c := Coverage{Element: it.Element, ElementLabel: it.ElementLabel, Label: Within(it.ElementLabel, it.CoverageLabel), Limit: it.Limit}
	if it.Element != "" && it.Coverage == manual.PolicyCoverage {
		c.Label = it.ElementLabel
	}
	c.Title = c.Label
	if it.Limit != "" {
		c.Title += ", " + Dollars(it.Limit)
	}
	return c
}

// Within starts a label with that of its element, if it has one.
func Within(elementLabel, label string) string {
	if elementLabel == "" {
		return label
	}
	return elementLabel + ": " + label
}

// A RiskPart is what a result says of the policy as a whole, or of one element.
type RiskPart struct {
	Element      string // such as "locations.2"; "" for the policy
	ElementLabel string
	Inputs       []result.Fact
	Facts        []result.Fact
}

// RiskParts arranges a result's inputs and facts: the policy's, if it has any, and then each element's.
func RiskParts(res *result.Result) []RiskPart {
	parts := []RiskPart{{}}
	places := map[string]int{"": 0}
	partOf := func(f result.Fact) *RiskPart {
		place, found := places[f.Element]
		if !found {
			place = len(parts)
			places[f.Element] = place
			parts = append(parts, RiskPart{Element: f.Element, ElementLabel: f.ElementLabel})
		}
		return &parts[place]
	}
	for _, in := range res.Inputs {
		part := partOf(in)
		part.Inputs = append(part.Inputs, in)
	}
	for _, f := range res.Facts {
		part := partOf(f)
		part.Facts = append(part.Facts, f)
	}
	if parts[0].Inputs == nil && parts[0].Facts == nil {
		return parts[1:]
	}
	return parts
}

// Recap lays the premium out coverage by peril, under a header row. Each item of the
// first coverage has a column, and the rest come under "Other".
func Recap(res *result.Result) [][]string {
	const mostColumns = 3
	header := []string{""}
	var names []string
	for _, it := range res.Items {
		if sameCoverage(it, res.Items[0]) && len(names) < mostColumns {
			names = append(names, it.Name)
			header = append(header, Words(it.Name))
		}
	}
	if slices.ContainsFunc(res.Items, func(it result.Item) bool { return !slices.Contains(names, it.Name) }) {
		header = append(header, "Other")
	}
	grid := [][]string{append(header, "Total")}
	for _, c := range Coverages(res) {
		row := make([]string, len(header)+1)
		row[0] = c.Label
		row[len(header)] = c.Total
		for _, it := range c.Items {
			i := slices.Index(names, it.Name)
			if i >= 0 {
				row[1+i] = it.Premium
			} else {
				row[1+len(names)] = sum(row[1+len(names)], it.Premium)
			}
		}
		grid = append(grid, row)
	}
	return grid
}

// sum adds amounts of one result, which the engine has already added without overflow. "" is 0.
func sum(a, b string) string {
	x, _ := decimal.ParseExact(a)
	y, _ := decimal.ParseExact(b)
	total, _ := x.Add(y)
	return total.String()
}

// Words turns a name such as "extended_coverage" into "Extended coverage".
func Words(name string) string { return (&syntax.Block{Name: name}).Label() }

// Arithmetic writes a step's working and its outcome before rounding: "134 × 2.29 = 306.86".
func Arithmetic(s result.Step) string {
	switch {
	case s.Operation == "figure" && s.Unrounded != "":
		return s.Working + " = " + s.Unrounded + " → " + s.Figure
	case s.Operation == "figure" && s.Working != s.Figure:
		return s.Working + " = " + s.Figure
	case s.Unrounded != "" && s.Unrounded != s.Working:
		return s.Working + " = " + s.Unrounded
	}
	return s.Working
}

// Keys writes a look-up's keys: "territory 02, families 2".
func Keys(l result.Lookup) string {
	var keys []string
	for _, key := range l.Keys {
		keys = append(keys, strings.ReplaceAll(key.Name, "_", " ")+" "+key.Display)
	}
	if l.Method != "" {
		keys = append(keys, l.Method)
	}
	return strings.Join(keys, ", ")
}

// Standing says how far a figure can be relied on, or is "" if it is printed.
func Standing(l result.Lookup) string {
	switch {
	case l.Standing == manual.Printed.String():
		return ""
	case l.Standing == manual.Supplied.String():
		return "supplied in " + syntax.Pos{File: &syntax.File{Name: l.File}, Line: l.Line}.String()
	case l.Note == "":
		return l.Standing
	}
	return l.Standing + ": " + l.Note
}

// Source writes a look-up in full: the table, the figure, the keys and the standing. It calls the keys by
// the names that a command takes; Labels.Source is for pages and PDFs.
func Source(l result.Lookup) string { return source(l, Keys(l)) }

func source(l result.Lookup, keys string) string {
	text := l.Label + " " + l.Value
	if keys != "" {
		text += " for " + keys
	}
	text = phrase.Cited(text, l.Rule)
	standing := Standing(l)
	if standing != "" {
		text += " [" + standing + "]"
	}
	return text
}

// Cause returns an error's message without its list of alternatives, for where those are set out apart.
func Cause(e result.Error) string {
	cause, _, _ := strings.Cut(e.Message, worksheet.AlternativesIntro)
	return cause
}

// Unanswered returns the fields that underwriting waits for.
func Unanswered(u result.Underwriting) []string {
	var fields []string
	seen := map[string]bool{}
	for _, reason := range u.Reasons {
		for _, field := range reason.Fields {
			if !seen[field] {
				seen[field] = true
				fields = append(fields, field)
			}
		}
	}
	return fields
}
