package ratebook_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"testing"

	"github.com/ratebook-go/ratebook"
)

// Each book in testdata/books has the total that every risk must get, or none if it may not be priced.
func TestBooksOfKnownTotals(t *testing.T) {
	manuals, err := ratebook.Load()
	if err != nil {
		t.Fatal(err)
	}
	paths, err := filepath.Glob("testdata/books/*.csv")
	if err != nil || len(paths) == 0 {
		t.Fatal("no books:", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			for _, risk := range readBook(t, path) {
				want := risk["expected_total"]
				delete(risk, "expected_total")
				if got := manuals.Quote(risk); got.Total != want {
					t.Errorf("%s: total %q, want %q; %s %v", risk["id"], got.Total, want, got.Status, got.Errors)
				}
			}
		})
	}
}

func readBook(t *testing.T, path string) []ratebook.Risk {
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var risks []ratebook.Risk
	for _, row := range rows[1:] {
		risk := ratebook.Risk{}
		for i, name := range rows[0] {
			risk[name] = row[i]
		}
		risks = append(risks, risk)
	}
	return risks
}
