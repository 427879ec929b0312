package reconcile

import (
	"maps"
	"slices"
	"sync"

	"terraform-provider-ard/internal/ard"
)

// tally counts people toward a cap, once each and across all resources.
type tally struct {
	mu         sync.Mutex
	isStopped  map[string]bool // by email key, for everyone counted
	isReported bool
}

// count adds one resource's people. It stops them all if they take the tally over the cap, or find it there.
func (t *tally) count(rule Rule, most *int, changes []Change, counts func(Change) bool) Breach {
	if most == nil {
		return Breach{}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.isStopped == nil {
		t.isStopped = map[string]bool{}
	}
	here := map[string]bool{}
	for _, change := range changes {
		if counts(change) {
			email := ard.EmailKey(change.Email())
			here[email], t.isStopped[email] = true, false
		}
	}
	if len(here) == 0 || len(t.isStopped) <= *most {
		return Breach{}
	}
	maps.Copy(t.isStopped, here)
	if t.isReported {
		return Breach{}
	}
	t.isReported = true
	elsewhere := slices.DeleteFunc(slices.Sorted(maps.Keys(t.isStopped)), func(email string) bool { return here[email] })
	return Breach{Rule: rule, Emails: slices.Sorted(maps.Keys(here)), Elsewhere: elsewhere}
}

func (t *tally) hasStopped(requests []Request) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.ContainsFunc(requests, func(r Request) bool { return t.isStopped[ard.EmailKey(r.Email())] })
}
