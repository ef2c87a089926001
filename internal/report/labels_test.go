package report_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/result"
)

func samples(t testing.TB) *catalog.Catalog {
	c, err := catalog.Open("../../samples/manuals")
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func landlord(locations int) risk.Risk {
	r := risk.Risk{"program": "sample-landlord", "effective_date": "2027-01-01"}
	for n := 1; n <= locations; n++ {
		for name, text := range map[string]string{"territory": "1", "construction": "frame", "year_built": "2000", "dwelling": fmt.Sprint(n * 100000)} {
			r[fmt.Sprintf("locations.%d.%s", n, name)] = text
		}
	}
	return r
}

func TestLabels(t *testing.T) {
	c := samples(t)
	texas := report.LabelsOf(c, "tx-cypress", "")
	mass := report.LabelsOf(c, "ma-mpiua", "2010-03-31")
	lists := report.LabelsOf(c, "sample-landlord", "undated")
	gone := report.LabelsOf(c, "old-program", "2001-01-01")
	for _, c := range []struct{ got, want string }{
		{texas.Program(), "Texas dwelling policy"},
		{texas.Value("form", "TDP1_PLUS"), "Dwelling Policy Plus"},
		{texas.Value("dwelling", "150000"), "$150,000"},
		{texas.Value("families", "3..4"), "3..4"},
		{texas.Message("tx-cypress has no TDP1_PLUS for a well-kept house; see key_factor.csv"), "Texas dwelling policy has no Dwelling Policy Plus for a well-kept house; see key_factor.csv"},
		{texas.Keys(result.Lookup{Keys: []result.Key{{Name: "form", Value: "TDP1_PLUS", Display: "TDP1_PLUS"}}}), "Policy form: Dwelling Policy Plus"},
		{mass.Field("wind_deductible"), "Windstorm or hail deductible"},
		{mass.Value("territory", "02"), "02 (Boston, District A)"},
		{lists.Field("locations.2.dwelling"), "Location 2: Dwelling limit"},
		{lists.Field("locations.2"), "Location 2"},
		{lists.Value("locations.2.construction", "frame"), "Frame"},
		{lists.Table("rate"), "Rate per $1,000"},
		{lists.Key("number_of_locations"), "Number of locations"},
		{lists.Message("give locations.2.year_built."), "give Location 2: Year built."},
		{gone.Program(), "Old program"},
		{gone.Field("roof_age"), "Roof age"},
		{gone.Fact(result.Fact{Name: "form", Value: "A_PLUS", Display: "A_PLUS"}), "A PLUS"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestEachElementHasItsOwnSectionAndSteps(t *testing.T) {
	res := samples(t).Quote(landlord(2))
	coverages := report.Coverages(res)
	for i, title := range []string{"Location 1: Dwelling, $100,000", "Location 2: Dwelling, $200,000"} {
		c := coverages[i]
		steps := c.Items[0].Steps
		if c.Title != title || len(steps) != 2 || steps[1].Amount != c.Total {
			t.Errorf("%s: got %+v", title, c)
		}
	}
	parts := report.RiskParts(res)
	last := parts[len(parts)-1]
	if last.ElementLabel != "Location 2" || len(last.Inputs) != 4 || len(last.Facts) != 1 {
		t.Errorf("the last part of the risk is %+v", last)
	}
}

func TestChargesShowWhatIsTaxed(t *testing.T) {
	res := &result.Result{
		Premium: "1000", Fees: "25",
		FeeItems: []result.Fee{{Label: "Inspection", ElementLabel: "Location 1", Amount: "25"}},
		TaxItems: []result.Tax{{Label: "Tax", Rate: "0.0485", OnPremium: true, OnFees: true, Amount: "49.71"}},
	}
	want := []report.Charge{{Label: "Location 1: Inspection", Amount: "25"}, {Label: "Tax", Working: "4.85% of $1,025", Amount: "49.71"}}
	got := report.Charges(res)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func BenchmarkLayout(b *testing.B) {
	c := samples(b)
	for _, n := range []int{100, 1000} {
		res := c.Quote(landlord(n))
		b.Run(fmt.Sprint(n, " locations"), func(b *testing.B) {
			for b.Loop() {
				report.Recap(res)
				report.RiskParts(res)
			}
		})
	}
}
