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

// A Coverage is one section of a worksheet, in any medium.
type Coverage struct {
	Label string
	Title string // the label with the limit, if it has one
	Total string
	Items []Item
}

// An Item is a premium with its steps.
type Item struct {
	result.Item
	Steps []result.Step
}

// Coverages arranges a result's items and steps by coverage.
func Coverages(res *result.Result) []Coverage {
	var coverages []Coverage
	for i, it := range res.Items {
		if i == 0 || res.Items[i-1].Coverage != it.Coverage {
			title := it.CoverageLabel
			if it.Limit != "" {
				title += ", " + Dollars(it.Limit)
			}
			coverages = append(coverages, Coverage{Label: it.CoverageLabel, Title: title})
		}
		item := Item{Item: it}
		for _, s := range res.Worksheet {
			if s.Coverage == it.Coverage && s.Item == it.Name {
				item.Steps = append(item.Steps, s)
			}
		}
		c := &coverages[len(coverages)-1]
		c.Items = append(c.Items, item)
		c.Total = sum(c.Total, it.Premium)
	}
	return coverages
}

// Recap lays the premium out coverage by peril, under a header row. Each item of the
// first coverage has a column, and the rest come under "Other".
func Recap(res *result.Result) [][]string {
	const mostColumns = 3
	header := []string{""}
	var names []string
	for _, it := range res.Items {
		if it.Coverage == res.Items[0].Coverage && len(names) < mostColumns {
			names = append(names, it.Name)
			header = append(header, Words(it.Name))
		}
	}
	if slices.ContainsFunc(res.Items, func(it result.Item) bool { return !slices.Contains(names, it.Name) }) {
		header = append(header, "Other")
	}
	grid := [][]string{append(header, "Together")}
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

// Source writes a look-up in full: the table, the figure, the keys and the standing.
func Source(l result.Lookup) string {
	text := l.Label + " " + l.Value
	keys := Keys(l)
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
	for _, reason := range u.Reasons {
		for _, field := range reason.Fields {
			if !slices.Contains(fields, field) {
				fields = append(fields, field)
			}
		}
	}
	return fields
}
