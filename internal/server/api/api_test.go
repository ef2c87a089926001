package api_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/impact"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(filepath.Join("../../..", path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

var samples = []string{"samples/massachusetts.json", "samples/north-carolina.json", "samples/texas.json"}

func commandLine(stdin string, args ...string) string {
	var stdout, stderr bytes.Buffer
	cli.Main(args, strings.NewReader(stdin), &stdout, &stderr)
	return stdout.String()
}

func TestTheCommandLineTheAPIAndThePageAgree(t *testing.T) {
	s := servertest.Start(t, nil)
	ma := read(t, samples[0])
	for body, status := range map[string]int{
		ma: 200, read(t, samples[1]): 200, read(t, samples[2]): 200,
		strings.Replace(read(t, samples[2]), `"none_apply": true`, `"id": "<\u2028\"\\é\u0001>"`, 1): 200,
		strings.Replace(ma, `"deductible": 1000`, `"deductible": 2500`, 1):                           422,
		strings.Replace(ma, `"dwelling"`, `"dweling"`, 1):                                            422,
		`{}`: 422,
	} {
		var got, want map[string]any
		s.Ask("POST /v1/quote", body).Expect(status).Decode(&got)
		err := json.Unmarshal([]byte(commandLine(body, "quote", "-", "--format", "json")), &want)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s\nthe API gives %v\nand the command %v, %v", body, got, want, err)
		}
		total, rated := got["total"].(string)
		if rated {
			r, _ := risk.Read(strings.NewReader(body))
			query := url.Values{}
			for name, value := range r {
				query.Set(name, value)
			}
			s.Ask("GET /quote?"+query.Encode(), "").Expect(200, `id="total">`+report.Dollars(total)+"<", got["edition_hash"].(string))
		}
	}
}

func TestWhatIsNotARatingResultIsAProblem(t *testing.T) {
	s := servertest.Start(t, nil)
	huge := `{"id": "` + strings.Repeat("x", 1<<20) + `"}`
	for _, c := range []struct {
		request, body string
		status        int
		code          string
	}{
		{"POST /v1/quote", `{"program":`, 400, "bad_request"}, {"POST /v1/quote", `[]`, 400, "bad_request"}, {"POST /v1/quote", "", 400, "bad_request"},
		{"POST /v1/quote", huge, 413, "too_large"}, {"POST /v1/policies", huge, 413, "too_large"},
		{"GET /v1/quote", "", 405, "bad_method"}, {"GET /v1/nothing", "", 404, "not_found"},
		{"GET /v1/programs/nothing", "", 404, "not_found"}, {"GET /v1/programs/ma-mpiua/tables/nothing", "", 404, "not_found"},
		{"POST /v1/policies", `{"risc": {}}`, 400, "bad_request"}, {"POST /v1/policies?dryrun=true", `{"risk": {}}`, 400, "bad_request"},
		{"GET /v1/policies?limit=0", "", 400, "bad_request"}, {"GET /v1/policies/NONE-1", "", 404, "no_policy"},
		{"POST /v1/books/rate?fromat=csv", "program\n", 400, "bad_request"}, {"POST /v1/books/rate", "", 400, "bad_request"},
		{"POST /v1/books/impact?from=soon&to=2020-01-01", read(t, "testdata/books/nc.csv"), 400, "bad_request"},
	} {
		t.Log(c.request)
		s.Ask(c.request, c.body).ExpectProblem(c.status, c.code)
	}
}

func TestBooksStreamAsTheCommandWritesThem(t *testing.T) {
	s := servertest.Start(t, nil)
	book := read(t, "testdata/books/ma-filed.csv")
	rated := s.Ask("POST /v1/books/rate", book).Expect(200, ",rated,521,0,521,", ",rated,1397,0,1397,")
	want := commandLine(book, "rate", "-")
	if rated.Body != want {
		t.Errorf("the API gives\n%s\nand the command\n%s", rated.Body, want)
	}
	got := rated.Trailer.Get("Ratebook-Counts")
	if got != "rows=5, rated=5, unrated=0, invalid=0" {
		t.Errorf("the trailer is %q", got)
	}
	s.Ask("POST /v1/books/audit?format=jsonl&map=expected_total%3Dcharged", strings.Replace(book, ",521", ",531", 1)).Expect(200, `"difference":"10"`)

	nc := read(t, "testdata/books/nc.csv")
	var study struct {
		By []struct {
			Groups []struct{ Name, Change string }
		}
	}
	s.Ask("POST /v1/books/impact?from=2019-02-01&to=2020-07-01&by=peril", nc).Expect(200).Decode(&study)
	got = fmt.Sprint(study)
	if !strings.Contains(got, "{fire 0}") {
		t.Errorf("fire changed from 2019 to 2020: %s", got)
	}
	page := s.Ask("POST /v1/books/impact?from=2019-02-01&to=2020-07-01&format=html", nc).Expect(200, "<svg")
	if page.Header.Get("Content-Security-Policy") != impact.SecurityPolicy() {
		t.Error("the report's page is sent under a policy that forbids its style")
	}
}

func compile(t *testing.T, document any, pointer string) *jsonschema.Schema {
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("urn:document", document); err != nil {
		t.Fatal(err)
	}
	schema, err := compiler.Compile("urn:document" + pointer)
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

func parsed(t *testing.T, text string) any {
	v, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestEachProgramsSchemaTakesItsSampleAndRefusesASlip(t *testing.T) {
	programs := parsed(t, servertest.Start(t, nil).Ask("GET /v1/programs", "").Expect(200).Body).([]any)
	for i, sample := range samples {
		schema := compile(t, programs[i].(map[string]any)["schema"], "")
		r := parsed(t, read(t, sample)).(map[string]any)
		if err := schema.Validate(r); err != nil {
			t.Errorf("%s: %v", sample, err)
		}
		r["construction"] = "straw"
		if schema.Validate(r) == nil {
			t.Errorf("%s: the schema takes a construction of straw", sample)
		}
	}
}

func application(t *testing.T, sample, more string) string {
	return `{"risk": ` + strings.Replace(read(t, sample), "{", `{"named_insured": "Sample Insured", "address": "1 Example Street", `+more, 1) + `}`
}

func TestAnswersFitTheOpenAPIDescription(t *testing.T) {
	s := servertest.Start(t, nil)
	spec := parsed(t, s.Ask("GET /openapi.json", "").Expect(200, `"openapi":"3.1.0"`).Body)
	bound := s.Ask("POST /v1/policies", application(t, samples[2], ""))
	for name, answer := range map[string]servertest.Answer{
		"Result": s.Ask("POST /v1/quote", read(t, samples[2])), "PolicyTransaction": bound,
		"Policy": s.Ask("GET "+bound.Header.Get("Location"), ""), "Page": s.Ask("GET /v1/policies", ""),
		"Problem": s.Ask("POST /v1/policies", `{"risk": {"program": "tx-cypress"}}`), "Overview": s.Ask("GET /v1/programs/nc-ncrb", ""),
		"Diff":             s.Ask("GET /v1/programs/nc-ncrb/diff?from=2020-07-01&to=2021-11-01", ""),
		"BookImpactReport": s.Ask("POST /v1/books/impact?from=2019-02-01&to=2021-11-01", read(t, "testdata/books/nc.csv")),
	} {
		if err := compile(t, spec, "#/components/schemas/"+name).Validate(parsed(t, answer.Body)); err != nil {
			t.Errorf("%s: %.800v", name, err)
		}
	}
}

func TestThePolicyCycle(t *testing.T) {
	s := servertest.Start(t, nil)
	ma := application(t, samples[0], "")
	s.Ask("POST /v1/policies?dry_run=true", ma).Expect(200, `"amount":"686"`, `"dry_run":true`)
	s.Ask("GET /v1/policies", "").Expect(200, `"policies":[]`)

	at := s.Ask("POST /v1/policies", ma, "Idempotency-Key: first").Expect(http.StatusCreated).Header.Get("Location")
	again := s.Ask("POST /v1/policies", ma, "Idempotency-Key: first").Expect(http.StatusCreated, `"repeated":true`)
	if again.Header.Get("Location") != at {
		t.Errorf("the repeated request made %s beside %s", again.Header.Get("Location"), at)
	}
	s.Ask("POST /v1/policies", application(t, samples[1], ""), "Idempotency-Key: first").Expect(http.StatusConflict)

	// Dropping the $20 earthquake premium with 182 of 365 days left returns $9.97, so $10.
	change := `{"date": "2010-09-30", "set": {"earthquake_deductible": null}}`
	s.Ask("POST "+at+"/change?if_seq=5", change).ExpectProblem(http.StatusConflict, "stale")
	s.Ask("POST "+at+"/change?if_seq=1", change).Expect(http.StatusCreated, `"amount":"-10"`)
	s.Ask("POST "+at+"/change", `{"date": "2010-10-01", "set": {"families": 9}}`).Expect(http.StatusUnprocessableEntity, `"result":{`, "too_many_families")
	s.Ask("POST "+at+"/renew", "").Expect(http.StatusCreated, `"amount":"666"`)
	s.Ask("POST "+at+"/cancel", `{"date": "2011-03-31"}`).Expect(http.StatusCreated, `"amount":"-666"`)
	s.Ask("GET "+at, "").Expect(200, `"status":"cancelled"`, `"charged":"676"`)
	s.Ask("GET "+at+"/declarations", "").Expect(200, "%PDF-")

	s.Ask("POST /v1/suspensions", `{"program": "ma-mpiua", "reason": "A storm warning"}`).Expect(200, `"id":1`)
	s.Ask("POST /v1/policies", ma).ExpectProblem(http.StatusUnprocessableEntity, "suspended")
	s.Ask("POST /v1/suspensions/1/lift", "").Expect(200, `"lifted_by":"local"`)
	for range 4 {
		s.Ask("POST /v1/policies", ma).Expect(http.StatusCreated)
	}
	seen := map[string]bool{}
	pages := 0
	for cursor := ""; pages == 0 || cursor != ""; pages++ {
		var page struct {
			Policies []policy.Summary
			Next     string
		}
		s.Ask("GET /v1/policies?limit=2&cursor="+cursor, "").Expect(200).Decode(&page)
		for _, p := range page.Policies {
			seen[p.Number] = true
		}
		cursor = page.Next
	}
	if len(seen) != 5 || pages != 3 {
		t.Errorf("%d pages hold %d policies, want 3 and 5", pages, len(seen))
	}
}
