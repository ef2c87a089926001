package web_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

func TestSavingAQuoteAndBindingItWithItsMortgagee(t *testing.T) {
	s := servertest.Start(t, nil)
	b := browse(t, s)
	b.open("/quote/example?program=tx-cypress")
	b.click("#save", 2)
	b.fill("_customer", markup)
	b.fill("address", "1 Example Street")
	b.look("save-quote")
	b.click("#confirm", 2)
	b.see("#customer", markup)
	s.Ask("GET /quotes/Q000002", "").Expect(404)

	b.press("nav a", "Saved quotes")
	b.fill("search", "nobody\r")
	b.see("main", "No quote matches")
	b.fill("search", "sons\r")
	b.see("#quotes", "$1,004")
	b.look("saved-quotes")
	b.press("#quotes a", "Q000001")
	proposal := b.download("#proposal")
	if !strings.Contains(proposal, "%PDF-") {
		t.Errorf("the proposal starts %.80q", proposal)
	}
	b.look("saved-quote")

	b.press("#bind", "Bind")
	b.fill("interests.1.loan_number", "12345\r")
	b.see("[role=alert]", "no name")
	b.fill("interests.1.name", "Example Bank")
	b.look("bind-saved")
	b.click("#confirm", 2)
	b.see("#insured", markup)
	got := policy.Period{Risk: history(s, "P000001")[0].Risk}.Interests()
	if len(got) != 1 || got[0] != (policy.Interest{Number: 1, Kind: policy.Mortgagee, Name: "Example Bank", LoanNumber: "12345"}) {
		t.Errorf("the interests are %+v", got)
	}
	s.Ask("GET /quotes/Q000001", "").Expect(200, "Open policy P000001")
}
