package api_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

func TestABookIsMovedInRenewedAndReportedOn(t *testing.T) {
	const text = `Pol,named_insured,address,agent,charged,program,effective_date,county,form,protection_class,construction,families,year_built,dwelling,none_apply
DP/1,A,1 Elm Street,agent-1,1200,tx-cypress,2024-06-01,Travis,TDP1,4,frame,1,2010,150000,yes
DP/2,B,2 Elm Street,agent-2,,tx-cypress,2024-06-01,Travis,TDP1,4,frame,1,2010,150000,yes
DP/3,C,3 Elm Street,agent-2,,tx-cypress,2024-06-01,Nowhere,TDP1,4,frame,1,2010,150000,yes
`
	s := servertest.Start(t, nil)
	underwriter := "Authorization: Bearer " + s.Key("underwriter-1", policy.Underwriter)
	agent := "Authorization: Bearer " + s.Key("agent-1", policy.Agent)
	var imported struct {
		Policies                  []struct{ Number, Difference string }
		Imported, Present, Failed int
	}
	s.Ask("POST /v1/ledger/import", text, underwriter).ExpectProblem(400, "required")
	s.Ask("POST /v1/ledger/import?map=Pol%3Dnumber&dry_run=true", text, underwriter).Expect(200, `"dry_run": true`)
	s.Ask("POST /v1/ledger/import?map=Pol%3Dnumber", text, underwriter).Expect(200).Decode(&imported)
	if imported.Imported != 2 || imported.Failed != 1 || imported.Policies[0].Difference != "9" {
		t.Fatalf("the import is %+v", imported)
	}
	s.Ask("GET /v1/policies/DP%2F1", "", agent).Expect(200, `"charged":"1200"`)

	const period = "?from=2024-06-01&to=2024-06-30"
	s.Ask("GET /v1/ledger/export?on=2024-07-01", "", underwriter).Expect(200, "DP/1,", "DP/2,")
	s.Ask("GET /v1/ledger/bordereau"+period+"&format=jsonl", "", agent).Expect(200, `"amount":"1200"`)
	s.Ask("GET /v1/ledger/report"+period, "", agent).Expect(200, `"written":"1120.00"`, `"cursor":"2"`, `"in_force":1`)
	s.Ask("GET /v1/ledger/report"+period+"&format=xlsx", "", underwriter).Expect(200, "PK")
	s.Ask("GET /v1/ledger/report?from=2024-06-01", "", underwriter).ExpectProblem(400, "required")
	s.Ask("GET /v1/ledger/export?on=soon", "", underwriter).ExpectProblem(400, "bad_date")

	s.Ask("POST /v1/ledger/renew?due=2025-06-01", "", underwriter).Expect(200, `"renewed": 2`)
	s.Ask("POST /v1/ledger/renew?due=2025-06-01", "", underwriter).Expect(200, `{"policies": [],`)
	s.Ask("GET /v1/transactions?cursor=2", "", agent).Expect(200, `"kind":"renew"`, `"next":"3"`, `"more":false`)
	s.Ask("GET /v1/ledger/backup", "", underwriter).Expect(200, "SQLite format 3")
	for _, request := range []string{"POST /v1/ledger/import", "POST /v1/ledger/renew?due=2025-06-01", "GET /v1/ledger/backup"} {
		s.Ask(request, "", agent).ExpectProblem(403, "forbidden")
	}
}
