package web_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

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
	b.see("#waiting", "1")
	b.press("nav a", "Desk")
	b.see("#referrals", markup)
	b.see("#referrals", "flat")
	b.see("#referrals", "$924") // the total less the $80 fee
	b.look("referrals")
	b.press("#referrals a", "")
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
	quote := func() {
		b.open("/quote/example?program=tx-cypress")
		b.fill("in-county", "Aransas")
		b.see("#note-territory", "10B")
	}
	b.open("/suspensions")
	b.fill("program", "tx")
	b.fill("latitude", "25N")
	b.fill("longitude", "70W\r")
	b.see("[role=alert]", "suspends nothing")
	b.fill("longitude", "90W\r")
	b.see("#suspensions", "In force")
	b.look("suspensions")
	quote()
	b.see("#decision", "Suspended")
	b.see("#cannot-bind", "until an underwriter lifts it")
	b.seeNo("#bind")
	b.look("quote-suspended")
	b.open("/suspensions")
	b.click("#lift-1", 2)
	b.see("#suspensions", "Lifted")
	quote()
	b.press("#bind", "Bind")
	b.fill("named_insured", "Sample Insured")
	b.fill("address", "1 Example Street\r")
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
	b.press("#quote summary", "/v1/quote")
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
