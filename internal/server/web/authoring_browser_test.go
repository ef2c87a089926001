package web_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

const massachusettsDP3 = "/quote?program=ma-mpiua&effective_date=2024-06-01&city=Quincy&protection_class=3&construction=frame&occupancy=owner&families=1&form=DP3&dwelling=300000"

// The figures that these journeys enter are made up.
func TestAMissingFigureInTheBrowser(t *testing.T) {
	b := browse(t, servertest.Start(t, servertest.Watching(t, t.TempDir())))
	b.open(massachusettsDP3)
	b.fill("figure-0", "0.9")
	b.fill("source", "A made-up page")
	b.look("missing-figure")
	b.click("#save-figures", 2)
	b.see("#total", "$")
	b.see("#worksheet", "supplied in")

	b.open("/manuals/ma-mpiua/2010-03-31/wind_deductible_factor")
	run(b, chromedp.Evaluate[bool](`document.querySelector("textarea").value = "Deductible\t$500\t$1,000\n$100\t1.03\t1.01\n$250\t0.96\t0.93\n", true`))
	b.fill("source", "Another made-up page\r")
	b.see("#caution", "It replaces figures")
	b.look("figures-caution")
	b.click("#confirm", 2)
	b.see("h2", "Supplement")
	b.see("td", "Another made-up page")
	b.look("table-supplied")
}

func TestANewEditionInTheBrowser(t *testing.T) {
	s := servertest.Start(t, servertest.Watching(t, t.TempDir()))
	s.Ask("POST /v1/policies", `{"risk": {"program": "nc-ncrb", "effective_date": "2024-06-01", "territory": "270", "protection_class": 3,
		"construction": "frame", "occupancy": "owner", "families": 1, "form": "DP1", "dwelling": 100000, "year_built": 1990,
		"named_insured": "Sample Insured", "address": "1 Sample Street"}}`, "Content-Type: application/json").Expect(201)
	dir := t.TempDir()
	putFile(t, dir, "rates.xlsx", string(editedWorkbook(t, s, "nc-ncrb/2021-11-01", "181", "1810")))

	b := browse(t, s)
	b.open("/manuals")
	b.look("manuals-to-edit")
	b.press("#new-nc-ncrb", "")
	if got := b.download("#workbook"); !strings.Contains(got, "nc-ncrb-2021-11-01-tables.xlsx") {
		t.Errorf("the workbook came as %.100q", got)
	}
	b.fill("day", "01012025")
	b.fill("source", "A made-up circular")
	run(b, chromedp.SetUploadFiles(chromedp.CSS("#file-workbook"), []string{filepath.Join(dir, "rates.xlsx")}))
	b.look("new-edition")
	b.click("#preview", 2)
	b.see("#findings", "1810")
	b.press("summary", "1 of")
	b.look("draft-workbook")

	b.press("a", "Start again")
	b.fill("day", "01012025")
	b.fill("source", "A made-up filing")
	b.press("#way-target", "")
	b.fill("target", "10")
	b.press("#table-dwelling_fire_key_premium", "")
	b.press("#table-dwelling_ec_key_premium", "")
	b.look("new-edition-target")
	b.click("#preview", 2)
	b.see("#solved", "+10.00%")
	b.press("#breakdowns summary", "")
	b.look("draft-target")
	b.click("#publish", 2)
	b.see("#origin", "A made-up filing (published by local")
	b.look("edition-published")
	b.press("#rules", "")
	b.press("#rules-premium summary", "")
	b.see("#rules-premium li", "Base premium")
	b.look("rules")
}
