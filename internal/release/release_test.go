package release

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
)

// testdata is absolute, because the steps run in another folder.
var testdata, _ = filepath.Abs("testdata") // if that fails, no release is found

// A release is the name of a folder of testdata.
type release string

func (r release) path(names ...string) string {
	return filepath.Join(testdata, string(r), filepath.Join(names...))
}

// A script is a file of steps, with the database that they start from and the name of their answers.
type script struct {
	steps, answers string
	open           func(*product, release)
}

var scripts = []script{
	{"history", "history", nil},
	{"stored", "stored", (*product).openSQLite},
	{"manuals", "manuals", nil},
	{"routes", "routes", (*product).openSQLite},
}

var storedInPostgres = script{"stored", "stored-postgres", (*product).openPostgres}

func eachRelease(t *testing.T, test func(*testing.T, release)) {
	folders, err := fs.Glob(os.DirFS(testdata), "*/steps")
	must(t, err)
	if len(folders) == 0 {
		t.Fatal("testdata holds no release")
	}
	for _, folder := range folders {
		name := filepath.Base(filepath.Dir(folder))
		t.Run(name, func(t *testing.T) { test(t, release(name)) })
	}
}

func TestReleasesAreHeld(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		offered := surface{}
		finished := 0
		for _, s := range scripts {
			t.Run(s.answers, func(t *testing.T) {
				replay(t, r, s, offered)
				finished++
			})
		}
		t.Run("surface", func(t *testing.T) {
			if finished < len(scripts) {
				t.Skip("the surface is gathered from all the steps, and some did not run")
			}
			p := today(t, r)
			offered.addCommands(p)
			offered.addOpenAPI(p)
			for line := range strings.Lines(string(readFile(t, r.path("surface.txt")))) {
				line = strings.TrimSpace(line)
				if !offered[line] {
					t.Errorf("the product lacks what the release had: %s", line)
				}
			}
		})
	})
}

func TestReleasedPostgresIsHeld(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) { replay(t, r, storedInPostgres, surface{}) })
}

// replay takes a script's steps with today's product, and compares each answer with the release's.
func replay(t *testing.T, r release, s script, offered surface) {
	p := today(t, r)
	if s.open != nil {
		s.open(p, r)
	}
	steps := r.steps(t, s.steps)
	released := r.answers(t, s.answers)
	if len(steps) != len(released) {
		t.Fatalf("%d steps have %d answers; record them with scripts/hold-release", len(steps), len(released))
	}
	for i, st := range steps {
		if st.text != released[i].Step {
			t.Fatalf("%s was not recorded; see scripts/hold-release", st.text)
		}
		got := p.take(st)
		offered.addAnswer(st, got)
		correct(released[i])
		found := differences(st.hold, released[i], got)
		if len(found) > 0 {
			t.Errorf("%s: %d differences:\n%s", st.text, len(found), strings.Join(found[:min(len(found), 5)], "\n"))
		}
	}
}

func (r release) answers(t *testing.T, name string) []answer {
	t.Helper()
	answers, err := decodeAll[answer](readFile(t, r.path("answers", name+".jsonl")))
	must(t, err)
	return answers
}

// secrets returns the keys that were printed while a database was made, by name.
func (r release) secrets(t *testing.T, history string) map[string]string {
	secrets := map[string]string{}
	for _, a := range r.answers(t, history) {
		if strings.HasPrefix(a.Step, "key add ") {
			key := a.JSON.(map[string]any)
			secrets[key["name"].(string)] = key["key"].(string)
		}
	}
	return secrets
}

func (p *product) openSQLite(r release) {
	must(p.t, os.WriteFile(p.database, readFile(p.t, r.path("sqlite.db")), 0o600))
	p.secrets = r.secrets(p.t, "history")
}

func (p *product) openPostgres(r release) {
	p.database = storetest.Postgres(p.t)
	ctx := p.t.Context()
	conn, err := pgx.Connect(ctx, p.database)
	must(p.t, err)
	_, err = conn.Exec(ctx, string(readFile(p.t, r.path("postgres.sql"))))
	must(p.t, errors.Join(err, conn.Close(ctx)))
	p.secrets = r.secrets(p.t, "keys-postgres")
}
