package book

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// autoStudy compares sample-auto's two editions on one car, whose six months go from 310 + 220 to 356 + 250.
func autoStudy(t *testing.T, capFactor string, options map[string]string) *ImpactReport {
	t.Helper()
	c, err := catalog.Open("../../samples/manuals")
	if err != nil {
		t.Fatal(err)
	}
	file := "id,program,effective_date,drivers.1.age,vehicles.1.value,vehicles.1.use,expiring_cap_factor\nA,sample-auto,2027-02-01,40,20000,pleasure," + capFactor
	b, err := Open(c, strings.NewReader(file), Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer b.Close()
	to, _ := civil.ParseISO("2028-01-01")
	opts := ImpactOptions{To: &to}
	err = opts.SetFigures(func(name string) string { return options[name] })
	if err != nil {
		t.Fatal(err)
	}
	r, err := b.Impact(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAManualsCapDefersPremium(t *testing.T) {
	r := autoStudy(t, "", nil)
	same(t, *r.Filing, "{<nil> 14.340 76 1 530 14.340 14.340}")
	same(t, *r.Capped.Filing, "{<nil> 10.000 53 1 530 10.000 10.000}")
	same(t, r.Dislocation.ByPercent[0].Name+", "+r.Capped.Dislocation.ByPercent[0].Name, "up 10 to 15%, up 5 to 10%")
	same(t, r.Capped.Years, "[{1 1 1212 1189 23} {2 0 1212 1212 0}]")
	var parts []string
	for _, p := range r.Capped.Dislocation.Largest[0].Parts {
		parts = append(parts, fmt.Sprint(p.Tables, p.Change, p.After))
	}
	same(t, parts, "[[liability_rate] 46 576 [collision_rate] 30 606 [] -23 583]")
}

func TestTheBooksExpiringCapFactorCounts(t *testing.T) {
	// 530 x 0.9 x 1.10 = 524.70, and then 578 and 606.
	same(t, autoStudy(t, "0.9", nil).Capped.Years, "[{1 1 1212 1103 109} {2 0 1212 1212 0}]")
}

func TestATrialCap(t *testing.T) {
	// The renewals are 541, 552, 563, 574, 585, 597 and 606.
	r := autoStudy(t, "", map[string]string{OptionCap: "2%", OptionIndicated: "+16.5%"})
	same(t, r.Capped.Years, "[{1 1 1212 1093 119} {2 1 1212 1137 75} {3 1 1212 1182 30} {4 0 1212 1212 0}]")
	same(t, r.Filing.IndicatedChange, "16.500")
}

func TestDislocationBandsAtTheirEdges(t *testing.T) {
	for to, want := range map[string]string{
		"1000":    "no change, no change",
		"1000.01": "up 0 to 5%, up $0 to $25",
		"1050":    "up 0 to 5%, up $25 to $50",
		"1050.01": "up 5 to 10%, up $50 to $100",
		"900":     "down 5 to 10%, down $50 to $100",
		"2000":    "up 95 to 100%, up $500 to $1,000",
		"9000":    "up over 100%, up over $5,000",
	} {
		var e exhibit
		var calc decimal.Calculator
		amount, _ := decimal.Parse(to)
		e.add(&calc, &subject{kept: new(keptRisk)}, decimal.Int(1000), amount)
		_, d := e.report(&calc, new(splitter))
		same(t, d.ByPercent[0].Name+", "+d.ByDollars[0].Name, want)
	}
}
