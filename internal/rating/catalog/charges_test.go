package catalog

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

const chargesFolder = `
-- taxed/program.hcl --
program { title = "Taxed" }
input "size" { type = "number" }
input "months" {
  type    = "number"
  default = 12
}
-- taxed/2024-01-01/rules.hcl --
term { months = months }
premium "base" {
  step "Base" { value = size }
}
fee "stamp" { amount = 10 }
tax "state" {
  rate = 0.035
  on   = ["premium", "fees"]
}
tax "fund" {
  rate  = "1%"
  round = 0
}
renewal_cap {
  increase = 0.10
  decrease = 0.05
}
pay_plan "halves" {
  payment {}
  payment { month = 6 }
}
-- taxed/2025-01-01/rules.hcl --
edition { renewals_from = "2025-03-01" }
`

// describeCharges gives the same words for a quote and for a row of a book, which must agree.
func describeCharges(t *testing.T, c *Catalog, fields string) (string, *result.Result) {
	t.Helper()
	r, err := risk.FromPairs(strings.Fields("program=taxed effective_date=2025-02-28 " + fields))
	if err != nil {
		t.Fatal(err)
	}
	res := c.Quote(r)
	if res.Status != result.Rated {
		return res.Errors[0].Message, res
	}
	quoted := fmt.Sprintf("%s: %s + %s + %s = %s", res.Edition, res.Premium, res.Fees, res.Taxes, res.Total)
	var columns []string
	for name := range r {
		columns = append(columns, name)
	}
	rater, cells := c.NewRater(columns), rowOf(r, columns)
	rater.Prepare([][]string{cells})
	for _, row := range []*Row{rater.Settled(0), rater.Rate(cells)} {
		if row == nil {
			continue
		}
		if got := fmt.Sprintf("%s: %v + %v + %v = %v", row.Edition.Name, row.Premium, row.Fees, row.Taxes, row.Total); got != quoted {
			t.Errorf("%s: a book gives %s, and a quote %s", fields, got, quoted)
		}
	}
	return quoted, res
}

func TestTaxesCapsAndRenewalDays(t *testing.T) {
	c := openFolders(t, chargesFolder)
	for _, x := range []struct{ fields, want, factor string }{
		{"size=150", "2025-01-01: 150 + 10 + 7.60 = 167.60", ""}, // 5.60, and 1.50 to a dollar
		{"size=150 business=renewal", "2024-01-01: 150 + 10 + 7.60 = 167.60", ""},
		{"size=150 Business=Renewal effective_date=2025-03-01", "2025-01-01: 150 + 10 + 7.60 = 167.60", ""},
		{"size=150 expiring_premium=100", "2025-01-01: 110 + 10 + 5.20 = 125.20", "11/15"},
		{"size=80 expiring_premium=100", "2025-01-01: 95 + 10 + 4.68 = 109.68", "1.1875"},
		{"size=105 expiring_premium=100", "2025-01-01: 105 + 10 + 5.03 = 120.03", ""},
		{"size=150 expiring_premium=150 expiring_cap_factor=11/15", "2025-01-01: 121 + 10 + 5.59 = 136.59", "121/150"},
		{"size=300 cap_factor=11/15", "2025-01-01: 220 + 10 + 10.05 = 240.05", "11/15"},
		{"size=150 months=1.5", "a term cannot be 1.5 months", ""},
		{"size=150 business=old", `business "old" is not an allowed value; use new or renewal`, ""},
	} {
		if got, res := describeCharges(t, c, x.fields); got != x.want || res.CapFactor != x.factor {
			t.Errorf("%s: got %s with the factor %q, want %s with %q", x.fields, got, res.CapFactor, x.want, x.factor)
		}
	}
}

func TestAPayPlanFitsItsTermAndTakesTaxesFirst(t *testing.T) {
	c := openFolders(t, chargesFolder)
	_, res := describeCharges(t, c, "size=150 months=7")
	if got, want := fmt.Sprint(res.TermMonths, res.PayPlans[0].Payments), "7 [{2025-02-28 92.60 92.60 0.00} {2025-08-28 75.00 75.00 0.00}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, res := describeCharges(t, c, "size=150 months=6"); len(res.PayPlans) > 0 {
		t.Errorf("a payment falls due as the term ends: %v", res.PayPlans)
	}
}

func TestFractionsOfACentAreWarnedOf(t *testing.T) {
	_, res := describeCharges(t, openFolders(t, chargesFolder), "size=100.125")
	if len(res.Warnings) != 1 || !strings.HasPrefix(res.Warnings[0].Message, "the total, $114.975, has fractions of a cent") {
		t.Errorf("got %v", res.Warnings)
	}
}

func TestAnyProgramTakesTheFieldBusiness(t *testing.T) {
	c, risks := knownRisks(t, "ma-filed.csv")
	want := c.Quote(risks[0]).Total
	if res := c.Quote(risks[0].With(risk.Risk{"business": "renewal"})); res.Total != want {
		t.Errorf("a renewal gives %q with %v, want %s", res.Total, res.Errors, want)
	}
	if res := c.Quote(risks[0].With(risk.Risk{"business": "bakery"})); res.Status != result.Invalid {
		t.Errorf("a bakery is %s", res.Status)
	}
}
