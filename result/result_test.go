package result_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/result"
)

func TestTheNamesThatOutsideProgramsUseAreRead(t *testing.T) {
	decoder := json.NewDecoder(strings.NewReader(`{
		"id": "1", "program": "plain", "edition": "2020-01-01", "status": "rated",
		"premium": "500", "fees": "20", "taxes": "1.50", "total": "521.50",
		"items": [{"coverage": "dwelling", "name": "fire", "premium": "500"}],
		"worksheet": [], "assumptions": [], "forms": [], "notices": [],
		"underwriting": {"decision": "accept", "reasons": []},
		"warnings": [{"code": "", "message": ""}],
		"errors": [{"code": "", "field": "", "message": ""}]
	}`))
	decoder.DisallowUnknownFields()
	var r result.Result
	err := decoder.Decode(&r)
	if err != nil {
		t.Fatal(err)
	}
	if r.Status != result.Rated || r.Underwriting.Decision != result.Accept || r.Total != "521.50" {
		t.Errorf("got %+v", r)
	}
}

func TestAResultWithNoPriceHasNoAmounts(t *testing.T) {
	text, err := json.Marshal(result.Result{Status: result.Unrated})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{`"premium"`, `"fees"`, `"taxes"`, `"total"`, `"decision"`} {
		if strings.Contains(string(text), name) {
			t.Errorf("%s is in %s", name, text)
		}
	}
}
