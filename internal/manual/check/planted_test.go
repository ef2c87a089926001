package check_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/manuals"
)

const lostRow = "a lost row"

// factors are the slips that change one figure, by what they multiply it.
var factors = map[string]decimal.Decimal{
	"times 100": decimal.Int(100), "times 10": decimal.Int(10), "over 10": decimal.New(1, 1), "a minus sign": decimal.Int(-1),
}

// slipped returns a table's own file with one seeded slip, or nil if it has no place for that kind.
func slipped(t *testing.T, table *manual.Table, kind string, random *rand.Rand) []byte {
	t.Helper()
	grid := table.Grids[0]
	layout := table.Layout(grid)
	rows := [][]string{grid.Header.Cells}
	var figures [][2]int
	for i, row := range grid.Rows {
		rows = append(rows, slices.Clone(row.Cells))
		for _, column := range layout.Figures {
			v, err := table.Figures.ParseCell(row.Cells[column])
			isDoubtful := layout.Standing >= 0 && row.Cells[layout.Standing] == "doubtful"
			if err == nil && table.Figures.Type.IsNumber() && !v.Num.IsZero() && !isDoubtful {
				figures = append(figures, [2]int{i + 1, column})
			}
		}
	}
	switch {
	case kind == lostRow:
		i := 1 + random.IntN(len(grid.Rows))
		rows = slices.Delete(rows, i, i+1)
	case len(figures) == 0:
		return nil
	default:
		at := figures[random.IntN(len(figures))]
		cell := &rows[at[0]][at[1]]
		digits, isPercent := bytes.CutSuffix([]byte(*cell), []byte("%"))
		figure, err := decimal.Parse(string(digits))
		if err != nil {
			t.Fatalf("%s: %v", grid.File.Name, err)
		}
		figure, _ = figure.Mul(factors[kind])
		*cell = figure.Trim().String()
		if isPercent {
			*cell += "%"
		}
	}
	var b bytes.Buffer
	if err := csv.NewWriter(&b).WriteAll(rows); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// ownTables returns each table file of a bundled program once, by its path in the program's folder.
func ownTables(t *testing.T, p *catalog.Program) map[string]*manual.Table {
	t.Helper()
	tables := map[string]*manual.Table{}
	for i := range p.Editions {
		e, err := p.Edition(i)
		if err != nil {
			t.Fatal(err)
		}
		for _, table := range e.Tables {
			tables[table.Grids[0].File.Name[len(p.Name)+1:]] = table
		}
	}
	return tables
}

// Run with -v, this gives the share of each kind that is caught. It plants one slip at a time, so no slip hides or betrays another.
func TestShareOfPlantedSlipsThatIsCaught(t *testing.T) {
	if os.Getenv("RATEBOOK_TEST_ALL_SLIPS") == "" {
		t.Skip("it checks a manual some 700 times; set RATEBOOK_TEST_ALL_SLIPS=1")
	}
	c, err := catalog.Open()
	if err != nil {
		t.Fatal(err)
	}
	programs, err := c.Programs()
	if err != nil {
		t.Fatal(err)
	}
	kinds := append(slices.Sorted(maps.Keys(factors)), lostRow)
	planted := map[string]int{}
	caught := map[string]int{}
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range programs {
		dir := filepath.Join(t.TempDir(), "copy")
		bundled, _ := fs.Sub(manuals.FS, p.Name)
		if err := os.CopyFS(dir, bundled); err != nil {
			t.Fatal(err)
		}
		for _, e := range p.Editions {
			if err := os.RemoveAll(filepath.Join(dir, e.Name, manual.ExamplesDir)); err != nil { // only to save time
				t.Fatal(err)
			}
		}
		expect(t, findings(t, dir))
		tables := ownTables(t, p)
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			for _, kind := range kinds {
				data := slipped(t, tables[name], kind, random)
				if data == nil {
					continue
				}
				save(t, filepath.Join(dir, name), string(data))
				planted[kind]++
				if len(findings(t, dir)) > 0 {
					caught[kind]++
				} else {
					t.Logf("missed %s in %s (%d figures)", kind, path.Join(p.Name, name), len(tables[name].Entries))
				}
			}
			save(t, filepath.Join(dir, name), string(tables[name].Grids[0].File.Data))
		}
	}
	for _, kind := range kinds {
		share := fmt.Sprintf("%s: %d of %d caught", kind, caught[kind], planted[kind])
		t.Log(share)
		if 2*caught[kind] < planted[kind] {
			t.Errorf("%s, which is under half", share)
		}
	}
}
