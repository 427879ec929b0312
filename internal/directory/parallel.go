package directory

import (
	"errors"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"terraform-provider-ard/internal/ard"
)

const (
	workers         = 8
	maxFaultsInARow = 2 * workers
)

var errSkipped = errors.New("the provider did not try this change, because the requests before it kept failing")

// inParallel runs work for 0 to n-1 on a few workers and returns the error of each. One failure stops nothing,
// but a long run of server faults does: in an outage, every item would wait through its own retries.
// The items that are skipped then come after those that failed, so the first error is a cause.
func inParallel(n int, work func(i int) error) []error {
	errs := make([]error, n)
	var faults atomic.Int64
	var group errgroup.Group
	group.SetLimit(workers)
	for i := range n {
		group.Go(func() error {
			if faults.Load() >= maxFaultsInARow {
				errs[i] = errSkipped
			} else if errs[i] = work(i); ard.IsOutage(errs[i]) {
				faults.Add(1)
			} else {
				faults.Store(0)
			}
			return nil
		})
	}
	_ = group.Wait() // the errors are in errs
	return errs
}
