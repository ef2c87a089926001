package manuals_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/catalog"
	"github.com/ratebook-go/ratebook/internal/proof"
)

func TestEveryExamplePasses(t *testing.T) {
	c, err := catalog.Open()
	if err != nil {
		t.Fatal(err)
	}
	programs, err := c.Programs()
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range programs {
		t.Run(p.Name, func(t *testing.T) {
			report, err := proof.Test(c, p)
			if err != nil || len(report.Examples) == 0 {
				t.Fatal("no examples ran:", err)
			}
			for _, x := range report.Examples {
				for _, problem := range x.Problems {
					t.Errorf("%s: %s: %s", x.Place, x.Name, problem)
				}
			}
		})
	}
}
