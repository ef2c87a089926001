package report

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
)

// Summed adds each coverage up over the elements of its list, for a page that has no room for them all.
// A sum's Element is the list's name, and its items have no steps.
func Summed(coverages []Coverage) []Coverage {
	var sums []Coverage
	var counts []int
	for _, c := range coverages {
		list, _, _ := strings.Cut(c.Element, ".")
		i := slices.IndexFunc(sums, func(s Coverage) bool { return s.Element == list && s.Items[0].Coverage == c.Items[0].Coverage })
		if i < 0 {
			i = len(sums)
			sums = append(sums, Coverage{Element: list, Label: c.Items[0].CoverageLabel})
			counts = append(counts, 0)
		}
		sums[i].add(c)
		counts[i]++
	}
	for i := range sums {
		s := &sums[i]
		if s.Element == "" {
			continue
		}
		s.Label = Within(Words(s.Element)+" ("+Grouped(counts[i])+")", s.Label+", total of the schedule")
		if s.Items[0].Coverage == manual.PolicyCoverage {
			s.Label = Words(s.Element) + " (" + Grouped(counts[i]) + "), total of the schedule"
		}
	}
	return sums
}

func (c *Coverage) add(other Coverage) {
	c.Total = sum(c.Total, other.Total)
	if other.Limit != "" {
		c.Limit = sum(c.Limit, other.Limit)
	}
	for _, it := range other.Items {
		i := slices.IndexFunc(c.Items, func(have Item) bool { return have.Name == it.Name })
		if i < 0 {
			c.Items = append(c.Items, Item{Item: it.Item})
		} else {
			c.Items[i].Premium = sum(c.Items[i].Premium, it.Premium)
		}
	}
}
