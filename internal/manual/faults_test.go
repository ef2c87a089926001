package manual_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"golang.org/x/tools/txtar"

	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/manual/examples"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// soundManuals returns the manuals in testdata by name. Between them they use every
// block and attribute; a test in package syntax fails if the schema has one that they lack.
func soundManuals(t testing.TB) map[string]*txtar.Archive {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("testdata has no manuals")
	}
	manuals := map[string]*txtar.Archive{}
	for _, name := range paths {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		manuals[strings.TrimSuffix(filepath.Base(name), ".txtar")] = archive
	}
	return manuals
}

const programName = "made-up"

// writeProgram writes an archive as a program's folder, and returns its path.
func writeProgram(t *testing.T, archive *txtar.Archive) string {
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Join(t.TempDir(), programName)
	err = os.CopyFS(dir, files)
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

// exercise loads a program, checks it and runs its examples. It returns a panic as an error.
func exercise(dir string) (report examples.Report, err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	c, err := catalog.Open(dir)
	if err != nil {
		return report, err
	}
	p, _, err := c.Edition(programName, "")
	if err != nil {
		return report, err
	}
	_, err = check.Check(p)
	if err != nil {
		return report, err
	}
	return examples.Test(c, p)
}

// misreported returns nil if err is nil, or is faults that each have a place in the program's folder.
// A line may be lacking only in a fault of a whole table, of a folder, or of a file that is not text.
func misreported(err error) error {
	faults, ok := errors.AsType[syntax.Faults](err)
	if !ok {
		return err
	}
	for _, f := range faults {
		name := f.Pos.File.Name
		inRules := path.Ext(name) == ".hcl" && f.Pos.File.Data != nil
		if !strings.Contains(name, programName) || inRules && f.Pos.Line == 0 {
			return fmt.Errorf("a fault lacks its file or line: %w", f)
		}
		if f.Message == "" || strings.Contains(f.Error(), "%!") && !bytes.Contains(f.Pos.File.Data, []byte("%")) {
			return fmt.Errorf("a fault is badly worded: %w", f)
		}
	}
	return nil
}

func TestSoundManualsPassTheirExamples(t *testing.T) {
	for name, archive := range soundManuals(t) {
		report, err := exercise(writeProgram(t, archive))
		if err != nil || report.Passed == 0 || report.Failed > 0 {
			t.Errorf("%s: %v %+v", name, err, report.Examples)
		}
	}
}

// A slip is one small edit of a file: text in place of the bytes from start to end.
type slip struct {
	start, end int
	text       string
}

func replace(r hcl.Range, text string) slip { return slip{r.Start.Byte, r.End.Byte, text} }

func (s slip) apply(data []byte) []byte {
	return slices.Concat(data[:s.start], []byte(s.text), data[s.end:])
}

// eachType has a value of each type. Every attribute is given all of them.
var eachType = []string{`"currency"`, `text`, `7`, `true`, `null`, `["a"]`, `{ size = 1 }`}

// oddValues are rarer mistakes. Every attribute is given one, or with RATEBOOK_TEST_ALL_SLIPS set, all of them.
var oddValues = []string{
	`""`, `0`, `-1`, `0.5`, `999999999999999999`, `1e99`, `"2020-02-30"`, `"2020-01-01"`, `"5%"`, `[]`, `{}`, `[[1]]`, `[null]`, `[1, "a"]`,
	`[size, size]`, `{ a = 1 }`, `{ size = [] }`, `{ size = null }`, `size`, `zone`, `age`, `rate`, `amount`, `subtotal`, `coverage`, `effective_date`,
	`a.b`, `[a.b]`, `f()`, `max()`, `1 / 0`, `"${size}"`, `"${null}"`, `-"a"`, `true ? null : null`,
}

// slipsIn deletes, misspells and mistypes each attribute and block of a body, at any depth.
func slipsIn(body *hclsyntax.Body, random *rand.Rand) []slip {
	var slips []slip
	for _, name := range slices.Sorted(maps.Keys(body.Attributes)) {
		attr := body.Attributes[name]
		slips = append(slips, replace(attr.SrcRange, ""), replace(attr.NameRange, name+"x"), replace(attr.SrcRange, name+" {}"))
		odd := oddValues
		if os.Getenv("RATEBOOK_TEST_ALL_SLIPS") == "" {
			odd = []string{odd[random.IntN(len(odd))]}
		}
		for _, text := range slices.Concat(eachType, odd) {
			slips = append(slips, replace(attr.Expr.Range(), text))
		}
	}
	for _, block := range body.Blocks {
		slips = append(slips,
			replace(block.Range(), ""),
			replace(block.Range(), block.Type+" = 1"),
			replace(block.TypeRange, block.Type+"x"),
			replace(block.TypeRange, block.Type+` "extra"`),
			replace(hcl.RangeBetween(block.OpenBraceRange, block.CloseBraceRange), "{}"),
		)
		for _, label := range block.LabelRanges {
			slips = append(slips, replace(label, ""), replace(label, `"other"`))
		}
		slips = append(slips, slipsIn(block.Body, random)...)
	}
	return slips
}

// slipsInTable puts wrong things in each cell of a CSV file.
func slipsInTable(data []byte) []slip {
	var slips []slip
	start := 0
	for end, c := range data {
		if c != ',' && c != '\n' {
			continue
		}
		for _, text := range []string{"", "x", "-1", "*", `"`, "1,1", "each 0", "(none)", "9 to 1"} {
			slips = append(slips, slip{start, end, text})
		}
		start = end + 1
	}
	return slips
}

func slipsInFile(t *testing.T, file txtar.File) []slip {
	if path.Ext(file.Name) == ".csv" {
		return slipsInTable(file.Data)
	}
	parsed, diagnostics := hclsyntax.ParseConfig(file.Data, file.Name, hcl.InitialPos)
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	return slipsIn(parsed.Body.(*hclsyntax.Body), rand.New(rand.NewPCG(1, 2)))
}

func TestASlipLoadsOrGivesAFaultWithItsPlace(t *testing.T) {
	// Parsing makes much garbage and keeps little, so the collector would take a third of the time.
	usual := debug.SetGCPercent(1000)
	t.Cleanup(func() { debug.SetGCPercent(usual) })
	for name, archive := range soundManuals(t) {
		for _, file := range archive.Files {
			t.Run(name+"/"+file.Name, func(t *testing.T) {
				t.Parallel()
				dir := writeProgram(t, archive)
				slips := slipsInFile(t, file)
				refused := 0
				for _, s := range slips {
					err := os.WriteFile(filepath.Join(dir, file.Name), s.apply(file.Data), 0o644)
					if err != nil {
						t.Fatal(err)
					}
					_, err = exercise(dir)
					if err != nil {
						refused++
					}
					err = misreported(err)
					if err != nil {
						line := 1 + bytes.Count(file.Data[:s.start], []byte("\n"))
						t.Errorf("line %d, with %#q for %#q: %v", line, s.text, file.Data[s.start:s.end], err)
					}
				}
				t.Logf("%d slips, %d refused", len(slips), refused)
				if refused == 0 {
					t.Error("no slip was refused")
				}
			})
		}
	}
}

// FuzzManual puts any bytes in place of one file of a sound manual.
func FuzzManual(f *testing.F) {
	type target struct {
		archive *txtar.Archive
		file    int
	}
	var targets []target
	manuals := soundManuals(f)
	for _, name := range slices.Sorted(maps.Keys(manuals)) {
		for i, file := range manuals[name].Files {
			f.Add(uint8(len(targets)), file.Data)
			targets = append(targets, target{manuals[name], i})
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		chosen := targets[int(which)%len(targets)]
		files := slices.Clone(chosen.archive.Files)
		files[chosen.file].Data = data
		dir := writeProgram(t, &txtar.Archive{Files: files})
		_, err := exercise(dir)
		err = misreported(err)
		if err != nil {
			t.Fatal(err)
		}
	})
}
