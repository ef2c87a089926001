package catalog

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

const demo = `
-- demo/program.hcl --
program { title = "Demo" }
input "size" {
  type   = "choice"
  values = ["small", "large", "huge"]
}
-- demo/2024-01-01/rules.hcl --
edition { stale_from = "2024-06-01" }
table "rate" { keys = [size] }
premium "base" {
  step "Base" { value = rate(size) }
}
fee "stamp" { amount = 1 }
-- demo/2024-01-01/tables/rate.csv --
size,value
small,100
large,missing
huge,missing
-- demo/2025-01-01/rules.hcl --
fee "stamp" { amount = 2 }
-- demo/2026-01-01/edition.hcl --
edition { remove = ["fee.stamp"] }
-- demo/2026-01-01/tables/rate.csv --
size,value
small,110
`

func openFolders(t *testing.T, archives ...string) *Catalog {
	var dirs []string
	for _, archive := range archives {
		dirs = append(dirs, writeFolder(t, txtar.Parse([]byte(archive))))
	}
	c, err := Open(dirs...)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func quoteDemo(c *Catalog, date, size string) *result.Result {
	return c.Quote(risk.Risk{"program": "demo", "effective_date": date, "size": size})
}

func TestEditionsInheritReplaceAndRemove(t *testing.T) {
	c := openFolders(t, demo)
	for _, want := range []struct {
		date, edition, total string
		warnings             int
	}{
		{"2023-12-31", "", "", 0}, {"2024-01-01", "2024-01-01", "101", 0}, {"2024-12-31", "2024-01-01", "101", 1},
		{"2025-01-01", "2025-01-01", "102", 0}, {"2026-01-01", "2026-01-01", "110", 0},
	} {
		if got := quoteDemo(c, want.date, "small"); got.Edition != want.edition || got.Total != want.total || len(got.Warnings) != want.warnings {
			t.Errorf("on %s: edition %q, total %q, warnings %v; want %+v", want.date, got.Edition, got.Total, got.Warnings, want)
		}
	}
}

func TestASupplementFillsGapsUntilItsTableIsReplaced(t *testing.T) {
	const file = "-- demo/2024-01-01/tables/rate.csv --\n"
	bare := openFolders(t, demo)
	c := openFolders(t, demo, file+"size,value\nlarge,150\n", file+"\ufeffSize;Value;Standing\r\nLARGE;$200;missing\r\nhuge;;missing\r\n")

	res := quoteDemo(c, "2025-01-01", "large")
	if res.Total != "202" {
		t.Fatalf("total %q, want the later supplement's 200 and the fee; %v", res.Total, res.Errors)
	}
	if row := res.Worksheet[0].Lookups[0]; row.Standing != "supplied" || !strings.HasSuffix(row.File, "rate.csv") || row.Line != 2 {
		t.Errorf("the worksheet's row is %+v", row)
	}
	if got := quoteDemo(c, "2025-01-01", "huge"); got.Status != result.Unrated {
		t.Errorf("a blank cell made the risk %s", got.Status)
	}
	if got := quoteDemo(c, "2026-01-01", "large"); got.Status != result.Unrated {
		t.Errorf("the supplement outlived its table: %s", got.Status)
	}
	if res.EditionHash == quoteDemo(bare, "2025-01-01", "small").EditionHash {
		t.Error("the supplement left the edition's hash as it was")
	}
	moved := openFolders(t, strings.ReplaceAll(demo, "small,100\n", "small,100\r\n"))
	if quoteDemo(moved, "2025-01-01", "small").EditionHash != quoteDemo(bare, "2025-01-01", "small").EditionHash {
		t.Error("another folder or line end changed the hash")
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	dir := writeFolder(t, txtar.Parse([]byte(demo)))
	for name, text := range map[string]string{
		"2025-01-01/rules.hcl":       "# The fee rises.\rfee \"stamp\" { amount = 3 }\r",
		"2024-01-01/tables/rate.csv": "Rates for 2024\r\nPage 2\r\n\r\nSize;Value;Remarks\r\nsmall;120;as amended\r\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, "demo", name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	c, err := Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	if got := quoteDemo(c, "2025-01-01", "small"); got.Total != "123" || got.Worksheet[0].Lookups[0].Note != "as amended" {
		t.Errorf("got %+v", got)
	}
}

func TestAFolderNamedTwiceIsLaidOnce(t *testing.T) {
	dir := writeFolder(t, txtar.Parse([]byte(demo)))
	c, err := Open(dir, dir+"/.")
	if err != nil {
		t.Fatal(err)
	}
	if row := quoteDemo(c, "2024-01-01", "small").Worksheet[0].Lookups[0]; row.Standing != "printed" {
		t.Errorf("the row is %s", row.Standing)
	}
}

func TestAManualCannotReadOutsideItsFolder(t *testing.T) {
	outside := filepath.Join(t.TempDir(), "private.csv")
	if err := os.WriteFile(outside, []byte("private words\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, link := range []string{"demo/2025-01-01/more.hcl", "demo/2025-01-01/tables", "other"} {
		dir := writeFolder(t, txtar.Parse([]byte(demo)))
		target := outside
		if filepath.Ext(link) == "" {
			target = filepath.Dir(outside)
		}
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip("this system has no links:", err)
		}
		if _, err := Open(dir); err == nil || !strings.Contains(err.Error(), "must be inside") || strings.Contains(err.Error(), "private words") {
			t.Errorf("with a link at %s: %v", link, err)
		}
	}
}

func TestFieldsOfOtherPrograms(t *testing.T) {
	c := openFolders(t, demo)
	for _, want := range []struct{ name, value, code string }{
		{"year_built", "1990", ""}, {"Cov A", "0", ""}, {"vandalism", "No", ""}, {"SIZE", "Small", ""},
		{"Cov A", "100000", "not_offered"}, {"vandalism", "yes", "not_offered"}, {"sise", "", "unknown_field"}, {"Size", "large", "given_twice"},
	} {
		res := c.Quote(risk.Risk{"program": "demo", "effective_date": "2024-01-01", "size": "small", want.name: want.value})
		code := ""
		if len(res.Errors) > 0 {
			code = res.Errors[0].Code
		}
		if code != want.code {
			t.Errorf("%s=%s: %v, want %q", want.name, want.value, res.Errors, want.code)
		}
	}
}
