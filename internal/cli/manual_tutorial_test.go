package cli_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/cli"
)

var (
	fileToSave = regexp.MustCompile("`([^`]+)`:\\s*$")
	cellToType = regexp.MustCompile("`([^`]+)`,\\s+on\\s+the\\s+sheet\\s+`([^`]+)`,\\s+type\\s+`([^`]+)`\\s+in\\s+cell\\s+`([^`]+)`")
	shellWord  = regexp.MustCompile(`"[^"]*"|\S+`)
)

func TestManualsTutorial(t *testing.T) { followPage(t, "manuals.md", false) }

func TestFilingTutorial(t *testing.T) { followPage(t, "filing.md", true) }

// followPage does as the reader is told. A block after "`name`:" is saved under
// that name, a sentence that says what to type in a cell is obeyed, and a
// console block is run. In the output that it shows, "..." stands for anything.
// A page onBooks has the samples at hand, and its commands may write notes to standard error.
func followPage(t *testing.T, name string, onBooks bool) {
	dir := t.TempDir()
	page, err := os.ReadFile("../../docs/" + name)
	if err == nil && onBooks {
		err = os.CopyFS(filepath.Join(dir, "samples"), os.DirFS("../../samples"))
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	t.Setenv("RATEBOOK_MANUALS", "")
	parts := strings.Split(strings.ReplaceAll(string(page), "\r\n", "\n"), "```")
	if len(parts) < 3 {
		t.Fatal("the page has no blocks")
	}
	for i := 1; i < len(parts); i += 2 {
		prose := parts[i-1]
		for _, m := range cellToType.FindAllStringSubmatch(prose, -1) {
			typeInCell(t, m[1], m[2], m[4], m[3])
		}
		language, block, _ := strings.Cut(parts[i], "\n")
		if language == "console" {
			for _, command := range strings.Split("\n"+block, "\n$ ")[1:] {
				runShown(t, command, onBooks)
			}
			continue
		}
		name := fileToSave.FindStringSubmatch(prose)
		if name == nil {
			t.Fatalf("the page does not say where this goes:\n%s", block)
		}
		if err := os.WriteFile(filepath.FromSlash(name[1]), []byte(block), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func typeInCell(t *testing.T, file, sheet, cell, number string) {
	t.Helper()
	f, err := excelize.OpenFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{f.SetCellDefault(sheet, cell, number), f.Save(), f.Close()} {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func runShown(t *testing.T, shown string, mayNote bool) {
	t.Helper()
	line, output, _ := strings.Cut(shown, "\n")
	line, amiss := strings.CutSuffix(line, "# exit status 1")
	args := shellWord.FindAllString(line, -1)
	for i := range args {
		args[i] = strings.Trim(args[i], `"`)
	}
	var stdout, stderr bytes.Buffer
	status := cli.Main(args[1:], strings.NewReader(""), &stdout, &stderr)
	if args[0] != "ratebook" || status > 1 || amiss != (status == 1) || stderr.Len() > 0 && !mayNote {
		t.Fatalf("%s: exit status %d\n%s%s", line, status, &stdout, &stderr)
	}
	// The spacing and wrapping are the terminal's affair, and a page may stop short.
	squeeze := func(s string) string { return strings.Join(strings.Fields(filepath.ToSlash(s)), " ") }
	rest := squeeze(stdout.String())
	for i, piece := range strings.Split(output, "...") {
		before, after, found := strings.Cut(rest, squeeze(piece))
		if !found || i == 0 && before != "" {
			t.Fatalf("%s: the page shows\n%s\nand the command printed\n%s", line, piece, &stdout)
		}
		rest = after
	}
}
