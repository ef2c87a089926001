package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func text(s string, fail error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return errors.Join(err, fail)
	}
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestFailureLeavesTheOldFileAndNothingElse(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out.csv")
	if err := Write(path, text("old", nil)); err != nil {
		t.Fatal(err)
	}
	if err := Write(path, text("half", io.ErrUnexpectedEOF)); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
	wantFile(t, path, "old")
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestLargeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	part := strings.Repeat("x", flushEvery)
	if err := Write(path, func(w io.Writer) error {
		return errors.Join(text(part, nil)(w), text(part, nil)(w), text("end", nil)(w))
	}); err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != part+part+"end" {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
}

func TestReplacingKeepsLinkAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions")
	}
	dir := t.TempDir()
	file := filepath.Join(dir, "file")
	link := filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(file, nil, 0o600), os.Symlink(file, link), Write(link, text("new", nil))); err != nil {
		t.Fatal(err)
	}
	wantFile(t, file, "new")
	if info, _ := os.Stat(file); info.Mode().Perm() != 0o600 {
		t.Errorf("mode is %v", info.Mode())
	}
}

func TestPlacesThatCannotHoldAFile(t *testing.T) {
	dir := t.TempDir()
	for path, want := range map[string]string{
		dir:                               "it is a folder",
		filepath.Join(dir, "none", "out"): "there is no folder",
	} {
		if err := Write(path, text("", nil)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
}

func TestANameForAnOpenFileIsAppendedTo(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no /dev/fd")
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "log")
	log, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	stdout := os.Stdout
	os.Stdout = log
	name := fmt.Sprint("/dev/fd/", log.Fd())
	link := filepath.Join(dir, "link")
	err = errors.Join(text("earlier", nil)(log), os.Symlink(name, link),
		Write("/dev/stdout", text(" stdout", nil)), Write(name, text(" number", nil)), Write(link, text(" link", nil)), log.Close())
	os.Stdout = stdout
	if err != nil {
		t.Fatal(err)
	}
	wantFile(t, path, "earlier stdout number link")
}
