package web_test

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

// The risk is that of the Massachusetts manual's third printed worksheet, typed in from nothing.
func TestQuotingAsYouType(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	b.open("/")
	b.see("#result", "Still needed")
	b.look("quote-empty")
	b.fill("in-effective_date", "03312010")
	b.seeNo("#in-boston_district")
	b.fill("in-city", "Boston")
	b.see("#field-boston_district", "Boston district")
	b.fill("in-city", "Quincey")
	b.see("#note-city", `did you mean "Quincy"?`)
	b.fill("in-city", "Quincy")
	b.see("#note-territory", "30 · Quincy")
	b.press("summary", "Coverage")
	for _, field := range [][2]string{
		{"protection_class", "3"}, {"construction", "Frame"}, {"occupancy", "Not"}, {"families", "3"}, {"form", "DP1"},
		{"dwelling", "$100,000"}, {"contents", "25000"}, {"rental_value", "10000"}, {"deductible", "$1,"},
	} {
		b.fill("in-"+field[0], field[1])
	}
	b.press("#in-vandalism", "")
	b.see("#total", "$666")
	b.press("summary", "Options")
	b.fill("in-earthquake_deductible", "10")
	b.see("#total", "$686")
	b.until(`document.activeElement.id === "in-earthquake_deductible" && location.search.includes("city=Quincy")`)
	b.see("#worksheet", "203 × 2.29 = 464.87")
	b.see("#forms", "DP 04 97")
	b.look("quote")
	pdf := b.download("#pdf")
	if !strings.Contains(pdf, "attachment") || !strings.Contains(pdf, "%PDF-") {
		t.Errorf("the PDF starts %.80q", pdf)
	}

	b.fill("in-dwelling", "lots")
	b.see("#note-dwelling", "is not a number")
	b.seeNo("#total")
	b.look("quote-error")
	b.fill("in-dwelling", "700000")
	b.see("#no-premium", "has no figure")
	b.until(`!document.querySelector("#result").innerText.includes("_")`)
	b.look("quote-unrated")
	b.press("#choices a", "$500 with Windstorm or hail deductible 2%")
	b.see("#what-if [aria-current]", "$500")

	b.press("#example", "")
	b.see("#total", "$686")
	dir := os.Getenv("RATEBOOK_SCREENSHOTS")
	if dir != "" {
		if err := os.WriteFile(filepath.Join(dir, "quote-printed.pdf"), run(b, chromedp.PrintToPDF()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	b.press("#worksheet a", "reading 3")
	b.see(":target", "Coverages B, D and E")
	b.look("readings")
	b.back()
	b.press("#worksheet a", "203")
	b.see("tr:target", "Not owner-occupied\t3\tFrame\t136\t149\t203")
	b.look("table")
}

func TestAnotherEditionBringsItsOwnQuestions(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	b.open("/quote/example?program=nc-ncrb")
	b.see("#total", "$2,085")
	b.look("quote-coastal")
	b.fill("in-effective_date", "06012019")
	b.see("#result", "Edition 2019-02-01")
	b.until(`document.querySelector("#fields").dataset.edition === "nc-ncrb 2019-02-01" && document.querySelector("#in-dwelling").value === "250000"`)
}

func TestTheFirstScreenPricesARiskAndStandsStill(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	for program, answers := range map[string][][2]string{
		"ma-mpiua": {
			{"city", "Boston"}, {"city", "Quincy"}, {"protection_class", "3"}, {"construction", "Frame"}, {"occupancy", "Not"},
			{"families", "3"}, {"form", "DP1"}, {"dwelling", "lots"}, {"dwelling", "100000"},
		},
		"nc-ncrb":    {{"county", "Wake"}, {"protection_class", "3"}, {"construction", "Frame"}, {"year_built", "2015"}, {"form", "DP3"}, {"dwelling", "250000"}},
		"tx-cypress": {{"county", "Travis"}, {"protection_class", "3"}, {"construction", "Frame"}, {"year_built", "2012"}, {"form", "Dw"}, {"dwelling", "220000"}},
	} {
		b.open("/quote?program=" + program)
		b.look("blank-" + program)
		const controls = "#essentials :is(input, select), #groups"
		before := b.places(controls)
		// A browser's own bars take some of the screen's 768 pixels.
		b.until(`document.querySelector("#essentials").getBoundingClientRect().bottom < 650 && !document.querySelector("#fields details[open]")`)
		for _, answer := range answers {
			b.fill("in-"+answer[0], answer[1])
			after := b.places(controls)
			if after != before {
				t.Fatalf("%s: %v moved the fields from\n%s to\n%s", program, answer, before, after)
			}
		}
		b.see("#total", "$")
		b.look("priced-" + program)
	}
}

func TestAWhatIfStaysUnderTheCursor(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	b.open("/quote/example?program=tx-cypress")
	run(b, chromedp.Evaluate[bool](`scrollTo(0, 300), true`))
	const tile = `[data-set="liability_limit=500000"]`
	before := b.places(tile)
	b.click(tile, 2)
	b.see("#total", "$1,024") // $20 more than for $300,000
	b.until(`scrollY === 300 && document.querySelector("#in-liability_limit").value === "500000" && location.search.includes("liability_limit=500000")`)
	after := b.places(tile)
	if after != before {
		t.Errorf("the tile moved from %s to %s", before, after)
	}
}

func TestQuestionsComeBeforeTheirAttestation(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	b.open("/quote?program=tx-cypress&effective_date=2024-06-01&county=Travis&protection_class=3&construction=frame&year_built=2012&families=1&form=TDP1&dwelling=220000")
	b.seeNo("#in-none_apply")
	b.click("#answer", 1)
	b.see("#field-flat_roof", "")
	b.look("questions")
	b.until(`[...document.querySelectorAll("#fields .field")].at(-1).id === "field-none_apply"`)
	b.click("#in-none_apply", 1)
	b.until(`document.querySelector("#in-flat_roof").selectedOptions[0].text === "No (attested)"`)
	b.look("attestation")
	b.click("#bind", 2)
	b.see("#attested", "flat")
}

func TestChoicesThatCannotBeRatedAreMarked(t *testing.T) {
	s := servertest.Start(t, nil)
	// North Carolina's copy has the fire factor for a $500 deductible only.
	page := s.Ask("GET /quote?program=nc-ncrb&effective_date=2022-01-01&county=Wake&protection_class=3&construction=frame&year_built=2015&form=DP3&dwelling=250000", "")
	page.Expect(200, ">$1,000 — no figure in this copy</option>", ">$500</option>", ">Masonry</option>")
	if strings.Contains(page.Body, `name="change_date"`) {
		t.Error("the form asks for a change date")
	}
	// The fault of one field marks no other's choices.
	s.Ask("GET /quote?program=nc-ncrb&effective_date=2022-01-01&county=Wake&protection_class=3&construction=frame&year_built=2015&form=DP3&dwelling=250000&deductible=1000", "").
		Expect(200, ">$1,000 — no figure in this copy</option>", ">$500</option>", ">Masonry</option>")
}

func TestNoRawNameReachesAQuote(t *testing.T) {
	s := startWithSamples(t)
	tag, rawName := regexp.MustCompile(`<[^>]*>`), regexp.MustCompile(`\w+_\w+`)
	for _, program := range s.Manuals.Names() {
		address := s.Ask("GET /quote/example?program="+program, "").Header.Get("Location")
		for _, page := range []string{address, strings.Replace(address, "/quote", "/policies/new", 1), "/quote?program=" + program} {
			text := tag.ReplaceAllString(s.Ask("GET "+page, "").Expect(200).Body, " ")
			found := rawName.FindAllString(text, -1)
			if len(found) > 0 || strings.Contains(text, program) {
				t.Errorf("%s shows %q, or its program's name", page, found)
			}
		}
	}
}

func startWithSamples(t *testing.T) *servertest.Server {
	manuals, err := catalog.Open("../../../samples/manuals")
	if err != nil {
		t.Fatal(err)
	}
	return servertest.Start(t, func(c *server.Config) { c.Manuals = manuals })
}

// The figures are those of the sample's examples.
func TestAddingAndRemovingElements(t *testing.T) {
	b := browse(t, startWithSamples(t))
	location := func(number int, answers ...string) {
		for i, name := range []string{"territory", "construction", "year_built", "dwelling"} {
			b.fill(fmt.Sprintf("in-locations.%d.%s", number, name), answers[i])
		}
	}
	b.open("/quote?program=sample-landlord&effective_date=2027-01-01")
	b.see("#no-premium", "Location 1: Territory")
	b.until(`document.getElementById("remove-locations.1").disabled`)
	location(1, "1", "Frame", "2018", "250000")
	b.click("#add-locations", 2)
	b.until(`document.activeElement.id === "in-locations.2.territory" && document.querySelectorAll(".element").length === 2`)
	location(2, "2", "Frame", "2000", "lots\r")
	b.see(`[id="note-locations.2.dwelling"]`, `Dwelling limit "lots" is not a number`)
	b.press("#add-locations", "")
	location(3, "3", "Masonry", "1987", "180000")
	b.look("list-error")
	b.click(`[id="remove-locations.2"]`, 2)
	b.see("#total", "$2,361.22")
	b.see(".sums", "$109.22")
	b.see("#worksheet h3", "Location 2")
	b.until(`document.getElementById("in-locations.2.dwelling").value === "180000" && !location.search.includes("_remove")`)
	b.look("list")

	b.open("/quote/example?program=sample-auto")
	b.look("two-lists")
	b.open("/quote?program=sample-auto&effective_date=2027-08-15&business=renewal&expiring_premium=530&drivers.1.age=45&vehicles.1.value=20000&vehicles.1.use=pleasure")
	b.see("#total", "$583")
	b.see("#cap", "583/606")
	b.look("capped")

	forty := url.Values{"program": {"sample-landlord"}, "effective_date": {"2027-01-01"}}
	for i := range 40 {
		for name, text := range map[string]string{"territory": "2", "construction": "frame", "year_built": "2000", "dwelling": "100000"} {
			forty.Set(fmt.Sprintf("locations.%d.%s", i+1, name), text)
		}
	}
	b.open("/quote?" + forty.Encode())
	b.fill("in-locations.40.dwelling", "200000")
	b.see(".recap tr", "$1,050") // twice the $525 of $100,000
	b.look("forty")
}
