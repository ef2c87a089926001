package web_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

const formType = "Content-Type: application/x-www-form-urlencoded"

// bindTexas binds the Texas sample, whose premium is $924 with an $80 fee. The servers' day is 2024-06-01.
func bindTexas(t *testing.T, s *servertest.Server, date string, headers ...string) {
	t.Helper()
	risk := strings.Replace(bookText(t, "samples/texas.json"), `"2024-06-01"`, `"`+date+`", "named_insured": "Sample Insured", "address": "1 Sample Street"`, 1)
	s.Ask("POST /v1/policies", `{"risk": `+risk+"}", headers...).Expect(201)
}

func TestAfterAnEarlyRenewalThePagesShowToday(t *testing.T) {
	s := servertest.Start(t, nil)
	bindTexas(t, s, "2024-05-01")
	s.Ask("POST /v1/policies/P000001/renew", `{"set": {"dwelling": 300000, "address": "2 Sample Street"}}`).Expect(201)
	s.Ask("GET /policies", "").Expect(200, "2024-05-01 to 2025-05-01", "Renewed to 2026-05-01", "$924", "Texas")
	b := browse(t, s)
	b.open("/policies/P000001")
	b.see("#term", "2024-05-01 to 2025-05-01")
	b.see("#coverage", "$220,000")
	b.until(`document.querySelector("#pdf").href.endsWith("?date=2024-06-01")`)
	b.look("policy-renewed")
	b.press("#terms a", "2026-05-01")
	b.see("#coverage", "$300,000")
	b.press("#terms a", "in force")

	// The form follows its date, and keeps what was edited.
	b.press("#change", "")
	b.until(`_date.value === "2024-06-01" && document.querySelector("#in-dwelling").value.includes("220")`)
	b.fill("in-liability_limit", "$5")
	b.fill("_date", "06012025")
	b.until(`document.querySelector("#in-dwelling").value.includes("300") && address.value === "2 Sample Street"`)
	b.look("change-next-term")
	b.click("#confirm", 2)
	b.see("#history", "3. Changed")
	set := history(s, "P000001")[2].Request.Set
	if len(set) != 1 || set["liability_limit"] != "500000" {
		t.Errorf("the change set %v, want only the liability limit", set)
	}

	// Without script, a form for another date's coverage is shown again, and makes nothing.
	s.Ask("POST /policies/P000001/change", "_confirm=yes&_key=k&_seq=3&_filled=1&_date=2025-07-01&dwelling=220000", formType).
		Expect(200, "not the one that the form showed")
	if got := len(history(s, "P000001")); got != 3 {
		t.Errorf("the policy has %d transactions, want 3", got)
	}
}

func TestEveryTransactionAndDocumentIsOnThePolicysPage(t *testing.T) {
	s := servertest.Start(t, nil)
	bindTexas(t, s, "2024-06-01")
	b := browse(t, s)
	b.open("/policies/P000001")
	b.press("#change", "")
	b.press("#parties summary", "mortgagees")
	b.fill("interests.1.name", "Sample Bank")
	b.see("#amount", "$0")
	b.click("#confirm", 2)
	b.see("#interests", "Sample Bank")
	if pdf := b.download("#evidence-1"); !strings.Contains(pdf, "%PDF-") {
		t.Errorf("the evidence starts %.80q", pdf)
	}

	b.press("#cancel", "")
	b.fill("_date", "09012024")
	b.click("#confirm", 2)
	b.see("#documents", "ancellation")
	b.press("#reinstate", "")
	b.fill("_date", "10012024")
	b.look("reinstate")
	b.click("#confirm", 2)
	b.see(".lapse", "from 2024-09-01 until 2024-10-01")

	b.press("#nonrenew", "")
	b.see("#no-preview", "Give the reason")
	b.fill("_reason", "the roof was not repaired")
	b.click("#confirm", 2)
	b.see("#non-renewal", "2025-06-01: the roof was not repaired")
	b.seeNo("#renew")
	b.look("policy-documents")
	b.press("#void", "")
	b.fill("_reason", "entered on the wrong policy")
	b.see("#confirm", "Void transaction 5")
	b.click("#confirm", 2)
	b.see("#history .voided", "Non-renewed")
	b.see("#renew", "")
	if got := len(history(s, "P000001")); got != 6 {
		t.Errorf("the policy has %d transactions, want 6", got)
	}
}

func TestTheDesk(t *testing.T) {
	s := servertest.Start(t, nil)
	bindTexas(t, s, "2023-07-01")
	bindTexas(t, s, "2024-06-01")
	b := browse(t, s)
	b.open("/desk")
	b.see("main", "Nothing is waiting")
	b.press(".pills a", "Back-dated")
	b.see("#back-dated tbody tr", "336") // the days from 2023-07-01 to 2024-06-01
	b.look("desk-back-dated")

	b.press(".pills a", "Renewals due")
	b.see("#due", "P000001")
	b.click("#renew-all", 2)
	b.see("#renewal-run", "nothing has been renewed yet")
	b.look("desk-renewals")
	b.click("#confirm", 2)
	b.see("main", "No term that ends in those days is left")
	if first, second := len(history(s, "P000001")), len(history(s, "P000002")); first != 2 || second != 1 {
		t.Errorf("the policies have %d and %d transactions, want 2 and 1", first, second)
	}

	b.press(".pills a", "Premium")
	b.see("#tiles li", "Written premium\n$924") // only the second took effect this year so far
	b.see(".chart", "2024-06 written")
	b.look("desk-premium")
	for _, name := range []string{"report", "bordereau", "export"} {
		if file := b.download(`.download[href*="/` + name + `?"]`); !strings.Contains(file, "\nPK") {
			t.Errorf("the %s starts %.80q", name, file)
		}
	}
	s.Ask("GET /desk/premium?from=2024-07-01&to=2024-01-01", "").Expect(400, `role="alert"`)
}

func TestAnAgentsDeskHasOnlyTheirOwn(t *testing.T) {
	s := servertest.Start(t, func(c *server.Config) { c.Exposed = true })
	own := "Authorization: Bearer " + s.Key("agent-1", policy.Agent)
	other := "Authorization: Bearer " + s.Key("agent-2", policy.Agent)
	bindTexas(t, s, "2023-07-01", own)
	for _, tab := range []string{"back-dated", "renewals"} {
		s.Ask("GET /desk/"+tab, "", own).Expect(200, "P000001")
		if strings.Contains(s.Ask("GET /desk/"+tab, "", other).Expect(200).Body, "P000001") {
			t.Errorf("%s shows another agent's policy", tab)
		}
	}
	s.Ask("POST /desk/renewals", "_confirm=yes", own, formType).Expect(403, "nly an underwriter")
}
