package catalog

import (
	"encoding/csv"
	"encoding/json"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

var bundled = sync.OnceValues(func() (*Catalog, error) { return Open() })

// knownRisks returns the risks of the books with known totals.
func knownRisks(t testing.TB, pattern string) (*Catalog, []risk.Risk) {
	c, err := bundled()
	if err != nil {
		t.Fatal(err)
	}
	var risks []risk.Risk
	paths, _ := filepath.Glob("../../../testdata/books/" + pattern)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows[1:] {
			r := risk.Risk{}
			for i, name := range rows[0] {
				r[name] = row[i]
			}
			delete(r, "expected_total")
			risks = append(risks, r)
		}
	}
	if len(risks) == 0 {
		t.Fatal("no risks")
	}
	return c, risks
}

// vary changes a few of a risk's fields, mostly to values that their inputs allow.
func vary(t *testing.T, c *Catalog, rng *rand.Rand, r risk.Risk) risk.Risk {
	p, err := c.Program(r["program"])
	if err != nil {
		t.Fatal(err)
	}
	e, err := p.Named(r["effective_date"])
	if err != nil {
		t.Fatal(err)
	}
	r = maps.Clone(r)
	for range rng.IntN(4) {
		in := e.Inputs[rng.IntN(len(e.Inputs))]
		switch {
		case rng.IntN(10) == 0:
			r[in.Name] = []string{"", "junk", "0", "-1", "9000000000000000000", " "}[rng.IntN(6)]
		case len(in.Values) > 0:
			r[in.Name] = in.Values[rng.IntN(len(in.Values))].Text
		case in.Type == value.YesNo:
			r[in.Name] = []string{"yes", "no"}[rng.IntN(2)]
		case in.Type == value.Dollars:
			r[in.Name] = strconv.Itoa(rng.IntN(300_000))
		case in.Type == value.Date:
			r[in.Name] = strconv.Itoa(2009+rng.IntN(18)) + "-03-01"
		default:
			r[in.Name] = strconv.Itoa(rng.IntN(5))
		}
	}
	return r
}

func rowOf(r risk.Risk, columns []string) []string {
	cells := make([]string, len(columns))
	for i, name := range columns {
		cells[i] = r[name]
	}
	return cells
}

func number(t *testing.T, text string) decimal.Decimal {
	d, err := decimal.Parse(text)
	if err != nil {
		t.Fatalf("%q is not an amount", text)
	}
	return d
}

// A book's plan is specialized for its columns and has no trace, and a quote's is neither.
func TestABookAndAQuoteAgreeAndTheItemsAddUp(t *testing.T) {
	c, risks := knownRisks(t, "*.csv")
	rng := rand.New(rand.NewPCG(1, 1))
	statuses := map[result.Status]int{}
	for range 3000 {
		r := vary(t, c, rng, risks[rng.IntN(len(risks))])
		res := c.Quote(r)
		statuses[res.Status]++

		columns := slices.DeleteFunc(slices.Sorted(maps.Keys(r)), func(name string) bool { return r[name] == "" && rng.IntN(4) > 0 })
		row := c.NewRater(columns).Rate(rowOf(r, columns))
		var messages []string
		for _, e := range res.Errors {
			messages = append(messages, e.Message)
		}
		for _, w := range res.Warnings {
			messages = append(messages, w.Message)
		}
		if got, want := string(row.AppendMessage(nil)), strings.Join(messages, worksheet.MessageSeparator); row.Status != res.Status || got != want {
			t.Fatalf("%v\nin a book: %s, %s\nas a quote: %s, %s", r, row.Status, got, res.Status, want)
		}
		if res.Status != result.Rated {
			if len(res.Errors) == 0 || res.Total != "" || len(res.Items) > 0 {
				t.Fatalf("%v is %s with errors %v and total %q", r, res.Status, res.Errors, res.Total)
			}
			continue
		}
		if row.Total.String() != res.Total || row.Decision != res.Underwriting.Decision {
			t.Fatalf("%v\nin a book: %v, %s\nas a quote: %s, %s", r, row.Total, row.Decision, res.Total, res.Underwriting.Decision)
		}
		checkSums(t, res)
	}
	if len(statuses) != 3 || statuses[result.Rated] < 1000 {
		t.Errorf("the risks do not try enough: %v", statuses)
	}
}

func TestALaterQuoteLeavesAnEarlierResultAlone(t *testing.T) {
	c, risks := knownRisks(t, "*.csv")
	rng := rand.New(rand.NewPCG(3, 3))
	encode := func(res *result.Result) string {
		text, err := json.Marshal(res)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	var kept []*result.Result
	var atFirst []string
	for range 500 {
		r := vary(t, c, rng, risks[rng.IntN(len(risks))])
		kept = append(kept, c.Quote(r))
		atFirst = append(atFirst, encode(kept[len(kept)-1]))
	}
	for i, res := range kept {
		if got := encode(res); got != atFirst[i] {
			t.Fatalf("now:      %s\nat first: %s", got, atFirst[i])
		}
	}
}

func checkSums(t *testing.T, res *result.Result) {
	var sum decimal.Decimal
	for _, it := range res.Items {
		sum, _ = sum.Add(number(t, it.Premium))
		last := ""
		for _, s := range res.Worksheet {
			if s.Coverage == it.Coverage && s.Item == it.Name {
				last = s.Amount
			}
		}
		if number(t, last).Cmp(number(t, it.Premium)) != 0 {
			t.Fatalf("%s: the worksheet ends at %s for %+v", res.ID, last, it)
		}
	}
	total, _ := sum.Add(number(t, res.Fees))
	if sum.Sign() <= 0 || sum.Cmp(number(t, res.Premium)) != 0 || total.Cmp(number(t, res.Total)) != 0 {
		t.Fatalf("%s: the items come to %v; premium %s, fees %s, total %s", res.ID, sum, res.Premium, res.Fees, res.Total)
	}
}

func TestAHigherLimitNeverLowersABasePremium(t *testing.T) {
	c, risks := knownRisks(t, "*.csv")
	rng := rand.New(rand.NewPCG(2, 2))
	basePremiums := func(r risk.Risk, coverage string, limit int) map[string]decimal.Decimal {
		amounts := map[string]decimal.Decimal{}
		for _, s := range c.Quote(r.With(risk.Risk{coverage: strconv.Itoa(limit)})).Worksheet {
			if _, seen := amounts[s.Item]; !seen && s.Coverage == coverage && s.Operation != "figure" {
				amounts[s.Item] = number(t, s.Amount)
			}
		}
		return amounts
	}
	compared := 0
	for range 1500 {
		r, coverage := risks[rng.IntN(len(risks))], []string{"dwelling", "contents"}[rng.IntN(2)]
		low := 1 + rng.IntN([]int{2000, 60_000, 400_000}[rng.IntN(3)])
		high := low + 1 + rng.IntN([]int{10, 1500, 50_000}[rng.IntN(3)])
		lower := basePremiums(r, coverage, low)
		for item, higher := range basePremiums(r, coverage, high) {
			if compared++; higher.Cmp(lower[item]) < 0 {
				t.Fatalf("%s: %s %s is %v at %d and %v at %d", r["id"], coverage, item, lower[item], low, higher, high)
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d premiums were compared", compared)
	}
}

func TestQuotingFromManyGoroutines(t *testing.T) {
	reference, risks := knownRisks(t, "*.csv")
	c, err := Open() // afresh, so that they race to compile too
	if err != nil {
		t.Fatal(err)
	}
	var wg sync.WaitGroup
	for start := range 8 {
		wg.Go(func() {
			for i := start % 2; i < len(risks); i += 2 {
				if got, want := c.Quote(risks[i]), reference.Quote(risks[i]); got.Total != want.Total || len(got.Worksheet) != len(want.Worksheet) {
					t.Errorf("%s: total %q, want %q", got.ID, got.Total, want.Total)
				}
			}
		})
	}
	wg.Wait()
}

// ratedRows returns a Rater for a book, and its rows that rate with no warning.
func ratedRows(t testing.TB, book string) (*Rater, [][]string) {
	c, risks := knownRisks(t, book)
	columns := slices.Sorted(maps.Keys(risks[0]))
	rater := c.NewRater(columns)
	var rows [][]string
	for _, r := range risks {
		if row := rater.Rate(rowOf(r, columns)); row.Status == result.Rated && len(row.Warnings()) == 0 {
			rows = append(rows, rowOf(r, columns))
		}
	}
	return rater, rows
}

func books() []string {
	paths, _ := filepath.Glob("../../../testdata/books/??.csv")
	for i := range paths {
		paths[i] = filepath.Base(paths[i])
	}
	return paths
}

func TestRatingARowAllocatesNothing(t *testing.T) {
	for _, book := range books() {
		rater, rows := ratedRows(t, book)
		message := make([]byte, 0, 1000)
		allocations := testing.AllocsPerRun(5, func() {
			for _, cells := range rows {
				message = rater.Rate(cells).AppendMessage(message[:0])
			}
			rater.Prepare(rows[:50])
			message = rater.Settled(0).AppendMessage(message[:0])
		})
		if allocations != 0 || len(rows) < 50 {
			t.Errorf("%s: %v allocations for %d rows", book, allocations, len(rows))
		}
	}
}

// BenchmarkRisk rates the same risks from text one by one, in batches as a book does, and with the trace on as a quote does.
func BenchmarkRisk(b *testing.B) {
	for _, book := range books() {
		rater, rows := ratedRows(b, book)
		b.Run(book+"/row", func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				rater.Rate(rows[i%len(rows)])
			}
		})
		b.Run(book+"/batch", func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if i%BatchSize == 0 {
					rater.Prepare(rows[:BatchSize])
				}
				rater.Settled(i % BatchSize)
			}
		})
		risks := make([]risk.Risk, len(rows))
		for i, cells := range rows {
			risks[i] = risk.Risk{}
			for k, name := range rater.columns {
				if cells[k] != "" {
					risks[i][name] = cells[k]
				}
			}
		}
		b.Run(book+"/quote", func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				rater.catalog.Quote(risks[i%len(risks)])
			}
		})
	}
}

// BenchmarkLoad reads a program and compiles its latest edition, as one quote from the command line must.
func BenchmarkLoad(b *testing.B) {
	c, _ := knownRisks(b, "*.csv")
	for _, name := range c.Names() {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				fresh, err := Open()
				if err == nil {
					_, _, err = fresh.Edition(name, "")
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
