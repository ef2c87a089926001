package catalog

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

var update = flag.Bool("update", false, "rewrite the expected faults")

// writeFolder makes a manuals folder of a txtar archive's files, and returns its path.
func writeFolder(t *testing.T, archive *txtar.Archive) string {
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

// Each archive ends with the whole message that its manuals must be refused with.
func TestFaults(t *testing.T) {
	paths, _ := filepath.Glob("testdata/faults/*.txtar")
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			dir := writeFolder(t, archive)
			_, err = Open(dir)
			got, want := strings.ReplaceAll(fmt.Sprintln(err), filepath.ToSlash(dir)+"/", ""), &archive.Files[len(archive.Files)-1]
			if *update {
				want.Data = []byte(got)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if got != string(want.Data) {
				t.Errorf("got:\n%s\nwant:\n%s", got, want.Data)
			}
		})
	}
}

const (
	fuzzInputs = `program { title = "Fuzz" }
input "age" { type = "integer" }
input "size" {
  type   = "choice"
  values = ["small", "large"]
}
table "rate" { keys = [size, age] }
`
	fuzzRules = "premium \"base\" {\n  step \"Base\" { value = rate(size, age) }\n}\n"
	fuzzTable = "size,age,value\nsmall,0 to 10,1.5\n*,11+,missing\n"
)

func loadFrom(rules, table string) (*Program, error) {
	return loadProgram("fuzz", []manual.Layer{{Path: "fuzz", FS: fstest.MapFS{
		"program.hcl":             {Data: []byte(fuzzInputs)},
		"undated/rules.hcl":       {Data: []byte(rules)},
		"undated/tables/rate.csv": {Data: []byte(table)},
	}}}, nil)
}

func TestOversizedManualsAreRefused(t *testing.T) {
	let := func(value string) string { return fuzzRules + `let "x" { value = ` + value + " }\n" }
	doubling, chain := fuzzRules+"let \"f0\" {\n params = [x]\n value = x\n}\n", fuzzRules+"let \"c200\" { value = 1 }\n"
	for i := 1; i <= 40; i++ {
		doubling += fmt.Sprintf("let \"f%d\" {\n params = [x]\n value = f%d(x) + f%[2]d(x)\n}\n", i, i-1)
	}
	for i := range 200 {
		chain += fmt.Sprintf("let \"c%d\" { value = c%d }\n", i, i+1)
	}
	for rules, want := range map[string]string{
		let(strings.Repeat("(", 200_000)):               "brackets nest more than 100 deep",
		let(strings.Repeat("!", 200_000) + "true"):      "more than 1000 operators",
		let(strings.Repeat("1 + ", 1500) + "1"):         "more than 1000 operators",
		let(strings.Repeat("1 < ", 100_000) + "1"):      "nests more than 100 deep",
		let(strings.Repeat("9", 200_000)):               "more than 18 digits",
		strings.Repeat("\n", manual.MaxRuleFileSize+1):  "larger than 1 MiB",
		doubling + "let \"start\" { value = f40(1) }\n": "grows past 200000 operations",
		chain: "more than 100 deep",
	} {
		if _, err := loadFrom(rules, fuzzTable); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %.300v, want %q", err, want)
		}
	}
}

// Whatever the files hold, loading ends with faults or with a program that gives a well-formed result.
func FuzzLoad(f *testing.F) {
	f.Add(fuzzRules, fuzzTable)
	f.Add(fuzzRules, "size;age;value;standing\r\n\"small, large\";<5;2;doubtful\r\n")
	f.Add(fuzzRules+"table \"rate\" {\n keys = [size, age]\n across = size\n between = \"interpolate\"\n round = 2\n}\n", "age,small\n1,1\n9,2\neach 1,1\n")
	f.Add("premium \"p\" {\n figure \"f\" { value = first(age, 1) }\n step \"s\" {\n value = round(f / 3, 1) + max(age, 2)\n tally = \"t\"\n }\n}\n"+
		"warning \"w\" { message = \"${size == \"small\" ? age : \"no\"}\" }\nminimum_premium { amount = tally(\"t\") }\n", fuzzTable)
	paths, _ := filepath.Glob("testdata/faults/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(archive.Files[1].Data), string(archive.Files[2].Data))
	}
	c, err := Open()
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, rules, table string) {
		p, err := loadFrom(rules, table)
		if err != nil {
			if len(faultsOf(err)) == 0 || err.Error() == "" {
				t.Fatalf("the error is not a list of faults: %v", err)
			}
			return
		}
		e, err := p.Edition(0)
		if err != nil {
			t.Fatal("a program that loaded has a faulty edition:", err)
		}
		res := c.Examine(risk.Risk{"effective_date": "2024-01-01", "size": "small", "age": "3"}, e, nil)
		if rated := res.Status == result.Rated; rated != (res.Total != "") || rated != (len(res.Errors) == 0) {
			t.Fatalf("the result is at odds with itself: %+v", res)
		}
	})
}
