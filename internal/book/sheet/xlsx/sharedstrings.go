package xlsx

import (
	"archive/zip"
	"errors"
	"io"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// maxSharedText bounds the shared strings, which are held in memory.
const maxSharedText = 256 << 20

const (
	blockBytes  = 256 << 10
	pageStrings = 1024
)

// sharedStrings is a workbook's table of strings. It grows by blocks and pages,
// which are never copied, so it takes little more memory than its text.
type sharedStrings struct {
	blocks  [][]byte
	open    int // the block that takes the next short string
	pages   []*[pageStrings]place
	count   int
	longest int
}

// A place is where a string is in the blocks.
type place struct {
	block, start, length uint32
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
	t.blocks = [][]byte{nil}
	var data, text []byte
	for {
		data, err = w.Cut(data, wholeStrings)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		x := scanner{s: window.View(data)}
		for {
			plain, ok := x.element("<si><t>", "</t></si>")
			if ok {
				text = appendUnescaped(text[:0], plain)
				t.add(text)
				continue
			}
			if !x.next() {
				break
			}
			if x.opens("si") {
				text = x.appendRuns(text[:0])
				t.add(text)
			}
		}
		// An empty string takes more room here than in the file.
		if t.count > maxSharedText/16 {
			return limit.Errorf("the workbook has more than %d pieces of text, which is the limit; save the sheet as CSV", maxSharedText/16)
		}
	}
}

func (t *sharedStrings) add(text []byte) {
	block := t.open
	switch {
	case len(text) > blockBytes/8: // it would leave too much of a block unused
		block = len(t.blocks)
		t.blocks = append(t.blocks, make([]byte, 0, len(text)))
	case len(t.blocks[block])+len(text) > cap(t.blocks[block]):
		block = len(t.blocks)
		t.open = block
		t.blocks = append(t.blocks, make([]byte, 0, blockBytes))
	}
	if t.count%pageStrings == 0 {
		t.pages = append(t.pages, new([pageStrings]place))
	}
	t.pages[t.count/pageStrings][t.count%pageStrings] = place{uint32(block), uint32(len(t.blocks[block])), uint32(len(text))}
	t.blocks[block] = append(t.blocks[block], text...)
	t.count++
	t.longest = max(t.longest, len(text))
}

// wholeStrings is the [window.Boundary] of the table's XML.
func wholeStrings(data []byte, final bool) (int, error) {
	if final {
		return len(data), nil
	}
	n := lastEnd(data, "si")
	if n == 0 {
		n = emptyElementsEnd(data, "si")
	}
	if n == 0 && len(data) > maxRowXML {
		return 0, limit.Errorf("a cell of the workbook is longer than %d MiB, which is the limit for a row", limit.RowBytes>>20)
	}
	return n, nil
}

// at returns the string that a cell refers to by its index.
func (t *sharedStrings) at(index string) (string, bool) {
	i, ok := smallNumber(index)
	if !ok || i >= t.count {
		return "", false
	}
	p := t.pages[i/pageStrings][i%pageStrings]
	return window.View(t.blocks[p.block][p.start:][:p.length]), true
}
