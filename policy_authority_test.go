package ratebook_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook"
)

func TestBindActsForTheInsurerAndTransactForItsActor(t *testing.T) {
	manuals, err := ratebook.Load()
	if err != nil {
		t.Fatal(err)
	}
	risk := ratebook.Risk{
		"program": "nc-ncrb", "effective_date": "2022-01-01", "territory": "130", "form": "DP3", "protection_class": "3", "construction": "frame",
		"year_built": "2015", "dwelling": "100000", "deviation_factor": "0.9", "named_insured": "Sample Insured", "address": "1 Sample Street",
	}
	p, err := manuals.Bind(risk)
	if err != nil || p.StateOn("2022-01-01") != ratebook.StateInForce {
		t.Errorf("Bind gave %v, %v", p, err)
	}
	p, err = manuals.Transact(nil, ratebook.Request{Kind: ratebook.Bind, Set: risk}, ratebook.Actor{Role: ratebook.Agent}, time.Time{})
	if err != nil || p.Status != ratebook.Referred {
		t.Errorf("Transact gave %v, %v", p, err)
	}
}
