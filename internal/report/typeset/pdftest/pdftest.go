// Package pdftest reads a PDF back for a test.
package pdftest

import (
	"bytes"
	"io"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// Check reads a PDF back with another program, and checks that it has each phrase and that every word is within the margins.
func Check(t *testing.T, write func(io.Writer) error, phrases ...string) {
	t.Helper()
	var pdf bytes.Buffer
	if err := write(&pdf); err != nil {
		t.Fatal(err)
	}
	text := strings.Join(Pages(t, pdf.Bytes()), " ")
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in:\n%s", phrase, text)
		}
	}
	words := regexp.MustCompile(`xMax="(\d+)[.\d]*" yMax="(\d+)[.\d]*">(.*)<`).FindAllStringSubmatch(read(t, pdf.Bytes(), "-bbox"), -1)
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

// Pages reads a PDF back with another program, and returns each page's words with one space between them.
func Pages(t *testing.T, pdf []byte) []string {
	t.Helper()
	var pages []string
	for page := range strings.SplitSeq(strings.TrimSuffix(read(t, pdf, "-layout"), "\f"), "\f") {
		pages = append(pages, strings.Join(strings.Fields(page), " "))
	}
	return pages
}

func read(t *testing.T, pdf []byte, mode string) string {
	t.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("install poppler-utils to read the PDF back")
	}
	cmd := exec.Command("pdftotext", mode, "-enc", "UTF-8", "-", "-")
	cmd.Stdin = bytes.NewReader(pdf)
	text, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, text)
	}
	return string(text)
}
