package api

import (
	"cmp"
	"context"
	"mime"
	"net/http"
	"strconv"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/report/pdf"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

const pdfType = "application/pdf"

// lackingHeader says what a PDF lacks before it is mailed.
const lackingHeader = "Ratebook-Lacking"

func (a *api) registerDocuments() {
	op := func(route, id, summary, description string) huma.Operation {
		return operation(http.MethodGet, "/v1/policies/{number}"+route, id, "Policies", summary, description)
	}
	huma.Register(a.huma, op("/documents", "list-documents", "List a policy's documents, and what each lacks before it is mailed", ""),
		func(ctx context.Context, in *struct {
			Number string `path:"number"`
		}) (*reply[[]pdf.Document], error) {
			p, err := a.Ledger.Get(ctx, access.Actor(ctx), in.Number)
			if err != nil {
				return nil, problem.Of(err)
			}
			return answer(pdf.Documents(a.Manuals, p, a.Ledger.Today()), nil)
		})

	worksheet := query("worksheet", "Set it to false to leave out the pages for the insurer's file.")
	worksheet.Schema = &huma.Schema{Type: huma.TypeBoolean}
	declarations := op("/declarations", "get-declarations", "Get the declarations and worksheet as a PDF", "")
	declarations.Parameters = []*huma.Param{pathParam("number"), query("date", "The coverage in force on this day; the latest if empty."), worksheet}
	a.addPDF(declarations, a.document)

	document := op("/documents/{document}", "get-document", "Get one of a policy's documents as a PDF",
		"The document is an id from the list, or a kind for the latest of that kind.")
	document.Parameters = []*huma.Param{
		pathParam("number"), pathParam("document"), query("date", "For declarations or evidence: the coverage in force on this day."), worksheet,
	}
	a.addPDF(document, a.document)
}

func pathParam(name string) *huma.Param {
	return &huma.Param{Name: name, In: "path", Required: true, Schema: &huma.Schema{Type: huma.TypeString}}
}

func (a *api) document(r *http.Request) (*pdf.File, error) {
	worksheet, err := strconv.ParseBool(cmp.Or(r.URL.Query().Get("worksheet"), "true"))
	if err != nil {
		return nil, problem.New(http.StatusBadRequest, "bad_request", "query.worksheet: use true or false")
	}
	p, err := a.Ledger.Get(r.Context(), access.Actor(r.Context()), r.PathValue("number"))
	if err != nil {
		return nil, err
	}
	return pdf.Render(a.Manuals, p, pdf.Request{Document: r.PathValue("document"), Date: r.URL.Query().Get("date"), Today: a.Ledger.Today(), NoWorksheet: !worksheet})
}

// addPDF adds an operation that answers with a document to mail.
func (a *api) addPDF(op huma.Operation, render func(*http.Request) (*pdf.File, error)) {
	response := &huma.Response{Description: "The PDF", Content: files(pdfType), Headers: map[string]*huma.Param{
		lackingHeader: {Description: "Something that it lacks before it can be mailed. There is a header for each.", Schema: &huma.Schema{Type: huma.TypeString}},
	}}
	a.addHandler(op, map[int]*huma.Response{http.StatusOK: response}, func(w http.ResponseWriter, r *http.Request) error {
		file, err := render(r)
		if err != nil {
			return err
		}
		for _, lack := range file.Lacking {
			w.Header().Add(lackingHeader, mime.QEncoding.Encode("utf-8", lack))
		}
		upload.Attach(w.Header(), pdfType, file.Name)
		_, _ = w.Write(file.Content) // the client has gone if this fails
		return nil
	})
}
