package pdf_test

import (
	"io"
	"testing"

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

func TestWorksheet(t *testing.T) {
	t.Parallel()
	c := bundled(t)
	pdftest.Check(t, func(w io.Writer) error { return pdf.Worksheet(w, c, c.Quote(dwelling)) },
		"It gives no cover", "Fire $693", "Total $1,191", "Pay plan: Monthly", "Underwriting: accept", "TDP-1",
		"Program Texas dwelling policy", "Policy form Dwelling Policy")
	pdftest.Check(t, func(w io.Writer) error { return pdf.Worksheet(w, c, c.Quote(risk.Risk{"program": "other"})) },
		"No premium: the risk is invalid", `there is no program "other"`)
}
