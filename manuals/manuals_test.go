package manuals_test

import (
	"slices"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/manual/examples"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// eachProgram tests the bundled programs and the samples.
func eachProgram(t *testing.T, test func(*testing.T, *catalog.Catalog, *catalog.Program)) {
	c, err := catalog.Open("../samples/manuals")
	if err != nil {
		t.Fatal(err)
	}
	programs, err := c.Programs()
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range programs {
		t.Run(p.Name, func(t *testing.T) { test(t, c, p) })
	}
}

func TestExamplesPassAndReachEveryStepAndRule(t *testing.T) {
	eachProgram(t, func(t *testing.T, c *catalog.Catalog, p *catalog.Program) {
		report, err := examples.Test(c, p)
		if err != nil || len(report.Examples) == 0 {
			t.Fatal("no examples ran:", err)
		}
		for _, x := range report.Examples {
			for _, problem := range x.Problems {
				t.Errorf("%s: %s: %s", x.Place, x.Name, problem)
			}
		}
		for _, u := range slices.Concat(report.Steps.Unreached, report.Underwriting.Unreached) {
			t.Errorf("%s: no example reaches %s", u.Place, u.Name)
		}
	})
}

func TestCheckFindsNothing(t *testing.T) {
	eachProgram(t, func(t *testing.T, _ *catalog.Catalog, p *catalog.Program) {
		review, err := check.Check(p)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range review.Findings {
			t.Errorf("%v: %s", f.Pos, f.Message)
		}
	})
}
