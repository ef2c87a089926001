package window

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func lines(data []byte, _ bool) (int, error) { return bytes.LastIndexByte(data, '\n') + 1, nil }

func TestChunksAreWholeRecords(t *testing.T) {
	text := strings.Repeat("short\n", ChunkBytes) + strings.Repeat("x", 3*ChunkBytes) + "\nlast\n"
	w := New(strings.NewReader(text), int64(len(text)))
	chunk, err := w.Cut(nil, lines)
	if err != nil {
		t.Fatal(err)
	}
	got := "short\n"
	w.Unread(chunk[len(got):])
	for {
		chunk, err = w.Cut(chunk, lines)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil || !bytes.HasSuffix(chunk, []byte("\n")) {
			t.Fatalf("a chunk of %d bytes ends inside a record: %v", len(chunk), err)
		}
		got += string(chunk)
	}
	done, size := w.Progress()
	if got != text || done != size {
		t.Errorf("got %d bytes and counted %d, of %d", len(got), done, size)
	}
}

func TestInputCutShortIsAnError(t *testing.T) {
	r := io.MultiReader(strings.NewReader("a\n"), iotest.ErrReader(io.ErrUnexpectedEOF))
	_, err := New(r, 0).Cut(nil, lines)
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
}
