package upload

import (
	"archive/zip"
	"bytes"
	"context"
	"os"
	"runtime"
	"slices"

	"golang.org/x/sync/semaphore"
)

// mostSharedText is the most text that the xlsx reader holds of one workbook.
const mostSharedText = 256 << 20

const (
	gzipMagic    = "\x1f\x8b"
	parquetMagic = "PAR1"
)

// A workbookBudget bounds the memory of all the workbooks that are open at once.
//
// Text streams, but a workbook's shared text is held until its job ends.
// So each is charged its unzipped size, which the text cannot exceed, and waits
// until that much is free. Its styles take many times their size, but only while
// it is being opened, so workbooks are opened one at a time. What a gzip, zip or
// Parquet file will hold is not known until it is opened, so it is charged the most.
type workbookBudget struct {
	size    int64
	free    *semaphore.Weighted
	opening *semaphore.Weighted
}

// newWorkbookBudget gives workbooks a quarter of the server's memory. The rest is for their rows, the collector and other requests.
func newWorkbookBudget(maxMemory int64) *workbookBudget {
	size := maxMemory / 4
	return &workbookBudget{size: size, free: semaphore.NewWeighted(size), opening: semaphore.NewWeighted(1)}
}

// maxUnzipped returns the limit that keeps one workbook within the budget, or 0 if the reader's own limits do.
func (b *workbookBudget) maxUnzipped() int64 {
	if b.size >= mostSharedText {
		return 0
	}
	return b.size
}

// charge returns what a file takes of the budget, which is nothing if it is text.
func (b *workbookBudget) charge(file *os.File) (int64, error) {
	most := min(b.size, mostSharedText)
	head := make([]byte, 4)
	_, _ = file.ReadAt(head, 0) // a short file is text, and a failure comes again when it is read
	if bytes.HasPrefix(head, []byte(gzipMagic)) || bytes.HasPrefix(head, []byte(parquetMagic)) {
		return most, nil
	}
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	archive, err := zip.NewReader(file, info.Size())
	if err != nil {
		return 0, nil //nolint:nilerr // it is text, or the reader will say how it is damaged
	}
	isWorkbook := slices.ContainsFunc(archive.File, func(part *zip.File) bool { return part.Name == "_rels/.rels" })
	if !isWorkbook {
		return most, nil
	}
	var total int64
	for _, part := range archive.File {
		total += int64(min(uint64(most), part.UncompressedSize64))
	}
	return min(most, total), nil
}

// admit calls open when the file has room. It returns what was taken, which the caller must release even after an error.
func (b *workbookBudget) admit(ctx context.Context, file *os.File, open func() error) (taken int64, err error) {
	charge, err := b.charge(file)
	if err != nil {
		return 0, err
	}
	if charge == 0 {
		return 0, open()
	}
	err = b.free.Acquire(ctx, charge)
	if err != nil {
		return 0, err
	}
	err = b.opening.Acquire(ctx, 1)
	if err != nil {
		return charge, err
	}
	defer b.opening.Release(1)
	return charge, open()
}

func (b *workbookBudget) release(taken int64) {
	if taken > b.size/8 {
		runtime.GC() // so that the next workbook reuses this one's memory
	}
	b.free.Release(taken)
}
