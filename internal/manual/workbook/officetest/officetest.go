// Package officetest passes files through LibreOffice, to test what a real spreadsheet does to them.
package officetest

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Resave has LibreOffice open files and save them in a format, in the folder dir. It skips the test
// if LibreOffice is not installed, or under -short. Starting takes seconds, so pass all the files at once.
func Resave(t *testing.T, format, dir string, names ...string) {
	t.Helper()
	if testing.Short() {
		t.Skip("LibreOffice is slow to start")
	}
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("LibreOffice (soffice) is not installed")
	}
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(t.TempDir()), "/")
	args := append([]string{profile, "--headless", "--convert-to", format, "--outdir", dir}, names...)
	out, err := exec.Command("soffice", args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
}
