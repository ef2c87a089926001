package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/bench/internal/product"
)

const (
	capMiB  = 1024 // the server's default --max-memory
	uploads = 4    // at once
	textMiB = 250  // just within the limit on a workbook's shared text
)

var peakResident = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// measureMemory sends large workbooks together to a server that the system will not let pass its --max-memory.
func measureMemory(binary, dir string) (err error) {
	prlimit, err := exec.LookPath("prlimit")
	if err != nil {
		fmt.Println("\nMemory is not measured, since that needs Linux's prlimit.")
		return nil
	}
	workbook, err := largeWorkbook()
	if err != nil {
		return err
	}
	cmd := exec.Command(prlimit, fmt.Sprint("--data=", capMiB<<20), binary)
	cmd.Args = append(cmd.Args, serveArgs(filepath.Join(dir, "memory.db"))...)
	cmd.Args = append(cmd.Args, "--max-jobs", strconv.Itoa(uploads))
	address, stop, err := product.Serve(cmd, filepath.Join(dir, "memory.log"))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, stop()) }()

	done := make(chan error, uploads)
	for range uploads {
		go func() { done <- rateBook(address, workbook) }()
	}
	for range uploads {
		err = errors.Join(err, <-done)
	}
	if err != nil {
		return fmt.Errorf("under a cap of %d MiB: %w", capMiB, err)
	}
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
	found := peakResident.FindSubmatch(status)
	if found == nil {
		return errors.Join(errors.New("the system does not report the server's peak memory"), err)
	}
	kib, err := strconv.Atoi(string(found[1]))
	fmt.Printf("\n%d workbooks at once, each with %d MiB of text, under a cap of %d MiB: a peak of %d MiB resident\n", uploads, textMiB, capMiB, kib>>10)
	return err
}

func rateBook(address string, book []byte) error {
	response, err := http.Post("http://"+address+"/v1/books/rate", "application/octet-stream", bytes.NewReader(book))
	if err != nil {
		return err
	}
	rows, err := io.ReadAll(response.Body)
	err = errors.Join(err, response.Body.Close())
	if err == nil && !bytes.Contains(rows, []byte(",rated,")) {
		return fmt.Errorf("the book was not rated: %.300s", rows)
	}
	return err
}

// largeWorkbook returns a small file that holds one risk and textMiB of shared text.
func largeWorkbook() ([]byte, error) {
	relation := func(kind, target string) string {
		return `<Relationship Id="` + kind + `" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/` + kind + `" Target="` + target + `"/>`
	}
	row := func(cells string) string {
		return `<row><c t="str"><v>` + strings.ReplaceAll(cells, ",", `</v></c><c t="str"><v>`) + `</v></c></row>`
	}
	const letters = 1024 - len("<si><t></t></si>") // so that each string takes 1 KiB
	parts := map[string]string{
		"_rels/.rels":                "<Relationships>" + relation("officeDocument", "xl/workbook.xml") + "</Relationships>",
		"xl/workbook.xml":            `<workbook><sheets><sheet name="Book" id="worksheet"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": "<Relationships>" + relation("worksheet", "sheet.xml") + relation("sharedStrings", "text.xml") + "</Relationships>",
		"xl/sheet.xml": "<worksheet><sheetData>" + row("program,effective_date,territory,protection_class,construction,families,form,contents") +
			row("ma-mpiua,2010-03-31,02,1,frame,1,DP1,10000") + "</sheetData></worksheet>",
		"xl/text.xml": "<sst>" + strings.Repeat("<si><t>"+strings.Repeat("x", letters)+"</t></si>", textMiB<<10) + "</sst>",
	}
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range parts {
		part, err := archive.Create(name)
		if err != nil {
			return nil, err
		}
		_, err = io.WriteString(part, content)
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return file.Bytes(), err
}
