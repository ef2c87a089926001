package web_test

import (
	"net/url"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

func history(s *servertest.Server, number string) []policy.Transaction {
	var p policy.Policy
	s.Ask("GET /v1/policies/"+number, "").Expect(200).Decode(&p)
	return p.History
}

func TestDoubleClicksAndGoingBack(t *testing.T) {
	s := servertest.Start(t, nil)
	b := browse(t, s)
	b.open("/quote/example?program=tx-cypress")
	b.click("#bind", 2)
	b.fill("named_insured", "Sampel Insured")
	b.fill("address", "1 Example Street")
	b.click("#confirm", 2)
	b.see("#status", "Bound")
	b.back()
	b.fill("named_insured", "Sample Insured")
	b.fill("address", "1 Example Street")
	b.click("#confirm", 1)
	b.see("#made", "already made policy P000001")
	b.look("bind-again")
	s.Ask("GET /v1/policies/P000002", "").Expect(404)

	b.press("#made a", "")
	b.click("#change", 2)
	b.fill("in-liability_limit", "$5")
	b.see("#amount", "$20")
	b.click("#confirm", 2)
	b.see("#charged", "$1,024")
	got := len(history(s, "P000001"))
	if got != 2 {
		t.Errorf("the policy has %d transactions, want 2", got)
	}
}

// Without script, both halves of a double click reach the server.
func TestEachFormMayBeSentTwice(t *testing.T) {
	s := servertest.Start(t, nil)
	post := func(address, form string) servertest.Answer {
		return s.Ask("POST "+address, form, "Content-Type: application/x-www-form-urlencoded")
	}
	twice := func(address, form string) {
		t.Helper()
		post(address, form).Expect(303)
		post(address, form).Expect(303)
	}
	quote, err := url.Parse(s.Ask("GET /quote/example?program=tx-cypress", "").Header.Get("Location"))
	if err != nil {
		t.Fatal(err)
	}
	const insured = "&named_insured=A&address=1+Example+Street&_confirm=yes"
	twice("/policies/new?"+quote.RawQuery, "_key=bind"+insured)
	change := strings.Replace(quote.RawQuery, "liability_limit=300000", "liability_limit=500000", 1) + insured + "&_key=change&_seq=1&_date=2024-06-01"
	twice("/policies/P000001/change", change)
	post("/policies/P000001/change", strings.Replace(change, "=500000", "=100000", 1)).
		Expect(409, "The policy has changed since this form was opened", `name="_seq" value="2"`, `id="confirm"`)
	twice("/policies/P000001/renew", strings.Replace(change, "_key=change&_seq=1", "_key=renew&_seq=2", 1))
	twice("/policies/P000001/cancel", "_key=cancel&_seq=3&_date=2025-09-01&_confirm=yes")
	got := len(history(s, "P000001"))
	if got != 4 {
		t.Errorf("the policy has %d transactions, want 4", got)
	}
	twice("/policies/new?"+quote.RawQuery+"&flat_roof=yes", "_key=refer"+insured)
	twice("/policies/P000002/decide", "_key=decide&_seq=1&_decision=approve")
	twice("/suspensions", "program=tx-cypress&reason=A+storm")
	twice("/suspensions/1/lift", "")
}

func TestAChangeKeepsTheNumbersOfElements(t *testing.T) {
	s := startWithSamples(t)
	b := browse(t, s)
	b.open("/quote/example?program=sample-landlord")
	b.press("#bind", "")
	b.fill("named_insured", "Sample Insured")
	b.fill("address", "1 Example Street\r")
	b.press("#change", "")
	b.click(`[id="remove-locations.1"]`, 2)
	b.seeNo(`[id="element-locations.1"]`)
	b.click("#add-locations", 1)
	for _, answer := range [][2]string{{"territory", "2"}, {"construction", "Frame"}, {"year_built", "2000"}, {"dwelling", "100000"}} {
		b.fill("in-locations.3."+answer[0], answer[1])
	}
	b.see("#worksheet h3", "Location 3")
	b.look("change-list")
	b.click("#confirm", 2)
	b.see("#history", "Changed")
	got := history(s, "P000001")[1].Risk
	if got["locations.1.dwelling"] != "" || got["locations.2.dwelling"] != "180000" || got["locations.3.dwelling"] != "100000" {
		t.Errorf("the changed risk is %v", got)
	}
}
