package book

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

var withLists = sync.OnceValues(func() (*catalog.Catalog, error) { return catalog.Open("testdata", "../../samples/manuals") })

// The amounts are those worked in the samples' examples: first and second together come
// to 2,361.22, and small alone to 550.46. The auto policy comes to 1,057.
const (
	landlord = "id,program,effective_date,territory,construction,year_built,dwelling\n"
	heading  = ",sample-landlord,2027-01-01,"
	first    = "1,frame,2018,250000\n"
	second   = "3,masonry,1987,180000\n"
	small    = "1,masonry,2017,50000\n"
	auto     = "id,program,effective_date,part,age,value,use\n"
	autoRows = "A,sample-auto,2027-01-01,drivers,24,,\nA,,,vehicles,,10000,pleasure\nA,,,Driver,25,,\nA,,,,,10000,commute\n"
)

// openLists opens a book as from a pipe.
func openLists(t *testing.T, file string, opts Options) *Book {
	t.Helper()
	c, err := withLists()
	if err != nil {
		t.Fatal(err)
	}
	b, err := Open(c, io.MultiReader(strings.NewReader(file)), opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(b.Close)
	return b
}

// pick returns some columns of a CSV file, with a space between cells and a bar between rows.
func pick(t *testing.T, file string, columns ...string) string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, row := range rows[1:] {
		var cells []string
		for _, name := range columns {
			cells = append(cells, row[slices.Index(rows[0], name)])
		}
		lines = append(lines, strings.TrimSpace(strings.Join(cells, " ")))
	}
	return strings.Join(lines, "|")
}

func rateLists(t *testing.T, file string, opts Options) (string, *Summary) {
	t.Helper()
	var out strings.Builder
	s, err := openLists(t, file, opts).Rate(t.Context(), &out, sheet.CSV)
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), s
}

func TestListsInEveryShape(t *testing.T) {
	const locations = `"locations":[{"territory":1,"construction":"frame","year_built":2018,"dwelling":250000},{"territory":3,"construction":"masonry","year_built":1987,"dwelling":180000%s}]`
	const policy = `"id":"A","program":"sample-landlord","effective_date":"2027-01-01"`
	const joined = "id,program,effective_date,locations.territory,locations.construction,locations.year_built,locations.dwelling\n"
	record := "{" + policy + "," + fmt.Sprintf(locations, "") + "}"
	flat := "program,effective_date"
	for _, n := range []string{"1", "2"} {
		flat += strings.ReplaceAll(",locations.N.territory,locations.N.construction,locations.N.year_built,locations.N.dwelling", "N", n)
	}
	for _, c := range []struct{ name, file, want, says string }{
		{"repeated", landlord + "A" + heading + first + "A" + heading + second + "B" + heading + small, "rated 2361.22||rated 550.46", ""},
		{"given once", landlord + "A" + heading + first + "A,,," + second, "rated 2361.22|", ""},
		{"given last", landlord + "A,,," + first + "A" + heading + second, "rated 2361.22|", ""},
		{"spelled otherwise", landlord + "A" + heading + first + "A,Sample Landlord,1/1/2027," + second, "rated 2361.22|", ""},
		{"mixed", landlord + "X,sample,2020-06-01,A,,,100000\nX,sample,2020-06-01,A,,,100000\nB" + heading + small, "rated 200|rated 200|rated 550.46", ""},
		{"parts", auto + autoRows, "rated 1057|||", ""},
		{"flat", flat + "\n" + heading[1:] + strings.TrimSpace(first) + "," + second + heading[1:] + strings.TrimSpace(small) + ",NULL,,,\n", "rated 2361.22|rated 550.46", ""},
		{"joined, as from Parquet", joined + "A" + heading + "1; 3,frame; masonry,2018; 1987,250000; 180000\n", "rated 2361.22", ""},
		{"joined unevenly", joined + "A" + heading + "1; 3,frame,2018; 1987,250000; 180000\n", "invalid", "locations.construction does not have"},
		{"named by path", joined + "A" + heading + first + "A" + heading + second, "rated 2361.22|", ""},
		{"JSON Lines", record + "\n", "rated 2361.22", ""},
		{"JSON", "[\n" + record + "]", "rated 2361.22", ""},
		{"wrapped", `{"policies":[` + record + "]}", "rated 2361.22", ""},
		{"list first", "{" + fmt.Sprintf(locations, "") + "," + policy + "}", "rated 2361.22", ""},
		{"whole policies with one id", record + "\n" + record, "rated 2361.22|rated 2361.22", `the id "A" is also on line 2`},
		{"unknown key", "{" + policy + "," + fmt.Sprintf(locations, `,"street":"Elm"`) + "}", "rated 2361.22", `"street" is not a field of the locations`},
		{"a list that is not offered", `{"program":"sample","effective_date":"2020-06-01","territory":"A","dwelling":100000,` + fmt.Sprintf(locations, "") + "}", "invalid", "does not offer"},
		{"bad element", landlord + "A" + heading + first + "A,,,9,frame,2000,100000\n", "invalid|", `line 2: Location 2 (line 3): territory "9"`},
		{"warned element", landlord + "A" + heading + first + "A,,,1,frame,2030,100000\n", "", "Location 2 (line 3): year_built is after"},
		{"two dates", landlord + "A" + heading + first + "A,,2027-02-01," + second, "invalid|", `"2027-01-01" on line 2 and "2027-02-01" on line 3`},
		{"two programs", landlord + "A" + heading + first + "A,sample-auto,," + second, "invalid|", `"sample-auto" on line 3`},
		{"split", landlord + "A" + heading + first + "B" + heading + small + "A" + heading + second, "invalid|rated 550.46|invalid", `line 2: the id "A" is also on line 4`},
		{"id given once", landlord + "A" + heading + first + ",,," + second, "invalid|", "line 3 has no id"},
		{"blank id", landlord + "B" + heading + small + heading + second, "rated 550.46|invalid", "line 3 has no id, and may be part"},
		{"no id column", landlord[3:] + heading[1:] + small, "rated 550.46", "no id column"},
		{"bad row inside", landlord + "A" + heading + first + "A" + heading + "3,frame,1987,180,000\nA" + heading + second, "invalid||", "line 3, which is part of the policy, cannot be read"},
		{"empty row inside", landlord + "A" + heading + first + "A" + heading + ",,,\n", "invalid|", "line 3 has no element's fields"},
		{"wrong part", auto + autoRows + "A,,,drivers,30,5000,\n", "invalid||||", "has fields of the vehicles"},
		{"unknown part", auto + autoRows + "A,,,boats,,,\n", "invalid||||", "use drivers, vehicles or policy"},
		{"joined lists", auto + autoRows + "A,,,,30,5000,commute\n", "invalid||||", "both the drivers and the vehicles"},
	} {
		t.Run(c.name, func(t *testing.T) {
			out, _ := rateLists(t, c.file, Options{})
			if c.want != "" {
				same(t, pick(t, out, "status", "total"), c.want)
			}
			messages := strings.Trim(pick(t, out, "message"), "|")
			if !strings.Contains(messages, c.says) || c.says == "" && messages != "" {
				t.Errorf("the messages are %q, want %q", messages, c.says)
			}
		})
	}
}

func TestPoliciesStraddleChunks(t *testing.T) {
	var file strings.Builder
	file.WriteString(landlord)
	for i := range 3000 {
		fmt.Fprintf(&file, "P%d%s%sP%[1]d%[2]s%[4]s", i, heading, first, second)
	}
	file.WriteString("P7" + heading + small)
	out, s := rateLists(t, file.String(), Options{Workers: 3})
	same(t, []any{s.Rows, s.Policies, s.Rated, s.Invalid, s.Taxes, s.Total}, "[6001 3001 2999 2 327550.78 7081298.78]")
	same(t, pick(t, out, "id", "dwelling") == pick(t, file.String(), "id", "dwelling"), "true")

	b := openLists(t, file.String(), Options{})
	same(t, b.survey(t.Context()), "<nil>")
	found, err := b.findRepeats(t.Context(), 1000)
	same(t, []any{len(found), found.elsewhere("P7", 16), found.elsewhere("P8", 18), err}, "[2 6002 0 <nil>]")
}

func TestAPolicyTooLongToHoldStillComesOut(t *testing.T) {
	row := "A" + heading + strings.TrimSpace(first) + "," + strings.Repeat("x", 100_000) + "\n"
	out, s := rateLists(t, strings.TrimSpace(landlord)+",note\n"+strings.Repeat(row, 200)+"B"+heading+small, Options{})
	same(t, []any{s.Rows, s.Policies, s.Total, s.Reasons[0].Code, strings.Count(out, "\n")}, "[201 2 550.46 long_policy 202]")
}

func TestListsSurviveEveryFormat(t *testing.T) {
	for _, format := range []sheet.Format{sheet.TSV, sheet.XLSX, sheet.JSON, sheet.JSONLines, sheet.Parquet} {
		var file bytes.Buffer
		_, err := openLists(t, auto+autoRows, Options{}).Rate(t.Context(), &file, format)
		if err != nil {
			t.Fatal(err)
		}
		out, _ := rateLists(t, file.String(), Options{})
		same(t, pick(t, out, "total"), "1057|||")
	}
}

func TestTaxesAndItems(t *testing.T) {
	out, _ := rateLists(t, landlord+"A"+heading+first+"A"+heading+second+"B"+heading+small, Options{Items: true})
	same(t, pick(t, out, "premium", "fees", "taxes", "dwelling_property", "policy_minimum_premium"), "2227 25 109.22 2227||500 25 25.46 178 322")
	out, s := rateLists(t, auto+autoRows, Options{Items: true})
	same(t, pick(t, out, "policy_liability", "policy_collision"), "790 267|||")
	same(t, []any{strings.Contains(out, "taxes"), s.Taxes == nil}, "[false true]")
}

func TestASetFieldGoesToEveryElement(t *testing.T) {
	set := map[string]string{"program": "sample-auto", "effective_date": "2027-01-01", "points": "9"}
	out, _ := rateLists(t, "id,age,value,use\nA,70,,\nA,,20000,commute\n", Options{Mapping: fit.Mapping{Set: set}})
	same(t, pick(t, out, "total"), "1918|")
}

func TestAMappingReachesElementsOrIsRefused(t *testing.T) {
	m := fit.Mapping{Set: map[string]string{"program": "sample-landlord", "effective_date": "2027-01-01"}}
	const record = `{"locations":[{"territory":1,"construction":"masonry","year_built":2017,"dwelling":50000}]}`
	out, _ := rateLists(t, record, Options{Mapping: m})
	same(t, pick(t, out, "total", "message"), "550.46")

	m.Scale = map[string]string{"dwelling": "1000"}
	out, _ = rateLists(t, "locations.1.territory,locations.1.construction,locations.1.year_built,locations.1.dwelling\n1,masonry,2017,50\n", Options{Mapping: m, Items: true})
	same(t, pick(t, out, "dwelling_property", "message"), "178")
	c, _ := withLists()
	_, err := Open(c, strings.NewReader(record), Options{Mapping: m})
	same(t, strings.HasPrefix(fmt.Sprint(err), "dwelling is inside the list"), "true")
}

func TestAuditOfLists(t *testing.T) {
	file := "charged," + landlord
	// Without the fee, the tax is 4.85% of 2,227. The first location alone is 923 and 25, with 4.85% of that.
	for i, charged := range [][2]string{{"2361.22", ""}, {"2361.22", "2361.22"}, {"2252", ""}, {"2335.01", ""}, {"993.98", ""}, {"923", "1304"}} {
		file += fmt.Sprintf("%s,P%d%s%s%s,P%[2]d,,,%[6]s", charged[0], i, heading, first, charged[1], second)
	}
	var out strings.Builder
	s, err := openLists(t, file, Options{}).Audit(t.Context(), &out, sheet.CSV, decimal.Decimal{})
	if err != nil {
		t.Fatal(err)
	}
	same(t, pick(t, out.String(), "difference", "cause"), "0||0||-109.22 tax left out||-26.21 policy fee left out||-1367.24 Location 2 (line 11) left out|||")
	same(t, []int{s.Rows, s.Policies, s.Matched, s.Unchecked}, "[12 6 2 1]")
}

func TestAuditFindsAnElementsOtherValueAndTheCap(t *testing.T) {
	for _, c := range []struct{ file, want string }{
		// In frame, the second location is 7.85 x 180 x 1.15 = 1,625. With 923 and the fee, that is 2,573, and the tax is 124.79.
		{"charged," + landlord + "2697.79,A" + heading + first + ",A" + heading + second, "frame instead of masonry"},
		// The second edition gives 356 + 250, and the cap 530 x 1.10 = 583.
		{"id,program,effective_date,business,age,value,use,expiring_premium,charged\n" +
			"A,sample-auto,2027-09-01,renewal,45,,,530,606\nA,,,,,20000,pleasure,,\n", "renewal cap left off"},
	} {
		var out strings.Builder
		_, err := openLists(t, c.file, Options{}).Audit(t.Context(), &out, sheet.CSV, decimal.Decimal{})
		if err != nil {
			t.Fatal(err)
		}
		cause := pick(t, out.String(), "cause")
		if !strings.Contains(cause, c.want) {
			t.Errorf("the cause is %q, want %q", cause, c.want)
		}
	}
}

func TestImpactOfLists(t *testing.T) {
	date, _ := civil.Parse("2027-07-01")
	var details strings.Builder
	b := openLists(t, landlord+"A"+heading+first+"A"+heading+second, Options{})
	r, err := b.Impact(t.Context(), ImpactOptions{To: &date, By: []string{"territory", "peril"}, Details: &details, DetailsFormat: sheet.CSV})
	if err != nil {
		t.Fatal(err)
	}
	var groups []string
	for _, g := range slices.Concat(r.By[0].Groups, r.By[1].Groups) {
		groups = append(groups, g.Name+" "+g.To.String())
	}
	same(t, groups, "[1 923 3 1304 (whole policy) 134.22 property 2227 tax 109.22 policy_fee 25]")
	same(t, []any{r.Rows, r.Policies, r.Compared, r.Taxes.To}, "[2 1 1 109.22]")
	same(t, pick(t, details.String(), "to_total"), "2361.22|")
}

func TestPoliciesAsRisksAndBack(t *testing.T) {
	file := "number,note," + landlord[3:] + "7,a" + heading + first + "7,b,,," + second + "8,,sample,2020-06-01,A,,,100000\n9,,nowhere,,,,,\n"
	var policies []*Policy
	for p, err := range openLists(t, file, Options{Own: []manual.Field{{Name: "number"}}, ID: "number"}).Policies(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		policies = append(policies, p)
	}
	p := policies[0]
	same(t, []any{len(policies), p.Line(), len(p.Rows), p.Other, p.Varies, p.Errors}, "[3 2 2 map[note:a number:7] [note] []]")
	c, _ := withLists()
	same(t, []any{c.Quote(p.Risk).Total, c.Quote(policies[1].Risk).Total, policies[2].Errors[0].Code}, "[2361.22 200 unknown_program]")

	rows := Rows(p.Risk, "7")
	same(t, len(rows), "2")
	same(t, rows[1], "map[construction:masonry dwelling:180000 effective_date:2027-01-01 id:7 part:locations program:sample-landlord territory:3 year_built:1987]")
}
