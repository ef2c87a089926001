package web

import (
	"cmp"
	"net/url"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/result"
)

// A whatIf prices each value of one input.
type whatIf struct {
	Label   string
	Choices []choice
}

// A choice is a change to the risk, with its price.
type choice struct {
	Label, Link       string
	Set               string // the fields that it changes, as a query, for the script to put in the form
	Total, Difference string // empty if it has no premium
	Status            result.Status
	Why               string
	Current           bool
}

func newChoice(label string, asked, set risk.Risk, total string) choice {
	values := url.Values{}
	for name, text := range set {
		values.Set(name, text)
	}
	return choice{Label: label, Link: quoteLink(asked.With(set)), Set: values.Encode(), Total: total}
}

// whatIf prices the other values of the options that the risk has, and of those whose alternatives an audit would try.
// It leaves out credits, which a risk earns and cannot choose, and the options of any but a list's first few elements.
func (s *Site) whatIf(rated catalog.Rating, asked risk.Risk, f *form) []whatIf {
	const mostValues, mostElements = 12, 4
	if rated.Result.Status != result.Rated {
		return nil
	}
	var rows []whatIf
	for _, c := range f.Fields {
		in := c.input
		audit := in.Block.Text("audit")
		if in.Role != manual.Option || audit == "credit" || len(in.Values) < 2 || len(in.Values) > mostValues || c.Idle || c.element.Number > mostElements {
			continue
		}
		current, has := rated.Value(c.Name)
		if (!has || value.IsNothing(current)) && audit != "alternatives" {
			continue
		}
		row := whatIf{Label: c.Title()}
		for _, m := range in.Values {
			row.Choices = append(row.Choices, s.priceChoice(rated, asked, c, m, current))
		}
		if slices.ContainsFunc(row.Choices, func(c choice) bool { return !c.Current && c.Status != result.Invalid }) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (s *Site) priceChoice(rated catalog.Rating, asked risk.Risk, f *field, m value.Member, current string) choice {
	set := risk.Risk{f.Name: m.Text}
	res := s.Manuals.Examine(asked.With(set), rated.Edition, nil)
	label := rated.Edition.Symbols.Display(f.input.Type, m.Value)
	if isRawName(m) {
		label = cmp.Or(m.Label, report.Words(label))
	}
	c := newChoice(label, asked, set, res.Total)
	c.Status = res.Status
	c.Current = m.Text == current
	if res.Status != result.Rated {
		c.Why = report.Cause(res.Errors[0])
		return c
	}
	total, _ := decimal.Parse(res.Total)    // a rated result has one
	difference, _ := total.Sub(rated.Total) // two totals of one sign cannot overflow
	c.Difference = difference.String()
	return c
}
