package pdf_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report/pdf"
	"github.com/ratebook-go/ratebook/internal/report/typeset/pdftest"
)

const today = "2024-07-01"

var (
	insured = risk.Risk{"named_insured": "Sample Insured", "address": "1 Sample Street, Austin"}
	coastal = risk.Risk{
		"program": "nc-ncrb", "effective_date": "2024-06-01", "territory": "120", "form": "DP1", "protection_class": "4", "construction": "frame",
		"occupancy": "owner", "families": "1", "year_built": "1990", "dwelling": "150000", "wind_deductible": "2%",
	}
)

// withCompany opens the bundled and sample manuals, with a company whose file ends in more.
func withCompany(t *testing.T, more string) *catalog.Catalog {
	t.Helper()
	dir := t.TempDir()
	text := "company {\n name = \"Example Mutual\"\n address = \"9 Office Street\"\n}\n" + more
	err := os.WriteFile(filepath.Join(dir, "company.hcl"), []byte(text), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	c, err := catalog.Open("../../../samples/manuals", dir)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// life binds a risk, and carries out some more requests.
func life(t *testing.T, c *catalog.Catalog, r risk.Risk, more ...policy.Request) *policy.Policy {
	t.Helper()
	var p *policy.Policy
	setting := policy.Setting{By: policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}, At: time.Date(2024, 5, 20, 12, 0, 0, 0, time.Local)}
	for _, request := range append([]policy.Request{{Kind: policy.Bind, Set: insured.With(r)}}, more...) {
		made, err := policy.Transact(c, p, request, setting)
		if err != nil {
			t.Fatal(err)
		}
		made.Number = "P000001"
		p, err = p.With(made)
		if err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func render(t *testing.T, c *catalog.Catalog, p *policy.Policy, r pdf.Request) *pdf.File {
	t.Helper()
	r.Today = today
	file, err := pdf.Render(c, p, r)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// staffOnly matches what no mailed page may hold.
var staffOnly = regexp.MustCompile(`[A-Za-z0-9]_[A-Za-z]|sha256|tx-cypress|nc-ncrb|ma-mpiua|Rule \d|reading \d|lacks|must show|company\.hcl`)

// mailed checks that each page of a file has its phrases, and that none has anything for staff.
func mailed(t *testing.T, file *pdf.File, phrases ...[]string) {
	t.Helper()
	pages := pdftest.Pages(t, file.Content)
	for i, want := range phrases {
		for _, phrase := range want {
			if i >= len(pages) || !strings.Contains(pages[i], phrase) {
				t.Errorf("%q is not on page %d of:\n%s", phrase, i+1, strings.Join(pages, "\n"))
			}
		}
	}
	found := staffOnly.FindString(strings.Join(pages, " "))
	if found != "" {
		t.Errorf("%q would be mailed in:\n%s", found, strings.Join(pages, "\n"))
	}
}

func content(file *pdf.File) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(file.Content)
		return err
	}
}

func TestDeclarations(t *testing.T) {
	t.Parallel()
	const name = `Zoë Nguyễn-Łukasz Ґрицько (a\b) {nb}`
	c := withCompany(t, "")
	p := life(t, c, dwelling.With(risk.Risk{"named_insured": name, "address": "Cafe\u0301 🏠 " + strings.Repeat("W", 400), "pay_plan": "semi_annual"}),
		policy.Request{Kind: policy.Change, Date: "2024-12-01", Set: risk.Risk{"dwelling": "200000"}})
	pdftest.Check(t, content(render(t, c, p, pdf.Request{})), name, "Total $1,561", "$370 × 182 / 365 days", "For the file", "4.62 × 200000 ÷ 1000")
	mailed(t, render(t, c, p, pdf.Request{NoWorksheet: true}), []string{
		"Example Mutual", "Amended declarations", "Amended from December 1, 2024", "Coverage A, dwelling $200,000 $1,481", "1% ($2,000)", "TDP-1", "Authorized representative",
	}, []string{"$150,000 → $200,000"})
	for _, r := range []pdf.Request{{Date: "2024-11-30", NoWorksheet: true}, {Document: "declarations-1", NoWorksheet: true}} {
		mailed(t, render(t, c, p, r), []string{"Coverage A, dwelling $150,000 $1,111", "June 1, 2024 to June 1, 2025"})
	}
	for class, r := range map[policy.Class]pdf.Request{
		policy.Refused: {Date: "2025-06-01"}, policy.NotFound: {Document: "cancellation"}, policy.BadInput: {Document: "declarations-1", Date: today},
	} {
		_, err := pdf.Render(c, p, r)
		if policy.ClassOf(err) != class {
			t.Errorf("%+v: %v", r, err)
		}
	}
}

func TestADeductibleThatNoOneChoseIsPrinted(t *testing.T) {
	t.Parallel()
	c := withCompany(t, "")
	r := risk.Risk{
		"program": "ma-mpiua", "effective_date": "2024-06-01", "territory": "37", "county": "Barnstable", "form": "DP1", "protection_class": "4",
		"construction": "frame", "occupancy": "owner", "families": "1", "dwelling": "200000",
	}
	p := life(t, c, r)
	want := []string{"All perils $250", "Windstorm or hail 2% ($4,000)"}
	mailed(t, render(t, c, p, pdf.Request{NoWorksheet: true}), want)

	// A policy may have been kept before its manual declared any.
	kept := p.History[0].Result
	kept.Deductibles = nil
	kept.EditionHash = "sha256:earlier"
	mailed(t, render(t, c, p, pdf.Request{NoWorksheet: true}), want)
}

func TestStatutoryWordingIsTheCompanys(t *testing.T) {
	t.Parallel()
	c := withCompany(t, "")
	p := life(t, c, coastal, policy.Request{Kind: policy.Cancel, Date: "2024-09-01", Reason: "sold"})
	for document, name := range map[string]string{"declarations-1": `"perils_not_covered"`, "cancellation": `"cancellation"`} {
		file := render(t, c, p, pdf.Request{Document: document, NoWorksheet: true})
		mailed(t, file, []string{"Example Mutual"})
		if len(file.Lacking) != 1 || !strings.Contains(file.Lacking[0], name) {
			t.Errorf("%s lacks %q", document, file.Lacking)
		}
	}

	c = withCompany(t, `
wording "perils_not_covered" { text = "Not covered: {perils_not_covered}." }
wording "cancellation" { text = "For any state." }
wording "cancellation" {
  program = "nc-ncrb"
  text    = "For {named_insured}."
}`)
	mailed(t, render(t, c, p, pdf.Request{Document: "declarations-1", NoWorksheet: true}), []string{"Not covered: flood, earthquake"}, []string{"Declarations", "2% ($3,000)"})
	mailed(t, render(t, c, p, pdf.Request{Document: "cancellation"}), []string{"cancelled from September 1, 2024", "Reason: sold", "For Sample Insured."})
	for _, d := range pdf.Documents(c, p, today) {
		if d.Lacking != nil {
			t.Errorf("%s lacks %q", d.ID, d.Lacking)
		}
	}
}

func TestManyLocationsGoInASchedule(t *testing.T) {
	t.Parallel()
	c := withCompany(t, "")
	r := risk.Risk{"program": "sample-landlord", "effective_date": "2024-06-01"}
	for n := 1; n <= 40; n++ {
		for name, text := range map[string]string{"territory": "1", "construction": "frame", "year_built": "2000", "dwelling": "100000"} {
			r[fmt.Sprintf("locations.%d.%s", n, name)] = text
		}
	}
	file := render(t, c, life(t, c, r), pdf.Request{NoWorksheet: true})
	mailed(t, file, []string{"Locations (40): Dwelling, total of the schedule $4,000,000", "4.85% of", "Authorized representative"})
	pdftest.Check(t, content(file), "Location 40 Territory: 1; Construction: Frame", "Dwelling $100,000 $")
}

func TestEachInterestHasItsOwnEvidenceAndNotices(t *testing.T) {
	t.Parallel()
	c := withCompany(t, "")
	r := coastal.With(risk.Risk{"mailing_address": "Box 7, Raleigh, NC"})
	for n := 1; n <= 6; n++ {
		for name, text := range map[string]string{"kind": "loss_payee", "name": fmt.Sprint("Lender ", n), "address": "2 Bank Street", "loan_number": fmt.Sprint("L-", n)} {
			r[fmt.Sprintf("interests.%d.%s", n, name)] = text
		}
	}
	p := life(t, c, r,
		policy.Request{Kind: policy.Cancel, Date: "2024-09-01", Reason: "not paid"},
		policy.Request{Kind: policy.Reinstate, Date: "2024-09-15", Reason: "paid"},
		policy.Request{Kind: policy.NonRenew, Date: "2025-03-01", Reason: "the roof"})
	const lapse = "no coverage from the start of September 1, 2024 until the start of September 15, 2024"
	for document, pages := range map[string][][]string{
		"declarations":  {{"Box 7", "Lender 3", "and 3 more", lapse}, {"Lender 6, 2 Bank Street Loan L-6"}},
		"evidence-2":    {{"Loan number L-2", "2% ($3,000)", "will not be renewed on June 1, 2025"}},
		"cancellation":  {{"Box 7", "Credited to the policy"}, {"Loan number L-1", "cancelled from September 1, 2024"}},
		"reinstatement": {{"reinstated from September 15, 2024", lapse}},
		"nonrenewal":    {{"Date of notice: March 1, 2025", "expires on June 1, 2025", "Reason: the roof"}},
	} {
		file := render(t, c, p, pdf.Request{Document: document, NoWorksheet: true})
		mailed(t, file, pages...)
		pdftest.Check(t, content(file))
		if document == "evidence-2" && strings.Contains(strings.Join(pdftest.Pages(t, file.Content), " "), "L-1") {
			t.Error("one lender's evidence has another's loan number")
		}
	}
}

func TestAPolicyThatWasMovedInShowsWhatItWasCharged(t *testing.T) {
	t.Parallel()
	c := bundled(t)
	request := policy.Request{Kind: policy.Bind, Set: insured.With(dwelling), MovedIn: &policy.MovedIn{Charged: "1100"}}
	made, err := policy.Transact(c, nil, request, policy.Setting{By: policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}})
	if err != nil {
		t.Fatal(err)
	}
	p, err := policy.Restore([]policy.Transaction{*made})
	if err != nil {
		t.Fatal(err)
	}
	mailed(t, render(t, c, p, pdf.Request{NoWorksheet: true}), []string{"Total $1,191", "written for a total of $1,100"})
}

func TestTheListOfDocuments(t *testing.T) {
	t.Parallel()
	c := withCompany(t, "")
	p := life(t, c, dwelling,
		policy.Request{Kind: policy.Change, Date: "2024-06-20", Set: risk.Risk{"dwelling": "200000"}},
		policy.Request{Kind: policy.Change, Date: "2024-06-10", Set: risk.Risk{"contents": "20000"}},
		policy.Request{Kind: policy.Renew})
	var got []string
	for _, d := range pdf.Documents(c, p, today) {
		got = append(got, fmt.Sprint(d.ID, " ", d.Title, " ", d.Current))
	}
	want := []string{
		"declarations-1 Declarations false", "declarations-2 Amended declarations false", "declarations-3 Amended declarations false",
		"declarations-3-of-2 Amended declarations true", "declarations-4 Renewal declarations false", "evidence Evidence of insurance false",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	_, err := pdf.Render(c, p, pdf.Request{Document: "evidence", Today: "2026-06-01"})
	if policy.ClassOf(err) != policy.Refused {
		t.Errorf("evidence of an expired policy: %v", err)
	}
}

func TestProposal(t *testing.T) {
	t.Parallel()
	c := bundled(t)
	q := &saved.Quote{Risk: dwelling, Result: c.Quote(dwelling), QuoteSummary: saved.QuoteSummary{
		Number: "Q000001", Customer: "Sample Customer", EffectiveDate: "2024-06-01", QuotedOn: "2024-05-01", Expires: "2024-05-31",
	}}
	file, err := pdf.Proposal(c, q)
	if err != nil {
		t.Fatal(err)
	}
	mailed(t, file, []string{"Sample Customer", "Good through May 31, 2024", "It gives no coverage", "Total $1,191", "1% ($1,500)", "Monthly"})
	if len(file.Lacking) != 1 || !strings.Contains(file.Lacking[0], "insurer's name") {
		t.Errorf("with no company it lacks %q", file.Lacking)
	}
}
