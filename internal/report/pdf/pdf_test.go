package pdf_test

import (
	"io"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report/pdf"
	"github.com/ratebook-go/ratebook/internal/report/typeset/pdftest"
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

func TestDeclarations(t *testing.T) {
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
		p, err = p.With(made)
		if err != nil {
			t.Fatal(err)
		}
	}
	pdftest.Check(t, func(w io.Writer) error { return pdf.Declarations(w, c, p, "") },
		"Declarations", "Named insured "+name, "Address Café", "Amended from 2024-12-01", "Coverage A, dwelling $200,000 $1,481", "Total $1,561",
		"2024-11-28 $507.95", "$370 × 182 / 365 days", "Premium worksheet", "4.62 × 200000 ÷ 1000")
	pdftest.Check(t, func(w io.Writer) error { return pdf.Declarations(w, c, p, "2024-11-30") }, "Coverage A, dwelling $150,000 $1,111")
	err := pdf.Declarations(io.Discard, c, p, "2025-06-01")
	if policy.ClassOf(err) != policy.Refused {
		t.Errorf("a date after the term: %v", err)
	}
}

func TestWorksheet(t *testing.T) {
	t.Parallel()
	c := bundled(t)
	pdftest.Check(t, func(w io.Writer) error { return pdf.Worksheet(w, c, c.Quote(dwelling)) },
		"It gives no cover", "Fire $693", "Total $1,191", "Pay plan: Monthly", "Underwriting: accept", "TDP-1")
	pdftest.Check(t, func(w io.Writer) error { return pdf.Worksheet(w, c, c.Quote(risk.Risk{"program": "other"})) },
		"No premium: the risk is invalid", `there is no program "other"`)
}
