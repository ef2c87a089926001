package web_test

import (
	"bytes"
	"fmt"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/ratebook-go/ratebook/internal/server/servertest"
)

// attach gives a file input a file of that name and text.
func (b *browser) attach(selector, name, text string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		b.t.Fatal(err)
	}
	run(b, chromedp.SetUploadFiles(chromedp.CSS(selector), []string{path}))
}

func (b *browser) uploadBook(name, text string) {
	b.t.Helper()
	b.open("/books")
	b.attach("#book", name, text)
	b.click("#upload", 2)
	b.see("#first-rows", "")
}

// choose picks the option with a value, in whichever menu has it, and waits for the menus to follow.
func (b *browser) choose(value string) {
	b.t.Helper()
	option := fmt.Sprintf(`[...document.querySelectorAll("option")].find((o) => o.value === %q)`, value)
	b.until(option)
	run(b, chromedp.Evaluate[bool](`{ const o = `+option+`; o.selected = true; o.closest("select").dispatchEvent(new Event("change", { bubbles: true })) }`))
	b.until(`!document.querySelector("[data-refitting]")`)
}

func bookText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("../../..", path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestABookIsRatedAuditedAndCompared(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	filed := bookText(t, "testdata/books/ma-filed.csv")
	b.uploadBook("=a;b&é.csv", strings.NewReplacer("example-1", "=1+1", ",521", ",531").Replace(filed))
	b.click("#run", 2)
	b.see("#tiles", "$4,262")
	b.look("book-rated")
	file := b.download(".download")
	if !strings.Contains(file, "a_b_%C3%A9-rated.csv") || !strings.Contains(file, "\n'=1+1,") || !strings.Contains(file, ",rated,521,") {
		t.Errorf("the download starts %.400q", file)
	}

	b.press("#again", "")
	b.press("#job-audit", "")
	b.press("#run", "")
	b.see("[role=alert]", "charged")
	b.choose("expected_total=charged")
	b.press("#run", "")
	b.see("#mismatches tr", "+$10")
	b.look("book-audited")
	b.press("#mismatches a", "Worksheet")
	b.see("#result", "$521")

	b.uploadBook("coast.csv", bookText(t, "testdata/books/nc.csv"))
	b.press("#job-impact", "")
	b.fill("from", "2019")
	b.fill("to", "2020")
	b.press("#run", "")
	b.see("#tiles", "2020-07-01")
	b.look("book-impact")
	b.open("/books")
	b.look("books")
}

func TestAnExtractIsFittedWithMenus(t *testing.T) {
	b := browse(t, servertest.Start(t, nil))
	extract := strings.Replace(bookText(t, "samples/books/agency-extract.csv"), ",Masonry,", ",<b>M1</b>,", 1)
	b.uploadBook("extract.csv", extract)
	b.until(`document.querySelector("#program").value === "program=nc-ncrb"`)
	b.until(`document.querySelector(".guessed select").value === "Bldg Amt=dwelling"`)
	b.look("book-fit")
	b.press("#run", "")
	b.see("#not-rated tr", `"<b>M1</b>"`)
	b.look("book-not-rated")

	b.press("#again", "")
	b.choose("construction:<b>M1</b>=masonry")
	run(b, chromedp.Evaluate[bool](`window.saved = "", fetch(fit.action, { method: "POST", body: new URLSearchParams(new FormData(fit, save)) })
		.then(async (r) => { window.saved = await r.text() }), true`))
	b.until("window.saved")
	saved := run(b, chromedp.Evaluate[string]("window.saved"))
	if !strings.HasSuffix(saved, "\nmap Bldg Amt=dwelling\nset program=nc-ncrb\nvalue construction:<b>M1</b>=masonry\n") {
		t.Errorf("the saved mapping is:\n%s", saved)
	}

	// Next month, the saved mapping needs no further choice.
	b.open("/books")
	b.attach("#book", "february.csv", extract)
	b.attach("#mapping", "mapping.txt", saved)
	b.press("#upload", "")
	b.press("#run", "")
	b.see("#tiles", "")
	b.until(`!document.querySelector("#not-rated")?.innerText.includes("M1")`)
	b.fill("policy", "1001\r")
	b.until(`document.querySelector("[name=dwelling]")?.value.includes("240")`)
}

func TestAnUploadThatNamesAJobRunsAtOnce(t *testing.T) {
	s := servertest.Start(t, nil)
	post := func(book string, fields ...string) servertest.Answer {
		var body bytes.Buffer
		form := multipart.NewWriter(&body)
		for i := 0; i < len(fields); i += 2 {
			_ = form.WriteField(fields[i], fields[i+1])
		}
		file, _ := form.CreateFormFile("book", "book.csv")
		_, _ = file.Write([]byte(book))
		_ = form.Close()
		return s.Ask("POST /books", body.String(), "Content-Type: "+form.FormDataContentType())
	}
	filed := bookText(t, "testdata/books/ma-filed.csv")
	ran := post(filed, "job", "audit", "map", "expected_total=charged\r\n").Expect(http.StatusSeeOther).Header.Get("Location")
	s.Ask("GET "+ran, "").Expect(http.StatusOK, "$4,262", "Matched")
	s.Ask("GET "+ran+"/book", "").Expect(http.StatusNotFound)
	s.Ask("GET "+ran+"/worksheet?policy=nobody", "").Expect(http.StatusNotFound, "no such policy")
	s.Ask("POST "+ran+"/fit", "do=run&job=impact", "Content-Type: application/x-www-form-urlencoded").Expect(http.StatusBadRequest, "no edition to compare with")
	post("").Expect(http.StatusBadRequest, "empty")
	post(filed, "mapping", "colour red").Expect(http.StatusBadRequest, "not an option of a mapping")
}
