package manual

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ratebook-go/ratebook/internal/civil"
)

const firstEdition = `
-- program.hcl --
program { title = "Made up" }
input "zone" {
  type   = "choice"
  values = ["north", "south"]
}
-- 2020-01-01/rules.hcl --
edition { stale_from = "2020-06-01" }
table "rate" {
  keys   = [zone]
  across = zone
}
premium "a" {}
premium "b" {}
premium "c" {}
-- 2020-01-01/tables/rate.csv --
zone,value
north,1.10
south,missing
`

// open reads a program whose layers are txtar archives, lowest first.
func open(t *testing.T, archives ...string) (*Program, error) {
	t.Helper()
	var layers []Layer
	for _, archive := range archives {
		files, err := txtar.FS(txtar.Parse([]byte(archive)))
		if err != nil {
			t.Fatal(err)
		}
		layers = append(layers, Layer{FS: files, Path: "p"})
	}
	p, faults := Open("p", layers)
	return p, faults.Err()
}

// latest builds the last edition of a program that must be sound.
func latest(t *testing.T, archives ...string) *Edition {
	t.Helper()
	p, err := open(t, archives...)
	if err != nil {
		t.Fatal(err)
	}
	e, faults := p.Build(p.Editions[len(p.Editions)-1], nil)
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	return e
}

// rates writes out the entries of the table "rate".
func rates(e *Edition) string {
	var entries []string
	for _, entry := range e.Table("rate").Entries {
		entries = append(entries, fmt.Sprint(entry.Keys[0].Text, " ", entry.Value.Num, " ", entry.Standing))
	}
	return strings.Join(entries, "; ")
}

func TestAnEditionInheritsReplacesAndRemoves(t *testing.T) {
	e := latest(t, firstEdition+`-- 2021-01-01/rules.hcl --
edition { remove = ["premium.b"] }
premium "d" { before = "c" }
premium "a" { label = "New" }
-- 2021-01-01/tables/rate.csv --
zone,value
south,2
`)
	var labels []string
	for _, b := range e.BlocksOf("premium") {
		labels = append(labels, b.Label())
	}
	if !slices.Equal(labels, []string{"New", "D", "C"}) {
		t.Errorf("the premiums are %v", labels)
	}
	if rates(e) != "south 2 printed" {
		t.Errorf("the rates are %s", rates(e))
	}
	if e.StaleFrom <= civil.Max {
		t.Error("the edition block was inherited")
	}
	for day, want := range map[string]int{"2019-12-31": -1, "2020-01-01": 0, "2020-12-31": 0, "2021-01-01": 1} {
		date, _ := civil.ParseISO(day)
		if e.Program.InForce(date) != want {
			t.Errorf("edition %d is in force on %s", e.Program.InForce(date), day)
		}
	}
}

func TestALaterLayerSupplementsATable(t *testing.T) {
	e := latest(t, firstEdition, "-- 2020-01-01/tables/rate.csv --\nzone,value\nnorth,\nsouth,3\n")
	if rates(e) != "north 1.10 printed; south 0 missing; south 3 supplied" || !e.Overlaid {
		t.Fatalf("the rates are %s, and Overlaid is %v", rates(e), e.Overlaid)
	}
	entries := e.Table("rate").Entries
	if Precedence(entries[2], entries[1]) <= 0 {
		t.Error("the supplement does not win")
	}
	if latest(t, firstEdition).Overlaid {
		t.Error("an edition of one layer is overlaid")
	}
}

func TestATableMayBeSavedInManyWays(t *testing.T) {
	rules, _, _ := strings.Cut(firstEdition, "zone,value")
	for _, table := range []string{
		"north,south\n1.10,missing\n",
		"\ufeffsep=;\r\nZone;Value\r\nnorth;1.10\r\nsouth;Missing\r\n",
		"Base rates\n\nzone\tvalue\tstanding\tremarks\nnorth\t1.10\nsouth\t\tmissing\tTorn\n",
	} {
		got := rates(latest(t, rules+table))
		if got != "north 1.10 printed; south 0 missing" {
			t.Errorf("%q gives %s", table, got)
		}
	}
}

func TestTheHashFollowsRulesAndFiguresAlone(t *testing.T) {
	hash := latest(t, firstEdition).Hash()
	for _, c := range []struct {
		old, new string
		same     bool
	}{
		{"\n", "\r\n", true},
		{"rules.hcl --\n", "other.hcl --\n# A comment\n", true},
		{"1.10", "1.11", false},
		{`premium "c" {}`, `premium "c" { cite = "Rule 1" }`, false},
	} {
		same := latest(t, strings.ReplaceAll(firstEdition, c.old, c.new)).Hash() == hash
		if same != c.same {
			t.Errorf("with %q for %q, the hash is the same: %v", c.new, c.old, same)
		}
	}
}

func TestBuildGivesAnEditionOrAFault(t *testing.T) {
	for _, block := range []string{`input "x" {}`, `input "x" { type = "currency" }`, `input "x" { type = text }`, `key "x" { type = 1 }`} {
		p, _ := open(t, firstEdition+"-- more.hcl --\n"+block)
		e, faults := p.Build(p.Editions[0], nil)
		if e != nil || len(faults) != 1 || faults[0].Pos.String() != "p/more.hcl:1" {
			t.Errorf("%s: got %v", block, faults)
		}
	}
}

func TestOpenRefusesAMisshapenFolder(t *testing.T) {
	for files, want := range map[string]string{
		"-- 2021/rules.hcl --":                                 "p/2021: an edition's folder is named for its first day",
		"-- 2020-01-01/rate.csv --":                            "a table belongs in the tables folder",
		"-- 2020-01-01/tabels/rate.csv --":                     `did you mean "tables"?`,
		"-- 2020-01-01/tables/rate.xlsx --":                    "a table must be saved as NAME.csv",
		"-- 2020-01-01/z.hcl --\npremium \"a\" {}":             "premium.a is already written at p/2020-01-01/rules.hcl:6",
		"-- later.hcl --\nprogram {\nformat = 2\nnovel = 1\n}": "a fault:\np/later.hcl:2: this manual is in format 2",
	} {
		_, err := open(t, firstEdition+files)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", files, err, want)
		}
	}
}
