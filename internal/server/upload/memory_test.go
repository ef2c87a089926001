package upload

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func fileOf(t *testing.T, content []byte) *os.File {
	f, err := os.Create(filepath.Join(t.TempDir(), "book"))
	if err == nil {
		_, err = f.Write(content)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = f.Close() })
	return f
}

func zipOf(t *testing.T, name string, unzipped int) *os.File {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	part, _ := w.Create(name) // a buffer takes anything
	_, err := part.Write(make([]byte, unzipped))
	err = errors.Join(err, w.Close())
	if err != nil {
		t.Fatal(err)
	}
	return fileOf(t, archive.Bytes())
}

func TestAWorkbookWaitsForMemoryAndTextDoesNot(t *testing.T) {
	budget := newWorkbookBudget(4000)
	admit := func(f *os.File, patience time.Duration, want int64, wantErr error) {
		t.Helper()
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		defer cancel()
		opened := false
		taken, err := budget.admit(ctx, f, func() error {
			opened = true
			return nil
		})
		if taken != want || !errors.Is(err, wantErr) || opened != (wantErr == nil) {
			t.Errorf("took %d with %v, and opened is %v; want %d with %v", taken, err, opened, want, wantErr)
		}
	}
	admit(zipOf(t, "_rels/.rels", 600), time.Minute, 600, nil)
	admit(zipOf(t, "_rels/.rels", 600), 10*time.Millisecond, 0, context.DeadlineExceeded)
	admit(zipOf(t, "_rels/.rels", 400), time.Minute, 400, nil)
	admit(fileOf(t, make([]byte, 5000)), time.Minute, 0, nil)
	budget.release(1000)
	for _, f := range []*os.File{zipOf(t, "_rels/.rels", 5000), zipOf(t, "book.xlsx", 10), fileOf(t, []byte(gzipMagic)), fileOf(t, []byte(parquetMagic))} {
		admit(f, time.Minute, 1000, nil)
		budget.release(1000)
	}
}

func TestOnlyASmallServerLowersTheLimitOnAWorkbook(t *testing.T) {
	for memory, want := range map[int64]int64{DefaultLimits.MaxMemory: 0, 256 << 20: 64 << 20} {
		got := newWorkbookBudget(memory).maxUnzipped()
		if got != want {
			t.Errorf("with %d bytes the limit is %d, want %d", memory, got, want)
		}
	}
}
