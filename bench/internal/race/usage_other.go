//go:build !unix

package race

import "os"

// PeakMiB returns 0, since this system does not say.
func PeakMiB(*os.ProcessState) int64 { return 0 }

func flushDisks() {}
