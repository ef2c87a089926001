package fit

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

var manuals = sync.OnceValues(func() (*catalog.Catalog, error) { return catalog.Open("testdata") })

// fitTable fits a table whose rows are parted by semicolons, with a mapping's lines.
func fitTable(table string, lines ...string) (*Fit, error) {
	c, err := manuals()
	if err != nil {
		return nil, err
	}
	m, err := Read(strings.NewReader("set program=plain\n" + strings.Join(lines, "\n")))
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for row := range strings.SplitSeq(table, ";") {
		rows = append(rows, strings.Split(row, ","))
	}
	return New(Fields{Catalog: c}, rows[0], rows[1:], m)
}

func mustFit(t testing.TB, table string, lines ...string) *Fit {
	t.Helper()
	f, err := fitTable(table, lines...)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// convert gives each row's own cells, with ! after a row that has an error and ? after one with a warning.
func convert(f *Fit) (string, Report) {
	c := f.NewConverter()
	var rows []string
	for i, cells := range f.sample {
		var row Row
		c.Convert(&row, cells, i+2)
		text := strings.Join(row.Cells[:len(cells)], ",")
		if row.Errors != nil {
			text += "!"
		}
		if row.Warning != "" {
			text += "?"
		}
		rows = append(rows, text)
	}
	return strings.Join(rows, ";"), f.Report(c.Counts(), "line")
}

func TestConvert(t *testing.T) {
	for _, c := range []struct{ table, mapping, want string }{
		{`id,remark,dwelling,city,alarm;NA,NULL,null ,N/A,\N;1,,#N/A,None,None`, "", "NA,NULL,,,;1,,#N/A,,None"},
		{"region,deductible;NA,None;NULL,NaN", "", "NA,None;,"},
		{"construction;1;01;2;NULL;#1", "value construction:1=frame\nvalue construction:=masonry", "frame;frame;2;masonry;#1"},
		{"Bldg;250;250.125;$1.5;250K;NULL;250.10000000000002", "map Bldg=dwelling\nscale Cov A=1000", "250000;250125;1500;250K;;250100"},
		{"deductible;1;2%;9", "scale deductible=1000\nvalue deductible:9=500", "1000;2%;500"},
		{"effective_date,bought;3/4/2022,31/1/2020;3/31/2022,", "date-format D/M/YYYY", "2022-04-03,2020-01-31;3/31/2022,!"},
		{"effective_date;3/4/2022;4/4/2022;31/3/2022", "", "2022-03-04?;2022-04-04;31/3/2022?"},
		{"effective_date;41519", "", "2013-09-02?"},
		{"effective_date;41519;44530", "", "2013-09-02;2021-11-30"},
		{"effective_date;41519;120119", "", "2013-09-02!;120119?"},
		{"effective_date;41519", "date-format serial", "2013-09-02"},
		{"Bldg Amt,Hurr Ded;250000,0;,;NULL,2%", "", "250000,0?;,;NULL,2%?"},
		{"Bldg Amt;250000", "map Bldg Amt=", "250000"},
	} {
		f := mustFit(t, c.table, c.mapping)
		before := fmt.Sprint(f.sample)
		got, _ := convert(f)
		if got != c.want || fmt.Sprint(f.sample) != before {
			t.Errorf("%s with %q:\n got %s\nwant %s", c.table, c.mapping, got, c.want)
		}
	}
}

func TestReportCountsByColumn(t *testing.T) {
	_, r := convert(mustFit(t, "contents,alarm,Dwlng Amt,Insured;NULL,NA,,A;NULL,yes,250000,NULL"))
	got := fmt.Sprint(r.NullCells, r.UnknownColumns, r.Doubts[0].Rows, r.Doubts[0].Line, r.Doubts[0].Fix)
	want := `[{contents 2} {alarm 1}] [{Dwlng Amt dwelling} {Insured }] 1 3--map "Dwlng Amt=dwelling"`
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// The advice is a field and any scale, or the candidates in brackets where the evidence is not enough.
func TestGuesses(t *testing.T) {
	for table, want := range map[string]string{
		"Bldg Amt;240000":                  "dwelling",
		"dweling;240000":                   "dwelling",
		"dweling,Cov A;240000,100000":      "",
		"Dwelling ($000);250":              "dwelling*1000",
		"Bldg Amt;250;180":                 "dwelling*1000",
		"Dwelling Premium;250000":          "",
		"Dwelling Fire;312":                "",
		"Bldg Amt,Dwlg Limit;90000,100000": "[dwelling] [dwelling]",
		"TIV;240000":                       "[dwelling]",
		"Loan Amount;240000":               "",
		"TIV,dwelling;240000,200000":       "",
		"Deduct Amt;1000":                  "deductible",
		"Hurr Ded,deductible;2%,500":       "[wind_deductible]",
		"Prior Deductible;1000":            "",
		"County name;Wake":                 "county",
		"Cnty;Wake":                        "county",
		"Cnty,county;Wake,Wake":            "",
		"class_7;yes":                      "",
		"X1;Masonry;Frame":                 "construction",
		"Constr Cd;1;2":                    "[construction]",
		"Mailing City;Raleigh":             "",
	} {
		var got []string
		for _, g := range mustFit(t, table).Guesses() {
			switch {
			case g.Field == "":
				got = append(got, fmt.Sprint(g.Candidates))
			case g.Scale != "":
				got = append(got, g.Field+"*"+g.Scale)
			default:
				got = append(got, g.Field)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", table, got, want)
		}
	}
}

func TestUnknownValues(t *testing.T) {
	got := fmt.Sprint(mustFit(t, "construction;1;2;2;Frame;NULL", "value construction:1=frame").UnknownValues())
	if got != "[{0 construction 2 2 [frame masonry]}]" {
		t.Error(got)
	}
}

func TestMappingsThatAreRefused(t *testing.T) {
	for line, want := range map[string]string{
		"value construction=frame":  `line 2: value "construction=frame" is not of the form`,
		"value construction:1=fram": `construction "fram" is not an allowed value`,
		"value constructon:1=frame": `did you mean "construction"?`,
		"scale dwelling=0":          "is not a number above zero",
		"scale construction=1000":   "cannot be scaled",
		"date-format %m%d":          "is not a date format",
		"scael dwelling=1000":       `did you mean "scale"?`,
	} {
		_, err := fitTable("construction,dwelling;1,2", line)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}

func TestASavedMappingReadsBack(t *testing.T) {
	m, err := Read(strings.NewReader("\ufeff# ours\r\n--map \"A=B #2=dwelling\"\r\nmap City=\nset id=a=b\nvalue form:1:A=DP1\nscale cov a=10\nscale Cov A=1000\ndate-format D/M/YYYY"))
	want := Mapping{
		Map:        map[string]string{"A=B #2": "dwelling", "City": ""},
		Set:        map[string]string{"id": "a=b"},
		Values:     map[string]map[string]string{"form": {"1:A": "DP1"}},
		Scale:      map[string]string{"Cov A": "1000"},
		DateFormat: "D/M/YYYY",
	}
	if err != nil || !reflect.DeepEqual(m, want) {
		t.Fatalf("got %+v, %v", m, err)
	}
	var file strings.Builder
	err = m.Write(&file)
	if err != nil {
		t.Fatal(err)
	}
	m, err = Read(strings.NewReader(file.String()))
	if err != nil || !reflect.DeepEqual(m, want) {
		t.Errorf("got %+v, %v from %s", m, err, &file)
	}
}

func TestConvertingAllocatesNothing(t *testing.T) {
	f := mustFit(t, "effective_date,construction,dwelling,contents,Hurr Ded,Cnty;53122,1,250.5,NULL,2%,Wake",
		"value construction:1=frame", "scale dwelling=1000", "date-format MDDYY")
	c := f.NewConverter()
	var row Row
	allocations := testing.AllocsPerRun(100, func() {
		c.Reset()
		c.Convert(&row, f.sample[0], 2)
	})
	if allocations > 0 || !slices.Equal(row.Cells[:4], []string{"2022-05-31", "frame", "250500", ""}) {
		t.Errorf("%v allocations for %q", allocations, row.Cells)
	}
}

func FuzzConvert(f *testing.F) {
	f.Add("31OCT22:00:00", "250.10000000000002", "Dwlg ($000)", "date-format MDDYY")
	f.Add("2021-11-01T03:30:00Z", "2.5K", "Hurr Ded", "value dwelling:*=1")
	f.Fuzz(func(t *testing.T, date, amount, heading, line string) {
		if strings.ContainsAny(date+amount+heading, ",;") {
			t.Skip()
		}
		fitted, err := fitTable(fmt.Sprintf("effective_date,contents,%s;%s,%s,%[3]s", heading, date, amount), "scale contents=1000", line)
		if err != nil {
			t.Skip()
		}
		convert(fitted)
		if !slices.Equal(fitted.sample[0], []string{date, amount, amount}) {
			t.Errorf("the row's own cells became %q", fitted.sample[0])
		}
	})
}
