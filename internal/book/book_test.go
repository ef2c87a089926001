package book

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// In the sample program a total is the fire rate, $50 for wind and a $50 fee.
// The rates for $100,000 in territories A to D are 100, 200, 200 and missing in
// 2020, and 110, 170, missing and 300 in 2021.
var sample = sync.OnceValues(func() (*catalog.Catalog, error) { return catalog.Open("testdata") })

func open(file string, opts Options) (*Book, error) {
	c, err := sample()
	if err != nil {
		return nil, err
	}
	if opts.Set == nil {
		opts.Set = map[string]string{"program": "sample", "effective_date": "2020-06-01"}
	}
	return Open(c, strings.NewReader(file), opts)
}

func mustOpen(t testing.TB, file string, opts Options) *Book {
	t.Helper()
	b, err := open(file, opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(b.Close)
	return b
}

func same(t *testing.T, got any, want string) {
	t.Helper()
	text := fmt.Sprint(got)
	if text != want {
		t.Errorf("\n got %s\nwant %s", text, want)
	}
}

func TestRateKeepsEveryRowAndColumn(t *testing.T) {
	var out strings.Builder
	s, err := mustOpen(t, "Policies\n\nTerr.,Cov A,Total,dweling\nA,\"$100,000.00\",=1+1,x\nD,100000,,\nA,100,000,1,2\nE,100000\n",
		Options{Mapping: fit.Mapping{Map: map[string]string{"terr": "territory"}}}).Rate(t.Context(), &out, sheet.CSV)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil || len(rows) != 5 {
		t.Fatalf("%v in %s", err, &out)
	}
	same(t, rows[0], "[Terr. Cov A input_total dweling edition status premium fees total decision message]")
	same(t, rows[1], "[A $100,000.00 '=1+1 x 2020-01-01 rated 150 50 200 accept ]")
	for i, want := range []string{"unrated line 5: this copy", "invalid line 6: the row has 5 cells", `invalid line 7: territory "E"`} {
		got := rows[i+2][5] + " " + rows[i+2][8] + rows[i+2][10]
		if !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want it to start %q", got, want)
		}
	}
	same(t, []any{s.Rows, s.Rated, s.Unrated, s.Invalid, s.Total, len(s.Reasons)}, "[4 1 1 2 200 3]")
	same(t, s.UnknownColumns, "[{Total } {dweling }]")
	same(t, s.Notices[1:], "[some rows have fewer cells than the header (1, from line 7), and the rest were read as empty]")
}

func TestALineOfTotalsIsNamed(t *testing.T) {
	s, err := mustOpen(t, "id,territory,dwelling\nGrand Total:,,100000\n", Options{}).Rate(t.Context(), io.Discard, sheet.CSV)
	if err != nil {
		t.Fatal(err)
	}
	same(t, s.Rows, "0")
	same(t, s.OtherLines, "[{header 1 1 id, territory, dwelling} {footer 1 2 Grand Total:, 100000}]")
}

func TestATitleThatNamesFieldsIsNotTheHeader(t *testing.T) {
	b := mustOpen(t, "Program,sample,Effective date,1/1/2020\nterritory,dwelling,alarm\nA,100000,no\n", Options{})
	same(t, b.in.Header, "[territory dwelling alarm]")
}

func TestMapAndSetDisplaceTheBooksOwnColumns(t *testing.T) {
	s, err := mustOpen(t, "territory,dwelling,New Limit,county\nA,100000,300000,Elsewhere\n", Options{Mapping: fit.Mapping{
		Map: map[string]string{"new limit": "Cov A", "county": ""},
		Set: map[string]string{"program": "sample", "effective_date": "1/1/2021", "territory": "B"},
	}}).Rate(t.Context(), io.Discard, sheet.CSV)
	if err != nil {
		t.Fatal(err)
	}
	same(t, []any{s.Total, len(s.Notices)}, "[610 2]")
}

func TestBooksThatCannotBeRated(t *testing.T) {
	for want, mapping := range map[string]fit.Mapping{
		`there is no column "terrytory" to map; did you mean "territory"?`: {Map: map[string]string{"terrytory": "territory"}},
		`no program has a field "dweling"; did you mean "dwelling"?`:       {Set: map[string]string{"dweling": "1"}},
		"no column is named for a field":                                   {Map: map[string]string{"territory": ""}},
		"there is no program column":                                       {Set: map[string]string{}},
		`there is no program "smple"`:                                      {Set: map[string]string{"program": "smple"}},
		"there is no effective_date column":                                {Set: map[string]string{"program": "sample"}},
	} {
		b, err := open("territory\nA\n", Options{Mapping: mapping})
		if err == nil {
			_, err = b.Rate(t.Context(), io.Discard, sheet.CSV)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAuditFindsEachSlip(t *testing.T) {
	cases := []struct{ row, difference, cause string }{
		{"A,,,,200", "0", ""},
		{"A,,,,200.50", "0.50", ""},
		{"A,,,,210", "10", "edition 2021-01-01"},
		{"A,North,,,$300.00", "100", "territory B or C instead of A"},
		{"A,,yes,,200", "10", "alarm credit left off"},
		{"A,,,2020,200", "40", "credit left off: New home"},
		{"A,,,,150", "-50", "policy fee left out"},
		{"B,,yes,,300", "20", "alarm credit left off"},
		{"B,,,2020,160", "-60", "territory A instead of B"},
		{"B,,yes,2020,173", "-35", "unexplained"},
		{"A,,,,", "", ""},
		{"D,,,,400", "", ""},
	}
	file := "dwelling,territory,county,alarm,year_built,Charged Premium\n"
	for _, c := range cases {
		file += "100000," + c.row + "\n"
	}
	file += "50000,B,,,,150\n" // territory A, or B without its fee
	cases = append(cases, struct{ row, difference, cause string }{"", "-50", "territory A instead of B; policy fee left out"})

	var out strings.Builder
	s, err := mustOpen(t, file, Options{}).Audit(t.Context(), &out, sheet.CSV, decimal.New(50, 2))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	for i, c := range cases {
		same(t, rows[i+1][13:], fmt.Sprint([]string{c.difference, c.cause}))
	}
	same(t, []any{s.Matched, s.Overcharged, s.Undercharged, s.Unchecked, s.Net, s.Causes[0]}, "[2 {5 180} {4 195} 2 -15 {another territory 3 -10}]")
}

func impact(t *testing.T, file string, workers int, opts ImpactOptions) *ImpactReport {
	from, _ := civil.Of(2020, 1, 1)
	opts.From = &from
	opts.To = new(from.AddYears(1))
	r, err := mustOpen(t, file, Options{Workers: workers}).Impact(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (c Change) String() string { return fmt.Sprintf("%v>%v %v%%", c.From, c.To, c.Percent) }

func TestImpact(t *testing.T) {
	// The new home would lose its credit if its age moved with the edition.
	r := impact(t, "id,territory,dwelling,year_built,agency\na,A,100000,,10\nnew,A,100000,2020,9\nb,B,100000,,9\nc,C,100000,,\nd,D,100000,,\ne,E,100000,,\n",
		0, ImpactOptions{By: []string{"peril", "territory", "Agency"}})
	same(t, []int{r.Rows, r.Compared, r.OnlyFrom, r.OnlyTo, r.Neither}, "[6 3 1 1 1]")
	same(t, []Change{r.Premium, r.Total}, "[510>496 -2.75% 660>646 -2.12%]")
	var lines []string
	for _, by := range r.By {
		for _, g := range by.Groups {
			lines = append(lines, fmt.Sprint(g.Name, " ", g.Risks, " ", g.Change))
		}
	}
	for _, b := range r.Bands {
		if b.Risks > 0 {
			lines = append(lines, fmt.Sprint(b.Name, " ", b.Risks, " ", b.Share))
		}
	}
	for _, m := range append(r.Increases, r.Decreases[0], *r.Highest, *r.Lowest) {
		lines = append(lines, m.ID)
	}
	for _, o := range r.OneSided {
		lines = append(lines, fmt.Sprint(o.ID, " ", o.Side, " ", o.Total, " ", o.Status))
	}
	same(t, strings.Join(lines, "|"), "fire 3 360>346 -3.89%|policy_fee 3 150>150 0.00%|wind 3 150>150 0.00%|"+
		"A 2 360>376 4.44%|B 1 300>270 -10.00%|9 2 460>436 -5.22%|10 1 200>210 5.00%|"+
		"down 5 to 10% 1 33.33|up 0 to 5% 2 66.67|a|new|b|a|b|c from 300 unrated|d to 400 unrated")
}

func longBook(rows int) string {
	var file strings.Builder
	file.WriteString("id,territory,dwelling\n")
	for i := range rows {
		fmt.Fprintf(&file, "%d,%c,%d\n", i, "ABABABCDE"[i%9], 50_000+i%1000*100)
	}
	return file.String()
}

func TestNothingDependsOnTheNumberOfWorkers(t *testing.T) {
	file := longBook(30_000)
	var details [2]strings.Builder
	one := impact(t, file, 1, ImpactOptions{Details: &details[0], DetailsFormat: sheet.CSV})
	many := impact(t, file, 7, ImpactOptions{Details: &details[1], DetailsFormat: sheet.CSV})
	if !reflect.DeepEqual(one, many) || details[0].String() != details[1].String() || len(one.OneSided) != MaxOneSided {
		t.Error("one worker and seven disagree")
	}
	lines := strings.Split(details[1].String(), "\n")
	for i := range 30_000 {
		if !strings.HasPrefix(lines[i+1], fmt.Sprint(i, ",")) {
			t.Fatalf("row %d is %s", i, lines[i+1])
		}
	}
}

// A fullDisk takes so many writes.
type fullDisk int

func (d *fullDisk) Write(p []byte) (int, error) {
	*d--
	if *d < 0 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func TestRunsEndEarly(t *testing.T) {
	file := longBook(30_000)
	_, err := mustOpen(t, file, Options{Workers: 4}).Rate(t.Context(), new(fullDisk(3)), sheet.CSV)
	if !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("on a full disk: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err = mustOpen(t, file, Options{Workers: 4, Progress: func(Progress) { cancel() }}).Rate(ctx, io.Discard, sheet.CSV)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	_, err = mustOpen(t, file, Options{Workers: 4, Progress: func(Progress) { panic("slip") }}).Rate(t.Context(), io.Discard, sheet.CSV)
	if err == nil {
		t.Error("a panic in a worker went unreported")
	}
	_, err = mustOpen(t, file+strings.Repeat("x", 2<<20), Options{Name: "b.csv"}).Rate(t.Context(), io.Discard, sheet.CSV)
	same(t, err, "b.csv: line 30002 is longer than 1 MiB, which is the limit for a row")
}

func TestRatedRowsAllocateNothing(t *testing.T) {
	allocations := func(rows int) int {
		file := "territory,dwelling\n" + strings.Repeat("A,\"$100,000\"\n", rows)
		return int(testing.AllocsPerRun(1, func() {
			s, err := mustOpen(t, file, Options{Workers: 1}).Rate(t.Context(), io.Discard, sheet.CSV)
			if err != nil || s.Rated != rows {
				t.Fatal(s, err)
			}
		}))
	}
	few := allocations(5_000)
	many := allocations(55_000)
	if many > few+500 {
		t.Errorf("50,000 more rows took %d more allocations", many-few)
	}
}
