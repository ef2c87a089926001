package ratepages_test

import (
	"io"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report/ratepages"
	"github.com/ratebook-go/ratebook/internal/report/typeset/pdftest"
)

// check prints an edition, marked against an earlier one unless that is "", and looks for each phrase.
func check(t *testing.T, dir, program, edition, from string, phrases ...string) {
	t.Helper()
	c, err := catalog.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	_, e, err := c.Edition(program, edition)
	if err != nil {
		t.Fatal(err)
	}
	var earlier *catalog.Edition
	if from != "" {
		_, earlier, err = c.Edition(program, from)
	}
	if err != nil {
		t.Fatal(err)
	}
	pdftest.Check(t, func(w io.Writer) error { return ratepages.Write(w, e, earlier) }, phrases...)
}

func TestPagesHaveContentsStepsAndTables(t *testing.T) {
	check(t, "testdata", "shops", "2030-01-01", "",
		"Order of calculation 2", "T1 Base rate Table 1 3",
		"Take Base rate [T1] × Floor area ÷ 100. Round to a whole number.",
		"Only if Trade is Bakery or (Floor area is above 5000 and not Sprinklers). Multiply by 1.1.",
		"Add 4% of the premium. Round to 2 decimal places.",
		"Trade up to $50,000", "Bakery 1.50 1.40", "All others 0.90 missing",
		"Doubtful: at odds", "1 The scan is faint")
}

func TestPagesMarkWhatChanged(t *testing.T) {
	check(t, "testdata", "shops", "2031-01-01", "2030-01-01",
		"Summary of changes", "2 of 6 figures changed", "1.65 1.40 was 1.50", "0.80 was missing",
		"Multiply by 1.2.", "Was: Only if Trade is Bakery", "Removed Tax")
}

func TestEveryBundledAndSampleProgramPrints(t *testing.T) {
	for program, phrase := range map[string]string{
		"ma-mpiua":        "Order of calculation",
		"nc-ncrb":         "Recovered: damaged or absent",
		"tx-cypress":      "The source gives no date",
		"sample-landlord": "For each location.",
		"sample-auto":     "Hold an increase to 10%.",
	} {
		check(t, "../../../samples/manuals", program, "", "", phrase)
	}
}
