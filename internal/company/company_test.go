package company_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/risk"
)

func folder(t *testing.T, text string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, company.FileName), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

func open(t *testing.T, dirs ...string) *catalog.Catalog {
	t.Helper()
	c, err := catalog.Open(dirs...)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestAStartedFileIsReadBackAndNeverReplaced(t *testing.T) {
	const name = `O'Brien "Mutual" ${x} %d \`
	dir := filepath.Join(t.TempDir(), "new")
	_, err := company.Start(dir, name, "1 Sample Street", []company.Settable{{Program: "nc-ncrb", Inputs: []string{"deviation_factor"}}})
	if err != nil {
		t.Fatal(err)
	}
	_, err = company.Start(dir, "Other", "", nil)
	if err == nil {
		t.Error("the file was replaced")
	}
	c := open(t, folder(t, "authority { days_back = 5 }"), dir, t.TempDir()).Company()
	if c.Name != name || c.Authority.DaysBack != 0 || c.Authority.DaysAhead != 90 || c.Authority.MaxPremium != nil {
		t.Errorf("got %+v", c)
	}
}

func TestFaultsNameTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		`authority { days_bak = 1 }`:                         `did you mean "days_back"`,
		`authority { days_back = -1 }`:                       "must be a whole number",
		`authority { max_premium = "lots" }`:                 "must be an amount of dollars",
		`authority { max_limits = { dweling = 5 } }`:         `did you mean "dwelling"`,
		`defaults "nc" { deviation_factor = 1 }`:             `there is no program "nc"`,
		`defaults "nc-ncrb" { dwelling = 1 }`:                `no input "dwelling" that is marked`,
		`defaults "nc-ncrb" { deviation_factor = "x" }`:      "the default",
		`defaults "nc-ncrb" { deviation_factor = families }`: "must be a number or text",
		`defaults "ma-mpiua" { outside_exposure_rate = 9 }`:  "the default",
		`company {`: "unclosed",
	} {
		_, err := catalog.Open(folder(t, text))
		if err == nil || !strings.Contains(err.Error(), "company.hcl:1: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestADefaultRatesQuotesAndBooksAsIfItWereGiven(t *testing.T) {
	filed := open(t)
	own := open(t, folder(t, "defaults \"nc-ncrb\" { deviation_factor = 0.85 }\ndefaults \"ma-mpiua\" { outside_exposure_rate = 2 }"))
	columns := []string{"program", "territory", "effective_date", "form", "protection_class", "construction", "occupancy", "families", "year_built", "dwelling"}
	rest := []string{"2022-01-01", "DP1", "3", "frame", "owner", "1", "2015", "100000"}
	for _, c := range []struct{ program, territory, field, value string }{{"nc-ncrb", "130", "deviation_factor", "0.85"}, {"ma-mpiua", "50", "outside_exposure_rate", "2"}} {
		cells := append([]string{c.program, c.territory}, rest...)
		r := risk.Risk{}
		for i, name := range columns {
			r[name] = cells[i]
		}
		plain := filed.Quote(r)
		want := filed.Quote(r.With(risk.Risk{c.field: c.value})).Premium
		quote := own.Quote(r)
		row := own.NewRater(columns).Rate(cells).Premium.String()
		if want == plain.Premium || quote.Premium != want || row != want || quote.EditionHash == plain.EditionHash {
			t.Errorf("%s: the quote is %s and the row %s, want %s and another hash", c.program, quote.Premium, row, want)
		}
	}
}
