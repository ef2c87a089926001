package examples_test

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ratebook-go/ratebook/internal/manual/examples"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Each example is wrong in one way, and is named for what it must be told.
const wrongTerms = `
example "payments of full: expected [1], got [100.00]" { payments = { full = [1] } }
example "due of other: expected [2024-01-01], got []" { due = { other = ["2024-01-01"] } }
example "amount: expected 1, got 100" {
  bind { amount = 1 }
}
example "payments: expected [50, 50], got [100.00]" {
  renew { payments = [50, 50] }
}
example "due offer: expected 2024-12-01, got nothing" {
  renew { due = { offer = "2024-12-01" } }
}
example "refused: expected suspended, got nothing" {
  bind { refused = "suspended" }
}
example "refused: the policy gives no cover on 2030-01-01" {
  cancel { date = "2030-01-01" }
}
example "the risk cannot be bound: binding is suspended" {
  suspend {}
  renew { refused = "suspended" }
}
example "says: expected \"waived\"" {
  bind { says = ["waived"] }
}
`

func TestAWrongExampleOfTermsFails(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, fstest.MapFS{
		"demo/program.hcl":                   {Data: []byte(`program { title = "Demo" }`)},
		"demo/2024-01-01/rules.hcl":          {Data: []byte("premium \"base\" {\n step \"Base\" { value = 100 }\n}\npay_plan \"full\" {\n payment {}\n}")},
		"demo/2024-01-01/examples/terms.hcl": {Data: []byte(wrongTerms)},
	}); err != nil {
		t.Fatal(err)
	}
	c, err := catalog.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	p, err := c.Program("demo")
	if err != nil {
		t.Fatal(err)
	}
	report, err := examples.Test(c, p)
	if err != nil || report.Failed != strings.Count(wrongTerms, "\nexample") {
		t.Fatalf("%d failed (%v)", report.Failed, err)
	}
	for _, x := range report.Examples {
		if len(x.Problems) != 1 || !strings.Contains(x.Problems[0], x.Name) {
			t.Errorf("got %q, want %q", x.Problems, x.Name)
		}
	}
}
