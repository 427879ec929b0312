package directory

import (
	"errors"
	"sync"
	"sync/atomic"

	"terraform-provider-ard/internal/ard"
)

const workers = 8

var errSkipped = errors.New("not attempted, because the requests before it kept failing")

// Each runs work for 0 to n-1 on a few workers and returns the error of each. One failure stops nothing,
// but a long run of server faults does: in an outage, every item would wait through its own retries.
func Each(n int, work func(i int) error) []error {
	errs := make([]error, n)
	var next, faults atomic.Int64
	var group sync.WaitGroup
	for range min(n, workers) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				if faults.Load() >= 2*workers {
					errs[i] = errSkipped
				} else if errs[i] = work(i); ard.EffectOf(errs[i]) != ard.NoEffect {
					faults.Add(1)
				} else {
					faults.Store(0)
				}
			}
		})
	}
	group.Wait()
	return errs
}
