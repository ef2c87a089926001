package upload

import (
	"archive/zip"
	"context"
	"os"
	"runtime"

	"golang.org/x/sync/semaphore"
)

// mostSharedText is the most text that the xlsx reader holds of one workbook.
const mostSharedText = 256 << 20

// A workbookBudget bounds the memory of all the workbooks that are open at once.
//
// Other formats stream, but a workbook's shared text is held until its job ends.
// So each is charged its unzipped size, which the text cannot exceed, and waits
// until that much is free. Its styles take many times their size, but only while
// it is being opened, so workbooks are opened one at a time.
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

// charge returns what a file takes of the budget, which is nothing unless it is a workbook.
func (b *workbookBudget) charge(file *os.File) (int64, error) {
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	archive, err := zip.NewReader(file, info.Size())
	if err != nil {
		return 0, nil //nolint:nilerr // it is in another format, or the reader will say how it is damaged
	}
	most := uint64(min(b.size, mostSharedText))
	var total uint64
	for _, part := range archive.File {
		total = min(most, total+min(most, part.UncompressedSize64))
	}
	return int64(total), nil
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
