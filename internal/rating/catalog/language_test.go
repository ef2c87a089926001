package catalog_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/examples"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// The tests of the language are written in it: see ../testdata/language.
func TestLanguage(t *testing.T) {
	c, err := catalog.Open("../testdata/language")
	if err != nil {
		t.Fatal(err)
	}
	p, err := c.Program("language")
	if err != nil {
		t.Fatal(err)
	}
	report, err := examples.Test(c, p)
	if err != nil || len(report.Examples) == 0 {
		t.Fatal("no examples ran:", err)
	}
	for _, x := range report.Examples {
		for _, problem := range x.Problems {
			t.Errorf("%s: %s: %s", x.Place, x.Name, problem)
		}
	}
}
