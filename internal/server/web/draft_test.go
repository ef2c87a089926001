package web_test

import (
	"bytes"
	"mime/multipart"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

// editedWorkbook downloads an edition's workbook, and changes the first cell of a sheet that shows one text to another.
func editedWorkbook(t *testing.T, s *servertest.Server, edition, from, to string) []byte {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(s.Ask("GET /manuals/"+edition+"/tables.xlsx", "").Expect(200).Body))
	if err != nil {
		t.Fatal(err)
	}
	for _, sheet := range book.GetSheetList() {
		rows, _ := book.GetRows(sheet)
		for i, row := range rows {
			column := slices.Index(row, from)
			if column < 1 {
				continue
			}
			cell, _ := excelize.CoordinatesToCellName(column+1, i+1)
			var out bytes.Buffer
			if book.SetCellStr(sheet, cell, to) != nil || book.Write(&out) != nil {
				t.Fatal("the workbook could not be edited")
			}
			return out.Bytes()
		}
	}
	t.Fatalf("no cell shows %s", from)
	return nil
}

// sendDraft sends the form for a new edition. Fields are such as "day=2025-01-01", and stand in place of the usual ones.
func sendDraft(s *servertest.Server, way string, file []byte, fields ...string) servertest.Answer {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, field := range append(fields, "way="+way, "day=2025-01-01", "source=Circular 25-1") {
		name, value, _ := strings.Cut(field, "=")
		_ = form.WriteField(name, value) // a buffer takes anything
	}
	if file != nil {
		part, _ := form.CreateFormFile("file."+way, "rates.xlsx")
		_, _ = part.Write(file)
	}
	_ = form.Close()
	return s.Ask("POST /manuals/gapped/drafts", body.String(), "Content-Type: "+form.FormDataContentType())
}

func draftAt(a servertest.Answer) string { return a.Expect(303).Header.Get("Location") }

const nextYearsQuote = "GET /quote?program=gapped&effective_date=2025-01-01&dwelling=100000&deductible=500&walls=frame"

func TestAWorkbookIsReviewedAndPublishedOnce(t *testing.T) {
	s, _, own := gappedServer(t)
	bindGapped(s, "500", "1 Sample Street")
	workbook := editedWorkbook(t, s, "gapped/2020-01-01", "1.00", "1.10")
	draft := draftAt(sendDraft(s, "workbook", workbook))
	otherTab := draftAt(sendDraft(s, "workbook", editedWorkbook(t, s, "gapped/2020-01-01", "1.00", "1.20")))
	s.Ask("GET "+draft, "").Expect(200, "1 of 6 figures changed", "10.00%", "$1,100", "The checks find nothing new")
	s.Ask("GET "+draft+"/gapped-2025-01-01-impact.pdf", "").Expect(200, "%PDF")
	s.Ask("GET /manuals/gapped/new", "").Expect(200, draft, otherTab)
	s.Ask(nextYearsQuote, "").Expect(200, "$1,000")
	for range 2 {
		s.Ask("POST "+draft+"/publish", "", asForm).Expect(303)
	}
	s.Ask("POST "+otherTab+"/publish", "", asForm).Expect(409, "have changed since")
	s.Ask(nextYearsQuote, "").Expect(200, "$1,100")
	s.Ask("GET "+draft, "").Expect(200, "Published") // it has outlasted the reload
	sendDraft(s, "workbook", workbook).Expect(409, "already")
	if got := fileText(own, "gapped/2025-01-01/edition.hcl"); !strings.Contains(got, `"Circular 25-1 (published by local on 2024-06-01 12:00 UTC)"`) {
		t.Errorf("edition.hcl is\n%s", got)
	}
	if left, _ := os.ReadDir(filepath.Join(own, "gapped")); len(left) != 1 {
		t.Errorf("the program's folder has %v", left)
	}
}

func TestATargetIsSolvedOnThePoliciesInForce(t *testing.T) {
	s, _, _ := gappedServer(t)
	sendDraft(s, "target", nil, "target=5", "table=deductible_factor").Expect(400, "No policy of this program is in force")
	risks := []byte("program,effective_date,dwelling,deductible,walls\ngapped,2024-01-01,200000,500,frame\n")
	s.Ask("GET "+draftAt(sendDraft(s, "target", risks, "target=-10%", "table=deductible_factor")), "").Expect(200, "−10.00%", "No policy of this program")
	bindGapped(s, "500", "1 Sample Street")
	sendDraft(s, "target", nil, "target=5").Expect(400, "Tick the tables")
	sendDraft(s, "target", nil, "target=more", "table=deductible_factor").Expect(400, "not a percentage", `id="table-deductible_factor" checked`)
	draft := draftAt(sendDraft(s, "target", nil, "target=5", "table=deductible_factor"))
	s.Ask("POST "+draft+"/publish", "", asForm).Expect(303)
	s.Ask(nextYearsQuote, "").Expect(200, "$1,050")
}

func TestADraftLosesNoFigureThatWasEnteredMeanwhile(t *testing.T) {
	s, filed, _ := gappedServer(t)
	workbook := editedWorkbook(t, s, "gapped/2020-01-01", "1.00", "1.10")
	draft := draftAt(sendDraft(s, "workbook", workbook))
	sendFigures(s, figureForm("1000", "frame", "0.95")).Expect(303)
	s.Ask("POST "+draft+"/publish", "", asForm).Expect(409, "have changed since")

	draft = draftAt(sendDraft(s, "workbook", workbook))
	s.Ask("POST "+draft+"/publish", "", asForm).Expect(400, "older than the manual", "It changes figures that were entered", "0.95")
	putFile(t, filed, supplementFile, strings.Replace(fileText(filed, supplementFile), "0.90", "0.905", 1))
	s.Ask("POST "+draft+"/publish", "stale=on", asForm).Expect(409, "have changed since")
}

func TestBadDraftsAreRefused(t *testing.T) {
	s, filed, own := gappedServer(t)
	good := editedWorkbook(t, s, "gapped/2020-01-01", "1.00", "1.10")
	sendDraft(s, "workbook", nil).Expect(400, "Choose the edited workbook", `value="Circular 25-1"`)
	sendDraft(s, "workbook", good, "day=").Expect(400, "first day")
	sendDraft(s, "workbook", good, "day=2019-01-01").Expect(400, "nothing to inherit")
	sendDraft(s, "workbook", []byte("a,b\n")).Expect(400, "rates.xlsx")
	sendDraft(s, "workbook", editedWorkbook(t, s, "gapped/2020-01-01", "1.00", "1.00")).Expect(400, "changes no figure")
	sendDraft(s, "workbook", editedWorkbook(t, s, "gapped/2020-01-01", "1.00", "high")).Expect(400, "correct rates.xlsx", "row ")
	sendDraft(s, "workbook", []byte(s.Ask("GET /manuals/tx-cypress/undated/tables.xlsx", "").Body)).Expect(400, "another program")

	small := servertest.Start(t, func(c *server.Config) {
		servertest.Watching(t, filed, own)(c)
		c.Limits.MaxBytes = 1000
	})
	sendDraft(small, "workbook", good).Expect(413)

	draft := draftAt(sendDraft(s, "workbook", good))
	agent := "Authorization: Bearer " + s.Key("local", policy.Agent)
	s.Ask("POST "+draft+"/publish", "", asForm, agent).Expect(403)
	s.Ask("POST /manuals/gapped/drafts", "", agent).Expect(403)
	s.Ask("GET "+draft, "", "Authorization: Bearer "+s.Key("underwriter-2", policy.Underwriter)).Expect(404)
	if _, err := os.Stat(filepath.Join(own, "gapped")); err == nil {
		t.Error("something was written")
	}
}
