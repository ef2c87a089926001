// Package parallel spreads the policies of one batch over the cores.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// Each calls f for every index below n, and returns the first error once all the calls have ended.
func Each(n int, f func(i int) error) error {
	var group errgroup.Group
	workers := min(n, runtime.GOMAXPROCS(0))
	for first := range workers {
		group.Go(func() (err error) {
			// No caller could recover a panic on this goroutine, and a server must outlive it.
			defer func() {
				problem := recover()
				if problem != nil {
					err = fmt.Errorf("internal error, please report it: %v\n%s", problem, debug.Stack())
				}
			}()
			for i := first; i < n && err == nil; i += workers {
				err = f(i)
			}
			return err
		})
	}
	return group.Wait()
}
