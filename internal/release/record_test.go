package release

import (
	"bytes"
	"encoding/json"
	"flag"
	"maps"
	"net/url"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
)

var (
	recordName   = flag.String("record", "", "record the release in this `folder` of testdata")
	recordBinary = flag.String("binary", "", "the `path` of the released binary to record")
)

// TestRecord writes a release's databases, answers and surface. scripts/hold-release runs it.
func TestRecord(t *testing.T) {
	if *recordName == "" {
		t.Skip("scripts/hold-release runs this")
	}
	r := release(*recordName)
	must(t, os.MkdirAll(r.path("answers"), 0o755))
	write := func(name string, data []byte) { must(t, os.WriteFile(r.path(name), data, 0o644)) }

	p := newProduct(t, *recordBinary, r)
	p.database = storetest.Postgres(t)
	var keys []answer
	for _, st := range r.steps(t, "history") {
		a := p.take(st)
		if st.args[0] == "key" {
			keys = append(keys, a)
		}
	}
	write("answers/keys-postgres.jsonl", jsonLines(t, keys))
	write("postgres.sql", dump(t, p.database))

	offered := surface{}
	for _, s := range append(slices.Clone(scripts), storedInPostgres) {
		p = newProduct(t, *recordBinary, r)
		if s.open != nil {
			s.open(p, r)
		}
		var answers []answer
		for _, st := range r.steps(t, s.steps) {
			a := p.take(st)
			t.Logf("%d %s %.200s", a.Status, st.text, a.messages)
			offered.addAnswer(st, a)
			answers = append(answers, heldPart(st, a))
		}
		write("answers/"+s.answers+".jsonl", jsonLines(t, answers))
		if s.steps == "history" {
			write("sqlite.db", readFile(t, p.database))
		}
	}
	p = newProduct(t, *recordBinary, r)
	offered.addCommands(p)
	offered.addOpenAPI(p)
	delete(offered, "json version $.commit string") // a test binary is not stamped with one
	write("surface.txt", []byte(strings.Join(slices.Sorted(maps.Keys(offered)), "\n")+"\n"))
}

// heldPart leaves out of an answer what no test reads, to keep the files small.
func heldPart(st step, a answer) answer {
	switch {
	case st.hold == holdAmounts:
		a.JSON = st.hold.prune(a.JSON)
	case st.hold == holdFields && !strings.HasPrefix(st.text, "key add "):
		a.JSON = nil
	}
	return a
}

func (h hold) prune(value any) any {
	switch value := value.(type) {
	case map[string]any:
		maps.DeleteFunc(value, func(name string, field any) bool { return !h.covers(name, field) })
		for _, field := range value {
			h.prune(field)
		}
	case []any:
		for _, element := range value {
			h.prune(element)
		}
	}
	return value
}

func jsonLines(t *testing.T, answers []answer) []byte {
	var lines bytes.Buffer
	encoder := json.NewEncoder(&lines)
	encoder.SetEscapeHTML(false)
	for _, a := range answers {
		must(t, encoder.Encode(a))
	}
	return lines.Bytes()
}

// dumpSetup matches the lines of a dump that are comments, are for psql, or choose the schema.
var dumpSetup = regexp.MustCompile(`(?m)^(--.*|\\.*|SET .*|SELECT pg_catalog\.set_config.*|CREATE SCHEMA .*|)\n`)

// dump returns plain SQL that makes the tables of a test's schema again, in whichever schema it is run.
func dump(t *testing.T, location string) []byte {
	address, err := url.Parse(location)
	must(t, err)
	schema := address.Query().Get("search_path")
	cmd := exec.Command("pg_dump", "--inserts", "--no-owner", "--no-privileges", "--schema", schema, os.Getenv(storetest.Variable))
	cmd.Stderr = os.Stderr
	sql, err := cmd.Output()
	must(t, err)
	return bytes.ReplaceAll(dumpSetup.ReplaceAll(sql, nil), []byte(schema+"."), nil)
}
