package xlsx

import (
	"archive/zip"
	"errors"
	"io"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// maxSharedText bounds the shared strings, which are held in memory.
const maxSharedText = 256 << 20

// sharedStrings is a workbook's table of strings, end to end.
type sharedStrings struct {
	text []byte
	ends []uint32
}

func (t *sharedStrings) load(f *zip.File) error {
	if f == nil {
		return nil
	}
	if f.UncompressedSize64 > maxSharedText {
		return limit.Errorf("the workbook's text unzips to more than %d MiB, which is the limit; save the sheet as CSV", maxSharedText>>20)
	}
	w, err := openPart(f)
	if err != nil {
		return err
	}
	var data []byte
	for {
		data, err = w.Cut(data, wholeStrings)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		x := scanner{s: window.View(data)}
		for x.next() {
			if x.opens("si") {
				t.text = x.appendRuns(t.text)
				t.ends = append(t.ends, uint32(len(t.text)))
			}
		}
	}
}

// wholeStrings is the [window.Boundary] of the table's XML.
func wholeStrings(data []byte, final bool) (int, error) {
	if final {
		return len(data), nil
	}
	return lastEnd(data, "si"), nil
}

// at returns the string that a cell refers to by its index.
func (t *sharedStrings) at(index string) (string, bool) {
	i, err := strconv.Atoi(index)
	if err != nil || i < 0 || i >= len(t.ends) {
		return "", false
	}
	start := uint32(0)
	if i > 0 {
		start = t.ends[i-1]
	}
	return window.View(t.text[start:t.ends[i]]), true
}
