package web_test

import (
	"fmt"
	"html"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

// gappedManual is a made-up program whose premium is the limit in hundreds, times a factor that it mostly lacks.
var gappedManual = map[string]string{
	"program.hcl": `program {
  title = "Gapped"
}
input "dwelling" {
  type = "dollars"
  role = "option"
}
input "deductible" {
  type   = "dollars"
  role   = "option"
  values = [500, 1000, 2500]
}
input "walls" {
  type   = "choice"
  label  = "Outer walls"
  values = ["frame", "brick_veneer"]
}
`,
	"2020-01-01/rules.hcl": `coverage "dwelling" {
  limit = dwelling
}
table "deductible_factor" {
  cite   = "Rule 4"
  keys   = [deductible, walls]
  across = walls
  expect = { deductible = "decreasing" }
}
premium "fire" {
  coverage = "dwelling"
  step "Base" {
    cite  = "Rule 1"
    value = limit / 100 * deductible_factor(deductible, walls)
    round = 0
  }
}
`,
	"2020-01-01/tables/deductible_factor.csv": "deductible,frame,brick_veneer\n500,1.00,0.90\n1000,missing,missing\n2500,missing,missing\n",
}

const supplementFile = "gapped/2020-01-01/tables/deductible_factor.csv"

func putFile(t *testing.T, dir, name, text string) {
	t.Helper()
	name = filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func fileText(dir, name string) string {
	data, _ := os.ReadFile(filepath.Join(dir, name)) // one that is not there is empty
	return string(data)
}

// gappedServer serves gappedManual from one folder, under an empty one to write in.
func gappedServer(t *testing.T) (s *servertest.Server, filed, own string) {
	filed = t.TempDir()
	own = t.TempDir()
	for name, text := range gappedManual {
		putFile(t, filed, "gapped/"+name, text)
	}
	return servertest.Start(t, servertest.Watching(t, filed, own)), filed, own
}

func gappedQuote(deductible, walls string) string {
	return "deductible=" + deductible + "&dwelling=100000&effective_date=2024-06-01&program=gapped&walls=" + walls
}

func figureForm(deductible, walls, figure string) url.Values {
	return url.Values{
		"edition": {"2020-01-01"}, "quote": {gappedQuote(deductible, walls)}, "source": {"Page 12"},
		"table": {"deductible_factor"}, "key.0": {deductible, walls}, "value.0": {figure},
	}
}

const asForm = "Content-Type: application/x-www-form-urlencoded"

func sendFigures(s *servertest.Server, form url.Values, headers ...string) servertest.Answer {
	return s.Ask("POST /manuals/gapped/figures", form.Encode(), append(headers, asForm)...)
}

func confirming(form url.Values, warned servertest.Answer) url.Values {
	form.Set("confirm", regexp.MustCompile(`name="confirm" value="(\w+)"`).FindStringSubmatch(warned.Body)[1])
	return form
}

func bindGapped(s *servertest.Server, deductible, address string) {
	body := fmt.Sprintf(`{"risk": {"program": "gapped", "effective_date": "2024-06-01", "dwelling": 100000, "deductible": %s, "walls": "frame",
		"named_insured": "Sample Insured", "address": %q}}`, deductible, address)
	s.Ask("POST /v1/policies", body, "Content-Type: application/json").Expect(201)
}

func TestAFigureIsWrittenOnceWithItsSource(t *testing.T) {
	s, _, own := gappedServer(t)
	s.Ask("GET /quote?"+gappedQuote("1000", "brick_veneer"), "").Expect(200, "Enter the missing figure", `name="key.0" value="brick_veneer"`)
	for range 2 {
		next := sendFigures(s, figureForm("1000", "brick_veneer", "0.85")).Expect(303).Header.Get("Location")
		s.Ask("GET "+next, "").Expect(200, "$850", "supplied in")
	}
	s.Ask("GET /manuals/gapped/2020-01-01/deductible_factor", "").Expect(200, "2 printed, 1 supplied, 3 missing", "from Page 12")
	want := "deductible,walls,value,note\n1000,brick_veneer,0.85,\"Entered by local on 2024-06-01 12:00 UTC, from Page 12\"\n"
	if got := fileText(own, supplementFile); got != want {
		t.Errorf("the supplement is\n%s\nwant\n%s", got, want)
	}
}

func TestATableIsPastedWideOrLong(t *testing.T) {
	for name, text := range map[string]string{
		"wide":       "Table 4\r\nDeductible\tFrame\tBrick veneer\r\n$500\t1\t.9\r\n$1,000\t0.95\t0.85\r\n$2,500\t\t0.75\r\n",
		"transposed": "Outer walls\t$1,000\t$2,500\nframe\t0.95\t-\nbrick_veneer\t0.85\t0.75\n",
		"long":       "walls\tdeductible\tFactor\nframe\t1000\t0.95\nbrick veneer\t1000\t0.85\nbrick veneer\t2500\t0.75\n",
	} {
		t.Run(name, func(t *testing.T) {
			s, _, own := gappedServer(t)
			sendFigures(s, url.Values{"paste.deductible_factor": {text}, "source": {"Page 12"}}).Expect(303)
			s.Ask("GET /quote?"+gappedQuote("1000", "frame"), "").Expect(200, "$950")
			s.Ask("GET /quote?"+gappedQuote("2500", "brick_veneer"), "").Expect(200, "$750")
			s.Ask("GET /quote?"+gappedQuote("2500", "frame"), "").Expect(200, "Enter the missing figure")
			if got := strings.Count(fileText(own, supplementFile), "Page 12"); got != 3 {
				t.Errorf("%d rows were written; want the 3 that the manual lacked", got)
			}
		})
	}
}

func TestBadFiguresWriteNothingAndKeepTheForm(t *testing.T) {
	s, _, own := gappedServer(t)
	for text, why := range map[string]string{
		"1000\t0.95\n2500\t0.9":                                             "no column is headed",
		"Deductible\tFrame\n1000\t0.95\n2500\tlow":                          "row 2 below the headings",
		"Deductible\tFrame\tStraw\n1000\t0.95\t0.9":                         "no column is headed",
		"Deductible\tFrame\n1000\t0.95\n1000\t0.94":                         "keep one",
		"Deductible\tFrame\n1000\t0.95\t0.85":                               "3 cells",
		"Deductible\tFrame\n900 to 1000\t0.95\n1000 to 2500\t0.94":          "do not fit the table",
		"Deductible,Frame\n1000,0.95":                                       "copy the cells from the spreadsheet",
		"Deductible\tFrame\n1000\t<script>alert(1)</script>\n2500\t0.9\n\n": "row 1 below the headings",
	} {
		a := sendFigures(s, url.Values{"paste.deductible_factor": {text}, "source": {"Page 12"}}).Expect(400, why, html.EscapeString(text))
		if strings.Contains(a.Body, "ratebook-figures-") {
			t.Errorf("the page names a temporary file: %s", a.Body)
		}
	}
	unsourced := figureForm("1000", "frame", "0.95")
	unsourced.Set("source", " ")
	sendFigures(s, unsourced).Expect(400, "Give the source", `value="0.95"`)
	sendFigures(s, figureForm("1000", "frame", "")).Expect(400, "Enter a figure")
	sendFigures(s, figureForm("1000", "frame", "95")).Expect(409, "It may have a slip", "(Deductible factor, line 2)")
	if got := fileText(own, supplementFile); got != "" {
		t.Errorf("it wrote %s", got)
	}
}

func TestAFigureThatPricedAPolicyIsReplacedOnlyAfterAWarning(t *testing.T) {
	s, _, own := gappedServer(t)
	sendFigures(s, figureForm("1000", "frame", "0.95")).Expect(303)
	bindGapped(s, "500", "1 Sample Street")
	form := figureForm("1000", "frame", "0.93")
	warned := sendFigures(s, form).Expect(409, "It replaces figures")
	bindGapped(s, "1000", "2 Sample Street")
	sendFigures(s, figureForm("1000", "frame", "0.9501")).Expect(409, "priced 1 bound policy") // though its premium would be the same
	warned = sendFigures(s, confirming(form, warned)).Expect(409, "priced 1 bound policy")
	s.Ask("GET /quote?"+gappedQuote("1000", "frame"), "").Expect(200, "$950")
	for range 2 {
		sendFigures(s, confirming(form, warned)).Expect(303)
	}
	s.Ask("GET /quote?"+gappedQuote("1000", "frame"), "").Expect(200, "$930")
	if got := fileText(own, supplementFile); strings.Count(got, "\n") != 2 || !strings.Contains(got, "it replaces 0.95") {
		t.Errorf("the supplement is\n%s", got)
	}
}

func TestNobodysFiguresAreLost(t *testing.T) {
	one, filed, own := gappedServer(t)
	two := servertest.Start(t, servertest.Watching(t, filed, own))
	putFile(t, own, supplementFile, "From our licensed copy\ndeductible,frame,brick_veneer,note\n1000,0.95,,By hand\n")
	var all sync.WaitGroup
	all.Go(func() { sendFigures(one, figureForm("1000", "brick_veneer", "0.85")) })
	all.Go(func() { sendFigures(two, figureForm("2500", "frame", "0.84")) })
	all.Go(func() { sendFigures(one, figureForm("2500", "brick_veneer", "0.75")) })
	all.Wait()
	got := fileText(own, supplementFile)
	for _, row := range []string{"From our licensed copy", "1000,0.95,,By hand", "1000,,0.85,", "2500,0.84,,", "2500,,0.75,"} {
		if !strings.Contains(got, row) {
			t.Errorf("the supplement lacks %q:\n%s", row, got)
		}
	}
	putFile(t, own, supplementFile, got+"500,half typed\n")
	sendFigures(one, figureForm("1000", "frame", "0.94")).Expect(409, "have a fault")
}

func TestAFigureGoesInATableThatIsTheFoldersOwn(t *testing.T) {
	_, filed, _ := gappedServer(t)
	s := servertest.Start(t, servertest.Watching(t, filed))
	sendFigures(s, figureForm("1000", "frame", "0.95")).Expect(303)
	s.Ask("GET /quote?"+gappedQuote("1000", "frame"), "").Expect(200, "$950", "supplied in")
	s.Ask("GET /quote?"+gappedQuote("500", "brick_veneer"), "").Expect(200, "$900")
	s.Ask("GET /quote?"+gappedQuote("1000", "brick_veneer"), "").Expect(200, "Enter the missing figure")
}

func TestWhoMayEnterFigures(t *testing.T) {
	s, filed, own := gappedServer(t)
	sendFigures(s, figureForm("1000", "frame", "0.95"), "Sec-Fetch-Site: cross-site").Expect(403)
	putFile(t, filed, "company.hcl", "company {\n  name = \"Example Mutual\"\n  phone = \"555-0100\"\n}\n")
	s.Folders.Reload()
	agent := "Authorization: Bearer " + s.Key("agent-1", policy.Agent)
	s.Ask("GET /quote?"+gappedQuote("1000", "frame"), "", agent).Expect(200, "Ask an underwriter", "Example Mutual", "555-0100")
	sendFigures(s, figureForm("1000", "frame", "0.95"), agent).Expect(403)
	if got := fileText(own, supplementFile); got != "" {
		t.Errorf("it wrote %s", got)
	}

	bare := servertest.Start(t, nil)
	bare.Ask("GET /manuals/ma-mpiua/2010-03-31/wind_deductible_factor", "").Expect(200, "ratebook serve --manuals my-manuals")
	bare.Ask("POST /manuals/ma-mpiua/figures", "", asForm).Expect(409, "ratebook serve --manuals my-manuals")
}

func TestEveryPageOfTheManuals(t *testing.T) {
	s := servertest.Start(t, nil)
	s.Ask("GET /manuals/ma-mpiua/rules", "").Expect(200, "Premiums", "Rule 406.B.2", "Multiply by", "/manuals/ma-mpiua/readings#reading-4")
	s.Ask("GET /manuals/nc-ncrb/diff?from=2019-02-01&to=2020-07-01", "").Expect(200, "Territory", "Marked rate pages")
	s.Ask("GET /manuals/ma-mpiua/2010-03-31/all_perils_factor", "").Expect(200, "Deductible factor", "Extended coverage", "$1,000")
	s.Ask("GET /manuals/tx-cypress/undated/tables.xlsx", "").Expect(200, "xl/workbook.xml")
	s.Ask("GET /manuals/tx-cypress/undated/rater.xlsx", "").Expect(200, "xl/workbook.xml")
	s.Ask("GET /manuals/tx-cypress/undated/rate-pages.pdf", "").Expect(200, "%PDF")
}
