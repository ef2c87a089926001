package report_test

import (
	"bytes"
	"io"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
)

var dwelling = risk.Risk{
	"program": "tx-cypress", "effective_date": "2024-06-01", "county": "Travis", "form": "TDP1", "protection_class": "4",
	"construction": "frame", "families": "1", "year_built": "2010", "dwelling": "150000", "none_apply": "yes",
}

func bundled(t *testing.T) *catalog.Catalog {
	c, err := catalog.Open()
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// checkPDF reads a PDF back with another program, and checks that it has each phrase and that every word is within the margins.
func checkPDF(t *testing.T, write func(io.Writer) error, phrases ...string) {
	t.Helper()
	var pdf bytes.Buffer
	if err := write(&pdf); err != nil {
		t.Fatal(err)
	}
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("install poppler-utils to read the PDF back")
	}
	read := func(mode string) string {
		cmd := exec.Command("pdftotext", mode, "-enc", "UTF-8", "-", "-")
		cmd.Stdin = bytes.NewReader(pdf.Bytes())
		text, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, text)
		}
		return string(text)
	}
	text := strings.Join(strings.Fields(read("-layout")), " ")
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in:\n%s", phrase, text)
		}
	}
	words := regexp.MustCompile(`xMax="(\d+)[.\d]*" yMax="(\d+)[.\d]*">(.*)<`).FindAllStringSubmatch(read("-bbox"), -1)
	for _, word := range words {
		right, _ := strconv.Atoi(word[1])
		bottom, _ := strconv.Atoi(word[2])
		if right > 612-54 || bottom > 792-30 {
			t.Errorf("%q runs out to %d, %d", word[3], right, bottom)
		}
	}
	if len(words) == 0 {
		t.Error("no word was placed")
	}
}

func TestPolicyPDF(t *testing.T) {
	t.Parallel()
	const name = `Zoë Nguyễn-Łukasz Παπαδόπουλος Ґрицько (a\b) {nb}`
	c := bundled(t)
	var p *policy.Policy
	for _, r := range []policy.Request{
		{Kind: policy.Bind, Set: dwelling.With(risk.Risk{"named_insured": name, "address": "Cafe\u0301 🏠 " + strings.Repeat("W", 400), "pay_plan": "semi_annual"})},
		{Kind: policy.Change, Date: "2024-12-01", Set: risk.Risk{"dwelling": "200000"}},
	} {
		made, err := policy.Transact(c, p, r, policy.Setting{By: policy.Actor{Name: "agent-1", Role: policy.Agent}})
		if err != nil {
			t.Fatal(err)
		}
		if p, err = p.With(made); err != nil {
			t.Fatal(err)
		}
	}
	checkPDF(t, func(w io.Writer) error { return report.PolicyPDF(w, p, "") },
		"Declarations", "Named insured "+name, "Address Café", "Amended from 2024-12-01", "Coverage A, dwelling $200,000 $1,481", "Total $1,561",
		"2024-11-28 $507.95", "$370 × 182 / 365 days", "Premium worksheet", "4.62 × 200000 ÷ 1000")
	checkPDF(t, func(w io.Writer) error { return report.PolicyPDF(w, p, "2024-11-30") }, "Coverage A, dwelling $150,000 $1,111")
	if err := report.PolicyPDF(io.Discard, p, "2025-06-01"); policy.ClassOf(err) != policy.Refused {
		t.Errorf("a date after the term: %v", err)
	}
}

func TestWorksheetPDF(t *testing.T) {
	t.Parallel()
	c := bundled(t)
	checkPDF(t, func(w io.Writer) error { return report.WorksheetPDF(w, c.Quote(dwelling)) },
		"It gives no cover", "Fire $693", "Total $1,191", "Pay plan: Monthly", "Underwriting: accept", "TDP-1")
	checkPDF(t, func(w io.Writer) error { return report.WorksheetPDF(w, c.Quote(risk.Risk{"program": "other"})) },
		"No premium: the risk is invalid", `there is no program "other"`)
}
