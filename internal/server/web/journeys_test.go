package web_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/ratebook-go/ratebook/internal/policy"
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
	b.see("#no-premium", "wind_deductible_factor")
	b.look("quote-unrated")
	b.press("#choices a", "$500 with wind deductible 2%")
	b.see("#what-if [aria-current]", "$500")

	b.press("#example", "")
	b.see("#total", "$686")
	dir := os.Getenv("RATEBOOK_SCREENSHOTS")
	if dir != "" {
		if err := os.WriteFile(filepath.Join(dir, "quote-printed.pdf"), run(b, chromedp.PrintToPDF()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	b.press("#worksheet a", "203")
	b.see("tr:target", "30\tnon_owner\t3\tframe\t136\t149\t203")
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

const markup = `<img src=x onerror=alert(1)> & "Sons"`

func TestAPolicyFromReferralToCancellation(t *testing.T) {
	s := servertest.Start(t, func(c *server.Config) { c.Exposed = true })
	agent := s.Key("agent-1", policy.Agent)
	underwriter := s.Key("underwriter-1", policy.Underwriter)
	b := browse(t, s)
	signIn := func(key string) {
		b.fill("key", key+"\r")
		b.see(".who", "Sign out")
	}
	b.open("/quote/example?program=tx-cypress")
	b.look("sign-in")
	signIn(agent)
	b.see("#total", "$1,004")
	b.see("#pay-plans", "payments")
	b.press("#in-none_apply", "")
	b.see("#underwriting", "not answered yet")
	b.seeNo("#bind")
	b.press("#in-none_apply", "")
	b.press("summary", "roof and heating")
	b.fill("in-flat_roof", "Yes")
	b.see("#underwriting", "Refer")
	b.look("quote-referred")

	b.press("#bind", "Send to underwriting")
	b.fill("named_insured", markup)
	b.fill("address", "1 Example Street, Austin")
	b.look("bind")
	b.press("#confirm", "")
	b.see("#referral", "Waiting for an underwriter")
	b.see("#insured", markup)
	b.seeNo("#approve")

	b.press(".who button", "")
	signIn(underwriter)
	b.press("nav a", "Referrals")
	b.see("#policies", markup)
	b.look("referrals")
	b.press("#policies a", "")
	b.see("#approve", "")
	b.look("referral")
	b.press("#approve", "")
	b.see("#status", "Bound")
	b.see("#charged", "$1,004")

	// $500,000 of liability is $20 more, and 182 of 365 days are left.
	b.press("#change", "")
	b.see("#no-preview", "Change a field")
	b.fill("_date", "12012024")
	b.fill("in-liability_limit", "$5")
	b.see("#amount", "$10")
	b.look("change")
	b.press("#confirm", "")
	b.see("#charged", "$1,014")

	b.press("#renew", "")
	b.see("#comparison", "Beside the expiring term")
	b.look("renew")
	b.press("#confirm", "")
	b.see("#history", "Renewed")

	b.press("#cancel", "")
	b.fill("_date", "09012025")
	b.see("#result", "Returned to the insured")
	b.look("cancel")
	b.press("#confirm", "")
	b.see("#status", "Cancelled")
	b.look("policy")
	pdf := b.download("#pdf")
	if !strings.Contains(pdf, "%PDF-") {
		t.Errorf("the declarations start %.80q", pdf)
	}
	b.press("#history a", "Changed")
	b.see("#worksheet", "Liability")
	b.look("transaction")

	b.open("/policies?search=sons")
	b.see("#policies", "Cancelled")
	b.open("/policies?search=nobody")
	b.see("main", "No policy matches")
}

func TestASuspensionBlocksBindingUntilItIsLifted(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	bind := func() {
		b.open("/quote/example?program=tx-cypress")
		b.fill("in-county", "Aransas")
		b.see("#note-territory", "10B")
		b.press("#bind", "Bind")
		b.fill("named_insured", "Sample Insured")
		b.fill("address", "1 Example Street\r")
	}
	b.open("/suspensions")
	b.fill("program", "tx")
	b.fill("latitude", "25N")
	b.fill("longitude", "70W\r")
	b.see("[role=alert]", "suspends nothing")
	b.fill("longitude", "90W\r")
	b.see("#suspensions", "In force")
	b.look("suspensions")
	bind()
	b.see("[role=alert]", "until an underwriter lifts it")
	b.open("/suspensions")
	b.press("#lift-1", "")
	b.see("#suspensions", "Lifted")
	bind()
	b.see("#status", "Bound")
}

func TestManualsAndTheAPIPage(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	b.open("/manuals")
	b.look("manuals")
	b.press("a", "2021-11-01")
	b.see("#tables", "printed")
	b.look("edition")
	b.press("a", "What changed since 2020-07-01")
	b.press("summary", "Dwelling fire key premium")
	b.see("table", "3.23%") // territory 130, class 5, frame: from 31 to 32
	b.look("diff")
	b.press("nav a", "API")
	b.press("summary", "/v1/quote")
	b.press("#quote a", "Result")
	b.see("#schema-Result", "edition_hash")
	b.open("/docs")
	b.press("summary", "/v1/books/rate")
	b.look("docs")
}

// The form comes from the manual, whose words are text like anyone's.
func TestAUsersOwnProgramHasPages(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "bikes")
	if err := os.MkdirAll(filepath.Join(dir, "undated"), 0o755); err != nil {
		t.Fatal(err)
	}
	rules := `program { title = "Bicycles <img src=x>" }
input "worth" {
  label    = "Worth <script>alert(1)</script>"
  type     = "money"
  required = true
}
premium "theft" {
  step "Rate <img src=x>" {
    value = worth * 0.035
    round = 2
  }
}
`
	if err := os.WriteFile(filepath.Join(dir, "program.hcl"), []byte(rules), 0o644); err != nil {
		t.Fatal(err)
	}
	manuals, err := catalog.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	b := browse(t, servertest.Start(t, func(c *server.Config) { c.Manuals = manuals }))
	b.open("/quote?program=bikes")
	b.fill("in-worth", "1250.50")
	b.see("#total", "$43.77")
	b.see("#worksheet", "Rate <img src=x>")
	b.look("own-program")
}
