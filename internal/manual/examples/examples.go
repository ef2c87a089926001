// Package examples rates a manual's own examples, and says which steps and rules they leave untried.
package examples

import (
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// A Report is the outcome of a program's examples.
type Report struct {
	Program  string    `json:"program"`
	Passed   int       `json:"passed"`
	Failed   int       `json:"failed"`
	Examples []Outcome `json:"examples"`

	Steps        Reach `json:"steps"`
	Underwriting Reach `json:"underwriting"`
}

// An Outcome is one example, with each way in which its result differed.
type Outcome struct {
	Name     string   `json:"name"`
	Place    string   `json:"place"`
	Problems []string `json:"problems"`

	Reached []*syntax.Block `json:"-"`
}

// Test runs a program's examples. The error is for examples that cannot be read.
func Test(c *catalog.Catalog, p *catalog.Program) (Report, error) {
	examples, faults := p.Examples()
	if err := faults.Err(); err != nil {
		return Report{}, err
	}
	report := Report{Program: p.Name, Examples: []Outcome{}}
	for _, x := range examples {
		outcome := run(c, p, x)
		if len(outcome.Problems) == 0 {
			report.Passed++
		} else {
			report.Failed++
		}
		report.Examples = append(report.Examples, outcome)
	}
	err := report.reach(p)
	return report, err
}

func run(c *catalog.Catalog, p *catalog.Program, x *manual.Example) Outcome {
	outcome := Outcome{Name: x.Block.Name, Place: x.Block.Pos.String()}
	var edition *catalog.Edition
	if x.Supplements != nil {
		source := x.Source
		if date, err := civil.Parse(x.Risk[manual.FieldEffectiveDate]); err == nil && p.InForce(date) >= 0 {
			if manual.IsRenewal(x.Risk[manual.FieldBusiness]) {
				date = p.RenewalDay(date)
			}
			source = p.Editions[p.InForce(date)]
		}
		var err error
		edition, err = p.Compile(source, x.Supplements)
		if err != nil {
			outcome.Problems = []string{err.Error()}
			return outcome
		}
	}
	k := &comparison{Block: x.Block, problems: []string{}}
	res := c.Examine(x.Risk, edition, func(r catalog.Rating) {
		if r.Result.Status == result.Rated { // otherwise no step's amount can have been compared
			outcome.Reached = r.Reached()
		}
		k.facts(r)
	})
	k.compare(res)
	k.payPlans(res)
	k.transactions(c, x)
	outcome.Problems = k.problems
	return outcome
}
