package keyspace_test

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/compile"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

const rules = `program { title = "T" }
input "zone" {
  type   = "choice"
  values = ["a", "b", "c"]
}
input "size" { type = "integer" }
input "town" { type = "text" }
table "t" { keys = [zone, size, town] }
premium "p" {
  step "s" { value = t(zone, size, town) }
}`

// load compiles the table from its own file and any supplements. It returns nil if rows overlap.
func load(files ...string) *plan.Plan {
	var layers []manual.Layer
	for _, text := range files {
		layers = append(layers, manual.Layer{FS: fstest.MapFS{"undated/tables/t.csv": {Data: []byte(text)}}})
	}
	layers[0].FS.(fstest.MapFS)["program.hcl"] = &fstest.MapFile{Data: []byte(rules)}
	p, _ := manual.Open("t", layers)
	e, faults := p.Build(p.Editions[0], nil)
	if len(faults) > 0 {
		return nil
	}
	compiled, _ := compile.Edition(e)
	return compiled
}

func randomFile(r *rand.Rand, first int) string {
	pick := func(cells ...string) string { return cells[r.IntN(len(cells))] }
	text := "zone,size,town,value\n"
	for i := range 1 + r.IntN(5) {
		text += fmt.Sprintf("%s,%s,%s,%d\n", pick("a", "b", "c", "a or c", "b to c", "*", "*"),
			pick("0", "1 to 3", "4", "<3", ">4", "2 to <6", "5+", "*", "*"), pick("Ayr", "Ely", "*", "*"), first+i)
	}
	return text
}

// everyKey visits enough keys to meet each edge of the patterns above.
func everyKey(visit func(keys []string)) {
	for _, zone := range []string{"a", "b", "c"} {
		for size := range 8 {
			for _, town := range []string{"Ayr", "Ely", "Rye"} {
				visit([]string{zone, fmt.Sprint(size), town})
			}
		}
	}
}

// figure is what the engine finds.
func figure(rules *plan.Plan, keys []string) string {
	table := rules.Edition.Tables[0]
	values := make([]value.Value, len(keys))
	for k, key := range keys {
		values[k], _ = table.Keys[k].Parse(key)
	}
	e := rules.Tables[table.Name].Find(values).Entry
	if e != nil {
		return e.Value.Num.String()
	}
	return "none"
}

func asCSV(rows [][]string) string {
	var b strings.Builder
	_ = csv.NewWriter(&b).WriteAll(rows)
	return b.String()
}

func TestCellsAndFlattenAgreeWithTheEngine(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for tried := 0; tried < 300; {
		files := []string{randomFile(r, 10), randomFile(r, 20)}
		layered := load(files...)
		if layered == nil {
			continue
		}
		tried++
		e := layered.Edition
		space, err := keyspace.Of("t", e)
		flat, flatErr := keyspace.Flatten(e, e.Tables[0])
		if err := errors.Join(err, flatErr); err != nil {
			t.Fatal(err)
		}
		single := load(asCSV(flat))
		if single == nil {
			t.Fatalf("%s\n%s\nbecame a file with faults:\n%s", files[0], files[1], asCSV(flat))
		}
		everyKey(func(keys []string) {
			want := figure(layered, keys)
			listed := inCells(space, keys)
			flattened := figure(single, keys)
			if listed != want || flattened != want {
				t.Fatalf("%s\n%s\nhas %s for %v, but the cells have %s, and this has %s:\n%s", files[0], files[1], want, keys, listed, flattened, asCSV(flat))
			}
		})
	}
}

// inCells returns the figures of the cells whose keys, as written, match. A star among towns stands for the others.
func inCells(space *keyspace.Space, keys []string) string {
	found := map[bool]string{}
	for _, c := range space.Cells {
		written := space.Keys(c)
		matches := true
		for k, axis := range space.Axes {
			p, err := axis.ParsePattern(written[k])
			v, _ := axis.Parse(keys[k])
			matches = matches && err == nil && p.Matches(v)
		}
		if matches {
			found[written[2] == "*"] += c.InForce[0].Value.Num.String()
		}
	}
	return cmp.Or(found[false], found[true], "none")
}
