package server_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

const plainRisk = `{"program": "plain", "effective_date": "2024-06-01", "dwelling": 100000}`

func plainFolder(t *testing.T) (dir, table string) {
	dir = t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../policy/testdata/manuals")); err != nil {
		t.Fatal(err)
	}
	return dir, filepath.Join(dir, "plain", "2020-01-01", "tables", "rate.csv")
}

func put(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// await repeats a request until its answer has the text.
func await(t *testing.T, s *servertest.Server, request, body, text string) {
	t.Helper()
	end := time.Now().Add(time.Minute)
	for !strings.Contains(s.Ask(request, body).Body, text) {
		if time.Now().After(end) {
			t.Fatalf("%s never answered with %q", request, text)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func TestServersFollowTheirFolder(t *testing.T) {
	dir, table := plainFolder(t)
	servers := []*servertest.Server{servertest.Start(t, servertest.Watching(t, dir)), servertest.Start(t, servertest.Watching(t, dir))}
	put(t, table, "value\n1.25\n")
	for _, s := range servers {
		await(t, s, "POST /v1/quote", plainRisk, `"total":"1250"`)
		s.Ask("GET /quote?program=plain&effective_date=2024-06-01&dwelling=100000", "").Expect(200, "$1,250")
		s.Ask("POST /v1/books/rate", "program,effective_date,dwelling\nplain,2024-06-01,100000\n").Expect(200, "1250")
		bind := `{"risk": {"named_insured": "Sample Insured", "address": "1 Sample Street", ` + plainRisk[1:] + "}"
		s.Ask("POST /v1/policies", bind, "Content-Type: application/json").Expect(201, `"1250"`)
	}
}

func TestAFaultLeavesTheOldManualsInUse(t *testing.T) {
	dir, table := plainFolder(t)
	s := servertest.Start(t, servertest.Watching(t, dir))
	put(t, table, "value\nhigh\n")
	await(t, s, "GET /manuals", "", "rate.csv:2")
	s.Ask("POST /v1/quote", plainRisk).Expect(200, `"total":"1000"`)

	put(t, filepath.Join(dir, "company.hcl"), "company {")
	put(t, table, "value\n2\n")
	await(t, s, "GET /manuals", "", "company.hcl:1")
	s.Ask("POST /v1/quote", plainRisk).Expect(200, `"total":"1000"`)
	if !strings.Contains(s.Logged(), "the old ones stay in use") {
		t.Errorf("the log does not tell of the fault: %s", s.Logged())
	}

	put(t, filepath.Join(dir, "company.hcl"), "company {\n  name = \"Example Mutual\"\n}\n")
	await(t, s, "POST /v1/quote", plainRisk, `"total":"2000"`)
	s.Folders.Reload() // waits for the one in hand
	if s.Folders.Fault() != nil || s.Folders.Catalog().Company().Name != "Example Mutual" {
		t.Errorf("after the mending, the fault is %v and the company %v", s.Folders.Fault(), s.Folders.Catalog().Company())
	}
}

func TestAProgramThatWasFaultyHoldsNoOtherBack(t *testing.T) {
	dir, table := plainFolder(t)
	put(t, filepath.Join(dir, "termed", "program.hcl"), "program {")
	s := servertest.Start(t, servertest.Watching(t, dir))
	put(t, table, "value\n1.5\n")
	await(t, s, "POST /v1/quote", plainRisk, `"total":"1500"`)
}
