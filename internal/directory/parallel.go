package directory

import (
	"errors"
	"sync"
	"sync/atomic"

	"terraform-provider-ard/internal/ard"
)

const (
	workers         = 8
	maxFaultsInARow = 2 * workers
)

var errSkipped = errors.New("not attempted, because the requests before it kept failing")

// inParallel runs work for 0 to n-1 on a few workers and returns the error of each. One failure stops nothing,
// but a long run of server faults does: in an outage, every item would wait through its own retries.
// The items that are skipped then come after those that failed, so the first error is a cause.
func inParallel(n int, work func(i int) error) []error {
	errs := make([]error, n)
	var next, faults atomic.Int64
	var group sync.WaitGroup
	for range min(n, workers) {
		group.Go(func() {
			for {
				i := int(next.Add(1)) - 1
				if i >= n {
					return
				}
				if faults.Load() >= maxFaultsInARow {
					errs[i] = errSkipped
					continue
				}
				errs[i] = work(i)
				if ard.EffectOf(errs[i]) == ard.NoEffect {
					faults.Store(0)
				} else {
					faults.Add(1)
				}
			}
		})
	}
	group.Wait()
	return errs
}
