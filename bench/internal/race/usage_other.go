//go:build !unix

package race

import "os"

func peakMiB(*os.ProcessState) int64 { return 0 }

func flushDisks() {}
